#include "gateways/fix/account.hpp"

#include <algorithm>
#include <charconv>
#include <map>

#include "engine/commands/venue_view.hpp"
#include "gateways/fix/orders.hpp"
#include "gateways/fix/quotes.hpp"
#include "gateways/session/order_entry.hpp"
#include "gateways/session/text_map.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/feature_set.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim::fix {
namespace {

// Values of tag 102.
constexpr int too_late = 0;
constexpr int unknown_order = 1;
constexpr int exchange_choice = 2;

class FixAccount final : public Account {
public:
    using Account::Account;

    void on_message(std::string_view bytes) override {
        message_ = Message(bytes);
        type_ = message_[msg_type];
        const bool takes_quotes = !reporter_.is_nasdaq();
        if (spec.drop_copy) {
            refuse_type("a drop copy takes no requests");
        } else if (type_ == "D") {
            enter();
        } else if (is_mass_cancel()) {
            mass_cancel();
        } else if (type_ == "F" || type_ == "G") {
            amend();
        } else if (type_ == "H") {
            report_status();
        } else if (is_quoting() && takes_quotes) {
            quoter_.handle(message_);
        } else {
            refuse_type("unsupported message type");
        }
        type_ = {};
    }

    void claim(Ticket& ticket) override {
        orders_[ticket.id] = {};
        if (is_quoting()) {
            ticket.client_id = quoter_.entry_id(ticket.symbol);
            return;
        }
        adopt(ticket, order_tags(message_));
        ticket.mpid = mpid_of(message_);
    }

    void on_rejected(const Event& event, Events) override {
        if (is_quoting()) return quoter_.on_rejected(event);
        if (is_mass_cancel()) return;
        was_refused_ = true;
        Builder reply = type_ == "D" ? order_reject(reporter_.reject_reason(event.reason))
                                     : cancel_reject(event.id, exchange_choice);
        reporter_.add_refusal(reply, event);
        send(reply);
    }

    void on_update(Ticket& ticket, const Update& update) override {
        const Event& event = update.event;
        const bool is_own = ticket.account == this;
        const bool is_quote = is_own && ticket.request.empty();
        if (is_quote && event.kind == EventKind::replaced && is_quoting()) {
            ticket.client_id = quoter_.entry_id(ticket.symbol);
        }

        const bool closes = circumstance_of(event) == Circumstance::emptied_by_replace;
        const bool answers = update.answers_request && !is_mass_cancel() && !was_refused_ &&
                             (event.kind == EventKind::replaced || event.kind == EventKind::cancel_pending ||
                              (event.reason == Reason::user && ticket.open == 0));
        const std::string previous_id = answers ? ticket.client_id : "";
        if (answers) adopt(ticket, type_ == "G" ? replacement_ : ticket.request);

        if (event.kind == EventKind::cancel_pending) cancelling_.insert(ticket.id);
        if (ticket.open == 0) cancelling_.erase(ticket.id);
        OrderStatus status = current_status(ticket, &event);
        char type = exec_type_of(event, status);
        if (closes && ticket.filled > 0 && spec.dialect == Dialect::standard) {
            type = '5';
            status.status = '2';
            status.order_qty = ticket.filled;
        }
        if (is_own && ticket.open == 0) finish(status, is_quote);
        // A quote's own entry and changes are covered by its acknowledgement.
        if (is_quote && (type == '0' || type == '5')) return;

        const bool has_tags = ticket.account != nullptr && ticket.account->spec.wire == Wire::fix;
        Builder report =
            reporter_.report(type, status, client_order_of(ticket), has_tags ? Message(ticket.request) : Message());
        reporter_.add_details(report.add(orig_cl_ord_id, previous_id), ticket, update);
        send(report);
    }

    void on_system_event(char code) override {
        if (spec.dialect == Dialect::flite) send(Builder("h").add(session_status, code == 'S' ? '2' : '3'));
    }

    void start_day() override {
        std::erase_if(orders_, [&](const auto& entry) { return order_entry_.ticket(entry.first) == nullptr; });
        boost::unordered::erase_if(ids_, [&](const auto& entry) {
            const Ticket* ticket = order_entry_.ticket(entry.second);
            return ticket == nullptr || ticket->client_id != entry.first;
        });
        ids_.rehash(0);
    }

    void archive(Archive& archive) override {
        archive.record(ids_, orders_, cancelling_, disabled_, reporter_, quoter_);
    }
    void skip_reply_ids(std::uint64_t replies) override { reporter_.skip_reports(replies); }
    [[nodiscard]] bool can_own(const Ticket& /*ticket*/) const override { return true; }

private:
    void send(const Builder& message) { order_entry_.send(*this, message.bytes); }

    [[nodiscard]] bool is_quoting() const { return type_ == "i" || type_ == "S" || type_ == "Z"; }
    [[nodiscard]] bool is_mass_cancel() const {
        const bool cancels_all =
            message_.has(cboe_purge) || (spec.dialect == Dialect::nyse && !message_.has(orig_cl_ord_id));
        return (type_ == "q" && !reporter_.is_fix42()) || (type_ == "PQ" && reporter_.is_nasdaq()) ||
               (type_ == "F" && cancels_all);
    }
    [[nodiscard]] std::string_view mpid_of(const Message& message) const {
        return message.has(client_id)      ? message[client_id]
               : message.has(on_behalf_of) ? message[on_behalf_of]
                                           : std::string_view(spec.firm).substr(0, 4);
    }

    /// In FIX, Pending Cancel outranks every other state of an open order.
    [[nodiscard]] OrderStatus current_status(const Ticket& ticket, const Event* event = nullptr) const {
        OrderStatus status = status_of(ticket, order_entry_.venue(), event);
        if (cancelling_.contains(ticket.id)) status.status = '6';
        return status;
    }

    static char exec_type_of(const Event& event, const OrderStatus& status) {
        switch (event.kind) {
            case EventKind::accepted: return '0';
            case EventKind::replaced: return '5';
            case EventKind::repriced: return 'D';
            case EventKind::cancel_pending: return '6';
            case EventKind::cancelled: return status.leaves > 0 ? 'D' : status.status;
            default: return 'F';
        }
    }

    /// For a drop copy, other protocols' ids are put as text.
    [[nodiscard]] std::string client_order_of(const Ticket& ticket) const {
        if (ticket.account == nullptr) return order_entry_.interpreter().names().name_of(ticket.id);
        if (ticket.account->spec.wire == Wire::ouch5) {
            return std::to_string(wire::read<wire::U32>(ticket.client_id).value());
        }
        return ticket.client_id;
    }

    void adopt(Ticket& ticket, std::string tags) {
        if (message_.has(cl_ord_id)) ticket.client_id = message_[cl_ord_id];
        if (ids_.size() < most_ids) ids_[ticket.client_id] = ticket.id;
        ticket.request = std::move(tags);
        const Message terms(ticket.request);
        ticket.attributed = is_attributed(terms);
        ticket.marking = terms.letter(side) == '5'   ? Marking::short_sale
                         : terms.letter(side) == '6' ? Marking::short_exempt
                                                     : Marking::none;
    }

    void finish(const OrderStatus& status, bool is_quote) {
        if (is_quote) {
            orders_.erase(status.id);
        } else {
            orders_[status.id] = status;
        }
    }

    /// The account's own order that the message names, or 0.
    [[nodiscard]] OrderId find(int tag) const {
        if (const auto named = ids_.find(message_[tag]); named != ids_.end()) return named->second;
        const std::string_view number = message_.has(tag) ? "" : message_[order_id];
        OrderId order = 0;
        std::from_chars(number.data(), number.data() + number.size(), order);
        return orders_.contains(order) ? order : 0;
    }

    OrderStatus status_for(OrderId order) {
        if (const Ticket* ticket = order_entry_.ticket(order)) return current_status(*ticket);
        if (const auto finished = orders_.find(order); finished != orders_.end()) return finished->second;
        return {.side = message_.letter(side, '1'),
                .order_qty = std::max<Quantity>(read_price(message_[order_qty]) / dollar, 0)};
    }

    void refuse_type(std::string_view why) {
        send(Builder("j")
                 .add(ref_seq_num, message_[msg_seq_num])
                 .add(ref_msg_type, type_.substr(0, 8))
                 .add(business_reject_reason, '3')
                 .add(text, why));
    }

    Builder order_reject(int reason) {
        if (ids_.size() < most_ids) ids_.emplace(message_[cl_ord_id], 0);
        Builder reply = reporter_.report('8', status_for(0), message_[cl_ord_id], message_);
        return reply.add_number(ord_rej_reason, reason);
    }

    Builder cancel_reject(OrderId order, int reason) {
        Builder reply("9");
        reply.add(order_id, order != 0 ? std::to_string(order) : reporter_.is_nasdaq() ? "Unknown" : "NONE");
        reply.add(cl_ord_id, message_.has(cl_ord_id) ? message_[cl_ord_id] : message_[orig_cl_ord_id]);
        reply.add(orig_cl_ord_id, message_.has(orig_cl_ord_id) ? message_[orig_cl_ord_id] : "NONE");
        return reply.add(ord_status, status_for(order).status)
            .add(cxl_rej_response_to, type_ == "G" ? '2' : '1')
            .add_number(cxl_rej_reason, reason);
    }

    /// Says whether the ClOrdID has been used, and answers unless the client may just be resending.
    bool is_repeat() {
        if (!ids_.contains(message_[cl_ord_id])) return false;
        if (reporter_.is_nasdaq() || message_.letter(poss_dup) == 'Y' || message_.letter(poss_resend) == 'Y') {
            return true;
        }
        Builder reply = type_ == "D" ? order_reject(6)
                                     : cancel_reject(find(orig_cl_ord_id), reporter_.is_fix42() ? exchange_choice : 6);
        send(reply.add(text, "duplicate-id: this ClOrdID has been used before"));
        return true;
    }

    void enter() {
        if (is_repeat()) return;
        NewOrder* order = order_entry_.draft(*this, symbol_of(message_));
        if (order == nullptr) return send(order_reject(1).add(text, "unknown symbol"));
        if (open_orders >= most_open_orders || ids_.size() >= most_ids) {
            return send(order_reject(3).add(text, "the account has too many orders"));
        }
        if (disabled_.contains(std::string(mpid_of(message_)))) {
            return send(order_reject(0).add(text, "order entry is disabled for this firm"));
        }
        try {
            read_order(message_, spec.dialect, order_entry_.now(), *order, &standing_rulebook_of(order_entry_.venue()));
        } catch (const InputError& error) {
            return send(order_reject(reporter_.reject_reason(Reason::unsupported))
                            .add(text, std::string("unsupported: ") + error.what()));
        }
        order_entry_.enter(*this, *order);
    }

    void amend() {
        if (message_[cl_ord_id] != message_[orig_cl_ord_id] || type_ == "G") {
            if (is_repeat()) return;
        }
        const OrderId order = find(orig_cl_ord_id);
        const Ticket* ticket = order_entry_.ticket(order);
        if (ticket == nullptr) {
            return send(cancel_reject(order, order != 0 ? too_late : unknown_order)
                            .add(text, "unknown-order: the account has no open order with this id"));
        }
        if (message_.has(orig_cl_ord_id) && message_[orig_cl_ord_id] != ticket->client_id) {
            return send(cancel_reject(order, exchange_choice)
                            .add(text, "the order has since been replaced by " + ticket->client_id));
        }
        was_refused_ = false;
        if (type_ == "G") replace(*ticket);
        const bool cancels = type_ == "F" || (was_refused_ && message_.letter(cancel_orig_on_reject) == 'Y');
        if (cancels && order_entry_.ticket(order) != nullptr) order_entry_.submit(*this, Cancel{order});
    }

    /// A tag that the replace leaves out stays as it was.
    void replace(const Ticket& ticket) {
        const Message earlier(ticket.request);
        replacement_ = order_tags(message_, earlier);
        const Message terms(replacement_);
        NewOrder order = *order_entry_.draft(*this, order_entry_.venue().name(ticket.symbol));
        try {
            if (ticket.request.empty() || ids_.size() >= most_ids) throw InputError("this order cannot be replaced");
            read_order(terms, spec.dialect, order_entry_.now(), order, &standing_rulebook_of(order_entry_.venue()));
            if (order.side != ticket.side || !same_word(symbol_of(terms), symbol_of(earlier))) {
                throw InputError("a replace cannot change the side or the symbol");
            }
        } catch (const InputError& error) {
            was_refused_ = true;
            return send(
                cancel_reject(ticket.id, exchange_choice).add(text, std::string("unsupported: ") + error.what()));
        }
        if (order.tif == TimeInForce::gtt && terms[expire_time] == earlier[expire_time] &&
            terms[time_in_force] == earlier[time_in_force]) {
            order.attributes->expire = attributes_of(*order_entry_.venue().find(ticket.id)).expire;
        }
        order_entry_.submit(
            *this,
            Replace{ticket.id, order.qty, order.price, {}, order.marking, order.type, order.tif, order.attributes});
    }

    void report_status() {
        const OrderId order = find(cl_ord_id);
        const Ticket* ticket = order_entry_.ticket(order);
        Builder report = reporter_.report('I', status_for(order), message_[cl_ord_id],
                                          ticket != nullptr ? Message(ticket->request)
                                          : order != 0      ? Message()
                                                            : message_);
        if (order == 0) {
            report.add(ord_rej_reason, '5').add(text, "unknown-order: the account has accepted no order with this id");
        }
        send(report);
    }

    void mass_cancel() {
        const char standard_type = message_.letter(mass_cancel_type, '7');
        const bool by_symbol = type_ == "q" ? standard_type == '1' : type_ == "PQ" && message_.has(symbol);
        const bool is_valid = standard_type == '7' || (standard_type == '1' && message_.has(symbol));
        const char action = message_.letter(nasdaq_mass_action, '1');
        if (type_ == "q") {
            Builder reply("r");
            reply.add(cl_ord_id, message_[cl_ord_id])
                .add(order_id, message_[cl_ord_id])
                .add(mass_cancel_type, standard_type);
            send(reply.add(mass_cancel_response, is_valid ? standard_type : '0'));
        } else if (type_ == "PQ") {
            send(Builder("PR")
                     .add(cl_ord_id, message_[cl_ord_id])
                     .add(nasdaq_mass_action, action)
                     .add(nasdaq_mass_result, action));
            if (action == '2' && disabled_.size() < 1'000) disabled_.emplace(mpid_of(message_));
            if (action == '3') disabled_.erase(std::string(mpid_of(message_)));
        }
        if (!is_valid || action != '1') return;

        std::vector<OrderId> chosen;
        for (const auto& [order, status] : orders_) {
            const Ticket* ticket = status.id == 0 ? order_entry_.ticket(order) : nullptr;
            if (ticket == nullptr ||
                (by_symbol && !same_word(symbol_of(message_), order_entry_.venue().name(ticket->symbol)))) {
                continue;
            }
            if (type_ == "F" || !message_.has(side) || (message_.letter(side) == '1') == (ticket->side == Side::buy)) {
                chosen.push_back(order);
            }
        }
        for (const OrderId order : chosen) {
            if (order_entry_.ticket(order) != nullptr) order_entry_.submit(*this, Cancel{order});
        }
        if (type_ == "F" && spec.dialect == Dialect::cboe) {
            send(Builder("8")
                     .add(exec_type, 'M')
                     .add(cl_ord_id, message_[cl_ord_id])
                     .add(cboe_purge, message_[cboe_purge].substr(0, 8)));
        }
    }

    Reporter reporter_{*this, order_entry_.venue()};
    Quoter quoter_{*this, order_entry_};
    Message message_;        ///< The one being handled.
    std::string_view type_;  ///< Its type; empty between messages.
    std::string replacement_;
    bool was_refused_ = false;
    TextMap<OrderId> ids_;                   ///< Every ClOrdID of the day; 0 for a rejected order.
    std::map<OrderId, OrderStatus> orders_;  ///< Filled in when an order finishes.
    std::set<OrderId> cancelling_;
    std::set<std::string> disabled_;
};

}  // namespace

std::unique_ptr<Account> make_account(OrderEntry& order_entry, AccountId id, AccountSpec spec) {
    return std::make_unique<FixAccount>(order_entry, id, std::move(spec));
}

}  // namespace venuesim::fix
