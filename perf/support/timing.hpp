// Clocks, and comparing two contenders on a machine whose speed drifts.
#pragma once

#include <chrono>
#include <functional>
#include <vector>

namespace venuesim::perf {

/// This thread's CPU time. Reading it is a system call, so it suits only long stretches.
double cpu_nanoseconds();

template <class Action>
double cpu_time_of(const Action& action) {
    const double start = cpu_nanoseconds();
    action();
    return cpu_nanoseconds() - start;
}

/// In nanoseconds. It suits short stretches, and work that other threads share.
template <class Action>
double wall_time_of(const Action& action) {
    const auto start = std::chrono::steady_clock::now();
    action();
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count();
}

/// The value that this share of `values` lies below. It reorders them.
double quantile(std::vector<double>& values, double share);
double median(std::vector<double> values);

/// Each is a median over the rounds.
struct Comparison {
    double first;
    double second;
    double ratio;  ///< First over second, within a round.
};

/// The two measurements take turns, so that drift affects both alike.
Comparison compare(int rounds, const std::function<double()>& first, const std::function<double()>& second);

}  // namespace venuesim::perf
