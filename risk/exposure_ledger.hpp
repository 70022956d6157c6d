// One firm's gross exposure, and the alerts and breach that follow from it.
#pragma once

#include <algorithm>
#include <array>

#include "orders/rulebook/sentences.hpp"
#include "risk/limits.hpp"

namespace venuesim {

class Archive;

/// A few thousand orders of the largest size and price would overflow Money.
__extension__ using Total = __int128;

constexpr Money clamped(Total total) { return total > unlimited ? unlimited : static_cast<Money>(total); }

struct ExposureAlert {
    std::int64_t level = 0;  ///< The percentage of the limit reached; 100 for a breach.
    Why why{};
};

class Ledger {
public:
    /// Each returns true if the ledger should be checked once the command has settled.
    bool book(Money value) { return !book_within_room(value) && is_alarmed(); }
    bool execute(Money value) {
        executed_ += value;
        fill_allowance_ = std::max<Money>(fill_allowance_ - value, -1);
        return fill_allowance_ < 0;
    }
    void unbook(Money value) {
        room_ += value;
        if (unlikely(room_ > most_room)) measure_room();
    }

    /// The two halves of book(). If the first returns false, the second must follow before anything else is booked.
    bool book_within_room(Money value) { return (room_ -= value) >= 0; }
    bool is_alarmed();

    [[nodiscard]] Total exposure(Measure measure) const;
    /// The measure, the exposure and the limit at the breach; null if there has been none.
    [[nodiscard]] const std::array<std::int64_t, 3>* breach() const { return breached_ ? &breach_ : nullptr; }

    /// For a trade that is broken or corrected. A check() must follow.
    void adjust_executed(Money change) { executed_ = std::max<Total>(executed_ + change, 0); }
    /// Ends a breach, and lets every alert fire again.
    void reset_alerts();
    /// The same, and nothing has executed. A check() must follow.
    void start_day();
    /// Appends the alerts that are due. Returns true if a limit has just been breached.
    bool check(const RiskLimits& limits, std::span<const std::int64_t> levels, std::vector<ExposureAlert>& alerts);

    /// Leaves out open exposure, which the orders themselves bring.
    void archive(Archive& archive);

private:
    static constexpr Total never = Total{1} << 120U;

    /// No order is worth this much, so `room_` cannot overflow.
    static constexpr Money most_room = Money{1} << 62U;

    [[nodiscard]] Total open() const { return ceiling_ - room_; }
    void measure_room();

    /// Open exposure is kept as the room under a ceiling, so that an order costs one subtraction and a test of its
    /// sign.
    Money room_ = most_room / 2;
    Total ceiling_ = room_;
    Total open_alarm_ = never;          ///< No alert can be due while open exposure is under this,
    Money fill_allowance_ = most_room;  ///< and no more than this has executed.
    Total executed_ = 0;
    bool breached_ = false;
    std::array<std::size_t, all_measures.size()> levels_passed_{};
    std::array<std::int64_t, 3> breach_{};
};

}  // namespace venuesim
