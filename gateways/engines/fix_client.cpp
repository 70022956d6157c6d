// FIX 4.2 and 4.4, in the tags of the standard dialect. A session lasts only while nothing is lost, so it needs no more
// of a session layer than a Logon that resets the numbers.
#include <map>

#include <fmt/core.h>

#include "gateways/engines/client.hpp"
#include "gateways/engines/line.hpp"
#include "gateways/fix/message.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim::engines {
namespace {

using fix::Builder;
using fix::Message;

constexpr int handling_instruction = 21;

class FixClient final : public Client {
public:
    FixClient(const Address& address, const Login& login, Patience patience, std::string run_id)
        : address_(address), user_(login.user), run_id_(std::move(run_id)), line_(address, patience) {
        Builder logon;
        logon.add(fix::encrypt_method, '0').add(fix::heart_bt_int, "30").add(fix::reset_seq_num, 'Y');
        if (!login.password.empty()) {
            is_fix42()
                ? logon.add_number(fix::raw_data_length, std::ssize(login.password)).add(fix::raw_data, login.password)
                : logon.add(fix::username, login.user).add(fix::password, login.password);
        }
        send("A", logon);
        while (next_message().letter(fix::msg_type) != 'A') {
        }
    }

    void enter(ClientOrder& order) override {
        Builder message = with_terms(order.terms);
        order.wire_id = new_id(&order);
        request("D", message.add(fix::cl_ord_id, order.wire_id), order, true);
    }

    void replace(ClientOrder& order) override {
        if (order.terms.with.type == OrderType::non_displayed && order.wanted.with.type != OrderType::non_displayed)
            throw Unsendable("FIX cannot say that a hidden order is to be displayed");
        request("G",
                with_terms(order.wanted).add(fix::cl_ord_id, new_id(&order)).add(fix::orig_cl_ord_id, order.wire_id),
                order, false);
    }

    void cancel(ClientOrder& order, Quantity /*left*/) override {
        request("F", naming(order.terms).add(fix::cl_ord_id, new_id(&order)).add(fix::orig_cl_ord_id, order.wire_id),
                order, false);
    }

    void cancel_all(const std::string& symbol) override {
        if (is_fix42()) return;
        Builder message;
        message.add(fix::cl_ord_id, new_id(nullptr)).add(fix::mass_cancel_type, '1').add(fix::symbol, symbol);
        send("q", message.add(fix::transact_time, fix::present_timestamp()));
    }

    // A TestRequest would be answered by the session layer, ahead of the engine. A cancel of no order goes all the way.
    void make_round_trip(const std::string& symbol) override {
        const std::string marker = new_id(nullptr);
        send("F",
             naming({.symbol = symbol, .qty = 1}).add(fix::cl_ord_id, marker).add(fix::orig_cl_ord_id, marker + 'x'));
        const std::string marker_number = std::to_string(sent_);
        for (;;) {
            const Message message = next_message();
            if (message[fix::cl_ord_id] == marker || message[fix::ref_seq_num] == marker_number) return;
            try {
                take(message);
            } catch (const InputError& error) {
                throw EngineFault(fmt::format("its message cannot be used: {}\n  It sent: {}", error.what(),
                                              fix::describe(message_)));
            }
        }
    }

    void forget_orders() override {
        orders_.clear();
        last_request_ = {};
    }

private:
    [[nodiscard]] bool is_fix42() const { return address_.fix_version == "FIX.4.2"; }

    std::string new_id(ClientOrder* order) {
        std::string id = fmt::format("{}-{}", run_id_, ++ids_);
        if (order != nullptr) orders_[id] = order;
        return id;
    }

    static Builder naming(const Terms& terms) {
        Builder message;
        message.add(fix::symbol, terms.symbol)
            .add(fix::side, terms.side == Side::buy ? '1' : "256"[index(terms.marking)]);
        return message.add_number(fix::order_qty, terms.qty).add(fix::transact_time, fix::present_timestamp());
    }

    static Builder with_terms(const Terms& terms) {
        const OrderDraft& with = terms.with;
        const bool is_hidden = with.type == OrderType::non_displayed;
        if (is_hidden && with.show != 0) throw Unsendable("FIX has one tag for hidden orders and for reserves");
        Builder message = naming(terms);
        message.add(handling_instruction, '1')
            .add(fix::ord_type, "1234"[(exists(terms.price) ? 1 : 0) + (exists(with.stop) ? 2 : 0)]);
        message.add(fix::time_in_force, with.tif == TimeInForce::ioc ? '3' : with.tif == TimeInForce::fok ? '4' : '0');
        if (exists(terms.price)) message.add(fix::price, format_price(terms.price));
        if (exists(with.stop)) message.add(fix::stop_px, format_price(with.stop));
        if (is_hidden || with.show != 0) message.add_number(fix::max_floor, with.show);
        if (with.min != 0) message.add_number(fix::min_qty, with.min);
        if (with.type == OrderType::post_only) message.add(fix::exec_inst, '6');
        if (with.stp != SelfTrade::allow) message.add(fix::self_trade, " NOBDS"[index(with.stp)]);
        return message;
    }

    std::string frame(std::string_view type, const Builder& body) {
        Builder header(type);
        header.add(fix::sender_comp_id, user_)
            .add(fix::target_comp_id, address_.target)
            .add_number(fix::msg_seq_num, ++sent_);
        return fix::framed(address_.fix_version,
                           header.add(fix::sending_time, fix::present_timestamp()).bytes + body.bytes);
    }
    void send(std::string_view type, const Builder& body) { line_.send(frame(type, body)); }

    void request(std::string_view type, const Builder& body, ClientOrder& order, bool is_entry) {
        send(type, body);
        last_request_ = {&order, is_entry, std::to_string(sent_)};
    }

    /// It lasts until the next call.
    Message next_message() {
        for (;;) {
            const fix::Framing next = fix::frame(line_.received);
            if (next.state == fix::Framing::State::partial) {
                line_.receive();
                continue;
            }
            if (next.state != fix::Framing::State::whole)
                throw EngineFault("it sent what is not FIX: " + quoted(line_.received));
            message_ = line_.received.substr(0, next.size);
            line_.received.erase(0, next.size);
            Message message(message_);
            const std::string_view type = message[fix::msg_type];
            if (type == "5" || type == "2")
                throw EngineFault("it ended the session, or asked for a resend: " + fix::describe(message_));
            if (type != "1") return message;
            line_.reply(frame("0", Builder().add(fix::test_req_id, message[fix::test_req_id])));
        }
    }

    void take(const Message& message) {
        const std::string_view type = message[fix::msg_type];
        if ((type == "3" || type == "j") && last_request_.order != nullptr &&
            message[fix::ref_seq_num] == last_request_.number)
            return note_refusal(*last_request_.order, last_request_.is_entry);
        const auto found = orders_.find(std::string(message[fix::cl_ord_id]));
        if (found == orders_.end()) return;  // An order of an earlier scenario, or news of no order.
        ClientOrder& order = *found->second;
        if (type == "9") return note_refusal(order, false);
        if (type != "8") return;
        const auto leaves = [&] { return parse_quantity(message[fix::leaves_qty]); };
        switch (message.letter(fix::exec_type)) {
            case '1':
            case '2':
            case 'F':
                return note_fill(order, parse_quantity(message[fix::last_qty]), parse_price(message[fix::last_px]));
            case '3':
            case '4':
            case 'C': return note_cancel(order, order.open);
            case 'D': return note_cancel(order, order.open - leaves());
            case '5': return note_replace(order, found->first, leaves());
            case '8': return note_refusal(order, last_request_.is_entry);
            default: return;
        }
    }

    struct LastRequest {
        ClientOrder* order = nullptr;
        bool is_entry = false;
        std::string number;
    };

    const Address& address_;
    std::string user_;
    std::string run_id_;
    Line line_;
    std::int64_t sent_ = 0;
    std::int64_t ids_ = 0;
    std::string message_;
    std::map<std::string, ClientOrder*> orders_;  ///< By each ClOrdID that they have had.
    LastRequest last_request_;
};

}  // namespace

std::unique_ptr<Client> make_fix_client(const Address& address, const Login& login, Patience patience,
                                        const std::string& run_id) {
    return std::make_unique<FixClient>(address, login, patience, run_id);
}

}  // namespace venuesim::engines
