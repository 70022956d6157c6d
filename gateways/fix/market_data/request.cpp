#include "gateways/fix/market_data/request.hpp"

#include <fmt/core.h>

#include "gateways/fix/market_data/tags.hpp"

namespace venuesim::fix {
namespace {

/// What the standard lets a request ask for, and the venue cannot give.
std::optional<RequestFault> unsupported_terms(const Message& message) {
    using enum RequestFault::Code;
    const std::string_view kind = message[md::subscription_type];
    const std::string_view updates = message[md::update_type];
    const std::string_view levels = message[md::market_depth];
    if (kind != "0" && kind != "1") return {{subscription_type, "SubscriptionRequestType (263) must be 0, 1 or 2"}};
    if (!is_count(levels) || std::stoul(std::string(levels)) > BookTerms::deepest) {
        return {{depth, fmt::format("MarketDepth (264) must be from 0 to {}", BookTerms::deepest)}};
    }
    if (!updates.empty() && updates != "0" && updates != "1")
        return {{update_type, "MDUpdateType (265) must be 0 or 1"}};
    if (message.has(md::aggregated_book) && message[md::aggregated_book] != "Y") {
        return {{aggregation, "AggregatedBook (266) must be Y: only ITCH shows single orders"}};
    }
    if (message.has(trading_session)) return {{session, "TradingSessionID (336) is not supported"}};
    if (message.has(md::scope)) return {{scope, "Scope (546) is not supported: the book is this venue's own"}};
    if (message.has(md::open_close_flag)) return {{open_close, "OpenCloseSettlFlag (286) is not supported"}};
    if (message[md::implicit_delete] == "Y") {
        return {{implicit_delete, "MDImplicitDelete (547) must be N: a price that falls out of the depth is deleted"}};
    }
    return std::nullopt;
}

}  // namespace

std::optional<RequestFault> read_book_request(const Message& message, BookRequest& request) {
    using enum RequestFault::Code;
    if (auto fault = unsupported_terms(message)) return fault;
    BookTerms& terms = request.terms;
    terms.id = message[md::req_id];
    terms.depth = std::stoul(std::string(message[md::market_depth]));
    terms.is_incremental = message[md::update_type] != "0";
    for (const auto& [tag, value] : message.fields()) {
        if (tag == symbol) request.names.emplace_back();
        if (!request.names.empty()) request.names.back().take({tag, value});
        if (tag != md::entry_type) continue;
        if (value == "0" || value == "1") {
            terms.sides[value == "0" ? Side::buy : Side::sell] = true;
        } else if (value == "2") {
            terms.trades = true;
        } else {
            return {{entry_type, "MDEntryType (269) must be 0 for bids, 1 for offers or 2 for trades"}};
        }
    }
    if (!message.has(md::entry_type)) return {{entry_type, "the request has no MDEntryType (269)"}};
    if (request.names.empty()) return {{unknown_symbol, "the request has no Symbol (55)"}};
    if (request.names.size() > BookRequest::most_symbols) {
        return {{bandwidth, fmt::format("a request may name {} symbols at most", BookRequest::most_symbols)}};
    }
    return std::nullopt;
}

}  // namespace venuesim::fix
