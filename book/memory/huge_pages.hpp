#pragma once

#include <cstddef>
#include <memory_resource>

namespace venuesim {

inline constexpr std::size_t cache_line = 64;
inline constexpr std::size_t huge_page = 2U << 20U;

/// A deep book is read at random, and with small pages it spends more time finding memory than reading it.
/// This is only advice, which the system may refuse.
void ask_for_huge_pages(void* block, std::size_t bytes);

/// Memory for large tables. Big blocks ask for huge pages.
std::pmr::memory_resource& table_memory();

}  // namespace venuesim
