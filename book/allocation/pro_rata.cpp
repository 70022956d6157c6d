#include "book/allocation/pro_rata.hpp"

#include <bit>
#include <utility>

namespace venuesim {
namespace {

/// How one claim's size compares with another's cannot be predicted, so the passes over them avoid branches.
constexpr Quantity only_if(bool condition, Quantity qty) { return qty & -static_cast<Quantity>(condition); }

/// No claim is larger than an order.
constexpr std::int32_t narrow(Quantity qty) { return static_cast<std::int32_t>(qty); }

constexpr int width_of(Quantity qty) { return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(qty))); }

/// A claim of at least a lot.
struct Part {
    std::uint32_t claim;
    std::int32_t size;   ///< These are small, so that a long queue's parts stay in the cache beside its orders.
    std::int32_t sure;   ///< It gets this much.
    std::int32_t hoped;  ///< It gets this too, if the larger claims leave enough.
};

/// Where a budget runs out when it goes to the largest claims first.
struct CutOff {
    Quantity size = 0;      ///< Larger claims get all that they hoped for, and smaller ones none of it.
    Quantity for_ties = 0;  ///< Claims of just that size have this between them, in time order.

    Quantity take(const Part& part) {
        const Quantity tied = std::min(only_if(part.size == size, part.hoped), for_ties);
        for_ties -= tied;
        return only_if(part.size > size, part.hoped) + tied;
    }
};

/// Divides many numbers by one, each with a multiplication and a correction of the last place.
class Divisor {
public:
    explicit Divisor(Quantity divisor)
        : divisor_(divisor), inverse_(~std::uint64_t{0} / static_cast<std::uint64_t>(divisor)) {}

    [[nodiscard]] Quantity into(Quantity dividend) const {
        __extension__ using Wide = unsigned __int128;
        const auto estimate = static_cast<Quantity>(Wide{static_cast<std::uint64_t>(dividend)} * inverse_ >> 64U);
        return estimate + (dividend - estimate * divisor_ >= divisor_ ? 1 : 0);
    }

private:
    Quantity divisor_;
    std::uint64_t inverse_;
};

/// Only its memory carries over from one call to the next.
struct Scratch {
    std::vector<Part> parts;
    std::vector<Quantity> hopes;
};

/// Finds the size a digit at a time, in place of sorting: it adds up the hopes for each value of the digit, and spends
/// the budget on them from the top. More claims get wider digits, so one pass is often enough.
CutOff find_cut_off(std::span<const Part> parts, Quantity largest, Quantity budget, std::vector<Quantity>& hopes) {
    const int widest_digit = std::clamp(width_of(std::ssize(parts)) + 2, 4, 10);
    Quantity size = 0;
    for (int unknown = width_of(largest); unknown > 0;) {
        const int shift = std::max(unknown - widest_digit, 0);
        const Quantity top = (Quantity{1} << (unknown - shift)) - 1;
        hopes.assign(top + 1, 0);
        for (const Part& part : parts) {
            const bool matches_so_far = (part.size ^ size) >> unknown == 0;
            hopes[Quantity{part.size} >> shift & top] += only_if(matches_so_far, part.hoped);
        }
        Quantity digit = std::min(top, (largest - size) >> shift);
        for (; hopes[digit] < budget; --digit) budget -= hopes[digit];
        size += digit << shift;
        unknown = shift;
    }
    return {size, budget};
}

/// Rounds each share of `shared` to lots, and returns what that leaves for the parts' hopes.
Quantity round_shares(std::span<Part> parts, Quantity shared, Quantity claimed, const AllocationRules& rules) {
    const Quantity lot = rules.lot;
    const bool to_nearest = rules.rounding == ProRataRounding::nearest;
    const Quantity half = to_nearest ? claimed * lot / 2 : 0;
    const Divisor divisor(claimed * lot);
    Quantity spare = shared;
    if (lot == 1 && !to_nearest) {  // Every share is then less than its claim, and each hopes for one more.
        for (Part& part : parts) {
            part.sure = narrow(divisor.into(shared * part.size));
            part.hoped = 1;
            spare -= part.sure;
        }
        return spare;
    }
    for (Part& part : parts) {
        const Quantity size = part.size;
        const Quantity sure = std::min(divisor.into(shared * size + half) * lot, size);
        // A spare lot goes to those that were rounded down, or on PSX to each in turn.
        const bool may_have_more = !to_nearest || sure * claimed < shared * size;
        part.sure = narrow(sure);
        part.hoped = narrow(only_if(may_have_more, std::min(lot, size - sure)));
        spare -= sure;
    }
    if (spare >= 0) return spare;

    // Rounding up has promised more than there is, so the smallest claims go short.
    for (Part& part : parts) part.hoped = std::exchange(part.sure, 0);
    return shared;
}

/// Settles each part's hope, and returns those that get anything.
std::span<Part> keep_winners(std::span<Part> parts, CutOff cut_off) {
    std::size_t kept = 0;
    for (const Part& part : parts) {
        const Quantity share = part.sure + cut_off.take(part);
        parts[kept].claim = part.claim;
        parts[kept].size = part.size;
        parts[kept].sure = narrow(share);
        kept += static_cast<std::size_t>(share > 0);
    }
    return parts.first(kept);
}

void share_round_lots(Fill& fill, const AllocationRules& rules) {
    thread_local Scratch kept;
    Scratch& scratch = kept;
    if (scratch.parts.size() < fill.waiting.size()) scratch.parts.resize(fill.waiting.size());
    std::span<Part> parts = scratch.parts;
    const Quantity lot = rules.lot;
    std::size_t count = 0;
    Quantity claimed = 0;
    Quantity largest = 0;
    for (const std::size_t claim : fill.waiting) {
        const Quantity size = fill.claims[claim].qty;
        if (size < lot) continue;
        parts[count].claim = static_cast<std::uint32_t>(claim);
        parts[count++].size = narrow(size);
        claimed += size;
        largest = std::max(largest, size);
    }
    parts = parts.first(count);
    const Quantity shared = std::min(fill.left, claimed);

    if (shared == claimed || count == 1) {  // There is nothing to divide.
        for (Part& part : parts) part.sure = narrow(std::min<Quantity>(part.size, shared));
    } else {
        const Quantity spare = round_shares(parts, shared, claimed, rules);
        parts = keep_winners(parts, find_cut_off(parts, largest, spare, scratch.hopes));
    }
    for (const Part& part : parts) {
        Grant& grant = fill.grants.emplace_back();  // Written in place, which is quicker than copying it in.
        grant.claim = part.claim;
        grant.qty = part.sure;
        grant.why.cause = Cause::pro_rata_share;
        grant.why.facts = {part.size, shared, claimed};
    }
    fill.left -= shared;
}

void serve_odd_lots(Fill& fill, Quantity lot) {
    std::erase_if(fill.waiting, [&](std::size_t claim) { return fill.claims[claim].qty >= lot; });
    std::ranges::sort(fill.waiting, {}, [&](std::size_t claim) { return std::pair(-fill.claims[claim].qty, claim); });
    fill.grant_in_turn(fill.waiting, {Cause::odd_lot_last});
}

}  // namespace

void share_pro_rata(Fill& fill, const AllocationRules& rules) {
    if (fill.left > 0) share_round_lots(fill, rules);
    if (fill.left > 0) serve_odd_lots(fill, rules.lot);
}

}  // namespace venuesim
