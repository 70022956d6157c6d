#include "gateways/fix/session.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "gateways/fix/diagnosis.hpp"
#include "gateways/fix/fix_session.hpp"
#include "gateways/fix/market_data/market_data.hpp"

namespace venuesim::fix {
namespace {

constexpr auto challenge_timeout = std::chrono::seconds(5);
constexpr auto resend_timeout = std::chrono::seconds(30);
constexpr int replies_at_a_time = 256;

}  // namespace

std::size_t FixSession::on_data(std::string_view bytes) {
    challenged_at_.reset();
    heard_at_ = net::Clock::now();
    input_ += bytes;
    pump();
    return bytes.size();
}

void FixSession::pump() {
    now_ = utc_now();
    if (!resend_) read_input();
    if (resend_) {
        continue_resend();
    } else {
        send_replies();
        if (is_live() && has_sent_whole_day()) say_farewell("the trading day has ended");
    }
    flush();
}

bool FixSession::wants_input() const {
    return !finished_ && !resend_ && link.unsent() < 16 * most_unsent && ClientSession::wants_input();
}

void FixSession::on_tick(net::Clock::time_point now) {
    if (!is_logged_on()) {
        if (now - opened_at_ > login_timeout && in_flight_ == 0) {
            drop("no logon came in 30 seconds" + (input_.empty() ? "" : ": " + why_unframed(input_)));
        }
    } else if (challenged_at_ && now - *challenged_at_ > challenge_timeout) {
        give_up("the account was wanted by another connection, and this one did not answer a TestRequest");
    } else if (!resend_) {
        watch_silence(now);
    } else if (now - resent_at_ > resend_timeout) {
        give_up("a resend was not read for 30 seconds");
    }
    flush();
}

void FixSession::say_goodbye(bool) {
    if (is_live()) say_farewell("the venue is stopping");
    flush();
}

void FixSession::watch_silence(net::Clock::time_point now) {
    const auto& limit = connections_.idle_timeout;
    if (!wants_input()) heard_at_ = now;  // It is not the client that is silent.
    if (limit && limit->count() > 0 && now - heard_at_ > *limit) {
        return give_up(fmt::format("nothing came for {} ms, the --idle-timeout; send heartbeats", limit->count()));
    }
    if (limit || heard_at_ == now) engine_->note_alive();
    engine_->tick();
}

void FixSession::send_replies() {
    const auto can_send = [&] { return is_logged_on() && cursor_.offset < stream_->replies.end().offset; };
    for (int sent = 0; sent < replies_at_a_time && has_room() && can_send();) {
        std::string_view blocks = stream_->replies.blocks_at(cursor_);
        const std::string_view body = MessageLog::take(blocks, cursor_);
        stream_->fix_next_reply = cursor_.number;
        if (is_for_earlier_connection(cursor_.number - 1) && is_market_data(Message(body)[msg_type])) continue;
        send(body);
        ++sent;
    }
}

void FixSession::continue_resend() {
    if (!is_live() || !has_room()) return;
    const std::string slice = resend_->next_slice(stream_->fix_sent, format_timestamp(utc_now(), 3));
    if (resend_->is_done()) resend_.reset();
    resent_at_ = net::Clock::now();
    challenged_at_.reset();  // While it is not being read, a client shows that it is alive by reading.
    transmit(slice);
    append_entry(entries_, EntryKind::write, number, std::exchange(outgoing_, {}));
}

void FixSession::give_up(const std::string& reason) {
    note_ending(reason);
    if (is_logged_on()) engine_->log_out(reason);
    finished_ = true;
}

void FixSession::say_farewell(const std::string& reason) {
    note_goodbye(reason);
    give_up(reason);
}

void FixSession::send(std::string_view body) {
    const std::string_view type = body.substr(0, body.find(soh) + 1);
    Builder& whole = reply_;
    whole.bytes = type;
    whole.add_number(msg_seq_num, messages_stored() + 1).add(sender_comp_id, target_);
    whole.add(sending_time, format_timestamp(now_, 3)).add(target_comp_id, user_).bytes += body.substr(type.size());
    if (dialect_->has_nanosecond_times && (type == "35=8\x01" || type == "35=9\x01")) {
        whole.add(nyse_send_time, format_timestamp(now_, 9));
    }
    const std::size_t start = outgoing_.size();
    append_framed(outgoing_, version_, whole.bytes);
    const std::string_view message = std::string_view(outgoing_).substr(start);
    keep(message);
    trace(false, message);
    engine_->note_sent();
}

void FixSession::keep(std::string_view message) {
    scratch_ = wire::bytes_of(FixProgress{stream_->next_inbound, stream_->fix_next_reply});
    wire::append_block(scratch_, message);
    stream_->fix_sent.append(std::string_view(scratch_).substr(sizeof(FixProgress)));
    if (!day_has_ended_) append_entry(entries_, EntryKind::fix_sent, account_, scratch_);
}

void FixSession::flush() {
    if (!outgoing_.empty()) append_entry(entries_, EntryKind::write, number, std::exchange(outgoing_, {}));
    if (finished_ && !std::exchange(hung_up_, true)) append_entry(entries_, EntryKind::hang_up, number);
    if (!entries_.empty()) submit(std::exchange(entries_, {}));
}

void FixSession::transmit(const std::string& bytes) {
    outgoing_ += bytes;
    for (std::string_view rest = bytes; !rest.empty();) {
        const std::size_t size = frame(rest).size;
        const std::string_view message = size > 0 ? rest.substr(0, size) : rest;
        trace(false, message);
        if (message.find("\x01"
                         "35=3\x01") != std::string_view::npos) {
            const Message reject(message);
            note_problem(fmt::format("message {} is rejected: {}{}{}", reject[ref_seq_num], reject[text],
                                     reject.has(ref_tag_id) ? ", tag " : "", reject[ref_tag_id]));
        }
        rest.remove_prefix(message.size());
    }
}

void FixSession::hang_up(const std::string& reason) {
    note_ending(objection_.empty() ? reason : objection_);
    finished_ = true;
}

void FixSession::resend(int first, int last) {
    resend_.emplace(first, std::max(last, 0));
    resent_at_ = net::Clock::now();
}

void FixSession::reset() {
    connections_.streams.reset_fix(*stream_);
    if (!day_has_ended_) append_entry(entries_, EntryKind::fix_reset, account_);
}

std::unique_ptr<ClientSession> make_session(Connections& connections, net::Link& link) {
    return std::make_unique<FixSession>(connections, link);
}

}  // namespace venuesim::fix
