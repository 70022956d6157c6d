// The commands that are about the root of option series.
#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/series.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {
namespace {

constexpr std::int64_t most_in_a_chain = 100'000;
constexpr std::string_view chain_form = "as in: chain MSFT expiry=2026-12-18 strikes=140..160 step=5";

void require_chain_fits(std::int64_t series) {
    if (series > most_in_a_chain) throw InputError(fmt::format("a chain can list {} series at most", most_in_a_chain));
}

/// "140,145,150", in which "140..160" stands for every `step` from the one to the other.
std::vector<Price> read_strikes(std::string_view text, Price step) {
    const auto read = [](std::string_view strike) {
        return within(parse_price(strike), 1, Series::highest_strike, format_price);
    };
    std::vector<Price> strikes;
    for (const std::string_view item : split(text, ',')) {
        const std::size_t dots = item.find("..");
        const Price first = read(item.substr(0, dots));
        const Price last = dots == std::string_view::npos ? first : read(item.substr(dots + 2));
        if (last < first || (last - first) % step != 0)
            throw InputError(fmt::format("steps of {} do not lead from {} to {}", format_price(step),
                                         format_price(first), format_price(last)));
        require_chain_fits(2 * (std::ssize(strikes) + (last - first) / step + 1));
        for (Price strike = first; strike <= last; strike += step) strikes.push_back(strike);
    }
    return strikes;
}

}  // namespace

void Interpreter::chain(Cursor& cursor) {
    if (!rulebook_of(venue_).lists_series()) throw InputError("this venue lists no options; 'venue cboe' does");
    const std::string& root = take_name(cursor, fmt::format("a root, {}", chain_form));
    Settings settings = cursor.take_settings();
    const std::string expiries = cursor.extract(settings, "expiry").value_or("");
    const Price step =
        within(parse_price(cursor.extract(settings, "step").value_or("5")), 1, Series::highest_strike, format_price);
    const std::vector<Price> strikes = read_strikes(cursor.extract(settings, "strikes").value_or(""), step);
    expect_nothing_more(cursor, settings, "expiry strikes step");
    const std::vector<std::string_view> dates = split(expiries, ',');
    if (dates.empty() || strikes.empty())
        throw InputError(fmt::format("expected expiry= and strikes=, {}", chain_form));
    require_chain_fits(2 * std::ssize(dates) * std::ssize(strikes));

    std::vector<std::string> names;
    for (const std::string_view text : dates) {
        const Date expiry = parse_date(text);
        for (const Price strike : strikes) {
            for (const bool is_put : {false, true}) names.push_back(series_name({root, expiry, is_put, strike}));
        }
    }
    const auto is_new = [&](const std::string& name) { return !find_symbol(venue_, name); };
    require_room_for_symbols(venue_, std::ranges::count_if(names, is_new) + (is_new(root) ? 1 : 0));
    chain_listed_.reserve(names.size() + 1);
    chain_listed_.push_back(venue_.symbol(root));
    for (const std::string& name : names) chain_listed_.push_back(venue_.symbol(name));
}

std::optional<SymbolId> Interpreter::take_root(Cursor& cursor, Settings& settings) {
    const auto name = cursor.extract(settings, "symbol");
    return name ? std::optional(venue_.symbol(*name)) : std::nullopt;
}

void Interpreter::purge(Cursor& cursor) {
    Purge purge{venue_.firm(take_name(cursor, "a firm"))};
    Settings settings = cursor.take_settings();
    purge.root = take_root(cursor, settings);
    if (const auto port = cursor.extract(settings, "port")) purge.port = venue_.port(*port);
    purge.lock_out = parse_flag(cursor.extract(settings, "lockout").value_or("no"));
    expect_nothing_more(cursor, settings, "symbol port lockout");
    events_ = venue_.submit(purge);
}

void Interpreter::unlock(Cursor& cursor) {
    const FirmId firm = venue_.firm(take_name(cursor, "a firm"));
    Settings settings = cursor.take_settings();
    const std::optional<SymbolId> root = take_root(cursor, settings);
    expect_nothing_more(cursor, settings, "symbol");
    events_ = venue_.submit(Unlock{firm, root});
}

}  // namespace venuesim
