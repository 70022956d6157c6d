#include "gateways/cboe/boe/login.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "gateways/cboe/boe/codec.hpp"

namespace venuesim::boe {
namespace {

constexpr std::size_t unit_sequences_group = 0x80;
constexpr std::size_t return_bitfields_group = 0x81;
/// Both kinds of group start with a length of two bytes, their type, one byte of their own and a count.
constexpr std::size_t group_head_size = 5;
constexpr std::size_t unit_pair_size = 5;

/// The replies about crosses and complex instruments. The venue sends none, so whatever is asked of them is met.
constexpr std::array<std::size_t, 5> replies_never_sent{0x42, 0x43, 0x46, 0x4D, 0x4E};

Objection read_units(std::size_t skips, std::string_view pairs, LoginWishes& wishes) {
    if (skips > 1) return {'M', "NoUnspecifiedUnitReplay must be 0 or 1"};
    wishes.skips_unnamed_units = skips == 1;
    for (; !pairs.empty(); pairs.remove_prefix(unit_pair_size)) {
        const int unit = static_cast<unsigned char>(pairs.front());
        if (!wishes.last_seen.emplace(unit, little_endian(pairs.substr(1, 4))).second)
            return {'M', fmt::format("unit {} is named twice", unit)};
    }
    return {};
}

}  // namespace

Objection read_login_groups(std::string_view parameters, LoginWishes& wishes) {
    if (parameters.empty()) return {'M', "NumberOfParamGroups is missing"};
    const std::size_t groups = little_endian(parameters.substr(0, 1));
    parameters.remove_prefix(1);
    bool has_units = false;
    for (std::size_t number = 1; number <= groups; ++number) {
        const std::size_t size = little_endian(parameters.substr(0, 2));
        if (size < group_head_size || size > parameters.size())
            return {'M', fmt::format("parameter group {} is cut short", number)};
        const std::size_t type = little_endian(parameters.substr(2, 1));
        const std::size_t own = little_endian(parameters.substr(3, 1));
        const std::size_t count = little_endian(parameters.substr(4, 1));
        const std::string_view body = parameters.substr(group_head_size, size - group_head_size);
        parameters.remove_prefix(size);

        if (type != unit_sequences_group && type != return_bitfields_group)
            return {'M', fmt::format("parameter group {} has the unknown type 0x{:02X}", number, type)};
        if (body.size() != count * (type == unit_sequences_group ? unit_pair_size : 1))
            return {'M', fmt::format("the length and count of parameter group {} disagree", number)};
        if (type == return_bitfields_group) {
            if (!wishes.return_bitfields.emplace(static_cast<Kind>(own), body).second)
                return {'M', fmt::format("message type 0x{:02X} has two groups of bitfields", own)};
        } else if (std::exchange(has_units, true)) {
            return {'M', "there are two groups of unit sequences"};
        } else if (Objection objection = read_units(own, body, wishes)) {
            return objection;
        }
    }
    return parameters.empty() ? Objection{} : Objection{'M', "there are bytes after the last parameter group"};
}

Objection check_login_wishes(const LoginWishes& wishes) {
    for (const auto& [unit, sequence] : wishes.last_seen) {
        if (unit != only_unit) return {'I', fmt::format("there is no unit {}; the venue has only unit 1", unit)};
    }
    for (const auto& [kind, bitfields] : wishes.return_bitfields) {
        const bool asks_nothing = bitfields.find_first_not_of('\0') == std::string::npos;
        if (asks_nothing || std::ranges::count(replies_never_sent, index(kind)) > 0) continue;
        const MessageLayout* layout = find_layout(kind);
        if (layout == nullptr || layout->purpose == Purpose::request)
            return {'F', fmt::format("message type 0x{:02X} is no reply", index(kind))};
        if (std::string bit = layout->forbidden_bit(bitfields); !bit.empty()) return {'F', std::move(bit)};
    }
    return {};
}

}  // namespace venuesim::boe
