#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>

#include "orders/base/price.hpp"

namespace venuesim {

/// A set of enumerators whose numbers are under 64.
template <class Enum>
class EnumSet {
public:
    class Iterator {
    public:
        constexpr explicit Iterator(std::uint64_t bits) : bits_(bits) {}
        constexpr Enum operator*() const { return static_cast<Enum>(std::countr_zero(bits_)); }
        constexpr void operator++() { bits_ &= bits_ - 1; }
        bool operator==(const Iterator&) const = default;

    private:
        std::uint64_t bits_;
    };

    constexpr EnumSet() = default;
    constexpr EnumSet(std::initializer_list<Enum> members) {
        for (const Enum member : members) bits_ |= bit(member);
    }

    constexpr void set(Enum member, bool on) { bits_ = (bits_ & ~bit(member)) | std::uint64_t{on} << index(member); }
    constexpr void add(EnumSet others) { bits_ |= others.bits_; }

    [[nodiscard]] constexpr bool has(Enum member) const { return (bits_ & bit(member)) != 0; }
    [[nodiscard]] constexpr bool any() const { return bits_ != 0; }
    [[nodiscard]] constexpr Enum first() const { return *begin(); }
    [[nodiscard]] constexpr EnumSet among(EnumSet others) const { return from_bits(bits_ & others.bits_); }
    [[nodiscard]] constexpr EnumSet without(EnumSet others) const { return from_bits(bits_ & ~others.bits_); }
    [[nodiscard]] constexpr EnumSet with(EnumSet others) const { return from_bits(bits_ | others.bits_); }
    [[nodiscard]] constexpr bool is_within(EnumSet others) const { return !without(others).any(); }

    [[nodiscard]] constexpr Iterator begin() const { return Iterator(bits_); }
    [[nodiscard]] constexpr Iterator end() const { return Iterator(0); }

    bool operator==(const EnumSet&) const = default;

private:
    static constexpr std::uint64_t bit(Enum member) { return std::uint64_t{1} << index(member); }
    static constexpr EnumSet from_bits(std::uint64_t bits) {
        EnumSet result;
        result.bits_ = bits;
        return result;
    }

    std::uint64_t bits_ = 0;
};

}  // namespace venuesim
