#include "scenarios/src/conformance/features.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "orders/base/words.hpp"
#include "scenarios/src/language/order_attributes.hpp"

namespace venuesim {
namespace {

struct FeatureRow {
    EngineFeature feature;
    std::string_view verbs;
    /// Of an order or a replace: `name` for any value, or `name=value`, which is looked for first.
    std::string_view attributes;
};

// clang-format off
constexpr auto feature_rows = std::to_array<FeatureRow>({
    {{"limit", "Priced day orders in one symbol: buy and sell."}, "", ""},
    {{"cancel", "Cancelling a whole order, and refusing to cancel one that has ended."}, "cancel", ""},
    {{"partial-cancel", "A cancel with a qty."}, "", ""},
    {{"replace", "A replace with a new qty, a new price or both."}, "replace", ""},
    {{"book", "Listing the resting orders in priority order."}, "book", ""},
    {{"ioc", "Immediate-or-cancel orders: tif=ioc."}, "", "tif=ioc"},
    {{"fok", "Fill-or-kill orders: tif=fok."}, "", "tif=fok"},
    {{"market", "Orders with no price."}, "", "market"},
    {{"reserve", "Iceberg orders: show=."}, "", "show"},
    {{"stop", "Stop and stop-limit orders: stop=."}, "", "stop"},
    {{"stp", "Self-trade prevention: stp=cancel-newest, cancel-oldest and cancel-both."}, "", "stp"},
    {{"stp-decrement", "Self-trade prevention that shrinks both orders."}, "", "stp=decrement"},
    {{"stp-smallest", "Self-trade prevention that cancels the smaller order."}, "", "stp=cancel-smallest"},
    {{"validation", "Refusing a bad size, price or combination. Only 'compare' asks for this word before it sends such orders."}, "", ""},
    {{"ownership", "A cancel or replace that names the firm that asks."}, "", ""},
    {{"symbols", "More than one symbol: the symbol command, and symbol=."}, "", ""},
    {{"listing", "A symbol's settings, such as its lot, its ticks and its previous close."}, "", ""},
    {{"allocation", "A symbol's allocation=, such as pro rata."}, "", ""},
    {{"hidden", "Non-displayed orders."}, "", "type=non-displayed"},
    {{"post-only", "Post-Only orders."}, "", "type=post-only"},
    {{"on-lock", "What an order does if it would lock a quote: on-lock=."}, "", "on-lock"},
    {{"price-to-display", "Price to Display orders."}, "", "type=price-to-display"},
    {{"midpoint-post-only", "Midpoint Peg Post-Only orders."}, "", "type=midpoint-post-only"},
    {{"market-maker-peg", "Market Maker Pegs."}, "", "type=market-maker-peg"},
    {{"inside-limit", "Inside Limit orders."}, "", "type=inside-limit"},
    {{"peg", "Pegged orders: peg= and offset=."}, "", "peg offset"},
    {{"random-reserve", "A random displayed size: show-range=."}, "", "show-range"},
    {{"discretion", "Discretionary orders."}, "", "discretion discretion-peg discretion-offset"},
    {{"minimum", "A minimum quantity: min=."}, "", "min"},
    {{"minimum-each", "A minimum that each resting order must meet alone."}, "", "min-each"},
    {{"all-or-none", "All-or-none orders."}, "", "all-or-none"},
    {{"trailing-stop", "Trailing stops: trail=."}, "", "trail"},
    {{"iso", "Intermarket sweep orders."}, "", "iso"},
    {{"trade-now", "Trade Now, as an attribute and as a command."}, "trade-now", "trade-now"},
    {{"short-sales", "Orders that are marked short or short-exempt."}, "short short-exempt", "side"},
    {{"short-sale-rule", "The restriction of Rule 201: ssr."}, "ssr", ""},
    {{"clock", "Moving the clock, with time and wait."}, "time wait", ""},
    {{"expiry", "Orders that end at a time or a date: tif=gtt, tif=gtd and expire=."}, "", "tif=gtt tif=gtd expire"},
    {{"sessions", "Orders for the extended hours: tif=ext."}, "", "tif=ext"},
    {{"days", "The date command, and tif=gtc."}, "date", "tif=gtc"},
    {{"auctions", "Orders for the open and the close."}, "", "tif=open tif=close imbalance-only"},
    {{"quotes", "Other markets' quotes."}, "quote", ""},
    {{"sales", "Other markets' sales."}, "sale", ""},
    {{"routing", "Sending orders to other markets: route=, tif=routable-ioc and the market command."}, "market", "route tif=routable-ioc"},
    {{"bands", "Price bands: the bands command, and luld= on a symbol."}, "bands", ""},
    {{"halts", "The commands halt, resume, reopen and decline."}, "halt resume reopen decline", ""},
    {{"roles", "A firm's role and clearer: the firm command."}, "firm", ""},
    {{"ports", "The port and disconnect commands. Without this word a port's defaults are still filled in."}, "disconnect", ""},
    {{"protocols", "Rules that depend on the entry protocol: via=, on-unlock= and modify."}, "", "via on-unlock modify"},
    {{"risk", "Risk settings, the kill switch, and purge and unlock."}, "risk kill purge unlock", ""},
    {{"operator", "The operator's fill, adjust and reset."}, "fill adjust reset", ""},
    {{"chain", "Listing option series with the chain command."}, "chain", ""},
    {{"bulk", "Bulk messages."}, "bulk", ""},
    {{"recordings", "The messages of a recorded day."}, "recorded", ""},
});
// clang-format on

/// What every order has, or may have without asking anything of an engine.
constexpr auto plain_fields =
    std::to_array<std::string_view>({"id", "qty", "price", "firm", "port", "symbol", "type", "tif"});

using FeatureIndex = std::map<std::string_view, std::string_view>;

FeatureIndex index_by(std::string_view FeatureRow::* column) {
    FeatureIndex features;
    for (const FeatureRow& row : feature_rows) {
        for (const std::string_view word : split(row.*column, ' ')) features[word] = row.feature.name;
    }
    return features;
}

/// Empty for none. An attribute that no row names is a feature of its own, so a new order type needs no line here.
std::string_view feature_of_attribute(std::string_view name, std::string_view value) {
    static const FeatureIndex features = index_by(&FeatureRow::attributes);
    auto found = features.find(std::string(name) + '=' + lowercase(value));
    if (found == features.end()) found = features.find(name);
    if (found != features.end()) return found->second;
    return find_word(name, plain_fields) ? "" : name;
}

std::string_view feature_of_field(std::string_view verb, const Setting& field) {
    const auto& [name, value] = field;
    if (verb == "symbol")
        return name == "name" ? "" : name == "allocation" ? "allocation" : name == "luld" ? "bands" : "listing";
    if ((verb == "cancel" || verb == "replace") && name == "firm") return "ownership";
    if (verb == "cancel") return name == "qty" ? "partial-cancel" : "";
    // An order cannot say that it has Trade Now from its port.
    if (verb == "port") return name == "trade-now" ? "ports" : "";
    return is_order_verb(verb) || verb == "replace" ? feature_of_attribute(name, value) : "";
}

}  // namespace

std::span<const EngineFeature> engine_features() {
    static const std::vector<EngineFeature> all = [] {
        std::vector<EngineFeature> features;
        features.reserve(feature_rows.size());
        for (const FeatureRow& row : feature_rows) features.push_back(row.feature);
        for (const std::string_view name : attribute_names()) {
            const bool is_listed = std::ranges::count(features, name, &EngineFeature::name) > 0;
            if (!is_listed && feature_of_attribute(name, "") == name)
                features.push_back({name, "The order attribute of that name."});
        }
        return features;
    }();
    return all;
}

EngineFeatures every_engine_feature() {
    EngineFeatures all;
    for (const EngineFeature& feature : engine_features()) all.emplace(feature.name);
    return all;
}

std::string parse_engine_feature(std::string_view word) {
    return std::string(find_named("feature", word, engine_features()).name);
}

bool is_order_verb(std::string_view verb) {
    return verb == "buy" || verb == "sell" || verb == "short" || verb == "short-exempt";
}

const std::string* find_field(const Settings& fields, std::string_view name) {
    const auto found = std::ranges::find(fields, name, &Setting::name);
    return found != fields.end() ? &found->value : nullptr;
}

std::vector<Need> needs_of(std::string_view verb, const Settings& fields) {
    static const FeatureIndex by_verb = index_by(&FeatureRow::verbs);
    std::vector<Need> needs;
    if (const auto found = by_verb.find(verb); found != by_verb.end()) needs.push_back({std::string(found->second)});
    if (verb == "bulk") needs.push_back({"symbols"});
    for (const Setting& field : fields) {
        if (const std::string_view feature = feature_of_field(verb, field); !feature.empty())
            needs.push_back({std::string(feature), field.name});
    }
    if (!is_order_verb(verb)) return needs;
    const auto is_peg = [](const Need& need) {
        return need.field == "peg" || need.feature == "midpoint-post-only" || need.feature == "market-maker-peg";
    };
    if (find_field(fields, "price") != nullptr) {
        needs.push_back({"limit"});
    } else if (std::ranges::none_of(needs, is_peg)) {
        needs.push_back({"market"});
    }
    return needs;
}

}  // namespace venuesim
