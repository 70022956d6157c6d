#include "gateways/session/account_spec.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "orders/base/settings_table.hpp"
#include "orders/state/self_scope.hpp"

namespace venuesim {
namespace {

using namespace std::string_view_literals;

constexpr std::array wires{"itch"sv, "ouch5"sv, "ouch42"sv, "rash"sv, "fix"sv, "boe"sv, "pitch"sv};
constexpr std::array dialects{"standard"sv, "nasdaq"sv, "flite"sv, "nyse"sv, "cboe"sv};
constexpr std::string_view drop_copy_target = "DROPCOPY";

std::vector<std::string> parse_mpids(std::string_view text) {
    const std::vector<std::string_view> mpids = split(text, ',');
    if (!std::ranges::all_of(mpids, is_valid_mpid)) throw InputError("an MPID is four capital letters");
    return {mpids.begin(), mpids.end()};
}

std::string format_mpids(const std::vector<std::string>& mpids) {
    std::string text;
    for (const std::string& mpid : mpids) text.append(text.empty() ? "" : ",").append(mpid);
    return text;
}

bool is_in(const std::vector<std::string>& mpids, std::string_view mpid) { return std::ranges::count(mpids, mpid) > 0; }

std::vector<std::string> mpids_barred_to(std::string_view firm, const std::vector<Credentials>& accounts) {
    std::set<std::string> barred;
    for (const Credentials& account : accounts) barred.insert(account.mpids.begin(), account.mpids.end());
    for (const Credentials& account : accounts) {
        if (!same_word(account.firm, firm)) continue;
        for (const std::string& mpid : account.mpids) barred.erase(mpid);
    }
    return {barred.begin(), barred.end()};
}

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
        flag_setting("configured", &AccountSpec::is_configured),
        written_setting("mpids", &AccountSpec::mpids, parse_mpids, format_mpids),
        written_setting("barred-mpids", &AccountSpec::barred_mpids, parse_mpids, format_mpids),
        text_setting("sub-id", &AccountSpec::sub_id),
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
    if (!is_over_soup(login.wire) ? !same_secret(account.password, password)
                                  : !same_secret(lowercase(account.password), lowercase(password))) {
        return "the password is wrong";
    }
    return login.drop_copy && !account.drop_copy ? "the account may not have a drop copy" : "";
}

}  // namespace

Words words_of(Wire) { return wires; }
Words words_of(Dialect) { return dialects; }

std::string AccountSpec::port_name() const {
    if (!sub_id.empty()) return user + '/' + std::string(word(wire)) + '-' + sub_id;
    const std::string_view protocol = wire != Wire::fix ? word(wire) : drop_copy ? "drop" : "fix";
    return user + '/' + std::string(protocol) + (wire != Wire::fix ? "" : fix_version == "FIX.4.2" ? "42" : "44");
}

std::string_view AccountSpec::default_mpid() const {
    return std::string_view(mpids.empty() ? firm : mpids.front()).substr(0, 4);
}

std::string AccountSpec::objection_to_mpid(std::string_view mpid) const {
    if (mpid.empty() || mpid == default_mpid()) return {};
    const std::string named = "the MPID " + quoted(mpid);
    if (!is_valid_mpid(mpid)) return named + " is not four capital letters";
    if (!mpids.empty() && !is_in(mpids, mpid)) return named + " is not one of the account's: " + format_mpids(mpids);
    return is_in(barred_mpids, mpid) ? named + " is another firm's" : "";
}

// Two firms share an MPID only if the operator lists it for both, or if the venue is open to all.
void AccountSpec::scope_self_trade(Attributes& with, std::string_view mpid) const {
    if (with.stp == SelfTrade::allow || (mpid.empty() && with.self.mpid != ShortName{})) return;
    // The core takes an MPID from the firm's name by itself, and is told only if that one is another firm's.
    if (mpid.empty() && mpids.empty() && !is_in(barred_mpids, default_mpid())) return;
    with.self.mpid = short_name(mpid.empty() ? default_mpid() : mpid);
    with.self.private_mpid = is_configured && mpids.empty();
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
        login.is_configured = true;
        login.mpids = account.mpids;
        login.barred_mpids =
            account.mpids.empty() ? mpids_barred_to(account.firm, accounts) : std::vector<std::string>{};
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

bool is_valid_mpid(std::string_view mpid) {
    return mpid.size() == 4 && std::ranges::all_of(mpid, [](char letter) { return letter >= 'A' && letter <= 'Z'; });
}

bool is_valid_user(std::string_view user) {
    return !user.empty() && user.size() <= 24 && user != "@" &&
           std::ranges::all_of(user, [](char letter) { return letter >= ' ' && letter <= '~'; });
}

}  // namespace venuesim
