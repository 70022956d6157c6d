#include "gateways/server/changes.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "engine/commands/rulebook_file.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/server/playback.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim {
namespace {

/// Is it asked only of an order that arrives? Any other setting has shaped the books, or the day so far.
bool only_admits_orders(std::string_view setting) {
    static constexpr auto limits = std::to_array<std::string_view>(
        {"size-limit", "auction-size-limit", "conflicts", "barred-by-role", "lop", "lop-percent", "lop-floor",
         "lop-tiers", "lop-premium-tiers", "width-check", "width-allowed", "width-cap", "refused-by-protocol",
         "taq-codes", "index-close"});
    const bool is_offer = find_word(setting, words_of(Feature{})).has_value() &&
                          features_needing_offer().has(parse_enum<Feature>("feature", setting));
    return find_word(setting, limits) || (is_offer && setting != "auctions" && setting != "routing");
}

/// The settings of `wanted` that differ.
Settings changes_between(const Rulebook& recorded, const Rulebook& wanted) {
    const Settings before = settings_of(recorded);
    Settings changes = settings_of(wanted);
    std::erase_if(changes, [&](const Setting& setting) { return std::ranges::find(before, setting) != before.end(); });
    return changes;
}

std::string listed(const Settings& settings) {
    constexpr std::size_t most_named = 6;
    std::string text;
    for (const auto& [name, value] : std::span(settings).first(std::min(settings.size(), most_named)))
        text += fmt::format("{}{}={}", text.empty() ? "" : " ", name, value);
    return settings.size() > most_named ? fmt::format("{} and {} more", text, settings.size() - most_named) : text;
}

Rulebook changed_rules(const Rulebook& recorded, const Setup& setup, const ServeConfig& config, const Notify& notify) {
    if (!setup.names_rulebook) return recorded;
    Rulebook wanted = setup.header.rules;
    if (wanted.name != recorded.name) {
        throw InputError(fmt::format("the journal in {} is of a {} venue; use another folder for {}", config.journal,
                                     recorded.name, wanted.name));
    }
    // A built-in venue's defaults change with the release, and that is no change of the operator's.
    if (setup.rulebook_is_built_in) {
        wanted = with_settings(recorded, setup.own_settings);
        if (const Settings newer = changes_between(wanted, setup.header.rules); !newer.empty())
            notify(fmt::format("warning: the journal keeps the rules that it began with. A new one would have {}",
                               listed(newer)));
    }
    const Settings changes = changes_between(recorded, wanted);
    Settings refused = changes;
    std::erase_if(refused, [](const Setting& setting) { return only_admits_orders(setting.name); });
    if (!refused.empty()) {
        throw InputError(fmt::format(
            "the rulebook has changed since the journal in {} began, and {} cannot apply to a venue that has "
            "started; undo that, or use another folder",
            config.journal, listed(refused)));
    }
    if (!changes.empty()) notify("the rulebook has changed, and from now on has " + listed(changes));
    return wanted;
}

std::optional<AccountSpec> configured(const AccountSpec& spec, const AccessPolicy& policy) {
    if (policy.accounts.empty()) return policy.admit(spec, {}).spec;
    for (const Credentials& account : policy.accounts) {
        const auto admitted =
            same_word(account.user, spec.user) ? policy.admit(spec, account.password).spec : std::nullopt;
        if (admitted && admitted->port_name() == spec.port_name()) return admitted;
    }
    return std::nullopt;
}

}  // namespace

JournalHeader changed_header(const JournalHeader& recorded, const Setup& setup, const ServeConfig& config,
                             const Notify& notify) {
    JournalHeader header = setup.header;
    header.rules = changed_rules(recorded.rules, setup, config, notify);
    header.session = recorded.session;
    header.first_session = recorded.is_of_version_1() ? recorded.session : recorded.first_session;
    header.session_stem = recorded.session_stem;
    if (!config.session.empty() && config.session != header.first_session) {
        throw InputError(fmt::format("the journal in {} began with the session {}; use another folder for {}",
                                     config.journal, header.first_session, config.session));
    }
    if (config.setup.empty()) {
        header.setup = recorded.setup;
    } else if (recorded.is_of_version_1()) {
        notify("warning: the journal has the setup that it began with, and cannot tell whether " + config.setup +
               " has changed since");
    } else if (header.setup != recorded.setup) {
        throw InputError(fmt::format(
            "{} is not the setup that the journal in {} began with; send the new commands to the running venue, "
            "or use another folder",
            config.setup, config.journal));
    }
    if (!config.replay) header.recording = recorded.recording;
    return header;
}

void apply_account_changes(Journaler& journaler, Streams& streams, const AccessPolicy& policy, const Notify& notify) {
    for (const auto& account : journaler.order_entry().accounts()) {
        const std::string port = account->spec.port_name();
        const std::optional<AccountSpec> wanted = configured(account->spec, policy);
        if (!wanted && account->open_orders > 0)
            notify(fmt::format("warning: {} can no longer log in, but has {} open orders", port, account->open_orders));
        if (!wanted || serialise(*wanted) == serialise(account->spec)) continue;
        if (!same_word(wanted->firm, account->spec.firm) && account->open_orders > 0) {
            throw InputError(fmt::format(
                "{} cannot move from the firm {} to {} while it has open orders; start as before and cancel them", port,
                account->spec.firm, wanted->firm));
        }
        AccountSpec but_for_others = *wanted;
        but_for_others.is_configured = account->spec.is_configured;
        but_for_others.barred_mpids = account->spec.barred_mpids;
        if (serialise(but_for_others) != serialise(account->spec))
            notify(fmt::format(
                "{} has changed, and is now of the firm {}{}", port, wanted->firm,
                wanted->wire == Wire::fix ? fmt::format(", in the {} dialect", word(wanted->dialect)) : ""));
        journaler.note(EntryKind::changed, account->id, serialise(*wanted));
        streams[account->id].spec = *wanted;
        journaler.order_entry().change_account(account->id, *wanted);
    }
}

void apply_symbol_changes(Journaler& journaler, const JournalHeader& recorded, const Notify& notify) {
    OrderEntry& order_entry = journaler.order_entry();
    const JournalHeader& header = journaler.header;
    if (header.any_symbol) {
        if (!recorded.any_symbol) notify("no symbols are listed now, so an order may name any");
        return;
    }
    const std::vector<std::string_view> wanted = split(header.symbols, ',');
    const std::vector<std::string_view> before = split(recorded.symbols, ',');
    std::vector<std::string> left;
    for (std::size_t number = 0; number < symbol_count(order_entry.venue()); ++number) {
        const auto symbol = static_cast<SymbolId>(number);
        const std::string& name = order_entry.venue().name(symbol);
        if (!order_entry.is_listed(name) || find_word(name, wanted)) continue;
        if (!find_word(name, before)) {
            left.push_back(name);
            continue;
        }
        if (!open_orders(order_entry.venue(), [&](const Order& order) { return order.symbol == symbol; }).empty())
            throw InputError(fmt::format(
                "{} cannot leave the list of symbols while it has open orders; start as before and cancel them", name));
        order_entry.delist(symbol);
        notify(name + " is no longer listed");
    }
    if (!left.empty() && header.symbols != recorded.symbols)
        notify(fmt::format("warning: {} other symbols, such as {}, were listed by commands or orders, and stay listed",
                           left.size(), left.front()));
}

void apply_recording_change(Journaler& journaler, const JournalHeader& recorded, const ServeConfig& config,
                            const Notify& notify) {
    std::uint64_t& place = journaler.order_entry().records_read;
    const bool is_under_way = place != 0 && place != recording_is_over;
    if (!config.replay) {
        if (is_under_way) notify("warning: the journal was playing a recording, which stops here");
    } else if (recorded.is_of_version_1()) {
        place = place_in_version_1(config, journaler.order_entry());
    } else if (journaler.header.recording != recorded.recording) {
        if (is_under_way) {
            throw InputError(
                fmt::format("the journal in {} is part of the way through another recording; give the same files, or "
                            "use another folder",
                            config.journal));
        }
        place = 0;
    }
}

}  // namespace venuesim
