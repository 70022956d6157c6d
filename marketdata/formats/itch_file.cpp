#include "marketdata/formats/itch_file.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "marketdata/wire/itch_messages.hpp"
#include "orders/base/words.hpp"
#include "text/timestamps.hpp"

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

Cross cross_of(char type) { return type == 'O' ? Cross::open : type == 'C' ? Cross::close : Cross::halt; }

/// The feed stamps a bell some microseconds late.
void decode_system_event(char code, Record& record) {
    const Nanos bell = record.time - record.time % minute;
    if (code == 'Q' || code == 'M') record.kind = Kind::hours;
    record.opens = code == 'Q' ? bell : 0;
    record.closes = code == 'M' ? bell : 0;
}

/// The messages that are not about an order.
[[gnu::noinline]] void decode_market_message(std::string_view message, Record& record) {
    std::size_t symbol_at = sizeof(itch::Header);
    record.kind = Kind::news;
    record.market = {};
    switch (message[0]) {
        case 'S': return decode_system_event(view<itch::SystemEvent>(message).code, record);
        case 'B':
        case 'V':
        case 'W': return;
        case 'L': symbol_at += 4; break;  // After the MPID.
        case 'R':
            record.kind = Kind::listing;
            record.qty = view<itch::StockDirectory>(message).round_lot.amount();
            break;
        case 'H': record.kind = view<itch::TradingAction>(message).state == 'T' ? Kind::resume : Kind::halt; break;
        case 'h':
            record.kind = view<itch::OperationalHalt>(message).action == 'T' ? Kind::unsuspend : Kind::suspend;
            record.market = message.substr(offsetof(itch::OperationalHalt, market), 1);
            break;
        case 'Y': record.kind = view<itch::RegSho>(message).action == '0' ? Kind::ssr_off : Kind::ssr_on; break;
        case 'P': {
            const auto& trade = view<itch::Trade>(message);
            record.kind = Kind::sale;
            record.side = Side::sell;
            record.tells_side = trade.side == 'S';  // Since 2014 it says B of every hidden order.
            record.qty = trade.shares.amount();
            record.price = trade.price.amount();
            symbol_at = offsetof(itch::Trade, stock);
            break;
        }
        case 'Q': {
            const auto& cross = view<itch::CrossTrade>(message);
            record.kind = Kind::cross;
            record.cross = cross_of(cross.cross_type);
            record.qty = cross.shares.amount();
            record.price = cross.price.amount();
            symbol_at = offsetof(itch::CrossTrade, stock);
            break;
        }
        case 'I': {
            const auto& imbalance = view<itch::Imbalance>(message);
            record.kind = Kind::imbalance;
            record.cross = cross_of(imbalance.cross_type);
            record.side = imbalance.direction == 'S' ? Side::sell : Side::buy;
            record.qty = imbalance.paired.amount();
            record.unpaired = imbalance.unmatched.amount();
            record.price = imbalance.reference_price.amount();
            symbol_at = offsetof(itch::Imbalance, stock);
            break;
        }
        default: break;
    }
    record.symbol = wire::without_padding(message.substr(symbol_at, 8));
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
    [[nodiscard]] Date date() const override { return date_in_name(input_.name()); }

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
    record.itch = message;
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
