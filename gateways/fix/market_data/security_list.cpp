#include "gateways/fix/market_data/security_list.hpp"

#include <algorithm>

#include <fmt/core.h>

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

std::vector<SymbolId> securities_asked_for(const Message& request, const OrderEntry& order_entry) {
    const Venue& venue = order_entry.venue();
    std::vector<SymbolId> symbols;
    if (request.has(symbol)) {
        const std::string name =
            SecurityName{std::string(request[symbol]), std::string(request[symbol_suffix])}.whole();
        if (const auto id = find_symbol(venue, name); id && order_entry.is_listed(name)) symbols.push_back(*id);
        return symbols;
    }
    for (std::size_t number = 0; number < symbol_count(venue); ++number) {
        const auto id = static_cast<SymbolId>(number);
        if (order_entry.is_listed(venue.name(id))) symbols.push_back(id);
    }
    return symbols;
}

}  // namespace

std::vector<Builder> security_list(const Message& request, const OrderEntry& order_entry, bool is_allowed,
                                   std::int64_t& work) {
    const std::string_view criterion = request[md::list_request_type];
    const bool is_supported =
        (criterion == "0" || criterion == "4") && request.letter(md::subscription_type, '0') == '0';
    if (!is_supported) return {list_fragment(request, 1, ListResult::unsupported)};
    if (!is_allowed) return {list_fragment(request, 1, ListResult::try_later)};
    const std::vector<SymbolId> symbols = securities_asked_for(request, order_entry);
    if (symbols.empty()) return {list_fragment(request, 1, ListResult::none_found)};
    work += std::ssize(symbols);

    std::vector<Builder> fragments;
    for (std::size_t place = 0; place < symbols.size(); ++place) {
        if (place % securities_in_a_fragment == 0) {
            const std::size_t left = symbols.size() - place;
            fragments.emplace_back(list_fragment(request, fragments.size() + 1, ListResult::valid))
                .add_number(md::total_securities, std::ssize(symbols))
                .add(md::last_fragment, left <= securities_in_a_fragment ? 'Y' : 'N')
                .add(md::no_related_sym, std::to_string(std::min(left, securities_in_a_fragment)));
        }
        fragments.back()
            .add(symbol, order_entry.venue().name(symbols[place]))
            .add_number(md::round_lot, listing_of(order_entry.venue(), symbols[place]).lot);
    }
    return fragments;
}

}  // namespace venuesim::fix
