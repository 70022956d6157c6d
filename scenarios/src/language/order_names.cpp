#include "scenarios/src/language/order_names.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

#include "marketdata/formats/record.hpp"
#include "orders/base/archive.hpp"
#include "orders/state/order.hpp"

namespace venuesim {

OrderId OrderNames::add(std::string name, SymbolId symbol) {
    named_[++last_id_] = {std::move(name), symbol};
    return last_id_;
}

void OrderNames::make_latest_current(const std::string& name, OrderId among) {
    for (OrderId id = last_id_; id > 0 && last_id_ - id < among; --id) {
        if (const auto found = named_.find(id); found != named_.end() && found->second.name == name)
            return make_current(id);
    }
}

OrderId OrderNames::id_for_entry(const std::string& name, SymbolId symbol) {
    const auto [entry, is_new] = ids_.try_emplace(name);
    if (is_new) entry->second = add(name, symbol);
    return entry->second;
}

OrderId OrderNames::known_id(const std::string& name, bool numbers_are_ids) const {
    if (const auto found = ids_.find(name); found != ids_.end()) return found->second;
    OrderId id = 0;
    if (numbers_are_ids && is_number(name) && !name.starts_with('0')) {
        std::from_chars(name.data(), name.data() + name.size(), id);
    }
    return named_.contains(id) ? 0 : id;
}

OrderId OrderNames::look_up(const std::string& name, SymbolId symbol, bool numbers_are_ids) {
    if (const OrderId id = known_id(name, numbers_are_ids); id != 0) return id;
    named_[0] = {name, symbol};
    return 0;
}

void OrderNames::keep_only(const std::function<bool(OrderId)>& is_open) {
    std::erase_if(named_, [&](const auto& entry) { return !is_open(entry.first); });
    std::erase_if(ids_, [&](const auto& entry) { return !is_open(entry.second); });
}

std::string OrderNames::name_of(OrderId id) const {
    if (id == nobody) return "nobody";
    if (is_recorded(id)) {
        const OrderId number = id - recorded_id(0);
        return number == 0 || number >= first_seed_id ? "rec" : "rec:" + std::to_string(number);
    }
    const auto found = named_.find(id);
    return found != named_.end() ? found->second.name : std::to_string(id);
}

SymbolId OrderNames::symbol_of(OrderId id) const {
    const auto found = named_.find(id);
    return found != named_.end() ? found->second.symbol : SymbolId{};
}

OrderId OrderNames::find(const std::string& name) const {
    const auto found = ids_.find(name);
    return found != ids_.end() ? found->second : 0;
}

void OrderNames::archive(Archive& archive, std::size_t symbol_count) {
    std::vector<OrderId> ids;
    ids.reserve(named_.size());
    for (const auto& [id, named] : named_) {
        if (id != 0) ids.push_back(id);
    }
    std::ranges::sort(ids);
    archive.section([&] {
        archive(last_id_, ids);
        named_.reserve(ids.size());
        ids_.reserve(ids.size());
        for (const OrderId id : ids) {
            Named& named = named_[id];
            bool is_current = !archive.is_loading() && find(named.name) == id;
            archive.record(named.name, named.symbol, is_current);
            Archive::require(index(named.symbol) < symbol_count, "a name has no symbol");
            if (archive.is_loading() && is_current) ids_[named.name] = id;
        }
    });
}

}  // namespace venuesim
