// How FIX names what is traded: a symbol, or an option series by its OSI name or by its root and the series tags.
#pragma once

#include <array>
#include <string>

#include "gateways/fix/dialects/dialect.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "orders/rulebook/series.hpp"

namespace venuesim::fix {

/// In the order that both versions give them in a group.
inline constexpr auto series_tags = std::to_array<int>(
    {cfi_code, security_type, maturity_month, maturity_day, maturity_date, put_or_call, strike_price});

/// What a dialect that reads series adds to its dictionary.
std::span<const FieldSpec> series_fields();
std::span<const MessageSpec> series_messages();

/// A security as the client has spelled it, which is how it is told of it.
struct SecurityName {
    std::string root{};
    std::string suffix{};
    std::string terms{};  ///< Its series tags, as fields.

    /// The first that the message names.
    static SecurityName in(const Message& message);
    /// Takes the next field of a group's entry. It passes over one that is no part of a name.
    void take(const Field& field);

    /// Symbol, with any suffix.
    [[nodiscard]] std::string whole() const { return suffix.empty() ? root : root + '.' + suffix; }
    /// Do its tags speak of an option?
    [[nodiscard]] bool has_series_terms() const;
    /// It says SecurityType and no more, so it may stand for all the series of its root.
    [[nodiscard]] bool is_of_class() const;
    /// The venue's name for it. Throws RequestRefusal for a series that is incomplete, impossible or not to be had.
    [[nodiscard]] std::string resolve(const DialectTable& dialect, const Rulebook& standing) const;
    /// Is all that it says true of the series? It need not say everything.
    [[nodiscard]] bool fits(const Series& series, const DialectTable& dialect) const;

    void add_to(Builder& message) const;
};

/// Adds the series tags of the reader's version. Where `given` has one, it keeps its spelling.
void add_series_terms(Builder& message, const Series& series, const Message& given, const AccountSpec& reader);
/// For a request that was refused: those of its series tags that the reader's version has.
void echo_series_terms(Builder& message, const Message& given, const AccountSpec& reader);

}  // namespace venuesim::fix
