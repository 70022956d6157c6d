#include "text/input.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

namespace venuesim {
namespace {

constexpr std::size_t read_size = 1U << 18U;

std::string place(std::string_view name, std::size_t line, std::size_t column) {
    if (line == 0) return std::string(name);
    return column == 0 ? fmt::format("{}:{}", name, line) : fmt::format("{}:{}:{}", name, line, column);
}

std::unique_ptr<ByteSource> source_of(int descriptor, const std::string& name) {
    if (descriptor < 0) throw PlacedError(name, 0, 0, "cannot open: " + std::generic_category().message(errno));
    return std::make_unique<ByteSource>(descriptor);
}

}  // namespace

PlacedError::PlacedError(std::string_view name, std::size_t line, std::size_t column, std::string_view message)
    : InputError(fmt::format("{}: {}", place(name, line, column), message)) {}

Input::Input(const std::string& path) : name_(path == "-" ? "<stdin>" : path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) throw PlacedError(name_, 0, 0, "this is a folder, not a file");
    file_ = source_of(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC), name_);
    if (std::filesystem::is_regular_file(path, ignored)) file_size_ = std::filesystem::file_size(path, ignored);
}

Input::Input(std::string name, std::string_view bytes)
    : name_(std::move(name)), buffer_(bytes.begin(), bytes.end()), end_(bytes.size()) {}

Input::Input(std::string name, const Descriptor& file)
    : name_(std::move(name)), file_(source_of(dup(file.number()), name_)) {}

bool Input::is_compressed() const { return file_ != nullptr && file_->is_compressed(); }

int Input::percent_read() const {
    return file_size_ == 0 ? -1 : static_cast<int>(100 * file_->bytes_used() / file_size_);
}

void Input::fill(std::size_t count) {
    if (file_ == nullptr) return;
    buffer_.resize(std::max(buffer_.size(), count + read_size));
    std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
    end_ -= begin_;
    begin_ = 0;
    end_ += file_->read(std::span(buffer_).subspan(end_));
    if (end_ < count && !file_->fault().empty()) {
        throw PlacedError(name_, 0, 0, fmt::format("at byte {}: {}", offset_ + end_, file_->fault()));
    }
}

}  // namespace venuesim
