// Replies that the `delay` drill keeps from their streams for a while.
#pragma once

#include <deque>
#include <functional>
#include <map>

#include "gateways/net/network.hpp"
#include "gateways/session/account_spec.hpp"

namespace venuesim {

class HeldReplies {
public:
    /// With this much held for an account, its connection is not read.
    static constexpr std::size_t most_bytes = 16U << 20U;

    using Release = std::function<void(AccountId, std::string_view blocks)>;

    /// `name` is a user or a port, in lower case. What is held already then waits for the new length.
    void set_delay(const std::string& name, Nanos length);
    /// Returns false for replies that need not wait.
    bool hold(AccountId account, const AccountSpec& spec, std::string_view blocks);
    [[nodiscard]] bool is_full(AccountId account) const;
    /// How many messages are held for the account.
    [[nodiscard]] std::uint64_t count(AccountId account) const;

    /// Lets go of the replies that are due by then, and says when the next are.
    std::optional<net::Clock::time_point> release(net::Clock::time_point now, const Release& take);

private:
    struct Queue {
        AccountSpec spec;
        std::deque<std::pair<net::Clock::time_point, std::string>> replies;  ///< With when they came.
        std::size_t bytes = 0;
    };

    [[nodiscard]] std::chrono::nanoseconds delay_of(const AccountSpec& spec) const;

    std::map<std::string, Nanos> delays_;
    std::map<AccountId, Queue> queues_;
};

}  // namespace venuesim
