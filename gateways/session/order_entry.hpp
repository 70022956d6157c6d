// A venue with its accounts and its feeds. Like the core it is deterministic, so feeding it a journal's
// requests rebuilds it.
#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <set>

#include <boost/unordered/unordered_flat_map.hpp>

#include "engine/commands/live_venue.hpp"
#include "gateways/session/account.hpp"
#include "gateways/session/drills.hpp"
#include "gateways/session/entries.hpp"
#include "gateways/session/feeds.hpp"
#include "gateways/session/history.hpp"
#include "gateways/session/market_watcher.hpp"
#include "gateways/session/protocols.hpp"
#include "gateways/session/text_map.hpp"
#include "gateways/session/trade_register.hpp"
#include "orders/rulebook/feature_set.hpp"
#include "scenarios/src/language/drill.hpp"
#include "scenarios/src/language/transcript.hpp"

namespace venuesim {

class OrderEntry {
public:
    struct Counters {
        std::uint64_t commands = 0;
        std::uint64_t orders = 0;
        std::uint64_t rejections = 0;
        std::uint64_t trades = 0;
        std::uint64_t shares = 0;
    };

    /// With `any_symbol`, a symbol is listed when an order first names it. `transcribes` is for the journal.
    OrderEntry(const ProtocolList& protocols, Rulebook rules, bool any_symbol, bool transcribes);

    // What the sequencer asks. Each may leave replies in the outbox, and text in the transcript.
    Events set_time(Nanos time);
    /// When the venue or its feed next has something to do by itself.
    [[nodiscard]] Nanos next_due();
    /// Opens the day's session: the first, or the one after end_day().
    void start_day();
    /// Runs the clock to the start of that date, and tells the day's clients and feed that their day is over.
    Events end_day(const SetDate& next);
    void open_account(AccountSpec spec);
    void connect(AccountId id, bool cancel_on_disconnect);
    void disconnect(AccountId id);
    void receive(AccountId id, std::string_view blocks);
    std::vector<Report> control(const Statement& statement, Account* requester = nullptr);
    /// For the events of the last command. A fill has its match number.
    [[nodiscard]] std::vector<Report> reports_of(Events events) const;
    /// Tells the gateways of the delays that a journal has brought along.
    void announce_delays();

    // What a restart asks.
    /// Saves, or loads into one that is new.
    void archive(Archive& archive);
    /// Gives an account that has no open orders another firm, or any account other settings.
    void change_account(AccountId id, AccountSpec spec);
    /// Clients can no longer name the symbol, which must have no open orders.
    void delist(SymbolId symbol);
    /// If the day's feeds have left subscribers with other orders than the books have, replaces theirs. Returns whether
    /// it has.
    bool correct_feeds(const FeedReader& read, bool is_known_wrong);
    /// While this is set, it is given each command as a line of a scenario, and says what its events were.
    std::function<std::optional<Events>(std::string_view)> teller;
    /// Publishes what the venue has decided by itself, when it was not given a command.
    void publish_unasked(Events events);

    /// The date of the day that has ended, until the next has started.
    [[nodiscard]] std::optional<Date> ended_date() const { return ended_date_; }
    [[nodiscard]] bool is_first_day() const { return is_first_day_; }
    /// Today's feed is to be that of an ITCH recording, with the clients' orders added.
    void mirror_recording() { feeds_.tell(&Feed::mirror); }
    /// How many records of its recording have been read. A playback keeps this here, to be in each snapshot.
    std::uint64_t records_read = 0;

    /// Calls `take(stream, blocks)` for each stream that has new messages, which it may move from.
    template <class Take>
    void drain_outbox(Take take) {
        feeds_.drain(take);
        for (const AccountId id : waiting_) {
            take(id, outbox_[id]);
            outbox_[id].clear();
        }
        waiting_.clear();
    }
    std::string& transcript() { return transcript_.text(); }
    /// Entries for the gateways that are never journaled. They go ahead of the outbox.
    std::string notices;
    Drills drills;

    // What accounts ask.
    /// An order with the account's firm, port and default attributes; null if the symbol is not listed.
    /// It lasts until the next draft.
    NewOrder* draft(const Account& account, std::string_view symbol);
    /// Lists the symbol if a client may do that by naming it; nothing if it is not listed.
    std::optional<SymbolId> symbol_for(std::string_view name);
    void enter(Account& account, NewOrder& order);
    void submit(Account& account, const Replace& replace);
    void submit(Account& account, const Cancel& cancel);
    void submit(Account& account, const TakeLocked& request);
    /// Gives each side its id. There must be a side. Throws InputError, with nothing changed, for one that the core
    /// would not take whole: too many sides, or one of them twice.
    void submit(Account& account, Bulk& bulk);
    void submit(Account& account, const Purge& purge);
    void submit(Account& account, const Unlock& unlock);
    void send(const Account& account, std::string_view message, std::string_view tail = {});
    /// The watcher is told of the market until the account's connection ends. An account has one at most.
    void watch(const Account& account, MarketWatcher& watcher) { watchers_[account.id] = &watcher; }
    /// Tells the operator why a message has been ignored, or refused before the core saw it.
    void complain(const Account& account, std::string_view reason) {
        append_entry(notices, EntryKind::complaint, account.id, reason);
    }
    /// The same for a message that gets no reply. The client is told too, if its session has a way.
    void leave_unanswered(const Account& account, std::string_view reason) {
        append_entry(notices, EntryKind::unanswered, account.id, reason);
    }
    /// For an order that a protocol accepts and cancels in one step, where the core has refused it.
    std::uint64_t spend_reference() { return ++last_reference_; }
    /// Null once the order is finished. It lasts until the next command.
    Ticket* ticket(OrderId id) {
        return last_ticket_ != nullptr && last_ticket_->id == id ? last_ticket_ : find_ticket(id);
    }

    [[nodiscard]] const Venue& venue() const { return interpreter_.venue(); }
    Venue& venue() { return interpreter_.venue(); }
    [[nodiscard]] const Interpreter& interpreter() const { return interpreter_; }
    Interpreter& interpreter() { return interpreter_; }
    [[nodiscard]] Nanos now() const { return venue().now(); }
    [[nodiscard]] const History& history() const { return history_; }
    [[nodiscard]] Report report_of(const PastEvent& past) const;
    /// Null unless the order is open.
    [[nodiscard]] const Ticket* open_ticket_of(OrderId id) const;
    [[nodiscard]] const Counters& counters() const { return counters_; }
    [[nodiscard]] const std::deque<Event>& recent_alerts() const { return alerts_; }
    [[nodiscard]] std::span<const std::unique_ptr<Account>> accounts() const { return accounts_; }
    [[nodiscard]] std::span<Account* const> drop_copies() const { return drop_copies_; }
    [[nodiscard]] bool is_listed(std::string_view symbol) const;

private:
    template <class Command>
    Events run(const Command& command, Account* requester = nullptr, OrderId subject = 0);
    void publish(Events events, Account* requester, OrderId subject);
    void publish_told(std::size_t line_start, Account* requester, OrderId subject);
    void show_displays();
    void list(SymbolId symbol, bool has_changed = false) {
        feeds_.tell_about(symbol, &Feed::list, symbol, has_changed);
    }
    void unwatch(AccountId id);
    Account& add_account(AccountSpec spec);
    void archive_accounts(Archive& archive);
    void archive_tickets(Archive& archive);
    void route(Update& update, Account* requester, OrderId subject);
    void open_ticket(const Event& event, Account* requester);
    void update_ticket(OrderId id, Update& update, const Account* requester, OrderId subject);
    void publish_display(std::span<const DisplayChange> changes, const Update* cause, bool is_refill);
    DisplayNames names_for(Ticket* order, const DisplayChange& change, bool is_refill);
    Account& account(AccountId id);
    Ticket* find_ticket(OrderId id);
    void remember(const Update& update, const Account* requester);
    static Party party_of(const Ticket* order);

    // drills.cpp has these.
    std::vector<Report> run_drill(const Statement& statement);
    std::vector<Report> carry_out(const drill::ChangeTrade& request);
    std::vector<Report> carry_out(const drill::RejectNext& request);
    std::vector<Report> carry_out(const drill::Delay& request);
    std::vector<Report> carry_out(const drill::SpoilPackets& request);
    std::vector<Report> carry_out(const drill::Flow& request);
    std::vector<Report> carry_out(const drill::Speed& request);
    bool refuse_for_drill(Account& account, const NewOrder& order);
    void announce_delay(const std::string& user, Nanos length);
    void end_drills();
    [[nodiscard]] Report drill_report(std::string_view name, std::vector<Field> fields) const;
    [[nodiscard]] Report user_drill_report(std::string_view name, const std::string& user, Field setting) const;

    const ProtocolList& protocols_;
    Interpreter interpreter_;
    Transcript transcript_{interpreter_};
    Feeds feeds_{protocols_.make_feeds(interpreter_.venue())};
    std::vector<DisplayChange>& display_changes_ = watch_display(interpreter_.venue());
    bool any_symbol_;
    bool transcribes_;
    bool day_is_over_ = false;
    bool is_first_day_ = true;
    std::optional<Date> ended_date_;
    std::set<SymbolId> delisted_;
    const NewOrder* entering_ = nullptr;
    NewOrder draft_;
    const NewOrder blank_order_{.attributes = no_attributes};

    std::vector<std::unique_ptr<Account>> accounts_;  ///< Account n is at n - 1.
    std::vector<Account*> drop_copies_;
    std::map<AccountId, MarketWatcher*> watchers_;
    std::vector<std::string> outbox_{1};
    std::vector<AccountId> waiting_;
    boost::unordered_flat_map<OrderId, Ticket> tickets_;
    Ticket* last_ticket_ = nullptr;  ///< A command asks for the same one several times.
    TextMap<SymbolId> symbols_;      ///< Those that gateways have named.
    std::uint64_t last_reference_ = 0;
    std::uint64_t last_match_ = 0;
    Counters counters_;
    std::deque<Event> alerts_;
    History history_;
    TradeRegister trades_;
    std::optional<FirmId> acting_firm_;  ///< The one that the present statement names.
};

}  // namespace venuesim
