// What each connection has sent and been sent, and what has gone wrong with it. The gateway thread keeps this.
#pragma once

#include <array>
#include <deque>
#include <functional>
#include <list>

#include "gateways/session/account_spec.hpp"

namespace venuesim {

/// Nanoseconds since 1970, by the machine's clock.
Nanos utc_now();

struct TracedMessage {
    Nanos at = 0;
    bool is_from_client = false;
    std::string_view bytes;
};

class ConnectionRecord {
public:
    /// It has between this many bytes of the latest messages, and twice as many.
    static constexpr std::size_t bytes_kept = 32U << 10U;
    static constexpr std::size_t problems_kept = 20;

    struct Problem {
        Nanos at = 0;
        std::string text;
    };

    void trace(bool are_from_client, std::string_view blocks);
    void for_each_message(const std::function<void(const TracedMessage&)>& action) const;
    [[nodiscard]] std::size_t traced_bytes() const { return traced_[0].capacity() + traced_[1].capacity(); }
    void forget_messages();
    void add_problem(std::string_view text);

    Wire wire = Wire::itch;
    std::string peer;
    std::string user;
    std::optional<AccountId> account;  ///< Once it has logged in.
    bool is_connected = false;         ///< It has logged in, and is still there.
    std::deque<Problem> problems;

private:
    std::array<std::string, 2> traced_;  ///< When one is full, the other is emptied and takes over.
    std::size_t newer_ = 0;
};

class Traffic {
public:
    /// Of connections that have closed, and of the bytes of their messages.
    static constexpr std::size_t most_ended = 1'000;
    static constexpr std::size_t most_ended_bytes = 16U << 20U;

    using Place = std::list<ConnectionRecord>::iterator;

    Place open(Wire wire, std::string peer);
    void close(Place record);
    /// The latest connection of an account; null if none is kept.
    ConnectionRecord* latest_of(AccountId account);

    /// In the order of their opening.
    [[nodiscard]] const std::list<ConnectionRecord>& records() const { return records_; }

private:
    std::list<ConnectionRecord> records_;
    std::deque<Place> ended_;
    std::size_t ended_bytes_ = 0;
};

}  // namespace venuesim
