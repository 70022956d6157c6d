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

Json event_json(const Report& event) {
    Json ids = Json::array();
    for (const Field& field : event.fields) {
        if (field.is_order_id()) ids.push_back(field.value);
    }
    const Field* at = event.find("price");
    const Explanation rule = event.explanation.value_or(Explanation{});
    return {{"kind", event.kind},
            {"text", to_text(event)},
            {"outcome", is_outcome(event.kind)},
            {"ids", std::move(ids)},
            {"symbol", event.symbol},
            {"price", at != nullptr ? Json(at->value) : Json()},
            {"rule", event.explanation ? marked_citation(rule) : ""},
            {"why", rule.why}};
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
        }
        scenes.push_back(
            {{"title", scene.title}, {"venue", scene.venue}, {"offers", scene.offers}, {"steps", std::move(steps)}});
    }
    return dump({{"scenes", std::move(scenes)},
                 {"error", timeline.error},
                 {"partial", timeline.truncated || timeline.omits_events},
                 {"seen", timeline.events_seen}});
}

}  // namespace venuesim
