#include "tools/cli/print_book.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

struct Rung {
    BySide<std::string> queues;
    std::string marks;
};

std::string label(const BookView::Place& place) {
    const std::string text = fmt::format("{}{}:{}", place.pegged ? "~" : "", place.id, place.qty);
    return place.kind == "hidden" ? '(' + text + ')' : place.kind == "reserve" ? '[' + text + ']' : text;
}

}  // namespace

void print_book(const BookView& view) {
    std::map<Price, Rung, std::greater<>> rungs;
    std::size_t width = 12;
    for (const BookView::Place& place : view.places) {
        std::string& queue = rungs[place.price].queues[place.side];
        queue.insert(place.side == Side::buy ? 0 : queue.size(), ' ' + label(place));
        if (place.side == Side::buy) width = std::max(width, queue.size());
    }
    const auto mark = [&](Price price, const std::string& text) {
        if (exists(price)) rungs[price].marks += "  < " + text;
    };
    mark(view.nbbo[Side::buy], "NBB");
    mark(view.nbbo[Side::sell], "NBO");
    mark(view.bands[Side::buy], "upper band");
    mark(view.bands[Side::sell], "lower band");
    for (const auto& [market, side, qty, price] : view.away) {
        mark(price, fmt::format("{} {} {}", market, side == Side::buy ? "bids" : "offers", qty));
    }

    const std::string date = view.date != usual_date ? " on " + format_date(view.date) : "";
    print_line(styled(fmt::format("{} at {}{}{}{}", view.symbol, format_time(view.time), date,
                                  view.halted ? ", halted" : "", rungs.empty() ? ": empty" : ""),
                      Style::bold));
    for (const auto& [price, rung] : rungs) {
        print_line(fmt::format(
            "{} | {:<8} |{}{}", styled(fmt::format("{:>{}}", rung.queues[Side::buy], width), Style::green),
            format_price(price), styled(rung.queues[Side::sell], Style::red), styled(rung.marks, Style::cyan)));
    }
    if (view.truncated) print_line(styled("There is more; 'book' lists it all.", Style::faint));
}

}  // namespace venuesim::cli
