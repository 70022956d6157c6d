#include "gateways/server/playback.hpp"

#include "engine/commands/venue_view.hpp"
#include "scenarios/src/generators/background_flow.hpp"
#include "scenarios/src/language/record_statement.hpp"
#include "text/encoding.hpp"

namespace venuesim {
namespace {

class FlowPlayback final : public Playback {
public:
    FlowPlayback(std::uint64_t seed, const std::vector<std::string>& symbols, Journaler& journaler)
        : journaler_(journaler), flow_(seed, journaler.order_entry().interpreter(), symbols) {}

    [[nodiscard]] Nanos next_time() const override { return flow_.time(); }
    void play() override { journaler_.control(flow_.next()); }

private:
    Journaler& journaler_;
    ScriptedFlow flow_;
};

class ReplayPlayback final : public Playback {
public:
    ReplayPlayback(const DayFiles& files, const ServeConfig& config, Journaler& journaler)
        : journaler_(journaler),
          day_(files, config.symbols, rulebook_of(journaler.order_entry().venue()).taq_codes),
          by_reference_(config.rank_by_reference) {
        const OrderEntry& order_entry = journaler.order_entry();
        usual_symbol_ = day_.first_symbol();
        if (usual_symbol_.empty()) usual_symbol_ = order_entry.venue().name(order_entry.interpreter().current_symbol());
        // A venue that carries on from its journal has played some already.
        std::uint64_t played = order_entry.interpreter().records_applied();
        for (advance(); record_ != nullptr && played > 0; advance()) {
            played -= record_->kind == Record::Kind::quote ? 0 : 1;
        }
    }

    [[nodiscard]] Nanos next_time() const override { return record_ != nullptr ? record_->time : unlimited; }

    void play() override {
        const std::string symbol = decode(record_->symbol.empty() ? usual_symbol_ : record_->symbol, Encoding::bytes);
        try {
            journaler_.control(to_statement(*record_, symbol, by_reference_));
        } catch (const StatementError& fault) {
            throw PlacedError(day_.file(), day_.position(), 0, fault.what());
        }
        advance();
    }

private:
    void advance() {
        while ((record_ = day_.next()) != nullptr && record_->kind == Record::Kind::other) continue;
    }

    Journaler& journaler_;
    MarketDay day_;
    bool by_reference_;
    std::string usual_symbol_;
    const Record* record_ = nullptr;
};

}  // namespace

std::unique_ptr<Playback> make_playback(const ServeConfig& config, Journaler& journaler) {
    if (config.replay) return std::make_unique<ReplayPlayback>(*config.replay, config, journaler);
    if (!config.flow_seed) return nullptr;
    const Interpreter& interpreter = journaler.order_entry().interpreter();
    std::vector<std::string> symbols = config.symbols;
    if (symbols.empty()) symbols.push_back(interpreter.venue().name(interpreter.current_symbol()));
    return std::make_unique<FlowPlayback>(*config.flow_seed, symbols, journaler);
}

}  // namespace venuesim
