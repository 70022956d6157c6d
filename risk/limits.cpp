#include "risk/limits.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "orders/base/settings_table.hpp"

namespace venuesim {
namespace {

/// `nobody` is a second way to write an empty list.
SettingSpec<RiskLimits> list_setting(std::string_view name, SymbolList RiskLimits::* member,
                                     std::string_view nobody = "off") {
    return {name,
            [=](RiskLimits& limits, std::string_view text) {
                const auto names = split(text, ',');
                if (names.empty()) throw InputError("give symbols, such as AAA,BBB, or off");
                limits.*member = {};
                if (same_word(text, "off") || same_word(text, nobody)) return;
                (limits.*member).names.assign(names.begin(), names.end());
            },
            [=](const RiskLimits& limits) {
                const auto& names = (limits.*member).names;
                return names.empty() ? "off" : fmt::format("{}", fmt::join(names, ","));
            }};
}

void set_blocked(RiskLimits& limits, std::string_view text) {
    limits.blocked.reset();
    if (same_word(text, "off")) return;
    for (const std::string_view kind : split(text, ',')) {
        limits.blocked.set(parse_word("order type", kind, blocked_words));
    }
}

std::string get_blocked(const RiskLimits& limits) {
    std::vector<std::string_view> kinds;
    for (std::size_t kind = 0; kind < blocked_words.size(); ++kind) {
        if (limits.blocked[kind]) kinds.push_back(blocked_words[kind]);
    }
    return kinds.empty() ? "off" : fmt::format("{}", fmt::join(kinds, ","));
}

NumberForm form_of(MonitorLimit limit) {
    if (tally_of(limit) == Tally::notional) return money_form;
    return tally_of(limit) == Tally::quote_percent ? percent_form.between(0, 1'000'000 * percent) : volume_form;
}

SettingSpec<RiskLimits> monitor_setting(MonitorLimit limit) {
    return {monitor_words.at(limit),
            [=](RiskLimits& limits, std::string_view text) {
                limits.monitor.at(limit) = same_word(text, "off") ? unlimited : form_of(limit).read(text);
            },
            [=](const RiskLimits& limits) {
                return limits.monitor.at(limit) == unlimited ? "off" : format_tally(limit, limits.monitor.at(limit));
            }};
}

const SettingsTable<RiskLimits>& table() {
    using L = RiskLimits;
    constexpr NumberForm rate_form = count_form.between(0, 10'000'000);
    static const SettingsTable<L> settings{
        list_setting("restricted", &L::restricted),
        list_setting("easy-to-borrow", &L::easy_to_borrow, "all"),
        list_setting("hard-to-borrow", &L::hard_to_borrow),
        optional_setting("adv-percent", &L::adv_percent, percent_form.between(0, 500 * percent), unlimited),
        optional_setting("adv-min", &L::adv_min, volume_form, 0),
        optional_setting("fat-finger-percent", &L::fat_finger_percent, percent_form.between(0, 1'000 * percent),
                         unlimited),
        optional_setting("fat-finger-dollars", &L::fat_finger_dollars, price_form, unlimited),
        optional_setting("port-rate", &L::port_rate, rate_form, unlimited),
        optional_setting("symbol-rate", &L::symbol_rate, rate_form, unlimited),
        optional_setting("open-exposure", &L::open_exposure, money_form, unlimited),
        optional_setting("executed-exposure", &L::executed_exposure, money_form, unlimited),
        optional_setting("notional-exposure", &L::notional_exposure, money_form, unlimited),
        flag_setting("cancel-on-breach", &L::cancel_on_breach),
        flag_setting("market-impact", &L::market_impact),
        optional_setting("duplicate-window", &L::duplicate_window,
                         duration_form.between(second, longest_duplicate_window), 0),
        {"block", set_blocked, get_blocked},
        optional_setting("max-shares", &L::max_shares, volume_form, unlimited),
        optional_setting("max-notional", &L::max_notional, money_form, unlimited),
        flag_setting("cancel-on-disconnect", &L::cancel_on_disconnect),
        monitor_setting(0),
        monitor_setting(1),
        monitor_setting(2),
        monitor_setting(3),
        monitor_setting(4),
        monitor_setting(5),
        monitor_setting(6),
        monitor_setting(7),
        optional_setting("monitor-window", &L::monitor_window, duration_form.between(millisecond, hour), 0),
    };
    return settings;
}

}  // namespace

RiskLimits with_settings(const RiskLimits& limits, const Settings& settings, const Rulebook& rules) {
    if (rules.borrow_list != BorrowList::either) {
        const bool easy = rules.borrow_list == BorrowList::easy;
        for (std::size_t position = 0; position < settings.size(); ++position) {
            if (!same_word(settings[position].name, easy ? "hard-to-borrow" : "easy-to-borrow")) continue;
            throw SettingError(
                fmt::format("{} keeps no such list; use {}-to-borrow=", rules.name, easy ? "easy" : "hard"), position);
        }
    }
    return with_settings(limits, settings, table(), "risk setting");
}

Settings settings_of(const RiskLimits& limits) {
    Settings settings = settings_of(limits, table());
    std::erase_if(settings, [](const Setting& setting) { return setting.value == "off" || setting.value == "no"; });
    return settings;
}

std::string format_tally(MonitorLimit limit, std::int64_t value) { return form_of(limit).show(value); }

bool sets_an_exposure_limit(const Settings& settings) {
    return std::ranges::any_of(settings,
                               [](const Setting& each) { return lowercase(each.name).ends_with("-exposure"); });
}

}  // namespace venuesim
