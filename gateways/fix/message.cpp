#include "gateways/fix/message.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <utility>

#include "gateways/session/traffic.hpp"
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

/// Writes exactly `width` digits.
void write_digits(char* out, std::int64_t number, int width) {
    for (int place = width - 1; place >= 0; --place, number /= 10) out[place] = static_cast<char>('0' + number % 10);
}

std::string three_digit_sum(std::string_view bytes) {
    unsigned sum = 0;
    for (const char byte : bytes) sum += static_cast<unsigned char>(byte);
    std::string digits(3, '0');
    write_digits(digits.data(), sum % 256, 3);
    return digits;
}

/// A data field whose length is wrong takes in the fields after it, and one of those may be a password.
bool may_be_secret(const Field& field) {
    return field.tag == password || field.tag == new_password || field.tag == raw_data || field.tag == secure_data ||
           field.tag == encrypted_password || field.tag == encrypted_new_password ||
           std::ranges::count(field.value, soh) > 0;
}

Framing skip_to_next(std::string_view stream) {
    const std::size_t next = stream.find('8', 1);
    return {Framing::State::garbled, std::min(next, stream.size())};
}

}  // namespace

bool is_data_length(int tag) {
    if (tag < 90) return false;
    const bool is_of_encoded_text =
        (tag >= 348 && tag <= 364 && tag % 2 == 0) || tag == 445 || tag == 618 || tag == 621;
    return is_of_encoded_text || tag == 90 || tag == 93 || tag == 95 || tag == 212 || tag == 1401 || tag == 1403;
}

bool is_administrative(std::string_view type) {
    return type.size() == 1 && ((type[0] >= '0' && type[0] <= '5') || type[0] == 'A');
}

void Message::read(std::string_view bytes) {
    fields_.clear();
    fields_.reserve(32);
    first_of_ = {};
    is_garbled_ = false;
    for (std::size_t data_size = 0; !bytes.empty();) {
        std::size_t equals = 0;
        while (equals < bytes.size() && bytes[equals] != '=' && bytes[equals] != soh) ++equals;
        const std::size_t end = std::min(bytes.find(soh, equals + std::exchange(data_size, 0)), bytes.size());
        if (int tag = 0; equals < end && bytes[equals] == '=' && read_number(bytes.substr(0, equals), tag)) {
            const std::string_view value =
                fields_.emplace_back(Field{tag, bytes.substr(equals + 1, end - equals - 1)}).value;
            std::uint8_t& first = first_of_[static_cast<std::uint8_t>(tag)];
            if (first == 0) first = static_cast<std::uint8_t>(std::min<std::size_t>(fields_.size(), 255));
            if (is_data_length(tag) && read_number(value, data_size)) data_size = std::min(data_size, bytes.size()) + 1;
        } else {
            is_garbled_ = true;
        }
        bytes.remove_prefix(std::min(end + 1, bytes.size()));
    }
}

std::string_view Message::find(int tag, std::size_t from) const {
    for (const Field& field : fields().subspan(from)) {
        if (field.tag == tag) return field.value;
    }
    return {};
}

Builder& Builder::add(int tag, std::string_view value) {
    if (value.empty()) return *this;
    std::array<char, 12> digits{};
    const char* digits_end = std::to_chars(digits.begin(), digits.end(), tag).ptr;
    const std::size_t start = bytes.size();
    bytes.resize(start + static_cast<std::size_t>(digits_end - digits.data()) + value.size() + 2, soh);
    char* out = std::copy(digits.cbegin(), digits_end, &bytes[start]);
    *out = '=';
    std::ranges::transform(value, out + 1, [](char letter) { return letter >= ' ' && letter <= '~' ? letter : '?'; });
    return *this;
}

Builder& Builder::add_number(int tag, std::int64_t value) {
    std::array<char, longest_number> digits{};
    return add(tag, std::string_view(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr));
}

Builder& Builder::add_price(int tag, Price value) {
    std::array<char, longest_number> digits{};
    return exists(value) ? add(tag, std::string_view(digits.data(), write_price(digits.data(), value))) : *this;
}

bool has_secret(const Message& message) { return std::ranges::any_of(message.fields(), may_be_secret); }

std::string without_secrets(std::string_view bytes) {
    const Message message(bytes);
    std::string kept;
    kept.reserve(bytes.size());
    const bool is_secret = has_secret(message);
    for (const Field& field : message.fields()) {
        // The lengths and the checksum would say something about it.
        if (is_secret && (is_data_length(field.tag) || field.tag == body_length || field.tag == check_sum)) continue;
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
    return !text.empty() && std::ranges::all_of(text, [](char digit) { return digit >= '0' && digit <= '9'; }) &&
           text.size() - std::min(text.find_first_not_of('0'), text.size()) <= 9;
}

std::string checksum_of(std::string_view message) {
    return three_digit_sum(message.substr(0, message.size() - trailer_size));
}

void append_framed(std::string& output, std::string_view version, std::string_view fields) {
    const std::size_t start = output.size();
    output.append("8=").append(version).append(1, soh).append("9=").append(std::to_string(fields.size())) += soh;
    output += fields;
    const std::string sum = three_digit_sum(std::string_view(output).substr(start));
    output.append("10=").append(sum) += soh;
}

std::string framed(std::string_view version, std::string_view fields) {
    std::string message;
    append_framed(message, version, fields);
    return message;
}

std::string present_timestamp() { return format_timestamp(utc_now(), 3); }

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

    unsigned hours = 0;
    unsigned minutes = 0;
    unsigned seconds = 0;
    if (!read_number(text.substr(9, 2), hours) || text[11] != ':' || !read_number(text.substr(12, 2), minutes) ||
        text[14] != ':' || !read_number(text.substr(15, 2), seconds) || hours > 23 || minutes > 59 || seconds > 60 ||
        (text.size() > 17 && (text[17] != '.' || text.size() == 18))) {
        return std::nullopt;
    }
    Nanos utc = std::chrono::sys_days(date).time_since_epoch().count() * 24 * hour + hours * hour + minutes * minute +
                seconds * second;
    Nanos unit = second;
    for (const char digit : text.substr(std::min<std::size_t>(text.size(), 18))) {
        if (digit < '0' || digit > '9') return std::nullopt;
        unit /= 10;
        utc += (digit - '0') * unit;
    }
    return utc;
}

std::string format_timestamp(Nanos utc, int decimals) {
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(utc / (24 * hour)))};
    std::string text = "YYYYMMDD-HH:MM:SS.nnnnnnnnn";
    write_digits(text.data(), static_cast<int>(date.year()), 4);
    write_digits(&text[4], static_cast<unsigned>(date.month()), 2);
    write_digits(&text[6], static_cast<unsigned>(date.day()), 2);
    write_digits(&text[9], utc / hour % 24, 2);
    write_digits(&text[12], utc / minute % 60, 2);
    write_digits(&text[15], utc / second % 60, 2);
    write_digits(&text[18], utc % second, 9);
    text.resize(18 + static_cast<std::size_t>(decimals));
    return text;
}

}  // namespace venuesim::fix
