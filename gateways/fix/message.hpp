// FIX as tags and values. The session layer is QuickFIX's: see quickfix/session_layer.hpp.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "venuesim/types.hpp"

namespace venuesim::fix {

inline constexpr std::string_view message_start = "8=FIX";

inline constexpr char soh = '\x01';
inline constexpr std::size_t longest_message = 60'000;
/// QuickFIX's time grows with the square of this.
inline constexpr std::size_t most_fields = 2'000;

// clang-format off
enum Tag : int {
    avg_px = 6, begin_string = 8, cl_ord_id = 11, cum_qty = 14, exec_id = 17, exec_inst = 18, exec_trans_type = 20,
    last_mkt = 30, last_px = 31, last_qty = 32, msg_seq_num = 34, msg_type = 35, order_id = 37, order_qty = 38,
    ord_status = 39, ord_type = 40, orig_cl_ord_id = 41, poss_dup = 43, price = 44, ref_seq_num = 45,
    sender_comp_id = 49, sending_time = 52, side = 54, symbol = 55, target_comp_id = 56, text = 58, time_in_force = 59,
    transact_time = 60, symbol_suffix = 65, exec_broker = 76, raw_data = 96, poss_resend = 97, stop_px = 99,
    ex_destination = 100, cxl_rej_reason = 102, ord_rej_reason = 103, client_id = 109, min_qty = 110, max_floor = 111,
    on_behalf_of = 115, quote_id = 117, expire_time = 126, expire_date = 432, bid_px = 132, offer_px = 133, bid_size = 134,
    offer_size = 135, exec_type = 150, leaves_qty = 151, peg_difference = 211, quote_status = 297,
    quote_cancel_type = 298, quote_entry_id = 299, quote_reject_reason = 300, quote_response_level = 301,
    trading_session = 336, session_status = 340, ref_tag_id = 371, ref_msg_type = 372, session_reject_reason = 373,
    contra_broker = 375, restatement_reason = 378, business_reject_reason = 380, no_contra_brokers = 382,
    discretion_inst = 388, discretion_offset = 389, cxl_rej_response_to = 434, mass_cancel_type = 530,
    mass_cancel_response = 531, password = 554, account = 1,
    // The session's
    begin_seq_no = 7, body_length = 9, check_sum = 10, end_seq_no = 16, new_seq_no = 36, secure_data = 91,
    heart_bt_int = 108, test_req_id = 112, orig_sending_time = 122, gap_fill_flag = 123, new_password = 925,
    encrypted_password = 1402, encrypted_new_password = 1404,
    // The venues' own
    cboe_purge = 7700, self_trade = 7928, display_range = 8020, display = 9140, routing_inst = 9303, cross_type = 9355,
    display_peg = 9391, display_price = 9392, display_offset = 9396, nyse_offset = 9403, extended_exec_inst = 9416,
    cboe_display = 9479, nyse_trade_id = 9483, cancel_orig_on_reject = 9619, discretion_amount = 9622,
    cboe_working_price = 9690, cboe_display_price = 9691, nyse_liquidity = 9730, cboe_attributed = 9732,
    liquidity_flag = 9882, nyse_attributed = 20001, proactive_if_locked = 20002, cancel_instead = 20003,
    nyse_send_time = 20009, nyse_transact_time = 20010, nasdaq_mass_action = 22202, nasdaq_mass_result = 22203,
    ouch_reject_code = 22204,
};
// clang-format on

struct Field {
    int tag = 0;
    std::string_view value;
};

/// A view of a message's fields, in order.
class Message {
public:
    Message() = default;
    /// Passes over anything that is not `tag=value`.
    explicit Message(std::string_view bytes);

    /// The first value of the tag; empty if there is none.
    [[nodiscard]] std::string_view operator[](int tag) const;
    [[nodiscard]] bool has(int tag) const { return !(*this)[tag].empty(); }
    [[nodiscard]] char letter(int tag, char absent = 0) const { return has(tag) ? (*this)[tag].front() : absent; }
    [[nodiscard]] std::span<const Field> fields() const { return fields_; }

private:
    std::vector<Field> fields_;
};

/// A message's type and body, without the header and trailer that the session adds.
class Builder {
public:
    Builder() = default;
    explicit Builder(std::string_view type) { add(msg_type, type); }

    /// An empty value is left out, and anything but printable ASCII becomes '?'.
    Builder& add(int tag, std::string_view value);
    Builder& add(int tag, char value) { return add(tag, std::string_view(&value, 1)); }
    Builder& add_number(int tag, std::int64_t value) { return add(tag, std::to_string(value)); }

    std::string bytes;
};

/// The message with "***" for each password, which is all that may leave the gateway thread.
std::string without_secrets(std::string_view bytes);
/// For the log: the same, with a bar between the fields.
std::string describe(std::string_view bytes);

/// Digits alone, and few enough for QuickFIX's arithmetic.
bool is_count(std::string_view text);

/// A whole message: `fields`, which start with the type, between the version and length and the checksum.
std::string framed(std::string_view version, std::string_view fields);
/// The real time, as SendingTime has it.
std::string present_timestamp();

/// Finds the first message in a stream.
struct Framing {
    enum class State : std::uint8_t { whole, partial, garbled, too_long };
    State state = State::partial;
    std::size_t size = 0;  ///< Of the message, or of what to skip.
};
Framing frame(std::string_view stream);

/// Nanoseconds since 1970 from "20261220-15:00:00.000"; nothing if it is not such a time.
std::optional<Nanos> parse_timestamp(std::string_view text);
std::string format_timestamp(Nanos utc, int decimals);

}  // namespace venuesim::fix
