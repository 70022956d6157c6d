// One firm's session with an engine's gateway. Each call throws EngineFault if the gateway breaks down.
#pragma once

#include <memory>

#include "gateways/engines/address.hpp"
#include "scenarios/src/language/order_attributes.hpp"

namespace venuesim::engines {

class Client;

struct Terms {
    std::string symbol;
    Side side = Side::buy;
    Marking marking = Marking::none;
    Quantity qty = 0;  ///< Filled shares included.
    Price price = no_price;
    OrderDraft with;
};

/// An order as its client knows it.
struct ClientOrder {
    std::string name;  ///< In the scenario.
    Client* client = nullptr;
    std::size_t arrival = 0;
    Terms terms;
    Terms wanted;  ///< By the last replace, which may not have been granted.
    std::string wire_id;
    Quantity open = 0;
    Quantity filled = 0;
};

/// What a client is told of one of its orders.
struct Notice {
    const ClientOrder* order = nullptr;
    EventKind kind = EventKind::trade;  ///< Or `cancelled`, or `rejected`.
    Quantity qty = 0;
    Price price = no_price;

    bool operator==(const Notice&) const = default;
};

/// The protocol cannot say this, so the scenario is skipped.
struct Unsendable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class Client {
public:
    Client() = default;
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;
    virtual ~Client() = default;

    virtual void enter(ClientOrder& order) = 0;
    virtual void replace(ClientOrder& order) = 0;
    /// `left` shares are to stay open.
    virtual void cancel(ClientOrder& order, Quantity left) = 0;
    virtual void cancel_all(const std::string& symbol) = 0;

    /// Asks something that the engine answers only after all that it has been sent, and reads as far as that answer.
    virtual void make_round_trip(const std::string& symbol) = 0;
    /// Before the orders are destroyed.
    virtual void forget_orders() = 0;

    std::vector<Notice> notices;

protected:
    void note_fill(ClientOrder& order, Quantity qty, Price price) {
        order.open -= qty;
        order.filled += qty;
        notices.push_back({&order, EventKind::trade, qty, price});
    }
    void note_cancel(ClientOrder& order, Quantity qty) {
        order.open -= qty;
        if (qty > 0) notices.push_back({&order, EventKind::cancelled, qty});
    }
    void note_refusal(ClientOrder& order, bool of_entry) {
        if (of_entry) order.open = 0;
        notices.push_back({&order, EventKind::rejected});
    }
    /// A replace that leaves nothing open has cancelled the order.
    void note_replace(ClientOrder& order, std::string wire_id, Quantity open) {
        if (open == 0) note_cancel(order, order.open);
        order.terms = order.wanted;
        order.wire_id = std::move(wire_id);
        order.open = open;
    }
};

// Each logs in. `run_id` sets this run's order ids apart from those of earlier ones.
std::unique_ptr<Client> make_fix_client(const Address& address, const Login& login, Patience patience,
                                        const std::string& run_id);
std::unique_ptr<Client> make_ouch5_client(const Address& address, const Login& login, Patience patience);

}  // namespace venuesim::engines
