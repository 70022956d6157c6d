#include "text/descriptor.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include "text/input.hpp"

namespace venuesim {

Descriptor::Descriptor(int number, std::string path) : number_(number), path_(std::move(path)) {
    require(number_ >= 0, "open");
}

Descriptor::Descriptor(std::string path, int flags)
    : number_(open(path.c_str(), flags | O_CLOEXEC, 0666)), path_(std::move(path)) {
    require(number_ >= 0, "open");
}

Descriptor Descriptor::temporary(const std::string& folder) {
    std::string path = folder + "/.venuesim-XXXXXX";
    const int number = mkstemp(path.data());
    if (number >= 0) unlink(path.c_str());
    return {number, "a temporary file in " + folder};
}

Descriptor::Descriptor(Descriptor&& other) noexcept
    : number_(std::exchange(other.number_, -1)), path_(std::move(other.path_)) {}

Descriptor::~Descriptor() {
    if (number_ >= 0) close(number_);
}

void Descriptor::require(bool succeeded, std::string_view action) const {
    if (!succeeded) {
        throw PlacedError(path_, 0, 0, "cannot " + std::string(action) + ": " + std::generic_category().message(errno));
    }
}

void Descriptor::read_at(std::uint64_t offset, std::size_t size, std::string& bytes) const {
    bytes.resize(size);
    std::size_t done = 0;
    for (ssize_t got = 1; done < size && got != 0; done += static_cast<std::size_t>(std::max<ssize_t>(got, 0))) {
        got = pread(number_, bytes.data() + done, size - done, static_cast<off_t>(offset + done));
        require(got >= 0 || errno == EINTR, "read");
    }
    bytes.resize(done);
}

void Descriptor::write_at(std::uint64_t offset, std::string_view bytes, std::string_view more) const {
    const auto part = [](std::string_view text) { return iovec{const_cast<char*>(text.data()), text.size()}; };
    while (!bytes.empty() || !more.empty()) {
        const std::array parts{part(bytes), part(more)};
        const ssize_t put = pwritev(number_, parts.data(), parts.size(), static_cast<off_t>(offset));
        require(put >= 0 || errno == EINTR, "write");
        const auto done = static_cast<std::size_t>(std::max<ssize_t>(put, 0));
        const std::size_t from_first = std::min(done, bytes.size());
        bytes.remove_prefix(from_first);
        more.remove_prefix(done - from_first);
        offset += done;
    }
}

void Descriptor::truncate(std::uint64_t size) const {
    require(ftruncate(number_, static_cast<off_t>(size)) == 0, "truncate");
}

void Descriptor::sync() const { require(fsync(number_) == 0, "sync"); }

bool Descriptor::try_lock() const {
    const bool locked = flock(number_, LOCK_EX | LOCK_NB) == 0;
    require(locked || errno == EWOULDBLOCK, "lock");
    return locked;
}

std::uint64_t Descriptor::size() const {
    struct stat status{};
    require(fstat(number_, &status) == 0, "read");
    return static_cast<std::uint64_t>(status.st_size);
}

}  // namespace venuesim
