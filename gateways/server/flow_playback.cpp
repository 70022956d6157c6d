#include "gateways/server/flow_playback.hpp"

#include <algorithm>
#include <utility>

#include "engine/commands/venue_view.hpp"
#include "scenarios/src/generators/background_flow.hpp"
#include "scenarios/src/generators/chain_flow.hpp"

namespace venuesim {
namespace {

class FlowPlayback final : public Playback {
public:
    FlowPlayback(const ServeConfig& config, Journaler& journaler)
        : journaler_(journaler),
          order_entry_(journaler.order_entry()),
          seed_(config.flow_seed.value_or(1)),
          is_on_by_default_(config.flow_seed.has_value()),
          takes_any_symbol_(config.symbols.empty()),
          first_symbol_(order_entry_.interpreter().current_symbol()) {
        start(seed_);
    }

    [[nodiscard]] Nanos next_time() override {
        if (!is_on_by_default_ && !order_entry_.drills.flow && order_entry_.drills.flow_by_symbol.empty())
            return unlimited;
        follow_symbols();
        const Venue& venue = order_entry_.venue();
        const Rulebook& rules = rulebook_of(venue);
        const Nanos time = std::max({std::min(flow_->time(), chains_->time()), skipped_to_, venue.now()});
        if (!rules.sessions) return time;
        return is_trading_day(venue) && time < rules.system_close ? std::max(time, rules.system_open) : unlimited;
    }

    std::vector<Report> play() override {
        // The roots go first, for their series take their prices from them.
        if (flow_->time() <= chains_->time()) {
            journaler_.control(flow_->next());
        } else if (const std::optional<Statement> statement = chains_->next()) {
            journaler_.control(*statement);
        }
        return {};
    }

    bool skip_to(Nanos time) override {
        skipped_to_ = time;
        return true;
    }

    void start_day() override { start(seed_ + static_cast<std::uint64_t>(order_entry_.venue().date())); }

private:
    void start(std::uint64_t seed) {
        flow_ = std::make_unique<ScriptedFlow>(seed, order_entry_.interpreter());
        chains_ = std::make_unique<ChainFlow>(seed, order_entry_.interpreter(),
                                              [this](SymbolId symbol) { return is_on(symbol); });
        skipped_to_ = 0;
        symbols_seen_ = 0;
    }

    /// Every venue has the symbol with id 0, so that one gets flow only if it is in use.
    [[nodiscard]] bool is_in_use(SymbolId symbol) const {
        return order_entry_.is_listed(order_entry_.venue().name(symbol)) ||
               (takes_any_symbol_ && (symbol != SymbolId{} || symbol == first_symbol_));
    }

    /// A series follows its root, unless a drill has named it.
    [[nodiscard]] bool is_on(SymbolId symbol) const {
        const Drills& drills = order_entry_.drills;
        auto own = drills.flow_by_symbol.find(symbol);
        if (own == drills.flow_by_symbol.end()) own = drills.flow_by_symbol.find(root_of(order_entry_.venue(), symbol));
        return (own != drills.flow_by_symbol.end() ? own->second : drills.flow.value_or(is_on_by_default_)) &&
               is_in_use(symbol);
    }

    void follow_symbols() {
        const Drills& drills = order_entry_.drills;
        if (std::exchange(changes_seen_, drills.flow_changes) != drills.flow_changes) {
            symbols_seen_ = 0;
            chains_->forget_series();
        }
        if (!has_usual_symbol_ && is_in_use(SymbolId{})) {
            has_usual_symbol_ = true;
            symbols_seen_ = 0;
        }
        for (; symbols_seen_ < symbol_count(order_entry_.venue()); ++symbols_seen_) {
            const auto symbol = static_cast<SymbolId>(symbols_seen_);
            if (!is_series(order_entry_.venue(), symbol)) flow_->set_on(symbol, is_on(symbol));
            chains_->consider(symbol);
        }
    }

    Journaler& journaler_;
    OrderEntry& order_entry_;
    std::uint64_t seed_;
    bool is_on_by_default_;
    bool takes_any_symbol_;
    SymbolId first_symbol_;
    bool has_usual_symbol_ = false;
    std::unique_ptr<ScriptedFlow> flow_;
    std::unique_ptr<ChainFlow> chains_;
    Nanos skipped_to_ = 0;
    std::size_t symbols_seen_ = 0;
    std::uint64_t changes_seen_ = 0;
};

}  // namespace

std::unique_ptr<Playback> make_flow_playback(const ServeConfig& config, Journaler& journaler) {
    return std::make_unique<FlowPlayback>(config, journaler);
}

}  // namespace venuesim
