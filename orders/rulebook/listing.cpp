#include "orders/rulebook/listing.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "orders/base/price_tables.hpp"
#include "orders/base/settings_table.hpp"
#include "orders/rulebook/listing_settings.hpp"

namespace venuesim {
namespace {

constexpr std::ptrdiff_t adv_days = 20;

/// The mean of the last 20 daily volumes, or of as many as there are.
void set_volumes(Listing& listing, std::string_view text) {
    std::vector<Quantity> volumes;
    for (const std::string_view volume : split(text, ',')) {
        if (volume.size() == 3 && volume.starts_with('0')) {
            throw InputError("commas separate the days, so write each volume without thousands separators");
        }
        volumes.push_back(volume_form.read(volume));
    }
    if (volumes.empty()) throw InputError("give daily volumes, oldest first, such as 1000,2500");
    const std::ptrdiff_t days = std::min(std::ssize(volumes), adv_days);
    listing.adv = std::accumulate(volumes.end() - days, volumes.end(), Quantity{0}) / days;
}

void set_lot(Listing& listing, std::string_view text) {
    listing.lot_is_tiered = same_word(text, "tiered") || same_word(text, "auto");
    if (!listing.lot_is_tiered) listing.lot = count_form.read(text);
}

std::string get_lot(const Listing& listing) { return listing.lot_is_tiered ? "tiered" : std::to_string(listing.lot); }

/// Regulation NMS: 100 shares up to $250, 40 up to $1,000, 10 up to $10,000, and 1 above.
Quantity tiered_lot(Price close) {
    return close <= 250 * dollar ? 100 : close <= 1'000 * dollar ? 40 : close <= 10'000 * dollar ? 10 : 1;
}

void set_tick(Listing& listing, std::string_view text) {
    const Price tick = parse_price(text);
    if (tick != cent && tick != cent / 2) throw InputError("use 0.01 or 0.005, or choose a table with ticks=");
    listing.ticks = tick == cent ? equity_ticks : half_penny_ticks;
}

constexpr std::array<std::string_view, 6> allocation_words{"price-time", "pro-rata",          "price-setter",
                                                           "parity",     "priority-customer", "entitlement"};
constexpr std::size_t first_overlay = 4;

constexpr std::array<std::string_view, 3> tape_words{"a", "b", "c"};

const SettingsTable<Listing>& listing_table() {
    static const SettingsTable<Listing> table{
        {"lot", set_lot, get_lot},
        optional_setting("close", &Listing::close, price_form.between(1, highest_price), no_price),
        number_setting("tier", &Listing::tier, count_form.between(1, 2)),
        number_setting("adv", &Listing::adv, volume_form),
        {"volumes", set_volumes, {}},
        written_setting("ticks", &Listing::ticks, parse_ticks, format_ticks),
        {"tick", set_tick, {}},
        written_setting("allocation", &Listing::allocation, parse_allocation, format_allocation),
        choice_setting("luld", &Listing::luld_auto, {"off", "auto"}),
        number_setting("leverage", &Listing::leverage, count_form.between(1, 5)),
        choice_setting("tape", &Listing::tape, {tape_words.begin(), tape_words.end()}),
        optional_setting("close-volume", &Listing::close_volume, count_form, 0),
    };
    return table;
}

}  // namespace

Allocation parse_allocation(std::string_view text) {
    Allocation allocation;
    std::size_t bases = 0;
    for (const std::string_view item : split(text, ',')) {
        const std::size_t choice = parse_word("allocation", item, allocation_words);
        if (choice < first_overlay && ++bases > 1) throw InputError("give one allocation, and any overlays after it");
        if (choice < first_overlay) allocation.base = static_cast<Allocation::Base>(choice);
        allocation.customers_first = allocation.customers_first || choice >= first_overlay;
        allocation.entitlement = allocation.entitlement || choice > first_overlay;
    }
    return allocation;
}

std::string format_allocation(const Allocation& allocation) {
    return std::string(allocation_words[index(allocation.base)]) +
           (allocation.customers_first ? ",priority-customer" : "") + (allocation.entitlement ? ",entitlement" : "");
}

Tapes parse_tapes(std::string_view text) {
    Tapes tapes;
    if (same_word(text, "off")) return tapes;
    read_rows(text, tape_words.size(),
              [&](std::string_view row) { tapes.add({static_cast<Tape>(parse_word("tape", row, tape_words))}); });
    return tapes;
}

std::string format_tapes(const Tapes& tapes) {
    std::vector<std::string> rows;
    for (const Tape tape : tapes) rows.emplace_back(tape_words[index(tape)]);
    return format_rows(rows);
}

Listing with_settings(const Listing& listing, const Settings& settings) {
    Listing changed = with_settings(listing, settings, listing_table(), "symbol setting");
    if (changed.lot_is_tiered && !exists(changed.close)) {
        throw InputError("lot=tiered needs the previous close: give close= too");
    }
    if (changed.lot_is_tiered) changed.lot = tiered_lot(changed.close);
    return changed;
}

Settings settings_between(const Listing& before, const Listing& after) {
    Settings settings;
    for (const auto& [name, set, get] : listing_table()) {
        if (get && get(before) != get(after)) settings.push_back({std::string(name), get(after)});
    }
    return settings;
}

}  // namespace venuesim
