// What the benchmarks report. Each figure is a Google Benchmark program, whose counters are its measurements.
#pragma once

#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <benchmark/benchmark.h>

namespace venuesim::perf {

struct Reading {
    double value = 0;
    std::map<std::string, double> parts{};  ///< The measurements behind the value, each named with its unit.
};

/// Thrown by a measurement that cannot be made here. The other figures are still taken.
class Skipped : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct Figure {
    std::string name;  ///< Such as `touch`, or with its group `corners/quote-pegs`.
    std::string_view target;
    std::function<Reading(int rounds)> measure;  ///< `rounds` is how many turns each contender takes.
    std::string_view unit = "x";

    [[nodiscard]] std::string group() const { return name.substr(0, name.find('/')); }
    [[nodiscard]] std::string key() const { return name.substr(name.find('/') + 1); }
    /// The counter that holds the value.
    [[nodiscard]] std::string counter() const { return unit == "x" ? "ratio" : "value"; }
};
using Figures = std::vector<Figure>;

void register_figure(const Figure& figure, int rounds);

/// Prints figures as a table, or as one JSON object of their values.
class FigureReporter : public benchmark::BenchmarkReporter {
public:
    FigureReporter(Figures figures, bool json) : figures_(std::move(figures)), json_(json) {}

    bool ReportContext(const Context& context) override;
    void ReportRuns(const std::vector<Run>& runs) override;
    void Finalize() override;

private:
    Figures figures_;
    bool json_;
    std::vector<std::string> members_;
};

}  // namespace venuesim::perf
