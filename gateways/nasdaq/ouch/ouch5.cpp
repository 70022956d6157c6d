#include "gateways/nasdaq/ouch/ouch5.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

#include "gateways/nasdaq/ouch/ouch5_options.hpp"
#include "gateways/nasdaq/soup/account.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/feature_set.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim::ouch5 {
namespace {

using ouch::RejectCode;

constexpr std::size_t most_disabled_firms = 1'000;

/// 0 for a type that a client may not send.
std::size_t fixed_size(char type) {
    switch (type) {
        case 'O': return sizeof(Enter);
        case 'U': return sizeof(ReplaceRequest);
        case 'X': return sizeof(CancelRequest);
        case 'M': return sizeof(ModifyRequest);
        case 'C': return sizeof(MassCancel);
        case 'D':
        case 'E': return sizeof(FirmRequest);
        case 'Q': return 1;
        default: return 0;
    }
}

/// The appendage that most orders are echoed with.
struct OnlyFirm {
    U16 size{6};
    char length = 5;
    Tag tag = Tag::firm;
    Text<4> firm;
};

/// A ticket's `request` is an Enter message with the order's present terms.
Options options_of(const Ticket& ticket) {
    Options options;
    options.read_after(ticket.request, sizeof(Enter));
    return options;
}

/// A ticket's `client_id` is its UserRefNum, then its channel unless that is 0.
U32 user_ref_of(const Ticket& ticket) { return read<U32>(ticket.client_id); }

std::string_view firm_in(const Options& options) { return without_padding(options[Tag::firm]); }

/// The optional tail is sent only when there is a channel to put in it.
std::string_view tail_for(std::string_view channel, bool required = false) {
    static const auto tails = [] {
        std::array<std::string, 256> by_channel;
        for (std::size_t number = 0; number < by_channel.size(); ++number) {
            Options options;
            if (number > 0) options.set(Tag::channel, std::string(1, static_cast<char>(number)));
            by_channel[number] = options.encode();
        }
        return by_channel;
    }();
    if (channel.empty()) return required ? tails[0] : std::string_view();
    return tails[static_cast<unsigned char>(channel.front())];
}

std::string_view tail_for(const Ticket& ticket, bool required = false) {
    return tail_for(std::string_view(ticket.client_id).substr(sizeof(U32)), required);
}

class Ouch5Account final : public ouch::SoupAccount {
public:
    using SoupAccount::SoupAccount;

    void on_message(std::string_view message) override {
        if (!options_.read_after(message, fixed_size(message.front()))) return;
        message_ = message;
        channel_ = options_.letter(Tag::channel, 0) != 0 ? options_[Tag::channel] : "";
        switch (message.front()) {
            case 'O': return enter(view<Enter>(message));
            case 'U': return replace_order(read<ReplaceRequest>(message));
            case 'Q': return send(Notice{stamp('Q'), last_user_ref() + 1ULL}, tail_for(channel_));
            case 'X':
            case 'M': return cancel_or_modify();
            default: return act_for_firm(read<FirmRequest>(message));
        }
    }

    void claim(Ticket& ticket) override {
        bind(ticket, client_id(view<Enter>(message_).user_ref));
        ticket.request = message_;
        ticket.mpid = mpid_or_default(firm_in(options_));
    }

    void on_rejected(const Event& event, Events later) override {
        const char request = message_.front();
        if (request == 'O') {
            if (!accept_and_cancel_if_late(event)) refuse(read<Enter>(message_), ouch::reject_code(event));
        } else if (request == 'X' && is_first_refused_cancel(event)) {
            send(Notice{stamp('I'), read<CancelRequest>(message_).user_ref}, tail_for(channel_));
        } else if (request != 'U') {
            ignore(event);
        } else if (!cancels_original(event, later)) {
            refuse(read<Enter>(replacement_), ouch::reject_code(event));
        }
    }

    /// This version has no Trade Correction.
    void on_trade_changed(const Ticket& order, const TradeChange& change) override {
        send(BrokenTrade{{'B', change.time},
                         user_ref_of(order),
                         change.match,
                         ouch::broken_by_supervisor,
                         read<Enter>(order.request).cl_ord_id},
             tail_for(order));
        if (change.is_break()) return;
        send(Executed{{'E', change.time},
                      user_ref_of(order),
                      change.qty,
                      change.price,
                      liquidity_of(order, change),
                      change.new_match},
             tail_for(order, true));
    }

    void on_update(Ticket& ticket, const Update& update) override {
        const Event& event = update.event;
        const char request = update.answers_request ? message_.front() : '\0';
        if (event.kind == EventKind::accepted) {
            send_with_options(Accepted{stamp('A', event), echo(ticket, update)}, ticket);
        } else if (event.kind == EventKind::replaced && request == 'M') {
            NewOrder modified;
            ouch::read_side(ticket.request[offsetof(Enter, side)] = read<ModifyRequest>(message_).side, modified);
            ticket.marking = modified.marking;
            send(Modified{stamp('M', event), user_ref_of(ticket), ouch::side_letter(ticket.side, ticket.marking),
                          ticket.open},
                 tail_for(ticket));
        } else if (event.kind == EventKind::replaced ||
                   (circumstance_of(event) == Circumstance::emptied_by_replace && request == 'U')) {
            report_replaced(ticket, update);
        } else if (event.kind == EventKind::cancelled) {
            report_cancelled(ticket, update);
        } else if (circumstance_of(event) == Circumstance::locked_in) {
            send(Notice{stamp('P', event), user_ref_of(ticket)}, tail_for(ticket));
        } else if (update.match != 0) {
            send(Executed{stamp('E', event), user_ref_of(ticket), event.qty, event.price,
                          ouch::liquidity_flag(ticket, update), update.match},
                 tail_for(ticket, true));
        }
        if (ticket.open == 0) release(ticket, false);
    }

    void on_redisplayed(const Ticket& ticket, Quantity qty, Price shown, bool is_refill) override {
        const U64 reference = ticket.reference;
        const U32 display_qty = qty;
        const U64 display_price = shown;
        Options options;
        options.set(Tag::secondary_reference, bytes_of(reference));
        options.set(Tag::display_qty, bytes_of(display_qty));
        options.set(Tag::display_price, bytes_of(display_price));
        options.set(Tag::channel, options_of(ticket)[Tag::channel]);
        if (!is_refill) {
            send(PriorityUpdate{stamp('T'), user_ref_of(ticket), ouch::wire_price(ticket.limit), 'Y', reference},
                 tail_for(ticket));
        }
        send(Restated{stamp('R'), user_ref_of(ticket), is_refill ? 'R' : 'P'}, options.encode());
    }

    void on_system_event(char code) override { send(SystemEvent{stamp('S'), code}); }

    /// The numbers start again, but above those of any orders that are still open.
    void start_day() override {
        SoupAccount::start_day();
        last_user_refs_ = {};
        for (const OrderId order : open_order_ids()) {
            const Ticket* ticket = order_entry_.ticket(order);
            if (ticket == nullptr) continue;
            const bool has_channel = ticket->client_id.size() > sizeof(U32);
            std::uint64_t& last =
                last_user_refs_[has_channel ? static_cast<unsigned char>(ticket->client_id.back()) : 0];
            last = std::max<std::uint64_t>(last, user_ref_of(*ticket).value());
        }
    }

    void archive(Archive& archive) override {
        SoupAccount::archive(archive);
        archive.record(last_user_refs_, disabled_);
    }

    [[nodiscard]] bool can_own(const Ticket& ticket) const override {
        return ticket.client_id.size() >= sizeof(U32) && ticket.request.starts_with('O') &&
               is_well_formed(ticket.request) &&
               same_word(read<Enter>(ticket.request).symbol.value(), order_entry_.venue().name(ticket.symbol));
    }

private:
    [[nodiscard]] Stamp stamp(char type) const { return {type, order_entry_.now()}; }
    static Stamp stamp(char type, const Event& event) { return {type, event.time}; }
    [[nodiscard]] std::string client_id(U32 user_ref) const {
        std::string key(bytes_of(user_ref));
        if (!channel_.empty()) key += channel_.front();
        return key;
    }
    std::uint64_t& last_user_ref() {
        return last_user_refs_[static_cast<unsigned char>(options_.letter(Tag::channel, 0))];
    }

    /// A number that does not rise marks a resend, which gets no reply.
    bool is_resend(U32 user_ref) {
        if (user_ref.value() > last_user_ref()) return false;
        ignore(fmt::format(
            "UserRefNum {} is not above {}, so this is taken for a resend; the numbers go on rising after a "
            "reconnect or a restart, and Account Query gives the next",
            user_ref.value(), last_user_ref()));
        return true;
    }

    void take_number(U32 user_ref) { last_user_ref() = std::max<std::uint64_t>(last_user_ref(), user_ref.value()); }

    const Ticket* find_or_ignore(U32 user_ref) {
        const Ticket* ticket = find(client_id(user_ref));
        if (ticket == nullptr) ignore(fmt::format("no open order has UserRefNum {}", user_ref.value()));
        return ticket;
    }

    void refuse(const Enter& order, const RejectCode& code) {
        take_number(order.user_ref);
        note_refusal(code);
        send(Rejected{stamp('J'), order.user_ref, code.ouch5, order.cl_ord_id}, tail_for(channel_));
    }

    void enter(const Enter& message) {
        if (is_resend(message.user_ref)) return;
        take_number(message.user_ref);
        if (!disabled_.empty() && disabled_.contains(std::string(mpid_or_default(firm_in(options_)).value()))) {
            return refuse(message, ouch::firm_not_authorised.because("order entry is disabled for its MPID"));
        }
        RejectCode fault;
        NewOrder* order = draft(message.symbol.value(), firm_in(options_), fault);
        if (order != nullptr) fault = read_order(message, options_, order_entry_.venue(), *order);
        if (order == nullptr || fault) return refuse(message, fault);
        enter_order(*order, firm_in(options_));
    }

    /// An option that the replace leaves out stays as it was.
    void replace_order(const ReplaceRequest& request) {
        if (is_resend(request.user_ref)) return;
        const Ticket* ticket = find_or_ignore(request.orig_user_ref);
        if (ticket == nullptr) return;
        const auto old = read<Enter>(ticket->request);
        const Enter terms{'O',         request.user_ref, options_.letter(Tag::side, old.side),
                          request.qty, old.symbol,       request.price,
                          request.tif, request.display,  old.capacity,
                          request.iso, old.cross_type,   request.cl_ord_id};
        Options options = options_of(*ticket);
        options.overlay(options_);
        options.set(Tag::side, {});
        replacement_.assign(bytes_of(terms)).append(options.encode());

        NewOrder order = *order_entry_.draft(*this, terms.symbol.value());
        order.id = ticket->id;
        RejectCode fault = read_order(terms, options, order_entry_.venue(), order);
        if (!firm_in(options_).empty() && firm_in(options_) != ticket->mpid.value()) {
            fault = ouch::firm_not_authorised.because("it cannot change the MPID");
        }
        if (order.attributes->expire != 0 && old.tif == terms.tif && options_[Tag::expire_time].empty()) {
            order.attributes->expire = attributes_of(*order_entry_.venue().find(order.id)).expire;
        }
        replace(*ticket, order, firm_in(options), fault);
    }

    void cancel_or_modify() {
        const auto request = read<ModifyRequest>(message_);
        const Ticket* ticket = find_or_ignore(request.user_ref);
        if (ticket == nullptr) return;
        if (request.type == 'M') return modify(*ticket, request.side, request.qty.amount(), false);
        cancel_to(*ticket, read<CancelRequest>(message_).qty.amount());
    }

    /// Mass Cancel, Disable and Enable. Each reply echoes its request.
    void act_for_firm(const FirmRequest& request) {
        if (is_resend(request.user_ref)) return;
        take_number(request.user_ref);
        const char reply = request.type == 'C' ? 'X' : request.type == 'D' ? 'G' : 'K';
        send(stamp(reply), std::string(message_.substr(1, fixed_size(request.type) - 1)) + options_.encode());
        const std::string mpid(mpid_or_default(request.firm.value()).value());
        if (const std::string why = spec.objection_to_mpid(request.firm.value()); !why.empty()) {
            order_entry_.complain(*this, "a request for a whole firm may have missed its aim: " + why);
        }
        if (request.type == 'D' && disabled_.size() < most_disabled_firms) disabled_.insert(mpid);
        if (request.type == 'E') disabled_.erase(mpid);
        if (request.type != 'C') return;
        for (const OrderId order : open_order_ids()) {
            const Ticket* ticket = order_entry_.ticket(order);
            if (ticket != nullptr && is_chosen_by_mass_cancel(*ticket)) cancel_to(*ticket, 0);
        }
    }

    [[nodiscard]] bool is_chosen_by_mass_cancel(const Ticket& ticket) const {
        const auto mass = read<MassCancel>(message_);
        const auto order = read<Enter>(ticket.request);
        const auto passes = [](std::string_view filter, std::string_view value) {
            return filter.empty() || filter == value;
        };
        return passes(mass.request.firm.value(), ticket.mpid.value()) &&
               passes(mass.symbol.value(), order.symbol.value()) && passes(options_[Tag::side], {&order.side, 1}) &&
               passes(options_[Tag::group], options_of(ticket)[Tag::group]) &&
               passes(channel_, options_of(ticket)[Tag::channel]);
    }

    static OrderEcho echo(Ticket& ticket, const Update& update) {
        const auto& order = view<Enter>(ticket.request);
        const ouch::Acceptance acceptance = ouch::acceptance_of(ticket, update);
        ticket.attributed = ouch::is_attributed(order.display);
        return {order.user_ref,
                order.side,
                ticket.open,
                order.symbol,
                acceptance.price,
                order.tif,
                acceptance.slid ? 'Z' : order.display,
                ticket.reference,
                order.capacity,
                order.iso,
                order.cross_type,
                ticket.open > 0 ? 'L' : 'D',
                order.cl_ord_id};
    }

    /// An echo has the order's options, and always its firm.
    void send_with_options(const auto& message, const Ticket& ticket) {
        if (ticket.request.size() <= sizeof(Enter) + sizeof(U16)) {
            return send(message, bytes_of(OnlyFirm{.firm = ticket.mpid}));
        }
        Options options = options_of(ticket);
        options.set(Tag::firm, bytes_of(ticket.mpid));
        send(message, options.encode());
    }

    void report_replaced(Ticket& ticket, const Update& update) {
        const U32 old_user_ref = user_ref_of(ticket);
        const auto terms = read<Enter>(replacement_);
        take_number(terms.user_ref);
        release(ticket, false);
        bind(ticket, client_id(terms.user_ref));
        ticket.request = replacement_;
        NewOrder sided;
        ouch::read_side(terms.side, sided);
        ticket.marking = sided.marking;
        send_with_options(Replaced{stamp('U', update.event), old_user_ref, echo(ticket, update)}, ticket);
    }

    void report_cancelled(const Ticket& ticket, const Update& update) {
        const Event& event = update.event;
        Canceled canceled{stamp('C', event), user_ref_of(ticket), event.qty, ouch::cancel_reason(update)};
        const char strategy =
            event.reason == Reason::self_trade ? options_of(ticket).letter(Tag::aiq_strategy, '*') : 'Y';
        const bool no_details = ouch::is_among("YyZ0", strategy);
        if (no_details) return send(canceled, tail_for(ticket));
        canceled.stamp.type = 'D';
        const char liquidity = ouch::prevented_liquidity_flag(ticket, event, read<Enter>(ticket.request).display);
        send(AiqCanceled{canceled, event.facts[0], event.facts[1], liquidity, strategy}, tail_for(ticket));
    }

    Options options_;           ///< Of the message being handled.
    std::string_view channel_;  ///< Its UserRefIdx; empty for channel 0.
    std::string replacement_;   ///< The order as the replace being handled would have it.
    std::array<std::uint64_t, 256> last_user_refs_{};
    std::set<std::string> disabled_;
};

}  // namespace

bool is_well_formed(std::string_view message) {
    return !message.empty() && fixed_size(message.front()) > 0 &&
           Options().read_after(message, fixed_size(message.front()));
}

std::unique_ptr<Account> make_account(OrderEntry& order_entry, AccountId id, AccountSpec spec) {
    return std::make_unique<Ouch5Account>(order_entry, id, std::move(spec));
}

}  // namespace venuesim::ouch5
