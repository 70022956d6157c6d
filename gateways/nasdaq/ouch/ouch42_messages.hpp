// The layouts of OUCH 4.2.
#pragma once

#include "marketdata/wire/fields.hpp"

namespace venuesim::ouch42 {

using namespace wire;
using Token = Text<14>;

// From the client

/// Nasdaq's has one more byte, for the customer type.
struct Enter {
    char type = 'O';
    Token token;
    char side = 0;
    U32 shares;
    Text<8> stock;
    U32 price;
    U32 tif;
    Text<4> firm;
    char display = 0;
    char capacity = 0;
    char iso = 0;
    U32 min_qty;
    char cross_type = 0;
};

struct ReplaceRequest {
    char type = 'U';
    Token existing;
    Token replacement;
    U32 shares;
    U32 price;
    U32 tif;
    char display = 0;
    char iso = 0;
    U32 min_qty;
};

struct CancelRequest {
    char type = 'X';
    Token token;
    U32 shares;
};

struct ModifyRequest {
    char type = 'M';
    Token token;
    char side = 0;
    U32 shares;
};

struct TradeNowRequest {
    char type = 'N';
    Token token;
};

// To the client

struct SystemEvent {
    char type = 'S';
    U64 time;
    char code = 0;
};

/// How every message about an order starts. It is the whole of Cancel Pending, Cancel Reject and Trade Now.
struct Head {
    char type = 0;
    U64 time;
    Token token;
};

/// Accepted ends with the BBO weight; Replaced with the previous token and then the BBO weight.
struct OrderEcho {
    Head head;
    char side = 0;
    U32 shares;
    Text<8> stock;
    U32 price;
    U32 tif;
    Text<4> firm;
    char display = 0;
    U64 reference;
    char capacity = 0;
    char iso = 0;
    U32 min_qty;
    char cross_type = 0;
    char state = 'L';
};

struct Canceled {
    Head head;
    U32 shares;
    char reason = 0;
};

struct AiqCanceled {
    Canceled canceled;
    U32 prevented;
    U32 price;
    char liquidity = 0;
};

struct Executed {
    Head head;
    U32 shares;
    U32 price;
    char liquidity = 0;
    U64 match;
};

struct BrokenTrade {
    Head head;
    U64 match;
    char reason = 0;
};

struct TradeCorrection {
    Executed executed;
    char reason = 0;
};

struct Rejected {
    Head head;
    char reason = 0;
};

struct PriorityUpdate {
    Head head;
    U32 price;
    char display = 'Y';
    U64 reference;
};

struct Modified {
    Head head;
    char side = 0;
    U32 shares;
};

static_assert(sizeof(Enter) == 48 && sizeof(ReplaceRequest) == 47 && sizeof(CancelRequest) == 19 &&
              sizeof(ModifyRequest) == 20 && sizeof(OrderEcho) == 65 && sizeof(Canceled) == 28 &&
              sizeof(AiqCanceled) == 37 && sizeof(Executed) == 40 && sizeof(Rejected) == 24 &&
              sizeof(PriorityUpdate) == 36 && sizeof(Modified) == 28 && sizeof(BrokenTrade) == 32 &&
              sizeof(TradeCorrection) == 41);

}  // namespace venuesim::ouch42
