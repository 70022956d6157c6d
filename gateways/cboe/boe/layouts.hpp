// The messages of Cboe's US Options BOE 2.10. One table serves to read them, write them and describe them.
#pragma once

#include <string>
#include <vector>

#include "gateways/cboe/boe/fields.hpp"

namespace venuesim::boe {

enum class Kind : std::uint8_t {
    // From a client
    login_request = 0x37,
    logout_request = 0x02,
    client_heartbeat = 0x03,
    new_order = 0x38,
    cancel_order = 0x39,
    modify_order = 0x3A,
    quote_update = 0x55,
    short_quote_update = 0x59,
    purge_orders = 0x47,
    reset_risk = 0x56,
    // From the venue
    login_response = 0x24,
    logout = 0x08,
    server_heartbeat = 0x09,
    replay_complete = 0x13,
    order_acknowledgment = 0x25,
    order_rejected = 0x26,
    order_modified = 0x27,
    order_restated = 0x28,
    modify_rejected = 0x29,
    order_cancelled = 0x2A,
    cancel_rejected = 0x2B,
    order_execution = 0x2C,
    trade_cancel_or_correct = 0x2D,
    mass_cancel_acknowledgment = 0x36,
    purge_rejected = 0x48,
    quote_acknowledgment = 0x51,
    quote_restated = 0x52,
    quote_cancelled = 0x53,
    quote_execution = 0x54,
    reset_risk_acknowledgment = 0x57,
    quote_rejected = 0x58,
};

enum class Purpose : std::uint8_t { session, request, sequenced_reply, unsequenced_reply };

/// A field with a fixed place, where it may be narrower than usual.
struct FieldSlot {
    FieldSlot(Item field) : item(field), size(about(field).size) {}
    FieldSlot(Item field, std::size_t bytes) : item(field), size(bytes) {}

    Item item;
    std::size_t size;
};

struct FieldBit {
    std::size_t byte = 0;  ///< Counted from 1, as the specification does.
    unsigned mask = 0;
    Item item{};
};

/// After the header come the fixed fields, the bitfields, the repeated group and the optional fields. The bitfields and
/// the group each start with a count.
struct MessageLayout {
    Kind kind{};
    std::string_view name;
    Purpose purpose{};
    std::vector<FieldSlot> fixed{};
    std::vector<FieldBit> bits{};  ///< Those that it allows, in the order of their fields.
    std::vector<FieldSlot> group{};

    /// Names the first of these bits that it does not allow; empty if it allows all.
    [[nodiscard]] std::string forbidden_bit(std::string_view bitfields) const;
};

/// Null for a type that the table lacks.
const MessageLayout* find_layout(Kind kind);
const MessageLayout& layout_of(Kind kind);

}  // namespace venuesim::boe
