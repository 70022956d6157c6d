#include "gateways/cboe/pitch/feed.hpp"

#include <algorithm>
#include <utility>

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "engine/commands/opening_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/pitch/directory.hpp"
#include "gateways/cboe/pitch/image.hpp"
#include "gateways/cboe/symbols.hpp"
#include "gateways/session/account.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim::pitch {
namespace {

constexpr std::size_t most_symbols_carried = 1'000'000;
/// A Trade's order id is its execution id with this added, so it tells nothing of the order.
constexpr std::uint64_t disguise = 1ULL << 62U;
constexpr char usual_trade = ' ';
constexpr char opening_trade = 'O';

Price price_or_zero(Price price) { return exists(price) ? price : 0; }
char auction_letter(const Event& event) { return event.auction() == Cross::halt ? 'H' : 'O'; }

char opening_condition(const OpeningOutlook& outlook) {
    if (outlook.would_open) return 'O';
    const Price bid = outlook.composite[Side::buy];
    const Price offer = outlook.composite[Side::sell];
    return exists(bid) && exists(offer) && bid > offer ? 'C' : 'Q';
}

class OptionsFeed final : public Feed {
public:
    explicit OptionsFeed(const Venue& venue) : Feed(venue.now()), venue_(venue) {}

    [[nodiscard]] std::size_t most_symbols() const override { return most_symbols_carried; }
    [[nodiscard]] bool carries(SymbolId /*symbol*/) const override { return true; }

    void announce_session() override { writer_.tell_time(); }

    void advance_to(Nanos moment) override {
        directory_.settle(time);
        for (Nanos next = directory_.next_milestone(); next < moment; next = directory_.next_milestone()) {
            time = next;
            directory_.settle(time);
        }
        time = moment;
    }

    void catch_up() override { advance_to(venue_.now()); }
    void end_command() override { directory_.settle(time); }
    [[nodiscard]] Nanos next_due() const override { return directory_.next_milestone(); }

    void list(SymbolId symbol, bool /*has_changed*/) override { directory_.list(symbol); }
    [[nodiscard]] bool is_listed(SymbolId symbol) const override { return directory_.is_listed(symbol); }

    void report(const Event& event, std::uint64_t match) override {
        switch (event.kind) {
            case EventKind::trade: return report_trade(event, match);
            case EventKind::imbalance: return report_imbalance(event);
            case EventKind::cross: return report_cross(event);
            case EventKind::status: return directory_.on_status(event);
            case EventKind::new_day:  // A setup has chosen the first day.
                writer_.set_date(event.new_date());
                return directory_.unsettle();
            default: return;
        }
    }

    // PITCH has no correction, so the trade is broken and printed again.
    void change_trade(const TradeChange& change) override {
        writer_.send(TradeBreak{.execution = change.match});
        if (!change.is_break()) print(change.fill.symbol, change.qty, change.price, change.new_match, usual_trade);
    }

    void add(const DisplayChange& change, const DisplayNames& names) override {
        directory_.list(change.symbol);
        // A reserve order may show in two places.
        const std::uint64_t id =
            ids_shown_.contains(names.lasting) ? apart_from_order_ids(names.reference) : names.lasting;
        ids_shown_.insert(id);
        shown_[change.slice] = {id, change.qty};
        in_shortest_form(change.qty, change.shown, [&]<class Form>(Form) {
            writer_.send(AddOrder<Form>{.id = id,
                                        .side = change.side == Side::buy ? 'B' : 'S',
                                        .qty = change.qty,
                                        .symbol = cboe::wire_symbol(venue_, change.symbol),
                                        .price = change.shown / Form::price_unit});
        });
    }

    void execute(const DisplayChange& change, Price price, std::uint64_t match, bool printable) override {
        if (!printable) return reduce(change);  // An auction's Trade has counted these.
        const Shown left = take_off(change);
        if (price == change.shown) return writer_.send(Executed{.id = left.id, .qty = -change.qty, .execution = match});
        writer_.send(ExecutedAtPrice{
            .id = left.id, .qty = -change.qty, .remaining = left.qty, .execution = match, .price = price});
    }

    void reduce(const DisplayChange& change) override {
        const Shown left = take_off(change);
        if (left.qty == 0) return writer_.send(DeleteOrder{.id = left.id});
        in_shortest_form(-change.qty, 0,
                         [&]<class Form>(Form) { writer_.send(ReduceSize<Form>{.id = left.id, .qty = -change.qty}); });
    }

    [[nodiscard]] bool can_replace(const DisplayChange& removal, bool /*attributed*/) const override {
        return shown_.at(removal.slice).qty == -removal.qty;
    }

    void replace(const DisplayChange& removal, const DisplayChange& addition, const DisplayNames& names) override {
        if (names.is_refill) {
            reduce(removal);
            return add(addition, names);
        }
        const std::uint64_t id = shown_.at(removal.slice).id;
        shown_.erase(removal.slice);
        shown_[addition.slice] = {id, addition.qty};
        in_shortest_form(addition.qty, addition.shown, [&]<class Form>(Form) {
            writer_.send(ModifyOrder<Form>{.id = id, .qty = addition.qty, .price = addition.shown / Form::price_unit});
        });
    }

    void end_day() override { writer_.send(Signal<Type::end_of_session>{}); }

    void carry_over(SymbolId symbol) override {
        if (!directory_.has_expired(symbol)) directory_.list(symbol);
    }

    void archive(Archive& archive, std::span<const DisplayChange> displays) override {
        archive.section([&] {
            archive(time, writer_, directory_);
            Archive::require_time(time);
            Archive::require(archive.count(displays.size()) == displays.size(), "its feed does not fit its books");
            for (const DisplayChange& display : displays) {
                Shown& shown = shown_[display.slice];
                shown.qty = display.qty;
                archive(shown.id);
                ids_shown_.insert(shown.id);
            }
        });
    }

    void recall(std::string_view recorded_blocks) override {
        while (const auto message = wire::take_block(recorded_blocks)) recalled_.read(*message);
    }

    [[nodiscard]] bool shows_what_it_recalls() const override {
        return shown_.size() == recalled_.orders.size() && std::ranges::all_of(shown_, [&](const auto& entry) {
                   const Image::ShownOrder* order = recalled_.find(entry.second.id);
                   return order != nullptr && order->qty == entry.second.qty;
               });
    }

    std::uint64_t delete_recalled() override {
        writer_.set_date(writer_.date());
        for (const auto& [place, order] : recalled_.orders) writer_.send(DeleteOrder{.id = order.id});
        directory_.announce_all();
        shown_.clear();
        ids_shown_.clear();
        return std::exchange(recalled_, {}).highest_id;
    }

private:
    struct Shown {
        std::uint64_t id = 0;
        Quantity qty = 0;
    };

    /// Takes the contracts off, and gives what is then left.
    Shown take_off(const DisplayChange& change) {
        Shown& shown = shown_.at(change.slice);
        shown.qty += change.qty;
        const Shown left = shown;
        if (left.qty > 0) return left;
        shown_.erase(change.slice);
        ids_shown_.erase(left.id);
        return left;
    }

    void print(SymbolId symbol, Quantity qty, Price price, std::uint64_t match, char condition) {
        directory_.list(symbol);
        in_shortest_form(qty, price, [&]<class Form>(Form) {
            writer_.send(Trade<Form>{.id = disguise + match,
                                     .qty = qty,
                                     .symbol = cboe::wire_symbol(venue_, symbol),
                                     .price = price / Form::price_unit,
                                     .execution = match,
                                     .condition = condition});
        });
    }

    void report_trade(const Event& event, std::uint64_t match) {
        const bool is_opening = circumstance_of(event) == Circumstance::in_auction;
        if (!is_opening) directory_.announce(event.symbol, Directory::State::trading);
        if (is_opening && is_series(venue_, event.symbol))
            directory_.announce(event.symbol, Directory::State::rotating);
        if (is_opening || !exists(event.shown))
            print(event.symbol, event.qty, event.price, match, is_opening ? opening_trade : usual_trade);
    }

    void report_imbalance(const Event& event) {
        if (event.auction() == Cross::close) return;
        directory_.list(event.symbol);
        const OpeningOutlook outlook = opening_outlook(venue_, event.symbol, event.auction());
        const auto contracts = [&](Side side) { return event.qty + (event.side == side ? event.imbalance() : 0); };
        writer_.send(AuctionUpdate{.symbol = cboe::wire_symbol(venue_, event.symbol),
                                   .auction = auction_letter(event),
                                   .reference_price = price_or_zero(event.price),
                                   .buy_contracts = contracts(Side::buy),
                                   .sell_contracts = contracts(Side::sell),
                                   .indicative_price = price_or_zero(event.price),
                                   .auction_only_price = price_or_zero(event.far_price()),
                                   .condition = opening_condition(outlook),
                                   .composite_bid = price_or_zero(outlook.composite[Side::buy]),
                                   .composite_offer = price_or_zero(outlook.composite[Side::sell])});
    }

    void report_cross(const Event& event) {
        if (event.auction() == Cross::close) return;
        const bool is_option = is_series(venue_, event.symbol);
        if (is_option) directory_.announce(event.symbol, Directory::State::rotating);
        if (event.qty > 0) {
            writer_.send(AuctionSummary{.symbol = cboe::wire_symbol(venue_, event.symbol),
                                        .auction = auction_letter(event),
                                        .price = event.price,
                                        .contracts = event.qty});
        }
        if (is_option) directory_.open(event.symbol);
    }

    const Venue& venue_;
    Writer writer_{blocks, time, venue_.date()};
    Directory directory_{venue_, writer_};
    boost::unordered_flat_map<const Slice*, Shown> shown_;
    boost::unordered_flat_set<std::uint64_t> ids_shown_;
    Image recalled_;
};

}  // namespace

std::unique_ptr<Feed> make_feed(const Venue& venue) { return std::make_unique<OptionsFeed>(venue); }

}  // namespace venuesim::pitch
