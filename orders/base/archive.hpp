// The encoding of a snapshot. One function lists a thing's fields, and serves for both saving and loading.
//
// A snapshot is written on the matching thread and read from a file that may be hostile, so this is compact and trusts
// no size. Every number is a variable-length integer. Stored snapshots must keep opening: add fields only at the end of
// a section, and save by its word any enumerator whose number is not fixed.
#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "orders/base/price.hpp"

namespace venuesim {

/// Loading throws InputError for bytes that no release wrote.
class Archive {
public:
    /// For saving, at the end of `bytes`.
    static Archive into(std::string& bytes) { return {&bytes, {}}; }
    /// For loading.
    static Archive from(std::string_view bytes) { return {nullptr, bytes}; }

    [[nodiscard]] bool is_loading() const { return out_ == nullptr; }

    /// Numbers, enumerators, text, optionals, tuples, arrays, containers, and types that have `archive(Archive&)`.
    template <class... Fields>
    void operator()(Fields&... fields) {
        (field(fields), ...);
    }

    /// The same, as a section.
    template <class... Fields>
    void record(Fields&... fields) {
        section([&] { (*this)(fields...); });
    }

    /// A group of fields that can grow. Those that an earlier release did not write keep the values that they have.
    void section(const auto& fields) {
        const Mark mark = open_section();
        fields();
        close_section(mark);
    }

    /// The length of a list that follows: `size` when saving, and the stored one when loading.
    std::size_t count(std::size_t size);

    /// For what a loader finds to be impossible.
    static void require(bool holds, std::string_view what) {
        if (!holds) [[unlikely]] {
            refuse(what);
        }
    }
    static void require_within(std::int64_t value, std::int64_t low, std::int64_t high, std::string_view what) {
        require(value >= low && value <= high, what);
    }
    static void require_price(Price price) { require_within(price, 1, highest_price, "a price is out of range"); }
    static void require_price_if_any(Price price) {
        if (exists(price)) require_price(price);
    }
    static void require_time(Nanos time) { require_within(time, 0, 24 * hour, "a time is not of the day"); }

private:
    [[noreturn]] static void refuse(std::string_view what);

    struct Mark {
        std::size_t start = 0;
        std::string_view rest;
    };

    Archive(std::string* out, std::string_view in) : out_(out), in_(in) {}

    Mark open_section();
    void close_section(const Mark& mark);
    void number(std::int64_t& value);
    void text(std::string& value);

    template <class Field>
    void field(Field& value) {
        if constexpr (requires { value.archive(*this); }) {
            value.archive(*this);
        } else if constexpr (std::is_integral_v<Field> || std::is_enum_v<Field>) {
            // NOLINTNEXTLINE(bugprone-signed-char-misuse): a field of one byte is a small number, and keeps its sign.
            auto wide = static_cast<std::int64_t>(value);
            number(wide);
            value = static_cast<Field>(wide);
            require(static_cast<std::int64_t>(value) == wide, "a number is too large");
        } else if constexpr (std::same_as<Field, std::string>) {
            text(value);
        } else if constexpr (requires { value.has_value(); }) {
            bool is_present = value.has_value();
            field(is_present);
            if (is_present != value.has_value()) value = is_present ? Field(std::in_place) : Field();
            if (value.has_value()) field(*value);
        } else if constexpr (requires { value.values; }) {
            field(value.values);
        } else if constexpr (requires { std::tuple_size<Field>::value; }) {
            std::apply([this](auto&... parts) { (*this)(parts...); }, value);
        } else if constexpr (requires { typename Field::mapped_type; }) {
            map(value);
        } else if constexpr (requires { typename Field::key_type; }) {
            std::vector<typename Field::key_type> members(value.begin(), value.end());
            list(members);
            if (is_loading()) value = Field(members.begin(), members.end());
        } else {
            list(value);
        }
    }

    void list(auto& items) {
        if (is_loading() && in_.empty()) return;
        const std::size_t size = count(items.size());
        if (is_loading()) items.clear();
        for (std::size_t place = 0; place < size; ++place) field(is_loading() ? items.emplace_back() : items[place]);
    }

    template <class Map>
    void map(Map& items) {
        if (is_loading() && in_.empty()) return;
        const std::size_t size = count(items.size());
        if (!is_loading()) {
            for (auto& [key, value] : items) (*this)(const_cast<typename Map::key_type&>(key), value);
            return;
        }
        items.clear();
        for (std::size_t place = 0; place < size; ++place) {
            std::pair<typename Map::key_type, typename Map::mapped_type> item{};
            field(item);
            items.emplace(std::move(item.first), std::move(item.second));
        }
    }

    std::string* out_;
    std::string_view in_;  ///< What is left of the present section.
};

}  // namespace venuesim
