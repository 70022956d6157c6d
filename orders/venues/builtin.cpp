// The built-in rulebooks: each venue's choices, and where its rules are written.
#include <algorithm>
#include <array>

#include "orders/base/words.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {
namespace {

using enum Standing;

struct Citation {
    Rule rule;
    const char* text;
    Standing standing;
};

void cite(Rulebook& rules, std::initializer_list<Citation> citations) {
    for (const auto& [rule, text, standing] : citations) rules.sources[index(rule)] = {text, standing};
}

/// A rule with no source is cited by its name here, so that nobody takes it for an exchange's.
Rulebook plain() {
    Rulebook rules;
    for (const RuleInfo& info : all_rules()) {
        rules.sources[index(info.rule)] = {"venuesim " + std::string(info.name), assumed};
    }
    return rules;
}

Rulebook stock_exchange() {
    Rulebook rules = plain();
    rules.round_lot = 100;
    rules.sessions = rules.protected_quotes = rules.luld = rules.short_sale_rule = true;
    rules.refill = Refill::below_lot;
    cite(rules, {{Rule::tick_size, "Reg NMS 612", reported},
                 {Rule::protected_quotes, "Reg NMS 611", assumed},
                 {Rule::iso, "Reg NMS 611", published},
                 {Rule::luld_plan, "LULD Plan", reported},
                 {Rule::circuit_breakers, "Market-wide circuit breakers", published},
                 {Rule::short_sale, "Reg SHO 201", published}});
    return rules;
}

struct FamilyCitation {
    Rule rule;
    Standing standing;
    std::array<const char*, 3> texts;
};
enum class Member : std::uint8_t { nasdaq, bx, psx };

// Where a paragraph's number could not be confirmed, the rule that holds it is cited.
constexpr auto family_citations = std::to_array<FamilyCitation>({
    {Rule::order_limits, published, {"Nasdaq OUCH specification", "BX OUCH specification", "PSX OUCH specification"}},
    {Rule::replace,
     published,
     {"Nasdaq OUCH and FIX specifications", "BX OUCH and FIX specifications", "PSX OUCH and FIX specifications"}},
    {Rule::order_types, assumed, {"Nasdaq 4702", "BX 4702", "PHLX 3301A"}},
    {Rule::flite, filing, {"Nasdaq 4703", "BX 4703", "PHLX 3301B"}},
    {Rule::time_in_force, published, {"Nasdaq 4703", "BX 4703", "PHLX 3301B"}},
    {Rule::ranking, reported, {"Nasdaq 4757(a)", "BX 4757", "PHLX 3307"}},
    {Rule::self_trade, reported, {"Nasdaq 4757(a)(4)", "BX 4757", "PHLX 3307"}},
    {Rule::routing, published, {"Nasdaq 4758", "BX 4758", "PSX FIX specification"}},
    {Rule::price_slide, published, {"Nasdaq 4702(b)(1)", "BX 4702", "PHLX 3301A(b)(1)"}},
    {Rule::price_to_display, assumed, {"Nasdaq 4702(b)(2)", "BX 4702", "PHLX 3301A(b)"}},
    {Rule::non_displayed, assumed, {"Nasdaq 4702(b)(3)", "BX 4702", "PHLX 3301A(b)"}},
    {Rule::post_only, published, {"Nasdaq 4702(b)(4)", "BX 4702", "PHLX 3301A(b)"}},
    {Rule::midpoint_post_only, filing, {"Nasdaq 4702(b)(5)", "BX 4702", "PHLX 3301A(b)(6)"}},
    {Rule::market_maker_peg, assumed, {"Nasdaq 4702(b)(7)", "BX 4702", "PHLX 3301A(b)(5)"}},
    {Rule::pegging, filing, {"Nasdaq 4703(d)", "BX 4703", "PHLX 3301B(d)"}},
    {Rule::peg_hold, filing, {"Nasdaq 4703(d)", "BX 4703", "PHLX 3301B(d)"}},
    {Rule::fixed_midpoint, filing, {"Nasdaq 4703(d)", "BX 4703", "PHLX 3301B(d)"}},
    {Rule::peg_collar, filing, {"Nasdaq 4703(d)", "BX 4703", "PHLX 3301B(d)"}},
    {Rule::update_cap, published, {"Nasdaq 4757(a)", "BX 4757", "PHLX 3307"}},
    {Rule::reserve, reported, {"Nasdaq 4703(h)", "BX 4703", "PHLX 3301B(h)"}},
    {Rule::odd_lot_display, filing, {"Nasdaq 4703(h)", "BX 4703", "PHLX 3301B(h)"}},
    {Rule::discretion, assumed, {"Nasdaq 4703(g)", "BX 4703", "PHLX 3301B"}},
    {Rule::minimum_quantity, published, {"Nasdaq 4703(e)", "BX 4703", "PHLX 3301B"}},
    {Rule::trade_now, reported, {"Nasdaq 4703(m)", "BX 4703", "PHLX 3301B(l)"}},
    {Rule::lop, filing, {"Nasdaq 4757(c)", "BX 4757", "PHLX 3307(f)"}},
    {Rule::luld, filing, {"Nasdaq 4120(a)(12)(E)", "BX 4120", "PHLX 3100"}},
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
    using enum Rule;
    for (const Rule rule : {restricted_list, borrow_list, adv_check, fat_finger, rate_threshold, gross_exposure,
                            market_impact, risk_sharing}) {
        rules.sources[index(rule)] = {section, filing};
    }
    for (const Rule rule : {exposure_alerts, max_shares, max_notional, cancel_on_disconnect, kill_switch}) {
        rules.sources[index(rule)] = {section, assumed};
    }
    rules.sources[index(order_type_check)] = {section + "(b)", filing};
    rules.sources[index(duplicate_control)] = {section + "(j)", filing};
}

Rulebook nasdaq() {
    Rulebook rules = nasdaq_family(Member::nasdaq);
    rules.borrow_list = BorrowList::easy;
    cite_risk_settings(rules, "Nasdaq Equity 6, Section 5");
    cite(rules, {{Rule::crosses, "Nasdaq crosses", reported},
                 {Rule::cross_times, "Nasdaq crosses", reported},
                 {Rule::opening_price_tests, "Nasdaq crosses", published},
                 {Rule::imbalance_messages, "Nasdaq crosses", published}});
    return rules;
}

Rulebook bx() {
    Rulebook rules = nasdaq_family(Member::bx);
    rules.features.set(Feature::midpoint_post_only, false);
    rules.borrow_list = BorrowList::hard;
    rules.post_only_improvement = 0;  // With inverted fees, taking pays even at the locking price.
    rules.sources[index(Rule::post_only)].standing = assumed;
    cite_risk_settings(rules, "BX Equity 6, Section 5");
    return rules;
}

Rulebook psx() {
    Rulebook rules = nasdaq_family(Member::psx);
    rules.minimum_lapses = true;
    cite(rules, {{Rule::pro_rata, "PHLX 3307", published}, {Rule::price_setter, "PHLX 3307", published}});
    return rules;
}

/// As it stood before SR-PHLX-2022-35.
Rulebook psx_before() {
    Rulebook rules = psx();
    rules.upgraded_ouch = false;
    cite(rules, {{Rule::ouch_upgrade, "PHLX 3301A(b)", filing}});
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
    for (const Rule rule : {Rule::order_types, Rule::time_in_force, Rule::price_slide, Rule::non_displayed,
                            Rule::post_only, Rule::pegging, Rule::peg_hold, Rule::minimum_quantity, Rule::trade_now}) {
        cite(rules, {{rule, "NYSE 7.31", assumed}});
    }
    cite(rules, {{Rule::inside_limit, "NYSE 7.31(a)(3)(A)", filing},
                 {Rule::inside_limit_ioc, "NYSE 7.31(a)(3)(B)", filing},
                 {Rule::dmm_orders, "NYSE 104(b)(6)", filing},
                 {Rule::reserve, "NYSE 7.31(d)(1)", assumed},
                 {Rule::odd_lot_display, "NYSE Pillar FIX specification", published},
                 {Rule::market_orders, "NYSE 7.31", published},
                 {Rule::lop, "NYSE 7.31", reported},
                 {Rule::ranking, "NYSE 7.36", reported},
                 {Rule::replace, "NYSE 7.36", published},
                 {Rule::self_trade, "NYSE Pillar FIX specification", published},
                 {Rule::routing, "NYSE 7.37", assumed},
                 {Rule::parity, "NYSE 7.37", reported},
                 {Rule::trading_collar, "NYSE 7.31", published},
                 {Rule::luld, "NYSE 7.11", assumed}});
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
    cite(rules, {{Rule::replace, "Cboe 5.32(e)", filing},
                 {Rule::stop_orders, "Cboe 5.6", filing},
                 {Rule::bulk, "Cboe 1.1", filing},
                 {Rule::reserve, "Cboe 5.6", published},
                 {Rule::order_types, "Cboe 5.6", assumed},
                 {Rule::time_in_force, "Cboe 5.6", assumed},
                 {Rule::price_slide, "Cboe Price Adjust", published},
                 {Rule::ranking, "Cboe 5.32", reported},
                 {Rule::pro_rata, "Cboe 5.32", assumed},
                 {Rule::priority_customer, "Cboe 5.32", assumed},
                 {Rule::drill_through, "Cboe drill-through protection", published},
                 {Rule::circuit_breakers, "Market-wide circuit breakers", published},
                 {Rule::tick_size, "Cboe 5.4", reported},
                 {Rule::lop, "Cboe fat finger check", published},
                 {Rule::width_check, "Cboe market order width check", published}});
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
