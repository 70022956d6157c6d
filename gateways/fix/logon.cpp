// Takes a Logon, or says why not.
#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/core.h>

#include "gateways/fix/diagnosis.hpp"
#include "gateways/fix/fix_session.hpp"
#include "orders/base/words.hpp"

namespace venuesim::fix {
namespace {

/// The real time in base 36, which no earlier run has had.
std::string name_for_this_run() {
    std::array<char, 16> digits{};
    return {digits.data(), std::to_chars(digits.begin(), digits.end(), utc_now() / (second / 1'000), 36).ptr};
}

}  // namespace

void FixSession::log_on(const std::string& bytes) {
    if (!open_account(message_)) return;
    objection_ = header_fault();
    if (objection_.empty()) objection_ = logon_fault(message_, *dialect_);
    if (objection_.empty()) {
        note_irregularity(count_in(message_[msg_seq_num]));
        engine_->receive(bytes);
    } else {
        log_refusal(objection_);
        engine_->refuse(bytes, objection_);
        // QuickFIX hangs up on a Logon that it cannot parse.
        return outgoing_.empty() ? send_refusal(objection_) : give_up({});
    }
    if (!is_logged_on()) {
        const std::string why = ending().empty() ? "the Logon is not valid" : ending();
        return outgoing_.empty() ? turn_away(why, why) : refuse_silently(why);
    }
    log(fmt::format("logged in, with {} to {}", version_, target_));
    Builder news("A");
    news.add(msg_seq_num, '0').add(exec_id, name_for_this_run());
    tell_account(news.add(self_trade, settings_.empty() ? '0' : settings_.back()).bytes);
}

bool FixSession::open_account(const Message& logon) {
    version_ = logon[begin_string];
    target_ = logon[target_comp_id];
    const auto refuse_openly = [&](const std::string& why) {
        turn_away(why, why);
        return false;
    };
    if (logon[msg_type] != "A") {
        refuse_silently("the first message is not a Logon (35=A)");
        return false;
    }
    if (version_ != "FIX.4.2" && version_ != "FIX.4.4")
        return refuse_openly("BeginString (8) must be FIX.4.2 or FIX.4.4");
    if (!is_valid_user(user_)) return refuse_openly("SenderCompID (49) must have 1 to 24 printable ASCII characters");
    if (!is_valid_user(target_)) return refuse_openly("TargetCompID (56) must have 1 to 24 printable ASCII characters");
    const auto [spec, refusal] = connections_.policy.admit({Wire::fix, user_, {}, version_, target_},
                                                           logon.has(password) ? logon[password] : logon[raw_data]);
    if (!spec) {
        turn_away(std::string(refusal) + hint_for_credentials(logon),
                  "the logon is not authorised; check SenderCompID (49), TargetCompID (56) and the password in 554 "
                  "or 96");
        return false;
    }
    const auto account = connections_.account_for(*spec);
    if (!account) return refuse_openly("there are too many accounts");
    const Stream& stream = connections_.streams[*account];
    if (!stream.readers.empty()) {
        // A Logout would take a number from the session that is logged on.
        dynamic_cast<FixSession&>(*stream.readers.front()).challenge();
        refuse_silently("the account is logged on already; each connection needs its own SenderCompID");
        return false;
    }

    dialect_ = &table_of(stream.spec.dialect);
    if (dialect_->has_logon_settings && logon.has(password)) settings_ = logon[raw_data].substr(0, 3);
    const bool asks_to_cancel =
        settings_.size() == 3 && settings_.front() != '0' && logon_fault(logon, *dialect_).empty();
    EngineHost& host = *this;
    engine_ = std::make_unique<Engine>(host, version_, target_, user_,
                                       dialect_->reset_flag != DialectTable::ResetFlag::honoured);
    attach(*account, stream.fix_next_reply, spec->cancel_on_disconnect || asks_to_cancel);
    return true;
}

std::string FixSession::hint_for_credentials(const Message& logon) const {
    const auto is_user = [&](std::string_view name) {
        return std::ranges::any_of(connections_.policy.accounts,
                                   [&](const Credentials& each) { return same_word(each.user, name); });
    };
    if (is_user(user_)) return logon.has(password) || logon.has(raw_data) ? "" : "; the Logon has neither 554 nor 96";
    if (is_user(target_)) return "; SenderCompID (49) and TargetCompID (56) look swapped";
    return is_user(logon[username]) ? "; the user is SenderCompID (49), not Username (553)" : "";
}

void FixSession::refuse_silently(std::string_view why) {
    log_refusal(why);
    give_up({});
}

void FixSession::turn_away(std::string_view why, std::string_view told) {
    log_refusal(why);
    send_refusal(told);
}

void FixSession::send_refusal(std::string_view told) {
    Builder logout("5");
    logout.add(msg_seq_num, '1').add(sender_comp_id, message_[target_comp_id].substr(0, 64));
    logout.add(sending_time, format_timestamp(now_, 3)).add(target_comp_id, message_[sender_comp_id].substr(0, 64));
    transmit(framed(message_[begin_string], logout.add(text, told).bytes));
    give_up({});
}

void FixSession::challenge() {
    if (challenged_at_ || !is_logged_on()) return;
    challenged_at_ = net::Clock::now();
    now_ = utc_now();
    if (!resend_) send(Builder("1").add(test_req_id, "another-logon").bytes);
    flush();
}

EngineHost::Fields FixSession::additions_to(char type) {
    Fields fields;
    // QuickFIX gives no reason, or one with no hint.
    if ((type == '5' || type == '3') && !objection_.empty()) fields.emplace_back(text, objection_);
    if (type != 'A' && type != '3') return fields;

    const Builder reply = reply_to(message_, {}, *dialect_);
    const Message route(reply.bytes);
    for (const Field& field : route.fields()) fields.emplace_back(field.tag, field.value);
    if (type != 'A' || !dialect_->has_logon_settings) return fields;

    const bool is_in_turn = count_in(message_[msg_seq_num]) == stream_->next_inbound;
    fields.insert(fields.end(), {{username, user_},
                                 {raw_data_length, "3"},
                                 {raw_data, settings_.empty() ? "00T" : settings_},
                                 {next_expected_seq_num, std::to_string(stream_->next_inbound + (is_in_turn ? 1 : 0))},
                                 {logon_status, "0"}});
    return fields;
}

}  // namespace venuesim::fix
