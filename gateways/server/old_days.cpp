#include "gateways/server/old_days.hpp"

#include <filesystem>

#include <fcntl.h>
#include <fmt/core.h>

#include "engine/journal/journal_file.hpp"

namespace venuesim {
namespace {

/// It replaces nothing, and the original goes only once the copy is whole.
void move_into(const std::filesystem::path& file, const std::filesystem::path& folder) {
    std::filesystem::create_directories(folder);
    const std::filesystem::path target = folder / file.filename();
    if (std::filesystem::exists(target)) throw InputError(target.string() + " is there already");
    std::error_code is_on_another_disk;
    std::filesystem::rename(file, target, is_on_another_disk);
    if (!is_on_another_disk) return;
    const std::string copy = target.string() + ".part";
    std::filesystem::copy_file(file, copy, std::filesystem::copy_options::overwrite_existing);
    Descriptor(copy, O_RDONLY).sync();
    std::filesystem::rename(copy, target);
    std::filesystem::remove(file);
}

}  // namespace

void retire_old_days(const ServeConfig& config, const Notify& notify) {
    if (config.keep_days < 0) return;
    const std::vector<std::string> days = ended_days_in(config.journal);
    for (std::int64_t day = 0; day < std::ssize(days) - config.keep_days; ++day) {
        try {
            if (config.archive.empty()) {
                std::filesystem::remove(days[day]);
            } else {
                move_into(days[day], config.archive);
            }
        } catch (const std::runtime_error& fault) {
            notify(fmt::format("warning: {} stays where it is: {}", days[day], fault.what()));
        }
    }
}

}  // namespace venuesim
