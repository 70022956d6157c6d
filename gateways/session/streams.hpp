// What the gateway thread keeps for each account between its connections.
#pragma once

#include <deque>
#include <map>
#include <memory>

#include "gateways/session/entries.hpp"
#include "gateways/session/message_log.hpp"
#include "gateways/session/protocols.hpp"

namespace venuesim {

class ClientSession;

struct Stream {
    Stream(AccountSpec account, Spill& spill) : spec(std::move(account)), replies(spill), fix_sent(spill) {}

    AccountSpec spec;
    MessageLog replies;
    std::vector<ClientSession*> readers;
    int next_inbound = 1;  ///< For a protocol whose clients number their messages, as in FIX and BOE.

    // A FIX session numbers its replies among its own messages, so it keeps those too.
    MessageLog fix_sent;
    std::uint64_t fix_next_reply = 1;
};

class Streams {
public:
    static constexpr std::size_t most_accounts = 10'000;

    explicit Streams(std::string spill_folder);

    /// Throws InputError for an account that was never opened.
    Stream& operator[](AccountId id);
    [[nodiscard]] std::optional<AccountId> find(const AccountSpec& spec) const;
    AccountId add(AccountSpec spec);
    [[nodiscard]] std::size_t accounts() const { return today_->accounts.size(); }
    /// Gives every account empty streams. The old ones last until the next call, for those who are still reading them.
    void start_day();
    void reset_fix(Stream& stream);

    /// Takes what concerns it from an entry of the journal.
    void restore(const Entry& entry, const ProtocolList& protocols);

private:
    struct Day {
        Spill spill;
        std::deque<Stream> feeds{};
        std::deque<Stream> accounts{};  ///< Account n is at n - 1.
    };

    std::string spill_folder_;
    std::unique_ptr<Day> today_;
    std::unique_ptr<Day> yesterday_;
    std::map<std::string, AccountId> by_port_;
};

}  // namespace venuesim
