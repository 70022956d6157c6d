#include "scenarios/src/replay/replay.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "engine/recorded/record_player.hpp"
#include "orders/base/dates.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/replay/doubts.hpp"
#include "text/encoding.hpp"

namespace venuesim {
namespace {

using Kind = Record::Kind;

constexpr std::uint64_t progress_interval = 1U << 18U;

/// These say what is replayed into, and so come before everything else.
bool is_venue_line(const TimedStatement& timed) {
    return same_word(timed.statement.verb.text, "venue") || same_word(timed.statement.verb.text, "date");
}

void execute(Interpreter& interpreter, const Statement& statement, std::string_view file, std::size_t line) {
    try {
        interpreter.execute(statement);
    } catch (const StatementError& error) {
        throw PlacedError(file, line, error.column, error.what());
    }
}

/// A recording shows that its day traded, whatever the calendar says.
Interpreter make_interpreter(const ReplayOptions& options, Date date = 0) {
    static const OwnOrders no_orders;
    const OwnOrders& orders = options.orders != nullptr ? *options.orders : no_orders;
    Interpreter interpreter(InterpreterOptions{options.venue, std::filesystem::path(orders.file).parent_path()});
    for (const TimedStatement& timed : orders.statements) {
        if (is_venue_line(timed)) execute(interpreter, timed.statement, orders.file, timed.line);
    }
    if (date >= earliest_date && date <= latest_date) interpreter.venue().submit(SetDate{date, true});
    return interpreter;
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

class Replayer {
public:
    Replayer(MarketDay& day, Date date, const ReplayOptions& options, ReplayReport& report)
        : day_(day), options_(options), report_(report), interpreter_(make_interpreter(options, date)) {
        std::string symbol = decode(day.first_symbol(), Encoding::bytes);
        if (symbol.empty() && has_company_) symbol = first_symbol_of(*options.orders);
        if (!symbol.empty()) interpreter_.execute({{"symbol"}, {{symbol}}, {}});
        usual_symbol_ = interpreter_.current_symbol();
        if (has_company_) schedule_orders(date);
    }

    void run(const std::optional<DayOutline>& outline) {
        const ReplayCounts before = report_;
        if (outline) day_.announce(announcements_of(*outline));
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
        doubts_.finish(day_, outline, before, report_);
    }

private:
    struct Locate {
        std::string name;
        std::optional<SymbolId> symbol;
    };
    struct Pending {
        TimedStatement timed;
        bool is_echo = false;
    };

    void schedule_orders(Date date) {
        player_.start_at_midnight();
        Outcomes& own = report_.own ? *report_.own : report_.own.emplace();
        own.days.push_back(date);
        const Fees& fees = rulebook_of(venue_).fees;
        keeper_.emplace(interpreter_, own, options_.fees.empty() ? fees : with_fees(fees, options_.fees));
        if (options_.strategy != nullptr) {
            strategy_.emplace(*options_.strategy, interpreter_, *keeper_, [this](Statement statement, bool is_echo) {
                const Nanos arrival = venue_.now() + (is_message(statement) ? options_.latency : 0);
                pending_.emplace(arrival, Pending{{.statement = std::move(statement)}, is_echo});
            });
        }
        const Nanos start = std::max(options_.from, day_.first_time());
        for (const TimedStatement& timed : options_.orders->statements) {
            const Nanos sent = timed.time.value_or(start) + timed.delay;
            if (is_message(timed.statement)) {
                if (sent >= options_.from) pending_.emplace(sent + options_.latency, Pending{timed});
            } else if (!is_venue_line(timed)) {
                pending_.emplace(timed.time || timed.delay > 0 ? sent : -1, Pending{timed});
            }
        }
    }

    /// What the record has at the same instant goes first.
    void advance_to(Nanos time) {
        for (;;) {
            const Nanos arrival = pending_.empty() ? unlimited : pending_.begin()->first;
            const Nanos delivery = strategy_ ? strategy_->next_time() : unlimited;
            const Nanos next = std::min({arrival, delivery, time});
            if (next == time && (time >= 24 * hour || time <= venue_.now())) return;
            // The venue's own timers may make a strategy send something that is due sooner.
            if (next > venue_.now()) {
                step_clock(next);
            } else if (strategy_ && delivery < arrival) {
                strategy_->deliver_next();
            } else {
                run_statement(pending_.extract(pending_.begin()).mapped());
            }
        }
    }

    void run_statement(const Pending& pending) {
        const TimedStatement& timed = pending.timed;
        if (keeper_) keeper_->expect(timed.statement, timed.line);
        if (const auto symbol = interpreter_.symbol_of(timed.statement); symbol && is_message(timed.statement))
            doubts_.expect(*symbol);
        const Date date = venue_.date();
        execute(interpreter_, timed.statement, options_.orders->file, timed.line);
        if (venue_.date() != date)
            throw PlacedError(options_.orders->file, timed.line, 0, "a replay stays within its day");
        const Events events = interpreter_.events();
        publish({nullptr, &timed.statement, timed.line,
                 events.empty() ? interpreter_.current_symbol() : events.front().symbol, events},
                pending.is_echo);
    }

    /// As far as the venue's next timer, if that comes before `time`.
    void step_clock(Nanos time) {
        time = std::min(time, std::max(next_deadline(venue_), venue_.now() + 1));
        if (keeper_) keeper_->pass(time - 1);
        if (const Events events = venue_.submit(SetClock{time}); !events.empty()) {
            publish({.symbol = events.front().symbol, .events = events});
        }
    }

    void publish(const ReplayStep& step, bool is_echo = false) {
        if (keeper_) {
            keeper_->hear(step.events);
            keeper_->watch(step.symbol);
            doubts_.see(step.events);
        }
        if (venue_.now() < options_.from) return;
        if (options_.on_step) options_.on_step(step, interpreter_);
        if (strategy_) strategy_->observe(step.record, step.symbol, step.events, is_echo);
    }

    void finish_orders(bool recording_is_over) {
        if (recording_is_over && !pending_.empty() && pending_.rbegin()->first > venue_.now() + second &&
            pending_.begin()->first < options_.to) {
            report_.warnings.push_back(
                fmt::format("the recording ends at {}; later orders met its last book", format_time(venue_.now())));
        }
        advance_to(recording_is_over ? venue_.now() + 1 : options_.to);
        if (keeper_) keeper_->end_recording();
        if (strategy_) strategy_->end_recording();
        advance_to(options_.to);
        if (keeper_) keeper_->finish();
        if (strategy_ && strategy_->has_held_back_calls) {
            report_.warnings.push_back(
                fmt::format("the strategy answered its own orders with new ones more than {} times in a row, so "
                            "some of their events reached it only with the next message",
                            Strategy::most_echoes));
        }
    }

    SymbolId symbol_of(const Record& record) {
        if (record.names_open_order() || record.kind == Kind::hours) return {};
        Locate& entry = locates_[record.locate];
        if (!entry.symbol || entry.name != record.symbol) {
            entry = {std::string(record.symbol),
                     record.symbol.empty() ? usual_symbol_ : venue_.symbol(decode(record.symbol, Encoding::bytes))};
            player_.locate(record.locate, *entry.symbol);
        }
        return *entry.symbol;
    }

    void play(const Record& record) {
        const bool counts = record.is_message && record.time >= options_.from;
        if (counts) ++(record.market.empty() || !record.itch.empty() ? report_.messages : report_.quotes);
        if (record.kind == Kind::other || record.kind == Kind::news) return;
        Replayed result;
        try {
            result.symbol = symbol_of(record);
            if (record.kind == Kind::quote) {
                venue_.submit(Quote{result.symbol, venue_.market(record.market), record.bid, record.ask});
            } else {
                result = player_.play(record, result.symbol);
                if (counts && record.names_open_order()) score(record, result);
                if (!result.is_known) return;
            }
        } catch (const InputError& fault) {
            throw PlacedError(day_.file(), day_.position(), 0, fault.what());
        }
        if (has_company_ || options_.on_step) tell_of(record, result);
    }

    [[gnu::noinline]] void tell_of(Record record, const Replayed& result) {
        if (record.is_background() && player_.events().empty()) return;
        if (!has_company_) player_.show_time(record.time);
        if (record.kind == Kind::execute) {
            record.side = result.side;
            record.price = result.price;
        }
        doubts_.hear(result.symbol);
        publish(
            {record.is_background() ? nullptr : &record, nullptr, day_.position(), result.symbol, player_.events()});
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
    std::optional<StrategyRunner> strategy_;
    Doubts doubts_{venue_, day_.name()};
    std::multimap<Nanos, Pending> pending_;  ///< By when they reach the venue.
    SymbolId usual_symbol_{};
    std::vector<Locate> locates_{std::size_t{1} << 16U};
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
    OwnOrders venue_lines{options.orders != nullptr ? options.orders->file : ""};
    const auto names_venue = [](const TimedStatement& timed) { return same_word(timed.statement.verb.text, "venue"); };
    if (options.orders != nullptr)
        std::ranges::copy_if(options.orders->statements, std::back_inserter(venue_lines.statements), names_venue);
    return rulebook_of(make_interpreter({.venue = options.venue, .orders = &venue_lines}).venue()).taq_codes;
}

void rehearse(const ReplayOptions& options) {
    if (options.orders == nullptr) return;
    Interpreter interpreter = make_interpreter(options);
    for (const TimedStatement& timed : options.orders->statements) {
        if (!is_venue_line(timed)) execute(interpreter, timed.statement, options.orders->file, timed.line);
    }
}

void replay_day(MarketDay& day, Date date, const std::optional<DayOutline>& outline, const ReplayOptions& options,
                ReplayReport& report) {
    Replayer(day, date, options, report).run(outline);
}

}  // namespace venuesim
