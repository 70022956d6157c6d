// A simulated client. It knows only the bytes that it has been sent, and checks each against all that came before.
#pragma once

#include <map>
#include <memory>
#include <stdexcept>
#include <string>

#include "gateways/session/account_spec.hpp"
#include "orders/base/random.hpp"

namespace venuesim::simulation {

struct Violation : std::logic_error {
    using std::logic_error::logic_error;
};

inline void require(bool holds, const std::string& otherwise) {
    if (!holds) throw Violation(otherwise);
}

/// Shares by what they are of: for a trader, its firm; for a subscriber, a side and price of a symbol.
using Shares = std::map<std::string, Quantity>;

class Client {
public:
    Client(Wire protocol, std::string name) : wire(protocol), user(std::move(name)) {}
    virtual ~Client() = default;

    /// On a new connection. A session other than the last one is a new day.
    virtual void log_in(const std::string& session, Random& random) = 0;
    /// Enters, replaces or cancels an order.
    virtual void act(Random& random) = 0;
    /// Takes the whole messages from the front of `input`. Throws Violation.
    virtual void read() = 0;
    /// What it believes to be open.
    [[nodiscard]] virtual Shares open_shares() const = 0;

    const Wire wire;
    const std::string user;
    std::string input;
    std::string output;
    std::uint64_t messages_checked = 0;
};

/// What every trader's orders are made of. The prices are close together, so that many trade.
struct Terms {
    explicit Terms(Random& random)
        : is_buy(random.chance(50)),
          is_immediate(random.chance(15)),
          qty(random.pick({1, 50, 100, 100, 300, 700})),
          cents(random.between(996, 1'004)),
          symbol(random.pick({"XYZ", "XYZ", "ABC"})) {}

    bool is_buy;
    bool is_immediate;
    Quantity qty;
    std::int64_t cents;
    std::string_view symbol;
};

/// For OUCH 5.0, OUCH 4.2, RASH and ITCH.
std::unique_ptr<Client> make_soup_client(Wire wire, std::string user);
std::unique_ptr<Client> make_fix_client(std::string user);

/// A whole FIX 4.4 message to the venue, sent now. The fields of `body` end in `|`.
std::string fix_message(const std::string& user, char type, std::int64_t number, std::string_view body);

/// The key of a subscriber's shares.
std::string place_name(std::string_view symbol, bool is_buy, Price price);

}  // namespace venuesim::simulation
