// The layouts of RASH 1.1, which is fixed-width ASCII.
#pragma once

#include "marketdata/wire/fields.hpp"

namespace venuesim::rash {

using namespace wire;
using Token = Text<14>;

/// An order's fields up to its display, which a reply echoes before the reference number.
struct Basics {
    Token token;
    char side = 0;
    Digits<6> shares;
    Text<8> stock;
    Digits<10> price;
    Digits<5> tif;
    Text<4> firm;
    char display = 0;
};

struct Pegging {
    char type = 'N';
    char sign = '+';
    Digits<10> difference;
};

/// Those that a reply echoes after it.
struct Handling {
    Digits<6> min_qty;
    Digits<6> max_floor;
    Pegging peg;
    Digits<10> discretion_price;
    Pegging discretion_peg;
    char capacity = 0;
    Digits<6> random_reserve;
    Text<4> route;
    Text<32> customer;
};

/// Type 'Q' goes on with Crossing. Either may then have Extras, whole or in part.
struct Enter {
    char type = 'O';
    Basics basics;
    Handling handling;
};

struct Crossing {
    char iso = 'N';
    char cross_type = 'N';
};

struct Extras {
    char customer_type = ' ';
    char trade_now = ' ';
};

struct CancelRequest {
    char type = 'X';
    Token token;
    Digits<6> shares;
};

struct Stamp {
    Digits<8> milliseconds;
    char type = 0;
};

struct SystemEvent {
    Stamp stamp;
    char code = 0;
};

/// Type 'R' goes on with Crossing.
struct Accepted {
    Stamp stamp;
    Basics basics;
    Digits<9> reference;
    Handling handling;
};

struct Canceled {
    Stamp stamp;
    Token token;
    Digits<6> shares;
    char reason = 0;
};

struct Rejected {
    Stamp stamp;
    Token token;
    char reason = 0;
};

struct Executed {
    Stamp stamp;
    Token token;
    Digits<6> shares;
    Digits<10> price;
    char liquidity = 0;
    Digits<9> match;
};

struct BrokenTrade {
    Stamp stamp;
    Token token;
    Digits<9> match;
    char reason = 0;
};

struct TradeCorrection {
    Executed executed;
    char reason = 0;
};

static_assert(sizeof(Enter) == 139 && sizeof(CancelRequest) == 21 && sizeof(Accepted) == 156 &&
              sizeof(Canceled) == 30 && sizeof(Rejected) == 24 && sizeof(Executed) == 49 && sizeof(BrokenTrade) == 33 &&
              sizeof(TradeCorrection) == 50);

}  // namespace venuesim::rash
