// The layouts of Cboe's Multicast PITCH 2.41 for options, and of its gap and spin connections.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <boost/endian/buffers.hpp>

#include "marketdata/wire/fields.hpp"

namespace venuesim::pitch {

/// An unsigned little-endian integer.
template <std::size_t Bytes>
class Little {
public:
    Little() = default;
    template <std::integral T>
    Little(T value) : bytes_(static_cast<std::uint64_t>(value)) {}

    [[nodiscard]] std::uint64_t value() const { return bytes_.value(); }
    [[nodiscard]] std::int64_t amount() const { return static_cast<std::int64_t>(value()); }

private:
    boost::endian::endian_buffer<boost::endian::order::little, std::uint64_t, 8 * Bytes> bytes_{0};
};

using U8 = Little<1>;
using U16 = Little<2>;
using U32 = Little<4>;
using U64 = Little<8>;
using wire::Text;

enum class Type : std::uint8_t {
    login = 0x01,
    login_response = 0x02,
    gap_request = 0x03,
    gap_response = 0x04,
    time = 0x20,
    add_long = 0x21,
    add_short = 0x22,
    executed = 0x23,
    executed_at_price = 0x24,
    reduce_long = 0x25,
    reduce_short = 0x26,
    modify_long = 0x27,
    modify_short = 0x28,
    delete_order = 0x29,
    trade_long = 0x2A,
    trade_short = 0x2B,
    trade_break = 0x2C,
    end_of_session = 0x2D,
    symbol_mapping = 0x2E,
    trading_status = 0x31,
    spin_available = 0x80,
    spin_request = 0x81,
    spin_response = 0x82,
    spin_finished = 0x83,
    auction_summary = 0x96,
    unit_clear = 0x97,
    time_reference = 0xB1,
    auction_update = 0xD1,
};

/// Every symbol is in this one.
inline constexpr std::uint64_t only_unit = 1;

struct UnitHeader {
    U16 length;  ///< With the header.
    U8 count;
    U8 unit;
    U32 sequence;  ///< 0 for messages that have no numbers.
};

struct MessageHeader {
    U8 length;
    Type type{};
};

inline Type type_of(std::string_view message) { return wire::read<MessageHeader>(message).type; }

/// The message with its length filled in.
template <class Message>
std::string encoded(Message message) {
    message.header.length = sizeof message;
    return std::string(wire::bytes_of(message));
}

struct TimeReference {
    MessageHeader header{0, Type::time_reference};
    U32 midnight{};  ///< Seconds since 1970.
    U32 seconds{};
    U32 offset{};
    U32 date{};  ///< YYYYMMDD.
};

struct Time {
    MessageHeader header{0, Type::time};
    U32 seconds{};  ///< Since midnight in New York.
    U32 epoch{};
};

/// Unit Clear and End of Session. In these and all that follow, `offset` is nanoseconds since the last Time.
template <Type Kind>
struct Signal {
    MessageHeader header{0, Kind};
    U32 offset{};
};

struct SymbolMapping {
    MessageHeader header{0, Type::symbol_mapping};
    Text<6> symbol{};
    Text<21> osi_symbol{};
    char condition = 'N';
    Text<8> underlying{};
};

struct TradingStatus {
    MessageHeader header{0, Type::trading_status};
    U32 offset{};
    Text<6> symbol{};
    Text<2> reserved{};
    char status = 'H';
    char reserved_too = ' ';
    char global_hours_status = 'H';
    char reserved_last = ' ';
};

/// The two forms of a message differ in the widths of its size and its price.
struct ShortForm {
    using Qty = U16;
    using PriceField = U16;
    static constexpr std::int64_t price_unit = 100;
    static constexpr Type add = Type::add_short;
    static constexpr Type reduce = Type::reduce_short;
    static constexpr Type modify = Type::modify_short;
    static constexpr Type trade = Type::trade_short;
};

struct LongForm {
    using Qty = U32;
    using PriceField = U64;
    static constexpr std::int64_t price_unit = 1;
    static constexpr Type add = Type::add_long;
    static constexpr Type reduce = Type::reduce_long;
    static constexpr Type modify = Type::modify_long;
    static constexpr Type trade = Type::trade_long;
};

/// Calls `action` with the shortest form that holds both.
void in_shortest_form(std::int64_t qty, std::int64_t price, const auto& action) {
    constexpr std::int64_t most = 0xFFFF;
    const bool is_short = qty <= most && price % ShortForm::price_unit == 0 && price / ShortForm::price_unit <= most;
    is_short ? action(ShortForm{}) : action(LongForm{});
}

inline constexpr std::uint8_t displayed_flag = 1;
inline constexpr std::uint8_t keeps_priority_flag = 2;

template <class Form>
struct AddOrder {
    MessageHeader header{0, Form::add};
    U32 offset{};
    U64 id{};
    char side = 'B';
    typename Form::Qty qty{};
    Text<6> symbol{};
    typename Form::PriceField price{};
    std::uint8_t flags = displayed_flag;
};

struct Executed {
    MessageHeader header{0, Type::executed};
    U32 offset{};
    U64 id{};
    U32 qty{};
    U64 execution{};
    char condition = ' ';
};

struct ExecutedAtPrice {
    MessageHeader header{0, Type::executed_at_price};
    U32 offset{};
    U64 id{};
    U32 qty{};
    U32 remaining{};
    U64 execution{};
    U64 price{};
    char condition = ' ';
};

template <class Form>
struct ReduceSize {
    MessageHeader header{0, Form::reduce};
    U32 offset{};
    U64 id{};
    typename Form::Qty qty{};
};

template <class Form>
struct ModifyOrder {
    MessageHeader header{0, Form::modify};
    U32 offset{};
    U64 id{};
    typename Form::Qty qty{};
    typename Form::PriceField price{};
    std::uint8_t flags = displayed_flag;
};

struct DeleteOrder {
    MessageHeader header{0, Type::delete_order};
    U32 offset{};
    U64 id{};
};

template <class Form>
struct Trade {
    MessageHeader header{0, Form::trade};
    U32 offset{};
    U64 id{};
    char side = 'B';
    typename Form::Qty qty{};
    Text<6> symbol{};
    typename Form::PriceField price{};
    U64 execution{};
    char condition = ' ';
};

struct TradeBreak {
    MessageHeader header{0, Type::trade_break};
    U32 offset{};
    U64 execution{};
};

struct AuctionUpdate {
    MessageHeader header{0, Type::auction_update};
    U32 offset{};
    Text<8> symbol{};
    char auction = 'O';
    U64 reference_price{};
    U32 buy_contracts{};
    U32 sell_contracts{};
    U64 indicative_price{};
    U64 auction_only_price{};
    char condition = 'O';
    U64 composite_bid{};
    U64 composite_offer{};
};

struct AuctionSummary {
    MessageHeader header{0, Type::auction_summary};
    U32 offset{};
    Text<8> symbol{};
    char auction = 'O';
    U64 price{};
    U32 contracts{};
};

struct Login {
    MessageHeader header{0, Type::login};
    Text<4> session{};
    Text<4> user{};
    Text<2> filler{};
    Text<10> password{};
};

struct LoginResponse {
    MessageHeader header{0, Type::login_response};
    char status = 'A';
};

struct GapRequest {
    MessageHeader header{0, Type::gap_request};
    U8 unit{};
    U32 sequence{};
    U16 count{};
};

struct GapResponse {
    MessageHeader header{0, Type::gap_response};
    U8 unit{};
    U32 sequence{};
    U16 count{};
    char status = 'A';
};

/// Spin Image Available, Spin Request and Spin Finished.
template <Type Kind>
struct SpinPoint {
    MessageHeader header{0, Kind};
    U32 sequence{};
};

struct SpinResponse {
    MessageHeader header{0, Type::spin_response};
    U32 sequence{};
    U32 orders{};
    char status = 'A';
};

}  // namespace venuesim::pitch
