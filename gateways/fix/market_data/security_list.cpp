#include "gateways/fix/market_data/security_list.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/chain_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/fix/market_data/request.hpp"
#include "gateways/fix/market_data/tags.hpp"
#include "gateways/session/order_entry.hpp"

namespace venuesim::fix {
namespace {

constexpr std::size_t securities_in_a_fragment = 100;

/// The values of SecurityRequestResult (560).
enum class ListResult : char { valid = '0', unsupported = '1', none_found = '2', try_later = '4' };

Builder list_fragment(const Message& request, std::size_t number, ListResult result) {
    const std::string_view id = request[md::security_req_id];
    Builder message("y");
    message.add(md::security_req_id, id).add(md::security_response_id, fmt::format("{}-{}", id, number));
    return message.add(md::security_request_result, static_cast<char>(result));
}

/// A root brings its chain with it. Throws InputError for series tags that name no series.
std::vector<SymbolId> securities_asked_for(const Message& request, const AccountSpec& reader,
                                           const OrderEntry& order_entry, std::int64_t& work) {
    const Venue& venue = order_entry.venue();
    const SecurityName named = SecurityName::in(request);
    const std::string name =
        named.is_of_class() ? named.whole() : named.resolve(table_of(reader.dialect), standing_rulebook_of(venue));
    const std::optional<SymbolId> only = find_symbol(venue, name);
    if (!name.empty() && !only) return {};
    const bool is_alone = only && (!rulebook_of(venue).lists_series() || is_series(venue, *only));
    const std::size_t first = is_alone ? index(*only) : 0;
    const std::size_t end = is_alone ? first + 1 : symbol_count(venue);
    work += static_cast<std::int64_t>(end - first);

    std::vector<SymbolId> symbols;
    for (std::size_t number = first; number < end; ++number) {
        const auto id = static_cast<SymbolId>(number);
        if (only && id != only && root_of(venue, id) != only) continue;
        const bool is_wanted = is_series(venue, id) ? unexpired_series(venue, id).has_value() : !named.is_of_class();
        if (is_wanted && order_entry.is_listed(venue.name(id))) symbols.push_back(id);
    }
    return symbols;
}

}  // namespace

std::vector<Builder> security_list(const Message& request, const AccountSpec& reader, const OrderEntry& order_entry,
                                   bool is_allowed, std::int64_t& work) {
    const std::string_view criterion = request[md::list_request_type];
    const bool is_supported =
        (criterion == "0" || criterion == "4") && request.letter(md::subscription_type, '0') == '0';
    if (!is_supported) return {list_fragment(request, 1, ListResult::unsupported)};
    if (!is_allowed) return {list_fragment(request, 1, ListResult::try_later)};
    std::vector<SymbolId> symbols;
    try {
        symbols = securities_asked_for(request, reader, order_entry, work);
    } catch (const InputError&) {
        return {list_fragment(request, 1, ListResult::unsupported)};
    }
    if (symbols.empty()) return {list_fragment(request, 1, ListResult::none_found)};

    std::vector<Builder> fragments;
    for (std::size_t place = 0; place < symbols.size(); ++place) {
        if (place % securities_in_a_fragment == 0) {
            const std::size_t left = symbols.size() - place;
            fragments.emplace_back(list_fragment(request, fragments.size() + 1, ListResult::valid))
                .add_number(md::total_securities, std::ssize(symbols))
                .add(md::last_fragment, left <= securities_in_a_fragment ? 'Y' : 'N')
                .add(md::no_related_sym, std::to_string(std::min(left, securities_in_a_fragment)));
        }
        const Venue& venue = order_entry.venue();
        Builder& fragment = fragments.back().add(symbol, venue.name(symbols[place]));
        const std::optional<Series> series = unexpired_series(venue, symbols[place]);
        if (series && table_of(reader.dialect).reads_series) add_series_terms(fragment, *series, {}, reader);
        fragment.add_number(md::round_lot, listing_of(venue, symbols[place]).lot);
    }
    return fragments;
}

}  // namespace venuesim::fix
