#pragma once

#include "engine/commands/book_view.hpp"

namespace venuesim::cli {

/// Prices down the middle, with each queue's front next to its price.
void print_book(const BookView& view);

}  // namespace venuesim::cli
