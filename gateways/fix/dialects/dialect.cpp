#include "gateways/fix/dialects/dialect.hpp"

#include <array>

namespace venuesim::fix {

const DialectTable& table_of(Dialect dialect) {
    switch (dialect) {
        case Dialect::nasdaq: return nasdaq_table();
        case Dialect::flite: return flite_table();
        case Dialect::nyse: return nyse_table();
        case Dialect::cboe: return cboe_table();
        default: return standard_table();
    }
}

std::span<const Reversal> standard_reversals() {
    static constexpr auto reversals = std::to_array<Reversal>({
        {sender_sub_id, target_sub_id},
        {target_sub_id, sender_sub_id},
        {sender_location, target_location},
        {target_location, sender_location},
        {on_behalf_of, deliver_to},
        {deliver_to, on_behalf_of},
        {on_behalf_of_sub_id, deliver_to_sub_id},
        {deliver_to_sub_id, on_behalf_of_sub_id},
        {on_behalf_of_location, deliver_to_location},
        {deliver_to_location, on_behalf_of_location},
    });
    return reversals;
}

Builder reply_to(const Message& request, std::string_view type, const DialectTable& dialect) {
    Builder reply(type);
    for (const auto& [from, to] : dialect.reversals) reply.add(to, request[from].substr(0, 64));
    return reply;
}

}  // namespace venuesim::fix
