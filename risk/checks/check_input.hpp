#pragma once

#include "orders/rulebook/sentences.hpp"
#include "orders/state/market_view.hpp"
#include "risk/exposure_ledger.hpp"

namespace venuesim {

/// The order that the checks look at, and the market as it arrives.
struct CheckInput {
    const NewOrder& order;
    const Listing& listing;
    const Rulebook& rules;
    const Ledger& ledger;
    std::int64_t multiplier = 1;
    Nanos now = 0;
    Price far_quote = no_price;  ///< The NBO for a buy.
    Price band = no_price;       ///< The upper band for a buy.
    Session session = Session::market;
    bool is_replace = false;
    std::int64_t trigger_terms = 0;  ///< See trigger_terms_of().
    Price last_sale = no_price;
    const SymbolId* root_if_known = nullptr;  ///< Few checks need it, so it is not read for the others.

    [[nodiscard]] SymbolId root() const { return root_if_known != nullptr ? *root_if_known : order.symbol; }
};

}  // namespace venuesim
