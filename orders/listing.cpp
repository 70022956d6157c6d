#include "orders/listing.hpp"

#include <algorithm>
#include <numeric>

#include "orders/settings_table.hpp"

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

}  // namespace

Listing with_settings(const Listing& listing, const Settings& settings) {
    static const SettingsTable<Listing> table{
        number_setting("lot", &Listing::lot, count_form),
        optional_setting("close", &Listing::close, price_form.between(1, highest_price), no_price),
        number_setting("tier", &Listing::tier, count_form.between(1, 2)),
        number_setting("adv", &Listing::adv, volume_form),
        {"volumes", set_volumes, {}},
        ticks_setting(&Listing::ticks),
    };
    return with_settings(listing, settings, table, "symbol setting");
}

}  // namespace venuesim
