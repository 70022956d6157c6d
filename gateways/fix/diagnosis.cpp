#include "gateways/fix/diagnosis.hpp"

#include <charconv>
#include <cstdlib>

#include <fmt/core.h>

#include "gateways/fix/order_reader.hpp"

namespace venuesim::fix {
namespace {

/// QuickFIX's own limit, which counts whole seconds.
constexpr Nanos most_clock_error = 120 * second;
constexpr Nanos zone_step = 15 * minute;

std::string_view other_protocol(std::string_view bytes) {
    for (const std::string_view method : {"GET ", "POST ", "PUT ", "HEAD ", "OPTIONS "}) {
        if (bytes.starts_with(method)) return "HTTP, which belongs on the --http port";
    }
    if (bytes.starts_with("\x16\x03")) return "TLS, which this port does not speak";
    if (bytes.size() > 2 && bytes[0] == 0 && bytes[2] == 'L')
        return "SoupBinTCP, which belongs on an OUCH or ITCH port";
    return bytes.starts_with('L') ? "SoupTCP, which belongs on the RASH port" : "";
}

}  // namespace

int count_in(std::string_view text) {
    int number = 0;
    if (is_count(text)) std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

std::string why_unframed(std::string_view bytes) {
    if (!bytes.starts_with(message_start)) {
        const std::string_view protocol = other_protocol(bytes);
        return protocol.empty() ? "the bytes do not start with 8=FIX"
                                : fmt::format("this is the FIX port, and the bytes look like {}", protocol);
    }
    const std::size_t first_end = bytes.substr(0, 16).find(soh);
    if (first_end == std::string_view::npos)
        return "fields must be separated by the byte 0x01 (SOH), not by '|' or '^A'";
    if (!bytes.substr(first_end + 1).starts_with("9=")) return "the second field must be BodyLength (9)";
    const std::size_t length_end = bytes.find(soh, first_end + 1);
    const std::size_t trailer = bytes.find(std::string{soh} + "10=", first_end);
    const std::string_view length = bytes.substr(first_end + 3, length_end - first_end - 3);
    if (!is_count(length) || static_cast<std::size_t>(count_in(length)) > longest_message) {
        return fmt::format("BodyLength (9) must be a number up to {}", longest_message);
    }
    if (trailer == std::string_view::npos)
        return fmt::format("BodyLength (9) is {}, and no CheckSum (10) follows there", count_in(length));
    if (trailer - length_end == static_cast<std::size_t>(count_in(length)))
        return "CheckSum (10) must be three digits and SOH";
    return fmt::format("BodyLength (9) is {}, but the body has {} bytes; it counts from after its own SOH up to 10=",
                       count_in(length), trailer - length_end);
}

std::string why_garbled(std::string_view bytes, const Message& message) {
    if (const std::string sum = checksum_of(bytes); bytes.substr(bytes.size() - 4, 3) != sum) {
        // The right sum would say something about a password.
        return fmt::format("CheckSum (10) {}; it is the sum of all bytes before 10=, modulo 256",
                           has_secret(message) ? "is wrong" : "should be " + sum);
    }
    if (message.is_garbled()) return "a field is not a number, '=' and a value";
    return message.fields().size() > 2 && message.fields()[2].tag == msg_type ? ""
                                                                              : "the third field must be MsgType (35)";
}

std::string why_unreadable(const Message& message) {
    if (message.fields().size() > most_fields) return fmt::format("a message may have {} fields at most", most_fields);
    for (const auto& [tag, value] : message.fields()) {
        const bool is_sequence_number = tag == msg_seq_num || tag == new_seq_no || tag == begin_seq_no;
        if (is_sequence_number && !is_count(value))
            return fmt::format("tag {} must be a whole number of up to nine digits", tag);
    }
    return message.has(msg_seq_num) ? "" : "a message has no MsgSeqNum (34)";
}

std::string sending_time_fault(const Message& message, Nanos now) {
    const std::optional<Nanos> sent = parse_timestamp(message[sending_time]);
    if (!sent) return "SendingTime (52) must be a UTC time such as " + format_timestamp(now, 3);
    const Nanos error = std::abs(*sent - now);
    if (error <= most_clock_error) return {};
    const bool is_a_zone = error < 15 * hour && (error + most_clock_error) % zone_step <= 2 * most_clock_error;
    return fmt::format("SendingTime (52) is {} seconds {} the real time, {} UTC; {}", error / second,
                       *sent < now ? "behind" : "ahead of", format_timestamp(now, 3),
                       is_a_zone ? "it looks like local time, and must be UTC"
                                 : "it must be within 120 seconds of that, whatever the venue's own clock shows");
}

std::string sequence_too_low(const Message& message, int expected) {
    const int number = count_in(message[msg_seq_num]);
    if (number >= expected || message.letter(poss_dup) == 'Y' || message[msg_type] == "4") return {};
    return fmt::format(
        "MsgSeqNum too low, expecting {} but received {}; the numbers last all day, through reconnects and "
        "restarts, so carry on from {}",
        expected, number, expected);
}

std::string logon_fault(const Message& logon, const DialectTable& dialect) {
    if (!is_count(logon[heart_bt_int])) return "HeartBtInt (108) must be a whole number of seconds";
    const int interval = count_in(logon[heart_bt_int]);
    if (dialect.longest_heartbeat != 0 && (interval == 0 || interval > dialect.longest_heartbeat)) {
        return fmt::format("HeartBtInt (108) must be from 1 to {} in this dialect", dialect.longest_heartbeat);
    }
    if (!is_one_of("YN", logon.letter(reset_seq_num, 'N')) || logon[reset_seq_num].size() > 1)
        return "ResetSeqNumFlag (141) must be Y or N";
    if (dialect.reset_flag == DialectTable::ResetFlag::refused && logon.letter(reset_seq_num) == 'Y') {
        return "ResetSeqNumFlag (141) must be N in this dialect";
    }
    if (logon.letter(encrypt_method, '0') != '0') return "EncryptMethod (98) must be 0";
    if (!dialect.has_logon_settings || !logon.has(password) || !logon.has(raw_data)) return {};
    const std::string_view settings = logon[raw_data];
    const bool is_valid = settings.size() == 3 && is_one_of("012", settings[0]) && is_one_of("01", settings[1]) &&
                          is_one_of("0TNOCD", settings[2]);
    return is_valid ? "" : "RawData (96) must be three characters: 0, 1 or 2; 0 or 1; and T, N, O, C or D";
}

std::string client_complaint(const Message& message) {
    const std::string_view said = has_secret(message) ? "" : message[text].substr(0, 200);
    if (message[msg_type] == "3") {
        return fmt::format("the client rejected message {}{}{}: {}", count_in(message[ref_seq_num]),
                           message.has(ref_tag_id) ? " for tag " : "", message[ref_tag_id].substr(0, 9), said);
    }
    if (said.empty()) return {};
    const bool is_ahead = said.find("too low") != std::string_view::npos;
    return fmt::format("the client logged out: {}{}", said,
                       is_ahead
                           ? "; the venue's numbers start at 1 on a new day, and after a restart with no --journal, "
                             "so reset the client's too"
                           : "");
}

}  // namespace venuesim::fix
