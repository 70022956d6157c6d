// The layouts of OUCH 5.0. An appendage, with its length, follows where the protocol has one.
#pragma once

#include "marketdata/wire/fields.hpp"

namespace venuesim::ouch5 {

using namespace wire;

// From the client

struct Enter {
    char type = 'O';
    U32 user_ref;
    char side = 0;
    U32 qty;
    Text<8> symbol;
    U64 price;
    char tif = 0;
    char display = 0;
    char capacity = 0;
    char iso = 0;
    char cross_type = 0;
    Text<14> cl_ord_id;
};

struct ReplaceRequest {
    char type = 'U';
    U32 orig_user_ref;
    U32 user_ref;
    U32 qty;
    U64 price;
    char tif = 0;
    char display = 0;
    char iso = 0;
    Text<14> cl_ord_id;
};

struct CancelRequest {
    char type = 'X';
    U32 user_ref;
    U32 qty;
};

struct ModifyRequest {
    char type = 'M';
    U32 user_ref;
    char side = 0;
    U32 qty;
};

/// Disable ('D') and Enable ('E'). Mass Cancel ('C') adds a symbol.
struct FirmRequest {
    char type = 0;
    U32 user_ref;
    Text<4> firm;
};

struct MassCancel {
    FirmRequest request{'C'};
    Text<8> symbol;
};

// To the client

struct Stamp {
    char type = 0;
    U64 time;
};

struct SystemEvent {
    Stamp stamp;
    char code = 0;
};

/// The part that Accepted and Replaced share.
struct OrderEcho {
    U32 user_ref;
    char side = 0;
    U32 qty;
    Text<8> symbol;
    U64 price;
    char tif = 0;
    char display = 0;
    U64 reference;
    char capacity = 0;
    char iso = 0;
    char cross_type = 0;
    char state = 'L';
    Text<14> cl_ord_id;
};

struct Accepted {
    Stamp stamp;
    OrderEcho order;
};

struct Replaced {
    Stamp stamp;
    U32 orig_user_ref;
    OrderEcho order;
};

struct Canceled {
    Stamp stamp;
    U32 user_ref;
    U32 qty;
    char reason = 0;
};

struct AiqCanceled {
    Canceled canceled;
    U32 prevented;
    U64 price;
    char liquidity = 0;
    char strategy = 0;
};

struct Executed {
    Stamp stamp;
    U32 user_ref;
    U32 qty;
    U64 price;
    char liquidity = 0;
    U64 match;
};

struct BrokenTrade {
    Stamp stamp;
    U32 user_ref;
    U64 match;
    char reason = 0;
    Text<14> cl_ord_id;
};

struct Rejected {
    Stamp stamp;
    U32 user_ref;
    U16 reason;
    Text<14> cl_ord_id;
};

/// Cancel Pending ('P'), Cancel Reject ('I') and Account Query Response ('Q').
struct Notice {
    Stamp stamp;
    U32 user_ref;
};

struct PriorityUpdate {
    Stamp stamp;
    U32 user_ref;
    U64 price;
    char display = 'Y';
    U64 reference;
};

struct Modified {
    Stamp stamp;
    U32 user_ref;
    char side = 0;
    U32 qty;
};

struct Restated {
    Stamp stamp;
    U32 user_ref;
    char reason = 0;
};

static_assert(sizeof(Enter) == 45 && sizeof(ReplaceRequest) == 38 && sizeof(CancelRequest) == 9 &&
              sizeof(ModifyRequest) == 10 && sizeof(MassCancel) == 17 && sizeof(Accepted) == 62 &&
              sizeof(Replaced) == 66 && sizeof(Canceled) == 18 && sizeof(AiqCanceled) == 32 && sizeof(Executed) == 34 &&
              sizeof(Rejected) == 29 && sizeof(PriorityUpdate) == 30 && sizeof(Modified) == 18 &&
              sizeof(Restated) == 14 && sizeof(BrokenTrade) == 36);

}  // namespace venuesim::ouch5
