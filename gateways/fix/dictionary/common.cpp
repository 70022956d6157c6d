// The fields and messages that the dialects share. An enumeration holds the values of FIX 4.2, of 4.4 and of the
// venues: whether an order can have one is for its dialect to say.
#include <array>

#include "gateways/fix/dictionary/dictionary.hpp"

namespace venuesim::fix {
namespace {

using F = FieldFormat;

// clang-format off
constexpr auto shared_fields = std::to_array<FieldSpec>({
    {1, "Account", F::name}, {6, "AvgPx", F::price}, {7, "BeginSeqNo", F::integer}, {8, "BeginString"},
    {9, "BodyLength", F::length}, {10, "CheckSum"}, {11, "ClOrdID", F::name}, {14, "CumQty", F::quantity},
    {15, "Currency"}, {16, "EndSeqNo", F::integer}, {17, "ExecID"},
    {18, "ExecInst", F::letters, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefmry"}, {19, "ExecRefID"},
    {20, "ExecTransType", F::letter, "0123"}, {21, "HandlInst", F::letter, "123"}, {30, "LastMkt"},
    {31, "LastPx", F::price}, {32, "LastQty", F::quantity}, {34, "MsgSeqNum", F::integer}, {35, "MsgType"},
    {36, "NewSeqNo", F::integer}, {37, "OrderID", F::name}, {38, "OrderQty", F::quantity},
    {39, "OrdStatus", F::letter, "0123456789ABCDE"}, {40, "OrdType", F::letter, "123456789ABCDEFGHIJKLMP"},
    {41, "OrigClOrdID", F::name}, {43, "PossDupFlag", F::flag}, {44, "Price", F::price}, {45, "RefSeqNum", F::integer},
    {47, "Rule80A", F::letter, "ABCDEFHIJKLMNOPRSTUWXYZ"}, {49, "SenderCompID"}, {50, "SenderSubID", F::name},
    {52, "SendingTime", F::timestamp}, {54, "Side", F::letter, "123456789"}, {55, "Symbol", F::name},
    {56, "TargetCompID"}, {57, "TargetSubID", F::name}, {58, "Text"}, {59, "TimeInForce", F::letter, "01234567AERTX"},
    {60, "TransactTime", F::timestamp}, {63, "SettlType", F::letter, "0123456789"}, {64, "SettlDate", F::date},
    {65, "SymbolSfx", F::name}, {76, "ExecBroker", F::name}, {77, "PositionEffect", F::letter, "CFNOR"},
    {78, "NoAllocs", F::count}, {79, "AllocAccount"}, {80, "AllocQty", F::quantity}, {89, "Signature", F::data},
    {90, "SecureDataLen", F::length}, {91, "SecureData", F::data}, {93, "SignatureLength", F::length},
    {95, "RawDataLength", F::length}, {96, "RawData", F::data}, {97, "PossResend", F::flag},
    {98, "EncryptMethod", F::integer}, {99, "StopPx", F::price}, {100, "ExDestination", F::name},
    {102, "CxlRejReason", F::integer}, {103, "OrdRejReason", F::integer}, {108, "HeartBtInt", F::integer},
    {109, "ClientID", F::name}, {110, "MinQty", F::quantity}, {111, "MaxFloor", F::quantity}, {112, "TestReqID"},
    {114, "LocateReqd", F::flag}, {115, "OnBehalfOfCompID", F::name}, {116, "OnBehalfOfSubID", F::name},
    {117, "QuoteID", F::name}, {122, "OrigSendingTime", F::timestamp}, {123, "GapFillFlag", F::flag},
    {126, "ExpireTime", F::timestamp}, {128, "DeliverToCompID", F::name}, {129, "DeliverToSubID", F::name},
    {132, "BidPx", F::price}, {133, "OfferPx", F::price}, {134, "BidSize", F::quantity},
    {135, "OfferSize", F::quantity}, {141, "ResetSeqNumFlag", F::flag}, {142, "SenderLocationID", F::name},
    {143, "TargetLocationID", F::name}, {144, "OnBehalfOfLocationID", F::name}, {145, "DeliverToLocationID", F::name},
    {146, "NoRelatedSym", F::count}, {150, "ExecType", F::letter, "0123456789ABCDEFGHIM"},
    {151, "LeavesQty", F::quantity}, {152, "CashOrderQty", F::quantity}, {168, "EffectiveTime", F::timestamp},
    {201, "PutOrCall", F::integer, "01"}, {202, "StrikePrice", F::price}, {210, "MaxShow", F::quantity},
    {211, "PegDifference", F::offset}, {212, "XmlDataLen", F::length}, {213, "XmlData", F::data}, {262, "MDReqID"},
    {263, "SubscriptionRequestType", F::letter}, {264, "MarketDepth", F::integer}, {265, "MDUpdateType", F::integer},
    {266, "AggregatedBook", F::flag}, {267, "NoMDEntryTypes", F::count}, {268, "NoMDEntries", F::count},
    {269, "MDEntryType", F::letter}, {270, "MDEntryPx", F::price}, {271, "MDEntrySize", F::quantity},
    {278, "MDEntryID"}, {279, "MDUpdateAction", F::letter, "012"}, {281, "MDReqRejReason", F::letter},
    {293, "DefBidSize", F::quantity}, {294, "DefOfferSize", F::quantity}, {295, "NoQuoteEntries", F::count},
    {296, "NoQuoteSets", F::count}, {297, "QuoteStatus", F::integer}, {298, "QuoteCancelType", F::integer, "1234"},
    {299, "QuoteEntryID", F::name}, {300, "QuoteRejectReason", F::integer},
    {301, "QuoteResponseLevel", F::integer, "012"}, {302, "QuoteSetID"}, {304, "TotNoQuoteEntries", F::integer},
    {311, "UnderlyingSymbol"}, {320, "SecurityReqID"}, {322, "SecurityResponseID"}, {324, "SecurityStatusReqID"},
    {325, "UnsolicitedIndicator", F::flag}, {326, "SecurityTradingStatus", F::integer},
    {336, "TradingSessionID", F::name}, {347, "MessageEncoding"}, {354, "EncodedTextLen", F::length},
    {355, "EncodedText", F::data}, {369, "LastMsgSeqNumProcessed", F::integer},
    {370, "OnBehalfOfSendingTime", F::timestamp}, {371, "RefTagID", F::integer}, {372, "RefMsgType"},
    {373, "SessionRejectReason", F::integer}, {375, "ContraBroker"}, {378, "ExecRestatementReason", F::integer},
    {379, "BusinessRejectRefID"}, {380, "BusinessRejectReason", F::integer}, {382, "NoContraBrokers", F::count},
    {386, "NoTradingSessions", F::count}, {388, "DiscretionInst", F::letter, "0123456"},
    {389, "DiscretionOffset", F::offset}, {393, "TotNoRelatedSym", F::integer}, {432, "ExpireDate", F::date},
    {434, "CxlRejResponseTo", F::letter, "12"}, {447, "PartyIDSource", F::letter}, {448, "PartyID"},
    {452, "PartyRole", F::integer}, {453, "NoPartyIDs", F::count}, {523, "PartySubID"},
    {528, "OrderCapacity", F::letter, "AGIPRW"}, {530, "MassCancelRequestType", F::letter, "1234567"},
    {531, "MassCancelResponse", F::letter, "01234567"}, {532, "MassCancelRejectReason", F::integer},
    {533, "TotalAffectedOrders", F::integer}, {553, "Username"}, {554, "Password"},
    {559, "SecurityListRequestType", F::integer}, {560, "SecurityRequestResult", F::integer},
    {561, "RoundLot", F::quantity}, {627, "NoHops", F::count}, {628, "HopCompID"},
    {629, "HopSendingTime", F::timestamp}, {630, "HopRefID", F::integer}, {790, "OrdStatusReqID", F::name},
    {802, "NoPartySubIDs", F::count}, {803, "PartySubIDType", F::integer}, {835, "PegMoveType", F::integer, "01"},
    {836, "PegOffsetType", F::integer, "0123"}, {837, "PegLimitType", F::integer, "012"},
    {838, "PegRoundDirection", F::integer, "12"}, {839, "PeggedPrice", F::price}, {840, "PegScope", F::integer, "1234"},
    {841, "DiscretionMoveType", F::integer, "01"}, {842, "DiscretionOffsetType", F::integer, "0123"},
    {843, "DiscretionLimitType", F::integer, "012"}, {844, "DiscretionRoundDirection", F::integer, "12"},
    {846, "DiscretionScope", F::integer, "1234"}, {847, "TargetStrategy", F::integer},
    {849, "ParticipationRate", F::price}, {893, "LastFragment", F::flag},
});

constexpr std::string_view order_terms =
    "453[448 447 452 802[523 803]] 109 76 1 78[79 80] 63 64 21 18 110 111 100 386[336] 55 65 201 202 54 114 60 38 152 "
    "40 44 99 15 59 168 432 126 47 528 58 354 355 77 210 211 835 836 837 838 840 388 389 841 842 843 844 846 847 849";

/// Only what the venue cannot do without is required here.
constexpr auto shared_messages = std::to_array<MessageSpec>({
    {"D", "NewOrderSingle", order_terms},
    {"D", {}, "11* 55* 54* 38* 40*"},
    {"F", "OrderCancelRequest", "41 37 11 453[448 447 452 802[523 803]] 109 1 55 65 54 60 38 58 354 355"},
    {"G", "OrderCancelReplaceRequest", order_terms},
    {"G", {}, "11* 41* 37"},
    {"H", "OrderStatusRequest", "37 11 790 109 1 55 65 54"},
    {"8", "ExecutionReport", "37 11 41 790 17 19 20 150* 39 103 378 1 55 65 54 38 40 44 99 59 32 31 30 151 14 6 839 60 58"},
    {"9", "OrderCancelReject", "37* 11* 41* 39* 60 434* 102 58"},
    {"q", "OrderMassCancelRequest", "11* 530* 336 55 65 54 60 58"},
    {"r", "OrderMassCancelReport", "11 37* 530* 531* 532 533 58"},
    {"i", "MassQuote", "117* 301 293 294 296[302 311 304 295[299 55 65 132 133 134 135]]"},
    {"S", "Quote", "117* 301 55* 65 132 133 134 135 60"},
    {"Z", "QuoteCancel", "117* 298* 301 295[55 65]"},
    {"b", "MassQuoteAcknowledgement", "117 297* 300 58"},
    {"j", "BusinessMessageReject", "45 372* 379 380* 58"},
    {"V", "MarketDataRequest", "262* 263* 264* 265 266 267*[269*] 146*[55* 65]"},
    {"W", "MarketDataSnapshotFullRefresh", "262 55* 65 268*[269* 270 271 58]"},
    {"X", "MarketDataIncrementalRefresh", "262 268*[279* 269 278 55 65 270 271]"},
    {"Y", "MarketDataRequestReject", "262* 281 58"},
    {"x", "SecurityListRequest", "320* 559* 55 65 263"},
    {"y", "SecurityList", "320* 322* 560* 393 893 146[55 65 561]"},
    {"e", "SecurityStatusRequest", "324* 55* 65 263* 336"},
    {"f", "SecurityStatus", "324 55* 65 325 326 58"},
    {"0", "Heartbeat", "112"},
    {"1", "TestRequest", "112*"},
    {"2", "ResendRequest", "7* 16*"},
    {"3", "Reject", "45* 371 372 373 58"},
    {"4", "SequenceReset", "123 36*"},
    {"5", "Logout", "58"},
    {"A", "Logon", "98* 108* 95 96 141 553 554"},
});
// clang-format on

}  // namespace

constexpr std::string_view header_layout =
    "8* 9* 35* 49* 56* 115 128 90 91 34* 50 142 57 143 116 144 129 145 43 97 52* 122 212 213 347 369 370 627[628 629 "
    "630]";
constexpr std::string_view trailer_layout = "93 89 10*";

std::span<const FieldSpec> common_fields() { return shared_fields; }
std::span<const MessageSpec> common_messages() { return shared_messages; }

}  // namespace venuesim::fix
