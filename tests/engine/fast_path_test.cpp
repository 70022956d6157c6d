
#include <algorithm>
#include <map>

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "engine/commands/inspection.hpp"
#include "engine/state/core.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/venues/builtin.hpp"
#include "scenarios/src/generators/background_flow.hpp"
#include "scenarios/src/generators/dense_flow.hpp"

namespace venuesim {
namespace {

/// Two venues, of which one takes no fast path.
class Rivals {
public:
    explicit Rivals(std::string_view venue)
        : quick(InterpreterOptions{std::string(venue)}), full_(InterpreterOptions{std::string(venue)}) {}

    void run(const Statement& statement) {
        turn_off_fast_paths(full_.venue());
        quick.execute(statement);
        full_.execute(statement);
        if (!std::ranges::equal(quick.events(), full_.events())) {
            FAIL(quick.venue().core().rules.name << ": " << to_string(statement));
        }
        events += quick.events().size();
        moves += std::ranges::count(quick.events(), EventKind::repriced, &Event::kind);
        for (const Event& event : quick.events()) {
            ++reasons[event.reason];
            if (event.kind == EventKind::trade) ++trades_by_rule[quick.venue().explain(event)->name];
        }
    }

    /// Runs `setup`, and then made-up flow at its own pace.
    void run_flow(std::string_view setup) {
        for (const std::string_view line : split(setup, ';')) run(parse_statement(line));
        ScriptedFlow flow(2, quick, {"XYZ"});
        for (int step = 0; step < 1'000; ++step) {
            run(parse_statement("time " + format_time(flow.time())));
            run(flow.next());
        }
    }

    Interpreter quick;
    std::size_t events = 0;
    std::ptrdiff_t moves = 0;
    std::map<Reason, int> reasons;
    std::map<std::string, int> trades_by_rule;

private:
    Interpreter full_;
};

/// Unlike dense flow it lets pegs pile up, so that each quote moves many, some into their limits, bands and each other.
class PegCrowd {
public:
    explicit PegCrowd(std::uint64_t seed) : random_(seed) {}

    std::string next() {
        const std::int64_t roll = random_.between(1, 100);
        if (roll <= 25) return quote();
        if (roll <= 27) return bands();
        if (roll <= 33) return fmt::format("cancel o{}", random_.between(0, orders_));
        if (roll <= 37) return fmt::format("replace o{} 50", random_.between(0, orders_));
        const Side side = random_.chance(50) ? Side::buy : Side::sell;
        std::string order = fmt::format("{} o{} {}", word(side), ++orders_, random_.chance(70) ? 100 : 60);
        if (roll > 55) return order + peg(side);
        order += " @ " + price(side, -3, 1);
        return random_.chance(30) ? order + " tif=ioc" : order;
    }

private:
    std::string quote() {
        middle_ += random_.between(-2, 2) * cent;
        const std::string bid = price(Side::buy, -3, random_.chance(10) ? 1 : -1);
        return fmt::format("quote ARCA 100@{} 100@{}", bid, price(Side::sell, -3, -1));
    }

    /// They are off the tick, which leaves room for a midpoint between a band and the last price inside it.
    std::string bands() {
        const Price reach = random_.between(1, 8) * cent + 70;
        return fmt::format("bands {} {}", format_price(middle_ - reach), format_price(middle_ + reach));
    }

    std::string peg(Side side) {
        std::string terms = random_.chance(40) ? " @ " + price(side, -2, 8) : "";
        if (random_.chance(20)) return terms + " peg=midpoint";
        terms += random_.chance(70) ? " peg=primary" : " peg=market";
        return random_.chance(30) ? terms : terms + " offset=" + format_price(random_.between(-8, 1) * cent);
    }

    std::string price(Side side, std::int64_t least, std::int64_t most) {
        return format_price(improved(side, middle_, random_.between(least, most) * cent));
    }

    Random random_;
    Price middle_ = 4 * dollar;
    std::int64_t orders_ = 0;
};

}  // namespace

TEST_CASE("the fast path gives the same events as the full pipeline") {
    for (const std::string_view venue : rulebook_names()) {
        for (std::uint64_t seed = 1; seed <= 8; ++seed) {
            Rivals dense(venue);
            const std::string text = dense_scenario(seed, venue, 400);
            for (const std::string_view line : split(text, '\n')) {
                if (!line.starts_with("scenario")) dense.run(parse_statement(line));
            }
        }
        for (const char* setup :
             {"book", "risk MARKET max-shares=250 fat-finger-dollars=0.01", "time 08:00", "port MARKET via=ouch"}) {
            Rivals plain(venue);
            plain.run(parse_statement(setup));
            ScriptedFlow flow(1, plain.quick, {"XYZ"});
            for (int step = 0; step < 1'500; ++step) plain.run(flow.next());
            CHECK(plain.events > 1'000);
        }
    }
}

TEST_CASE("the fast path refuses and cancels what the full pipeline does") {
    const std::vector<std::pair<const char*, std::vector<Reason>>> cases{
        {"port MARKET stp=cancel-newest", {Reason::self_trade}},
        {"port MARKET stp=cancel-oldest", {Reason::self_trade}},
        {"port MARKET stp=cancel-both", {Reason::self_trade}},
        {"port MARKET stp=decrement", {Reason::self_trade}},
        {"port MARKET stp=cancel-oldest mpid=ABCD stp-group=1", {Reason::self_trade}},
        {"risk MARKET port-rate=10 symbol-rate=8", {Reason::port_rate, Reason::symbol_rate}},
        {"risk MARKET duplicate-window=5s", {Reason::duplicate_order}},
        {"symbol XYZ allocation=pro-rata;port MARKET stp=decrement;risk MARKET port-rate=12 duplicate-window=2s",
         {Reason::self_trade, Reason::port_rate, Reason::duplicate_order}},
    };
    for (const std::string venue : {"plain", "nasdaq", "nyse", "cboe"}) {
        for (const auto& [setup, reasons] : cases) {
            INFO(venue, ": ", std::string(setup));
            Rivals rivals(venue);
            rivals.run_flow(setup);
            for (const Reason reason : reasons) CHECK(rivals.reasons[reason] >= 5);
        }
    }
}

TEST_CASE("the fast path shares out a fill as the full pipeline does") {
    for (const std::string venue : {"plain", "psx", "nyse", "cboe"}) {
        for (const std::string method : {"pro-rata", "parity"}) {
            INFO(venue, ": ", method);
            Rivals rivals(venue);
            rivals.run_flow("symbol XYZ allocation=" + method);
            CHECK(rivals.trades_by_rule[method] >= 10);
        }
    }
}

TEST_CASE("a crowd of pegs moves alike by the fast path and by the full pipeline") {
    std::uint64_t seed = 0;
    for (const char* setup :
         {"venue nasdaq", "venue bx", "venue psx max-peg-updates=15 max-updates=20",
          "venue nyse trading-collar=no market-peg=yes barred-by-role=off pegs-need-clear-market=no"}) {
        Rivals rivals("");
        rivals.run(parse_statement(setup));
        PegCrowd crowd(++seed);
        for (int step = 0; step < 1'000; ++step) rivals.run(parse_statement(crowd.next()));
        CHECK(rivals.moves > 500);
    }
}

TEST_CASE("the fast path gives the same events in a series whose strike or underlying is within reach") {
    for (const std::string series : {"F261218P00001100", "F261218C00001000"}) {
        Rivals rivals("cboe");
        rivals.run(parse_statement("symbol " + series));
        Random random(1);
        for (int step = 0; step < 1'500; ++step) {
            const std::string price = format_price(random.between(90, 125) * cent);
            const std::int64_t roll = random.between(1, 100);
            std::string line = fmt::format("{} o{} {} @ {}{}", random.chance(50) ? "buy" : "sell", step,
                                           random.between(1, 9), price, random.chance(20) ? " tif=ioc" : "");
            if (roll <= 20) line = fmt::format("replace o{} @ {}", step - random.between(0, std::min(step, 9)), price);
            if (roll > 90) line = fmt::format("sale {} symbol=F", price);
            if (roll > 96) line = "wait 400ms";
            rivals.run(parse_statement(line));
        }
        CHECK(rivals.reasons[Reason::lop] > 50);
        CHECK(rivals.trades_by_rule["pro-rata"] + rivals.trades_by_rule["ranking"] > 100);
    }
}

}  // namespace venuesim
