#include "scenarios/src/generators/dense_options.hpp"

#include <utility>

#include "orders/rulebook/series.hpp"

namespace venuesim::dense_options {
namespace {

/// Each is tight enough to trip now and then.
Setting monitor_limit(DenseDraft& draft) {
    Random& random = draft.random;
    switch (random.between(0, 4)) {
        case 0: return {"contracts", std::to_string(draft.lots(5, 60))};
        case 1: return {"notional", draft.worth(5, 60)};
        case 2: return {"fills", std::to_string(random.between(2, 15))};
        default: return {"quote-percent", std::to_string(random.pick({50, 100, 150, 300}))};
    }
}

}  // namespace

void list_series(DenseDraft& draft) {
    Random& random = draft.random;
    const auto list = [&](const std::string& root, const char* expiry, bool is_put, Price strike) {
        draft.symbols.push_back({series_name({root, parse_date(expiry), is_put, strike}), root});
    };
    for (const DenseSymbol& root : std::exchange(draft.symbols, {})) {
        list(root.name, "2026-12-18", false, 50 * dollar);
        if (root.name != "XYZ") continue;
        // Some of the bids for this put reach its strike.
        if (random.chance(50)) list(root.name, "2026-12-18", true, draft.home + random.pick({2, 10, 500}) * cent);
        if (random.chance(3)) list(root.name, "2025-12-19", false, 50 * dollar);
    }
    draft.add("symbol {}\n", draft.symbols.front().name);
}

void wide_quote(DenseDraft& draft) {
    const std::int64_t reach = draft.random.pick({30, 60, 600});
    for (const Side side : both_sides) draft.add(" 5@{}", draft.price(side, -reach, -reach / 4));
}

void posting_instruction(DenseDraft& draft) {
    Random& random = draft.random;
    if (random.chance(20)) draft.add(" type=post-only");
    if (random.chance(20)) draft.add(" on-lock={}", random.pick({"cancel", "follow"}));
    if (random.chance(8)) draft.add(" tif=ioc");
    if (random.chance(10)) draft.add(" stp={}", random.pick({"cancel-newest", "cancel-oldest", "cancel-both"}));
}

void move_underlying(DenseDraft& draft) {
    Random& random = draft.random;
    const std::int64_t roll = random.between(1, 100);
    if (roll <= 30) {
        // A call is worth no more than its underlying.
        draft.add("sale {}", random.chance(30) ? draft.price(Side::buy, 0, 30) : "100");
    } else if (roll <= 50) {
        draft.add("bands 95 105");
    } else {
        draft.add("quote ARCA {}", random.pick({"1@99 1@101", "1@99 1@101", "1@95 1@105", "1@105 1@106", "1@94 1@96"}));
    }
    draft.add(" symbol={}", draft.symbol().root);
}

void monitor(DenseDraft& draft) {
    Random& random = draft.random;
    const char* firm = random.pick({"A", "M", "M", "D"});
    const std::int64_t roll = random.between(1, 100);
    if (roll <= 7) return draft.add("risk {} monitor-window={}", firm, random.pick({"500ms", "2s", "off"}));
    if (roll <= 40) {
        const Setting limit = monitor_limit(draft);
        const char* scope = random.pick({"root", "root", "firm"});
        return draft.add("risk {} {}-{}={}", firm, scope, limit.name, random.chance(15) ? "off" : limit.value);
    }
    const bool purges = roll <= 52;
    draft.add("{} {}", purges ? "purge" : "unlock", firm);
    if (random.chance(purges ? 70 : 35))
        draft.add(" symbol={}", random.chance(80) ? draft.symbol().root : draft.symbol().name);
    if (purges && random.chance(20)) draft.add(" port={}", random.chance(70) ? firm : "B");
    if (purges && random.chance(30)) draft.add(" lockout");
}

}  // namespace venuesim::dense_options
