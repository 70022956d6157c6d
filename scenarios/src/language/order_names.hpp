// The venue knows orders by rising numbers; people give them names.
#pragma once

#include <functional>
#include <string>
#include <unordered_map>

#include "orders/state/order.hpp"

namespace venuesim {

class Archive;

class OrderNames {
public:
    static bool is_number(std::string_view name) {
        return name.find_first_not_of("0123456789") == std::string_view::npos;
    }

    /// An id whose name is its number.
    OrderId add_unnamed() { return ++last_id_; }
    void take_back_unnamed() { --last_id_; }
    [[nodiscard]] OrderId last_id() const { return last_id_; }
    /// An id with this name. The name still leads to its earlier order, until make_current().
    OrderId add(std::string name, SymbolId symbol);
    void make_current(OrderId id) { ids_[named_.at(id).name] = id; }
    /// The same for the latest id that has the name, if one of the last `among` does.
    void make_latest_current(const std::string& name, OrderId among);

    /// A name that has been used keeps its id, which the venue then rejects.
    OrderId id_for_entry(const std::string& name, SymbolId symbol);
    /// For a name that has not been used: an id that the venue does not know, under that name for now.
    OrderId look_up(const std::string& name, SymbolId symbol, bool numbers_are_ids);

    /// For an id from add() that no order has taken.
    void forget(OrderId id) { named_.erase(id); }
    /// Frees the names of all other orders.
    void keep_only(const std::function<bool(OrderId)>& is_open);

    /// 0 for a name that has not been used.
    [[nodiscard]] OrderId find(const std::string& name) const;
    /// The same, but a number may stand for the order that goes by it.
    [[nodiscard]] OrderId known_id(const std::string& name, bool numbers_are_ids) const;
    [[nodiscard]] bool goes_by_number(OrderId id) const {
        return !is_recorded(id) && (named_.empty() || !named_.contains(id));
    }
    [[nodiscard]] std::string name_of(OrderId id) const;
    [[nodiscard]] SymbolId symbol_of(OrderId id) const;

    void archive(Archive& archive, std::size_t symbol_count);

private:
    struct Named {
        std::string name;
        SymbolId symbol{};
    };

    OrderId last_id_ = 0;
    std::unordered_map<OrderId, Named> named_;
    std::unordered_map<std::string, OrderId> ids_;
};

}  // namespace venuesim
