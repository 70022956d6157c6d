// One symbol's book and market at one moment, as plain data for a page, a prompt or a notebook to draw.
#pragma once

#include "orders/base/price.hpp"
#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {

struct Snapshot {
    /// One place in a queue.
    struct Place {
        std::string id;
        Side side = Side::buy;
        Quantity qty = 0;
        Price price = 0;
        Price shown = no_price;
        std::string_view kind;  ///< "displayed", "reserve" or "hidden".
        bool pegged = false;
        Price collar = no_price;
    };
    struct AwayQuote {
        std::string market;
        Side side = Side::buy;
        Quantity qty = 0;
        Price price = 0;
    };
    /// An exposure limit that a firm has set.
    struct Gauge {
        std::string firm;
        std::string_view measure;
        Money used = 0;
        Money limit = 0;
        bool breached = false;
    };

    std::string symbol;
    Nanos time = 0;
    bool halted = false;
    bool truncated = false;
    BySide<Price> nbbo = no_prices;
    BySide<Price> bands = no_prices;
    std::vector<Place> places;  ///< Bids and then offers, each in priority order.
    std::vector<AwayQuote> away;
    std::vector<Gauge> gauges;
};

/// It takes at most `depth` places a side, so that its cost does not grow with the book.
Snapshot take_snapshot(const Interpreter& state, SymbolId symbol, std::size_t depth);

}  // namespace venuesim
