#include "tests/model/luld.hpp"

#include <utility>

#include "tests/model/halts.hpp"

namespace venuesim::model {
namespace {

constexpr Nanos sales_window = 5 * minute;
constexpr Nanos least_life = 30 * second;
constexpr Nanos longest_limit_state = 15 * second;

Nanos doubling_time(const Book& book) { return book.rules.market_close - 25 * minute; }

Range bands_around(const Book& book, Price reference) {
    const Price close = or_else(book.close, reference);
    const bool doubles = book.world.now >= doubling_time(book) && (book.tier == 1 || close <= 3 * dollar);
    const Price times = doubles ? 2 : 1;
    Price width = std::min(15 * cent * times, reference * 75 * times / 100);
    if (close >= 75 * cent) width = reference * times * (close <= 3 * dollar ? 20 : book.tier == 1 ? 5 : 10) / 100;
    const auto rounded = [](Price band) { return band >= dollar ? to_nearest_cent(band) : std::max<Price>(band, 1); };
    return {rounded(reference - width), rounded(reference + width)};
}

Price mean_sale(Plan& plan, Nanos now) {
    std::erase_if(plan.sales, [&](const Print& sale) { return now - sale.time >= sales_window; });
    Price sum = 0;
    for (const Print& sale : plan.sales) sum += sale.price;
    return plan.sales.empty() ? no_price : (sum + std::ssize(plan.sales) / 2) / std::ssize(plan.sales);
}

std::optional<Side> side_at_its_band(const Book& book) {
    if (book.nbbo().is_crossed() || !has(book.bands.low)) return std::nullopt;
    for (const Side side : both_sides) {
        if (book.national_best(side) == book.bands.end(side)) return side;
    }
    return std::nullopt;
}

void set_reference(Book& book, Price price) {
    book.plan.reference = price;
    book.plan.reference_since = book.world.now;
    book.world.stamp();  // Orders may have to follow.
}

}  // namespace

void restart_bands(Book& book, Price price) {
    if (!book.has_auto_bands || !book.rules.luld || !book.is_in_regular_trading()) return;
    book.plan.sales.clear();
    if (has(price)) book.plan.sales.push_back({book.world.now, price});
    set_reference(book, or_else(price, or_else(book.plan.reference, book.close)));
    // At the open there are none yet, and the book first catches up with the away quotes.
    if (book.world.now > book.rules.market_open && has(book.plan.reference))
        book.bands = bands_around(book, book.plan.reference);
}

void review_bands(Book& book) {
    if (!book.has_auto_bands || !book.rules.luld || !book.is_in_regular_trading()) return;
    Plan& plan = book.plan;
    const Nanos now = book.world.now;
    if (plan.limit_side && plan.limit_side == side_at_its_band(book)) {
        if (now - plan.limit_since >= longest_limit_state) start_pause(book, *plan.limit_side);
        return;
    }
    const bool left_limit_state = std::exchange(plan.limit_side, std::nullopt).has_value();
    if (const Price mean = mean_sale(plan, now); has(mean)) {
        const bool is_due = !has(plan.reference) || (now - plan.reference_since >= least_life &&
                                                     std::abs(mean - plan.reference) * 100 >= plan.reference);
        if (is_due || left_limit_state) set_reference(book, mean);
    }
    if (!has(plan.reference)) return;
    if (const Range bands = bands_around(book, plan.reference); bands != book.bands) {
        book.bands = bands;
        book.world.stamp();  // Orders follow before the quotes are judged.
        return;
    }
    plan.limit_side = side_at_its_band(book);
    plan.limit_since = now;
}

std::vector<Nanos> plan_deadlines(const Book& book) {
    const Plan& plan = book.plan;
    std::vector<Nanos> times{doubling_time(book), plan.reference_since + least_life,
                             plan.limit_since + longest_limit_state};
    for (const Print& sale : plan.sales) times.push_back(sale.time + sales_window);
    return times;
}

}  // namespace venuesim::model
