#include "gateways/live/playback.hpp"

#include "scenarios/background_flow.hpp"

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

}  // namespace

std::unique_ptr<Playback> make_playback(const ServeConfig& config, Recorder& recorder) {
    if (!config.flow_seed) return nullptr;
    const Interpreter& interpreter = recorder.exchange().interpreter();
    std::vector<std::string> symbols = config.symbols;
    if (symbols.empty()) symbols.push_back(interpreter.venue().name(interpreter.current_symbol()));
    return std::make_unique<FlowPlayback>(*config.flow_seed, symbols, recorder);
}

}  // namespace venuesim
