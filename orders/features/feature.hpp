// An order feature: all that the rest of the program knows of it. CONTRIBUTING.md shows how to add one.
#pragma once

#include <array>
#include <limits>

#include "orders/base/settings_table.hpp"
#include "orders/features/dice.hpp"
#include "orders/features/hooks.hpp"
#include "orders/rulebook/rules.hpp"

namespace venuesim {

/// What is known when an order arrives.
struct Arrival {
    const Rulebook& rules;
    const Listing& listing;
    Nanos now = 0;
    Role role = Role::none;
    bool halted = false;
    Refusal id_fault{};
    Date date = usual_date;
};

/// Something wrong with an order's terms. Of several, the one that the earliest check finds is reported.
struct Fault {
    enum class Check : std::uint8_t {
        size,
        price,
        increment,
        type,
        time,
        sizes_agree,
        prices_agree,
        role,
        display,
        none
    };

    Check check = Check::none;
    Refusal refusal{};

    [[nodiscard]] Fault or_else(const Fault& other) const { return other.check < check ? other : *this; }
};

inline Fault price_out_of_range(Price price, Price limit) {
    return {Fault::Check::price, {Reason::bad_price, {Cause::price_out_of_range, {price, limit}}}};
}

inline Fault conflict_fault(Feature feature, Feature other) {
    return {Fault::Check::type, {Reason::bad_combination, {Cause::conflict, {fact(feature), fact(other)}}}};
}

/// For a size that may be 0.
inline Fault check_size(Quantity size, const Arrival& arrival) {
    if (size >= 0 && size <= arrival.rules.size_limit) return {};
    return {Fault::Check::size, {Reason::bad_quantity, {Cause::size_out_of_range, {size, arrival.rules.size_limit}}}};
}

inline bool is_valid_price(Price price, const Arrival& arrival) {
    return price >= 1 && price <= arrival.rules.price_limit_of(arrival.listing) && arrival.listing.ticks.allows(price);
}

/// For a price that may be missing.
inline Fault check_price(Price price, const Arrival& arrival) {
    if (!exists(price) || is_valid_price(price, arrival)) return {};
    if (const Price limit = arrival.rules.price_limit_of(arrival.listing); price < 1 || price > limit)
        return price_out_of_range(price, limit);
    return {Fault::Check::increment,
            {Reason::bad_increment, {Cause::off_tick, {price, arrival.listing.ticks.at(price)}}}};
}

/// For an amount that is added to a price.
inline Fault check_offset(Price offset, const Arrival& arrival) {
    const Price limit = arrival.rules.price_limit;
    return offset < -limit || offset > limit ? price_out_of_range(offset, limit) : Fault{};
}

/// Attributes take any number, so that one out of range is for the venue to reject.
inline constexpr NumberForm any_price_form =
    price_form.between(-std::numeric_limits<Price>::max(), std::numeric_limits<Price>::max());
inline constexpr NumberForm any_size_form = count_form.between(any_price_form.low, any_price_form.high);

/// An attribute whose values are the words of an enum.
template <class Enum>
SettingSpec<Attributes> word_attribute(std::string_view name, Enum Attributes::* member) {
    const Words words = words_of(Enum{});
    return choice_setting(name, member, {words.begin(), words.end()});
}

struct FeatureSpec {
    std::string_view word;  ///< In a rulebook.
    std::string_view noun;  ///< In explanations.
    bool (*is_asked_for)(const NewOrder&, const Attributes&) = [](const NewOrder&, const Attributes&) { return false; };
    /// For a feature that no order asks for, and that a venue applies to all.
    bool (*is_imposed)(const Rulebook&) = nullptr;
    Traits traits{};
    Features conflicts{};  ///< It is enough for one of the two to say so.
    Features needs{};

    /// How its fields of Attributes are written.
    SettingsTable<Attributes> (*attributes)() = nullptr;
    Fault (*validate)(const NewOrder&, const Attributes&, const Arrival&) = nullptr;
    /// For the duplicate control. See trigger_terms_of().
    std::int64_t (*trigger_terms)(const Attributes&) = [](const Attributes&) { return std::int64_t{0}; };

    std::span<const RuleInfo> rules{};
    std::span<const Sentence> sentences{};
    std::span<const Remembered> remembers{};  ///< The fields of its note in an order's Memory, in order.
    Hooks hooks{};

    /// The dense generator adds what `draw` writes to about this many orders in a hundred. That puts the feature into
    /// the comparisons with the reference model and with the fast paths.
    std::int64_t drawn_in_a_hundred = 0;
    std::string (*draw)(Dice&) = nullptr;
};

#define VENUESIM_DECLARE(name)     \
    namespace features::name {     \
    extern const FeatureSpec spec; \
    }
VENUESIM_FOR_EACH_FEATURE(VENUESIM_DECLARE)
#undef VENUESIM_DECLARE

#define VENUESIM_ADDRESS(name) &features::name::spec,
inline constexpr std::array all_specs{VENUESIM_FOR_EACH_FEATURE(VENUESIM_ADDRESS)};
#undef VENUESIM_ADDRESS

inline const FeatureSpec& spec_of(Feature feature) { return *all_specs[index(feature)]; }

/// The features whose hooks bear on the order.
inline Features acting_on(const Order& order, Features imposed = {}) {
    return order.extra != nullptr ? order.extra->profile.acting.with(imposed) : imposed;
}

/// Calls `visit` with each of the features' `hook`, for those that have one.
template <class Hook, class Visit>
void for_each_hook(Features features, Hook Hooks::* hook, Visit visit) {
    for (const Feature feature : features) {
        if (const Hook found = spec_of(feature).hooks.*hook) visit(found);
    }
}

/// The first of those, or null.
template <class Hook>
Hook first_hook(Features features, Hook Hooks::* hook) {
    for (const Feature feature : features) {
        if (const Hook found = spec_of(feature).hooks.*hook) return found;
    }
    return nullptr;
}

/// The first explanation that the order's features give by `hook`; or none.
template <class Hook, class... Arguments>
Why ask_why(const Order& order, Hook Hooks::* hook, const Arguments&... arguments) {
    Why why;
    for_each_hook(acting_on(order), hook, [&](Hook explain) { why = why.or_else(explain(order, arguments...)); });
    return why;
}

}  // namespace venuesim
