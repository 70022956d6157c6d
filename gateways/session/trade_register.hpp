// The day's latest trades, with what their owners must be told if one is broken or corrected.
#pragma once

#include <array>
#include <functional>

#include "gateways/session/account.hpp"
#include "gateways/session/ring.hpp"

namespace venuesim {

struct RegisteredTrade {
    std::uint64_t match = 0;
    std::uint64_t first_match = 0;  ///< Its number before any correction.
    Event fill;
    Quantity qty = 0;  ///< 0 once it is broken.
    Price price = 0;
    /// The taker and the maker, as the trade left them. An order that is no one's has id 0.
    std::array<Ticket, 2> orders{Ticket(0), Ticket(0)};
};

class TradeRegister {
public:
    /// Of the clients' trades, and again of all others.
    static constexpr std::size_t most_kept = 10'000;

    /// Either order may be null. Neither has been told of the trade yet.
    void add(const Event& fill, std::uint64_t match, const Ticket* taker, const Ticket* maker);

    /// Throws InputError unless the trade is known, and stands.
    RegisteredTrade& standing(std::uint64_t match);
    /// For an order that has ended, and that is in one of the trades: as its last trade left it.
    Ticket& last_state_of(OrderId id);

    void clear();
    void archive(Archive& archive, const Venue& venue, const std::function<Account&(AccountId)>& account);

private:
    void for_each(const std::function<void(RegisteredTrade&)>& action);

    std::array<Ring<RegisteredTrade, most_kept>, 2> trades_;  ///< The clients' come second.
};

}  // namespace venuesim
