#include "gateways/engines/notices.hpp"

#include <algorithm>
#include <utility>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim::engines {
namespace {

using Form = Field::Form;

/// A notice as both sides can give it: an order's name, and the rest in words.
using Telling = std::pair<std::string, std::string>;

std::string value_in(const Report& report, std::string_view key) {
    const Field* field = report.find(key);
    return field != nullptr ? field->value : "";
}

Telling telling_of(const Report& report, std::string_view id_key) {
    return {value_in(report, id_key),
            std::string(report.kind) + ' ' + value_in(report, "qty") + ' ' + value_in(report, "price")};
}

Report report_of(const Notice& notice) {
    Report report{word(notice.kind), 0, {}, {{"id", notice.order->name, Form::name}}};
    if (notice.kind != EventKind::rejected) report.fields.push_back({"qty", std::to_string(notice.qty), Form::count});
    if (notice.kind == EventKind::trade) report.fields.push_back({"price", format_price(notice.price), Form::at_price});
    return report;
}

/// OUCH is silent about an order that has ended, and may report a failed replace only as the cancel that follows it.
bool may_go_untold(const Report& outcome, const std::vector<Report>& outcomes, const Request& request,
                   Protocol protocol) {
    if (protocol != Protocol::ouch || outcome.kind != "rejected" || is_order_verb(request.verb)) return false;
    return value_in(outcome, "reason") == "unknown-order" || outcomes.size() > 1;
}

bool is_as_told(const std::vector<Report>& outcomes, const std::vector<Notice>& notices, const Request& request,
                Protocol protocol) {
    const bool was_refused = std::ranges::count(notices, EventKind::rejected, &Notice::kind) > 0;
    std::vector<Telling> due;
    for (const Report& outcome : outcomes) {
        if (outcome.kind == "trade") {
            for (const char* party : {"taker", "maker"}) due.push_back(telling_of(outcome, party));
        } else if (was_refused || !may_go_untold(outcome, outcomes, request, protocol)) {
            due.push_back(telling_of(outcome, "id"));
        }
    }
    std::vector<Telling> told;
    told.reserve(notices.size());
    for (const Notice& notice : notices) told.push_back(telling_of(report_of(notice), "id"));
    for (std::vector<Telling>* each : {&due, &told}) std::ranges::stable_sort(*each, {}, &Telling::first);
    return due == told;
}

/// Takes the other side's notice out of `later`. A fill that has none is with "?".
Report trade_of(const Notice& fill, std::span<Notice> later, const std::string& subject) {
    const auto other = std::ranges::find_if(later, [&](const Notice& each) {
        return each.order != nullptr && each.order->terms.side != fill.order->terms.side &&
               each == Notice{each.order, fill.kind, fill.qty, fill.price};
    });
    const ClientOrder* counterpart = other != later.end() ? std::exchange(other->order, nullptr) : nullptr;
    const bool is_maker = fill.order->name != subject && (counterpart == nullptr || counterpart->name == subject ||
                                                          counterpart->arrival > fill.order->arrival);
    Report trade = report_of(fill);
    trade.fields.insert(trade.fields.begin() + (is_maker ? 0 : 1),
                        {"", counterpart != nullptr ? counterpart->name : "?", Form::name});
    trade.fields[0].key = "taker";
    trade.fields[1].key = "maker";
    return trade;
}

}  // namespace

std::vector<Report> outcomes_from(std::vector<Notice> notices, const Request& request, Protocol protocol) {
    std::vector<Report> own;
    std::ranges::copy_if(request.own_reports, std::back_inserter(own),
                         [](const Report& each) { return is_outcome(each.kind); });
    for (Report& outcome : own) outcome.explanation.reset();  // The engine has given none.
    if (is_as_told(own, notices, request, protocol)) return own;

    std::vector<Report> outcomes;
    for (std::size_t place = 0; place < notices.size(); ++place) {
        const Notice& notice = notices[place];
        if (notice.order == nullptr) continue;
        if (notice.kind == EventKind::trade) {
            outcomes.push_back(trade_of(notice, std::span(notices).subspan(place + 1), *request.find("id")));
            continue;
        }
        const Report told = report_of(notice);
        const auto same =
            std::ranges::find(own, telling_of(told, "id"), [](const Report& each) { return telling_of(each, "id"); });
        outcomes.push_back(same != own.end() ? *same : told);
    }
    return outcomes;
}

}  // namespace venuesim::engines
