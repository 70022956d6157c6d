#pragma once

#include <cstddef>
#include <memory_resource>

namespace venuesim {

/// Memory for the book's large tables and pools. Big blocks ask for huge pages: a deep book is read
/// at random, and with small pages it spends more time finding memory than reading it.
std::pmr::memory_resource& large_blocks();

}  // namespace venuesim
