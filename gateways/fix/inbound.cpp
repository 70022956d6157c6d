// Reads a client's messages. One that is in order goes straight to the account, and any other through QuickFIX.
#include <utility>

#include <fmt/core.h>

#include "gateways/fix/diagnosis.hpp"
#include "gateways/fix/fix_session.hpp"

namespace venuesim::fix {
namespace {

constexpr std::size_t most_held_ahead = 16U << 20U;
constexpr std::size_t most_garbage = 1U << 20U;
/// The highest SessionRejectReason that FIX 4.2 has.
constexpr int last_reason_of_fix42 = 11;

/// As much of a message as the session layer needs.
std::string envelope_of(const Message& message) {
    Builder header;
    for (const int tag :
         {msg_type, msg_seq_num, sender_comp_id, target_comp_id, sending_time, poss_dup, orig_sending_time}) {
        header.add(tag, message[tag]);
    }
    return framed(message[begin_string], header.bytes);
}

}  // namespace

void FixSession::read_input() {
    std::string_view rest = input_;
    while (!finished_ && !resend_ && !rest.empty()) {
        const Framing framing = frame(rest);
        if (framing.state == Framing::State::partial) break;
        if (framing.state == Framing::State::whole) {
            is_skipping_ = false;
            receive(rest.substr(0, framing.size));
        } else {
            garbage_ += framing.size;
            if (framing.state == Framing::State::too_long || garbage_ > most_garbage) {
                give_up("a message is garbled or too long: " + why_unframed(rest));
            } else if (!std::exchange(is_skipping_, true)) {
                ignore(why_unframed(rest));
            }
        }
        rest.remove_prefix(framing.size);
    }
    input_.erase(0, input_.size() - rest.size());
}

void FixSession::ignore(const std::string& why) {
    engine_ ? note_problem("a message is ignored: " + why) : refuse_silently(why);
}

void FixSession::receive(std::string_view bytes) {
    message_.read(bytes);
    const Message& message = message_;
    if (!engine_) user_ = message[sender_comp_id].substr(0, 32);
    trace(true, bytes);
    if (const std::string why = why_garbled(bytes, message); !why.empty()) return ignore(why);
    if (const std::string why = why_unreadable(message); !why.empty())
        return engine_ ? give_up(why) : turn_away(why, why);
    if (!engine_) return log_on(std::string(bytes));
    if (stream_ == nullptr) return give_up({});

    const std::string_view type = message[msg_type];
    const int sequence = count_in(message[msg_seq_num]);
    objection_ = header_fault();
    const bool is_application = !is_administrative(type);
    if (is_application && objection_.empty() && !message.has(poss_dup) && engine_->count_in_turn(sequence)) {
        return pass_on(message, bytes);
    }

    if (type == "A" && !is_count(message[heart_bt_int])) return give_up("a second Logon is not valid");
    note_irregularity(sequence);
    const bool is_read = is_application ? engine_->receive(envelope_of(message), std::string(bytes))
                                        : engine_->receive(std::string(bytes));
    if (!is_read) ignore("its fields cannot be read");
    objection_.clear();
    if (engine_->bytes_held() > most_held_ahead) give_up("too many messages out of sequence");
}

std::string FixSession::header_fault() const {
    const auto differs = [&](int tag, std::string_view at_logon) {
        return fmt::format("{} must be {}, as in the Logon", dialect_->dictionary.name_of(tag), at_logon);
    };
    if (message_[begin_string] != version_) return differs(begin_string, version_);
    if (message_[sender_comp_id] != user_) return differs(sender_comp_id, user_);
    if (message_[target_comp_id] != target_) return differs(target_comp_id, target_);
    std::string fault = sending_time_fault(message_, now_);
    const bool resets = message_[msg_type] == "A" && message_.letter(reset_seq_num) == 'Y' &&
                        dialect_->reset_flag == DialectTable::ResetFlag::honoured;
    if (!fault.empty() || resets) return fault;
    fault = sequence_too_low(message_, stream_->next_inbound);
    const bool could_reset = dialect_->reset_flag == DialectTable::ResetFlag::honoured;
    return !fault.empty() && could_reset ? fault + ", or log on with 141=Y" : fault;
}

void FixSession::note_irregularity(int sequence) {
    const std::string_view type = message_[msg_type];
    const int expected = stream_->next_inbound;
    if (type == "5") {
        const std::string said = client_complaint(message_);
        said.empty() ? note_goodbye("the client logged out") : note_ending(said);
    } else if (type == "3") {
        note_problem(client_complaint(message_));
    } else if (sequence > expected && type != "4" && std::exchange(gap_noted_at_, expected) != expected) {
        note_problem(fmt::format("MsgSeqNum {} came where {} was expected, so messages wait until the gap is filled",
                                 sequence, expected));
    } else if (sequence < expected && message_.letter(poss_dup) == 'Y' && type != "4") {
        note_problem(fmt::format("message {} is ignored: it is a possible duplicate, and came before", sequence));
    }
}

void FixSession::pass_on(const Message& message, std::string_view bytes) {
    if (day_has_ended_) return note_problem("a message is ignored: the trading day has ended");
    const std::optional<FormatFault> fault = format_fault(message, *dialect_);
    if (!fault) return tell_account(has_secret(message) ? without_secrets(bytes) : bytes);

    note_problem(fmt::format("message {} is rejected: {}", count_in(message[msg_seq_num]), fault->text));
    Builder reject = reply_to(message, "3", *dialect_);
    reject.add_number(ref_seq_num, count_in(message[msg_seq_num]));
    if (fault->tag != msg_type) reject.add_number(ref_tag_id, fault->tag);
    reject.add(ref_msg_type, message[msg_type].substr(0, 8));
    if (version_ != "FIX.4.2" || fault->reason <= last_reason_of_fix42)
        reject.add_number(session_reject_reason, fault->reason);
    tell_account(reject.add(text, fault->text).add(msg_seq_num, message[msg_seq_num]).bytes);
}

void FixSession::tell_account(std::string_view message) {
    scratch_.clear();
    wire::append_block(scratch_, message);
    append_entry(entries_, EntryKind::messages, account_, scratch_);
}

}  // namespace venuesim::fix
