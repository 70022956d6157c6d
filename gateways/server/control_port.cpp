#include "gateways/server/control_port.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "gateways/explorer/page.hpp"
#include "gateways/server/command_batch.hpp"
#include "gateways/server/traffic_views.hpp"
#include "gateways/server/views.hpp"

namespace venuesim::http {
namespace {

struct View {
    std::string_view name;
    Response (*show)(const Request&, const OrderEntry&, Nanos now);
};

constexpr auto views = std::to_array<View>({{"/status", status_view},
                                            {"/book", book_view},
                                            {"/chain", chain_view},
                                            {"/orders", orders_view},
                                            {"/events", events_view},
                                            {"/exposure", exposure_view},
                                            {"/metrics", metrics_view},
                                            {Server::watched_path, live_view}});

constexpr View one_order{"/orders/", order_view};

const View* view_at(std::string_view path) {
    if (path.starts_with(one_order.name)) return &one_order;
    const auto* view = std::ranges::find(views, path, &View::name);
    return view != views.end() ? view : nullptr;
}

std::function<std::optional<Response>(Desk&)> turn_for(const Request& request) {
    if (const View* view = view_at(request.path)) {
        return [view, &request](Desk& desk) {
            return view->show(request, desk.journaler.order_entry(), desk.clock.now());
        };
    }
    return [batch = std::make_shared<CommandBatch>(request.body)](Desk& desk) {
        std::optional<std::string> reply = batch->take_turn(desk);
        return reply ? std::optional(Response{200, std::move(*reply)}) : std::nullopt;
    };
}

}  // namespace

ControlPort::ControlPort(const std::string& address, int port, std::string token, Sequencer& sequencer,
                         AskGateways ask_gateways, AccessLog log)
    : Server(
          address, port, std::move(token),
          [this](Request request, const Reply& reply) { route(std::move(request), reply); }, std::move(log)),
      sequencer_(sequencer),
      ask_gateways_(std::move(ask_gateways)) {}

void ControlPort::route(Request request, const Reply& reply) {
    if (request.path == "/") return reply(Explorer{.is_live = true}.respond(request));
    const bool is_traffic = request.path == "/sessions" || request.path == "/messages";
    const bool is_view = is_traffic || view_at(request.path) != nullptr;
    if (!is_view && request.path != "/commands") {
        return reply(error_response(
            404,
            "the routes are POST /commands, and GET /, /status, /book, /chain, /orders, /orders/ID, /events, "
            "/sessions, /messages, /exposure and /metrics"));
    }
    const std::string method = is_view ? "GET" : "POST";
    if (request.method != method) return reply(error_response(405, "use " + method));
    Lane& lane = is_traffic ? traffic_views_ : is_view ? views_ : commands_;
    lane.push_back({std::move(request), reply});
    if (lane.size() == 1) is_traffic ? show_traffic() : start(lane);
}

void ControlPort::show_traffic() {
    ask_gateways_([this, request = traffic_views_.front().request](Connections& connections) {
        const auto response = std::make_shared<Response>();
        try {
            *response = (request.path == "/sessions" ? sessions_view : messages_view)(request, connections);
        } catch (const InputError& error) {
            *response = error_response(400, error.what());
        }
        post([this, response] {
            traffic_views_.front().reply(std::move(*response));
            traffic_views_.pop_front();
            if (!traffic_views_.empty()) show_traffic();
        });
    });
}

void ControlPort::start(Lane& lane) {
    for (; !lane.empty(); lane.pop_front()) {
        Job& job = lane.front();
        try {
            job.turn = turn_for(job.request);
            return take_turn(lane);
        } catch (const std::exception& error) {
            job.reply(error_response(400, error.what()));
        }
    }
}

void ControlPort::take_turn(Lane& lane) {
    sequencer_.call([this, &lane, &turn = lane.front().turn](Desk& desk) -> std::function<void()> {
        const auto response = std::make_shared<std::optional<Response>>();
        try {
            *response = turn(desk);
        } catch (const InputError& error) {
            *response = error_response(400, error.what());
        }
        const auto carry_on = [this, &lane, response] {
            if (!*response) return take_turn(lane);
            lane.front().reply(std::move(**response));
            lane.pop_front();
            start(lane);
        };
        return [this, carry_on] { post(carry_on); };
    });
}

}  // namespace venuesim::http
