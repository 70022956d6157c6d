#include "gateways/explorer/timeline.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/commands/venue_view.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "scenarios/src/checking/expectation.hpp"
#include "scenarios/src/language/script.hpp"

namespace venuesim {
namespace {

constexpr Nanos sample_interval = 5 * minute;
constexpr std::size_t sample_depth = 20;

/// The page has shorter words than a rulebook for a few.
std::string_view page_word(Feature feature) {
    switch (feature) {
        case Feature::peg: return "peg";
        case Feature::minimum: return "minimum";
        case Feature::stop: return "stop";
        case Feature::route: return "route";
        case Feature::auction: return "auction";
        default: return word(feature);
    }
}

bool has_room(Timeline& timeline) {
    std::size_t steps = 0;
    for (const Scene& scene : timeline.scenes) steps += scene.steps.size();
    timeline.truncated = timeline.truncated || steps >= Timeline::most_steps;
    return !timeline.truncated;
}

/// An imbalance message repeats every second; the last of a run of them is enough.
void trim_events(std::vector<Report>& events, Timeline& timeline) {
    const auto both_imbalances = [](const Report& a, const Report& b) {
        return a.kind == "imbalance" && b.kind == "imbalance";
    };
    events.erase(events.begin(), std::unique(events.rbegin(), events.rend(), both_imbalances).base());
    if (events.size() <= TimelineStep::most_events) return;
    events.resize(TimelineStep::most_events);
    timeline.omits_events = true;
}

class TimelineBuilder final : public ScriptListener {
public:
    explicit TimelineBuilder(Timeline& timeline) : timeline_(timeline) {}

    void on_line(const LineReader& line) override {
        const std::string_view text = trim(line.text());
        if (!text.starts_with('#') || note_.size() >= longest_note) return;
        note_.append(trim(text.substr(1))) += ' ';
        if (note_.size() >= longest_note) note_ += "(A caption has no room for more.) ";
    }

    void on_scenario(const std::string& title, std::size_t) override {
        finish_step();
        // Any other comment above a title is about the scenario that follows.
        if (note_.starts_with("Try:")) finish_scene();
        if (has_room(timeline_)) timeline_.scenes.push_back({title});
    }

    void on_command(const Statement& statement, std::size_t line, std::vector<Report> reports,
                    const Interpreter& state) override {
        finish_step();
        if (!has_room(timeline_)) return;
        const auto about = std::ranges::find_if(reports, [](const Report& report) { return !report.symbol.empty(); });
        const auto named = about != reports.end() ? find_symbol(state.venue(), about->symbol) : std::nullopt;
        const SymbolId symbol = named.value_or(state.current_symbol());
        timeline_.scenes.back().set_venue(state.venue());
        step_ = &timeline_.scenes.back().steps.emplace_back(TimelineStep{line, to_string(statement),
                                                                         std::exchange(note_, {}), std::move(reports),
                                                                         state.view_book(symbol, TimelineStep::depth)});
        step_->auction = auction_outlook(state.venue(), symbol, [&](OrderId id) { return state.names().name_of(id); });
    }

    void on_expectation(std::string_view text, std::size_t start, std::size_t line) override {
        if (step_ != nullptr) expected_.push_back(parse_expectation(text, start, line));
    }

    void finish_step() {
        if (step_ == nullptr) return;
        timeline_.has_expectations = timeline_.has_expectations || !expected_.empty();
        for (const auto& [expected, actual] : align(expected_, step_->events)) {
            if (actual == nullptr) step_->missing.push_back(to_string(expected->statement));
            if (expected == nullptr) step_->unexpected.push_back(to_text(*actual));
        }
        trim_events(std::exchange(step_, nullptr)->events, timeline_);
        expected_.clear();
    }

    void finish_scene() {
        if (!timeline_.scenes.empty() && !timeline_.truncated)
            timeline_.scenes.back().closing = std::exchange(note_, {});
    }

private:
    static constexpr std::size_t longest_note = 2'000;

    Timeline& timeline_;
    TimelineStep* step_ = nullptr;
    std::string note_;
    std::vector<Expectation> expected_;
};

}  // namespace

void Scene::set_venue(const Venue& chosen) {
    venue = rulebook_of(chosen).name;
    offers.clear();
    for (const Feature feature : rulebook_of(chosen).features) offers.push_back(page_word(feature));
    if (rulebook_of(chosen).lists_series()) offers.emplace_back("series");
}

void add_script(Input& input, const std::string& venue, Timeline& timeline) {
    TimelineBuilder builder(timeline);
    try {
        run_script(input, venue, builder);
        builder.finish_scene();
    } catch (const InputError& error) {
        timeline.error = error.what();
    }
    builder.finish_step();
}

void add_replay_step(const ReplayStep& step, const Interpreter& state, Timeline& timeline) {
    std::vector<TimelineStep>& steps = timeline.scenes.back().steps;
    const bool is_due = steps.empty() || state.venue().now() >= steps.back().view.time + sample_interval;
    const bool is_sample = is_due && step.record != nullptr && step.symbol == state.current_symbol();
    const bool matters = step.statement != nullptr || std::ranges::any_of(step.events, concerns_user);
    if (!(is_sample || matters) || !has_room(timeline)) {
        return;
    }

    TimelineStep& kept = steps.emplace_back(
        TimelineStep{.line = matters ? std::max<std::size_t>(step.position, 1) : 0,
                     .view = state.view_book(step.symbol, matters ? TimelineStep::depth : sample_depth)});
    kept.command = step.statement != nullptr ? to_string(*step.statement)
                   : step.record != nullptr  ? "message " + std::to_string(step.position) + " of the recording"
                                             : "the clock";
    for (const Event& event : step.events) kept.events.push_back(make_report(event, state.venue(), state.names()));
    trim_events(kept.events, timeline);
    timeline.scenes.back().set_venue(state.venue());
}

}  // namespace venuesim
