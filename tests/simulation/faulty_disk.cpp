#include "tests/simulation/faulty_disk.hpp"

#include <algorithm>
#include <cerrno>
#include <span>
#include <string>

#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include "orders/base/random.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap chooses these names.
extern "C" {
ssize_t __real_pwritev(int file, const iovec* parts, int count, off_t offset);
int __real_ftruncate(int file, off_t size);
}

namespace venuesim::simulation {
namespace {

constexpr off_t sector = 512;

struct Disk {
    DiskFault fault{};
    std::int64_t countdown = 0;
    bool has_failed = false;
    Random random{0};
    int unsynced_file = -1;
    off_t unsynced_from = 0;

    [[nodiscard]] bool is_dead() const { return has_failed && fault != DiskFault::full; }
    bool fails_now() {
        if (countdown == 0) return false;
        if (--countdown > 0) return false;
        return has_failed = true;
    }
} disk;

struct stat status_of(int file) {
    struct stat status{};
    fstat(file, &status);
    return status;
}

void put(int file, std::string bytes, off_t offset) {
    const iovec part{bytes.data(), bytes.size()};
    __real_pwritev(file, &part, 1, offset);
}

void lose_unsynced() {
    if (disk.fault != DiskFault::power_cut || disk.unsynced_file < 0) return;
    const off_t size =
        disk.random.between(disk.unsynced_from, std::max(disk.unsynced_from, status_of(disk.unsynced_file).st_size));
    if (disk.random.chance(50)) __real_ftruncate(disk.unsynced_file, size);
    const off_t end = status_of(disk.unsynced_file).st_size;
    for (off_t at = disk.unsynced_from; at < end; at += sector - at % sector) {
        if (disk.random.chance(30))
            put(disk.unsynced_file, std::string(std::min(sector - at % sector, end - at), '\0'), at);
    }
}

int failure() {
    errno = disk.is_dead() ? EIO : ENOSPC;
    return -1;
}

}  // namespace

void plan_fault(DiskFault fault, std::int64_t operations, std::uint64_t seed) {
    disk.fault = fault;
    disk.countdown = operations;
    disk.random = Random(seed);
}

bool fault_has_come() { return disk.has_failed; }
void mend_disk() { disk = {}; }

extern "C" ssize_t __wrap_pwritev(int file, const iovec* parts, int count, off_t offset) {
    if (disk.is_dead()) return failure();
    const bool has_name = status_of(file).st_nlink > 0;
    if (has_name && disk.unsynced_file != file) {
        disk.unsynced_file = file;
        disk.unsynced_from = offset;
    }
    if (!disk.fails_now()) return __real_pwritev(file, parts, count, offset);
    std::string bytes;
    for (const iovec& part : std::span(parts, count))
        bytes.append(static_cast<const char*>(part.iov_base), part.iov_len);
    if (disk.fault == DiskFault::full || disk.random.chance(70))
        bytes.resize(disk.random.between(0, std::ssize(bytes)));
    put(file, bytes, offset);
    lose_unsynced();
    return failure();
}

/// Nothing is really synced, since the machine does not really stop.
extern "C" int __wrap_fsync(int file) {
    if (disk.is_dead()) return failure();
    if (disk.fails_now()) {
        lose_unsynced();
        return failure();
    }
    if (file == disk.unsynced_file) disk.unsynced_file = -1;
    return 0;
}

extern "C" int __wrap_ftruncate(int file, off_t size) {
    return disk.is_dead() ? failure() : __real_ftruncate(file, size);
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

}  // namespace venuesim::simulation
