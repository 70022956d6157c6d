// Checks a client's message against the dictionary. No text quotes a value, which might be a password.
#include <algorithm>
#include <bitset>
#include <charconv>

#include <fmt/core.h>

#include "gateways/fix/dictionary/dictionary.hpp"

namespace venuesim::fix {
namespace {

// Values of tag 373.
constexpr int invalid_tag = 0;
constexpr int tag_missing = 1;
constexpr int undefined_tag = 3;
constexpr int no_value = 4;
constexpr int out_of_range = 5;
constexpr int wrong_format = 6;
constexpr int invalid_type = 11;
constexpr int tag_repeated = 13;
constexpr int out_of_order = 14;
constexpr int wrong_count = 16;

constexpr std::size_t longest_kept_text = 64;
constexpr std::size_t most_known_fields = 512;

/// Does FIX 4.2 or 4.4 define it?
bool is_standard_type(std::string_view type) {
    if (type.size() == 2) return type >= "AA" && type <= "BH" && type[1] >= 'A' && type[1] <= 'Z';
    const char letter = type.size() == 1 ? type[0] : '?';
    return (letter >= '0' && letter <= '9') || (letter >= 'a' && letter <= 'z') ||
           (letter >= 'A' && letter <= 'Z' && letter != 'I' && letter != 'O' && letter != 'U');
}

bool is_amount(std::string_view text) {
    if (text.starts_with('-')) text.remove_prefix(1);
    const auto digits = std::ranges::count_if(text, [](char digit) { return digit >= '0' && digit <= '9'; });
    const auto points = std::ranges::count(text, '.');
    return digits > 0 && points <= 1 && digits + points == std::ssize(text) && text.size() <= 32;
}

/// How a value of this format is written; empty if `value` is.
std::string_view wanted_form(FieldFormat format, std::string_view value) {
    const auto unless = [](bool is_right, std::string_view form) { return is_right ? std::string_view() : form; };
    switch (format) {
        case FieldFormat::letter: return unless(value.size() == 1, "one character");
        case FieldFormat::flag: return unless(value == "Y" || value == "N", "Y or N");
        case FieldFormat::integer: return unless(is_count(value.substr(value[0] == '-' ? 1 : 0)), "a whole number");
        case FieldFormat::count:
        case FieldFormat::length: return unless(is_count(value), "a whole number with no sign");
        case FieldFormat::quantity:
        case FieldFormat::price: return unless(is_amount(value), "digits with an optional point, and no + or exponent");
        case FieldFormat::offset: return unless(is_amount(value.substr(value[0] == '+' ? 1 : 0)), "a decimal number");
        case FieldFormat::timestamp:
            return unless(parse_timestamp(value).has_value(), "a UTC time such as 20260105-14:30:00.250");
        case FieldFormat::date:
            return unless(value.size() == 8 && parse_timestamp(fmt::format("{}-00:00:00", value)).has_value(),
                          "a date such as 20260105");
        default: return {};
    }
}

bool is_in_range(const FieldSpec& spec, std::string_view value) {
    if (spec.format == FieldFormat::name) {
        return value.size() <= longest_kept_text &&
               std::ranges::all_of(value, [](char letter) { return letter >= ' ' && letter <= '~'; });
    }
    if (spec.values.empty()) return true;
    const bool is_list = spec.format == FieldFormat::letters;
    const auto is_listed = [&](char letter) {
        return std::ranges::count(spec.values, letter) > 0 || (is_list && letter == ' ');
    };
    return value.size() <= (is_list ? longest_kept_text : 1) && std::ranges::all_of(value, is_listed);
}

std::size_t number_in(std::string_view digits) {
    std::size_t number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return number;
}

/// Of the group whose count is the first of `fields`. It cannot reach past the next group of its kind.
std::size_t entries_of(std::span<const Field> fields, int opening_tag) {
    const auto rest = fields.subspan(1);
    const auto end = std::ranges::find(rest, fields.front().tag, &Field::tag);
    return static_cast<std::size_t>(std::ranges::count(rest.begin(), end, opening_tag, &Field::tag));
}

}  // namespace

bool Dictionary::allows(int tag, std::string_view value) const {
    const FieldSpec* spec = field(tag);
    return spec != nullptr && !value.empty() && wanted_form(spec->format, value).empty() && is_in_range(*spec, value);
}

FormatFault Dictionary::lack_of(int tag) const { return {tag, tag_missing, "Required tag missing: " + name_of(tag)}; }

std::optional<FormatFault> Dictionary::check(const Message& message) const {
    const auto fault = [&](int tag, int reason, std::string_view what, std::string_view detail = {}) {
        return FormatFault{tag, reason, fmt::format("{}: {}{}", what, name_of(tag), detail)};
    };
    const Layout* known = layout(message[msg_type]);
    if (known == nullptr && !is_standard_type(message[msg_type])) {
        return FormatFault{msg_type, invalid_type, "Invalid MsgType"};
    }
    const Layout& form = known != nullptr ? *known : envelope_;

    std::bitset<most_known_fields> seen;
    bool is_past_header = false;
    const std::span<const Field> given = message.fields();
    for (std::size_t position = 0; position < given.size(); ++position) {
        const auto& [tag, value] = given[position];
        if (tag <= 0) return fault(tag, invalid_tag, "Invalid tag number");
        if (value.empty()) return fault(tag, no_value, "Tag specified without a value");
        const FieldSpec* spec = field(tag);
        const Use use = spec != nullptr ? form.uses[place_of(*spec)] : Use{};
        if (use.is_of_header && is_past_header) {
            return fault(tag, out_of_order, "Tag specified out of required order", " belongs in the header");
        }
        is_past_header = is_past_header || !use.is_of_header;
        if (known == nullptr && use.kind == Use::Kind::none) continue;
        if (spec == nullptr) {
            if (refuses_unknown_tags_) return fault(tag, undefined_tag, "Undefined tag");
            continue;
        }

        if (use.kind == Use::Kind::single && seen.test(place_of(*spec))) {
            return fault(tag, tag_repeated, "Tag appears more than once");
        }
        seen.set(place_of(*spec));
        if (const std::string_view wanted = wanted_form(spec->format, value); !wanted.empty()) {
            return fault(tag, wrong_format, "Incorrect data format for value", fmt::format(" must be {}", wanted));
        }
        const bool is_counted =
            spec->format == FieldFormat::data && position > 0 && is_data_length(given[position - 1].tag);
        if (is_counted && number_in(given[position - 1].value) != value.size()) {
            return fault(tag, wrong_format, "Incorrect data format for value", " has not the length given for it");
        }
        if (!is_in_range(*spec, value)) {
            return fault(tag, out_of_range, "Value is incorrect (out of range) for this tag",
                         spec->values.empty() ? fmt::format(" may have {} printable characters", longest_kept_text)
                                              : fmt::format(" takes the characters {}", spec->values));
        }
        if (use.opening_tag == 0) continue;
        if (const std::size_t entries = entries_of(given.subspan(position), use.opening_tag);
            entries != number_in(value)) {
            return fault(tag, wrong_count, "Incorrect NumInGroup count for repeating group",
                         fmt::format(" is {}, and {} entries start with {}", number_in(value), entries,
                                     name_of(use.opening_tag)));
        }
    }
    for (const int tag : form.required) {
        if (!message.has(tag)) return lack_of(tag);
    }
    return std::nullopt;
}

}  // namespace venuesim::fix
