// Cboe's Multiple Price Adjust, `on-lock=follow`: the order keeps its limit where one that slides would give it up.
#include "orders/features/feature.hpp"

namespace venuesim {

constinit const FeatureSpec features::multiple_adjust::spec{
    .word = "multiple-adjust",
    .noun = "on-lock=follow",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.on_lock == OnLock::follow; },
    .traits = {Trait::needs_offer},
};

}  // namespace venuesim
