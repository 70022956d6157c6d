#include "gateways/session/connections.hpp"

#include <utility>

#include <fmt/core.h>

#include "orders/base/words.hpp"

namespace venuesim {
namespace {

/// This bounds the queue to the matching thread: each session can have this many reads in it, and no more.
constexpr int most_in_flight = 4;
/// A session that has closed leaves its reads there. So that they cannot pile up, new sessions wait behind this many.
constexpr std::int64_t most_in_flight_in_all = most_in_flight * net::Network::most_connections;

}  // namespace

ClientSession::ClientSession(Connections& connections, net::Link& connection, Wire wire)
    : link(connection), number(++connections.last_session_number), connections_(connections), wire_(wire) {
    connections.sessions[number] = this;
    log("connected");
}

void ClientSession::log(std::string_view text) const {
    connections_.notify(fmt::format("{} {}{}{}: {}", word(wire_), link.peer(), user_.empty() ? "" : " ", user_, text));
}

void ClientSession::log_refusal(std::string_view reason) {
    log(fmt::format("login refused: {}", reason));
    note_ending("the login was refused");
}

void ClientSession::note_ending(std::string_view reason) {
    if (ending_.empty()) ending_ = reason;
}

bool ClientSession::wants_input() const {
    if (stream_ == nullptr) return connections_.awaited_receipts < most_in_flight_in_all;
    const bool is_behind = account_ != feed_stream && stream_->replies.end().offset - cursor_.offset > most_unread;
    return in_flight_ < most_in_flight && !is_behind;
}

void ClientSession::attach(AccountId account, std::uint64_t first_reply, bool cancel_on_disconnect) {
    account_ = account;
    stream_ = &connections_.streams[account];
    cursor_ = stream_->replies.seek(first_reply);
    stream_->readers.push_back(this);
    if (account == feed_stream) return;
    std::string entries;
    append_entry(entries, EntryKind::connect, account, cancel_on_disconnect ? "cancel" : "");
    submit(std::move(entries));
}

void ClientSession::detach() {
    if (stream_ == nullptr) return;
    std::erase(std::exchange(stream_, nullptr)->readers, this);
    if (account_ == feed_stream || day_has_ended_) return;
    std::string entries;
    append_entry(entries, EntryKind::disconnect, account_);
    connections_.to_core(std::move(entries));
}

void ClientSession::submit(std::string entries) {
    append_entry(entries, EntryKind::receipt, number);
    ++in_flight_;
    ++connections_.awaited_receipts;
    connections_.to_core(std::move(entries));
}

void ClientSession::on_receipt() {
    --in_flight_;
    if (first_own_reply_ == 0 && stream_ != nullptr) first_own_reply_ = stream_->replies.end().number;
    on_written();
}

void ClientSession::on_day_end() {
    if (stream_ == nullptr) return;
    // Its stream is about to go.
    if (std::exchange(day_has_ended_, true)) return drop("it has not read its session in a whole day");
    pump();
}

void ClientSession::on_written() {
    pump();
    link.resume();
}

void ClientSession::drop(std::string_view reason) {
    note_ending(reason);
    detach();
    link.close();
}

void ClientSession::on_close() {
    log(ending_.empty() ? "closed" : "closed: " + ending_);
    detach();
    connections_.sessions.erase(number);
}

std::optional<AccountId> Connections::account_for(const AccountSpec& spec) {
    if (const auto known = streams.find(spec)) return known;
    if (streams.accounts() >= Streams::most_accounts) return std::nullopt;
    const AccountId id = streams.add(spec);
    std::string entries;
    append_entry(entries, EntryKind::open, id, serialise(spec));
    to_core(std::move(entries));
    return id;
}

void Connections::deliver(std::string_view entries) {
    while (const auto entry = take_entry(entries)) {
        if (entry->kind == EntryKind::replies) {
            Stream& stream = streams[entry->subject];
            stream.replies.append(entry->bytes);
            if (describe != nullptr && entry->subject == feed_stream) log_feed(entry->bytes);
            // Backward, because a reader may detach itself.
            for (std::size_t reader = stream.readers.size(); reader-- > 0;) stream.readers[reader]->pump();
            if (entry->subject == feed_stream && on_feed) on_feed();
            continue;
        }
        if (entry->kind == EntryKind::new_day) {
            start_day(entry->bytes);
            continue;
        }
        if (entry->kind == EntryKind::drop) {
            for (const auto& readers = streams[entry->subject].readers; !readers.empty();) {
                readers.back()->drop("the operator disconnected it");
            }
            continue;
        }
        if (entry->kind == EntryKind::receipt) --awaited_receipts;
        const auto session = sessions.find(entry->subject);
        if (session == sessions.end()) continue;
        if (entry->kind == EntryKind::receipt) session->second->on_receipt();
        if (entry->kind == EntryKind::write) session->second->link.write(entry->bytes);
        if (entry->kind == EntryKind::hang_up) session->second->drop();
    }
}

void Connections::start_day(std::string_view news) {
    for (const auto& [number, session] : sessions) session->on_day_end();
    const std::size_t space = news.find(' ');
    session_name = news.substr(space + 1);
    streams.start_day();
    if (on_new_day) on_new_day(std::string(news.substr(0, space)));
    std::string entries;
    append_entry(entries, EntryKind::day_seen, 0);
    to_core(std::move(entries));
}

void Connections::log_feed(std::string_view blocks) const {
    while (const auto message = wire::take_block(blocks)) notify("itch: out " + describe(Wire::itch, false, *message));
}

void Connections::say_goodbye(bool for_good) {
    for (const auto& [number, session] : sessions) session->say_goodbye(for_good);
}

}  // namespace venuesim
