#include "orders/base/words.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>

#include <fmt/format.h>

namespace venuesim {
namespace {

using namespace std::string_view_literals;

constexpr std::array sides{"buy"sv, "sell"sv};
constexpr std::array markings{"sell"sv, "short"sv, "short-exempt"sv};
constexpr std::array types{"limit"sv,       "price-to-display"sv,   "non-displayed"sv,
                           "post-only"sv,   "midpoint-post-only"sv, "market-maker-peg"sv,
                           "inside-limit"sv};
constexpr std::array times_in_force{"day"sv, "ext"sv,  "gtt"sv,   "ioc"sv, "routable-ioc"sv,
                                    "fok"sv, "open"sv, "close"sv, "gtc"sv, "gtd"sv};
constexpr std::array protocols{"fix"sv, "rash"sv, "ouch"sv, "flite"sv};
constexpr std::array pegs{"none"sv, "primary"sv, "market"sv, "midpoint"sv, "fixed-midpoint"sv, "last-sale"sv};
constexpr std::array routes{"default"sv, "none"sv, "scan"sv, "stgy"sv};
constexpr std::array self_trades{"none"sv,        "cancel-newest"sv, "cancel-oldest"sv,
                                 "cancel-both"sv, "decrement"sv,     "cancel-smallest"sv};
constexpr std::array trade_nows{"no"sv, "yes"sv, "port"sv};
constexpr std::array on_locks{"slide"sv, "cancel"sv, "follow"sv};
constexpr std::array on_unlocks{"stay"sv, "cancel"sv, "show"sv};
constexpr std::array roles{"none"sv, "market-maker"sv, "dmm"sv, "floor-broker"sv, "customer"sv};
constexpr std::array capacities{"default"sv, "customer"sv,      "professional"sv,
                                "firm"sv,    "broker-dealer"sv, "market-maker"sv};
constexpr std::array event_kinds{
    "trade"sv,  "rejected"sv, "cancelled"sv,      "routed"sv,   "bid"sv,       "ask"sv,       "accepted"sv,  "priced"sv,
    "posted"sv, "repriced"sv, "replaced"sv,       "refilled"sv, "held"sv,      "triggered"sv, "away-fill"sv, "alert"sv,
    "status"sv, "returned"sv, "cancel-pending"sv, "cross"sv,    "imbalance"sv, "bands"sv,     "new-day"sv};
constexpr std::array statuses{"trading"sv,      "halted"sv,         "ssr-on"sv,           "ssr-off"sv,
                              "paused"sv,       "pause-extended"sv, "limit-state"sv,      "straddle"sv,
                              "within-bands"sv, "quoting"sv,        "quoting-extended"sv, "queuing"sv};
constexpr std::array crosses{"open"sv, "close"sv, "halt"sv};
constexpr std::array standings{"filing"sv, "published"sv, "reported"sv, "assumed"sv};
constexpr std::array reasons{"none"sv,
                             "bad-quantity"sv,
                             "bad-price"sv,
                             "bad-increment"sv,
                             "duplicate-id"sv,
                             "unknown-order"sv,
                             "unsupported"sv,
                             "bad-combination"sv,
                             "not-permitted"sv,
                             "odd-lot-display"sv,
                             "closed"sv,
                             "halted"sv,
                             "user"sv,
                             "ioc"sv,
                             "fok"sv,
                             "expired"sv,
                             "no-peg-price"sv,
                             "midpoint-moved"sv,
                             "peg-collar"sv,
                             "lop"sv,
                             "luld"sv,
                             "self-trade"sv,
                             "too-many-updates"sv,
                             "would-lock"sv,
                             "unlocked"sv,
                             "disconnect"sv,
                             "locked-in"sv,
                             "cross-failed"sv,
                             "trading-collar"sv,
                             "restricted-symbol"sv,
                             "not-borrowable"sv,
                             "adv"sv,
                             "fat-finger"sv,
                             "port-rate"sv,
                             "symbol-rate"sv,
                             "exposure"sv,
                             "market-impact"sv,
                             "duplicate-order"sv,
                             "blocked-order-type"sv,
                             "max-shares"sv,
                             "max-notional"sv,
                             "killed"sv,
                             "locked-out"sv};

/// Words that mean something in the trade, and so are no misspelling of ours, however close they come.
constexpr std::string_view trade_words =
    "aon alo atc ato fak fas gat gfa gfd gtem gtx ioi iso lit lmt loc loo lop mit mkt moc moo mpl oco opg oto pov "
    "stp stop stop-limit trail hidden iceberg reserve display show slice min max peg fill kill sale sell sold buy "
    "bought "
    "bust halt hold book tick lot lock long last date rate wait time post port short size side amend modify offer "
    "quote "
    "nbb nbo bbo nbbo ssr sip otc amex arca bats box bzx byx c1 c2 edga edgx iex ise memx miax nom nsx tsx lse sbe";

constexpr std::size_t longest_quotation = 48;
constexpr std::size_t longest_full_list = 60;

char lower(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter; }

/// Counts insertions, deletions, substitutions and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> before(b.size() + 1);
    std::vector<std::size_t> previous(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        before.swap(previous);
        previous.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            if (swapped) row[j] = std::min(row[j], before[j - 2] + 1);
        }
    }
    return row.back();
}

bool is_real_word(std::string_view text) {
    const std::array<Words, 8> ours{types, times_in_force, protocols, pegs, routes, roles, event_kinds, crosses};
    return find_word(text, split(trade_words, ' ')) ||
           std::ranges::any_of(ours, [&](Words words) { return find_word(text, words).has_value(); });
}

/// A slip of the fingers changes one letter, or two of a long word. In a short word it spares the first.
bool is_slip(std::string_view typed, std::string_view known, std::size_t distance) {
    const std::size_t length = std::max(typed.size(), known.size());
    if (typed.size() < 2 || distance > (length >= 8 ? 2 : 1)) return false;
    return length >= 5 || typed.front() == known.front() || std::ranges::is_permutation(typed, known);
}

/// The one word that `typed` misspells or cuts short, if there is just one.
std::optional<std::string_view> meant_word(const std::string& typed, Words words) {
    if (is_real_word(typed)) return std::nullopt;
    std::vector<std::string_view> nearest;
    std::vector<std::string_view> longer;
    std::size_t least = longest_quotation;
    for (const std::string_view each : words) {
        const std::string known = lowercase(each);
        if (typed.size() >= 3 && known.starts_with(typed)) longer.push_back(each);
        const std::size_t distance = edit_distance(typed, known);
        if (distance > least || !is_slip(typed, known, distance)) continue;
        if (distance < least) nearest.clear();
        least = distance;
        nearest.push_back(each);
    }
    const std::vector<std::string_view>& found = nearest.empty() ? longer : nearest;
    return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

/// Those that have a part between hyphens in common with `typed`.
std::vector<std::string_view> related_words(std::string_view typed, Words words) {
    const std::vector<std::string_view> parts = split(typed, '-');
    std::vector<std::string_view> related;
    std::ranges::copy_if(words, std::back_inserter(related), [&](std::string_view known) {
        return std::ranges::any_of(split(known, '-'),
                                   [&](std::string_view part) { return find_word(part, parts).has_value(); });
    });
    return related;
}

}  // namespace

Words words_of(Side) { return sides; }
Words words_of(Marking) { return markings; }
Words words_of(OrderType) { return types; }
Words words_of(TimeInForce) { return times_in_force; }
Words words_of(Protocol) { return protocols; }
Words words_of(Peg) { return pegs; }
Words words_of(Route) { return routes; }
Words words_of(SelfTrade) { return self_trades; }
Words words_of(TradeNow) { return trade_nows; }
Words words_of(OnLock) { return on_locks; }
Words words_of(OnUnlock) { return on_unlocks; }
Words words_of(Role) { return roles; }
Words words_of(Capacity) { return capacities; }
Words words_of(EventKind) { return event_kinds; }
Words words_of(Reason) { return reasons; }
Words words_of(Status) { return statuses; }
Words words_of(Cross) { return crosses; }
Words words_of(Standing) { return standings; }

std::string lowercase(std::string_view text) {
    std::string result(text);
    std::ranges::transform(result, result.begin(), lower);
    return result;
}

bool same_word(std::string_view a, std::string_view b) { return std::ranges::equal(a, b, {}, lower, lower); }

std::optional<std::size_t> find_word(std::string_view text, Words words) {
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (same_word(words[i], text)) return i;
    }
    return std::nullopt;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> items;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find(separator), text.size());
        if (end > 0) items.push_back(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return items;
}

std::string_view trim(std::string_view text) {
    constexpr auto blanks = " \t\f\v\x1A"sv;  // DOS programs end a file with 0x1A.
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string quoted(std::string_view text) {
    std::size_t length = std::min(text.size(), longest_quotation);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;  // Keep UTF-8 whole.
    std::string result(text.substr(0, length));
    std::ranges::replace_if(result, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, '?');
    return fmt::format("'{}{}'", result, length < text.size() ? "..." : "");
}

std::string unknown_word(std::string_view what, std::string_view text, Words words) {
    const std::string typed = lowercase(text.substr(0, longest_quotation));
    const std::string complaint = fmt::format("unknown {} {}", what, quoted(text));
    if (const auto meant = meant_word(typed, words)) return fmt::format("{}; did you mean '{}'?", complaint, *meant);
    if (const auto related = related_words(typed, words); words.size() > longest_full_list && !related.empty()) {
        return fmt::format("{}; of the {} that there are, these have a word in common with it: {}", complaint,
                           words.size(), fmt::join(related, ", "));
    }
    return fmt::format("{}; use one of: {}", complaint, fmt::join(words, ", "));
}

std::size_t parse_word(std::string_view what, std::string_view text, Words words) {
    if (const auto position = find_word(text, words)) return *position;
    throw InputError(unknown_word(what, text, words));
}

}  // namespace venuesim
