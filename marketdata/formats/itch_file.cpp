#include "marketdata/formats/itch_file.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "marketdata/wire/itch_messages.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

using Kind = Record::Kind;
using wire::view;

constexpr std::size_t length_size = 2;

constexpr auto message_sizes = [] {
    constexpr std::string_view types = "SRHYLVWKJhAFECXDUPQBINO";
    constexpr std::array<std::uint8_t, types.size()> sizes{12, 39, 25, 20, 26, 35, 12, 28, 35, 21, 36, 40,
                                                           31, 36, 23, 19, 35, 44, 40, 19, 50, 20, 48};
    std::array<std::uint8_t, 256> by_type{};
    for (std::size_t i = 0; i < types.size(); ++i) by_type[static_cast<unsigned char>(types[i])] = sizes[i];
    return by_type;
}();

bool is_letter(char type) { return (type >= 'A' && type <= 'Z') || (type >= 'a' && type <= 'z'); }

/// The messages that are about a symbol, and not about an order.
void decode_market_message(std::string_view message, Record& record) {
    const auto take_symbol = [&](std::size_t offset) {
        record.symbol = wire::without_padding(message.substr(offset, 8));
    };
    if (message[0] == 'H') {
        record.kind = view<itch::TradingAction>(message).state == 'T' ? Kind::resume : Kind::halt;
        take_symbol(offsetof(itch::TradingAction, stock));
    } else if (message[0] == 'Y') {
        record.kind = view<itch::RegSho>(message).action == '0' ? Kind::ssr_off : Kind::ssr_on;
        take_symbol(offsetof(itch::RegSho, stock));
    } else if (message[0] == 'P') {
        record.kind = Kind::sale;
        record.price = view<itch::Trade>(message).price.amount();
        take_symbol(offsetof(itch::Trade, stock));
    } else if (message[0] == 'Q') {
        const auto& cross = view<itch::CrossTrade>(message);
        record.kind = Kind::cross;
        record.cross = cross.cross_type == 'O' ? Cross::open : cross.cross_type == 'C' ? Cross::close : Cross::halt;
        record.qty = cross.shares.amount();
        record.price = cross.price.amount();
        take_symbol(offsetof(itch::CrossTrade, stock));
    }
}

class ItchFile final : public Recording {
public:
    explicit ItchFile(Input& input) : input_(input) {}

    bool next(Record& record) override {
        std::string_view bytes = input_.peek(length_size + 1);
        if (bytes.empty() || bytes == std::string_view("\0\0", length_size)) return false;  // The end marker.
        if (bytes.size() <= length_size) throw error("the file is truncated in the middle of a message");

        // Some writers leave every length at zero, and the type gives the size.
        std::size_t size = view<wire::U16>(bytes).value();
        if (size == 0) size = itch_message_size(bytes[length_size]);
        if (size == 0) throw error("a message has neither a length nor a known type");
        bytes = input_.peek(length_size + size);
        if (bytes.size() < length_size + size) {
            throw error(fmt::format("the file is truncated: the message has {} of its {} bytes",
                                    bytes.size() - length_size, size));
        }
        try {
            decode_itch(bytes.substr(length_size, size), record);
        } catch (const InputError& fault) {
            const std::string message = placed(fault.what());
            pass(length_size + size);  // So that a live venue can go on with the next.
            ahead_ = 0;
            throw PlacedError(input_.name(), 0, 0, message);
        }
        look_ahead(bytes, length_size + size, record);
        pass(length_size + size);
        return true;
    }

    [[nodiscard]] std::uint64_t position() const override { return count_; }

private:
    /// Keeps a second cursor some way ahead, within the bytes that are already in memory.
    void look_ahead(std::string_view bytes, std::size_t used, Record& record) {
        constexpr std::size_t least_distance = 640;
        record.coming.id = 0;
        do {
            if (ahead_ + length_size + sizeof(itch::AddOrder) > bytes.size()) break;
            const auto& coming = view<itch::AddOrder>(bytes.substr(ahead_ + length_size));  // The others begin alike.
            const bool adds = coming.header.type == 'A' || coming.header.type == 'F';
            record.coming = {coming.reference.value(), adds ? coming.price.amount() : no_price,
                             static_cast<std::uint16_t>(coming.header.locate.value()),
                             coming.side == 'B' ? Side::buy : Side::sell};
            const std::size_t size = view<wire::U16>(bytes.substr(ahead_)).value();
            ahead_ += length_size + (size != 0 ? size : itch_message_size(coming.header.type));
        } while (ahead_ < least_distance);
        ahead_ -= std::min(ahead_, used);
    }

    void pass(std::size_t bytes) {
        input_.skip(bytes);
        ++count_;
    }

    [[nodiscard]] std::string placed(std::string_view fault) const {
        return fmt::format("message {} at byte {}: {}", count_ + 1, input_.offset(), fault);
    }
    [[nodiscard]] PlacedError error(std::string_view fault) const { return {input_.name(), 0, 0, placed(fault)}; }

    Input& input_;
    std::uint64_t count_ = 0;
    std::size_t ahead_ = 0;
};

}  // namespace

std::size_t itch_message_size(char type) { return message_sizes[static_cast<unsigned char>(type)]; }

void decode_itch(std::string_view message, Record& record) {
    record.kind = Kind::other;
    if (message.empty() || !is_letter(message[0])) {
        throw InputError("this is not an ITCH 5.0 message: its type is no letter");
    }
    const char type = message[0];
    const std::size_t size = itch_message_size(type);
    if (size == 0) return;
    if (message.size() != size) {
        throw InputError(
            fmt::format("an ITCH 5.0 '{}' message has {} bytes, but this has {}", type, size, message.size()));
    }
    const auto& header = view<itch::Header>(message);
    record.locate = static_cast<std::uint16_t>(header.locate.value());
    record.time = header.time.amount();
    if (record.time >= 24 * hour) throw InputError("the message's time is past midnight");
    record.new_id = 0;
    record.symbol = {};

    if (type == 'A' || type == 'F') {
        const auto& add = view<itch::AddOrder>(message);
        if (add.side != 'B' && add.side != 'S') throw InputError("an order's side is neither B nor S");
        record.kind = Kind::add;
        record.side = add.side == 'B' ? Side::buy : Side::sell;
        record.qty = add.shares.amount();
        record.symbol = wire::without_padding(message.substr(offsetof(itch::AddOrder, stock), sizeof add.stock));
        record.price = add.price.amount();
    } else if (type == 'D') {
        record.kind = Kind::remove;
    } else if (type == 'U') {
        const auto& replace = view<itch::OrderReplace>(message);
        record.kind = Kind::replace;
        record.new_id = replace.new_reference.value();
        record.qty = replace.shares.amount();
        record.price = replace.price.amount();
    } else if (type == 'E' || type == 'C' || type == 'X') {
        const bool in_cross = type == 'C' && view<itch::ExecutedWithPrice>(message).printable == 'N';
        record.kind = type == 'X' ? Kind::reduce : in_cross ? Kind::execute_in_cross : Kind::execute;
        record.qty = view<itch::OrderCancel>(message).shares.amount();  // All three begin alike.
    } else {
        return decode_market_message(message, record);
    }
    record.id = view<itch::OrderDelete>(message).reference.value();
    require_sound(record);
}

bool looks_like_itch(std::string_view start) {
    return start[0] == 0 && (start.size() <= length_size || is_letter(start[length_size]));
}

std::unique_ptr<Recording> open_itch(Input& input) { return std::make_unique<ItchFile>(input); }

}  // namespace venuesim
