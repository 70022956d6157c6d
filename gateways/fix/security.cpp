#include "gateways/fix/security.hpp"

#include <algorithm>
#include <optional>

#include <fmt/core.h>

#include "gateways/fix/order_reader.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/expiries.hpp"

namespace venuesim::fix {
namespace {

constexpr auto option_fields = std::to_array<FieldSpec>({
    {security_type, "SecurityType", FieldFormat::name},
    {maturity_month, "MaturityMonthYear", FieldFormat::name},
    {customer_or_firm, "CustomerOrFirm", FieldFormat::integer, "01"},
    {maturity_day, "MaturityDay", FieldFormat::integer},
    {cfi_code, "CFICode", FieldFormat::name},
    {order_restrictions, "OrderRestrictions", FieldFormat::letters, "123456789A"},
    {maturity_date, "MaturityDate", FieldFormat::date},
});

// clang-format off
constexpr auto option_messages = std::to_array<MessageSpec>({
    {"D", {}, "461 167 200 205 541 204 529"},
    {"G", {}, "461 167 200 205 541 204 529"},
    {"F", {}, "461 167 200 205 541 201 202"},
    {"H", {}, "461 167 200 205 541 201 202"},
    {"8", {}, "461 167 200 205 541 201 202 77"},
    {"q", {}, "461 167 200 205 541 201 202 311"},
    {"i", {}, "296[302 311 304 295[299 55 65 461 167 200 205 541 201 202 132 133 134 135]]"},
    {"S", {}, "461 167 200 205 541 201 202"},
    {"Z", {}, "295[55 65 461 167 200 205 541 201 202 311]"},
    {"V", {}, "146*[55* 65 461 167 200 205 541 201 202]"},
    {"W", {}, "461 167 200 205 541 201 202"},
    {"X", {}, "268*[279* 269 278 55 65 461 167 200 205 541 201 202 270 271]"},
    {"x", {}, "461 167 200 205 541 201 202"},
    {"y", {}, "146[55 65 461 167 200 205 541 201 202 561]"},
    {"e", {}, "461 167 200 205 541 201 202"},
    {"f", {}, "461 167 200 205 541 201 202"},
});
// clang-format on

constexpr std::size_t longest_term = 64;
constexpr std::size_t month_length = 6;  // YYYYMM

bool is_series_tag(int tag) { return std::ranges::count(series_tags, tag) > 0; }

/// The first tag that no stock would have; 0 if there is none.
int first_option_tag(const Message& tags) {
    // Some clients fill every field that they do not use with a zero.
    const bool has_zero_strike =
        tags.has(strike_price) && tags[strike_price].find_first_not_of("0.") == std::string_view::npos;
    const std::string_view type = tags[security_type];
    if (type == "OPT" || type == "FUT" || type == "MLEG") return security_type;
    if (is_one_of("OF", tags.letter(cfi_code))) return cfi_code;
    for (const int tag : {strike_price, put_or_call, maturity_month, maturity_day, maturity_date}) {
        if (tags.has(tag) && (!has_zero_strike || tags[tag].find_first_not_of("0.") != std::string_view::npos))
            return tag;
    }
    return 0;
}

/// YYYYMMDD.
std::string compact_date(Date date) {
    std::string digits = format_date(date);
    std::erase(digits, '-');
    return digits;
}

/// What a name's tags say of a series, which may be only a part. Reading it throws RequestRefusal for the impossible.
class SeriesTerms {
public:
    SeriesTerms(const std::string& fields, const DialectTable& dialect) : tags_(fields), dialect_(dialect) {
        if (tags_.has(security_type) && tags_[security_type] != "OPT") throw fault(security_type, "is not OPT");
        read_expiry();
        read_kind();
        read_strike();
    }

    [[nodiscard]] bool fit(const Series& series) const {
        const std::string expiry = compact_date(series.expiry);
        return expiry.starts_with(month_) && expiry.ends_with(day_) &&
               is_put_.value_or(series.is_put) == series.is_put && strike_.value_or(series.strike) == series.strike;
    }

    [[nodiscard]] Series of_root(const std::string& root, const Rulebook& standing) const {
        if (month_.empty()) throw InputError("a series needs MaturityMonthYear (200) or MaturityDate (541)");
        if (!is_put_) throw InputError("a series needs PutOrCall (201), or a CFICode (461) that starts with OC or OP");
        if (!strike_) throw InputError("a series needs StrikePrice (202)");
        const Date date = parse_date(month_ + (day_.empty() ? "01" : day_));
        return {root, day_.empty() ? monthly_expiry(standing, date) : date, *is_put_, *strike_};
    }

private:
    [[nodiscard]] RequestRefusal fault(int tag, std::string_view what) const {
        return {Reason::unsupported, about_tag(tags_, dialect_, tag, what)};
    }

    /// Either part may be empty. Tags that both give a part must agree.
    void note_expiry(int tag, std::string_view month, std::string_view day) {
        if ((!month.empty() && !month_.empty() && month != month_) || (!day.empty() && !day_.empty() && day != day_))
            throw fault(tag, "differs from the expiry that the other tags give");
        if (!month.empty()) month_ = month;
        if (!day.empty()) day_ = day;
        const std::string midnight =
            fmt::format("{}{}-00:00:00", month_.empty() ? "200001" : month_, day_.empty() ? "01" : day_);
        if (!parse_timestamp(midnight)) throw fault(tag, "gives no date that exists");
    }

    void read_expiry() {
        for (const int tag : {maturity_month, maturity_date}) {
            const std::string_view value = tags_[tag];
            if (value.empty()) continue;
            if (!is_count(value) || (value.size() != month_length && value.size() != month_length + 2))
                throw fault(tag, "must be YYYYMM or YYYYMMDD");
            note_expiry(tag, value.substr(0, month_length), value.substr(month_length));
        }
        if (tags_.has(maturity_day)) note_expiry(maturity_day, {}, fmt::format("{:0>2}", tags_[maturity_day]));
    }

    void read_kind() {
        if (tags_.has(put_or_call)) is_put_ = tags_[put_or_call] == "0";
        const std::string_view code = tags_[cfi_code];
        if (code.empty()) return;
        if (code[0] != 'O') throw fault(cfi_code, "is not that of an option");
        if (!code.starts_with("OC") && !code.starts_with("OP")) return;
        if (is_put_.value_or(code[1] == 'P') != (code[1] == 'P')) throw fault(cfi_code, "differs from PutOrCall (201)");
        is_put_ = code[1] == 'P';
    }

    void read_strike() {
        try {
            if (tags_.has(strike_price)) strike_ = parse_price(tags_[strike_price]);
        } catch (const InputError&) {
            throw fault(strike_price, "has too many decimals, or is too large");
        }
    }

    Message tags_;
    const DialectTable& dialect_;
    std::string month_;
    std::string day_;
    std::optional<bool> is_put_;
    std::optional<Price> strike_;
};

/// The cboe dialect has MaturityDay in both versions.
bool is_in_version(int tag, const AccountSpec& reader) {
    if (tag == maturity_day) return is_fix42(reader) || reader.dialect == Dialect::cboe;
    return (tag != maturity_date && tag != cfi_code) || !is_fix42(reader);
}

}  // namespace

std::span<const FieldSpec> series_fields() { return option_fields; }
std::span<const MessageSpec> series_messages() { return option_messages; }

SecurityName SecurityName::in(const Message& message) {
    SecurityName name{std::string(message[symbol]), std::string(message[symbol_suffix])};
    for (const int tag : series_tags) {
        if (message.has(tag)) name.take({tag, message[tag]});
    }
    return name;
}

void SecurityName::take(const Field& field) {
    if (field.tag == symbol) root = field.value;
    if (field.tag == symbol_suffix) suffix = field.value;
    if (is_series_tag(field.tag) && !Message(terms).has(field.tag))
        terms += Builder().add(field.tag, field.value.substr(0, longest_term)).bytes;
}

bool SecurityName::has_series_terms() const { return !terms.empty() && first_option_tag(Message(terms)) != 0; }

bool SecurityName::is_of_class() const { return terms == Builder().add(security_type, "OPT").bytes; }

std::string SecurityName::resolve(const DialectTable& dialect, const Rulebook& standing) const {
    std::string name = whole();
    const bool is_osi = looks_like_series(name);
    if (is_osi && standing.lists_series() && !parse_series(name))
        throw RequestRefusal(Reason::unsupported,
                             "Symbol (55) " + name + " has a date that does not exist, or no strike");
    if (!has_series_terms()) return name;
    if (const std::optional<Series> named = parse_series(name)) {
        if (SeriesTerms(terms, dialect).fit(*named)) return name;
        throw RequestRefusal(Reason::unsupported, "the series tags differ from Symbol (55) " + name);
    }
    if (!standing.lists_series() || !dialect.reads_series) {
        const Message tags(terms);
        throw RequestRefusal(Reason::unsupported,
                             about_tag(tags, dialect, first_option_tag(tags),
                                       standing.lists_series() ? "needs the dialect cboe or standard"
                                                               : "is no stock's, and this venue lists no options"));
    }
    return series_name(SeriesTerms(terms, dialect).of_root(name, standing));
}

bool SecurityName::fits(const Series& series, const DialectTable& dialect) const {
    const std::optional<Series> named = parse_series(whole());
    if (!root.empty() &&
        !(named ? same_word(series_name(*named), series_name(series)) : same_word(whole(), series.root)))
        return false;
    try {
        return SeriesTerms(terms, dialect).fit(series);
    } catch (const RequestRefusal&) {
        return false;
    }
}

void SecurityName::add_to(Builder& message) const {
    message.add(symbol, root).add(symbol_suffix, suffix);
    if (!has_series_terms()) return;
    const Message tags(terms);
    for (const int tag : series_tags) message.add(tag, tags[tag]);
}

void add_series_terms(Builder& message, const Series& series, const Message& given, const AccountSpec& reader) {
    const std::string expiry = compact_date(series.expiry);
    const auto add = [&](int tag, std::string_view value) {
        const bool is_too_long = tag == maturity_month && is_fix42(reader) && given[tag].size() > month_length;
        if (is_in_version(tag, reader)) message.add(tag, given.has(tag) && !is_too_long ? given[tag] : value);
    };
    add(cfi_code, series.is_put ? "OPXXXX" : "OCXXXX");
    add(security_type, "OPT");
    add(maturity_month, expiry.substr(0, month_length));
    add(maturity_day, expiry.substr(month_length));
    add(maturity_date, expiry);
    add(put_or_call, series.is_put ? "0" : "1");
    add(strike_price, format_price(series.strike));
}

void echo_series_terms(Builder& message, const Message& given, const AccountSpec& reader) {
    if (first_option_tag(given) == 0) return;
    for (const int tag : series_tags) {
        if (is_in_version(tag, reader) && (tag != security_type || given[tag] == "OPT")) message.add(tag, given[tag]);
    }
}

}  // namespace venuesim::fix
