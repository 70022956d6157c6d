#include "gateways/engines/address.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim::engines {
namespace {

constexpr std::string_view scheme_end = "://";
constexpr auto schemes = std::to_array<std::string_view>({"fix", "ouch5"});
constexpr auto option_names = std::to_array<std::string_view>({"logins", "symbol", "features", "target", "version"});

std::pair<std::string, std::string> cut(std::string_view text, std::size_t place) {
    return {std::string(text.substr(0, place)), std::string(place < text.size() ? text.substr(place + 1) : "")};
}

void read_option(const std::string& given_name, const std::string& value, Address& address) {
    const bool is_fix = address.protocol == Protocol::fix;
    const Words names = Words(option_names).first(is_fix ? option_names.size() : 3);
    const std::string_view name = names[parse_word("option", given_name, names)];
    if (value.empty()) throw InputError(fmt::format("the option {} needs a value", name));
    if (name == "symbol") {
        address.symbol = value;
    } else if (name == "target") {
        address.target = value;
    } else if (name == "version") {
        if (value != "4.2" && value != "4.4") throw InputError("the version of FIX must be 4.2 or 4.4");
        address.fix_version = "FIX." + value;
    } else if (name == "features") {
        address.features.emplace();
        for (const std::string_view feature : split(value, ','))
            address.features->insert(parse_engine_feature(feature));
    } else {
        for (const std::string_view login : split(value, ',')) {
            auto [user, password] = cut(login, login.find(':'));
            if (!is_fix && (user.size() > 6 || password.size() > 10))
                throw InputError("on OUCH a user has 6 characters at most, and a password 10");
            address.logins.push_back({std::move(user), std::move(password)});
        }
    }
    if (!is_fix && address.symbol.size() > 8) throw InputError("on OUCH a symbol has 8 characters at most");
}

}  // namespace

std::string Address::name() const {
    return fmt::format("{}://{}:{}", schemes.at(protocol == Protocol::fix ? 0 : 1), host, port);
}

bool is_address(std::string_view text) {
    const std::size_t end = text.find(scheme_end);
    return end != std::string_view::npos && text.find_first_of(" /") > end;
}

Address parse_address(std::string_view text) {
    const std::size_t end = text.find(scheme_end);
    Address address{parse_word("protocol", text.substr(0, end), schemes) == 0 ? Protocol::fix : Protocol::ouch};
    text.remove_prefix(end + scheme_end.size());
    auto [place, options] = cut(text, text.find('?'));
    if (place.ends_with('/')) place.pop_back();
    if (place.find('@') != std::string::npos)
        throw InputError("give users and passwords as ?logins=USER:PASSWORD,USER:PASSWORD");
    std::tie(address.host, address.port) = cut(place, place.rfind(':'));
    const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
    if (address.host.empty() || address.port.empty() || !std::ranges::all_of(address.port, is_digit))
        throw InputError("an engine's address needs a host and a port, as in fix://127.0.0.1:15003");
    within(parse_quantity(address.port), 1, 65'535);
    for (const std::string_view option : split(options, '&')) {
        const auto [name, value] = cut(option, option.find('='));
        read_option(name, value, address);
    }
    return address;
}

}  // namespace venuesim::engines
