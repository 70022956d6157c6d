#include "gateways/cboe/pitch/directory.hpp"

#include <algorithm>
#include <utility>

#include "engine/commands/book_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/symbols.hpp"
#include "orders/auctions/hours.hpp"
#include "orders/base/dates.hpp"
#include "orders/rulebook/series.hpp"

namespace venuesim::pitch {

void Directory::list(SymbolId symbol) {
    if (is_listed(symbol)) return;
    const SymbolId root = root_of(venue_, symbol);
    const std::string& name = venue_.name(symbol);
    // Later events keep this true.
    if (!classes_.contains(root) && !still_queuing_.contains(root) && is_halted(venue_, root))
        halted_roots_.insert(root);
    classes_[root].push_back(symbol);
    states_.resize(std::max(states_.size(), index(symbol) + 1));
    if (cboe::goes_by_code(name)) {
        const std::optional<Series> series = symbol != root ? parse_series(name) : std::nullopt;
        writer_.send(SymbolMapping{.symbol = cboe::code_of(symbol),
                                   .osi_symbol = series ? padded_series_name(*series) : name,
                                   .underlying = venue_.name(root)});
    }
    send_state(symbol, state_due(symbol));
}

bool Directory::has_expired(SymbolId symbol) const {
    const std::optional<Series> series = is_series(venue_, symbol) ? parse_series(venue_.name(symbol)) : std::nullopt;
    return series && series->expiry < writer_.date();
}

Directory::State Directory::state_due(SymbolId symbol) const {
    const Rulebook& rules = rulebook_of(venue_);
    const SymbolId root = root_of(venue_, symbol);
    const bool is_option = symbol != root;
    if (!is_trading_day(venue_) || has_expired(symbol)) return State::halted;
    const Nanos close = is_option ? rules.market_close : rules.system_close;
    if (rules.sessions && (settled_at_ < rules.system_open || settled_at_ >= close)) return State::halted;
    if (still_queuing_.contains(symbol)) return State::queuing;
    if (halted_roots_.contains(root)) return is_option ? State::queuing : State::halted;
    const Nanos open = is_option ? rules.market_open : trades_from(listing_of(venue_, symbol), rules);
    return rules.sessions && settled_at_ < open ? State::queuing : State::trading;
}

void Directory::send_state(SymbolId symbol, State state) {
    states_[index(symbol)] = state;
    writer_.send(TradingStatus{.symbol = cboe::wire_symbol(venue_, symbol), .status = static_cast<char>(state)});
}

void Directory::announce(SymbolId symbol, State state) {
    if (state_of(symbol) == state || has_expired(symbol)) return;
    list(symbol);
    if (state_of(symbol) != state) send_state(symbol, state);
}

void Directory::open(SymbolId series) {
    still_queuing_.erase(series);
    announce(series, State::trading);
}

/// A series halts with its root, and then queues for its reopening.
void Directory::halt(SymbolId root) {
    still_queuing_.erase(root);
    if (!halted_roots_.insert(root).second) return;
    const auto members = classes_.find(root);
    if (members == classes_.end()) return;
    for (const SymbolId symbol : members->second) {
        announce(symbol, State::halted);
        announce(symbol, state_due(symbol));
    }
}

void Directory::on_status(const Event& event) {
    const SymbolId symbol = event.symbol;
    const bool is_root = !is_series(venue_, symbol);
    switch (event.status()) {
        case Status::halted:
        case Status::paused:
            if (is_root) return halt(symbol);
            announce(symbol, State::halted);
            [[fallthrough]];
        case Status::quoting: still_queuing_.insert(symbol); break;
        case Status::queuing:  // Its halt is over, but it cannot open yet.
            still_queuing_.insert(symbol);
            halted_roots_.erase(symbol);
            break;
        case Status::trading:
            still_queuing_.erase(symbol);
            halted_roots_.erase(symbol);
            break;
        default: return;
    }
    if (is_root) {
        unsettled_roots_.insert(symbol);
    } else {
        announce(symbol, state_due(symbol));
    }
}

Nanos Directory::next_milestone() const {
    const Rulebook& rules = rulebook_of(venue_);
    Nanos next = unlimited;
    for (const Nanos each :
         {rules.system_open, rules.early_open, rules.market_open, rules.market_close, rules.system_close}) {
        if (rules.sessions && each > settled_at_ && each < whole_day) next = std::min(next, each);
    }
    return next;
}

void Directory::settle(Nanos moment) {
    // A setup may turn the clock back.
    const bool is_for_all =
        std::exchange(is_all_unsettled_, false) || moment < settled_at_ || moment >= next_milestone();
    settled_at_ = moment;
    const auto settle_class = [&](const std::vector<SymbolId>& members) {
        for (const SymbolId symbol : members) announce(symbol, state_due(symbol));
    };
    if (is_for_all) {
        for (const auto& [root, members] : classes_) settle_class(members);
    }
    for (const SymbolId root : unsettled_roots_) {
        if (const auto members = classes_.find(root); members != classes_.end()) settle_class(members->second);
    }
    unsettled_roots_.clear();
}

void Directory::announce_all() {
    halted_roots_.clear();
    still_queuing_.clear();
    for (const auto& [root, members] : classes_) {
        if (is_halted(venue_, root)) halted_roots_.insert(root);
        for (const SymbolId symbol : members) {
            if (state_due(symbol) == State::trading && is_queuing(venue_, symbol)) still_queuing_.insert(symbol);
            send_state(symbol, state_due(symbol));
        }
    }
}

void Directory::archive(Archive& archive) {
    archive.record(states_, classes_, halted_roots_, still_queuing_, settled_at_);
    if (!archive.is_loading()) return;
    Archive::require_time(settled_at_);
    Archive::require(states_.size() <= symbol_count(venue_), "its feed has symbols that the venue has not");
    for (const auto& [root, members] : classes_) {
        const auto belongs = [this, of = root](SymbolId each) {
            return is_listed(each) && root_of(venue_, each) == of;
        };
        Archive::require(!members.empty() && std::ranges::all_of(members, belongs), "its feed has a stray symbol");
    }
}

}  // namespace venuesim::pitch
