// OUCH and FIX over loopback to a real `venuesim serve` with its journal on, against a bare echo and a QuickFIX echo.
#include <algorithm>
#include <ctime>
#include <numeric>

#include <fmt/chrono.h>
#include <fmt/core.h>

#include "gateways/nasdaq/soup/packets.hpp"
#include "perf/benchmarks.hpp"
#include "perf/support/loopback.hpp"
#include "perf/support/quickfix_echo.hpp"
#include "perf/support/system.hpp"
#include "perf/support/timing.hpp"

namespace venuesim::perf {
namespace {

constexpr std::size_t round_trips = 5'000;
constexpr std::size_t ouch_burst = 500'000;
constexpr std::size_t fix_burst = 50'000;

/// Takes the whole messages off the front of `bytes`, and says how many of them answer an order.
using AnswerCounter = std::size_t (*)(std::string_view& bytes);

/// The same client drives every server. Its messages are encoded beforehand, so that it costs little.
class Client {
public:
    Client(int port, AnswerCounter count) : socket_(Socket::connect_to(port)), count_(count) {}

    void ask(std::string_view request) {
        check_call(socket_.send(request), "send");
        await(1);
    }

    /// In microseconds.
    double median_round_trip(const std::vector<std::string>& orders) {
        std::vector<double> times;
        times.reserve(orders.size());
        for (const std::string& order : orders) times.push_back(wall_time_of([&] { ask(order); }));
        return median(times) / 1e3;
    }

    /// Sends without waiting for the answers.
    double orders_a_second(const std::vector<std::string>& orders) {
        std::string burst;
        for (const std::string& order : orders) burst += order;
        const double time = wall_time_of([&] {
            const std::jthread writer([&] { socket_.send(burst); });
            await(orders.size());
        });
        return static_cast<double>(orders.size()) / time * 1e9;
    }

private:
    void await(std::size_t answers) {
        for (std::size_t heard = 0; heard < answers;) {
            const std::string_view bytes = socket_.receive();
            if (bytes.empty()) throw std::runtime_error("a server left an order unanswered");
            std::string_view rest = unread_ += bytes;
            heard += count_(rest);
            unread_.erase(0, unread_.size() - rest.size());
        }
    }

    Socket socket_;
    AnswerCounter count_;
    std::string unread_;
};

// OUCH 5.0

struct EnterOrder {
    wire::Text<2> type{"UO"};  ///< SoupBinTCP's Unsequenced Data, and OUCH's Enter Order.
    wire::U32 number;
    char side = 0;
    wire::U32 shares{100};
    wire::Text<8> symbol{"XYZ"};
    wire::U64 price{10 * dollar};
    wire::Text<5> flags{"0YANN"};  ///< A displayed day order.
    wire::Text<14> client_id;
    wire::U16 appendage_size;
};

template <class Layout>
std::string packet(const Layout& layout) {
    std::string bytes;
    wire::append_block(bytes, wire::bytes_of(layout));
    return bytes;
}

/// Every second order trades with the one before it.
std::vector<std::string> ouch_orders(std::size_t count) {
    std::vector<std::string> orders(count);
    for (std::size_t n = 0; n < count; ++n) {
        orders[n] = packet(EnterOrder{.number = n + 1, .side = n % 2 == 0 ? 'B' : 'S'});
    }
    return orders;
}

/// Counts Login Accepted, Order Accepted, and an order that has been echoed.
std::size_t count_ouch(std::string_view& bytes) {
    std::size_t answers = 0;
    while (const auto message = wire::take_block(bytes)) {
        if (message->starts_with("SJ")) throw std::runtime_error("the venue rejected an order");
        if (message->starts_with("SA") || message->starts_with("UO") || message->starts_with('A')) ++answers;
    }
    return answers;
}

/// A fresh venue, with a client logged in. `protocol` is the name of its port.
class LiveVenue {
public:
    LiveVenue(const std::string& protocol, AnswerCounter count, std::string_view login)
        : server_({built_program("venuesim"), "serve", "--" + protocol, "0", "--journal", folder_.path() / "journal",
                   "--log", folder_.path() / "log"}),
          client_(port_in(server_.read_line(), protocol), count) {
        client_.ask(login);
    }

    Client& client() { return client_; }

private:
    static int port_in(const std::string& ready, const std::string& protocol) {
        const std::string key = fmt::format("\"{}\":", protocol);
        return std::stoi(ready.substr(ready.find(key) + key.size()));
    }

    TemporaryFolder folder_;
    Child server_;
    Client client_;
};

LiveVenue ouch_venue() { return {"ouch5", count_ouch, packet(soup::LoginRequest{.user = "BENCH", .sequence = "0"})}; }

double echo_round_trip(const std::vector<std::string>& orders) {
    const LocalServer server([](Socket& socket) {
        for (auto bytes = socket.receive(); !bytes.empty(); bytes = socket.receive()) socket.send(bytes);
    });
    return Client(server.port(), count_ouch).median_round_trip(orders);
}

// FIX 4.2

/// The venue refuses a SendingTime that is two minutes old, so each turn needs its orders made anew.
std::string utc_time() { return fmt::format("{:%Y%m%d-%H:%M:%S}", fmt::gmtime(std::time(nullptr))); }

std::string fix_message(char type, std::size_t number, std::string_view fields) {
    const std::string body = fmt::format("35={}|34={}|49=BENCH|52={}|56=ECHO|{}", type, number, utc_time(), fields);
    std::string message = fmt::format("8=FIX.4.2|9={}|{}", body.size(), body);
    std::ranges::replace(message, '|', '\x01');
    return message + fmt::format("10={:03}\x01", std::accumulate(message.begin(), message.end(), 0) % 256);
}

std::vector<std::string> fix_orders(std::size_t count) {
    std::vector<std::string> orders(count);
    for (std::size_t n = 0; n < count; ++n) {
        orders[n] = fix_message('D', n + 2, fmt::format("11={}|21=1|38=100|40=2|44=10|54={}|55=XYZ|", n, n % 2 + 1));
    }
    return orders;
}

/// Counts Logon, and an order that has been echoed.
std::size_t count_fix(std::string_view& bytes) {
    constexpr std::string_view tag = "\00135=";
    std::size_t answers = 0;
    for (auto at = bytes.find(tag); at != std::string_view::npos && at + tag.size() < bytes.size();
         at = bytes.find(tag)) {
        bytes.remove_prefix(at + tag.size());
        if (bytes.front() == 'A' || bytes.front() == 'D') ++answers;
    }
    return answers;
}

/// Counts Logon, and the Execution Report that accepts an order. The fills come on top.
std::size_t count_fix_accepted(std::string_view& bytes) {
    constexpr std::string_view trailer = "\00110=";
    std::size_t answers = 0;
    for (auto end = bytes.find(trailer); end != std::string_view::npos; end = bytes.find(trailer)) {
        const auto has = [message = bytes.substr(0, end + 1)](std::string_view field) {
            return message.find(field) != std::string_view::npos;
        };
        if (has("\001150=0\001") || has("\00135=A\001")) {
            ++answers;
        } else if (!has("\001150=2\001")) {
            throw std::runtime_error("the venue sent something other than an acceptance or a fill");
        }
        bytes.remove_prefix(end + trailer.size());
    }
    return answers;
}

std::string fix_logon() { return fix_message('A', 1, "98=0|108=300|"); }

double venue_fix_throughput(const std::vector<std::string>& orders) {
    return LiveVenue("fix", count_fix_accepted, fix_logon()).client().orders_a_second(orders);
}

double quickfix_throughput(const std::vector<std::string>& orders) {
    const LocalServer server([](Socket& socket) { run_quickfix_echo(socket.descriptor()); });
    Client client(server.port(), count_fix);
    client.ask(fix_logon());
    return client.orders_a_second(orders);
}

constexpr int most_rounds = 7;

Reading measure_round_trip(int rounds) {
    const auto singles = ouch_orders(round_trips);
    const Comparison trip = compare(
        std::min(rounds, most_rounds), [&] { return ouch_venue().client().median_round_trip(singles); },
        [&] { return echo_round_trip(singles); });
    return {trip.ratio, {{"venue_us", trip.first}, {"echo_us", trip.second}}};
}

Reading measure_pipelined(int rounds) {
    const auto ouch = ouch_orders(ouch_burst);
    const auto fix = fix_orders(fix_burst);
    const Comparison rate = compare(
        std::min(rounds, most_rounds), [&] { return ouch_venue().client().orders_a_second(ouch); },
        [&] { return quickfix_throughput(fix); });
    return {rate.ratio, {{"venue_a_second", rate.first}, {"quickfix_a_second", rate.second}}};
}

Reading measure_fix_pipelined(int rounds) {
    const Comparison rate = compare(
        std::min(rounds, most_rounds), [] { return venue_fix_throughput(fix_orders(fix_burst)); },
        [] { return quickfix_throughput(fix_orders(fix_burst)); });
    return {rate.ratio, {{"venue_a_second", rate.first}, {"quickfix_a_second", rate.second}}};
}

}  // namespace

Figures gateway_figures() {
    return {{"gateway/ouch-round-trip", "<= 2x", measure_round_trip},
            {"gateway/ouch-pipelined", ">= 20x", measure_pipelined},
            {"gateway/fix-pipelined", ">= 1x", measure_fix_pipelined}};
}

}  // namespace venuesim::perf
