#include "gateways/cboe/boe/codec.hpp"

#include <fmt/core.h>

namespace venuesim::boe {
namespace {

bool is_set(const FieldBit& bit, std::string_view bitfields) {
    return bit.byte <= bitfields.size() && (static_cast<unsigned char>(bitfields[bit.byte - 1]) & bit.mask) != 0;
}

void put_number(std::string& message, std::size_t offset, std::size_t size, std::uint64_t number) {
    for (std::size_t place = 0; place < size; ++place)
        message[offset + place] = static_cast<char>(number >> (8 * place));
}

/// Takes fields off the front of a message. Past the end they are blank.
struct FieldTaker {
    std::string_view take(std::size_t size) {
        ran_out = ran_out || size > rest.size();
        const std::string_view taken = rest.substr(0, size);
        rest.remove_prefix(taken.size());
        return taken;
    }

    std::size_t take_count() { return little_endian(take(1)); }

    void take(const FieldSlot& slot, ItemValues& values) {
        const std::string_view bytes = take(slot.size);
        const ItemForm form = about(slot.item).form;
        if (form == ItemForm::price && slot.size == sizeof(std::int32_t)) {
            values.set_number(slot.item, static_cast<std::int32_t>(little_endian(bytes)));
        } else if (form != ItemForm::unused) {
            values.set(slot.item, bytes);
        }
    }

    std::string_view rest;
    bool ran_out = false;
};

void append_fields(std::string& message, std::span<const FieldSlot> slots, const ItemValues& values) {
    for (const FieldSlot& slot : slots) message += values.bytes(slot.item).substr(0, slot.size);
}

std::string bitfields_for(const MessageLayout& layout, const ItemValues& values) {
    std::string bitfields;
    for (const FieldBit& bit : layout.bits) {
        if (values.is_blank(bit.item)) continue;
        bitfields.resize(bit.byte);
        bitfields.back() = static_cast<char>(static_cast<unsigned char>(bitfields.back()) | bit.mask);
    }
    return bitfields;
}

}  // namespace

void set_sequence(std::string& message, int unit, std::int64_t sequence) {
    message[5] = static_cast<char>(unit);
    put_number(message, 6, 4, static_cast<std::uint64_t>(sequence));
}

Decoded decode(std::string_view message) {
    if (message.size() < header_size || !message.starts_with(start_of_message) || size_in(message) != message.size())
        return {.fault = "the header is not BOE's"};
    Decoded decoded{find_layout(kind_in(message))};
    if (decoded.layout == nullptr)
        return {.fault = fmt::format("the venue has no message of type 0x{:02X}", index(kind_in(message)))};
    const MessageLayout& layout = *decoded.layout;

    FieldTaker taker{message.substr(header_size)};
    for (const FieldSlot& slot : layout.fixed) taker.take(slot, decoded.values);
    const std::string_view bitfields = layout.bits.empty() ? "" : taker.take(taker.take_count());
    decoded.forbidden_bit = layout.forbidden_bit(bitfields);
    if (!decoded.forbidden_bit.empty() && !taker.ran_out) return decoded;

    std::size_t optional_size = 0;
    for (const FieldBit& bit : layout.bits) optional_size += is_set(bit, bitfields) ? about(bit.item).size : 0;
    // Descriptions of Purge Orders differ on whether it counts its groups when it has none. Its length tells.
    const bool lacks_count = layout.kind == Kind::purge_orders && taker.rest.size() == optional_size;
    if (!layout.group.empty() && !lacks_count) decoded.entries.resize(taker.take_count());
    for (ItemValues& entry : decoded.entries) {
        for (const FieldSlot& slot : layout.group) taker.take(slot, entry);
    }
    for (const FieldBit& bit : layout.bits) {
        if (is_set(bit, bitfields)) taker.take(bit.item, decoded.values);
    }
    if (layout.kind == Kind::login_request || layout.kind == Kind::login_response)
        decoded.parameters = taker.take(taker.rest.size());
    if (taker.ran_out || !taker.rest.empty()) {
        decoded.fault = fmt::format("{} of {} bytes is too {} for its fields", layout.name, message.size(),
                                    taker.ran_out ? "short" : "long");
    }
    return decoded;
}

std::string encode(Kind kind, const ItemValues& values, std::span<const ItemValues> entries,
                   std::optional<std::string_view> bitfields, std::string_view parameters) {
    const MessageLayout& layout = layout_of(kind);
    std::string message(start_of_message);
    message.resize(header_size);
    message[4] = static_cast<char>(kind);
    append_fields(message, layout.fixed, values);
    const std::string chosen = bitfields ? std::string(*bitfields) : bitfields_for(layout, values);
    if (!layout.bits.empty()) message.append(1, static_cast<char>(chosen.size())).append(chosen);
    if (!layout.group.empty()) message += static_cast<char>(entries.size());
    for (const ItemValues& entry : entries) append_fields(message, layout.group, entry);
    for (const FieldBit& bit : layout.bits) {
        if (is_set(bit, chosen)) message += values.bytes(bit.item);
    }
    message += parameters;
    put_number(message, 2, 2, message.size() - start_of_message.size());
    return message;
}

}  // namespace venuesim::boe
