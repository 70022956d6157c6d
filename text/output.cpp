#include "text/output.hpp"

#include <cerrno>
#include <filesystem>
#include <fstream>

#include <unistd.h>

#include "text/input.hpp"

namespace venuesim {

void write_file(const std::string& path, std::string_view bytes) {
    namespace fs = std::filesystem;
    std::error_code fault;
    const fs::file_status status = fs::status(path, fault);
    const bool in_place = fs::exists(status) && !fs::is_regular_file(status);  // Such as /dev/stdout.
    const fs::path target = fs::is_regular_file(status) ? fs::canonical(path, fault) : fs::path(path);
    const fs::path draft = in_place ? target : fs::path(target.string() + "." + std::to_string(getpid()) + ".tmp");

    fault.clear();
    std::ofstream file(draft, std::ios::binary);
    file.write(bytes.data(), std::ssize(bytes));
    file.close();
    if (!file) fault.assign(errno != 0 ? errno : EIO, std::generic_category());
    if (!fault && fs::is_regular_file(status)) fs::permissions(draft, status.permissions(), fault);
    if (!fault && !in_place) fs::rename(draft, target, fault);
    if (!fault) return;

    const std::string reason = fault.message();
    if (!in_place) fs::remove(draft, fault);
    throw PlacedError(path, 0, 0, "cannot write: " + reason);
}

}  // namespace venuesim
