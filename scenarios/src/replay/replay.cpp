#include "scenarios/src/replay/replay.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "engine/recorded/record_player.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "text/encoding.hpp"

namespace venuesim {
namespace {

using Kind = Record::Kind;

constexpr std::uint64_t progress_interval = 1U << 18U;

/// These say what is replayed into, and so come before everything else.
bool is_venue_line(const TimedStatement& timed) {
    return same_word(timed.statement.verb.text, "venue") || same_word(timed.statement.verb.text, "date");
}

/// These travel to the venue. The rest set the scene, and take no time.
bool is_message(const Statement& statement) {
    return find_word(statement.verb.text, split("buy sell short short-exempt cancel replace bulk trade-now", ' '))
        .has_value();
}

void execute(Interpreter& interpreter, const Statement& statement, std::string_view file, std::size_t line) {
    try {
        interpreter.execute(statement);
    } catch (const StatementError& error) {
        throw PlacedError(file, line, error.column, error.what());
    }
}

Interpreter make_interpreter(const ReplayOptions& options) {
    const OwnOrders* orders = options.orders;
    if (orders == nullptr) return Interpreter(InterpreterOptions{options.venue, {}});
    Interpreter interpreter(InterpreterOptions{options.venue, std::filesystem::path(orders->file).parent_path()});
    for (const TimedStatement& timed : orders->statements) {
        if (is_venue_line(timed)) execute(interpreter, timed.statement, orders->file, timed.line);
    }
    return interpreter;
}

/// A mistake in the last order should not wait for the end of a long day to be found.
void rehearse(const ReplayOptions& options) {
    Interpreter interpreter = make_interpreter(options);
    for (const TimedStatement& timed : options.orders->statements) {
        if (!is_venue_line(timed)) execute(interpreter, timed.statement, options.orders->file, timed.line);
    }
}

/// For a recording that does not name its symbol.
std::string first_symbol_of(const OwnOrders& orders) {
    for (const TimedStatement& timed : orders.statements) {
        const Statement& statement = timed.statement;
        if (same_word(statement.verb.text, "symbol") && !statement.words.empty()) return statement.words.front().text;
        for (const auto& [name, value] : statement.pairs) {
            if (same_word(name.text, "symbol")) return value.text;
        }
    }
    return {};
}

class Replayer final : public ReplayState {
public:
    Replayer(MarketDay& day, const ReplayOptions& options, ReplayReport& report)
        : day_(day), options_(options), report_(report), interpreter_(make_interpreter(options)) {
        std::string symbol = decode(day.first_symbol(), Encoding::bytes);
        if (symbol.empty() && has_company_) symbol = first_symbol_of(*options.orders);
        if (!symbol.empty()) interpreter_.execute({{"symbol"}, {{symbol}}, {}});
        usual_symbol_ = interpreter_.current_symbol();
        if (has_company_) schedule_orders();
    }

    void run() {
        if (options_.from == 0) report_.messages += day_.preamble();
        const Record* record = day_.next();
        for (std::uint64_t count = 1; record != nullptr && record->time < options_.to; record = day_.next(), ++count) {
            if (record->coming.id != 0) player_.expect(record->coming);
            if (has_company_ && record->kind != Kind::other) advance_to(record->time);
            play(*record);
            if (count % progress_interval == 0 && options_.on_progress) {
                options_.on_progress(count, day_.percent_read());
            }
        }
        if (has_company_) finish_orders(record == nullptr);
        report_.resting += open_order_count(venue_);
        std::ranges::copy(day_.warnings(), std::back_inserter(report_.warnings));
    }

    [[nodiscard]] const Interpreter& interpreter() const override { return interpreter_; }

    void send(Statement statement) override {
        const Nanos arrival = venue_.now() + (is_message(statement) ? options_.latency : 0);
        pending_.emplace(arrival, TimedStatement{.statement = std::move(statement)});
    }

private:
    struct Locate {
        std::string name;
        std::optional<SymbolId> symbol;
    };

    void schedule_orders() {
        player_.start_at_midnight();
        keeper_.emplace(interpreter_, report_.own ? *report_.own : report_.own.emplace());
        const Nanos start = std::max(options_.from, day_.first_time());
        for (const TimedStatement& timed : options_.orders->statements) {
            const Nanos sent = timed.time.value_or(start) + timed.delay;
            if (is_message(timed.statement)) {
                if (sent >= options_.from) pending_.emplace(sent + options_.latency, timed);
            } else if (!is_venue_line(timed)) {
                pending_.emplace(timed.time || timed.delay > 0 ? sent : -1, timed);
            }
        }
    }

    /// What the record has at the same instant goes first.
    void advance_to(Nanos time) {
        while (!pending_.empty() && pending_.begin()->first < time) {
            set_clock(pending_.begin()->first);
            const TimedStatement timed = std::move(pending_.extract(pending_.begin()).mapped());
            if (keeper_) keeper_->expect(timed.statement, timed.line);
            const Date date = venue_.date();
            execute(interpreter_, timed.statement, options_.orders->file, timed.line);
            if (venue_.date() != date)
                throw PlacedError(options_.orders->file, timed.line, 0, "a replay stays within its day");
            const Events events = interpreter_.events();
            publish({nullptr, &timed.statement, timed.line,
                     events.empty() ? interpreter_.current_symbol() : events.front().symbol, events});
        }
        if (time < 24 * hour) set_clock(time);
    }

    void set_clock(Nanos time) {
        if (time <= venue_.now()) return;
        if (const Events events = venue_.submit(SetClock{time}); !events.empty()) {
            publish({.symbol = events.front().symbol, .events = events});
        }
    }

    void publish(const ReplayStep& step) {
        if (keeper_) keeper_->hear(step.events);
        if (options_.on_step && venue_.now() >= options_.from) options_.on_step(step, *this);
    }

    void finish_orders(bool recording_is_over) {
        if (recording_is_over && !pending_.empty() && pending_.rbegin()->first > venue_.now() + second &&
            pending_.begin()->first < options_.to) {
            report_.warnings.push_back(
                fmt::format("the recording ends at {}; later orders met its last book", format_time(venue_.now())));
        }
        advance_to(options_.to);
        if (keeper_) keeper_->finish();
        std::set<std::string> unheard;
        const auto is_unheard = [&](const Order& order) {
            return !is_recorded(order.id) && (index(order.symbol) >= heard_.size() || !heard_[index(order.symbol)]);
        };
        for (const Order* order : open_orders(venue_, is_unheard)) unheard.insert(venue_.name(order->symbol));
        for (const std::string& symbol : unheard) report_.warnings.push_back("the recording has nothing in " + symbol);
    }

    SymbolId symbol_of(const Record& record) {
        if (record.names_open_order()) return {};
        Locate& entry = locates_[record.locate];
        if (!entry.symbol || entry.name != record.symbol) {
            entry = {std::string(record.symbol),
                     record.symbol.empty() ? usual_symbol_ : venue_.symbol(decode(record.symbol, Encoding::bytes))};
            heard_.resize(symbol_count(venue_));
            heard_[index(*entry.symbol)] = true;
            player_.locate(record.locate, *entry.symbol);
        }
        return *entry.symbol;
    }

    void play(const Record& record) {
        const bool counts = record.is_message && record.time >= options_.from;
        if (counts) ++(record.market.empty() ? report_.messages : report_.quotes);
        if (record.kind == Kind::other) return;
        SymbolId symbol{};
        try {
            symbol = symbol_of(record);
            if (record.kind == Kind::quote) {
                venue_.submit(Quote{symbol, venue_.market(record.market), record.bid, record.ask});
            } else {
                const Replayed result = player_.play(record, symbol);
                if (counts && record.names_open_order()) score(record, result);
                if (!result.is_known) return;
                symbol = result.symbol;
            }
        } catch (const InputError& fault) {
            throw PlacedError(day_.file(), day_.position(), 0, fault.what());
        }
        if (!has_company_ && !options_.on_step) return;
        if (!has_company_) player_.show_time(record.time);
        publish({&record, nullptr, day_.position(), symbol, player_.events()});
    }

    void score(const Record& record, const Replayed& result) {
        if (!result.is_known) ++report_.unknown_orders;
        if (record.kind != Kind::execute && record.kind != Kind::execute_in_cross) return;
        ++(result.is_scored ? report_.executions : report_.unscored);
        if (!result.is_scored) return;
        if (result.chosen == 0) {
            ++report_.agreed;
        } else if (report_.disagreements.size() < ReplayReport::most_listed) {
            const OrderId chosen = result.chosen & ~recorded_id(0);
            report_.disagreements.push_back({day_.file(), day_.position(), record.time, venue_.name(result.symbol),
                                             result.side, record.qty, record.id, result.price,
                                             chosen < first_seed_id ? chosen : 0, result.chosen_price});
        }
    }

    MarketDay& day_;
    const ReplayOptions& options_;
    ReplayReport& report_;
    bool has_company_ = options_.orders != nullptr;
    Interpreter interpreter_;
    Venue& venue_ = interpreter_.venue();
    RecordPlayer player_{venue_, options_.rank_by_reference ? Rank::reference : Rank::arrival, has_company_};
    std::optional<OutcomeKeeper> keeper_;
    std::multimap<Nanos, TimedStatement> pending_;  ///< By when they reach the venue.
    SymbolId usual_symbol_{};
    std::vector<Locate> locates_{std::size_t{1} << 16U};
    std::vector<bool> heard_;  ///< By symbol: the recording has something in it.
};

}  // namespace

ReplayOptions parse_replay_options(std::string_view rank, std::string_view from, std::string_view to,
                                   std::string_view latency) {
    ReplayOptions options{.rank_by_reference = parse_enum<Rank>("rank", rank) == Rank::reference};
    if (!from.empty()) options.from = parse_time(from);
    if (!to.empty()) options.to = parse_time(to);
    if (!latency.empty() && latency != "0") options.latency = parse_duration(latency);
    if (options.from >= options.to) throw InputError("the time window must start before it ends");
    return options;
}

std::vector<std::string> own_taq_codes(const ReplayOptions& options) {
    return rulebook_of(make_interpreter(options).venue()).taq_codes;
}

void replay(MarketDay& day, const ReplayOptions& options, ReplayReport& report) {
    if (options.orders != nullptr) rehearse(options);
    Replayer(day, options, report).run();
}

}  // namespace venuesim
