#include "gateways/engines/gateway_engine.hpp"

#include <algorithm>
#include <map>
#include <random>
#include <utility>

#include <fmt/core.h>

#include "gateways/engines/notices.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim::engines {
namespace {

constexpr std::string_view on_both =
    "limit cancel replace ioc market reserve stp symbols hidden post-only minimum short-sales";
constexpr std::string_view only_on_fix = "fok stop stp-decrement stp-smallest";
constexpr std::string_view only_on_ouch = "partial-cancel";
constexpr std::size_t most_made_up_logins = 99;

EngineFeatures features_at(const Address& address) {
    EngineFeatures possible;
    for (const std::string_view list : {on_both, address.protocol == Protocol::fix ? only_on_fix : only_on_ouch}) {
        for (const std::string_view feature : split(list, ' ')) possible.emplace(feature);
    }
    if (!address.symbol.empty()) possible.erase("symbols");
    for (const std::string& feature : address.features.value_or(EngineFeatures{})) {
        if (!possible.contains(feature) && feature != "validation")
            throw InputError(fmt::format("the feature {} cannot be tested through {}", feature, address.name()));
    }
    return address.features.value_or(possible);
}

/// Eight capital letters that no earlier scenario or run has used.
std::string fresh_name() {
    static std::mt19937_64 random(std::random_device{}());
    std::string name;
    while (name.size() < 8) name += static_cast<char>('A' + random() % 26);
    return name;
}

/// Changes the terms as an order's or a replace's fields say.
Terms with_fields(Terms terms, const Settings& fields) {
    Settings attributes;
    for (const Setting& field : fields) {
        if (field.value == "off" || field.name == "market") throw Unsendable("a replace cannot take a term away");
        if (field.name == "qty") {
            terms.qty = parse_quantity(field.value);
        } else if (field.name == "price") {
            terms.price = parse_price(field.value);
        } else if (field.name != "id") {
            attributes.push_back(field);
        }
    }
    terms.with = with_attributes(std::move(terms.with), attributes);
    if (const std::optional<Marking> marking = std::exchange(terms.with.marking, std::nullopt)) {
        if (terms.side == Side::buy) throw Unsendable("a buy cannot be marked as a sale");
        terms.marking = *marking;
    }
    return terms;
}

class GatewayEngine final : public Engine {
public:
    GatewayEngine(Address address, Patience patience) : address_(std::move(address)), patience_(patience) {
        name = address_.name();
        features = features_at(address_);
        gateway = address_.protocol;
        if (gateway == Protocol::ouch) unsendable = {{"stp", "cancel-both"}};
        try {
            log_in(0);
        } catch (const EngineFault& fault) {
            throw InputError(fmt::format("cannot use the engine {}: {}", name, fault.what()));
        }
    }

    EngineRun run(const std::string& /*title*/, std::span<const Request> requests, bool /*may_rush*/) override {
        EngineRun result;
        try {
            carry_out(requests, result);
            clear_up();
        } catch (const EngineFault& fault) {
            const std::size_t place = result.answers.size();
            result.fault =
                fault.what() + (place < requests.size() ? "\n  It was given: " + to_json(requests[place]) : "");
            clients_.clear();
        }
        orders_.clear();
        firms_.clear();
        symbols_.clear();
        return result;
    }

private:
    void carry_out(std::span<const Request> requests, EngineRun& result) {
        try {
            for (const Request& request : requests) {
                const bool is_for_client =
                    is_order_verb(request.verb) || request.verb == "cancel" || request.verb == "replace";
                result.answers.push_back(is_for_client ? outcomes_from(notices_after(send(request)), request, *gateway)
                                                       : std::vector<Report>{});
            }
        } catch (const Unsendable& error) {
            result.unsupported = error.what();
        }
    }

    Client& log_in(std::size_t place) {
        if (place < clients_.size()) return *clients_[place];
        if (place >= (address_.logins.empty() ? most_made_up_logins : address_.logins.size()))
            throw Unsendable("the scenario has more firms than there are logins");
        const Login login = address_.logins.empty() ? Login{fmt::format("TEST{}", place + 1)} : address_.logins[place];
        try {
            clients_.push_back(gateway == Protocol::fix ? make_fix_client(address_, login, patience_, fresh_name())
                                                        : make_ouch5_client(address_, login, patience_));
        } catch (const EngineFault& fault) {
            throw EngineFault(fmt::format("at the login of {}, {}", login.user, fault.what()));
        }
        if (!address_.symbol.empty()) {  // An earlier run may have been cut off.
            clients_.back()->cancel_all(address_.symbol);
            clients_.back()->make_round_trip(address_.symbol);
        }
        return *clients_.back();
    }

    ClientOrder& enter(const Request& request) {
        const std::string& id = *request.find("id");
        if (orders_.contains(id)) throw Unsendable("a client gives each order a new id");
        const auto symbol = symbols_.emplace(lowercase(request.symbol), address_.symbol).first;
        if (symbol->second.empty()) symbol->second = fresh_name();
        const Marking marking = request.verb == "short"          ? Marking::short_sale
                                : request.verb == "short-exempt" ? Marking::short_exempt
                                                                 : Marking::none;
        const Terms terms =
            with_fields({symbol->second, request.verb == "buy" ? Side::buy : Side::sell, marking}, request.fields);
        const std::string firm = lowercase(terms.with.firm.empty() ? "FIRM" : terms.with.firm);
        Client& client = log_in(firms_.emplace(firm, firms_.size()).first->second);
        ClientOrder& order = orders_[id] = {id, &client, orders_.size(), terms};
        client.enter(order);
        order.open = terms.qty;
        return order;
    }

    ClientOrder& send(const Request& request) {
        if (is_order_verb(request.verb)) return enter(request);
        const auto found = orders_.find(*request.find("id"));
        if (found == orders_.end()) throw Unsendable("a client cannot name an order that was never entered");
        ClientOrder& order = found->second;
        if (request.verb == "cancel") {
            const std::string* qty = request.find("qty");
            if (qty != nullptr && parse_quantity(*qty) <= 0) throw Unsendable("a client cannot cancel no shares");
            order.client->cancel(order, qty != nullptr ? order.open - parse_quantity(*qty) : 0);
            return order;
        }
        Terms present = order.terms;
        present.qty = std::max<Quantity>(order.filled + order.open, 1);
        order.wanted = with_fields(present, request.fields);
        order.client->replace(order);
        return order;
    }

    /// Once the sender has its answer the engine has finished, and all that the others are to hear is on its way.
    std::vector<Notice> notices_after(const ClientOrder& subject) {
        std::vector<Notice> notices;
        const auto hear_from = [&](Client& client) {
            client.make_round_trip(subject.terms.symbol);
            std::ranges::copy(std::exchange(client.notices, {}), std::back_inserter(notices));
        };
        hear_from(*subject.client);
        for (const auto& client : std::span(clients_).first(std::min(firms_.size(), clients_.size()))) {
            if (client.get() != subject.client) hear_from(*client);
        }
        return notices;
    }

    /// The round trips also keep idle sessions alive.
    void clear_up() {
        for (auto& [id, order] : orders_) {
            if (order.open > 0) order.client->cancel(order, 0);
        }
        for (const auto& client : clients_) {
            client->forget_orders();
            client->make_round_trip(symbols_.empty() ? "XYZ" : symbols_.begin()->second);
        }
    }

    Address address_;
    Patience patience_;
    std::vector<std::unique_ptr<Client>> clients_;

    // Of the present scenario
    std::map<std::string, ClientOrder> orders_;
    std::map<std::string, std::size_t> firms_;  ///< Each with the place of its client.
    std::map<std::string, std::string> symbols_;
};

}  // namespace

std::unique_ptr<Engine> connect_to_gateway(Address address, Patience patience) {
    return std::make_unique<GatewayEngine>(std::move(address), patience);
}

}  // namespace venuesim::engines
