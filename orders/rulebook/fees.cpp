#include "orders/rulebook/fees.hpp"

#include <array>
#include <optional>

#include <fmt/format.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

constexpr std::int64_t millionths_a_dollar = 1'000'000;
constexpr auto fee_names = std::to_array<std::string_view>({"take", "add", "cross", "route"});

}  // namespace

Fees with_fees(Fees fees, std::string_view text) {
    if (same_word(text, "off") || text == "0") return {};
    std::array<std::optional<std::int64_t>, fee_names.size()> given;
    for (const std::string_view part : split(text, ',')) {
        const std::size_t mark = part.find_first_of("=:");
        if (mark == std::string_view::npos)
            throw InputError("give fees in dollars a share, as in take=0.003,add=-0.002");
        std::optional<std::int64_t>& fee = given.at(parse_word("fee", trim(part.substr(0, mark)), fee_names));
        if (fee) throw InputError(quoted(part.substr(0, mark)) + " is given twice");
        fee = within(parse_decimal(trim(part.substr(mark + 1)), Fees::decimals, "a fee"), -10 * millionths_a_dollar,
                     10 * millionths_a_dollar, [](std::int64_t bound) { return format_millionths(bound); });
    }
    const auto& [take, add, cross, route] = given;
    return {take.value_or(fees.take), add.value_or(fees.add), cross.value_or(take.value_or(fees.cross)),
            route.value_or(take.value_or(fees.route))};
}

std::string format_fees(const Fees& fees) {
    if ((fees.take | fees.add | fees.cross | fees.route) == 0) return "off";
    return fmt::format("take:{},add:{},cross:{},route:{}", format_millionths(fees.take), format_millionths(fees.add),
                       format_millionths(fees.cross), format_millionths(fees.route));
}

std::string format_millionths(Millionths money) {
    const Millionths size = money < 0 ? -money : money;
    std::string text =
        fmt::format("{}{}.{:06}", money < 0 ? "-" : "", size / millionths_a_dollar, size % millionths_a_dollar);
    text.resize(std::max(text.find_last_not_of('0') + 1, text.size() - 4));
    return text;
}

}  // namespace venuesim
