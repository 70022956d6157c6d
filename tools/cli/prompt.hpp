// Lines from a person, with editing, history and completion; or plainly from a pipe.
#pragma once

#include <functional>
#include <optional>

#include "text/line_reader.hpp"

namespace venuesim::cli {

/// Only one may exist at a time, because libedit's state is global.
class Prompt {
public:
    /// `order_ids` gives the ids that Tab can complete.
    explicit Prompt(std::function<std::vector<std::string>()> order_ids);

    /// Nothing at the end of the input.
    std::optional<std::string> read();
    [[nodiscard]] bool is_interactive() const { return !lines_.has_value(); }

private:
    std::optional<Input> piped_;
    std::optional<LineReader> lines_;
    std::string history_file_;
};

}  // namespace venuesim::cli
