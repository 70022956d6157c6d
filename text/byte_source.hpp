// The bytes of an open file, with gzip or Zstandard undone.
// zlib's gzread() will not do: it passes over a damaged member in silence.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

struct z_stream_s;
struct ZSTD_DCtx_s;

namespace venuesim {

class ByteSource {
public:
    /// It closes the descriptor.
    explicit ByteSource(int descriptor);
    ByteSource(const ByteSource&) = delete;
    ByteSource& operator=(const ByteSource&) = delete;
    ~ByteSource();

    /// Fills `room`, unless the file ends first or there is a fault. Returns how many bytes it has put there.
    std::size_t read(std::span<char> room);
    /// Why nothing more can be read; empty if there is no fault.
    [[nodiscard]] const std::string& fault() const { return fault_; }

    bool is_compressed();
    /// Counted before decompression.
    [[nodiscard]] std::uint64_t bytes_used() const { return bytes_read_ - waiting_.size(); }

private:
    std::size_t read_file(std::span<char> room);
    bool has_waiting();
    std::size_t read_plain(std::span<char> room);
    std::size_t read_gzip(std::span<char> room);
    std::size_t read_zstd(std::span<char> room);

    int descriptor_;
    std::vector<char> buffer_;
    std::span<char> waiting_;  ///< What is left of the buffer.
    std::uint64_t bytes_read_ = 0;
    std::unique_ptr<z_stream_s> gzip_;  ///< Null unless the file is of that kind.
    ZSTD_DCtx_s* zstd_ = nullptr;       ///< Likewise.
    bool is_in_member_ = false;
    bool has_ended_ = false;
    std::string fault_;
};

}  // namespace venuesim
