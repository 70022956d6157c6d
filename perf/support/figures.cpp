#include "perf/support/figures.hpp"

#include <cstdio>

#include <fmt/core.h>

namespace venuesim::perf {
namespace {

void print_row(std::string_view name, std::string_view target, std::string_view measured, std::string_view detail) {
    fmt::print("{:<20}{:<10}{:<20}{}\n", name, target, measured, detail);
    std::fflush(stdout);
}

}  // namespace

void Figures::add(const Figure& figure) {
    const std::string value = fmt::format("{:.{}f}", figure.value, figure.value < 100 ? 2 : 0);
    if (json_) {
        members_ += fmt::format("{}\"{}\":{}", started_ ? "," : "", figure.name, value);
    } else {
        if (!started_) print_row("figure", "target", "measured", "from");
        print_row(figure.name, figure.target, value + std::string(figure.unit), figure.detail);
    }
    started_ = true;
}

void Figures::finish() const {
    if (json_) fmt::print("{{{}}}\n", members_);
}

}  // namespace venuesim::perf
