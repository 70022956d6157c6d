#include "marketdata/formats/itch_file.hpp"
#include "marketdata/wire/itch_messages.hpp"
#include "orders/base/price.hpp"

namespace venuesim {

void append_itch(std::string& file, const Record& record) {
    using Kind = Record::Kind;
    const auto append = [&](auto message) {
        message.header.locate = record.locate;
        message.header.time = record.time;
        wire::append_block(file, wire::bytes_of(message));
    };
    const OrderId id = record.id;
    switch (record.kind) {
        case Kind::add:
            return append(itch::AddOrder{{'A'}, id, "BS"[index(record.side)], record.qty, record.symbol, record.price});
        case Kind::remove: return append(itch::OrderDelete{.reference = id});
        case Kind::replace: return append(itch::OrderReplace{{'U'}, id, record.new_id, record.qty, record.price});
        case Kind::execute: return append(itch::Executed{{'E'}, id, record.qty, record.new_id});
        case Kind::execute_in_cross:
            return append(itch::ExecutedWithPrice{{'C'}, id, record.qty, record.new_id, 'N', record.price});
        case Kind::sale:
            return append(itch::Trade{
                .shares = record.qty, .stock = record.symbol, .price = record.price, .match = record.new_id});
        case Kind::cross:
            return append(
                itch::CrossTrade{{'Q'}, record.qty, record.symbol, record.price, 0, "OCH"[index(record.cross)]});
        default: throw std::logic_error("this kind of record cannot be written as ITCH");
    }
}

}  // namespace venuesim
