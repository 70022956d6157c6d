// The answer to a Security List Request.
#pragma once

#include <vector>

#include "gateways/fix/message.hpp"
#include "gateways/session/account_spec.hpp"

namespace venuesim {
class OrderEntry;
}

namespace venuesim::fix {

/// The fragments of the list. It adds to `work` the number of symbols that it has looked at. Without
/// `is_allowed`, the answer is to ask again later.
std::vector<Builder> security_list(const Message& request, const AccountSpec& reader, const OrderEntry& order_entry,
                                   bool is_allowed, std::int64_t& work);

}  // namespace venuesim::fix
