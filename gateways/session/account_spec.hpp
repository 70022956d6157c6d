// Who is logged in, and who may be.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "venuesim/venuesim.hpp"

namespace venuesim {

/// An account's place in the order of first logins. Each feed is a stream like theirs.
using AccountId = std::uint32_t;
/// The feeds' numbers count down from 0, round the wrap.
constexpr AccountId stream_of_feed(std::size_t place) { return 0U - static_cast<AccountId>(place); }
constexpr std::size_t place_of_feed(AccountId stream) { return 0U - stream; }
/// That of the feed which every venue has.
inline constexpr AccountId feed_stream = stream_of_feed(0);

enum class Wire : std::uint8_t { itch, ouch5, ouch42, rash, fix, boe, pitch };
enum class Dialect : std::uint8_t { standard, nasdaq, flite, nyse, cboe };

constexpr bool is_over_soup(Wire wire) { return wire != Wire::fix && wire != Wire::boe && wire != Wire::pitch; }

/// By their places.
inline constexpr std::array feed_wires{Wire::itch, Wire::pitch};
constexpr bool is_feed(AccountId stream) { return place_of_feed(stream) < feed_wires.size(); }

std::span<const std::string_view> words_of(Wire);
std::span<const std::string_view> words_of(Dialect);

/// One user on one protocol: its own ids, sequence numbers and orders.
struct AccountSpec {
    Wire wire = Wire::itch;
    std::string user;
    std::string firm;
    std::string fix_version;  ///< BeginString.
    std::string fix_target;   ///< What the client calls the venue.
    Dialect dialect = Dialect::standard;
    bool drop_copy = false;
    bool cancel_on_disconnect = false;
    bool is_configured = false;               ///< The configuration lists it, so the venue is not open to all.
    std::vector<std::string> mpids{};         ///< If there are any, its orders may have no other.
    std::vector<std::string> barred_mpids{};  ///< Those that are listed for other firms, and not for its own.
    std::string sub_id{};                     ///< BOE's SessionSubID, which tells a user's sessions apart.

    /// For an order that names none: the first of `mpids`, or else the start of the firm's name.
    [[nodiscard]] std::string_view default_mpid() const;
    /// Why an order may not name this MPID; empty if it may, or names none.
    [[nodiscard]] std::string objection_to_mpid(std::string_view mpid) const;
    /// Gives an order that asks for self-trade prevention its MPID, or the default if `mpid` is empty.
    void scope_self_trade(Attributes& with, std::string_view mpid) const;

    /// Tells accounts apart, and names the account's port in scenario commands: "ALICE/ouch5".
    [[nodiscard]] std::string port_name() const;
};

/// As the journal keeps it.
std::string serialise(const AccountSpec& spec);
AccountSpec parse_account_spec(std::string_view text);

/// An entry in the configuration.
struct Credentials {
    std::string user;
    std::string password;
    std::string firm;
    std::vector<Wire> wires;  ///< Empty for all.
    std::optional<Dialect> dialect;
    bool drop_copy = false;
    bool cancel_on_disconnect = false;
    std::vector<std::string> mpids{};
};

struct LoginResult {
    std::optional<AccountSpec> spec;  ///< Nothing if the login is refused.
    std::string_view refusal;         ///< Why, for the operator. The client is not told.
};

struct AccessPolicy {
    std::vector<Credentials> accounts;  ///< With none, any login is accepted.
    Dialect dialect = Dialect::standard;

    /// Completes what a login says about itself, or refuses it.
    [[nodiscard]] LoginResult admit(AccountSpec login, std::string_view password) const;
};

/// Takes the same time wherever the two differ.
bool same_secret(std::string_view a, std::string_view b);

/// Four capital letters.
bool is_valid_mpid(std::string_view mpid);

/// Up to 24 printable ASCII characters.
bool is_valid_user(std::string_view user);

}  // namespace venuesim
