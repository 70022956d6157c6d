#include "tests/simulation/simulation.hpp"

#include <fmt/ranges.h>

#include "engine/commands/venue_view.hpp"
#include "gateways/server/protocol_list.hpp"
#include "tests/simulation/faulty_disk.hpp"
#include "tests/simulation/process.hpp"

namespace venuesim::simulation {
namespace {

class Simulation {
public:
    Simulation(std::uint64_t seed, const std::string& folder, Tally& tally) : random_(seed), tally_(tally) {
        config_.venue = random_.pick({"nasdaq", "nasdaq", "bx", "psx", "nyse", "plain"});
        config_.symbols = {"XYZ", "ABC"};
        config_.session = "SIMULATION";
        config_.journal = folder;
        config_.sync = random_.chance(70);
        config_.speed = 0;
        config_.snapshot_every = random_.pick({2'000U, 50'000U, 64U << 20U});
        config_.keep_days = random_.pick({-1, 1});
        for (const Wire wire : {Wire::ouch5, Wire::ouch42, Wire::rash, Wire::itch})
            clients_.push_back(make_soup_client(wire, fmt::format("SOUP{}", clients_.size())));
        for (const char* user : {"FIXA", "FIXB"}) clients_.push_back(make_fix_client(user));
    }

    void run(std::int64_t crashes) {
        for (const std::int64_t goal = tally_.crashes + crashes; tally_.crashes < goal;) live_one_life();
        start();
        compare();
        tally_.days += process_->venue().date() - first_date_.value_or(0);
        process_.reset();
        for (const std::string& path : days_in(config_.journal)) verify(path);
        for (const auto& client : clients_) tally_.messages += client->messages_checked;
    }

private:
    void live_one_life() {
        const DiskFault fault =
            random_.pick({DiskFault::full, DiskFault::crash, config_.sync ? DiskFault::power_cut : DiskFault::crash});
        const std::int64_t operations = random_.between(1, random_.pick({8, 100, 200}));
        plan_fault(fault, operations, random_.next());
        try {
            start();
            for (std::int64_t steps = random_.between(100, 3'000); steps > 0; --steps) step();
            const bool stops_cleanly = random_.chance(50);
            if (stops_cleanly) process_->stop();
            ++(stops_cleanly ? tally_.clean_stops : tally_.crashes);
        } catch (const InputError&) {
            if (!fault_has_come()) throw;
            ++tally_.crashes;
        }
        // What had reached the network may still arrive.
        for (const auto& client : clients_) {
            if (process_ && process_->pipe_of(*client) != nullptr)
                process_->pipe_of(*client)->flush(random_.between(0, 2'000));
        }
        process_.reset();
        mend_disk();
    }

    void start() {
        process_ = std::make_unique<Process>(config_, [&](const std::string& line) {
            if (line.starts_with("trimmed a torn tail")) ++tally_.torn_tails;
            require(!line.starts_with("warning: frame"), line);
        });
        require(instant_of(process_->venue()) >= answered_at_, "the clock is before a command that was answered");
        if (!first_date_) first_date_ = process_->venue().date();
    }

    void step() {
        Client& client = *clients_[random_.between(0, std::ssize(clients_) - 1)];
        Pipe* pipe = process_->pipe_of(client);
        const std::int64_t choice = random_.between(1, 1'000);
        const std::size_t piece = random_.pick({7, 100, 100'000, 100'000});
        if (choice <= 120) return process_->match();
        if (choice <= 260) return static_cast<void>(process_->deliver());
        if (choice <= 300) return process_->control(command(), [this](Instant reached) { answered_at_ = reached; });
        if (choice <= 303) return compare();
        if (pipe == nullptr) return process_->connect(client, random_);
        if (choice <= 315 || pipe->is_done()) return process_->disconnect(client);
        if (choice <= 550) return client.act(random_);
        choice <= 775 ? pipe->to_venue(piece) : pipe->to_client(piece);
    }

    std::string command() {
        const Terms terms(random_);
        const auto price = [&](std::int64_t more) {
            return fmt::format("{}.{:02}", (terms.cents + more) / 100, (terms.cents + more) % 100);
        };
        const Nanos now = process_->venue().now();
        const std::int64_t choice = random_.between(1, 100);
        // The night is passed over, so that most of the time is spent with the market open.
        if (now < time_of_day(9, 0)) return random_.pick({"time 09:25:00", "time 15:45:00"});
        if (choice <= 2 || (now > time_of_day(16, 0) && choice <= 40))
            return random_.pick({"wait 9h", "wait 15h", "wait 24h"});
        if (choice <= 25) return random_.pick({"wait 1s", "wait 1m", "wait 5m"});
        if (choice <= 40) return fmt::format("quote ARCA 100@{} 100@{} symbol={}", price(-4), price(4), terms.symbol);
        if (choice <= 55)
            return random_.pick(
                {"halt", "resume", "resume", "reopen", "ssr on", "kill SOUP1", "reinstate SOUP1", "reinstate SOUP1"});
        if (choice <= 60)
            return random_.pick({"risk FIXA cancel-on-disconnect=yes", "risk SOUP0 max-shares=500", "disconnect SOUP2",
                                 "buy x 1 @ 1 firm=NEW tif=never"});
        const char* kind =
            random_.pick({"", "tif=gtc", "tif=gtc show=100", "peg=primary", "peg=midpoint", "tif=close", "show=100"});
        return fmt::format("{} h{} {} @ {} symbol={} firm=HOUSE {}", terms.is_buy ? "buy" : "sell", ++house_orders_,
                           terms.qty, price(0), terms.symbol, kind);
    }

    /// Once every client has heard everything, what it believes must be what the books hold.
    void compare() {
        process_->settle();
        for (const auto& client : clients_) {
            if (process_->pipe_of(*client) == nullptr) process_->connect(*client, random_);
        }
        process_->settle();
        const Venue& venue = process_->venue();
        for (const auto& client : clients_) {
            Shares held;
            if (client->wire == Wire::itch) {
                for (const DisplayChange& slice : displays_of(venue))
                    held[place_name(venue.name(slice.symbol), slice.side == Side::buy, slice.shown)] += slice.qty;
            }
            const auto is_its = [&](const Order& order) { return venue.name(order.firm) == client->user; };
            for (const Order* order : open_orders(venue, is_its))
                held[client->user] += order->open + order->state().away;
            const Shares believed = client->open_shares();
            require(held == believed,
                    fmt::format("{} believes {} is open, and the venue has {}", client->user, believed, held));
        }
        ++tally_.comparisons;
    }

    static void verify(const std::string& path) {
        Recovery recovery(all_protocols());
        read_journal(path, [&](std::string_view frame, std::uint64_t) { recovery.take_frame(frame); });
        if (recovery.differences.empty()) return;
        const Recovery::Difference& first = recovery.differences.front();
        throw Violation(fmt::format("{} has '{}' for '{}', and running it again gives '{}'", path, first.recorded,
                                    first.command, first.present));
    }

    Random random_;
    Tally& tally_;
    ServeConfig config_;
    std::vector<std::unique_ptr<Client>> clients_;
    std::unique_ptr<Process> process_;
    std::optional<Date> first_date_;
    Instant answered_at_ = 0;
    std::int64_t house_orders_ = 0;
};

}  // namespace

void simulate(std::uint64_t seed, std::int64_t crashes, const std::string& folder, Tally& tally) {
    Simulation(seed, folder, tally).run(crashes);
}

}  // namespace venuesim::simulation
