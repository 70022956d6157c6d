#pragma once

#include <array>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "orders/features/catalogue.hpp"
#include "risk/checks/check_input.hpp"

namespace venuesim {

/// The orders of one firm that were accepted lately.
///
/// They stand in a log, oldest first, which keeps the longest window's worth since the firm may widen its own. A hash
/// table points at the newest order of each chain, and each order at the one before it. So nothing is ever taken out
/// of the table: a search just stops at the first order that is too old.
class DuplicateCheck {
public:
    static bool is_on(const RiskLimits& limits) { return limits.duplicate_window != 0; }

    Refusal check(const CheckInput& input, const RiskLimits& limits) {
        if (input.is_replace) return {};
        const Nanos window = limits.duplicate_window;
        if (unlikely(input.now - window != window_start_)) move_window(input.now, window);
        const Terms terms = terms_of(input.order);
        for (Serial serial = newest_like(terms); unlikely(is_in_window(serial)); serial = at(serial).previous) {
            if (at(serial).terms != terms) continue;
            return {Reason::duplicate_order, {Cause::risk_duplicate, {input.now - at(serial).time, window}}};
        }
        return {};
    }

    /// The order must have passed check() at the same time.
    void note_accepted(const NewOrder& order, Nanos now) {
        if (unlikely(next_ == make_room_at_)) make_room();
        Entry& entry = at(next_);
        entry.terms = terms_of(order);
        entry.time = now;
        entry.previous = std::exchange(newest_like(terms_of(order)), next_);
        ++next_;
    }

private:
    /// What makes two orders the same. Validation has made sure that the numbers fit.
    struct Terms {
        std::uint64_t price_and_size = 0;
        std::uint64_t symbol_and_kind = 0;
        std::int32_t trigger = 0;

        bool operator==(const Terms&) const = default;
    };

    /// Counts the accepted orders, and may wrap around.
    using Serial = std::uint32_t;

    struct Entry {
        [[no_unique_address]] Terms terms;
        Serial previous = 0;
        Nanos time = 0;
    };

    static constexpr std::size_t chunk_size = 256;
    using Chunk = std::array<Entry, chunk_size>;

    static Terms terms_of(const NewOrder& order) {
        const Attributes& with = attributes_of(order);
        const std::uint64_t kind =
            index(order.side) | index(order.marking) << 8U | index(order.type) << 16U | index(with.peg) << 24U;
        return {std::uint64_t{static_cast<std::uint32_t>(order.price)} << 32U | static_cast<std::uint64_t>(order.qty),
                index(order.symbol) << 32U | kind,
                order.attributes ? static_cast<std::int32_t>(trigger_terms_of(with)) : 0};
    }

    Serial& newest_like(const Terms& terms) {
        constexpr std::uint64_t golden = 0x9E37'79B9'7F4A'7C15;
        const std::uint64_t mixed = (terms.price_and_size * golden >> 29U) + terms.price_and_size +
                                    terms.symbol_and_kind * 31 + static_cast<std::uint32_t>(terms.trigger);
        return table_[mixed * golden >> table_shift_];
    }

    [[nodiscard]] bool is_in_window(Serial serial) const {
        return serial - first_in_window_ < next_ - first_in_window_;
    }
    std::unique_ptr<Chunk>& chunk_of(Serial serial) { return chunks_[serial / chunk_size & (chunks_.size() - 1)]; }
    Entry& at(Serial serial) { return (*chunk_of(serial))[serial % chunk_size]; }

    void move_window(Nanos now, Nanos window);
    /// Adds a chunk, or reuses one that is too old.
    void make_room();
    void grow_ring();
    void grow_table(std::size_t size);

    Nanos window_start_ = std::numeric_limits<Nanos>::min();  ///< An order of this time is just outside.
    Nanos now_ = 0;
    Serial first_kept_ = chunk_size;  ///< The start of the first chunk. An empty chain is 0, which is before it.
    Serial first_in_window_ = first_kept_;
    Serial next_ = first_kept_;
    Serial make_room_at_ = first_kept_;
    unsigned table_shift_ = 63;
    std::vector<Serial> table_{0, 0};
    std::vector<std::unique_ptr<Chunk>> chunks_{1};  ///< A ring, whose size is a power of two.
};

}  // namespace venuesim
