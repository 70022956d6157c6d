// A disk that fails when it is told to. The linker sends the venue's writes, syncs and truncations here.
#pragma once

#include <cstdint>

namespace venuesim::simulation {

enum class DiskFault : std::uint8_t {
    full,       ///< One write stops short and fails. The disk goes on working.
    crash,      ///< The process dies in the course of a write: some of it is made, and nothing after it.
    power_cut,  ///< The same, and what has not been synced may be lost, in whole or by the sector.
};

/// The fault comes at that write or sync from now, counting from 1.
void plan_fault(DiskFault fault, std::int64_t operations, std::uint64_t seed);
[[nodiscard]] bool fault_has_come();
void mend_disk();

}  // namespace venuesim::simulation
