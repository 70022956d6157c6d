#include "gateways/fix/message.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <utility>

#include <fmt/core.h>

#include "orders/base/units.hpp"

namespace venuesim::fix {
namespace {

constexpr std::size_t trailer_size = 7;  // "10=123|"
constexpr std::size_t longest_preamble = 32;

template <class Number>
bool read_number(std::string_view text, Number& number) {
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    return fault == std::errc{} && end == text.data() + text.size();
}

/// The size of the data field that this tag announces, which may hold any byte.
bool is_data_length(int tag) {
    return tag == 90 || tag == 93 || tag == 95 || tag == 212 || tag == 348 || tag == 350 || tag == 354 || tag == 1401 ||
           tag == 1403;
}

/// A data field whose length is wrong takes in the fields after it, and one of those may be a password.
bool may_be_secret(const Field& field) {
    constexpr std::array tags{password,    new_password,       raw_data,
                              secure_data, encrypted_password, encrypted_new_password};
    return std::ranges::count(tags, field.tag) > 0 || field.value.find(soh) != std::string_view::npos;
}

Framing skip_to_next(std::string_view stream) {
    const std::size_t next = stream.find('8', 1);
    return {Framing::State::garbled, std::min(next, stream.size())};
}

}  // namespace

Message::Message(std::string_view bytes) {
    fields_.reserve(32);
    for (std::size_t data_size = 0; !bytes.empty();) {
        const std::size_t equals = std::min(bytes.find_first_of("=\x01"), bytes.size());
        const std::size_t end = std::min(bytes.find(soh, equals + std::exchange(data_size, 0)), bytes.size());
        if (int tag = 0; equals < end && bytes[equals] == '=' && read_number(bytes.substr(0, equals), tag)) {
            const std::string_view value =
                fields_.emplace_back(Field{tag, bytes.substr(equals + 1, end - equals - 1)}).value;
            if (is_data_length(tag) && read_number(value, data_size)) data_size = std::min(data_size, bytes.size()) + 1;
        }
        bytes.remove_prefix(std::min(end + 1, bytes.size()));
    }
}

std::string_view Message::operator[](int tag) const {
    const auto found = std::ranges::find(fields_, tag, &Field::tag);
    return found != fields_.end() ? found->value : std::string_view();
}

Builder& Builder::add(int tag, std::string_view value) {
    if (value.empty()) return *this;
    bytes.append(std::to_string(tag)) += '=';
    for (const char letter : value) bytes += letter >= ' ' && letter <= '~' ? letter : '?';
    bytes += soh;
    return *this;
}

std::string without_secrets(std::string_view bytes) {
    const Message message(bytes);
    std::string kept;
    kept.reserve(bytes.size());
    const bool has_secret = std::ranges::any_of(message.fields(), may_be_secret);
    for (const Field& field : message.fields()) {
        // The lengths and the checksum would say something about it.
        if (has_secret && (is_data_length(field.tag) || field.tag == body_length || field.tag == check_sum)) continue;
        kept.append(std::to_string(field.tag)).append(1, '=').append(may_be_secret(field) ? "***" : field.value) += soh;
    }
    return kept;
}

std::string describe(std::string_view bytes) {
    std::string text = without_secrets(bytes);
    std::ranges::replace(text, soh, '|');
    return text;
}

bool is_count(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos &&
           text.size() - std::min(text.find_first_not_of('0'), text.size()) <= 9;
}

std::string framed(std::string_view version, std::string_view fields) {
    const std::string message = fmt::format("8={}{}9={}{}{}", version, soh, fields.size(), soh, fields);
    unsigned sum = 0;
    for (const char byte : message) sum += static_cast<unsigned char>(byte);
    return fmt::format("{}10={:03}{}", message, sum % 256, soh);
}

std::string present_timestamp() {
    const auto since_1970 = std::chrono::system_clock::now().time_since_epoch();
    return format_timestamp(std::chrono::duration_cast<std::chrono::nanoseconds>(since_1970).count(), 3);
}

Framing frame(std::string_view stream) {
    if (!stream.starts_with(message_start)) return message_start.starts_with(stream) ? Framing{} : skip_to_next(stream);
    const std::string_view preamble = stream.substr(0, longest_preamble);
    const std::size_t first = preamble.find(soh);
    const std::size_t second = first == std::string_view::npos ? first : preamble.find(soh, first + 1);
    if (second == std::string_view::npos) return stream.size() < longest_preamble ? Framing{} : skip_to_next(stream);

    std::size_t body_size = 0;
    const std::string_view length = preamble.substr(first + 1, second - first - 1);
    if (!length.starts_with("9=") || !read_number(length.substr(2), body_size)) return skip_to_next(stream);
    if (body_size > longest_message) return {Framing::State::too_long};
    const std::size_t size = second + 1 + body_size + trailer_size;
    // A wrong length must not swallow the next message, so a trailer that comes early ends this one.
    const std::size_t trailer = stream.substr(0, size).find(
        "\x01"
        "10=");
    const bool ends_early =
        trailer != std::string_view::npos &&
        stream.substr(std::min(trailer + 1 + trailer_size, stream.size())).starts_with(message_start);
    if (stream.size() < size) return ends_early ? skip_to_next(stream) : Framing{};
    if (stream.substr(size - trailer_size - 1, 4) !=
            "\x01"
            "10=" ||
        stream[size - 1] != soh) {
        return skip_to_next(stream);
    }
    return {Framing::State::whole, size};
}

std::optional<Nanos> parse_timestamp(std::string_view text) {
    unsigned digits = 0;
    if (text.size() < 17 || text[8] != '-' || !read_number(text.substr(0, 8), digits)) return std::nullopt;
    const std::chrono::year_month_day date{std::chrono::year(static_cast<int>(digits / 10'000)),
                                           std::chrono::month(digits / 100 % 100), std::chrono::day(digits % 100)};
    if (!date.ok() || digits < 1970'01'01 || digits > 2200'01'01) return std::nullopt;
    try {
        return std::chrono::sys_days(date).time_since_epoch().count() * 24 * hour + parse_time(text.substr(9, 18));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::string format_timestamp(Nanos utc, int decimals) {
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(utc / (24 * hour)))};
    const std::string text =
        fmt::format("{:04}{:02}{:02}-{}.{:09}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                    static_cast<unsigned>(date.day()), format_time(utc % (24 * hour) / second * second), utc % second);
    return text.substr(0, 18 + static_cast<std::size_t>(decimals));
}

}  // namespace venuesim::fix
