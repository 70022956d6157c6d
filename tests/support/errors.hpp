#pragma once

#include <string>

#include "venuesim/types.hpp"

namespace venuesim {

/// The message of the InputError that `action` throws, or "no error".
template <class Action>
std::string error_of(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

inline bool contains(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

}  // namespace venuesim
