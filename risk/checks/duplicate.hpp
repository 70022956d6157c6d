#pragma once

#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "risk/checks/check_input.hpp"

namespace venuesim {

class Archive;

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
        if (unlikely(window != window_)) set_window(window);
        const Terms terms = terms_of(input.order, input.trigger_terms);
        const std::uint64_t hash = hash_of(terms);
        const Chain& chain = chain_for(hash);
        if (likely((live_marks(chain) & marks_of(hash)) != marks_of(hash))) return {};
        for (Serial serial = chain.newest; may_be_in_window(serial); serial = at(serial).previous) {
            if (const Nanos age = input.now - at(serial).time; at(serial).terms == terms && age < window) {
                return {Reason::duplicate_order, {Cause::risk_duplicate, {age, window}}};
            }
        }
        return {};
    }

    /// The order must have passed check().
    void note_accepted(const NewOrder& order, std::int64_t trigger_terms, Nanos now) {
        if (unlikely(next_ % chunk_size == 0)) make_room(now);
        append(terms_of(order, trigger_terms), now);
    }

    void archive(Archive& archive);

private:
    /// What makes two orders the same. Validation has made sure that the numbers fit. Snapshots hold these words.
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

    struct Chain {
        Serial newest = 0;
        std::uint32_t marks = 0;  ///< Two bits for each order, so that most searches need not read any.
    };

    static constexpr std::size_t chunk_size = 256;
    using Chunk = std::array<Entry, chunk_size>;

    static Terms terms_of(const NewOrder& order, std::int64_t trigger_terms) {
        const Peg peg = order.attributes ? order.attributes->peg : Peg::none;
        const std::uint64_t kind =
            index(order.side) | index(order.marking) << 8U | index(order.type) << 16U | index(peg) << 24U;
        return {std::uint64_t{static_cast<std::uint32_t>(order.price)} << 32U | static_cast<std::uint64_t>(order.qty),
                index(order.symbol) << 32U | kind, static_cast<std::int32_t>(trigger_terms)};
    }

    static std::uint64_t hash_of(const Terms& terms) {
        constexpr std::uint64_t golden = 0x9E37'79B9'7F4A'7C15;
        const std::uint64_t mixed = (terms.price_and_size + terms.symbol_and_kind * golden) * golden;
        return (mixed ^ mixed >> 32U ^ static_cast<std::uint32_t>(terms.trigger)) * golden;
    }
    static std::uint32_t marks_of(std::uint64_t hash) { return 1U << (hash >> 24U & 31U) | 1U << (hash >> 29U & 31U); }

    Chain& chain_for(std::uint64_t hash) { return table_[hash >> table_shift_]; }
    /// None if the chain is too old. It does not branch, because that cannot be predicted.
    [[nodiscard]] std::uint32_t live_marks(const Chain& chain) const {
        return chain.marks & -static_cast<std::uint32_t>(may_be_in_window(chain.newest));
    }

    /// There must be room.
    void append(const Terms& terms, Nanos now) {
        Entry& entry = (*filling_)[next_ % chunk_size];
        entry.terms = terms;
        entry.time = now;
        entry.previous = link(hash_of(terms), next_);
        ++next_;
    }

    /// Puts an order at the front of its chain, and returns the one that was there.
    Serial link(std::uint64_t hash, Serial serial) {
        Chain& chain = chain_for(hash);
        chain.marks = live_marks(chain) | marks_of(hash);
        return std::exchange(chain.newest, serial);
    }

    [[nodiscard]] bool may_be_in_window(Serial serial) const {
        return serial - first_in_window_ < next_ - first_in_window_;
    }
    std::unique_ptr<Chunk>& chunk_of(Serial serial) { return chunks_[serial / chunk_size & (chunks_.size() - 1)]; }
    Entry& at(Serial serial) { return (*chunk_of(serial))[serial % chunk_size]; }

    void set_window(Nanos window);
    /// Adds a chunk, or reuses one that is too old.
    void make_room(Nanos now);
    void grow_ring();
    void rebuild_table(std::size_t size);

    Nanos window_ = 0;
    Serial first_kept_ = chunk_size;        ///< The start of the first chunk. An empty chain is 0, which is before it.
    Serial first_in_window_ = first_kept_;  ///< The start of the first chunk that may be.
    Serial next_ = first_kept_;
    Chunk* filling_ = nullptr;
    unsigned table_shift_ = 63;
    std::vector<Chain> table_{2};
    std::vector<std::unique_ptr<Chunk>> chunks_{1};  ///< A ring, whose size is a power of two.
};

}  // namespace venuesim
