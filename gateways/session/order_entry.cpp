#include "gateways/session/order_entry.hpp"

#include <algorithm>
#include <utility>

#include "engine/commands/live_state.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/series.hpp"
#include "scenarios/src/language/record_statement.hpp"

namespace venuesim {
namespace {

/// Clients cannot list more than this by naming them, which leaves room for the operator's.
constexpr std::size_t most_symbols_on_demand = 20'000;

bool is_symbol(std::string_view name) {
    const auto is_allowed = [](char letter) { return letter > ' ' && letter <= '~' && letter != ',' && letter != '@'; };
    return !name.empty() && name.size() <= 32 && name != "-" && std::ranges::all_of(name, is_allowed);
}

Field serial(const char* key, std::uint64_t number) { return {key, std::to_string(number), Field::Form::serial}; }

void number_fills(std::vector<Report>& reports, Events events, std::uint64_t last_match) {
    for (std::size_t place = std::min(reports.size(), events.size()); place-- > 0;) {
        if (has_match_number(events[place])) reports[place].fields.push_back(serial("match", last_match--));
    }
}

}  // namespace

Account::Account(OrderEntry& order_entry, AccountId number, AccountSpec account_spec)
    : id(number),
      spec(std::move(account_spec)),
      firm(order_entry.venue().firm(spec.firm)),
      port(order_entry.venue().port(spec.port_name())),
      order_entry_(order_entry) {}

OrderEntry::OrderEntry(const ProtocolList& protocols, Rulebook rules, bool any_symbol, bool transcribes)
    : protocols_(protocols), interpreter_(std::move(rules)), any_symbol_(any_symbol), transcribes_(transcribes) {
    limit_symbols(venue(), feeds_.most_symbols());
}

template <class Command>
Events OrderEntry::run(const Command& command, Account* requester, OrderId subject) {
    const std::size_t line_start = unlikely(teller != nullptr) ? transcript().size() : 0;
    if (transcribes_) transcript_.write(command);
    const Events events = venue().submit(command);
    unlikely(teller != nullptr) ? publish_told(line_start, requester, subject) : publish(events, requester, subject);
    return events;
}

void OrderEntry::publish_told(std::size_t line_start, Account* requester, OrderId subject) {
    const std::string line = transcript().substr(line_start, transcript().size() - line_start - 1);
    const std::optional<Events> events = teller(line);
    // The release that wrote the journal did not pass this order on, and so gave its number to the next.
    if (!events && entering_ != nullptr) interpreter_.names().take_back_unnamed();
    display_changes_.clear();
    publish(events.value_or(Events{}), requester, subject);
}

void OrderEntry::publish_unasked(Events events) {
    if (transcribes_) transcript_.write(SetClock{now()});
    publish(events, nullptr, 0);
}

Events OrderEntry::set_time(Nanos time) { return time != now() ? run(SetClock{time}) : Events{}; }

Nanos OrderEntry::next_due() { return std::min(next_deadline(venue()), feeds_.next_due()); }

Events OrderEntry::end_day(const SetDate& next) {
    if (next.date <= venue().date() || ended_date_) throw InputError("a day can end only once, and for a later one");
    ended_date_ = venue().date();
    start_running(venue());
    const Events events = run(next);
    feeds_.tell(&Feed::end_day);
    for (const auto& account : accounts_) {
        if (!day_is_over_) account->on_system_event('E');
        account->connected = false;
        unwatch(account->id);
    }
    return events;
}

void OrderEntry::start_day() {
    if (!std::exchange(ended_date_, std::nullopt)) return feeds_.tell(&Feed::announce_session);
    is_first_day_ = day_is_over_ = false;
    last_reference_ = last_match_ = 0;
    history_.clear();
    trades_.clear();
    const Feeds old_feeds = std::exchange(feeds_, Feeds(protocols_.make_feeds(venue())));
    feeds_.tell(&Feed::announce_session);
    for (std::size_t number = 0; number < symbol_count(venue()); ++number) {
        const auto symbol = static_cast<SymbolId>(number);
        if (old_feeds.is_listed(symbol) && !delisted_.contains(symbol))
            feeds_.tell_about(symbol, &Feed::carry_over, symbol);
    }
    for (const auto& account : accounts_) {
        account->start_day();
        account->on_system_event('S');
    }
    std::vector<OrderId> carried;
    for (const auto& [id, order] : tickets_) carried.push_back(id);
    std::ranges::sort(carried);
    for (const OrderId id : carried) tickets_.at(id).reference = ++last_reference_;
    show_displays();
}

/// Under new reference numbers, of which the owners are told.
void OrderEntry::show_displays() {
    for (auto& [id, order] : tickets_) {
        order.reference_is_fresh = false;
        order.lasting_reference = order.id;
    }
    publish_display(displays_of(venue()), nullptr, false);
}

Account& OrderEntry::account(AccountId id) {
    if (id == 0 || id > accounts_.size()) throw InputError("a request names an account that was never opened");
    return *accounts_[id - 1];
}

Account& OrderEntry::add_account(AccountSpec spec) {
    const auto make_account = protocols_.of(spec.wire).make_account;
    if (make_account == nullptr) throw InputError("a request opens an account on the feed");
    Account& added =
        *accounts_.emplace_back(make_account(*this, static_cast<AccountId>(accounts_.size() + 1), std::move(spec)));
    outbox_.emplace_back();
    if (added.spec.drop_copy) drop_copies_.push_back(&added);
    return added;
}

void OrderEntry::open_account(AccountSpec spec) {
    Account& opened = add_account(std::move(spec));
    opened.on_system_event('S');
    if (day_is_over_) opened.on_system_event('E');
}

void OrderEntry::connect(AccountId id, bool cancel_on_disconnect) {
    account(id).connected = true;
    account(id).cancel_on_disconnect = cancel_on_disconnect;
}

void OrderEntry::disconnect(AccountId id) {
    Account& lost = account(id);
    lost.connected = false;
    unwatch(id);
    const bool firm_asked = risk_limits_of(venue(), lost.firm).cancel_on_disconnect;
    if (lost.open_orders > 0 && (lost.cancel_on_disconnect || firm_asked)) {
        run(Disconnect{lost.port, lost.cancel_on_disconnect});
    }
}

void OrderEntry::unwatch(AccountId id) {
    if (const auto watcher = watchers_.extract(id)) watcher.mapped()->on_unwatched();
}

void OrderEntry::receive(AccountId id, std::string_view blocks) {
    Account& sender = account(id);
    const auto is_well_formed = protocols_.of(sender.spec.wire).is_well_formed;
    while (const auto message = wire::take_block(blocks)) {
        // A connection has checked this already, but a journal may have been made by anything.
        if (!is_well_formed(*message)) throw InputError("a request holds a malformed message");
        sender.on_message(*message);
    }
}

std::vector<Report> OrderEntry::control(const Statement& statement, Account* requester) {
    if (is_drill(statement)) return run_drill(statement);
    std::vector<Report> reports = interpreter_.execute(statement);
    const Word* firm = statement.value_of("firm");
    acting_firm_ = firm != nullptr ? find_firm(venue(), firm->text) : FirmId{};
    const std::size_t line_start = teller != nullptr ? transcript().size() : 0;
    if (transcribes_) transcript_.write(statement);
    if (same_word(statement.verb.text, "symbol")) {
        delisted_.erase(interpreter_.current_symbol());
        list(interpreter_.current_symbol(), !statement.pairs.empty());
    }
    for (const SymbolId series : interpreter_.chain_listed()) {
        delisted_.erase(series);
        list(series);
    }
    const std::string relayed = itch_message_in(statement);
    const bool relays = !relayed.empty();
    if (relays) {
        const SymbolId symbol = interpreter_.symbol_of(statement).value_or(SymbolId{});
        if (statement.value_of("symbol") != nullptr) list(symbol);
        feeds_.tell_about(symbol, &Feed::begin_relay, relayed, symbol);
    }
    teller != nullptr ? publish_told(line_start, requester, 0) : publish(interpreter_.events(), requester, 0);
    if (relays) feeds_.tell(&Feed::end_relay);
    if (same_word(statement.verb.text, "reset")) end_drills();
    number_fills(reports, interpreter_.events(), last_match_);
    return reports;
}

std::vector<Report> OrderEntry::reports_of(Events events) const {
    std::vector<Report> reports = make_reports(events, venue(), interpreter_.names());
    number_fills(reports, events, last_match_);
    return reports;
}

Report OrderEntry::report_of(const PastEvent& past) const {
    Report report = make_report(past.event, venue(), interpreter_.names());
    if (past.match != 0) report.fields.push_back(serial("match", past.match));
    if (past.change) report.kind = *past.change == 0 ? "busted" : "corrected";
    if (past.change.value_or(0) != 0) report.fields.push_back(serial("new_match", past.change.value_or(0)));
    return report;
}

const Ticket* OrderEntry::open_ticket_of(OrderId id) const {
    const auto found = tickets_.find(id);
    return found != tickets_.end() ? &found->second : nullptr;
}

bool OrderEntry::is_listed(std::string_view symbol) const {
    const auto id = find_symbol(venue(), symbol);
    return id && feeds_.is_listed(*id) && !delisted_.contains(*id);
}

std::optional<SymbolId> OrderEntry::symbol_for(std::string_view name) {
    if (const auto known = symbols_.find(name); known != symbols_.end()) return known->second;
    // The series of a root that is listed are listed as they are named.
    const bool is_option = rulebook_of(venue()).lists_series() && looks_like_series(name);
    const std::optional<Series> series = is_option ? parse_series(name) : std::nullopt;
    const bool is_welcome = any_symbol_ || (series && is_listed(series->root));
    const bool has_room = is_welcome && symbol_count(venue()) < most_symbols_on_demand;
    const bool is_name = is_option ? series && is_symbol(series->root) : is_symbol(name);
    if (!is_name || (!is_listed(name) && !has_room)) return std::nullopt;
    if (const auto known = find_symbol(venue(), name)) delisted_.erase(*known);
    if (symbols_.size() >= 2 * most_symbols_on_demand) symbols_.clear();  // One name has many spellings.
    const SymbolId symbol = symbols_.emplace(name, venue().symbol(name)).first->second;
    list(symbol);
    return symbol;
}

NewOrder* OrderEntry::draft(const Account& account, std::string_view symbol) {
    const std::optional<SymbolId> number = symbol_for(symbol);
    if (!number) return nullptr;
    const OrderDraft* defaults = interpreter_.port_defaults(account.port);
    draft_ = blank_order_;
    draft_.symbol = *number;
    draft_.firm = account.firm;
    draft_.port = account.port;
    if (defaults != nullptr) {
        draft_.attributes = *defaults;
        draft_.capacity = defaults->capacity.value_or(Capacity::by_role);
    }
    return &draft_;
}

void OrderEntry::enter(Account& account, NewOrder& order) {
    order.id = interpreter_.names().add_unnamed();
    if (order.attributes == no_attributes) order.attributes.reset();
    if (unlikely(!drills.refusals.empty()) && refuse_for_drill(account, order)) return;
    entering_ = &order;
    run(order, &account, order.id);
    entering_ = nullptr;
}

void OrderEntry::submit(Account& account, const Replace& replace) { run(replace, &account, replace.id); }
void OrderEntry::submit(Account& account, const Cancel& cancel) { run(cancel, &account, cancel.id); }
void OrderEntry::submit(Account& account, const TakeLocked& request) { run(request, &account, request.id); }

void OrderEntry::submit(Account& account, const Purge& purge) { run(purge, &account); }
void OrderEntry::submit(Account& account, const Unlock& unlock) { run(unlock, &account); }

void OrderEntry::submit(Account& account, Bulk& bulk) {
    require_well_formed(venue(), bulk);
    interpreter_.name_sides(bulk);
    interpreter_.keep_names_in_use(bulk, run(bulk, &account));
}

void OrderEntry::send(const Account& account, std::string_view message, std::string_view tail) {
    std::string& blocks = outbox_[account.id];
    if (blocks.empty()) waiting_.push_back(account.id);
    wire::append_block(blocks, message, tail);
}

Ticket* OrderEntry::find_ticket(OrderId id) {
    const auto found = tickets_.find(id);
    return last_ticket_ = found != tickets_.end() ? &found->second : nullptr;
}

}  // namespace venuesim
