// The bytes of a file or of standard input, streamed, with gzip or Zstandard undone.
#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "text/byte_source.hpp"
#include "text/descriptor.hpp"
#include "venuesim/types.hpp"

namespace venuesim {

/// An InputError whose message already says where the fault is.
class PlacedError : public InputError {
public:
    /// Gives "name:line:column: message". A line or column of 0 is left out.
    PlacedError(std::string_view name, std::size_t line, std::size_t column, std::string_view message);
};

class Input {
public:
    /// "-" is standard input. Throws PlacedError if the file cannot be opened.
    explicit Input(const std::string& path);
    /// A file that is open already.
    Input(std::string name, const Descriptor& file);
    /// Bytes that are already in memory.
    Input(std::string name, std::string_view bytes);

    /// At least `count` bytes unless the input ends first, and often more. They last until the next peek.
    std::string_view peek(std::size_t count) {
        if (end_ - begin_ < count) fill(count);
        return {buffer_.data() + begin_, end_ - begin_};
    }
    void skip(std::size_t count) {
        begin_ += count;
        offset_ += count;
    }

    [[nodiscard]] const std::string& name() const { return name_; }
    /// How many bytes have been skipped, counted after decompression.
    [[nodiscard]] std::uint64_t offset() const { return offset_; }
    [[nodiscard]] bool is_compressed() const;
    /// How much of the file has been read, from 0 to 100; negative if its size is not known.
    [[nodiscard]] int percent_read() const;

private:
    void fill(std::size_t count);

    std::string name_;
    std::unique_ptr<ByteSource> file_;
    std::vector<char> buffer_;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
    std::uint64_t offset_ = 0;
    std::uint64_t file_size_ = 0;
};

}  // namespace venuesim
