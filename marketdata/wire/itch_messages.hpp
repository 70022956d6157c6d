// The layouts of TotalView-ITCH 5.0 that venuesim reads or writes, and of MoldUDP64.
#pragma once

#include "marketdata/wire/fields.hpp"

namespace venuesim::itch {

using namespace wire;

/// A stock locate has 16 bits, and 0 stands for no symbol.
inline constexpr std::size_t most_symbols = 65'535;

struct Header {
    char type = 0;
    U16 locate;
    U16 tracking_number;
    U48 time;
};

struct SystemEvent {
    Header header{'S'};
    char code = 0;
};

struct StockDirectory {
    Header header{'R'};
    Text<8> stock;
    char market_category = 'Q';
    char financial_status = 'N';
    U32 round_lot;
    char round_lots_only = 'N';
    char classification = 'C';
    Text<2> sub_type = "Z";
    char authenticity = 'P';
    char short_sale_threshold = 'N';
    char ipo = 'N';
    char luld_tier = '1';
    char etp = 'N';
    U32 leverage;
    char inverse = 'N';
};

struct TradingAction {
    Header header{'H'};
    Text<8> stock;
    char state = 'T';
    char reserved = ' ';
    Text<4> reason;
};

struct OperationalHalt {
    Header header{'h'};
    Text<8> stock;
    char market = 'Q';
    char action = 'T';
};

/// The index values that trip the market-wide circuit breakers, with eight decimals.
struct BreakerLevels {
    Header header{'V'};
    std::array<U64, 3> levels{};
};

struct RegSho {
    Header header{'Y'};
    Text<8> stock;
    char action = '0';
};

/// Type 'F' is the same, followed by the owner's MPID.
struct AddOrder {
    Header header{'A'};
    U64 reference;
    char side = 'B';
    U32 shares;
    Text<8> stock;
    U32 price;
};

struct Executed {
    Header header{'E'};
    U64 reference;
    U32 shares;
    U64 match;
};

struct ExecutedWithPrice {
    Header header{'C'};
    U64 reference;
    U32 shares;
    U64 match;
    char printable = 'Y';
    U32 price;
};

struct OrderCancel {
    Header header{'X'};
    U64 reference;
    U32 shares;
};

struct OrderDelete {
    Header header{'D'};
    U64 reference;
};

struct OrderReplace {
    Header header{'U'};
    U64 reference;
    U64 new_reference;
    U32 shares;
    U32 price;
};

/// A hidden order traded. Neither its number nor its side is given away.
struct Trade {
    Header header{'P'};
    U64 reference;
    char side = 'B';
    U32 shares;
    Text<8> stock;
    U32 price;
    U64 match;
};

struct CrossTrade {
    Header header{'Q'};
    U64 shares;
    Text<8> stock;
    U32 price;
    U64 match;
    char cross_type = 'O';
};

struct BrokenTrade {
    Header header{'B'};
    U64 match;
};

struct Imbalance {
    Header header{'I'};
    U64 paired;
    U64 unmatched;
    char direction = 'N';
    Text<8> stock;
    U32 far_price;
    U32 near_price;
    U32 reference_price;
    char cross_type = 'O';
    char price_variation = ' ';
};

struct AuctionCollar {
    Header header{'J'};
    Text<8> stock;
    U32 reference_price;
    U32 upper;
    U32 lower;
    U32 extension;
};

/// Heads a MoldUDP64 packet, and is the whole of a re-request.
struct MoldHeader {
    static constexpr std::uint64_t end_of_session = 0xFFFF;

    Text<10> session;
    U64 sequence;
    U16 count;
};

static_assert(sizeof(SystemEvent) == 12 && sizeof(StockDirectory) == 39 && sizeof(TradingAction) == 25 &&
              sizeof(RegSho) == 20 && sizeof(AddOrder) == 36 && sizeof(Executed) == 31 &&
              sizeof(ExecutedWithPrice) == 36 && sizeof(OrderCancel) == 23 && sizeof(OrderDelete) == 19 &&
              sizeof(OrderReplace) == 35 && sizeof(Trade) == 44 && sizeof(CrossTrade) == 40 &&
              sizeof(Imbalance) == 50 && sizeof(AuctionCollar) == 35 && sizeof(MoldHeader) == 20 &&
              sizeof(BreakerLevels) == 35 && sizeof(OperationalHalt) == 21);

}  // namespace venuesim::itch
