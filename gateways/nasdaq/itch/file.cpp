#include "gateways/nasdaq/itch/file.hpp"

#include <fcntl.h>

namespace venuesim::itch {

FileWriter::FileWriter(const std::string& path, const MessageLog& log)
    : file_(path, O_WRONLY | O_CREAT | O_TRUNC), log_(log) {}

void FileWriter::publish() {
    while (cursor_.offset < log_.end().offset) {
        std::string_view blocks = log_.blocks_at(cursor_);
        file_.write_at(cursor_.offset, blocks);
        while (!blocks.empty()) MessageLog::take(blocks, cursor_);
    }
}

}  // namespace venuesim::itch
