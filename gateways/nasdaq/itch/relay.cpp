#include "gateways/nasdaq/itch/relay.hpp"

#include <utility>

#include "marketdata/wire/itch_messages.hpp"
#include "orders/base/price.hpp"

namespace venuesim::itch {
namespace {

/// Any message, as far as they are alike.
struct AnyMessage {
    Header header;
};

void renumber(U64& match) { match = match.value() + Relay::match_offset; }

}  // namespace

template <class Message, class Change>
void Relay::send(SymbolId symbol, Change change) {
    auto front = read<Message>(message_);
    if (!is("SVW")) front.header.locate = index(symbol) + 1;
    change(front);
    append_block(blocks_, bytes_of(front), std::string_view(message_).substr(sizeof front));
}

bool Relay::is_about_market() const { return !is("AFECXDU"); }

Quantity Relay::add(SymbolId symbol, std::uint64_t reference, Quantity qty) {
    if (is("AF")) {
        send<AddOrder>(symbol, [&](AddOrder& order) {
            order.reference = reference;
            order.shares = qty;
        });
        return 0;
    }
    if (replaced_ == 0) return qty;
    send<OrderReplace>(symbol, [&](OrderReplace& replace) {
        replace.reference = std::exchange(replaced_, 0);
        replace.new_reference = reference;
        replace.shares = qty;
    });
    return 0;
}

Quantity Relay::execute(SymbolId symbol, std::uint64_t reference, Quantity qty) {
    const Quantity shares = is("EC") ? std::min(qty, view<Executed>(message_).shares.amount() - printed_) : 0;
    if (shares <= 0) return qty;
    printed_ += shares;
    send<Executed>(symbol, [&](Executed& executed) {
        executed.reference = reference;
        executed.shares = shares;
        renumber(executed.match);
    });
    return qty - shares;
}

Quantity Relay::reduce(SymbolId symbol, std::uint64_t reference, Quantity qty, bool is_all) {
    if (is("U") && is_all && replaced_ == 0) {
        replaced_ = reference;
        symbol_ = symbol;
    } else if (is("D") && is_all) {
        send<OrderDelete>(symbol, [&](OrderDelete& deletion) { deletion.reference = reference; });
    } else if (is("X")) {
        send<OrderCancel>(symbol, [&](OrderCancel& cancel) {
            cancel.reference = reference;
            cancel.shares = qty;
        });
    } else {
        return execute(symbol, reference, qty);
    }
    return 0;
}

void Relay::finish() {
    if (replaced_ != 0) {
        append_block(blocks_,
                     bytes_of(OrderDelete{{'D', index(symbol_) + 1, 0, view<Header>(message_).time}, replaced_}));
    } else if (is("P")) {
        const Quantity shares = view<Trade>(message_).shares.amount() - printed_;
        if (shares <= 0 && printed_ > 0) return;
        send<Trade>(symbol_, [&](Trade& trade) {
            trade.shares = shares;
            renumber(trade.match);
        });
    } else if (is("Q")) {
        send<CrossTrade>(symbol_, [](CrossTrade& cross) { renumber(cross.match); });
    } else if (is("B")) {
        send<BrokenTrade>(symbol_, [](BrokenTrade& broken) { renumber(broken.match); });
    } else if (is_about_market()) {
        send<AnyMessage>(symbol_, [](AnyMessage&) {});
    }
}

}  // namespace venuesim::itch
