#include "gateways/cboe/boe/reasons.hpp"

#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/boe/codec.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/risk_terms.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim::boe {

char reason_code(const Event& event, const Venue& venue, FirmId firm) {
    switch (event.reason) {
        case Reason::user: return 'U';
        case Reason::ioc:
        case Reason::fok: return 'N';
        case Reason::expired: return 'X';
        case Reason::closed: return event.kind == EventKind::cancelled ? 'X' : 'A';
        case Reason::halted: return 'H';
        case Reason::duplicate_id: return 'D';
        case Reason::unknown_order: return 'O';
        case Reason::locked_in: return 'J';
        case Reason::self_trade: return 'V';
        case Reason::would_lock: return circumstance_of(event) == Circumstance::locks_this_book ? 'W' : 'L';
        case Reason::bad_quantity: return event.qty > 0 ? 'M' : 'A';
        case Reason::max_shares: return 'M';
        case Reason::port_rate:
        case Reason::symbol_rate: return 'K';
        case Reason::restricted_symbol: return 'Y';
        case Reason::killed: return 'f';
        case Reason::locked_out: return risk_limits_of(venue, firm).locked ? 'f' : 's';
        default: return is_risk_reason(event.reason) ? 'm' : 'A';
    }
}

char quote_result_for(const Event& rejection, char code) {
    if (code == 'f' || code == 's') return code;
    switch (rejection.reason) {
        case Reason::would_lock: return 'P';
        case Reason::bad_price:
        case Reason::bad_increment:
        case Reason::fat_finger:
        case Reason::lop: return 'p';
        case Reason::closed:
        case Reason::halted:
        case Reason::not_permitted: return 'a';
        default: return 'u';
    }
}

std::string refusal_of(Kind request, ItemValues values, const Objection& objection, Nanos utc) {
    values.set_number(Item::transaction_time, utc).set(Item::reason, objection.code).set(Item::text, objection.why);
    switch (request) {
        case Kind::new_order: return encode(Kind::order_rejected, values);
        case Kind::modify_order: return encode(Kind::modify_rejected, values);
        case Kind::cancel_order:
            return encode(Kind::cancel_rejected, values.set(Item::cl_ord_id, values.text(Item::orig_cl_ord_id)));
        case Kind::purge_orders: return encode(Kind::purge_rejected, values);
        case Kind::reset_risk:
            return encode(Kind::reset_risk_acknowledgment, values.set(Item::risk_reset_result, objection.code));
        default: return encode(Kind::quote_rejected, values);
    }
}

}  // namespace venuesim::boe
