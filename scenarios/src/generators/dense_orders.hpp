// The orders of a dense scenario, and their replaces and cancels.
#pragma once

#include "orders/features/feature.hpp"
#include "scenarios/src/generators/dense_draft.hpp"

namespace venuesim {

/// Each public function writes one command, without the end of its line.
class DenseOrders final : private Dice {
public:
    explicit DenseOrders(DenseDraft& draft) : draft_(draft), rules_(draft.rules), random_(draft.random) {}

    void order();
    // These write an order instead if there has been none.
    void replace();
    void cancel();
    void trade_now();
    /// A plain order much like the last, for the duplicate check to meet.
    void repeat();
    /// Cancels a market buy that may be resting. Returns false, and writes nothing, if there is none.
    bool cancel_a_stepping_order();
    /// A large ISO, priced past any band.
    void sweep();

private:
    struct Sent {
        Side side;
        Quantity qty;
        std::size_t symbol;
    };

    bool is_time_for_auction_order();
    void auction_order(Side side);
    void market_order();
    void pegged_order(Side side);
    void limit_order(Side side);
    std::string limit(Side side);
    void attributes();
    void draw_features();
    bool suits(Feature feature);
    void route();
    void time_in_force();
    void self_scope();
    void protocol();
    bool wants(Feature feature, std::int64_t in_a_hundred);
    std::size_t recent_order();

    Random& random() override { return random_; }
    std::string price(std::int64_t least, std::int64_t most) override {
        return draft_.price(sent_.back().side, least, most);
    }
    [[nodiscard]] const Rulebook& rules() const override { return rules_; }
    [[nodiscard]] Quantity order_size() const override { return sent_.back().qty; }
    Quantity size() override { return draft_.size(); }

    template <class... Values>
    void add(fmt::format_string<Values...> format, Values&&... values) {
        draft_.add(format, std::forward<Values>(values)...);
    }

    DenseDraft& draft_;
    const Rulebook& rules_;
    Random& random_;
    std::vector<Sent> sent_;             ///< Order `o1` first.
    std::vector<std::size_t> stepping_;  ///< The numbers of the market buys, where those rest.
    Features drawn_;                     ///< Of the order that is being written.
    bool has_tif_ = false;               ///< The same.
    bool drawn_for_floor_ = false;       ///< Only a floor broker may send it.
};

}  // namespace venuesim
