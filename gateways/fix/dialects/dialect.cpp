#include "gateways/fix/dialects/dialect.hpp"

#include <algorithm>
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

std::optional<FormatFault> format_fault(const Message& message, const DialectTable& dialect) {
    if (auto fault = dialect.dictionary.check(message)) return fault;
    const std::string_view type = message[msg_type];
    if ((type != "F" && type != "H") || message.has(order_id) || message.has(cboe_purge)) return std::nullopt;
    const bool lacks_id = !message.has(cl_ord_id) && (type == "H" || dialect.cancel_needs_id);
    if (!lacks_id && (type == "H" || message.has(orig_cl_ord_id))) return std::nullopt;
    return dialect.dictionary.lack_of(lacks_id ? cl_ord_id : orig_cl_ord_id);
}

Builder reply_to(const Message& request, std::string_view type, const DialectTable& dialect) {
    Builder reply(type);
    for (const auto& [from, to] : dialect.reversals) {
        // After a wrong length a field takes in those that follow, and one of them may be a password.
        const std::string_view value = request[from];
        if (!value.empty()) reply.add(to, value.substr(0, std::min<std::size_t>(value.find(soh), 64)));
    }
    return reply;
}

}  // namespace venuesim::fix
