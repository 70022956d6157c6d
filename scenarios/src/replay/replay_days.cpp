#include "scenarios/src/replay/replay_days.hpp"

#include "scenarios/src/replay/order_schedule.hpp"

namespace venuesim {
namespace {

ReplayReport new_report(const ReplayOptions& options) {
    ReplayReport report;
    if (options.orders != nullptr) report.warnings = options.orders->warnings;
    return report;
}

}  // namespace

ReplayReport replay_days(const std::vector<DayFiles>& files, const std::vector<std::string>& symbols,
                         ReplayOptions options) {
    ReplayReport report = new_report(options);
    const std::vector<std::string> own_markets = own_taq_codes(options);
    const OwnOrders* all_orders = options.orders;
    std::vector<PlannedDay> days;
    for (const DayFiles& each : files) {
        PlannedDay& day = days.emplace_back(PlannedDay{each});
        if (all_orders == nullptr) continue;
        day.outline = outline_of(each, symbols, own_markets);
        if (day.outline) day.date = MarketDay(each, symbols, own_markets).date();
    }
    if (all_orders != nullptr) deal_orders(*all_orders, days, report.warnings);
    for (const PlannedDay& day : days) {
        options.orders = all_orders != nullptr ? &day.orders : nullptr;
        rehearse(options);
    }
    for (const PlannedDay& planned : days) {
        options.orders = all_orders != nullptr ? &planned.orders : nullptr;
        MarketDay day(planned.files, symbols, own_markets, planned.outline ? planned.outline->ordering : Ordering{});
        if (day.date() != 0 && planned.date != 0 && day.date() != planned.date)
            report.warnings.push_back(planned.files.name() + ": it is of another day than your orders");
        if (options.on_day) options.on_day(planned.files.name());
        replay_day(day, planned.date != 0 ? planned.date : day.date(), planned.outline, options, report);
    }
    const auto is_left_behind = [&](const OrderOutcome& order) {
        return order.lasts_overnight && order.day + 1 < days.size();
    };
    if (report.own && std::ranges::any_of(report.own->orders, is_left_behind))
        report.warnings.emplace_back("positions carry over to the next recording, but GTC and GTD orders do not");
    return report;
}

ReplayReport replay_made_day(const std::string& name, const std::function<std::unique_ptr<Recording>()>& make,
                             const std::vector<std::string>& symbols, const ReplayOptions& options) {
    ReplayReport report = new_report(options);
    rehearse(options);
    MarketDay first_reading(name, make(), symbols);
    MarketDay day(name, make(), symbols);
    if (options.on_day) options.on_day(name);
    replay_day(day, 0, outline_of(first_reading), options, report);
    return report;
}

}  // namespace venuesim
