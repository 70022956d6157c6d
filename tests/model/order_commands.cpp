#include "tests/model/order_commands.hpp"

#include <algorithm>

#include "orders/base/units.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/order_attributes.hpp"
#include "tests/model/admission.hpp"
#include "tests/model/risk.hpp"
#include "tests/model/taking.hpp"
#include "tests/model/timetable.hpp"
#include "tests/model/validity.hpp"
#include "tests/model/working.hpp"

namespace venuesim::model {
namespace {

void drop_idle_minimum(const World& world, Terms& terms) {
    if (!world.sheet.options || terms.tif == TimeInForce::ioc) return;
    terms.min = 0;
    terms.min_each = false;
}

OrderDraft set_attributes(Terms& terms, const Settings& attributes) {
    OrderDraft draft = with_attributes({terms, terms.type}, attributes);
    static_cast<Attributes&>(terms) = draft;
    terms.type = draft.type;
    terms.tif = draft.tif.value_or(terms.tif);
    terms.via = draft.via.value_or(terms.via);
    terms.capacity = draft.capacity.value_or(terms.capacity);
    terms.marking = draft.marking.value_or(terms.marking);
    return draft;
}

/// The checks that come before the market's.
Reason refusal_of_terms(const Book& book, const Terms& terms, bool is_replace) {
    if (const Reason fault = fault_in(book, terms); fault != Reason::none) return fault;
    const Reason refusal = refusal_by_risk(book, terms, is_replace);
    if (refusal != Reason::none) ++book.world.tally["risk refusals"];
    return refusal;
}

void accept(Book& book, const Terms& terms) {
    Order& order = book.orders.emplace_back();
    order.arrival = book.world.stamp();
    order.collar_sale = book.last_sale;
    note_accepted(book, terms);
    adopt(book, order, terms);
    work(book, order);
}

bool keeps_priority(const Rulebook& rules, const Order& order, const Terms& wanted, bool is_modify) {
    if (rules.protocol_rules && order.via == Protocol::ouch && !is_modify) return false;
    if (wanted.open > order.open || wanted.limit != order.limit) return false;

    Attributes others = wanted;
    others.show = order.show;
    others.stop = order.stop;
    if (others != order || wanted.type != order.type || wanted.tif != order.tif) return false;

    const bool new_marking = wanted.marking != order.marking;
    const bool new_floor = wanted.show != order.show;
    const bool new_stop = wanted.stop != order.stop;
    const bool like_cboe = rules.replace_priority == ReplacePriority::size_floor_stop;
    if (new_marking && !is_modify && rules.replace_priority != ReplacePriority::size_marking) return false;
    if (new_floor && (!like_cboe || order.show == 0)) return false;
    if (new_stop && (!like_cboe || !order.awaits_trigger())) return false;
    return wanted.open < order.open || new_marking || new_floor || new_stop;
}

/// Returns whether the order has lost its place, and so must be worked again.
bool amend(const Book& book, Order& order, const Terms& wanted, bool is_modify) {
    if (!keeps_priority(book.rules, order, wanted, is_modify)) {
        order.pieces.clear();
        adopt(book, order, wanted);
        return true;
    }
    if (wanted.marking != order.marking) note_whether_above_bid(book, order);
    take_off(order, order.open - wanted.open);
    static_cast<Terms&>(order) = wanted;
    return false;
}

struct QuoteTerms : Terms {
    Book* book = nullptr;
};

/// Refusals and cancels come first, and sides that lose priority leave; then each bid enters, and then its offer.
void quote_sides(World& world, const std::vector<QuoteTerms>& sides) {
    std::vector<QuoteTerms> entering;
    for (const QuoteTerms& terms : sides) {
        Order* old = world.find(terms.id).order;
        if (world.capacity_of(terms) != Capacity::market_maker) {
            const bool is_invalid = terms.open > 0 && fault_in(*terms.book, terms) == Reason::bad_combination;
            world.reject(terms.id, is_invalid ? Reason::bad_combination : Reason::not_permitted);
        } else if (terms.open == 0) {
            if (old != nullptr) world.cancel(*old, Reason::user);
        } else if (const Reason refusal = refusal_of_terms(*terms.book, terms, old != nullptr);
                   refusal != Reason::none) {
            world.reject(terms.id, refusal);
        } else {
            if (old != nullptr) old->filled_when_quoted = old->filled;
            if (old == nullptr || amend(*terms.book, *old, terms, false)) entering.push_back(terms);
        }
    }
    for (const QuoteTerms& terms : entering) {
        Order* old = world.find(terms.id).order;
        if (const Reason refusal = refusal_by_market(*terms.book, terms); refusal != Reason::none) {
            world.reject(terms.id, refusal);
            if (old != nullptr) world.cancel(*old, refusal);
        } else if (old != nullptr) {
            work(*terms.book, *old);
        } else {
            accept(*terms.book, terms);
        }
    }
}

bool is_by_risk(Reason reason) { return reason >= Reason::restricted_symbol && reason <= Reason::killed; }

}  // namespace

void enter(World& world, Cursor& cursor, Side side, Marking marking) {
    Terms terms{.id = cursor.take("an id"), .side = side, .marking = marking};
    terms.open = parse_quantity(cursor.take("a size"));
    terms.limit = take_limit(cursor).value_or(no_price);
    if (!world.in_market_hours()) terms.tif = TimeInForce::ext;
    Settings attributes = cursor.take_settings();
    terms.firm = cursor.extract(attributes, "firm").value_or(terms.firm);
    Book& book = world.book(cursor.extract(attributes, "symbol").value_or(world.current_symbol));
    set_attributes(terms, world.firms[cursor.extract(attributes, "port").value_or(terms.firm)].port_defaults);
    if (terms.trade_now != TradeNow::no) terms.trade_now = TradeNow::by_port;
    set_attributes(terms, attributes);
    drop_idle_minimum(world, terms);

    if (!world.used_ids.insert(terms.id).second) return world.reject(terms.id, Reason::duplicate_id);
    Reason refusal = refusal_of_terms(book, terms, false);
    if (refusal == Reason::none) refusal = refusal_by_market(book, terms);
    if (refusal != Reason::none) return world.reject(terms.id, refusal);
    accept(book, terms);
}

void replace(World& world, Cursor& cursor) {
    const std::string& id = cursor.take("an id");
    const auto [book, order] = world.find(id);
    if (order == nullptr || order->is_ending()) return world.reject(id, Reason::unknown_order);
    if (is_locked_in(*book, *order)) return world.reject(id, Reason::locked_in);
    const bool on_ouch = world.rules.protocol_rules && order->via == Protocol::ouch;
    const Quantity gone = order->filled + order->in_flight() + (on_ouch ? order->decremented : 0);

    Terms wanted = static_cast<const Terms&>(*order);
    wanted.open = cursor.at_number() ? parse_quantity(cursor.take("a size")) : order->open + gone;
    wanted.limit = take_limit(cursor).value_or(order->limit);
    const bool is_modify = set_attributes(wanted, cursor.take_settings()).modify && on_ouch;

    // A replace that only ends the order need not meet its minimum, or suit the market.
    const bool ends_it = wanted.open <= gone;
    if (ends_it) wanted.min = std::min(wanted.min, on_ouch ? 0 : wanted.open);
    Reason refusal = refusal_of_terms(*book, wanted, true);
    if (refusal == Reason::none && !ends_it) refusal = refusal_by_market(*book, wanted);
    if (refusal != Reason::none) {
        world.reject(id, refusal);
        const bool fails_lop = world.rules.protocol_rules && refusal == Reason::lop;
        if (fails_lop || (on_ouch && !is_by_risk(refusal))) world.cancel(*order, refusal);
        return;
    }
    if (ends_it) return world.cancel(*order, Reason::user);
    wanted.open -= gone;
    if (amend(*book, *order, wanted, is_modify)) work(*book, *order);
}

void cancel(World& world, Cursor& cursor) {
    const std::string& id = cursor.take("an id");
    const Quantity most = cursor.at_number() ? parse_quantity(cursor.take("a size")) : highest_quantity;
    Settings settings = cursor.take_settings();
    const auto [book, order] = world.find(id);
    if (order == nullptr || order->is_ending() ||
        cursor.extract(settings, "firm").value_or(order->firm) != order->firm) {
        return world.reject(id, Reason::unknown_order);
    }
    const bool is_whole = most >= order->open + order->in_flight();
    if (is_locked_in(*book, *order)) {
        if (!is_whole || book->auctions() == Auctions::by_dmm) return world.reject(id, Reason::locked_in);
        order->cancel_is_pending = true;
    } else if (is_whole) {
        world.cancel(*order, Reason::user);
    } else {
        order->to_cancel += std::max<Quantity>(most - order->open, 0);
        world.cancel(*order, std::min(most, order->open), Reason::user);
    }
}

void bulk(World& world, Cursor& cursor) {
    const std::string& firm = cursor.take("a firm");
    std::vector<QuoteTerms> sides;
    std::set<std::string> roots;
    while (!cursor.at_end()) {
        Book& book = world.book(cursor.take("a symbol"));
        for (const Side side : both_sides) {
            const std::optional<QuoteSide> quote = take_quote_side(cursor, "a side");
            if (!quote) continue;
            if (book.is_series()) roots.insert(book.root);
            const std::string id = firm + "." + book.name + (side == Side::buy ? ".bid" : ".ask");
            sides.push_back(
                {{.id = id, .firm = firm, .side = side, .open = quote->qty, .limit = quote->price, .is_quote = true},
                 &book});
        }
    }
    const Settings posting = cursor.take_settings();
    for (QuoteTerms& terms : sides) {
        terms.stp = with_attributes({}, world.firms[firm].port_defaults).stp;
        set_attributes(terms, posting);
    }
    if (roots.size() <= 1) return quote_sides(world, sides);
    for (const QuoteTerms& terms : sides) world.reject(terms.id, Reason::bad_combination);
}

void trade_now(World& world, Cursor& cursor) {
    const std::string& id = cursor.take("an id");
    const auto [book, order] = world.find(id);
    if (order == nullptr) return world.reject(id, Reason::unknown_order);
    if (!world.rules.offers(Feature::trade_now)) return world.reject(id, Reason::unsupported);
    if (order->rests() && Row{order, order->pieces.back()}.ranks_as_hidden()) {
        take_from_rest(*book, {*order, order->place.rank});
    }
}

}  // namespace venuesim::model
