#include "gateways/nasdaq/soup/account.hpp"

#include <algorithm>

#include "gateways/session/order_entry.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim::ouch {

void SoupAccount::send_bytes(std::string_view message, std::string_view tail) {
    order_entry_.send(*this, message, tail);
}

void SoupAccount::start_day() {
    boost::unordered::erase_if(ids_, [](const auto& entry) { return entry.second == 0; });
    ids_.rehash(0);
}

Ticket* SoupAccount::find(std::string_view client_id) {
    const auto found = ids_.find(client_id);
    return found != ids_.end() ? order_entry_.ticket(found->second) : nullptr;
}

void SoupAccount::bind(Ticket& ticket, std::string_view client_id) {
    ticket.client_id = client_id;
    ids_[ticket.client_id] = ticket.id;
}

void SoupAccount::release(const Ticket& ticket, bool is_token) {
    if (is_token) {
        ids_[ticket.client_id] = 0;
    } else {
        ids_.erase(ticket.client_id);
    }
}

void SoupAccount::use_up(std::string_view token) {
    if (ids_.size() < most_ids) ids_.emplace(token, 0);
}

std::vector<OrderId> SoupAccount::open_order_ids() const {
    std::vector<OrderId> open;
    for (const auto& [client_id, order] : ids_) {
        if (order != 0) open.push_back(order);
    }
    std::ranges::sort(open);
    return open;
}

void SoupAccount::cancel_to(const Ticket& ticket, Quantity intended) {
    const Quantity to_keep = std::max<Quantity>(intended - ticket.filled - ticket.decremented, 0);
    if (to_keep >= ticket.open) return;
    order_entry_.submit(*this, to_keep == 0 ? Cancel{ticket.id} : Cancel{ticket.id, ticket.open - to_keep});
}

void SoupAccount::modify(const Ticket& ticket, char side, Quantity intended, bool may_grow) {
    NewOrder wanted;
    if (!read_side(side, wanted) || wanted.side != ticket.side) return;
    const Quantity done = ticket.filled + ticket.decremented;
    if (intended <= done) return cancel_to(ticket, intended);
    const Quantity total = may_grow ? intended : std::min(intended, done + ticket.open);
    if (total == done + ticket.open && wanted.marking == ticket.marking) return;
    order_entry_.submit(*this, Replace{.id = ticket.id, .qty = total, .marking = wanted.marking, .modify = true});
}

void SoupAccount::replace(const NewOrder& terms) {
    order_entry_.submit(*this, Replace{.id = terms.id,
                                       .qty = terms.qty,
                                       .price = terms.price,
                                       .marking = terms.marking,
                                       .type = terms.type,
                                       .tif = terms.tif,
                                       .attributes = terms.attributes});
}

bool SoupAccount::cancels_original(const Event& rejection, Events later) {
    return rejection.reason != Reason::lop && !later.empty() &&
           circumstance_of(later.front()) == Circumstance::failed_replace;
}

}  // namespace venuesim::ouch
