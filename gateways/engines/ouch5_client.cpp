// OUCH 5.0 over SoupBinTCP.
#include <limits>
#include <map>

#include <fmt/core.h>

#include "gateways/engines/client.hpp"
#include "gateways/engines/line.hpp"
#include "gateways/nasdaq/ouch/ouch5_options.hpp"
#include "gateways/nasdaq/soup/packets.hpp"
#include "orders/base/words.hpp"

namespace venuesim::engines {
namespace {

using ouch5::Tag;
using wire::bytes_of;

wire::U32 size_field(Quantity qty) {
    if (qty < 0 || qty > std::numeric_limits<std::uint32_t>::max()) throw Unsendable("OUCH cannot carry such a size");
    return qty;
}

wire::U64 price_field(Price price) {
    if (exists(price) && (price <= 0 || !exists(ouch::read_price(price))))
        throw Unsendable("OUCH cannot carry such a price");
    return ouch::wire_price(price);
}

char tif_letter(const Terms& terms) { return terms.with.tif == TimeInForce::ioc ? '3' : '0'; }
char display_letter(const Terms& terms) { return terms.with.type == OrderType::non_displayed ? 'N' : 'Y'; }

ouch5::Options options_for(const OrderDraft& with) {
    ouch5::Options options;
    if (with.min != 0) options.set(Tag::min_qty, bytes_of(size_field(with.min)));
    if (with.show != 0) options.set(Tag::max_floor, bytes_of(size_field(with.show)));
    if (with.type == OrderType::post_only) options.set(Tag::post_only, "P");
    if (with.stp != SelfTrade::allow) options.set(Tag::aiq_strategy, with.stp == SelfTrade::cancel_oldest ? "O" : "W");
    return options;
}

class Ouch5Client final : public Client {
public:
    Ouch5Client(const Address& address, const Login& login, Patience patience) : line_(address, patience) {
        // Sequence number 0 asks for new messages only.
        send_packet(bytes_of(soup::LoginRequest{'L', login.user, login.password, "", fmt::format("{:>20}", 0)}));
        while (next_packet().front() != 'A') {
        }
        make_round_trip({});
    }

    void enter(ClientOrder& order) override {
        const Terms& terms = order.terms;
        const char side = ouch::side_letter(terms.side, terms.marking);
        ouch5::Enter message{'O',
                             {},
                             side,
                             size_field(terms.qty),
                             terms.symbol,
                             price_field(terms.price),
                             tif_letter(terms),
                             display_letter(terms),
                             'P',
                             'N',
                             'N'};
        message.user_ref = new_number(&order);
        order.wire_id = bytes_of(message.user_ref);
        send(bytes_of(message), options_for(terms.with));
        is_entering_ = true;
    }

    void replace(ClientOrder& order) override {
        const Terms& terms = order.wanted;
        ouch5::Options options = options_for(terms.with);
        if (terms.marking != order.terms.marking)
            options.set(Tag::side, std::string(1, ouch::side_letter(terms.side, terms.marking)));
        send(bytes_of(ouch5::ReplaceRequest{'U', number_of(order), new_number(&order), size_field(terms.qty),
                                            price_field(terms.price), tif_letter(terms), display_letter(terms), 'N'}),
             options);
    }

    // The size in a cancel counts the shares that have been filled.
    void cancel(ClientOrder& order, Quantity left) override {
        send(bytes_of(ouch5::CancelRequest{'X', number_of(order), size_field(left > 0 ? left + order.filled : 0)}));
    }

    void cancel_all(const std::string& symbol) override {
        send(bytes_of(ouch5::MassCancel{{'C', new_number(nullptr)}, symbol}));
    }

    void make_round_trip(const std::string& /*symbol*/) override {
        send("Q");
        for (;;) {
            const std::string_view packet = next_packet();
            if (packet.front() != 'S' || packet.size() < 2) continue;
            const std::string_view message = packet.substr(1);
            if (message.front() != 'Q') {
                take(message);
                continue;
            }
            next_number_ = std::max(next_number_, read<ouch5::Notice>(message).user_ref.value());
            is_entering_ = false;
            return;
        }
    }

    void forget_orders() override { orders_.clear(); }

private:
    template <class Layout>
    static Layout read(std::string_view message) {
        if (message.size() < sizeof(Layout))
            throw EngineFault(
                fmt::format("its {} message has only {} bytes", quoted(message.substr(0, 1)), message.size()));
        return wire::read<Layout>(message);
    }

    static wire::U32 number_of(const ClientOrder& order) { return wire::read<wire::U32>(order.wire_id); }

    wire::U32 new_number(ClientOrder* order) {
        if (order != nullptr) orders_[next_number_] = order;
        return next_number_++;
    }

    void send_packet(std::string_view packet) {
        std::string block;
        wire::append_block(block, packet);
        line_.send(block);
    }
    void send(std::string_view message, const ouch5::Options& options = {}) {
        send_packet('U' + std::string(message) + options.encode());
    }

    /// It is not empty, and lasts until the next call.
    std::string_view next_packet() {
        std::optional<std::string_view> packet;
        for (std::string_view rest = line_.received; !(packet = wire::take_block(rest)); rest = line_.received)
            line_.receive();
        packet_ = *packet;
        line_.received.erase(0, sizeof(wire::U16) + packet_.size());
        if (packet_.empty() || std::string_view("ASH+JZ").find(packet_.front()) == std::string_view::npos)
            throw EngineFault("it sent what is not SoupBinTCP: " + quoted(packet_));
        if (packet_.front() == 'J')
            throw EngineFault("it refused the login, with the code " + quoted(packet_.substr(1)));
        if (packet_.front() == 'Z') throw EngineFault("it ended the session");
        return packet_;
    }

    void take(std::string_view message) {
        if (std::string_view("AUCDEJI").find(message.front()) == std::string_view::npos) return;
        const auto found = orders_.find(read<ouch5::Notice>(message).user_ref.value());
        if (found == orders_.end()) return;  // An order of an earlier scenario.
        ClientOrder& order = *found->second;
        switch (message.front()) {
            case 'A': return note_cancel(order, read<ouch5::Accepted>(message).order.state == 'D' ? order.open : 0);
            case 'U': {
                const ouch5::OrderEcho echo = read<ouch5::Replaced>(message).order;
                return note_replace(order, std::string(bytes_of(echo.user_ref)),
                                    echo.state == 'D' ? 0 : echo.qty.amount());
            }
            case 'C':
            case 'D': return note_cancel(order, read<ouch5::Canceled>(message).qty.amount());
            case 'E': {
                const auto fill = read<ouch5::Executed>(message);
                return note_fill(order, fill.qty.amount(), fill.price.amount());
            }
            default: return note_refusal(order, is_entering_);
        }
    }

    Line line_;
    std::string packet_;
    std::uint64_t next_number_ = 1;
    bool is_entering_ = false;
    std::map<std::uint64_t, ClientOrder*> orders_;  ///< By each UserRefNum that they have had.
};

}  // namespace

std::unique_ptr<Client> make_ouch5_client(const Address& address, const Login& login, Patience patience) {
    return std::make_unique<Ouch5Client>(address, login, patience);
}

}  // namespace venuesim::engines
