#include "text/byte_source.hpp"

#include <algorithm>
#include <cerrno>
#include <climits>
#include <system_error>

#include <unistd.h>
#include <zlib.h>
#include <zstd.h>

namespace venuesim {
namespace {

constexpr std::size_t buffer_size = 1U << 16U;
constexpr int gzip_only = 16 + MAX_WBITS;

/// A file may start with a frame that is to be skipped, as those of pzstd do.
bool looks_like_zstd(std::string_view start) {
    return start.starts_with("\x28\xB5\x2F\xFD") ||
           (start.size() > 3 && (start[0] & 0xF0) == 0x50 && start.substr(1).starts_with("\x2A\x4D\x18"));
}

}  // namespace

ByteSource::ByteSource(int descriptor) : descriptor_(descriptor), buffer_(buffer_size) {}

ByteSource::~ByteSource() {
    if (gzip_) inflateEnd(gzip_.get());
    ZSTD_freeDCtx(zstd_);
    close(descriptor_);
}

std::size_t ByteSource::read(std::span<char> room) {
    return !is_compressed() ? read_plain(room) : gzip_ ? read_gzip(room) : read_zstd(room);
}

bool ByteSource::is_compressed() {
    if (bytes_read_ == 0 && has_waiting()) {
        const std::string_view start(waiting_.data(), waiting_.size());
        if (start.starts_with("\x1F\x8B")) {
            gzip_ = std::make_unique<z_stream>();
            if (inflateInit2(gzip_.get(), gzip_only) != Z_OK) throw std::bad_alloc();
        } else if (looks_like_zstd(start)) {
            zstd_ = ZSTD_createDCtx();
            if (zstd_ == nullptr) throw std::bad_alloc();
        }
    }
    return gzip_ != nullptr || zstd_ != nullptr;
}

std::size_t ByteSource::read_file(std::span<char> room) {
    std::size_t done = 0;
    while (done < room.size() && !has_ended_) {
        const ssize_t got = ::read(descriptor_, room.data() + done, room.size() - done);
        if (got < 0 && errno == EINTR) continue;
        if (got < 0) fault_ = std::generic_category().message(errno);
        has_ended_ = got <= 0;
        if (got > 0) done += static_cast<std::size_t>(got);
    }
    bytes_read_ += done;
    return done;
}

bool ByteSource::has_waiting() {
    if (waiting_.empty()) waiting_ = std::span(buffer_).first(read_file(buffer_));
    return !waiting_.empty();
}

std::size_t ByteSource::read_plain(std::span<char> room) {
    const std::size_t copied = std::min(room.size(), waiting_.size());
    std::copy_n(waiting_.begin(), copied, room.begin());
    waiting_ = waiting_.subspan(copied);
    return copied + read_file(room.subspan(copied));
}

std::size_t ByteSource::read_gzip(std::span<char> room) {
    z_stream& gzip = *gzip_;
    const auto wanted = static_cast<uInt>(std::min<std::size_t>(room.size(), UINT_MAX));
    gzip.next_out = reinterpret_cast<Bytef*>(room.data());
    gzip.avail_out = wanted;
    while (gzip.avail_out > 0 && fault_.empty() && (has_waiting() || is_in_member_)) {
        if (!is_in_member_ && waiting_.front() == 0) {  // Tapes and some archivers pad a file with zeros.
            waiting_ = waiting_.subspan(1);
            continue;
        }
        gzip.next_in = reinterpret_cast<Bytef*>(waiting_.data());
        gzip.avail_in = static_cast<uInt>(waiting_.size());
        const int status = inflate(&gzip, Z_NO_FLUSH);
        waiting_ = waiting_.last(gzip.avail_in);
        is_in_member_ = status != Z_STREAM_END;
        if (status == Z_STREAM_END) {
            inflateReset(&gzip);
        } else if (status != Z_OK && fault_.empty()) {
            fault_ = status == Z_BUF_ERROR ? "the gzip data is truncated" : "the gzip data is damaged";
        }
    }
    return wanted - gzip.avail_out;
}

std::size_t ByteSource::read_zstd(std::span<char> room) {
    ZSTD_outBuffer out{room.data(), room.size(), 0};
    while (out.pos < out.size && fault_.empty() && (has_waiting() || is_in_member_)) {
        ZSTD_inBuffer in{waiting_.data(), waiting_.size(), 0};
        const std::size_t before = out.pos;
        const std::size_t status = ZSTD_decompressStream(zstd_, &out, &in);
        waiting_ = waiting_.subspan(in.pos);
        is_in_member_ = status != 0;
        if (ZSTD_isError(status) != 0) {
            fault_ = std::string("the Zstandard data cannot be read: ") + ZSTD_getErrorName(status);
        } else if (is_in_member_ && in.size == 0 && out.pos == before && fault_.empty()) {
            fault_ = "the Zstandard data is truncated";
        }
    }
    return out.pos;
}

}  // namespace venuesim
