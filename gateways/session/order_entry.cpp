#include "gateways/session/order_entry.hpp"

#include <algorithm>

#include "engine/commands/venue_view.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

/// Clients cannot list more than this by naming them, which leaves room for the operator's.
constexpr std::size_t most_symbols_on_demand = 20'000;

bool is_symbol(std::string_view name) {
    const auto is_allowed = [](char letter) { return letter > ' ' && letter <= '~' && letter != ',' && letter != '@'; };
    return !name.empty() && name.size() <= 32 && name != "-" && std::ranges::all_of(name, is_allowed);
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
    limit_symbols(venue(), feed_->most_symbols());
}

template <class Command>
void OrderEntry::run(const Command& command, Account* requester, OrderId subject) {
    if (transcribes_) transcript_.write(command);
    publish(venue().submit(command), requester, subject);
}

void OrderEntry::set_time(Nanos time) {
    if (time != now()) run(SetClock{time});
}

Nanos OrderEntry::next_due() { return std::min(next_deadline(venue()), feed_->next_due()); }

void OrderEntry::start_day() { feed_->announce_session(); }

Account& OrderEntry::account(AccountId id) {
    if (id == 0 || id > accounts_.size()) throw InputError("a request names an account that was never opened");
    return *accounts_[id - 1];
}

void OrderEntry::open_account(AccountSpec spec) {
    const auto make_account = protocols_.of(spec.wire).make_account;
    if (make_account == nullptr) throw InputError("a request opens an account on the feed");
    Account& opened =
        *accounts_.emplace_back(make_account(*this, static_cast<AccountId>(accounts_.size() + 1), std::move(spec)));
    outbox_.emplace_back();
    if (opened.spec.drop_copy) drop_copies_.push_back(&opened);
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
    const bool firm_asked = risk_limits_of(venue(), lost.firm).cancel_on_disconnect;
    if (lost.open_orders > 0 && (lost.cancel_on_disconnect || firm_asked)) {
        run(Disconnect{lost.port, lost.cancel_on_disconnect});
    }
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
    std::vector<Report> reports = interpreter_.execute(statement);
    if (transcribes_) transcript_.write(statement);
    if (same_word(statement.verb.text, "symbol")) feed_->list(interpreter_.current_symbol(), !statement.pairs.empty());
    publish(interpreter_.events(), requester, 0);
    return reports;
}

bool OrderEntry::is_listed(std::string_view symbol) const {
    const auto id = find_symbol(venue(), symbol);
    return id && feed_->is_listed(*id);
}

[[gnu::always_inline]] inline std::optional<SymbolId> OrderEntry::symbol_for(std::string_view name) {
    if (const auto known = symbols_.find(name); known != symbols_.end()) return known->second;
    const bool has_room = any_symbol_ && symbol_count(venue()) < most_symbols_on_demand;
    if (!is_symbol(name) || (!is_listed(name) && !has_room)) return std::nullopt;
    if (symbols_.size() >= 2 * most_symbols_on_demand) symbols_.clear();  // One name has many spellings.
    const SymbolId symbol = symbols_.emplace(name, venue().symbol(name)).first->second;
    feed_->list(symbol, false);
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
    if (defaults != nullptr) draft_.attributes = *defaults;
    return &draft_;
}

void OrderEntry::enter(Account& account, NewOrder& order) {
    order.id = interpreter_.names().add_unnamed();
    if (order.attributes == no_attributes) order.attributes.reset();
    entering_ = &order;
    run(order, &account, order.id);
    entering_ = nullptr;
}

void OrderEntry::submit(Account& account, const Replace& replace) { run(replace, &account, replace.id); }
void OrderEntry::submit(Account& account, const Cancel& cancel) { run(cancel, &account, cancel.id); }
void OrderEntry::submit(Account& account, const TakeLocked& request) { run(request, &account, request.id); }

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
