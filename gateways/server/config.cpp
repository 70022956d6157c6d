#include "gateways/server/config.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "gateways/net/network.hpp"
#include "gateways/server/protocol_list.hpp"
#include "orders/base/settings_table.hpp"
#include "text/json.hpp"

namespace venuesim {
namespace {

constexpr std::size_t shortest_token = 16;
constexpr std::size_t most_mpids = 100;

std::vector<std::string> list_of(std::string_view text) {
    std::vector<std::string> items;
    for (const std::string_view item : split(text, ',')) items.emplace_back(item);
    return text == "off" ? std::vector<std::string>{} : items;
}

Settings settings_in(const Json& object, std::string_view what, std::string_view except = {}) {
    if (!object.is_object()) throw InputError(fmt::format("{} must be an object, not {}", what, object.type_name()));
    Settings settings;
    for (const auto& [key, value] : object.items()) {
        if (as_keyword(key) == except) continue;
        if (value.is_null() || value.is_object()) {
            throw InputError(fmt::format("{} cannot be {}", venuesim::quoted(key), value.type_name()));
        }
        settings.push_back({as_keyword(key), as_text(value)});
    }
    return settings;
}

Credentials read_account(const Json& object) {
    using C = Credentials;
    const auto set_wires = [](C& account, std::string_view text) {
        for (const std::string& name : list_of(text)) account.wires.push_back(parse_enum<Wire>("protocol", name));
    };
    const auto set_mpids = [](C& account, std::string_view text) {
        account.mpids = list_of(text);
        if (account.mpids.size() > most_mpids) throw InputError(fmt::format("an account has at most {}", most_mpids));
        for (const std::string& mpid : account.mpids) {
            if (!is_valid_mpid(mpid)) throw InputError(venuesim::quoted(mpid) + " is not four capital letters");
        }
    };
    static const SettingsTable<C> table{
        text_setting("user", &C::user),
        text_setting("password", &C::password),
        text_setting("firm", &C::firm),
        {"protocols", set_wires, {}},
        {"fix-dialect",
         [](C& account, std::string_view text) { account.dialect = parse_enum<Dialect>("dialect", text); },
         {}},
        flag_setting("drop-copy", &C::drop_copy),
        flag_setting("cancel-on-disconnect", &C::cancel_on_disconnect),
        {"mpids", set_mpids, {}},
    };
    C account = with_settings(C{}, settings_in(object, "an account"), table, "account key");
    if (account.firm.empty()) account.firm = account.user;
    if (!is_valid_user(account.user) || !is_valid_user(account.firm)) {
        throw InputError("an account needs a user, and its user and firm must be 1 to 24 printable ASCII characters");
    }
    if (std::ranges::count(account.wires, Wire::pitch) > 0 &&
        (account.user.size() > 4 || account.password.size() > 10)) {
        throw InputError(fmt::format("account {}: PITCH allows a user of 4 characters and a password of 10",
                                     venuesim::quoted(account.user)));
    }
    const bool names_soup = std::ranges::any_of(account.wires, is_over_soup);
    if (names_soup && (account.user.size() > 6 || account.password.size() > 10)) {
        throw InputError(fmt::format("account {}: SoupBinTCP allows a user of 6 characters and a password of 10",
                                     venuesim::quoted(account.user)));
    }
    return account;
}

std::string on_loopback(const ServeConfig& config, int port) {
    return fmt::format("{}:{}", config.bind.find(':') == std::string::npos ? "127.0.0.1" : "[::1]", port);
}

ServeConfig from_json(const Json& json) {
    using C = ServeConfig;
    const auto check_version = [](C&, std::string_view text) {
        if (text != "1") throw InputError("this release reads configurations of version 1 only");
    };
    static const SettingsTable<C> table{
        {"version", check_version, {}},
        text_setting("venue", &C::venue),
        {"symbols", [](C& config, std::string_view text) { config.symbols = list_of(text); }, {}},
        text_setting("setup", &C::setup),
        text_setting("session", &C::session),
        text_setting("http-token", &C::http_token),
        {"fix-dialect",
         [](C& config, std::string_view text) { config.access.dialect = parse_enum<Dialect>("dialect", text); },
         {}},
        {"accounts", {}, {}},
        {"$schema", [](C&, std::string_view) {}, {}},  // It is for editors.
    };
    C config = with_settings(C{}, settings_in(json, "a configuration", "accounts"), table, "key");
    for (const auto& [key, accounts] : json.items()) {
        if (as_keyword(key) != "accounts") continue;
        if (!accounts.is_array()) throw InputError("\"accounts\" must be a list");
        for (const Json& account : accounts) config.access.accounts.push_back(read_account(account));
    }
    const bool is_plain =
        std::ranges::all_of(config.session, [](char letter) { return letter > ' ' && letter <= '~'; });
    if (config.session.size() > 10 || !is_plain) {
        throw InputError("a session's name has up to 10 ASCII characters, and no spaces");
    }
    return config;
}

}  // namespace

ServeConfig read_config(const std::string& path) {
    const Json json = read_json_file(path);
    try {
        ServeConfig config = from_json(json);
        const std::filesystem::path folder = std::filesystem::path(path).parent_path();
        if (!config.setup.empty()) config.setup = (folder / config.setup).string();
        if (config.venue.find_first_of("./") != std::string::npos) config.venue = (folder / config.venue).string();
        return config;
    } catch (const InputError& error) {
        throw PlacedError(path, 0, 0, error.what());
    }
}

void complete(ServeConfig& config) {
    config.has_usual_ports = config.ports.empty() && !config.has_packet_feed();
    if (config.has_usual_ports) {
        config.ports = {{"itch-requests", 15'006}, {"glimpse", 15'007}, {"http", 15'080}};
        for (const WireProtocol& protocol : protocols_with_ports()) {
            if (!protocol.is_for_options) config.ports.emplace(protocol.flag, protocol.usual_port);
        }
        config.itch = on_loopback(config, 15'005);
    }
    if (config.itch.empty() && config.ports.contains("itch-requests")) throw InputError("--itch-requests needs --itch");
    if (config.itch.empty() && !config.itch_b.empty()) throw InputError("--itch-b needs --itch");
    if (config.pitch.empty() && config.ports.contains("pitch-gap")) throw InputError("--pitch-gap needs --pitch");
    if (!config.pitch_resend.empty() && !config.ports.contains("pitch-gap") && !config.has_usual_ports)
        throw InputError("--pitch-resend needs --pitch-gap");
    if (config.sync && config.journal.empty()) throw InputError("--sync needs --journal");
    if ((config.keep_days >= 0 || !config.archive.empty()) && config.journal.empty())
        throw InputError("--keep-days and --archive need --journal");
    if (!config.archive.empty()) config.keep_days = std::max<std::int64_t>(config.keep_days, 0);
    if (net::is_loopback(config.bind)) return;

    const auto& accounts = config.access.accounts;
    if (accounts.empty() ||
        std::ranges::any_of(accounts, [](const Credentials& account) { return account.password.empty(); })) {
        throw InputError(fmt::format(
            "{} is not a loopback address, so --config must give accounts, each with a password", config.bind));
    }
    if (config.ports.contains("http") && config.http_token.size() < shortest_token) {
        throw InputError(
            fmt::format("{} is not a loopback address, so --config must give an http-token of {} characters or more",
                        config.bind, shortest_token));
    }
}

void complete_for(const Rulebook& rules, ServeConfig& config) {
    if (!rules.lists_series()) {
        if (config.pitch.empty() && config.pitch_resend.empty() && !config.ports.contains("pitch-spin")) return;
        throw InputError(
            fmt::format("PITCH is a feed of options, and this {} venue lists none; use --itch, or --venue cboe{}",
                        rules.name, config.journal.empty() ? "" : " with a new journal"));
    }
    if (!config.has_usual_ports) return;
    for (const WireProtocol& protocol : protocols_with_ports())
        config.ports.emplace(protocol.flag, protocol.usual_port);
    config.pitch = on_loopback(config, 15'010);
    config.ports.insert({{"pitch-gap", 15'011}, {"pitch-spin", 15'012}});
}

}  // namespace venuesim
