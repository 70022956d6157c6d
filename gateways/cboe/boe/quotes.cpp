// Quote Update, which is the core's bulk message, and what a session is told of its quotes.
#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/boe/account.hpp"
#include "gateways/cboe/boe/order_reader.hpp"
#include "orders/base/words.hpp"

namespace venuesim::boe {
namespace {

constexpr std::size_t most_quotes = 20;

bool is_among(std::string_view letters, char letter) { return letters.find(letter) != std::string_view::npos; }

}  // namespace

BoeAccount::QuoteOutcome* BoeAccount::outcome_for(SymbolId symbol, Side side) {
    const auto found = std::ranges::find(outcomes_, std::optional(QuoteKey(symbol, side)), &QuoteOutcome::key);
    return deferred_ && found != outcomes_.end() ? &*found : nullptr;
}

Ticket* BoeAccount::find_quote(const QuoteKey& key) {
    const auto found = quotes_.find(key);
    return found != quotes_.end() ? own_ticket(found->second) : nullptr;
}

Objection BoeAccount::update_quotes() {
    const std::string efid(request_.values.text(Item::clearing_firm));
    const char posting = request_.values.letter(Item::posting_instruction);
    Bulk bulk{.firm = firm,
              .port = port,
              .post_only = is_among("PR", posting),
              .on_lock = is_among("NR", posting) ? OnLock::cancel : OnLock::slide,
              .ioc = posting == 'I'};
    if (Objection objection = check_quote_update()) return objection;
    if (Objection objection = read_quotes(bulk)) return objection;

    // The message has no field for match trade prevention, so the port's applies.
    const OrderDraft* defaults = order_entry_.interpreter().port_defaults(port);
    Attributes with = defaults != nullptr ? Attributes(*defaults) : Attributes{};
    spec.scope_self_trade(with, efid);
    bulk.stp = with.stp;
    bulk.self = with.self;

    deferred_.emplace();
    if (!bulk.sides.empty()) order_entry_.submit(*this, bulk);
    finish_quote_update(std::exchange(deferred_, std::nullopt).value_or(std::vector<std::string>{}));
    return {};
}

Objection BoeAccount::check_quote_update() {
    const ItemValues& values = request_.values;
    if (!is_client_id(values.text(Item::quote_update_id)))
        return {'Q', "QuoteUpdateID must be printable, with no space or , ; | @ \""};
    if (request_.entries.empty() || request_.entries.size() > most_quotes)
        return {'L', fmt::format("a message has 1 to {} quotes", most_quotes)};
    if (values.letter(Item::capacity) != 'M') return {'c', "Capacity must be M: only a market maker quotes"};
    if (!is_among("PBNRI", values.letter(Item::posting_instruction)))
        return {'P', "PostingInstruction is one of P B N R I"};
    if (!is_among("RA", values.letter(Item::session_eligibility, 'R'))) return {'E', "SessionEligibility is R or A"};
    for (const ItemValues& entry : request_.entries) {
        if (!side_in(entry)) return {'s', "Side is 1 to buy or 2 to sell"};
        if (!is_among("OCN", entry.letter(Item::open_close, 'N'))) return {'o', "OpenClose is O, C or N"};
    }
    if (open_orders >= most_open_orders && std::ranges::any_of(request_.entries, [](const ItemValues& entry) {
            return !entry.is_blank(Item::order_qty);
        })) {
        return {'a', fmt::format("a session can have {} orders and quotes", most_open_orders)};
    }
    if (Objection objection = check_efid('C')) return objection;
    return check_group();
}

Objection BoeAccount::read_quotes(Bulk& bulk) {
    const Venue& venue = order_entry_.venue();
    outcomes_.clear();
    std::optional<SymbolId> root;
    for (const ItemValues& entry : request_.entries) {
        std::string name;
        const auto symbol = read_symbol(entry, venue, name) ? std::nullopt : order_entry_.symbol_for(name);
        if (!symbol) {
            outcomes_.push_back({.result = 'S'});
            warn("no series has the symbol " + quoted(entry.text(Item::symbol)));
            continue;
        }
        if (root.value_or(root_of(venue, *symbol)) != root_of(venue, *symbol))
            return {'R', "the quotes of a message must have one root"};
        root = root_of(venue, *symbol);
        const QuoteKey key(*symbol, side_in(entry).value_or(Side::buy));
        if (std::ranges::count(outcomes_, std::optional(key), &QuoteOutcome::key) > 0)
            return {'a', "the message has two quotes for one side of " + name};
        const Ticket* resting = find_quote(key);
        if (resting != nullptr && resting->mpid.value() != request_.values.text(Item::clearing_firm)) {
            outcomes_.push_back({.result = 'a'});
            warn("this side of " + name + " has a quote of another EFID; give each EFID a session of its own");
            continue;
        }
        const bool deletes = entry.is_blank(Item::order_qty) || entry.is_blank(Item::price);
        outcomes_.push_back({key, deletes, deletes ? 'U' : 'u'});
        bulk.sides.push_back({.side = key.second,
                              .qty = deletes ? 0 : entry.number(Item::order_qty),
                              .price = deletes ? 0 : entry.price(Item::price),
                              .symbol = key.first});
    }
    return root ? Objection{} : Objection{'S', "the venue lists none of its symbols"};
}

/// Some reasons are about the firm, and refuse the message whole.
Objection BoeAccount::common_refusal() const {
    const auto all_have = [&](Reason reason) {
        return std::ranges::all_of(
            outcomes_, [&](const QuoteOutcome& each) { return each.rejection && each.rejection->reason == reason; });
    };
    const Venue& venue = order_entry_.venue();
    const Event first = outcomes_.front().rejection.value_or(Event{});
    if (all_have(Reason::not_permitted)) {
        return {'F', fmt::format("{}; the venue's command `firm {} role=market-maker` gives that role",
                                 explanation_of(first), venue.name(firm))};
    }
    if (!all_have(Reason::locked_out) && !all_have(Reason::killed)) return {};
    return {reason_code(first, venue, firm) == 'f' ? 'f' : 'p', explanation_of(first)};
}

void BoeAccount::finish_quote_update(std::vector<std::string> replies) {
    const Objection refusal = common_refusal();
    std::vector<ItemValues> results(outcomes_.size());
    for (std::size_t place = 0; place < results.size(); ++place) {
        const QuoteOutcome& outcome = outcomes_[place];
        const bool rests = !outcome.rejection && own_ticket(outcome.order) != nullptr;
        results[place].set_id(Item::order_id, outcome.order).set(Item::quote_result, outcome.result);
        results[place].set(Item::sub_liquidity_indicator, rests ? 'N' : ' ');
        // The reply has no room for a sentence.
        if (outcome.rejection && !refusal)
            warn(fmt::format("quote {} refused: {}", place + 1, explanation_of(*outcome.rejection)));
    }
    if (refusal) {
        order_entry_.complain(*this, fmt::format("{} refused: {}", request_.layout->name, refusal.why));
        refuse(refusal);
    } else {
        ItemValues values = request_.values;
        values.set_number(Item::transaction_time, utc_of(order_entry_.now())).set(Item::reason, ' ');
        send(encode(Kind::quote_acknowledgment, values, results));
    }
    for (std::string& reply : replies) send(std::move(reply));
    for (const QuoteOutcome& outcome : outcomes_) {
        if (!outcome.restatement.empty() && own_ticket(outcome.order) != nullptr) send(outcome.restatement);
    }

    // A change that is refused cancels the quote that it was to replace.
    for (const QuoteOutcome& outcome : outcomes_) {
        const Ticket* stale = outcome.key ? find_quote(*outcome.key) : nullptr;
        if (stale == nullptr || !outcome.rejection) continue;
        cancel_code_ = reason_code(*outcome.rejection, order_entry_.venue(), firm);
        order_entry_.submit(*this, Cancel{stale->id});
        cancel_code_ = 0;
    }
}

void BoeAccount::note_quote_terms(Ticket& ticket, const QuoteOutcome& outcome) {
    const ItemValues& entry = request_.entries.at(static_cast<std::size_t>(&outcome - outcomes_.data()));
    ItemValues terms = request_.values;
    terms.set(Item::cl_ord_id, terms.text(Item::quote_update_id));
    for (const Item item : {Item::symbol, Item::side, Item::open_close, Item::price, Item::order_qty})
        terms.set(item, entry.bytes(item));
    ticket.request = encode(Kind::new_order, terms);
}

void BoeAccount::report_quote(Ticket& ticket, const Update& update) {
    const Event& event = update.event;
    QuoteOutcome* outcome = outcome_for(ticket.symbol, ticket.side);
    if (outcome != nullptr) outcome->order = ticket.id;

    if (update.match != 0) {
        if (outcome != nullptr && !update.is_maker && is_among("AL", outcome->result))
            outcome->result = outcome->result == 'A' ? 'D' : 'd';
        return send(encode(Kind::quote_execution, report_on(ticket, update)));
    }
    if (event.kind != EventKind::accepted && event.kind != EventKind::replaced) {
        if (outcome != nullptr && outcome->deletes && event.reason == Reason::user) return;
        return send(encode(ticket.open > 0 ? Kind::quote_restated : Kind::quote_cancelled, report_on(ticket, update)));
    }
    if (outcome == nullptr)  // The operator has done it.
        return send(encode(Kind::quote_restated, report_on(ticket, update).set(Item::reason, 'Q')));

    if (event.kind == EventKind::replaced) note_quote_terms(ticket, *outcome);
    outcome->result = event.kind == EventKind::accepted ? 'A' : event.kept_priority() ? 'R' : 'L';
    const auto posted = std::ranges::find_if(
        update.later, [&](const Event& each) { return each.kind == EventKind::posted && each.id == ticket.id; });
    if (posted == update.later.end() || posted->price == event.price) return;
    ItemValues adjusted = report_on(ticket, update);
    adjusted.set(Item::reason, 'P').set_number(Item::leaves_qty, posted->qty);
    outcome->restatement = encode(Kind::quote_restated, adjusted);
}

}  // namespace venuesim::boe
