// The attributes that follow an order, a replace or a port in the scenario language.
#pragma once

#include <optional>

#include "venuesim/venuesim.hpp"

namespace venuesim {

/// What has been said so far about an order.
struct OrderDraft : Attributes {
    OrderType type = OrderType::limit;
    std::optional<TimeInForce> tif;
    std::optional<Protocol> via;
    std::optional<Capacity> capacity;
    std::optional<Marking> marking;  ///< Only a replace may say this.
    bool modify = false;             ///< Only a replace may say this.
    std::string firm;
    std::string port;
    std::string symbol;
};

/// Throws SettingError for an unknown attribute or a value that cannot be read. A value that is merely
/// out of range is for the venue to reject.
OrderDraft with_attributes(OrderDraft draft, const Settings& attributes);

std::vector<std::string_view> attribute_names();

/// The settings that turn the attributes `before` into those `after`.
Settings settings_between(const Attributes& before, const Attributes& after);

}  // namespace venuesim
