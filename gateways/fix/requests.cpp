// New orders, replaces, cancels and mass cancels.
#include <charconv>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "gateways/fix/fix_account.hpp"
#include "gateways/fix/order_reader.hpp"
#include "gateways/fix/orders.hpp"
#include "gateways/fix/security.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim::fix {

OrderId FixAccount::find(int tag) const {
    if (const auto named = ids_.find(message_[tag]); named != ids_.end()) return named->second;
    const std::string_view number = message_.has(tag) ? "" : message_[order_id];
    OrderId order = 0;
    std::from_chars(number.data(), number.data() + number.size(), order);
    if (dialect().renumbers_on_replace) order %= order_id_step;
    return reporter_.knows(order) ? order : 0;
}

bool FixAccount::is_repeat() {
    const auto used = ids_.find(message_[cl_ord_id]);
    if (used == ids_.end()) return false;
    const OrderId order = used->second;
    const bool may_be_resent = message_.letter(poss_dup) == 'Y' || message_.letter(poss_resend) == 'Y';
    if (dialect().repeated_ids == DialectTable::Repeats::rejected_while_open && !may_be_resent && is_strict()) {
        const Ticket* ticket = order_entry_.ticket(order);
        if (ticket == nullptr || ticket->client_id != used->first) return false;
    }
    const Grounds grounds{fmt::format("duplicate-id: ClOrdID {} has been used", used->first), Reason::duplicate_id};
    if (dialect().repeated_ids == DialectTable::Repeats::ignored || message_.letter(poss_dup) == 'Y') {
        complain(grounds.text + ", so the message is ignored");
    } else if (may_be_resent) {
        reporter_.report_status(message_, order);
    } else if (type_ == "D") {
        complain(grounds.text);
        reporter_.reject_order(message_, grounds, {}, order);
    } else {
        refuse_cancel(find(orig_cl_ord_id), CancelRejectReason::duplicate_id, grounds);
    }
    return true;
}

void FixAccount::read_terms(const Message& terms, NewOrder& order) {
    std::string warning = is_strict() ? check_instructions(message_, dialect()) : "";
    OrderReader reader(terms, dialect(), order_entry_.now(), &standing_rulebook_of(order_entry_.venue()), order);
    reader.default_self_trade = default_self_trade_;
    reader.is_strict = is_strict();
    reader.venue = &order_entry_.venue();
    reader.is_for_series = is_series(order_entry_.venue(), order.symbol);
    reader.read();
    if (warning_.empty()) warning_ = std::move(reader.warning.empty() ? warning : reader.warning);
    if (!is_strict()) return;

    // In standard FIX these tags may hold any name.
    std::string_view mpid = named_mpid(terms, dialect());
    if (dialect().is_lenient && spec.mpids.empty() && !is_valid_mpid(mpid)) mpid = {};
    if (const std::string why(spec.objection_to_mpid(mpid)); !why.empty())
        throw RequestRefusal(Reason::not_permitted, why);
    spec.scope_self_trade(reader.with, mpid);
}

void FixAccount::reset_risk(const NewOrder& order, std::string_view mpid, std::string_view name) {
    const std::string_view letters = message_[cboe_risk_reset];
    if (lists_series() && letters.find_first_not_of("SF") != std::string_view::npos)
        throw InputError(about_tag(message_, dialect(), cboe_risk_reset, "takes S for the root, and F for the firm"));
    for_each_sibling([&](FixAccount& sibling) { sibling.blocks_.reset(letters, mpid, name); });
    if (!lists_series()) return;
    const SymbolId root = root_of(order_entry_.venue(), order.symbol);
    order_entry_.submit(*this, Unlock{firm, is_one_of(letters, 'F') ? std::nullopt : std::optional(root)});
}

void FixAccount::enter() {
    if (is_repeat()) return;
    std::string name;
    try {
        name = is_strict() ? SecurityName::in(message_).resolve(dialect(), standing_rulebook_of(order_entry_.venue()))
                           : symbol_of(message_);
    } catch (const InputError& error) {
        return refuse_order(grounds_of_refusal(error), 1);
    }
    NewOrder* order = order_entry_.draft(*this, name);
    if (order == nullptr) return refuse_order({"unknown symbol", Reason::none, 'S', 0x17}, 1);
    if (open_orders >= most_open_orders || ids_.size() >= most_ids)
        return refuse_order({"the account has too many orders"}, 3);
    try {
        read_terms(message_, *order);
        const std::string mpid = mpid_of(message_);
        if (message_.has(cboe_risk_reset)) reset_risk(*order, mpid, name);
        if (blocks_.blocks(mpid, name)) throw RequestRefusal(Reason::not_permitted, mpid + " is blocked from entry");
    } catch (const InputError& error) {
        return refuse_order(grounds_of_refusal(error));
    }
    order_entry_.enter(*this, *order);
}

std::string FixAccount::misfit(const Ticket& ticket) const {
    if (message_.has(orig_cl_ord_id) && message_[orig_cl_ord_id] != ticket.client_id) {
        return "the order has since been replaced by " + ticket.client_id;
    }
    if (!is_strict()) return {};
    if (message_.has(side) && !is_one_of(ticket.side == Side::buy ? "1" : "256", message_.letter(side))) {
        return "Side (54) is not the order's";
    }
    const std::string& name = order_entry_.venue().name(ticket.symbol);
    const SecurityName named = SecurityName::in(message_);
    const std::optional<Series> series = parse_series(name);
    if (series && (lists_series() || named.has_series_terms()))
        return named.fits(*series, dialect()) ? "" : "the series is not the order's, " + name;
    if (named.has_series_terms()) return "the order is in no series, but in " + name;
    const bool is_same_symbol = !message_.has(symbol) || same_word(symbol_of(message_), name) ||
                                (!message_.has(symbol_suffix) && message_[symbol] == Message(ticket.request)[symbol]);
    return is_same_symbol ? "" : "Symbol (55) is not the order's, " + name;
}

void FixAccount::amend() {
    if ((message_[cl_ord_id] != message_[orig_cl_ord_id] || type_ == "G") && is_repeat()) return;
    const OrderId order = find(orig_cl_ord_id);
    const Ticket* ticket = order_entry_.ticket(order);
    if (ticket == nullptr) {
        return refuse_cancel(order, order != 0 ? CancelRejectReason::too_late : CancelRejectReason::unknown_order,
                             {"unknown-order: the account has no open order with this id"});
    }
    if (reporter_.has_pending_cancel(order) && is_strict()) {
        return refuse_cancel(order, CancelRejectReason::pending, {"a cancel of this order is pending"});
    }
    if (const std::string why = misfit(*ticket); !why.empty())
        return refuse_cancel(order, CancelRejectReason::exchange_choice, {why});
    was_refused_ = false;
    if (type_ == "G") replace(*ticket);
    const bool cancels = type_ == "F" || (was_refused_ && message_.letter(cancel_orig_on_reject) == 'Y');
    if (cancels && order_entry_.ticket(order) != nullptr) order_entry_.submit(*this, Cancel{order});
}

void FixAccount::replace(const Ticket& ticket) {
    const Message earlier(ticket.request);
    replacement_ = replaced_tags(message_, earlier, is_strict() ? dialect() : standard_table(), warning_);
    const Message terms(replacement_);
    NewOrder order = *order_entry_.draft(*this, order_entry_.venue().name(ticket.symbol));
    try {
        if (ticket.request.empty() || ids_.size() >= most_ids) throw InputError("this order cannot be replaced");
        order.id = ticket.id;
        read_terms(terms, order);
        const auto differs = [&](int tag) { return terms[tag] != earlier[tag]; };
        if (is_series(order_entry_.venue(), ticket.symbol) &&
            (differs(customer_or_firm) || differs(order_capacity) || differs(order_restrictions)))
            throw InputError("a replace cannot change the capacity");
        if (order.side != ticket.side || !same_word(symbol_of(terms), symbol_of(earlier))) {
            throw InputError("a replace cannot change the side or the symbol");
        }
        if (is_strict() && mpid_of(terms) != mpid_of(earlier) && !dialect().is_lenient)
            throw InputError("a replace cannot change the MPID");
    } catch (const InputError& error) {
        return refuse_cancel(ticket.id, CancelRejectReason::exchange_choice, grounds_of_refusal(error));
    }
    if (order.tif == TimeInForce::gtt && terms.has(expire_time) && terms[expire_time] == earlier[expire_time] &&
        terms[time_in_force] == earlier[time_in_force]) {
        order.attributes->expire = attributes_of(*order_entry_.venue().find(ticket.id)).expire;
    }
    order_entry_.submit(
        *this, Replace{ticket.id, order.qty, order.price, {}, order.marking, order.type, order.tif, order.attributes});
}

std::string FixAccount::aim(MassCancelRequest& request) {
    const Venue& venue = order_entry_.venue();
    const SecurityName named = SecurityName::in(message_);
    const bool is_for_symbol = type_ != "q" || message_[mass_cancel_type] == "1";
    try {
        if (is_strict() && is_for_symbol && !(named.is_of_class() && lists_series()))
            request.symbol = named.resolve(dialect(), standing_rulebook_of(venue));
    } catch (const InputError& error) {
        return error.what();
    }
    if (request.entry != EntryChange::lock_out || !lists_series()) return {};

    // The venue itself locks the firm out, of a whole root.
    if (request.side || !request.cancels || request.lifetimes != all_orders)
        return "a lockout (L) cancels every order in its root, so it can have no other filter";
    request.mpid = {};
    if (request.symbol.empty()) return {};
    const std::optional<SymbolId> given = order_entry_.symbol_for(request.symbol);
    if (!given) return "unknown symbol " + request.symbol;
    request.symbol = venue.name(root_of(venue, *given));
    return {};
}

void FixAccount::mass_cancel(MassCancelRequest& request) {
    const bool adds_block = request.entry == EntryChange::block || request.entry == EntryChange::lock_out;
    const std::string objection(
        dialect().is_lenient && spec.mpids.empty() ? "" : std::string(spec.objection_to_mpid(request.mpid)));
    if (adds_block && blocks_.is_full()) request.refusal = "the firm has too many blocks";
    if (!objection.empty()) request.refusal = objection;
    const std::string fault = request.refusal.empty() ? aim(request) : "";
    if (!fault.empty()) request.refusal = fault;
    const bool is_refused = !request.refusal.empty();
    if (is_refused && type_ == "F") request.reply_type = {};  // Cboe's acknowledgement cannot say no.
    if (is_refused && request.reply_type.empty()) {
        return refuse_cancel(0, CancelRejectReason::exchange_choice, {std::string(request.refusal)});
    }
    const std::vector<OrderId> chosen = is_refused ? std::vector<OrderId>() : orders_for(request, *this, order_entry_);
    const auto answer = [&] {
        if (request.reply_type.empty()) return;
        Builder reply = reply_to(message_, request.reply_type, dialect());
        dialect().answer_mass_cancel(reply, message_, request, chosen.size());
        order_entry_.send(*this, reply.bytes);
    };
    if (!request.is_answered_last) answer();
    if (is_refused) return complain(request.refusal);

    const bool purges = request.entry == EntryChange::lock_out && lists_series();
    if (request.entry != EntryChange::none && !purges) {
        const std::string mpid = mpid_of(message_);
        for_each_sibling([&](FixAccount& sibling) { sibling.blocks_.apply(request.entry, mpid, request.symbol); });
    }
    is_mass_cancelling_ = true;
    reporter_.tells_cancels = request.reports_each;
    if (purges) {
        const auto root = request.symbol.empty() ? std::nullopt : find_symbol(order_entry_.venue(), request.symbol);
        order_entry_.submit(*this, Purge{firm, root, port, true});
    }
    for (const OrderId order : chosen) {
        if (order_entry_.ticket(order) != nullptr) order_entry_.submit(*this, Cancel{order});
    }
    is_mass_cancelling_ = false;
    reporter_.tells_cancels = true;
    if (request.is_answered_last) answer();
}

}  // namespace venuesim::fix
