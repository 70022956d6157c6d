#include "risk/exposure_ledger.hpp"

#include <algorithm>
#include <array>

#include "orders/base/archive.hpp"

namespace venuesim {

Total Ledger::exposure(Measure measure) const {
    return (measure != Measure::executed ? open() : 0) + (measure != Measure::open ? executed_ : 0);
}

void Ledger::measure_room() {
    const Total exposure = open();
    room_ = static_cast<Money>(std::clamp<Total>(open_alarm_ - 1 - exposure, -1, most_room / 2));
    ceiling_ = exposure + room_;
}

bool Ledger::is_alarmed() {
    if (room_ < 0) measure_room();
    return room_ < 0;
}

void Ledger::reset_alerts() {
    breached_ = false;
    levels_passed_ = {};
}

void Ledger::start_day() {
    executed_ = 0;
    reset_alerts();
}

bool Ledger::check(const RiskLimits& limits, std::span<const std::int64_t> levels, std::vector<ExposureAlert>& alerts) {
    open_alarm_ = never;
    fill_allowance_ = most_room;
    if (breached_) {
        measure_room();
        return false;
    }

    for (const Measure measure : all_measures) {
        const Money limit = limits.exposure_limit(measure);
        if (limit == unlimited) continue;
        const Total amount = exposure(measure);
        const std::array facts{fact(measure), clamped(amount), limit};
        if (amount > limit) {
            alerts.push_back({100, {Cause::exposure_breached, facts}});
            if (!breached_) breach_ = facts;
            breached_ = true;
            continue;
        }

        const auto threshold = [&](std::size_t level) {
            return level < levels.size() ? std::max<Total>((Total{limit} * levels[level] + 99) / 100, 1)
                                         : Total{limit} + 1;
        };
        std::size_t& passed = levels_passed_[index(measure)];
        const std::size_t passed_before = passed;
        while (amount >= threshold(passed)) ++passed;
        if (passed > passed_before) alerts.push_back({levels[passed - 1], {Cause::exposure_near, facts}});
        // Notional exposure rises with orders and with fills, so each has half of the gap before the next check.
        const Total gap = threshold(passed) - amount;
        const Total for_fills = measure == Measure::open ? 0 : measure == Measure::executed ? gap - 1 : (gap - 1) / 2;
        if (measure != Measure::open) fill_allowance_ = std::min(fill_allowance_, clamped(for_fills));
        if (measure != Measure::executed) open_alarm_ = std::min(open_alarm_, open() + gap - for_fills);
    }
    measure_room();
    return breached_;
}

void Ledger::archive(Archive& archive) {
    auto high = static_cast<std::int64_t>(executed_ >> 64U);
    auto low = static_cast<std::uint64_t>(executed_);
    archive.record(high, low, breached_, levels_passed_, breach_);
    if (!archive.is_loading()) return;
    Archive::require_within(high, 0, std::int64_t{1} << 40U, "an exposure is out of range");
    Archive::require_within(breach_.front(), 0, std::ssize(all_measures) - 1, "a breach is of no measure");
    executed_ = Total{high} << 64U | low;
    // The firm's next order or fill then has the ledger checked, which sets the alarms properly.
    open_alarm_ = 0;
    fill_allowance_ = -1;
    measure_room();
}

}  // namespace venuesim
