#include <algorithm>

#include "gateways/explorer/timeline.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "text/json.hpp"

namespace venuesim {
namespace {

Json midpoint(const BySide<Price>& nbbo) {
    const auto [bid, ask] = nbbo.values;
    return exists(bid) && exists(ask) && bid <= ask ? price_json((bid + ask) / 2) : Json();
}

Json view_json(const BookView& view) {
    Json places = Json::array();
    for (const BookView::Place& each : view.places) {
        places.push_back({{"id", each.id},
                          {"side", word(each.side)},
                          {"qty", each.qty},
                          {"price", price_json(each.price)},
                          {"shown", price_json(each.shown)},
                          {"kind", each.kind},
                          {"pegged", each.pegged},
                          {"collar", price_json(each.collar)}});
    }
    Json away = Json::array();
    for (const auto& [market, side, qty, at] : view.away) {
        away.push_back({{"market", market}, {"side", word(side)}, {"qty", qty}, {"price", price_json(at)}});
    }
    Json gauges = Json::array();
    for (const auto& [firm, measure, used, limit, breached] : view.gauges) {
        gauges.push_back({{"firm", firm},
                          {"measure", measure},
                          {"used", price_json(used)},
                          {"limit", price_json(limit)},
                          {"breached", breached}});
    }
    return {{"symbol", view.symbol},
            {"time", format_time(view.time)},
            {"date", format_date(view.date)},
            {"halted", view.halted},
            {"truncated", view.truncated},
            {"nbb", price_json(view.nbbo[Side::buy])},
            {"nbo", price_json(view.nbbo[Side::sell])},
            {"midpoint", midpoint(view.nbbo)},
            {"lower", price_json(view.bands[Side::sell])},
            {"upper", price_json(view.bands[Side::buy])},
            {"places", std::move(places)},
            {"away", std::move(away)},
            {"gauges", std::move(gauges)}};
}

Json outlook_json(const AuctionOutlook& outlook) {
    Json waiting = Json::array();
    for (const auto& [id, side, qty, limit, auction] : outlook.waiting) {
        waiting.push_back(
            {{"id", id}, {"side", word(side)}, {"qty", qty}, {"limit", price_json(limit)}, {"auction", word(auction)}});
    }
    Json prices = Json::array();
    for (const auto& [at, willing, volume] : outlook.prices) {
        prices.push_back({{"price", price_json(at)},
                          {"buy", willing[Side::buy]},
                          {"sell", willing[Side::sell]},
                          {"volume", volume}});
    }
    return {{"waiting", std::move(waiting)},      {"coming", outlook.coming ? Json(word(*outlook.coming)) : Json()},
            {"price", price_json(outlook.price)}, {"volume", outlook.volume},
            {"prices", std::move(prices)},        {"truncated", outlook.truncated}};
}

Json event_json(const Report& event) {
    Json ids = Json::array();
    for (const Field& field : event.fields) {
        if (field.is_order_id()) ids.push_back(field.value);
    }
    const Field* at = event.find("price");
    const Field* qty = event.kind == "trade" ? event.find("qty") : nullptr;
    const Explanation rule = event.explanation.value_or(Explanation{});
    Json json{{"kind", event.kind},
              {"text", to_text(event)},
              {"outcome", is_outcome(event.kind)},
              {"ids", std::move(ids)},
              {"symbol", event.symbol},
              {"price", at != nullptr ? Json(at->value) : Json()},
              {"rule", event.explanation ? marked_citation(rule) : ""},
              {"why", rule.why}};
    if (qty != nullptr) json["traded"] = qty->value;
    return json;
}

}  // namespace

std::string to_json(const Timeline& timeline) {
    Json scenes = Json::array();
    for (const Scene& scene : timeline.scenes) {
        Json steps = Json::array();
        for (const TimelineStep& step : scene.steps) {
            Json events = Json::array();
            std::ranges::transform(step.events, std::back_inserter(events), event_json);
            steps.push_back({{"line", step.line},
                             {"command", step.command},
                             {"note", step.note},
                             {"events", std::move(events)},
                             {"view", view_json(step.view)},
                             {"missing", step.missing},
                             {"unexpected", timeline.has_expectations ? Json(step.unexpected) : Json::array()}});
            if (step.auction.coming || !step.auction.waiting.empty())
                steps.back()["auction"] = outlook_json(step.auction);
        }
        scenes.push_back({{"title", scene.title},
                          {"venue", scene.venue},
                          {"offers", scene.offers},
                          {"steps", std::move(steps)},
                          {"closing", scene.closing}});
    }
    return dump({{"scenes", std::move(scenes)},
                 {"error", timeline.error},
                 {"partial", timeline.truncated || timeline.omits_events},
                 {"seen", timeline.events_seen}});
}

}  // namespace venuesim
