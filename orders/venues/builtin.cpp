// The built-in rulebooks: each venue's choices, and where its rules are written.
#include <algorithm>
#include <array>

#include "orders/base/words.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {
namespace {

using enum Standing;

struct Citation {
    const char* rule;
    const char* text;
    Standing standing;
};

void cite(Rulebook& rules, std::initializer_list<Citation> citations) {
    for (const auto& [rule, text, standing] : citations) rules.sources[rule] = {text, standing};
}

Rulebook plain() { return {}; }

Rulebook stock_exchange() {
    Rulebook rules = plain();
    rules.round_lot = 100;
    rules.sessions = rules.protected_quotes = rules.luld = rules.short_sale_rule = true;
    rules.refill = Refill::below_lot;
    cite(rules, {{"tick-size", "Reg NMS 612", reported},
                 {"protected-quotes", "Reg NMS 611", assumed},
                 {"iso", "Reg NMS 611", published},
                 {"luld-plan", "LULD Plan", reported},
                 {"circuit-breakers", "Market-wide circuit breakers", published},
                 {"short-sale", "Reg SHO 201", published}});
    return rules;
}

struct FamilyCitation {
    const char* rule;
    Standing standing;
    std::array<const char*, 3> texts;
};
enum class Member : std::uint8_t { nasdaq, bx, psx };

// Where a paragraph's number could not be confirmed, the rule that holds it is cited.
constexpr auto family_citations = std::to_array<FamilyCitation>({
    {"order-limits", published, {"Nasdaq OUCH specification", "BX OUCH specification", "PSX OUCH specification"}},
    {"replace",
     published,
     {"Nasdaq OUCH and FIX specifications", "BX OUCH and FIX specifications", "PSX OUCH and FIX specifications"}},
    {"order-types", assumed, {"Nasdaq 4702", "BX 4702", "PHLX 3301A"}},
    {"flite", filing, {"Nasdaq 4703", "BX 4703", "PHLX 3301B"}},
    {"time-in-force", published, {"Nasdaq 4703", "BX 4703", "PHLX 3301B"}},
    {"ranking", reported, {"Nasdaq 4757(a)", "BX 4757", "PHLX 3307"}},
    {"self-trade", reported, {"Nasdaq 4757(a)(4)", "BX 4757", "PHLX 3307"}},
    {"routing", published, {"Nasdaq 4758", "BX 4758", "PSX FIX specification"}},
    {"price-slide", published, {"Nasdaq 4702(b)(1)", "BX 4702", "PHLX 3301A(b)(1)"}},
    {"price-to-display", assumed, {"Nasdaq 4702(b)(2)", "BX 4702", "PHLX 3301A(b)"}},
    {"non-displayed", assumed, {"Nasdaq 4702(b)(3)", "BX 4702", "PHLX 3301A(b)"}},
    {"post-only", published, {"Nasdaq 4702(b)(4)", "BX 4702", "PHLX 3301A(b)"}},
    {"midpoint-post-only", filing, {"Nasdaq 4702(b)(5)", "BX 4702", "PHLX 3301A(b)(6)"}},
    {"market-maker-peg", assumed, {"Nasdaq 4702(b)(7)", "BX 4702", "PHLX 3301A(b)(5)"}},
    {"pegging", filing, {"Nasdaq 4703(d)", "BX 4703", "PHLX 3301B(d)"}},
    {"peg-hold", filing, {"Nasdaq 4703(d)", "BX 4703", "PHLX 3301B(d)"}},
    {"fixed-midpoint", filing, {"Nasdaq 4703(d)", "BX 4703", "PHLX 3301B(d)"}},
    {"peg-collar", filing, {"Nasdaq 4703(d)", "BX 4703", "PHLX 3301B(d)"}},
    {"update-cap", published, {"Nasdaq 4757(a)", "BX 4757", "PHLX 3307"}},
    {"reserve", reported, {"Nasdaq 4703(h)", "BX 4703", "PHLX 3301B(h)"}},
    {"odd-lot-display", filing, {"Nasdaq 4703(h)", "BX 4703", "PHLX 3301B(h)"}},
    {"discretion", assumed, {"Nasdaq 4703(g)", "BX 4703", "PHLX 3301B"}},
    {"minimum-quantity", published, {"Nasdaq 4703(e)", "BX 4703", "PHLX 3301B"}},
    {"trade-now", reported, {"Nasdaq 4703(m)", "BX 4703", "PHLX 3301B(l)"}},
    {"lop", filing, {"Nasdaq 4757(c)", "BX 4757", "PHLX 3307(f)"}},
    {"luld", filing, {"Nasdaq 4120(a)(12)(E)", "BX 4120", "PHLX 3100"}},
});

Rulebook nasdaq_family(Member member) {
    using enum Feature;
    Rulebook rules = stock_exchange();
    rules.features = {non_displayed,    price_to_display,
                      post_only,        midpoint_post_only,
                      market_maker_peg, peg,
                      fixed_midpoint,   reserve,
                      discretion,       minimum,
                      trade_now,        route,
                      auction};
    rules.protocol_rules = rules.peg_collar = rules.count_refills = true;
    rules.odd_lot_display = OddLotDisplay::by_protocol;
    rules.lop = Lop::flat;
    for (const auto& [rule, standing, texts] : family_citations) cite(rules, {{rule, texts[index(member)], standing}});
    return rules;
}

/// Only paragraphs (b) and (j) have their letters in the filings.
void cite_risk_settings(Rulebook& rules, const std::string& section) {
    for (const char* rule : {"restricted-list", "borrow-list", "adv-check", "fat-finger", "rate-threshold",
                             "gross-exposure", "market-impact", "risk-sharing"}) {
        rules.sources[rule] = {section, filing};
    }
    for (const char* rule : {"exposure-alerts", "max-shares", "max-notional", "cancel-on-disconnect", "kill-switch"}) {
        rules.sources[rule] = {section, assumed};
    }
    rules.sources["order-type-check"] = {section + "(b)", filing};
    rules.sources["duplicate-control"] = {section + "(j)", filing};
}

Rulebook nasdaq() {
    Rulebook rules = nasdaq_family(Member::nasdaq);
    rules.borrow_list = BorrowList::easy;
    cite_risk_settings(rules, "Nasdaq Equity 6, Section 5");
    cite(rules, {{"crosses", "Nasdaq crosses", reported},
                 {"cross-times", "Nasdaq crosses", reported},
                 {"opening-price-tests", "Nasdaq crosses", published},
                 {"imbalance-messages", "Nasdaq crosses", published}});
    return rules;
}

Rulebook bx() {
    Rulebook rules = nasdaq_family(Member::bx);
    rules.features.set(Feature::midpoint_post_only, false);
    rules.borrow_list = BorrowList::hard;
    rules.post_only_improvement = 0;  // With inverted fees, taking pays even at the locking price.
    rules.sources["post-only"].standing = assumed;
    cite_risk_settings(rules, "BX Equity 6, Section 5");
    return rules;
}

Rulebook psx() {
    Rulebook rules = nasdaq_family(Member::psx);
    rules.minimum_lapses = true;
    cite(rules, {{"pro-rata", "PHLX 3307", published}, {"price-setter", "PHLX 3307", published}});
    return rules;
}

/// As it stood before SR-PHLX-2022-35.
Rulebook psx_before() {
    Rulebook rules = psx();
    rules.upgraded_ouch = false;
    cite(rules, {{"ouch-upgrade", "PHLX 3301A(b)", filing}});
    return rules;
}

Rulebook nyse() {
    using enum Feature;
    Rulebook rules = stock_exchange();
    rules.features = {non_displayed, post_only, inside_limit, routable_ioc, peg,
                      reserve,       minimum,   trade_now,    route,        auction};
    rules.route_by_default = rules.returns_keep_time = true;
    rules.market_orders = MarketOrders::working;
    rules.replace_priority = ReplacePriority::size_marking;
    rules.post_only_improvement = 1;  // An ALO order takes anything priced better than its limit.
    rules.post_only_fee_percent = 0;
    rules.peg_style = PegStyle::passive;
    rules.peg_hold = forever;
    rules.odd_lot_display = OddLotDisplay::reject;
    rules.lop = Lop::tiered;
    rules.lop_floor = 15 * cent;
    for (const char* rule : {"order-types", "time-in-force", "price-slide", "non-displayed", "post-only", "pegging",
                             "peg-hold", "minimum-quantity", "trade-now"}) {
        cite(rules, {{rule, "NYSE 7.31", assumed}});
    }
    cite(rules, {{"inside-limit", "NYSE 7.31(a)(3)(A)", filing},
                 {"inside-limit-ioc", "NYSE 7.31(a)(3)(B)", filing},
                 {"dmm-orders", "NYSE 104(b)(6)", filing},
                 {"reserve", "NYSE 7.31(d)(1)", assumed},
                 {"odd-lot-display", "NYSE Pillar FIX specification", published},
                 {"market-orders", "NYSE 7.31", published},
                 {"lop", "NYSE 7.31", reported},
                 {"ranking", "NYSE 7.36", reported},
                 {"replace", "NYSE 7.36", published},
                 {"self-trade", "NYSE Pillar FIX specification", published},
                 {"routing", "NYSE 7.37", assumed},
                 {"parity", "NYSE 7.37", reported},
                 {"trading-collar", "NYSE 7.31", published},
                 {"luld", "NYSE 7.11", assumed}});
    return rules;
}

Rulebook cboe() {
    using enum Feature;
    Rulebook rules = plain();
    rules.features = {reserve, stop, route, bulk, auction};
    rules.ticks = penny_class_ticks;
    rules.sessions = rules.protected_quotes = rules.quotes_trigger_stops = rules.requeue_reserve = true;
    rules.sliding = Sliding::adjust;
    rules.replace_priority = ReplacePriority::size_floor_stop;
    rules.lop = Lop::premium;
    rules.width_check = true;
    rules.pro_rata_rounding = ProRataRounding::nearest;
    cite(rules, {{"replace", "Cboe 5.32(e)", filing},
                 {"stop-orders", "Cboe 5.6", filing},
                 {"bulk", "Cboe 1.1", filing},
                 {"reserve", "Cboe 5.6", published},
                 {"order-types", "Cboe 5.6", assumed},
                 {"time-in-force", "Cboe 5.6", assumed},
                 {"price-slide", "Cboe Price Adjust", published},
                 {"ranking", "Cboe 5.32", reported},
                 {"pro-rata", "Cboe 5.32", assumed},
                 {"priority-customer", "Cboe 5.32", assumed},
                 {"drill-through", "Cboe drill-through protection", published},
                 {"circuit-breakers", "Market-wide circuit breakers", published},
                 {"tick-size", "Cboe 5.4", reported},
                 {"lop", "Cboe fat finger check", published},
                 {"width-check", "Cboe market order width check", published}});
    return rules;
}

/// As it stood before SR-CBOE-2022-038.
Rulebook cboe_before() {
    Rulebook rules = cboe();
    rules.unchanged_bulk_keeps = true;
    return rules;
}

struct Builtin {
    std::string_view name;
    Rulebook (*make)();
};
constexpr auto builtins = std::to_array<Builtin>({{"nasdaq", nasdaq},
                                                  {"bx", bx},
                                                  {"psx", psx},
                                                  {"nyse", nyse},
                                                  {"cboe", cboe},
                                                  {"plain", plain},
                                                  {"psx-before", psx_before},
                                                  {"cboe-before", cboe_before}});

}  // namespace

std::span<const std::string_view> rulebook_names() {
    static constexpr auto names = [] {
        std::array<std::string_view, builtins.size()> result;
        std::ranges::transform(builtins, result.begin(), &Builtin::name);
        return result;
    }();
    return names;
}

Rulebook builtin_rulebook(std::string_view name) {
    const Builtin& builtin = find_named("venue", name, builtins);
    Rulebook rules = builtin.make();
    rules.name = rules.base = builtin.name;
    return rules;
}

}  // namespace venuesim
