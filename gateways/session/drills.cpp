// What OrderEntry does for the operator's drills.
#include "gateways/session/drills.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/interventions.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

using Form = Field::Form;

/// A drill may name one of a user's accounts, as "ALICE/ouch5".
bool answers_to(const Account& account, std::string_view name) {
    return same_word(name, account.spec.user) || same_word(name, account.spec.port_name());
}

void require_room(const auto& drilled, const std::string& user) {
    if (drilled.size() >= Drills::most && !drilled.contains(user))
        throw InputError(fmt::format("{} users at most can have a drill", Drills::most));
}

}  // namespace

void Drills::archive(Archive& archive) {
    archive.record(refusals, delays, flow, flow_by_symbol);
    for (const auto& [user, reasons] : refusals) {
        const auto is_known = [](Reason reason) { return index(reason) < words_of(reason).size(); };
        Archive::require(!reasons.empty() && std::ranges::all_of(reasons, is_known), "a refusal has no reason");
    }
    for (const auto& [user, length] : delays)
        Archive::require_within(length, 1, drill::Delay::longest, "a delay is out of range");
}

std::vector<Report> OrderEntry::run_drill(const Statement& statement) {
    const Drill drill = parse_drill(statement);
    try {
        return std::visit([this](const auto& each) { return carry_out(each); }, drill);
    } catch (const InputError& error) {
        throw StatementError(error.what(), statement.verb.column);
    }
}

Report OrderEntry::drill_report(std::string_view name, std::vector<Field> fields) const {
    fields.insert(fields.begin(), {"drill", std::string(name), Form::name});
    return {"drill", now(), {}, std::move(fields), {}, venue().date()};
}

/// A drill may be set before its user's first login, so a name that is unknown gets only a warning.
Report OrderEntry::user_drill_report(std::string_view name, const std::string& user, Field setting) const {
    Report report = drill_report(name, {{"user", user}, std::move(setting)});
    if (std::ranges::none_of(accounts_, [&](const auto& each) { return answers_to(*each, user); }))
        report.fields.push_back({"warning", "nobody has logged in under this name yet"});
    return report;
}

std::vector<Report> OrderEntry::carry_out(const drill::ChangeTrade& request) {
    RegisteredTrade& trade = trades_.standing(request.match);
    TradeChange change{trade.match,
                       0,
                       trade.qty,
                       trade.price,
                       request.qty.value_or(trade.qty),
                       request.price.value_or(trade.price),
                       now(),
                       false,
                       trade.fill};
    if (change.qty > trade.fill.qty)
        throw InputError(
            fmt::format("the trade was for {} shares, and a correction cannot add to them", trade.fill.qty));
    if (!change.is_break()) trade.match = change.new_match = ++last_match_;
    trade.qty = change.qty;
    trade.price = change.price;

    Event shown = trade.fill;
    shown.time = now();
    shown.cause = {};
    shown.qty = change.is_break() ? change.old_qty : change.qty;
    shown.price = change.price;
    PastEvent past{.event = shown, .match = change.match, .change = change.is_break() ? 0 : change.new_match};
    const Money difference = change.qty * change.price - change.old_qty * change.old_price;
    for (const bool is_maker : {false, true}) {
        const OrderId id = trade.orders.at(is_maker ? 1 : 0).id;
        if (id == 0) continue;
        Ticket& order = ticket(id) != nullptr ? *ticket(id) : trades_.last_state_of(id);
        order.filled += change.qty - change.old_qty;
        order.traded_value += difference;
        change.was_maker = is_maker;
        if (order.account != nullptr) order.account->on_trade_changed(order, change);
        for (Account* copy : drop_copies_) {
            if (copy->firm == order.firm) copy->on_trade_changed(order, change);
        }
        past.parties.at(is_maker ? 1 : 0) = party_of(&order);
    }
    if (trade.fill.kind == EventKind::trade) feeds_.tell_about(trade.fill.symbol, &Feed::change_trade, change);
    for (const auto& [id, watcher] : watchers_) watcher->on_trade_changed(change);
    history_.add(past);

    std::vector<Report> reports{report_of(past)};
    const Money value = value_of(venue(), shown.symbol, change.qty, change.price) -
                        value_of(venue(), shown.symbol, change.old_qty, change.old_price);
    for (const Party& party : past.parties) {
        if (!party.firm) continue;
        const Statement adjust{{"adjust"}, {{venue().name(*party.firm)}, {format_price(value)}}, {}};
        std::ranges::move(control(adjust), std::back_inserter(reports));
    }
    return reports;
}

std::vector<Report> OrderEntry::carry_out(const drill::RejectNext& request) {
    const std::string user = lowercase(request.user);
    require_room(drills.refusals, user);
    std::deque<Reason>& waiting = drills.refusals[user];
    if (waiting.size() >= Drills::most) throw InputError(fmt::format("{} refusals at most can wait", Drills::most));
    waiting.push_back(request.reason);
    return {user_drill_report("reject-next", request.user, {"reason", std::string(word(request.reason))})};
}

/// The core never hears of such an order.
bool OrderEntry::refuse_for_drill(Account& account, const NewOrder& order) {
    auto found = drills.refusals.find(lowercase(account.spec.port_name()));
    if (found == drills.refusals.end()) found = drills.refusals.find(lowercase(account.spec.user));
    if (found == drills.refusals.end()) return false;
    const Event refusal = refusal_by_operator(venue(), order, found->second.front());
    found->second.pop_front();
    if (found->second.empty()) drills.refusals.erase(found);
    history_.add({.event = refusal, .parties = {Party{account.firm, account.id}}});
    account.on_rejected(refusal, {});
    return true;
}

std::vector<Report> OrderEntry::carry_out(const drill::Delay& request) {
    const std::string user = lowercase(request.user);
    require_room(drills.delays, user);
    drills.delays[user] = request.length;
    if (request.length == 0) drills.delays.erase(user);
    announce_delay(user, request.length);
    return {user_drill_report("delay", request.user, {"duration", format_duration(request.length)})};
}

void OrderEntry::announce_delay(const std::string& user, Nanos length) {
    append_entry(notices, EntryKind::delay, 0, std::string(wire::bytes_of(wire::U64(length))) + user);
}

void OrderEntry::announce_delays() {
    for (const auto& [user, length] : drills.delays) announce_delay(user, length);
}

std::vector<Report> OrderEntry::carry_out(const drill::SpoilPackets& request) {
    append_entry(notices, request.are_repeated ? EntryKind::repeat : EntryKind::gap,
                 static_cast<std::uint32_t>(request.count));
    return {
        drill_report(request.are_repeated ? "repeat" : "gap", {{"count", std::to_string(request.count), Form::count}})};
}

std::vector<Report> OrderEntry::carry_out(const drill::Flow& request) {
    Report report = drill_report("flow", {{"state", request.on ? "on" : "off", Form::name}});
    if (request.symbol) {
        const auto symbol = request.on ? symbol_for(*request.symbol) : find_symbol(venue(), *request.symbol);
        if (!symbol) throw InputError("this venue has no symbol " + venuesim::quoted(*request.symbol));
        drills.flow_by_symbol[*symbol] = request.on;
        report.symbol = venue().name(*symbol);
    } else {
        drills.flow = request.on;
        drills.flow_by_symbol.clear();
    }
    ++drills.flow_changes;
    return {report};
}

std::vector<Report> OrderEntry::carry_out(const drill::Speed& request) {
    drills.new_speed = request.thousandths;
    return {drill_report("speed", {{"speed", fmt::format("{}", static_cast<double>(request.thousandths) / 1'000)}})};
}

void OrderEntry::end_drills() {
    trades_.clear();
    drills.refusals.clear();
    for (const auto& [user, length] : std::exchange(drills.delays, {})) announce_delay(user, 0);
    for (const EntryKind kind : {EntryKind::gap, EntryKind::repeat}) append_entry(notices, kind, 0);
}

}  // namespace venuesim
