// Cboe's mass cancel, which the standard dialect borrows because FIX 4.2 has none.
#pragma once

#include "gateways/fix/dialects/dialect.hpp"

namespace venuesim::fix::cboe {

std::span<const FieldSpec> mass_cancel_fields();
inline constexpr std::string_view mass_cancel_layout = "7695 7700";
std::optional<MassCancelRequest> read_mass_cancel(const Message& message);

}  // namespace venuesim::fix::cboe
