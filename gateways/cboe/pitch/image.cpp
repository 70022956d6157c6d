#include "gateways/cboe/pitch/image.hpp"

#include <algorithm>
#include <limits>

namespace venuesim::pitch {
namespace {

constexpr std::int64_t whole_order = std::numeric_limits<std::int64_t>::max();

}  // namespace

const Image::ShownOrder* Image::find(std::uint64_t id) const {
    const auto found = by_id_.find(id);
    return found != by_id_.end() ? &found->second->second : nullptr;
}

void Image::add(const ShownOrder& order) {
    take_off(order.id, whole_order);
    by_id_[order.id] = orders.emplace_hint(orders.end(), ++last_place_, order);
    highest_id = std::max(highest_id, order.id);
}

void Image::take_off(std::uint64_t id, std::int64_t qty) {
    const auto found = by_id_.find(id);
    if (found == by_id_.end()) return;
    std::int64_t& left = found->second->second.qty;
    left -= qty;
    if (left > 0) return;
    orders.erase(found->second);
    by_id_.erase(found);
}

template <class Form>
void Image::read_form(std::string_view message) {
    if (type_of(message) == Form::add) {
        const auto order = wire::read<AddOrder<Form>>(message);
        add({order.id.value(), order.qty.amount(), order.price.amount() * Form::price_unit, order.symbol, order.side});
    } else if (type_of(message) == Form::reduce) {
        const auto cut = wire::read<ReduceSize<Form>>(message);
        take_off(cut.id.value(), cut.qty.amount());
    } else if (type_of(message) == Form::modify) {
        // This venue's orders keep their places only by Reduce Size.
        const auto change = wire::read<ModifyOrder<Form>>(message);
        if (const ShownOrder* old = find(change.id.value()))
            add({old->id, change.qty.amount(), change.price.amount() * Form::price_unit, old->symbol, old->side});
    }
}

void Image::read(std::string_view message) {
    switch (type_of(message)) {
        case Type::time_reference: time_reference = message; return;
        case Type::time: time = message; return;
        case Type::symbol_mapping: mappings.push_back(wire::read<SymbolMapping>(message)); return;
        case Type::trading_status: {
            const auto status = wire::read<TradingStatus>(message);
            statuses[std::string(status.symbol.value())] = status.status;
            return;
        }
        case Type::executed:
        case Type::executed_at_price: {
            const auto fill = wire::read<Executed>(message);  // The two begin alike.
            return take_off(fill.id.value(), fill.qty.amount());
        }
        case Type::delete_order: return take_off(wire::read<DeleteOrder>(message).id.value(), whole_order);
        default: read_form<ShortForm>(message); return read_form<LongForm>(message);
    }
}

}  // namespace venuesim::pitch
