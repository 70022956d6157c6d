#include "scenarios/src/conformance/piped_engine.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "orders/base/words.hpp"
#include "scenarios/src/conformance/answer.hpp"
#include "scenarios/src/conformance/child_process.hpp"

namespace venuesim {
namespace {

/// A runtime can take a while to load.
constexpr Patience least_time_to_start = std::chrono::seconds(10);

class PipedEngine final : public Engine {
public:
    PipedEngine(std::string command, Patience patience, const Warn& warn)
        : command_(std::move(command)), patience_(patience) {
        try {
            start(warn);
        } catch (const EngineFault& fault) {
            throw InputError(fmt::format("cannot use the engine {}: {}", venuesim::quoted(command_), abandon(fault)));
        }
    }

    ~PipedEngine() override {
        if (process_) process_->let_finish();
    }

    EngineRun run(const std::string& title, std::span<const Request> requests, bool may_rush) override {
        EngineRun result;
        try {
            if (!process_) start([](const std::string&) {});
            ask(to_json({"scenario", {{"title", title}}}));
            result.unsupported = hear(true).unsupported;
            if (result.unsupported.empty()) may_rush ? rush(requests, result) : take_turns(requests, result);
        } catch (const EngineFault& fault) {
            std::string account = abandon(fault);
            if (result.unsupported.empty()) result.fault = std::move(account);
        }
        return result;
    }

private:
    void start(const Warn& warn) {
        process_.emplace(command_);
        ask(R"({"command":"hello","version":1})");
        parse_greeting(process_->read_line(std::max(patience_, least_time_to_start)), *this, warn);
    }

    void ask(std::string line) {
        process_->write_line(line);
        asked_ = std::move(line);
    }

    Answer hear(bool is_last_due) {
        Answer answer = parse_answer(process_->read_line(patience_));
        if (is_last_due && !process_->unread().empty())
            throw EngineFault("it wrote more than one line for a command, going on with " + quoted(process_->unread()));
        return answer;
    }

    void take_turns(std::span<const Request> requests, EngineRun& result) {
        for (const Request& request : requests) {
            if (request.is_sent) ask(to_json(request));
            keep(request.is_sent ? hear(true) : Answer{}, result);
            if (!result.unsupported.empty()) return;
        }
    }

    /// The engine works on later commands while this process reads the answers to earlier ones.
    void rush(std::span<const Request> requests, EngineRun& result) {
        std::vector<std::string> lines;
        for (const Request& request : requests) {
            if (request.is_sent) process_->write_line(lines.emplace_back(to_json(request)));
        }
        std::size_t heard = 0;
        for (const Request& request : requests) {
            if (request.is_sent) asked_ = std::move(lines[heard++]);
            keep(request.is_sent ? hear(heard == lines.size()) : Answer{}, result);
        }
    }

    static void keep(Answer answer, EngineRun& result) {
        if (result.unsupported.empty()) result.unsupported = std::move(answer.unsupported);
        if (result.unsupported.empty()) result.answers.push_back(std::move(answer.outcomes));
    }

    /// Ends the process, and says all that is known of what went wrong.
    std::string abandon(const EngineFault& fault) {
        std::string account = fmt::format("{}\n  It was given: {}", fault.what(), asked_);
        const std::string last_words = process_ ? process_->last_words() : "";
        if (!last_words.empty()) account += "\n  Its standard error ends with:";
        for (const std::string_view line : split(last_words, '\n')) account.append("\n    ").append(line);
        process_.reset();
        return account;
    }

    std::string command_;
    Patience patience_;
    std::optional<ChildProcess> process_;
    std::string asked_;  ///< The command whose answer is awaited.
};

}  // namespace

std::unique_ptr<Engine> start_piped_engine(const std::string& command, Patience patience, const Warn& warn) {
    return std::make_unique<PipedEngine>(command, patience, warn);
}

}  // namespace venuesim
