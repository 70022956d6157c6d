// The targets for what clients send.
#include <fmt/core.h>

#include "gateways/cboe/boe/codec.hpp"
#include "gateways/cboe/boe/protocol.hpp"
#include "gateways/server/command_batch.hpp"
#include "gateways/server/protocol_list.hpp"
#include "orders/base/words.hpp"
#include "orders/venues/builtin.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/simulation/process.hpp"

namespace venuesim::fuzz {
namespace {

struct Accounts {
    Accounts() { venue.start_day(); }

    OrderEntry venue{all_protocols(), builtin_rulebook("nasdaq"), true, true};
};

struct LiveVenue {
    explicit LiveVenue(std::string venue = {}) : config{.venue = std::move(venue), .session = "FUZZ", .speed = 0} {}

    ServeConfig config;
    simulation::Process process{config, notify_nobody};
    std::int64_t users = 0;
};

struct OptionsVenue : LiveVenue {
    OptionsVenue() : LiveVenue("cboe") {
        process.call([](Desk& desk) -> std::function<void()> {
            http::CommandBatch setup("firm MM role=market-maker\nchain XYZ expiry=2026-12-18 strikes=140..150 step=5");
            while (!setup.take_turn(desk)) {
            }
            return [] {};
        });
        process.settle();
    }
};

/// It sends its bytes, and believes nothing.
class Babbler final : public simulation::Client {
public:
    Babbler(Wire protocol, std::string bytes) : Client(protocol, {}), bytes_(std::move(bytes)) {}

    void log_in(const std::string&, Random&) override { output = bytes_; }
    void act(Random&) override {}
    void read() override { input.clear(); }
    [[nodiscard]] simulation::Shares open_shares() const override { return {}; }

private:
    std::string bytes_;
};

/// Nothing that a connection sends may stop a live venue, so even an InputError is a finding.
void babble(LiveVenue& venue, Wire wire, std::string bytes) noexcept {  // NOLINT(bugprone-exception-escape)
    Babbler client(wire, std::move(bytes));
    Random unused(0);
    venue.process.connect(client, unused);
    venue.process.settle();
    if (venue.process.pipe_of(client) != nullptr) venue.process.disconnect(client);
    venue.process.settle();
}

}  // namespace

/// Each input has an account of its own, since an account ignores the ids that it has seen.
void order_entry(Wire wire, std::string_view bytes) {
    OrderEntry& venue = reused<Accounts>(200).venue;
    const auto account = static_cast<AccountId>(venue.accounts().size() + 1);
    venue.open_account({wire, std::to_string(account), "FIRM"});
    venue.connect(account, account % 2 == 0);
    venue.receive(account, bytes);
    venue.disconnect(account);
}

void soup_connection(std::string_view bytes) { babble(reused<LiveVenue>(200), Wire::ouch5, std::string(bytes)); }

/// Unless it starts with a login of its own, an input gets a new session of a market maker.
void boe_connection(std::string_view bytes) {
    auto& venue = reused<OptionsVenue>(200);
    std::string sent;
    if (bytes.size() < boe::header_size || boe::kind_in(bytes) != boe::Kind::login_request) {
        boe::ItemValues login;
        login.set(boe::Item::username, "MM").set(boe::Item::session_sub_id, std::to_string(++venue.users));
        sent = boe::encode(boe::Kind::login_request, login, {}, {}, {"\0", 1});
    }
    boe::describe(true, bytes);
    babble(venue, Wire::boe, sent.append(bytes));
}

/// Lengths, numbers and checksums would stop nearly every mutation. So a line is a message's type and its fields, which
/// get a sound frame, unless it starts with `8=`.
void fix_connection(std::string_view bytes) {
    auto& venue = reused<LiveVenue>(200);
    const std::string user = fmt::format("U{}", ++venue.users);
    std::string sent;
    std::int64_t number = 0;
    for (const std::string_view line : split(bytes, '\n')) {
        sent += line.starts_with("8=") ? std::string(line)
                                       : simulation::fix_message(user, line.at(0), ++number, line.substr(1));
    }
    babble(venue, Wire::fix, std::move(sent));
}

void http_commands(std::string_view bytes) {
    http::CommandBatch batch(bytes);
    simulation::Process& process = reused<LiveVenue>(50).process;
    for (bool is_done = false; !is_done; process.settle()) {
        process.call([&](Desk& desk) -> std::function<void()> {
            try {
                is_done = batch.take_turn(desk).has_value();
            } catch (const InputError&) {
                is_done = true;
            }
            return [] {};
        });
    }
}

}  // namespace venuesim::fuzz
