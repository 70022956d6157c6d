// Tables that read and write a struct's members as `name=value` settings.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

template <class Owner>
struct SettingSpec {
    std::string_view name;
    std::function<void(Owner&, std::string_view)> set;
    std::function<std::string(const Owner&)> get;
};

template <class Owner>
using SettingsTable = std::vector<SettingSpec<Owner>>;

/// How one kind of number is written, and which values make sense.
struct NumberForm {
    std::int64_t (*parse)(std::string_view);
    std::string (*show)(std::int64_t);
    std::int64_t low;
    std::int64_t high;

    [[nodiscard]] std::int64_t read(std::string_view text) const { return within(parse(text), low, high, show); }
    [[nodiscard]] constexpr NumberForm between(std::int64_t least, std::int64_t most) const {
        return {parse, show, least, most};
    }
};

inline std::string format_count(std::int64_t count) { return std::to_string(count); }

inline constexpr NumberForm count_form{parse_quantity, format_count, 1, highest_quantity};
inline constexpr NumberForm volume_form{parse_quantity, format_count, 0, 1'000'000'000'000};
inline constexpr NumberForm price_form{parse_price, format_price, 0, highest_price};
inline constexpr NumberForm money_form{parse_price, format_price, 0, 1'000'000'000'000 * dollar};
inline constexpr NumberForm percent_form{parse_percent, format_percent, 0, 100 * percent};
inline constexpr NumberForm time_form{parse_time, format_time, 0, 24 * hour};
inline constexpr NumberForm duration_form{parse_duration, format_duration, 0, 24 * hour};

template <class Owner>
SettingSpec<Owner> number_setting(std::string_view name, std::int64_t Owner::* member, NumberForm form) {
    return {name, [=](Owner& owner, std::string_view text) { owner.*member = form.read(text); },
            [=](const Owner& owner) { return form.show(owner.*member); }};
}

/// A number that may also be `off`, which the member holds as `off_value`.
template <class Owner>
SettingSpec<Owner> optional_setting(std::string_view name, std::int64_t Owner::* member, NumberForm form,
                                    std::int64_t off_value) {
    return {name,
            [=](Owner& owner, std::string_view text) {
                owner.*member = same_word(text, "off") ? off_value : form.read(text);
            },
            [=](const Owner& owner) { return owner.*member == off_value ? "off" : form.show(owner.*member); }};
}

template <class Owner>
SettingSpec<Owner> flag_setting(std::string_view name, bool Owner::* member) {
    return {name, [=](Owner& owner, std::string_view text) { owner.*member = parse_flag(text); },
            [=](const Owner& owner) { return std::string(format_flag(owner.*member)); }};
}

template <class Owner>
SettingSpec<Owner> text_setting(std::string_view name, std::string Owner::* member) {
    return {name, [=](Owner& owner, std::string_view text) { owner.*member = text; },
            [=](const Owner& owner) { return owner.*member; }};
}

/// `choices` are in the order of the enumerators.
template <class Owner, class Enum>
SettingSpec<Owner> choice_setting(std::string_view name, Enum Owner::* member,
                                  const std::vector<std::string_view>& choices) {
    return {name,
            [=](Owner& owner, std::string_view text) {
                owner.*member = static_cast<Enum>(parse_word("value", text, choices));
            },
            [=](const Owner& owner) { return std::string(choices[index(owner.*member)]); }};
}

/// A value with a notation of its own.
template <class Owner, class Value>
SettingSpec<Owner> written_setting(std::string_view name, Value Owner::* member, Value (*parse)(std::string_view),
                                   std::string (*format)(const Value&)) {
    return {name, [=](Owner& owner, std::string_view text) { owner.*member = parse(text); },
            [=](const Owner& owner) { return format(owner.*member); }};
}

/// A setting of a struct that is a member of the owner.
template <class Owner, class Part>
SettingSpec<Owner> part_setting(Part Owner::* part, const SettingSpec<Part>& spec) {
    return {spec.name, [=](Owner& owner, std::string_view text) { spec.set(owner.*part, text); },
            [=](const Owner& owner) { return spec.get(owner.*part); }};
}

/// Reads a value that is a table: from one to `most` rows, with commas between. An error names its row.
void read_rows(std::string_view text, std::size_t most, const std::function<void(std::string_view)>& read);
/// What comes before and after a row's colon.
std::pair<std::string_view, std::string_view> split_row(std::string_view row, std::string_view example);
/// With no rows, "off".
std::string format_rows(const std::vector<std::string>& rows);

/// An error in one of several settings. A front end can use `position` to point at it.
class SettingError : public InputError {
public:
    SettingError(const std::string& message, std::size_t which) : InputError(message), position(which) {}
    std::size_t position;
};

/// Returns a changed copy, so that a bad setting changes nothing.
template <class Owner>
Owner with_settings(Owner owner, const Settings& settings, const SettingsTable<Owner>& table, std::string_view what) {
    for (std::size_t position = 0; position < settings.size(); ++position) {
        std::string prefix;
        try {
            const auto& spec = find_named(what, settings[position].name, table);
            prefix = std::string(spec.name) + ": ";
            spec.set(owner, settings[position].value);
        } catch (const InputError& error) {
            throw SettingError(prefix + error.what(), position);
        }
    }
    return owner;
}

template <class Owner>
Settings settings_of(const Owner& owner, const SettingsTable<Owner>& table) {
    Settings settings;
    for (const auto& spec : table) settings.push_back({std::string(spec.name), spec.get(owner)});
    return settings;
}

}  // namespace venuesim
