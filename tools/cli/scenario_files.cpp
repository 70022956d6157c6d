#include "tools/cli/scenario_files.hpp"

#include <algorithm>
#include <filesystem>

#include "orders/base/words.hpp"

namespace venuesim::cli {

std::vector<std::string> files_under(const std::vector<std::string>& paths) {
    namespace fs = std::filesystem;
    std::vector<std::string> files;
    for (const std::string& path : paths) {
        if (std::error_code ignored; !fs::is_directory(path, ignored)) {
            files.push_back(path);
            continue;
        }
        const auto first = std::ssize(files);
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
            const bool is_hidden = entry.path().filename().string().starts_with('.');
            if (!entry.is_directory() && !is_hidden && same_word(entry.path().extension().string(), ".scn")) {
                files.push_back(entry.path().string());
            }
        }
        std::sort(files.begin() + first, files.end());
    }
    return files;
}

}  // namespace venuesim::cli
