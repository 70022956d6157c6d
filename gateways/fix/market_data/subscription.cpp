#include "gateways/fix/market_data/subscription.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "gateways/fix/market_data/tags.hpp"
#include "orders/base/units.hpp"

namespace venuesim::fix {
namespace {

/// For the trades of a full refresh, and all the entries of an incremental one.
constexpr std::size_t entries_in_a_refresh = 100;

// Values of MDEntryType (269) and MDUpdateAction (279).
constexpr char trade_entry = '2';
char entry_type_of(Side side) { return side == Side::buy ? '0' : '1'; }
constexpr char entry_is_new = '0';
constexpr char entry_is_changed = '1';
constexpr char entry_is_deleted = '2';

struct Increment {
    char action = entry_is_new;
    char type = trade_entry;
    Price price = 0;
    Quantity shares = 0;
    std::uint64_t match = 0;
};

/// Calls `take(level, same)` for each level of `these`, with the one at its price among `others`, or null.
void pair_levels(Side side, const ShownLevels& these, const ShownLevels& others, const auto& take) {
    auto other = others.begin();
    for (const ShownLevel& level : these) {
        while (other != others.end() && through(side, other->price, level.price)) ++other;
        take(level, other != others.end() && other->price == level.price ? &*other : nullptr);
    }
}

}  // namespace

BySide<ShownLevels> Subscription::catch_up(const ShownBook& book) {
    BySide<ShownLevels> levels;
    for (const Side each : both_sides) {
        if (terms_.sides[each]) levels[each] = book.best(each, terms_.levels());
    }
    return std::exchange(known_, std::move(levels));
}

Builder Subscription::snapshot(const ShownBook& book, Price last_price) {
    catch_up(book);
    return full_refresh(book, {}, last_price);
}

std::vector<Builder> Subscription::refresh(const ShownBook& book, std::span<const PublicTrade> trades,
                                           Price last_price) {
    const BySide<ShownLevels> before = catch_up(book);
    if (!terms_.trades) trades = {};
    if (trades.empty() && before.values == known_.values) return {};
    if (terms_.is_incremental) return increments(before, trades);

    std::vector<Builder> messages;
    do {
        const std::size_t count = std::min(trades.size(), entries_in_a_refresh);
        messages.push_back(full_refresh(book, trades.first(count), last_price));
        trades = trades.subspan(count);
    } while (!trades.empty());
    return messages;
}

std::vector<Builder> Subscription::amend(std::span<const PublicTrade> trades) const {
    return terms_.trades && terms_.is_incremental ? increments(known_, trades) : std::vector<Builder>();
}

Builder Subscription::full_refresh(const ShownBook& book, std::span<const PublicTrade> trades, Price last_price) const {
    const bool gives_last_price = terms_.trades && trades.empty() && exists(last_price);
    Builder message("W");
    name_.add_to(message.add(md::req_id, terms_.id));
    message.add_number(md::no_entries, std::ssize(known_[Side::buy]) + std::ssize(known_[Side::sell]) +
                                           std::ssize(trades) + (gives_last_price ? 1 : 0));
    for (const Side each : both_sides) {
        for (const auto& [shown, shares] : known_[each]) {
            message.add(md::entry_type, entry_type_of(each)).add(md::entry_px, format_price(shown));
            message.add_number(md::entry_size, shares);
        }
        if (terms_.depth == 0 && terms_.sides[each] && book.depth(each) > BookTerms::deepest) {
            message.add(text, fmt::format("this side has more prices than the {} that are sent", BookTerms::deepest));
        }
    }
    for (const PublicTrade& trade : trades) {
        message.add(md::entry_type, trade_entry).add(md::entry_px, format_price(trade.price));
        message.add_number(md::entry_size, trade.shares);
    }
    if (gives_last_price) message.add(md::entry_type, trade_entry).add(md::entry_px, format_price(last_price));
    return message;
}

// Deletions come before additions, so that the client's book is never deeper than it has asked for.
std::vector<Builder> Subscription::increments(const BySide<ShownLevels>& before,
                                              std::span<const PublicTrade> trades) const {
    std::vector<Increment> entries;
    entries.reserve(trades.size());
    for (const PublicTrade& trade : trades) {
        entries.push_back({trade.is_withdrawn ? entry_is_deleted : entry_is_new, trade_entry, trade.price, trade.shares,
                           trade.match});
    }
    for (const Side each : both_sides) {
        pair_levels(each, before[each], known_[each], [&](const ShownLevel& old, const ShownLevel* present) {
            if (present == nullptr) entries.push_back({entry_is_deleted, entry_type_of(each), old.price});
        });
    }
    for (const Side each : both_sides) {
        pair_levels(each, known_[each], before[each], [&](const ShownLevel& present, const ShownLevel* old) {
            if (old != nullptr && old->shares == present.shares) return;
            entries.push_back(
                {old != nullptr ? entry_is_changed : entry_is_new, entry_type_of(each), present.price, present.shares});
        });
    }

    std::vector<Builder> messages;
    for (std::size_t place = 0; place < entries.size(); ++place) {
        if (place % entries_in_a_refresh == 0) {
            const auto count = static_cast<std::int64_t>(std::min(entries.size() - place, entries_in_a_refresh));
            messages.emplace_back("X").add(md::req_id, terms_.id).add_number(md::no_entries, count);
        }
        const Increment& entry = entries[place];
        Builder& message = messages.back().add(md::update_action, entry.action).add(md::entry_type, entry.type);
        if (entry.match != 0) message.add(md::entry_id, std::to_string(entry.match));
        name_.add_to(message);
        message.add(md::entry_px, format_price(entry.price));
        if (entry.action != entry_is_deleted) message.add_number(md::entry_size, entry.shares);
    }
    return messages;
}

void Subscription::archive(Archive& archive) {
    archive.record(terms_.id, terms_.sides, terms_.trades, terms_.depth, terms_.is_incremental, name_.root,
                   name_.suffix, name_.terms);
    Archive::require(terms_.depth <= BookTerms::deepest && terms_.id.size() <= longest_request_id &&
                         name_.whole().size() <= longest_request_id,
                     "a subscription is not one that a client can make");
}

}  // namespace venuesim::fix
