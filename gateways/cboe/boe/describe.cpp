#include <fmt/core.h>

#include "gateways/cboe/boe/codec.hpp"
#include "gateways/cboe/boe/login.hpp"
#include "gateways/cboe/boe/protocol.hpp"
#include "orders/base/units.hpp"

namespace venuesim::boe {
namespace {

std::string printable(std::string_view bytes) {
    std::string shown;
    for (const char letter : bytes) {
        const bool is_plain = letter >= ' ' && letter <= '~';
        shown += is_plain ? std::string(1, letter) : fmt::format("\\x{:02x}", static_cast<unsigned char>(letter));
    }
    return shown.find(' ') == std::string::npos ? shown : '"' + shown + '"';
}

std::string value_text(const ItemValues& values, Item item) {
    switch (about(item).form) {
        case ItemForm::text: return printable(values.text(item));
        case ItemForm::number: return std::to_string(little_endian(values.bytes(item)));
        case ItemForm::price: return format_price(values.is_blank(item) ? 0 : values.price(item));
        default: return "***";
    }
}

void describe_fields(std::string& line, std::span<const FieldSlot> slots, const ItemValues& values) {
    for (const FieldSlot& slot : slots) {
        if (values.has(slot.item)) line += fmt::format(" {}={}", about(slot.item).name, value_text(values, slot.item));
    }
}

void describe_login_groups(std::string& line, std::string_view parameters) {
    LoginWishes wishes;
    const Objection objection = read_login_groups(parameters, wishes);
    for (const auto& [unit, sequence] : wishes.last_seen) line += fmt::format(" LastSeen[{}]={}", unit, sequence);
    for (const auto& [kind, bitfields] : wishes.return_bitfields) {
        line += fmt::format(" Return[0x{:02X}]=", index(kind));
        for (const char byte : bitfields) line += fmt::format("{:02x}", static_cast<unsigned char>(byte));
    }
    if (objection) line += " (" + objection.why + ')';
}

}  // namespace

std::string describe(bool /*is_from_client*/, std::string_view message) {
    const Decoded decoded = decode(message);
    if (!decoded.fault.empty()) return fmt::format("{} bytes ({})", message.size(), decoded.fault);
    const MessageLayout& layout = *decoded.layout;
    std::string line(layout.name);
    if (sequence_in(message) != 0) line += fmt::format(" Sequence={}", sequence_in(message));
    describe_fields(line, layout.fixed, decoded.values);
    for (const FieldBit& bit : layout.bits) {
        if (!decoded.values.is_blank(bit.item)) describe_fields(line, std::array{FieldSlot(bit.item)}, decoded.values);
    }
    for (const ItemValues& entry : decoded.entries) {
        line += " |";
        describe_fields(line, layout.group, entry);
    }
    if (layout.kind == Kind::login_request) describe_login_groups(line, decoded.parameters);
    if (!decoded.forbidden_bit.empty()) line += " (" + decoded.forbidden_bit + ')';
    return line;
}

}  // namespace venuesim::boe
