#include "gateways/nasdaq/itch/feed.hpp"

#include <algorithm>
#include <utility>

#include "engine/commands/book_view.hpp"
#include "engine/commands/inspection.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/session/account.hpp"
#include "marketdata/wire/itch_messages.hpp"
#include "orders/auctions/hours.hpp"
#include "orders/auctions/timetable.hpp"
#include "orders/features/catalogue.hpp"
#include "risk/limits.hpp"

namespace venuesim::itch {
namespace {

constexpr std::string_view system_events = "OSQMEC";

constexpr std::string_view cross_types = "OCH";

Price or_zero(Price price) { return exists(price) ? price : 0; }

char price_variation(Price near, Price reference) {
    if (!exists(near) || !exists(reference)) return ' ';
    const auto gap = static_cast<std::size_t>(std::abs(near - reference) * 100 / reference);
    return gap < 10 ? "L123456789"[gap] : "ABC"[std::min<std::size_t>(gap / 10 - 1, 2)];
}

/// BX and PSX have the same letters here as in TAQ. Any other venue speaks as Nasdaq.
char market_code(const Rulebook& rules) {
    const auto own = std::ranges::find_if(rules.taq_codes, [](const auto& code) { return code == "B" || code == "X"; });
    return own != rules.taq_codes.end() ? own->front() : 'Q';
}

/// A time at which every symbol has an imbalance message.
struct Beat {
    Nanos time = unlimited;
    Cross auction = Cross::open;
};

Beat next_beat(const Venue& venue, Nanos after) {
    const Rulebook& rules = rulebook_of(venue);
    if (!rules.feeds_every_symbol || !rules.sessions || !is_trading_day(venue)) return {};
    for (const Cross auction : {Cross::open, Cross::close}) {
        if (const Nanos next = next_imbalance_time(auction, rules, after); next != forever) return {next, auction};
    }
    return {};
}

}  // namespace

Feed::Feed(const Venue& venue)
    : venuesim::Feed(venue.now()), venue_(venue), venue_has_series_(rulebook_of(venue).lists_series()) {}

template <class Message>
void Feed::send(Message message, SymbolId symbol, std::string_view tail) {
    list(symbol, false);
    message.header.locate = index(symbol) + 1;
    message.header.time = time;
    append_block(blocks, bytes_of(message), tail);
}

void Feed::send_system_events(std::size_t count) {
    for (; system_events_sent_ < count && !mirrors_; ++system_events_sent_) {
        append_block(blocks, bytes_of(SystemEvent{{'S', 0, 0, time}, system_events[system_events_sent_]}));
        if (system_events_sent_ == 0) send_breaker_levels();
    }
}

void Feed::send_breaker_levels() {
    const Rulebook& rules = rulebook_of(venue_);
    if (!rules.sessions || !is_trading_day(venue_)) return;
    BreakerLevels message{{'V', 0, 0, time}};
    for (std::size_t level = 0; level < breaker_levels.size(); ++level) {
        const Price value = rules.index_close * (100 * percent - breaker_levels[level]) / (100 * percent);
        message.levels[level] = value * 10'000;
    }
    append_block(blocks, bytes_of(message));
}

std::size_t Feed::most_symbols() const { return itch::most_symbols; }

/// Eight letters cannot name a series, and a chain can use up the locate codes of the symbols after it.
bool Feed::carries(SymbolId symbol) const {
    return !venue_has_series_ || (index(symbol) < itch::most_symbols &&
                                  (index(symbol) >= symbol_count(venue_) || !is_series(venue_, symbol)));
}

std::size_t Feed::system_events_due(bool has_day_ended) const {
    const Rulebook& rules = rulebook_of(venue_);
    if (!is_trading_day(venue_)) return 1;
    if (!rules.sessions) return 3;
    const auto passed = [&](Nanos milestone) { return time >= milestone ? 1U : 0U; };
    return 1 + passed(rules.system_open) + passed(rules.market_open) + passed(rules.market_close) +
           (has_day_ended ? 2 : 0);
}

void Feed::announce_session() {
    has_started_ = true;
    send_system_events(system_events_due(time >= rulebook_of(venue_).system_close));
}

// A session is announced before its cross, but the end of the day only after the last orders have gone.
void Feed::advance_to(Nanos moment) {
    send_empty_imbalances(moment - 1);
    time = moment;
    if (has_started_) send_system_events(system_events_due(time > rulebook_of(venue_).system_close));
}

void Feed::catch_up() {
    send_empty_imbalances(venue_.now());
    time = venue_.now();
    if (has_started_) announce_session();
}

Nanos Feed::next_due() const { return mirrors_ ? unlimited : next_beat(venue_, imbalances_through_).time; }

/// The venue has no event for a symbol in which no order waits for the cross, but the feed has a message.
void Feed::send_empty_imbalances(Nanos through) {
    const Rulebook& rules = rulebook_of(venue_);
    for (Beat beat = next_beat(venue_, imbalances_through_); beat.time <= through && !mirrors_;
         beat = next_beat(venue_, beat.time)) {
        time = beat.time;
        if (has_started_) send_system_events(system_events_due(false));
        for (std::size_t number = 0; number < listed_.size(); ++number) {
            const auto symbol = static_cast<SymbolId>(number);
            if (!listed_[number] || imbalance_sent_at_[number] == time) continue;
            if (!has_auction(beat.auction, listing_of(venue_, symbol), rules)) continue;
            send(
                Imbalance{
                    .direction = 'O', .stock = venue_.name(symbol), .cross_type = cross_types[index(beat.auction)]},
                symbol);
        }
    }
    imbalances_through_ = through;
}

bool Feed::is_listed(SymbolId symbol) const { return index(symbol) < listed_.size() && listed_[index(symbol)]; }

void Feed::list(SymbolId symbol, bool has_changed) {
    const bool is_new = !is_listed(symbol);
    if (!is_new && !has_changed) return;
    send_system_events(1);
    listed_.resize(std::max(listed_.size(), index(symbol) + 1));
    listed_[index(symbol)] = true;
    imbalance_sent_at_.resize(listed_.size(), forever);
    if (mirrors_) return;
    const Listing& listing = listing_of(venue_, symbol);
    send(
        StockDirectory{
            .stock = venue_.name(symbol), .round_lot = listing.lot, .luld_tier = listing.tier == 1 ? '1' : '2'},
        symbol);
    if (!is_new) return;
    send(TradingAction{.stock = venue_.name(symbol)}, symbol);
    send(RegSho{.stock = venue_.name(symbol)}, symbol);
}

void Feed::report(const Event& event, std::uint64_t match) {
    if (event.kind == EventKind::trade && !exists(event.shown) && circumstance_of(event) != Circumstance::in_auction) {
        send(Trade{.shares = event.qty, .stock = venue_.name(event.symbol), .price = event.price, .match = match},
             event.symbol);
        if (relay_) relay_->note_printed(event.qty);
    }
    if ((relay_ && relay_->is_about_market()) || (mirrors_ && event.kind == EventKind::imbalance)) return;
    const auto prints_if_empty = [&] {
        return is_listed(event.symbol) && (event.auction() != Cross::halt || !rulebook_of(venue_).feeds_every_symbol);
    };
    if (event.kind == EventKind::cross && (event.qty > 0 || prints_if_empty())) {
        send(CrossTrade{.shares = event.qty,
                        .stock = venue_.name(event.symbol),
                        .price = or_zero(event.price),
                        .match = match,
                        .cross_type = cross_types[index(event.auction())]},
             event.symbol);
    }
    if (event.kind == EventKind::imbalance) report_imbalance(event);
    if (event.kind == EventKind::status) report_status(event);
}

// ITCH has no correction, so the trade is broken and printed again.
void Feed::change_trade(const TradeChange& change) {
    const SymbolId symbol = change.fill.symbol;
    send(BrokenTrade{.match = change.match}, symbol);
    if (change.is_break()) return;
    send(Trade{.shares = change.qty, .stock = venue_.name(symbol), .price = change.price, .match = change.new_match},
         symbol);
}

void Feed::report_imbalance(const Event& event) {
    const char direction = event.imbalance() > 0 ? "BS"[index(event.side)] : exists(event.price) ? 'N' : 'O';
    send(Imbalance{{'I'},
                   event.qty,
                   event.imbalance(),
                   direction,
                   venue_.name(event.symbol),
                   or_zero(event.far_price()),
                   or_zero(event.near_price()),
                   or_zero(event.price),
                   cross_types[index(event.auction())],
                   price_variation(event.near_price(), event.price)},
         event.symbol);
    imbalance_sent_at_[index(event.symbol)] = event.time;
}

/// Says so if that halt has begun or ended.
void Feed::report_operational_halt(SymbolId symbol, bool is_halted) {
    const bool has_changed =
        is_halted ? operationally_halted_.insert(symbol).second : operationally_halted_.erase(symbol) > 0;
    if (!has_changed) return;
    send(
        OperationalHalt{
            .stock = venue_.name(symbol), .market = market_code(rulebook_of(venue_)), .action = is_halted ? 'H' : 'T'},
        symbol);
}

void Feed::report_status(const Event& event) {
    const Text<8> stock = venue_.name(event.symbol);
    const auto& [first, lower, upper] = event.facts;
    const bool is_breaker = circumstance_of(event) == Circumstance::market_wide;
    const char level = static_cast<char>('0' + (is_breaker ? first : 0));
    if (is_breaker && std::exchange(breaker_level_, first) != first) {
        append_block(blocks, bytes_of(SystemEvent{{'W', 0, 0, time}, level}));
    }
    if (circumstance_of(event) == Circumstance::operational_halt) return report_operational_halt(event.symbol, true);
    if (!is_listed(event.symbol) && is_explained(event)) return;

    switch (event.status()) {
        case Status::trading:
            report_operational_halt(event.symbol, false);
            return send(TradingAction{.stock = stock}, event.symbol);
        case Status::halted:
            return send(
                TradingAction{.stock = stock, .state = 'H', .reason = is_breaker ? std::string("MWC") + level : "T1"},
                event.symbol);
        case Status::ssr_on: return send(RegSho{.stock = stock, .action = '1'}, event.symbol);
        case Status::ssr_off: return send(RegSho{.stock = stock}, event.symbol);
        case Status::paused: send(TradingAction{.stock = stock, .state = 'P', .reason = "LUDP"}, event.symbol); break;
        case Status::quoting: send(TradingAction{.stock = stock, .state = 'Q', .reason = "T3"}, event.symbol); break;
        case Status::pause_extended:
        case Status::quoting_extended: break;
        default: return;  // Limit and straddle states are not on this feed.
    }
    if (exists(upper)) send(AuctionCollar{{'J'}, stock, first, upper, lower, event.qty}, event.symbol);
}

void Feed::add(const DisplayChange& change, const DisplayNames& names) {
    const std::uint64_t reference = names.reference;
    const std::string_view mpid = names.mpid;
    if (!has_started_) announce_session();
    shown_[change.slice] = {reference, change.qty, !mpid.empty()};
    list(change.symbol, false);
    if (is_relayed(change) && relay_->add(change.symbol, reference, change.qty) == 0) return;
    const AddOrder order{{mpid.empty() ? 'A' : 'F'}, reference,   change.side == Side::buy ? 'B' : 'S', change.qty,
                         venue_.name(change.symbol), change.shown};
    const Text<4> attribution = mpid;
    send(order, change.symbol, mpid.empty() ? "" : bytes_of(attribution));
}

Feed::Shown Feed::take_off(const DisplayChange& change) {
    const auto entry = shown_.find(change.slice);
    entry->second.qty += change.qty;
    const Shown left = entry->second;
    if (left.qty == 0) shown_.erase(entry);
    return left;
}

void Feed::execute(const DisplayChange& change, Price price, std::uint64_t match, bool printable) {
    const std::uint64_t reference = take_off(change).reference;
    const Quantity qty = is_relayed(change) ? relay_->execute(change.symbol, reference, -change.qty) : -change.qty;
    if (qty == 0) return;
    if (relay_ && printable) relay_->note_printed(qty);
    if (price == change.shown && printable) {
        return send(Executed{.reference = reference, .shares = qty, .match = match}, change.symbol);
    }
    send(
        ExecutedWithPrice{
            .reference = reference, .shares = qty, .match = match, .printable = printable ? 'Y' : 'N', .price = price},
        change.symbol);
}

void Feed::reduce(const DisplayChange& change) {
    const Shown left = take_off(change);
    const Quantity qty =
        is_relayed(change) ? relay_->reduce(change.symbol, left.reference, -change.qty, left.qty == 0) : -change.qty;
    if (qty == 0) return;
    if (left.qty == 0) return send(OrderDelete{.reference = left.reference}, change.symbol);
    send(OrderCancel{.reference = left.reference, .shares = qty}, change.symbol);
}

bool Feed::can_replace(const DisplayChange& removal, bool attributed) const {
    const Shown& shown = shown_.find(removal.slice)->second;
    return shown.qty == -removal.qty && shown.attributed == attributed;
}

void Feed::replace(const DisplayChange& removal, const DisplayChange& addition, const DisplayNames& names) {
    const Shown old = take_off(removal);
    shown_[addition.slice] = {names.reference, addition.qty, old.attributed};
    send(OrderReplace{.reference = old.reference,
                      .new_reference = names.reference,
                      .shares = addition.qty,
                      .price = addition.shown},
         addition.symbol);
}

void Feed::end_relay() {
    if (relay_) relay_->finish();
    relay_.reset();
}

void Feed::end_day() {
    // A day that never opened has only its first message and its last.
    if (system_events_sent_ <= 1) {
        send_system_events(1);
        system_events_sent_ = system_events.size() - 1;
    }
    send_system_events(system_events.size());
}

void Feed::carry_over(SymbolId symbol) {
    list(symbol, false);
    const Text<8> stock = venue_.name(symbol);
    report_operational_halt(symbol, has_operational_halt(venue_, symbol));
    if (has_regulatory_halt(venue_, symbol)) send(TradingAction{.stock = stock, .state = 'H', .reason = "T1"}, symbol);
    if (price_bounds_of(venue_, symbol).restricts_short_sales) send(RegSho{.stock = stock, .action = '2'}, symbol);
}

void Feed::archive(Archive& archive, std::span<const DisplayChange> displays) {
    archive.section([&] {
        std::vector<std::uint8_t> listed(listed_.begin(), listed_.end());
        archive(time, has_started_, system_events_sent_, breaker_level_, listed, imbalance_sent_at_,
                imbalances_through_);
        listed_.assign(listed.begin(), listed.end());
        Archive::require(listed_.size() <= symbol_count(venue_) && imbalance_sent_at_.size() == listed_.size() &&
                             system_events_sent_ <= system_events.size() && imbalances_through_ >= -1 &&
                             archive.count(displays.size()) == displays.size(),
                         "its feed does not fit its books");
        for (const DisplayChange& display : displays) {
            Shown& shown = shown_[display.slice];
            shown.qty = display.qty;
            archive(shown.reference, shown.attributed);
        }
        archive(mirrors_, operationally_halted_);
    });
}

bool Feed::shows_what_it_recalls() const {
    return shown_.size() == recalled_.orders.size() && std::ranges::all_of(shown_, [&](const auto& entry) {
               const auto found = recalled_.orders.find(entry.second.reference);
               return found != recalled_.orders.end() && found->second.qty == entry.second.qty;
           });
}

std::uint64_t Feed::delete_recalled() {
    for (const auto& [reference, order] : recalled_.orders) {
        append_block(blocks, bytes_of(OrderDelete{{'D', order.locate, 0, time}, reference}));
    }
    shown_.clear();
    return std::exchange(recalled_, {}).highest_reference;
}

}  // namespace venuesim::itch
