// The name and the allowed values of each venue setting.
#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "orders/base/settings_table.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_alerts = 16;

SettingSpec<Rulebook> feature_setting(std::string_view name, Feature feature) {
    return {name, [=](Rulebook& rules, std::string_view text) { rules.features.set(feature, parse_flag(text)); },
            [=](const Rulebook& rules) { return std::string(format_flag(rules.offers(feature))); }};
}

void set_exposure_alerts(Rulebook& rules, std::string_view text) {
    std::vector<std::int64_t>& levels = rules.exposure_alerts;
    levels.clear();
    if (same_word(text, "off")) return;
    for (const std::string_view level : split(text, ',')) levels.push_back(within(parse_quantity(level), 1, 100));
    if (levels.size() > most_alerts || std::ranges::adjacent_find(levels, std::greater_equal{}) != levels.end()) {
        throw InputError(fmt::format("give up to {} rising percentages, such as 50,75,90", most_alerts));
    }
}

std::string get_exposure_alerts(const Rulebook& rules) {
    return rules.exposure_alerts.empty() ? "off" : fmt::format("{}", fmt::join(rules.exposure_alerts, ","));
}

const SettingsTable<Rulebook>& table() {
    using R = Rulebook;
    static const SettingsTable<R> settings{
        feature_setting("non-displayed", Feature::non_displayed),
        feature_setting("price-to-display", Feature::price_to_display),
        feature_setting("post-only", Feature::post_only),
        feature_setting("midpoint-post-only", Feature::midpoint_post_only),
        feature_setting("market-maker-peg", Feature::market_maker_peg),
        feature_setting("inside-limit", Feature::inside_limit),
        feature_setting("routable-ioc", Feature::routable_ioc),
        feature_setting("pegging", Feature::peg),
        feature_setting("fixed-midpoint", Feature::fixed_midpoint),
        feature_setting("reserve", Feature::reserve),
        feature_setting("discretion", Feature::discretion),
        feature_setting("minimum-quantity", Feature::minimum),
        feature_setting("trade-now", Feature::trade_now),
        feature_setting("stop-orders", Feature::stop),
        feature_setting("routing", Feature::route),
        feature_setting("bulk", Feature::bulk),
        feature_setting("auctions", Feature::auction),
        number_setting("size-limit", &R::size_limit, count_form),
        number_setting("price-limit", &R::price_limit, price_form.between(1, 200'000 * dollar)),
        number_setting("round-lot", &R::round_lot, count_form),
        ticks_setting(&R::ticks),
        flag_setting("sessions", &R::sessions),
        number_setting("system-open", &R::system_open, time_form),
        number_setting("market-open", &R::market_open, time_form),
        number_setting("market-close", &R::market_close, time_form),
        number_setting("system-close", &R::system_close, time_form),
        flag_setting("protected-quotes", &R::protected_quotes),
        flag_setting("luld", &R::luld),
        flag_setting("short-sale-rule", &R::short_sale_rule),
        flag_setting("protocol-rules", &R::protocol_rules),
        flag_setting("upgraded-ouch", &R::upgraded_ouch),
        flag_setting("route-by-default", &R::route_by_default),
        flag_setting("returns-keep-time", &R::returns_keep_time),
        flag_setting("unchanged-bulk-keeps", &R::unchanged_bulk_keeps),
        {"allocation", [](R& rules, std::string_view text) { rules.allocation = parse_allocation(text); },
         [](const R& rules) { return format_allocation(rules.allocation); }},
        choice_setting("pro-rata-rounding", &R::pro_rata_rounding, {"down", "nearest"}),
        choice_setting("sliding", &R::sliding, {"comply", "adjust"}),
        choice_setting("market-orders", &R::market_orders, {"immediate", "working"}),
        choice_setting("replace-priority", &R::replace_priority, {"size", "size-marking", "size-floor-stop"}),
        flag_setting("quotes-trigger-stops", &R::quotes_trigger_stops),
        number_setting("post-only-improvement", &R::post_only_improvement, price_form),
        number_setting("post-only-fee-percent", &R::post_only_fee_percent, percent_form),
        flag_setting("minimum-lapses", &R::minimum_lapses),
        choice_setting("peg-style", &R::peg_style, {"active", "passive"}),
        optional_setting("peg-hold", &R::peg_hold, duration_form, forever),
        flag_setting("peg-collar", &R::peg_collar),
        number_setting("peg-collar-percent", &R::peg_collar_percent, percent_form),
        number_setting("peg-collar-floor", &R::peg_collar_floor, price_form),
        number_setting("max-updates", &R::max_updates, count_form.between(1, 1'000'000)),
        number_setting("max-peg-updates", &R::max_peg_updates, count_form.between(1, 1'000'000)),
        flag_setting("count-refills", &R::count_refills),
        choice_setting("refill", &R::refill, {"below-lot", "when-empty"}),
        flag_setting("requeue-reserve", &R::requeue_reserve),
        choice_setting("odd-lot-display", &R::odd_lot_display, {"allow", "reject", "by-protocol"}),
        choice_setting("random-reserve-top", &R::random_reserve_top, {"symmetric", "lot-lower"}),
        number_setting("seed", &R::seed, volume_form),
        choice_setting("lop", &R::lop, {"off", "flat", "tiered", "premium"}),
        number_setting("lop-percent", &R::lop_percent, percent_form),
        number_setting("lop-floor", &R::lop_floor, price_form),
        flag_setting("width-check", &R::width_check),
        flag_setting("trading-collar", &R::trading_collar),
        flag_setting("drill-through", &R::drill_through),
        choice_setting("borrow-list", &R::borrow_list, {"either", "easy", "hard"}),
        number_setting("rate-window", &R::rate_window, duration_form.between(1, hour)),
        {"exposure-alerts", set_exposure_alerts, get_exposure_alerts},
    };
    return settings;
}

}  // namespace

Rulebook with_settings(Rulebook rules, const Settings& settings) {
    rules = with_settings(std::move(rules), settings, table(), "venue setting");
    if (rules.system_open > rules.market_open || rules.market_open >= rules.market_close ||
        rules.market_close > rules.system_close) {
        throw InputError("the hours must run in order: system-open, market-open, market-close, system-close");
    }
    return rules;
}

Settings settings_of(const Rulebook& rules) { return settings_of(rules, table()); }

std::span<const std::string_view> words_of(Standing) {
    static constexpr std::array<std::string_view, 4> standings{"filing", "published", "reported", "assumed"};
    return standings;
}

}  // namespace venuesim
