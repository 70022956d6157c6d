// Is an order valid in itself? The checks run in the order of the validation reasons.
#pragma once
#include "orders/features/feature.hpp"

namespace venuesim {

Refusal validate(const NewOrder& order, const Profile& profile, const Arrival& arrival);

}  // namespace venuesim
