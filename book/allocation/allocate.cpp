#include "book/allocation/allocate.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

namespace venuesim {
namespace {

using Positions = std::vector<std::size_t>;

class Allocator {
public:
    Allocator(std::span<const Claim> claims, Quantity wanted, const AllocationRules& rules)
        : claims_(claims), rules_(rules), wanted_(wanted), left_(wanted), waiting_(claims.size()) {
        std::iota(waiting_.begin(), waiting_.end(), 0);
    }

    std::vector<Grant> run(Wheel& wheel) {
        if (rules_.allocation.customers_first) {
            by_time(pull([](const Claim& each) { return each.role == Role::customer; }), {Cause::customer_first});
        }
        if (rules_.allocation.entitlement) entitle_lead_market_maker();
        switch (rules_.allocation.base) {
            case Allocation::Base::time: by_time(waiting_, {}); break;
            case Allocation::Base::price_setter: guarantee_setter(); [[fallthrough]];
            case Allocation::Base::pro_rata: pro_rata(); break;
            case Allocation::Base::parity: parity(wheel); break;
        }
        return std::move(grants_);
    }

private:
    /// Takes the claims that are `chosen` out of those waiting.
    template <class Chosen>
    Positions pull(Chosen chosen) {
        const auto rest =
            std::ranges::stable_partition(waiting_, [&](std::size_t claim) { return !chosen(claims_[claim]); });
        Positions pulled(rest.begin(), rest.end());
        waiting_.erase(rest.begin(), rest.end());
        return pulled;
    }

    [[nodiscard]] Quantity total(const Positions& positions) const {
        return std::accumulate(positions.begin(), positions.end(), Quantity{0},
                               [&](Quantity sum, std::size_t claim) { return sum + claims_[claim].qty; });
    }

    [[nodiscard]] Positions by_size(Positions positions) const {
        std::ranges::stable_sort(positions, std::greater{}, [&](std::size_t claim) { return claims_[claim].qty; });
        return positions;
    }

    void grant(std::size_t claim, Quantity qty, const Why& why) {
        qty = std::min({qty, claims_[claim].qty, left_});
        left_ -= qty;
        if (qty > 0) grants_.push_back({claim, qty, why});
    }

    void by_time(const Positions& positions, const Why& why) {
        for (const std::size_t claim : positions) grant(claim, left_, why);
    }

    /// Gives one claim the larger of `guaranteed` and its ordinary share, and whatever the others cannot take.
    void favour(std::size_t claim, Quantity guaranteed, Cause cause) {
        const Quantity all = total(waiting_);
        const Positions ahead(waiting_.begin(), std::ranges::find(waiting_, claim));
        const Quantity ordinary = rules_.allocation.base == Allocation::Base::time
                                      ? left_ - total(ahead)
                                      : left_ * claims_[claim].qty / all / rules_.lot * rules_.lot;
        std::erase(waiting_, claim);
        grant(claim, std::max({guaranteed, ordinary, left_ - total(waiting_)}), {cause, {claims_[claim].qty, left_}});
    }

    // Cboe 5.32: 50%, 40% or 30% against one, two or more others, and all of an order of five or fewer.
    void entitle_lead_market_maker() {
        const auto lead =
            std::ranges::find(waiting_, Role::dmm, [&](std::size_t claim) { return claims_[claim].role; });
        if (lead == waiting_.end()) return;
        const std::size_t others = waiting_.size() - 1;
        const Quantity share = others <= 1 ? 50 : others == 2 ? 40 : 30;
        favour(*lead, wanted_ <= 5 ? left_ : left_ * share / 100, Cause::entitlement);
    }

    // PHLX 3307: of 1,000 shares the setter gets 400, and the other 600 go pro rata.
    void guarantee_setter() {
        const auto setter = std::ranges::find_if(
            waiting_, [&](std::size_t claim) { return claims_[claim].set_price && claims_[claim].qty >= rules_.lot; });
        if (setter == waiting_.end()) return;
        const Quantity lots = left_ * 40 / 100 / rules_.lot;
        // Where plain pro rata does at least as well, the setter stays in it and can have a spare lot too.
        if (lots == 0 || claims_[*setter].qty * 100 > total(waiting_) * 40) return;
        favour(*setter, lots * rules_.lot, Cause::setter_share);
    }

    void pro_rata() {
        const Quantity lot = rules_.lot;
        const Positions odd_lots = pull([&](const Claim& each) { return each.qty < lot; });
        const Positions largest_first = by_size(waiting_);
        const Quantity claimed = total(waiting_);
        const Quantity shared = std::min(left_, claimed);

        std::vector<Quantity> shares(claims_.size());
        Quantity spare = shared;
        const auto give = [&](std::size_t claim, Quantity qty) {
            qty = std::min({qty, claims_[claim].qty - shares[claim], spare});
            shares[claim] += qty;
            spare -= qty;
        };
        const Quantity half = rules_.rounding == ProRataRounding::nearest ? claimed * lot / 2 : 0;
        for (const std::size_t claim : largest_first) {
            give(claim, (shared * claims_[claim].qty + half) / (claimed * lot) * lot);
        }
        // What rounding has left goes a lot at a time: to those that were rounded down, or on PSX to each in turn.
        for (const std::size_t claim : largest_first) {
            if (half == 0 || shares[claim] * claimed < shared * claims_[claim].qty) give(claim, lot);
        }
        for (const std::size_t claim : largest_first) give(claim, spare);

        for (const std::size_t claim : waiting_) {
            grant(claim, shares[claim], {Cause::pro_rata_share, {claims_[claim].qty, shared, claimed}});
        }
        by_time(by_size(odd_lots), {Cause::odd_lot_last});
    }

    struct Participant {
        Wheel name;
        std::deque<std::size_t> claims;
    };

    [[nodiscard]] std::vector<Participant> participants() const {
        std::vector<Participant> all;
        for (const std::size_t claim : waiting_) {
            const bool is_own = claims_[claim].role == Role::dmm || claims_[claim].role == Role::floor_broker;
            const Wheel name = is_own ? index(claims_[claim].firm) + 1 : 0;
            const auto found = std::ranges::find(all, name, &Participant::name);
            (found != all.end() ? *found : all.emplace_back(Participant{name, {}})).claims.push_back(claim);
        }
        return all;
    }

    // NYSE 7.37: the wheel moves on after a full lot, and stays after an odd one.
    void parity(Wheel& wheel) {
        by_time(pull([](const Claim& each) { return each.set_price; }), {Cause::setter_first});
        std::vector<Participant> all = participants();
        std::vector<Quantity> shares(claims_.size());
        Positions order;
        auto turn = static_cast<std::size_t>(std::ranges::find(all, wheel, &Participant::name) - all.begin());
        for (Quantity spare = left_; spare > 0 && !all.empty();) {
            turn %= all.size();
            std::deque<std::size_t>& queue = all[turn].claims;
            Quantity given = 0;
            while (given < rules_.lot && spare > 0 && !queue.empty()) {
                const std::size_t claim = queue.front();
                const Quantity qty = std::min({rules_.lot - given, spare, claims_[claim].qty - shares[claim]});
                if (shares[claim] == 0) order.push_back(claim);
                shares[claim] += qty;
                given += qty;
                spare -= qty;
                if (shares[claim] == claims_[claim].qty) queue.pop_front();
            }
            if (queue.empty()) {
                all.erase(all.begin() + static_cast<std::ptrdiff_t>(turn));
            } else if (given == rules_.lot) {
                ++turn;
            }
            if (!all.empty()) wheel = all[turn % all.size()].name;
        }
        for (const std::size_t claim : order) grant(claim, shares[claim], {Cause::parity_turn});
    }

    std::span<const Claim> claims_;
    const AllocationRules& rules_;
    Quantity wanted_;
    Quantity left_;
    Positions waiting_;
    std::vector<Grant> grants_;
};

}  // namespace

std::vector<Grant> allocate(std::span<const Claim> claims, Quantity wanted, const AllocationRules& rules,
                            Wheel& wheel) {
    return Allocator(claims, wanted, rules).run(wheel);
}

}  // namespace venuesim
