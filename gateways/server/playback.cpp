#include "gateways/server/playback.hpp"

#include "engine/commands/venue_view.hpp"
#include "scenarios/src/generators/background_flow.hpp"
#include "scenarios/src/language/record_statement.hpp"
#include "text/encoding.hpp"

namespace venuesim {
namespace {

class FlowPlayback final : public Playback {
public:
    FlowPlayback(std::uint64_t seed, const std::vector<std::string>& symbols, Recorder& recorder)
        : recorder_(recorder), flow_(seed, recorder.exchange().interpreter(), symbols) {}

    [[nodiscard]] Nanos next_time() const override { return flow_.time(); }
    void play() override { recorder_.control(flow_.next()); }

private:
    Recorder& recorder_;
    ScriptedFlow flow_;
};

class ReplayPlayback final : public Playback {
public:
    ReplayPlayback(const DayFiles& files, const ServeConfig& config, Recorder& recorder)
        : recorder_(recorder),
          day_(files, config.symbols, rulebook_of(recorder.exchange().venue()).taq_codes),
          by_reference_(config.rank_by_reference) {
        const Exchange& exchange = recorder.exchange();
        usual_symbol_ = day_.first_symbol();
        if (usual_symbol_.empty()) usual_symbol_ = exchange.venue().name(exchange.interpreter().current_symbol());
        // A venue that carries on from its journal has played some already.
        std::uint64_t played = exchange.interpreter().records_applied();
        for (advance(); record_ != nullptr && played > 0; advance()) {
            played -= record_->kind == Record::Kind::quote ? 0 : 1;
        }
    }

    [[nodiscard]] Nanos next_time() const override { return record_ != nullptr ? record_->time : unlimited; }

    void play() override {
        const std::string symbol = decode(record_->symbol.empty() ? usual_symbol_ : record_->symbol, Encoding::bytes);
        try {
            recorder_.control(to_statement(*record_, symbol, by_reference_));
        } catch (const StatementError& fault) {
            throw PlacedError(day_.file(), day_.position(), 0, fault.what());
        }
        advance();
    }

private:
    void advance() {
        while ((record_ = day_.next()) != nullptr && record_->kind == Record::Kind::other) continue;
    }

    Recorder& recorder_;
    MarketDay day_;
    bool by_reference_;
    std::string usual_symbol_;
    const Record* record_ = nullptr;
};

}  // namespace

std::unique_ptr<Playback> make_playback(const ServeConfig& config, Recorder& recorder) {
    if (config.replay) return std::make_unique<ReplayPlayback>(*config.replay, config, recorder);
    if (!config.flow_seed) return nullptr;
    const Interpreter& interpreter = recorder.exchange().interpreter();
    std::vector<std::string> symbols = config.symbols;
    if (symbols.empty()) symbols.push_back(interpreter.venue().name(interpreter.current_symbol()));
    return std::make_unique<FlowPlayback>(*config.flow_seed, symbols, recorder);
}

}  // namespace venuesim
