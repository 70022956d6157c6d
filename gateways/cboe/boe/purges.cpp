// Mass cancels, which cover a session, Purge Orders, which covers a firm, and Reset Risk.
#include <algorithm>

#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/boe/account.hpp"
#include "orders/base/words.hpp"

namespace venuesim::boe {
namespace {

constexpr std::size_t most_groups = 10;
/// A purge of this port, which has no orders, only locks out.
constexpr std::string_view lockout_port = "boe-lockout";

// The places in MassCancelInst, the letters that each takes, and what each is if it is left out.
constexpr std::size_t efid_filter = 0;        // Any EFID, or only this Firm.
constexpr std::size_t acknowledgement = 1;    // Many cancels, a Single count, or Both.
constexpr std::size_t lockout = 2;            // None, or Lock out.
constexpr std::size_t instrument_filter = 3;  // Both kinds, Simple orders, or Complex ones.
constexpr std::size_t standing_filter = 4;    // Cancel GTC and GTD orders, or Preserve them.
constexpr std::array<std::string_view, 5> instruction_letters{"AF", "MSB", "NL", "BSC", "CP"};
constexpr std::string_view usual_instructions = "AMNBC";

Objection read_mass_instructions(const Decoded& request, std::string& instructions) {
    const ItemValues& values = request.values;
    const std::string_view given = values.text(Item::mass_cancel_inst);
    if (!values.is_blank(Item::mass_cancel)) return {'A', "MassCancel is not supported; use MassCancelInst"};
    if (given.empty()) return {'A', "a mass cancel needs MassCancelInst"};
    instructions = usual_instructions;
    for (std::size_t place = 0; place < given.size(); ++place) {
        if (place >= instructions.size() || instruction_letters.at(place).find(given[place]) == std::string_view::npos)
            return {'A', "MassCancelInst takes A/F, M/S/B, N/L, B/S/C and C/P"};
        instructions[place] = given[place];
    }
    const char old_lockout = values.letter(Item::mass_cancel_lockout, '0');
    if (old_lockout != '0' && old_lockout != '1') return {'A', "MassCancelLockout is 0 or 1"};
    if (old_lockout == '1') instructions[lockout] = 'L';

    if (instructions[efid_filter] == 'F' && values.is_blank(Item::clearing_firm))
        return {'A', "MassCancelInst F needs ClearingFirm"};
    if (instructions[efid_filter] != 'F' && instructions[lockout] == 'L')
        return {'A', "a lockout needs MassCancelInst F"};
    if (instructions[acknowledgement] != 'M' && values.is_blank(Item::mass_cancel_id))
        return {'A', "an acknowledgement needs MassCancelID"};
    if (request.entries.size() > most_groups) return {'A', "a purge names 10 custom groups at most"};
    if (!request.entries.empty() && !values.is_blank(Item::risk_root))
        return {'A', "a purge names a RiskRoot or custom groups, and not both"};
    const auto is_no_group = [](const ItemValues& entry) { return entry.is_blank(Item::custom_group_id); };
    return std::ranges::any_of(request.entries, is_no_group) ? Objection{'A', "a CustomGroupID is not 0"} : Objection{};
}

}  // namespace

Objection BoeAccount::cancel_together() {
    std::string instructions;
    if (Objection objection = read_mass_instructions(request_, instructions)) return objection;
    if (Objection objection = check_efid('A')) return objection;
    Purge scope{.firm = firm};
    if (kind_ == Kind::cancel_order) scope.port = port;
    if (const std::string_view root = request_.values.text(Item::risk_root); !root.empty()) {
        scope.root = find_symbol(order_entry_.venue(), root);
        // A root that no order has named yet can still be locked out.
        if (!scope.root) scope.root = order_entry_.symbol_for(root);
        if (!scope.root) return {'Y', "the venue does not list the RiskRoot " + quoted(root)};
    }
    if (instructions[lockout] == 'L') {
        scope.lock_out = request_.entries.empty();
        for (const ItemValues& entry : request_.entries) lock_group(entry.number(Item::custom_group_id), true);
    }

    hides_cancels_ = instructions[acknowledgement] == 'S';
    const std::size_t cancelled = cancel_chosen(scope, instructions);
    hides_cancels_ = false;
    if (instructions[acknowledgement] == 'M') return {};
    ItemValues values = request_.values;
    values.set_number(Item::transaction_time, utc_of(order_entry_.now()))
        .set_id(Item::cancelled_order_count, cancelled);
    send(encode(Kind::mass_cancel_acknowledgment, values));
    return {};
}

/// The core's purge has no filters, so when they spare an order the others are cancelled one by one.
std::size_t BoeAccount::cancel_chosen(const Purge& scope, std::string_view instructions) {
    Venue& venue = order_entry_.venue();
    const std::vector<const Order*> in_scope = venuesim::open_orders(venue, [&](const Order& order) {
        return order.firm == firm && order.port == scope.port.value_or(order.port) &&
               (!scope.root || root_of(venue, order.symbol) == *scope.root);
    });
    std::vector<OrderId> chosen;
    for (const Order* order : in_scope) {
        if (is_chosen(*order, instructions)) chosen.push_back(order->id);
    }
    const auto is_open = [&](OrderId order) { return open_order(venue, order) != nullptr; };
    if (chosen.size() == in_scope.size()) {
        order_entry_.submit(*this, scope);
    } else {
        if (scope.lock_out) order_entry_.submit(*this, Purge{firm, scope.root, venue.port(lockout_port), true});
        for (const OrderId order : chosen) {
            if (is_open(order)) order_entry_.submit(*this, Cancel{order});
        }
    }
    return chosen.size() - static_cast<std::size_t>(std::ranges::count_if(chosen, is_open));
}

bool BoeAccount::is_chosen(const Order& order, std::string_view instructions) const {
    const bool is_standing =
        order.tif == TimeInForce::gtc || order.tif == TimeInForce::gtd || order.tif == TimeInForce::gtt;
    if (instructions[instrument_filter] == 'C' || (is_standing && instructions[standing_filter] == 'P')) return false;
    const Ticket* ticket = order_entry_.open_ticket_of(order.id);
    const std::string_view efid =
        ticket != nullptr && !ticket->mpid.value().empty() ? ticket->mpid.value() : spec.default_mpid();
    if (instructions[efid_filter] == 'F' && efid != request_.values.text(Item::clearing_firm)) return false;
    if (request_.entries.empty()) return true;
    if (ticket == nullptr || ticket->account == nullptr || ticket->account->spec.wire != Wire::boe) return false;
    const std::int64_t group = decode(ticket->request).values.number(Item::custom_group_id);
    return std::ranges::any_of(request_.entries,
                               [&](const ItemValues& entry) { return entry.number(Item::custom_group_id) == group; });
}

void BoeAccount::lock_group(std::int64_t group, bool is_locked) {
    for (const auto& account : order_entry_.accounts()) {
        auto* session = account->firm == firm ? dynamic_cast<BoeAccount*>(account.get()) : nullptr;
        if (session == nullptr) continue;
        if (is_locked) {
            session->locked_groups_.insert(group);
        } else {
            session->locked_groups_.erase(group);
        }
    }
}

Objection BoeAccount::check_group() const {
    if (!locked_groups_.contains(request_.values.number(Item::custom_group_id))) return {};
    return {'f', "the CustomGroupID is locked out until a RiskReset of C"};
}

Objection BoeAccount::answer_reset_risk() {
    if (Objection objection = check_efid('c')) return objection;
    const std::optional<SymbolId> root = find_symbol(order_entry_.venue(), request_.values.text(Item::risk_root));
    if (Objection objection = reset_risk(root)) return objection;
    send(encode(Kind::reset_risk_acknowledgment, request_.values.set(Item::risk_reset_result, 'Y')));
    return {};
}

/// The codes of its objections are those of RiskResetResult.
Objection BoeAccount::reset_risk(std::optional<SymbolId> root) {
    const std::string_view levels = request_.values.text(Item::risk_reset);
    const auto asks = [&](char level) { return levels.find(level) != std::string_view::npos; };
    if (levels.empty() || levels.find_first_not_of("SFCG") != std::string_view::npos)
        return {'E', "RiskReset takes the letters S, F, G and C"};
    if (asks('S') && !root) return {'U', "RiskReset S needs a RiskRoot that the venue lists"};
    if (asks('C') && request_.values.is_blank(Item::custom_group_id)) return {'E', "RiskReset C needs a CustomGroupID"};
    if (asks('C')) lock_group(request_.values.number(Item::custom_group_id), false);
    if (asks('S')) order_entry_.submit(*this, Unlock{firm, root});
    if (asks('F') || asks('G')) order_entry_.submit(*this, Unlock{firm});
    return {};
}

}  // namespace venuesim::boe
