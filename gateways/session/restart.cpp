// What OrderEntry does for a snapshot, and for a restart that finds things changed.
#include <algorithm>

#include "engine/commands/live_state.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/session/order_entry.hpp"

namespace venuesim {

// The latest events and alerts are only for watching, and are left out.
void OrderEntry::archive(Archive& archive) {
    interpreter_.archive(archive);
    if (archive.is_loading()) limit_symbols(venue(), feeds_.most_symbols());
    archive.record(day_is_over_, is_first_day_, ended_date_, delisted_, last_reference_, last_match_, records_read);
    archive.record(counters_.commands, counters_.orders, counters_.rejections, counters_.trades, counters_.shares);
    archive_accounts(archive);
    archive_tickets(archive);
    feeds_.archive_first(archive, venue());
    archive.section(
        [&] { trades_.archive(archive, venue(), [this](AccountId id) -> Account& { return account(id); }); });
    archive(drills);
    feeds_.archive_others(archive, venue());
}

void OrderEntry::archive_accounts(Archive& archive) {
    const std::size_t count = archive.count(accounts_.size());
    for (std::size_t place = 0; place < count; ++place) {
        archive.section([&] {
            std::string spec = archive.is_loading() ? "" : serialise(accounts_[place]->spec);
            archive(spec);
            Account& each = archive.is_loading() ? add_account(parse_account_spec(spec)) : *accounts_[place];
            archive(each.connected, each.cancel_on_disconnect, each);
        });
    }
}

void OrderEntry::archive_tickets(Archive& archive) {
    const std::size_t count = archive.count(tickets_.size());
    auto saved = tickets_.begin();
    for (std::size_t place = 0; place < count; ++place) {
        if (!archive.is_loading()) {
            Ticket& order = (saved++)->second;
            AccountId owner = order.account != nullptr ? order.account->id : 0;
            archive(order.id, owner, order);
            continue;
        }
        Ticket order(0);
        AccountId owner = 0;
        archive(order.id, owner, order);
        const Order* open = open_order(venue(), order.id);
        Archive::require(open != nullptr && open->symbol == order.symbol && open->side == order.side &&
                             open->firm == order.firm && index(order.marking) <= index(Marking::short_exempt),
                         "a client has an order that the venue has not");
        order.account = owner != 0 ? &account(owner) : nullptr;
        Archive::require(owner == 0 || order.account->can_own(order), "an order is not one of its protocol");
        if (owner != 0) ++order.account->open_orders;
        tickets_.emplace(order.id, std::move(order));
    }
}

void OrderEntry::change_account(AccountId id, AccountSpec spec) {
    Account& changed = account(id);
    changed.firm = venue().firm(spec.firm);
    changed.spec = std::move(spec);
}

void OrderEntry::delist(SymbolId symbol) {
    delisted_.insert(symbol);
    symbols_.clear();
}

bool OrderEntry::correct_feeds(const FeedReader& read, bool is_known_wrong) {
    if (feeds_.recall(read) && !is_known_wrong) return false;
    // An order that was never displayed has a number too, so the new ones go past both counts.
    last_reference_ += feeds_.delete_recalled();
    show_displays();
    return true;
}

}  // namespace venuesim
