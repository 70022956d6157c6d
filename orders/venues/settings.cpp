// The name and the allowed values of each venue setting.
#include "orders/venues/settings.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "orders/auctions/method.hpp"
#include "orders/base/settings_table.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/calendar.hpp"
#include "orders/venues/feature_tables.hpp"

namespace venuesim {
namespace {

using R = Rulebook;

constexpr std::size_t most_alerts = 16;
constexpr std::size_t most_taq_codes = 8;
constexpr std::size_t most_roots = 64;
constexpr std::size_t longest_root = 6;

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

std::vector<std::string> parse_taq_codes(std::string_view text) {
    std::vector<std::string> codes;
    if (same_word(text, "off")) return codes;
    read_rows(text, most_taq_codes, [&](std::string_view code) {
        if (code.size() != 1 || lowercase(code) < "a" || lowercase(code) > "z")
            throw InputError("a code is one letter");
        codes.emplace_back(code);
    });
    return codes;
}

std::vector<std::string> parse_roots(std::string_view text) {
    std::vector<std::string> roots;
    if (same_word(text, "off")) return roots;
    read_rows(text, most_roots, [&](std::string_view root) {
        const auto is_fit = [](char letter) {
            return (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9');
        };
        if (root.empty() || root.size() > longest_root || !std::ranges::all_of(root, is_fit))
            throw InputError("a root is 1 to 6 capital letters or digits");
        roots.emplace_back(root);
    });
    return roots;
}

std::optional<Tiers> parse_tiers_or_off(std::string_view text) {
    return same_word(text, "off") ? std::nullopt : std::optional(parse_tiers(text));
}

std::string format_tiers_or_off(const std::optional<Tiers>& tiers) { return tiers ? format_tiers(*tiers) : "off"; }

/// One for each feature that a venue offers or not.
SettingsTable<R> offer_settings() {
    SettingsTable<R> settings;
    for (const Feature feature : features_needing_offer()) {
        settings.push_back({word(feature),
                            [=](R& rules, std::string_view text) { rules.features.set(feature, parse_flag(text)); },
                            [=](const R& rules) { return std::string(format_flag(rules.offers(feature))); }});
    }
    return settings;
}

SettingsTable<R> choice_settings() {
    return {
        number_setting("size-limit", &R::size_limit, count_form),
        number_setting("price-limit", &R::price_limit, price_form.between(1, 2'147'483'640)),
        optional_setting("low-price-limit", &R::low_price_limit, price_form.between(1, highest_price), no_price),
        number_setting("low-close", &R::low_close, price_form),
        number_setting("round-lot", &R::round_lot, count_form),
        written_setting("ticks", &R::ticks, parse_ticks, format_ticks),
        flag_setting("sessions", &R::sessions),
        number_setting("system-open", &R::system_open, time_form),
        number_setting("market-open", &R::market_open, time_form),
        number_setting("market-close", &R::market_close, time_form),
        number_setting("system-close", &R::system_close, time_form),
        optional_setting("early-open", &R::early_open, time_form, 0),
        part_setting(&R::calendar, choice_setting("calendar", &Calendar::is_us, {"off", "us"})),
        part_setting(&R::calendar, written_setting("holidays", &Calendar::holidays, parse_dates, format_dates)),
        part_setting(&R::calendar, written_setting("half-days", &Calendar::half_days, parse_dates, format_dates)),
        written_setting("listed-tapes", &R::listed_tapes, parse_tapes, format_tapes),
        flag_setting("listed-trade-early", &R::listed_trade_early),
        flag_setting("market-orders-wait", &R::market_orders_wait),
        flag_setting("pegs-wait", &R::pegs_wait),
        flag_setting("lop-awaits-session", &R::lop_awaits_session),
        flag_setting("halt-takes-market-orders", &R::halt_takes_market_orders),
        flag_setting("protected-quotes", &R::protected_quotes),
        flag_setting("luld", &R::luld),
        flag_setting("short-sale-rule", &R::short_sale_rule),
        flag_setting("protocol-rules", &R::protocol_rules),
        flag_setting("upgraded-ouch", &R::upgraded_ouch),
        flag_setting("route-by-default", &R::route_by_default),
        flag_setting("returns-keep-time", &R::returns_keep_time),
        flag_setting("unchanged-bulk-keeps", &R::unchanged_bulk_keeps),
        written_setting("allocation", &R::allocation, parse_allocation, format_allocation),
        optional_setting("series-multiplier", &R::series_multiplier, count_form.between(1, 1'000), 0),
        written_setting("series-allocation", &R::series_allocation, parse_allocation, format_allocation),
        choice_setting("pro-rata-rounding", &R::pro_rata_rounding, {"down", "nearest"}),
        choice_setting("sliding", &R::sliding, {"comply", "adjust", "retreat"}),
        choice_setting("market-orders", &R::market_orders, {"immediate", "working", "resting"}),
        choice_setting("replace-priority", &R::replace_priority, {"size", "size-marking", "size-floor-stop", "never"}),
        flag_setting("stp-needs-both", &R::stp_needs_both),
        flag_setting("quotes-trigger-stops", &R::quotes_trigger_stops),
        number_setting("post-only-improvement", &R::post_only_improvement, price_form),
        number_setting("post-only-fee-percent", &R::post_only_fee_percent, percent_form),
        flag_setting("post-only-follows", &R::post_only_follows),
        flag_setting("midpoint-alo", &R::midpoint_alo),
        flag_setting("cancel-on-lock", &R::any_order_cancels_on_lock),
        flag_setting("minimum-lapses", &R::minimum_lapses),
        choice_setting("minimum-style", &R::minimum_style, {"shrinks", "strict", "ioc-only"}),
        flag_setting("pegs-need-clear-market", &R::pegs_need_clear_market),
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
        optional_setting("most-slices", &R::most_slices, count_form.between(2, 100), 0),
        choice_setting("odd-lot-display", &R::odd_lot_display, {"allow", "reject", "by-protocol"}),
        flag_setting("mixed-lot-display", &R::mixed_lot_display),
        choice_setting("random-reserve-top", &R::random_reserve_top, {"symmetric", "lot-lower"}),
        number_setting("seed", &R::seed, volume_form),
        choice_setting("lop", &R::lop, {"off", "flat", "tiered", "premium"}),
        number_setting("lop-percent", &R::lop_percent, percent_form),
        number_setting("lop-floor", &R::lop_floor, price_form),
        flag_setting("width-check", &R::width_check),
        flag_setting("trading-collar", &R::trading_collar),
        flag_setting("market-collar", &R::market_collar),
        written_setting("market-collar-margin", &R::market_collar_margin, parse_margin, format_margin),
        flag_setting("drill-through", &R::drill_through),
        choice_setting("borrow-list", &R::borrow_list, {"either", "easy", "hard"}),
        number_setting("rate-window", &R::rate_window, duration_form.between(1, hour)),
        {"exposure-alerts", set_exposure_alerts, get_exposure_alerts},
    };
}

SettingsTable<R> table_settings() {
    const auto conflicts = [](std::string_view name, Conflicts R::* member) {
        return written_setting(name, member, parse_conflicts, format_conflicts);
    };
    const auto tiers = [](std::string_view name, Tiers R::* member) {
        return written_setting(name, member, parse_tiers, format_tiers);
    };
    return {
        written_setting("barred-by-role", &R::barred, parse_role_features, format_role_features),
        conflicts("conflicts", &R::conflicts),
        conflicts("passive-peg-conflicts", &R::passive_peg_conflicts),
        conflicts("working-market-conflicts", &R::working_market_conflicts),
        tiers("lop-tiers", &R::lop_tiers),
        tiers("lop-premium-tiers", &R::lop_premium_tiers),
        written_setting("width-allowed", &R::width_allowed, parse_margin, format_margin),
        number_setting("width-cap", &R::width_cap, price_form),
        tiers("trading-collar-tiers", &R::trading_collar_tiers),
        tiers("drill-through-steps", &R::drill_through_steps),
        written_setting("fees", &R::fees, parse_fees, format_fees),
        written_setting("taq-codes", &R::taq_codes, parse_taq_codes, format_rows),
    };
}

/// Where an options exchange's orders, quotes and protections differ from a stock exchange's.
SettingsTable<R> option_settings() {
    const auto roots = [](std::string_view name, std::vector<std::string> RootRules::* member) {
        return part_setting(&R::roots, written_setting(name, member, parse_roots, format_rows));
    };
    return {
        flag_setting("short-sales", &R::takes_short_sales),
        flag_setting("post-only-takes", &R::post_only_takes),
        flag_setting("ioc-routes", &R::ioc_routes),
        flag_setting("adjust-once", &R::adjusts_once),
        flag_setting("lock-rejects", &R::lock_rejects),
        flag_setting("decrement-cancels-both", &R::decrement_cancels_both),
        flag_setting("stops-in-market-hours", &R::stops_in_market_hours),
        flag_setting("bulk-from-dmm", &R::bulk_from_dmm),
        flag_setting("bulk-one-root", &R::bulk_one_root),
        flag_setting("quotes-spare-makers", &R::quotes_spare_makers),
        flag_setting("quote-check", &R::quote_check),
        written_setting("quote-check-margin", &R::quote_check_margin, parse_margin, format_margin),
        number_setting("quote-check-cap", &R::quote_check_cap, price_form),
        optional_setting("no-bid-offer", &R::no_bid_offer, price_form.between(1, highest_price), no_price),
        flag_setting("value-check", &R::value_check),
        flag_setting("underlying-luld", &R::underlying_luld),
        written_setting("lop-early-tiers", &R::lop_early_tiers, parse_tiers_or_off, format_tiers_or_off),
        written_setting("lop-wide-tiers", &R::lop_wide_tiers, parse_tiers, format_tiers),
        roots("lop-wide-roots", &RootRules::wide_lop),
        roots("all-penny-roots", &RootRules::all_penny),
        roots("no-reserve-roots", &RootRules::without_reserves),
    };
}

SettingsTable<R> protocol_settings() {
    using P = ProtocolRules;
    const auto features = [](std::string_view name, ByProtocol<Features> P::* member) {
        return part_setting(&R::protocols,
                            written_setting(name, member, parse_protocol_features, format_protocol_features));
    };
    const auto list = [](std::string_view name, Protocols P::* member) {
        return part_setting(&R::protocols, written_setting(name, member, parse_protocols, format_protocols));
    };
    return {
        features("refused-by-protocol", &P::refused),
        features("refused-before-upgrade", &P::refused_before_upgrade),
        list("fixed-before-upgrade", &P::fixed_before_upgrade),
        list("reprice-once", &P::reprice_once),
        list("minimum-in-lots", &P::minimum_in_lots),
        list("minimum-rounds-down", &P::minimum_rounds_down),
        list("replace-loses-place", &P::replace_loses_place),
        list("replace-counts-decrements", &P::replace_counts_decrements),
        list("bad-replace-cancels", &P::bad_replace_cancels),
        list("lop-replace-cancels", &P::lop_replace_cancels),
    };
}

SettingsTable<R> maker_peg_settings() {
    using M = MakerPegRules;
    constexpr NumberForm distance = percent_form.between(0, 90 * percent);  // A bid must stay above zero.
    const auto figure = [](std::string_view name, std::int64_t M::* member, NumberForm form) {
        return part_setting(&R::maker_peg, number_setting(name, member, form));
    };
    return {
        figure("maker-peg-percent", &M::tier_1, distance),
        figure("maker-peg-wide-percent", &M::tier_1_wide, distance),
        figure("maker-peg-tier-2-percent", &M::tier_2, distance),
        figure("maker-peg-sub-dollar-percent", &M::tier_2_below_dollar, distance),
        figure("maker-peg-drift-percent", &M::drift, distance),
        figure("maker-peg-nearest-percent", &M::nearest, distance),
        figure("maker-peg-narrow-from", &M::narrow_from, time_form),
        figure("maker-peg-wide-from", &M::wide_from, time_form),
    };
}

SettingsTable<R> auction_settings() {
    using A = AuctionRules;
    static constexpr NumberForm interval_form = duration_form.between(100 * millisecond, hour);
    std::vector<std::string_view> methods;
    for (const AuctionMethod* each : auction_methods()) methods.push_back(each->name);
    const auto method = [&](std::string_view name, A R::* auction) {
        return part_setting(auction, choice_setting(name, &A::method, methods));
    };
    const auto lead = [](std::string_view name, A R::* auction, Nanos A::* member) {
        return part_setting(auction, number_setting(name, member, duration_form));
    };
    const auto interval = [](std::string_view name, A R::* auction, Nanos A::* member) {
        return part_setting(auction, number_setting(name, member, interval_form));
    };
    return {
        method("open-auction", &R::opening),
        lead("open-lock-in", &R::opening, &A::lock_in),
        lead("open-market-cut-off", &R::opening, &A::market_cut_off),
        lead("open-limit-cut-off", &R::opening, &A::limit_cut_off),
        lead("open-imbalance-from", &R::opening, &A::imbalance_from),
        interval("open-imbalance-every", &R::opening, &A::imbalance_every),
        interval("open-late-imbalance-every", &R::opening, &A::late_imbalance_every),
        part_setting(&R::opening, flag_setting("open-imbalance-only", &A::takes_imbalance_only)),
        method("close-auction", &R::closing),
        lead("close-lock-in", &R::closing, &A::lock_in),
        lead("close-market-cut-off", &R::closing, &A::market_cut_off),
        lead("close-limit-cut-off", &R::closing, &A::limit_cut_off),
        lead("close-imbalance-from", &R::closing, &A::imbalance_from),
        interval("close-imbalance-every", &R::closing, &A::imbalance_every),
        interval("close-late-imbalance-every", &R::closing, &A::late_imbalance_every),
        part_setting(&R::closing, flag_setting("close-imbalance-only", &A::takes_imbalance_only)),
        flag_setting("reopens-by-auction", &R::reopens_by_auction),
        method("reopen-auction", &R::reopening),
        interval("reopen-imbalance-every", &R::reopening, &A::imbalance_every),
        optional_setting("auction-size-limit", &R::auction_size_limit, count_form, 0),
        flag_setting("day-orders-lock-in", &R::day_orders_lock_in),
        flag_setting("feed-every-symbol", &R::feeds_every_symbol),
        optional_setting("imbalance-repeat", &R::imbalance_repeats, duration_form.between(second, hour), 0),
        optional_setting("on-close-release", &R::on_close_release, duration_form.between(second, hour), 0),
        part_setting(&R::rotation,
                     written_setting("rotation-widths", &RotationRules::widths, parse_tiers, format_tiers)),
        part_setting(&R::rotation, number_setting("forced-open-after", &RotationRules::forced_after,
                                                  duration_form.between(second, hour))),
        written_setting("auction-range", &R::auction_range, parse_margin, format_margin),
        flag_setting("opening-price-tests", &R::opening_price_tests),
        written_setting("opening-tolerance", &R::opening_tolerance, parse_margin, format_margin),
        number_setting("opening-trade-window", &R::opening_trade_window, duration_form),
        number_setting("index-close", &R::index_close, price_form.between(cent, 100'000 * dollar)),
    };
}

SettingsTable<R> auction_method_settings() {
    using C = CrossRules;
    using S = Significance;
    using Q = QuotingRules;
    return {
        part_setting(&R::cross, flag_setting("reprice-late-opens", &C::reprices_late_opens)),
        part_setting(&R::cross, flag_setting("close-displayed-first", &C::displayed_first_at_close)),
        part_setting(&R::cross, flag_setting("early-imbalance-prices", &C::early_prices)),
        part_setting(&R::cross, flag_setting("halt-imbalance-counts-book", &C::halt_imbalance_counts_book)),
        part_setting(&R::significance, number_setting("significant-value", &S::value, money_form)),
        part_setting(&R::significance, number_setting("significant-percent", &S::of_close_volume, percent_form)),
        part_setting(&R::significance, number_setting("significant-lots", &S::lots, count_form)),
        part_setting(&R::quoting, number_setting("quoting-period", &Q::length, duration_form.between(second, hour))),
        part_setting(&R::quoting, flag_setting("quoting-collars", &Q::has_collars)),
        part_setting(&R::quoting, written_setting("quoting-collar-step", &Q::step, parse_tiers, format_tiers)),
        part_setting(&R::quoting,
                     written_setting("quoting-collar-late-step", &Q::late_step, parse_tiers, format_tiers)),
    };
}

const SettingsTable<R>& table() {
    static const SettingsTable<R> all = [] {
        SettingsTable<R> settings;
        for (const auto group : {offer_settings, choice_settings, table_settings, option_settings, protocol_settings,
                                 maker_peg_settings, auction_settings, auction_method_settings}) {
            std::ranges::move(group(), std::back_inserter(settings));
        }
        return settings;
    }();
    return all;
}

/// Does a new value leave the rule as its source has it? Switching a rule on or off does. So do the settings that
/// choose among what the rules allow, and give no figure of theirs.
bool keeps_source(const RuleInfo& rule, const Setting& setting) {
    static constexpr auto neutral = std::to_array<std::string_view>(
        {"allocation", "series-allocation", "gtc", "gtd", "round-lot", "seed", "taq-codes", "all-penny-roots",
         "lop-wide-roots", "bulk-from-dmm", "bulk-one-root", "stops-in-market-hours"});
    if (setting.name == rule.name && (setting.value == format_flag(true) || setting.value == format_flag(false)))
        return true;
    if (setting.name == "lop-early-tiers" && setting.value == "off") return true;
    return find_word(setting.name, neutral) || !find_word(setting.name, split(rule.settings, ' '));
}

/// A source vouches for the exchange's own figures and choices, and for no others.
void lower_changed_rules(Rulebook& rules, const Rulebook& before, const Settings& settings) {
    for (const Setting& asked : settings) {
        const SettingSpec<R>& spec = find_named("venue setting", asked.name, table());
        const Setting setting{std::string(spec.name), spec.get(rules)};
        if (setting.value == spec.get(before)) continue;
        for (const RuleInfo& rule : all_rules()) {
            const auto cited = rules.sources.find(rule.name);
            if (cited != rules.sources.end() && !keeps_source(rule, setting)) cited->second.lower_to(Standing::assumed);
        }
    }
}

}  // namespace

Rulebook with_settings(Rulebook before, const Settings& settings) {
    if (settings.empty()) return before;
    Rulebook rules = with_settings(before, settings, table(), "venue setting");
    if (rules.system_open > rules.market_open || rules.market_open >= rules.market_close ||
        rules.market_close > rules.system_close) {
        throw InputError("the hours must run in order: system-open, market-open, market-close, system-close");
    }
    lower_changed_rules(rules, before, settings);
    return rules;
}

Settings settings_of(const Rulebook& rules) { return settings_of(rules, table()); }

Settings settings_of(const RuleInfo& rule, const Rulebook& rules) {
    const auto names = split(rule.settings, ' ');
    Settings settings = settings_of(rules);
    std::erase_if(settings, [&](const Setting& setting) { return !find_word(setting.name, names); });
    return settings;
}

}  // namespace venuesim
