#include "text/byte_source.hpp"

#include <algorithm>
#include <cerrno>
#include <climits>
#include <system_error>

#include <unistd.h>
#include <zlib.h>

namespace venuesim {
namespace {

constexpr std::size_t buffer_size = 1U << 16U;
constexpr int gzip_only = 16 + MAX_WBITS;

}  // namespace

ByteSource::ByteSource(int descriptor) : descriptor_(descriptor), buffer_(buffer_size) {}

ByteSource::~ByteSource() {
    if (gzip_) inflateEnd(gzip_.get());
    close(descriptor_);
}

std::size_t ByteSource::read(std::span<char> room) { return is_compressed() ? read_gzip(room) : read_plain(room); }

bool ByteSource::is_compressed() {
    if (bytes_read_ == 0 && has_waiting() &&
        std::string_view(waiting_.data(), waiting_.size()).starts_with("\x1F\x8B")) {
        gzip_ = std::make_unique<z_stream>();
        if (inflateInit2(gzip_.get(), gzip_only) != Z_OK) throw std::bad_alloc();
    }
    return gzip_ != nullptr;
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

}  // namespace venuesim
