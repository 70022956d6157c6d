#include "text/input.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include <fmt/core.h>
#include <unistd.h>
#include <zlib.h>

namespace venuesim {
namespace {

constexpr std::size_t read_size = 1U << 18U;

std::string place(std::string_view name, std::size_t line, std::size_t column) {
    if (line == 0) return std::string(name);
    return column == 0 ? fmt::format("{}:{}", name, line) : fmt::format("{}:{}:{}", name, line, column);
}

}  // namespace

PlacedError::PlacedError(std::string_view name, std::size_t line, std::size_t column, std::string_view message)
    : InputError(fmt::format("{}: {}", place(name, line, column), message)) {}

void Input::Closer::operator()(gzFile_s* file) const { gzclose(file); }

Input::Input(const std::string& path) : name_(path == "-" ? "<stdin>" : path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) throw PlacedError(name_, 0, 0, "this is a folder, not a file");
    file_.reset(path == "-" ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(path.c_str(), "rbe"));
    if (file_ == nullptr) {
        throw PlacedError(name_, 0, 0, fmt::format("cannot open: {}", std::generic_category().message(errno)));
    }
    gzbuffer(file_.get(), read_size / 4);
    if (std::filesystem::is_regular_file(path, ignored)) file_size_ = std::filesystem::file_size(path, ignored);
}

Input::Input(std::string name, std::string_view bytes)
    : name_(std::move(name)), buffer_(bytes.begin(), bytes.end()), end_(bytes.size()) {}

Input::Input(std::string name, const Descriptor& file)
    : name_(std::move(name)), file_(gzdopen(dup(file.number()), "rb")) {
    if (file_ == nullptr) throw PlacedError(name_, 0, 0, "cannot open");
}

bool Input::is_compressed() const { return file_ != nullptr && gzdirect(file_.get()) == 0; }

int Input::percent_read() const {
    return file_size_ == 0 ? -1
                           : static_cast<int>(100 * static_cast<std::uint64_t>(gzoffset(file_.get())) / file_size_);
}

void Input::fill(std::size_t count) {
    if (file_ == nullptr) return;
    buffer_.resize(std::max(buffer_.size(), count + read_size));
    std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
    end_ -= begin_;
    begin_ = 0;
    while (end_ < count) {
        const int got = gzread(file_.get(), buffer_.data() + end_, static_cast<unsigned>(buffer_.size() - end_));
        if (got > 0) {
            end_ += static_cast<std::size_t>(got);
            continue;
        }
        int status = Z_OK;
        gzerror(file_.get(), &status);
        if (status == Z_OK) return;
        const std::string fault = status == Z_ERRNO       ? std::generic_category().message(errno)
                                  : status == Z_BUF_ERROR ? "the gzip data is truncated"
                                                          : "the gzip data is damaged";
        throw PlacedError(name_, 0, 0, fmt::format("at byte {}: {}", offset_ + end_, fault));
    }
}

}  // namespace venuesim
