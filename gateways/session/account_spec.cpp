#include "gateways/session/account_spec.hpp"

#include <algorithm>
#include <array>

#include "orders/base/settings_table.hpp"

namespace venuesim {
namespace {

using namespace std::string_view_literals;

constexpr std::array wires{"itch"sv, "ouch5"sv, "ouch42"sv, "rash"sv, "fix"sv};
constexpr std::array dialects{"standard"sv, "nasdaq"sv, "flite"sv, "nyse"sv, "cboe"sv};
constexpr std::string_view drop_copy_target = "DROPCOPY";

const SettingsTable<AccountSpec>& table() {
    static const SettingsTable<AccountSpec> settings{
        choice_setting("wire", &AccountSpec::wire, {wires.begin(), wires.end()}),
        text_setting("user", &AccountSpec::user),
        text_setting("firm", &AccountSpec::firm),
        text_setting("fix-version", &AccountSpec::fix_version),
        text_setting("fix-target", &AccountSpec::fix_target),
        choice_setting("dialect", &AccountSpec::dialect, {dialects.begin(), dialects.end()}),
        flag_setting("drop-copy", &AccountSpec::drop_copy),
        flag_setting("cancel-on-disconnect", &AccountSpec::cancel_on_disconnect),
    };
    return settings;
}

/// Why the login does not fit the account; empty if it does.
std::string_view objection(const Credentials& account, const AccountSpec& login, std::string_view password) {
    if (!account.wires.empty() && std::ranges::count(account.wires, login.wire) == 0) {
        return "the account may not use this protocol";
    }
    if (account.drop_copy && login.wire != Wire::fix) return "the account is a drop copy, which only FIX offers";
    // SoupBinTCP ignores letter case in passwords.
    if (login.wire == Wire::fix ? !same_secret(account.password, password)
                                : !same_secret(lowercase(account.password), lowercase(password))) {
        return "the password is wrong";
    }
    return login.drop_copy && !account.drop_copy ? "the account may not have a drop copy" : "";
}

}  // namespace

Words words_of(Wire) { return wires; }
Words words_of(Dialect) { return dialects; }

std::string AccountSpec::port_name() const {
    const std::string_view protocol = wire != Wire::fix ? word(wire) : drop_copy ? "drop" : "fix";
    return user + '/' + std::string(protocol) + (wire != Wire::fix ? "" : fix_version == "FIX.4.2" ? "42" : "44");
}

std::string serialise(const AccountSpec& spec) {
    std::string text;
    for (const auto& [name, value] : settings_of(spec, table())) text.append(name).append("=").append(value) += '\n';
    return text;
}

AccountSpec parse_account_spec(std::string_view text) {
    Settings settings;
    for (const std::string_view line : split(text, '\n')) {
        settings.push_back({std::string(line.substr(0, line.find('='))), std::string(line.substr(line.find('=') + 1))});
    }
    return with_settings(AccountSpec{}, settings, table(), "account setting");
}

LoginResult AccessPolicy::admit(AccountSpec login, std::string_view password) const {
    if (!is_valid_user(login.user)) return {{}, "a user's name has 1 to 24 printable ASCII characters"};
    login.firm = login.user;
    login.dialect = dialect;
    login.drop_copy = login.fix_target == drop_copy_target;
    if (accounts.empty()) return {login};

    std::string_view refusal = "there is no such user";
    for (const Credentials& account : accounts) {
        if (!same_word(account.user, login.user)) continue;
        refusal = objection(account, login, password);
        if (!refusal.empty()) continue;
        login.firm = account.firm;
        login.dialect = account.dialect.value_or(dialect);
        login.drop_copy = account.drop_copy;
        login.cancel_on_disconnect = account.cancel_on_disconnect;
        return {login};
    }
    return {{}, refusal};
}

bool same_secret(std::string_view a, std::string_view b) {
    unsigned difference = a.size() == b.size() ? 0 : 1;
    for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
        difference |= static_cast<unsigned char>(a[i] ^ b[i]);
    }
    return difference == 0;
}

bool is_valid_user(std::string_view user) {
    return !user.empty() && user.size() <= 24 && user != "@" &&
           std::ranges::all_of(user, [](char letter) { return letter >= ' ' && letter <= '~'; });
}

}  // namespace venuesim
