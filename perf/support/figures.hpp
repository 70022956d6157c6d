// What the benchmarks report, as a table or as one JSON object.
#pragma once

#include <string>
#include <string_view>

namespace venuesim::perf {

struct Figure {
    std::string name;
    std::string_view target;
    double value = 0;
    std::string_view unit;
    std::string detail;  ///< The measurements behind the value.
};

class Figures {
public:
    explicit Figures(bool json) : json_(json) {}

    /// A row of the table is printed at once, since the next may be slow in coming.
    void add(const Figure& figure);
    void finish() const;

private:
    bool json_;
    bool started_ = false;
    std::string members_;
};

}  // namespace venuesim::perf
