#include "engine/journal/journal_file.hpp"

#include <filesystem>

#include <fcntl.h>
#include <fmt/core.h>
#include <zlib.h>

#include "marketdata/wire/fields.hpp"
#include "text/input.hpp"
#include "text/output.hpp"

namespace venuesim {
namespace {

constexpr std::string_view signature_start = "venuesim journal ";
constexpr std::string_view signature = "venuesim journal 1\n";
constexpr std::size_t sector = 512;
constexpr std::size_t search_window = 1U << 20U;

std::uint32_t checksum(std::string_view bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

/// The size has a checksum of its own, so that a damaged size is not taken for a torn tail.
struct FrameHeader {
    wire::U32 size;
    wire::U32 size_checksum;
    wire::U32 checksum;

    [[nodiscard]] bool is_sound() const {
        return size.value() > 0 && venuesim::checksum(wire::bytes_of(size)) == size_checksum.value();
    }
};

std::string path_in(const std::string& folder) { return (std::filesystem::path(folder) / "journal").string(); }

bool sound_frame_follows(const Descriptor& file, std::uint64_t offset) {
    std::string window;
    for (; offset < file.size(); offset += search_window) {
        file.read_at(offset, search_window + sizeof(FrameHeader), window);
        for (std::size_t at = 0; at + sizeof(FrameHeader) <= window.size(); ++at) {
            if (wire::read<FrameHeader>(std::string_view(window).substr(at)).is_sound()) return true;
        }
    }
    return false;
}

/// A power cut can leave sectors of the last write as zeros. Any other difference is damage.
bool has_unwritten_sector(std::string_view frame, std::uint64_t offset) {
    for (std::size_t at = (sector - offset % sector) % sector; at < frame.size(); at += sector) {
        if (frame.substr(at, sector).find_first_not_of('\0') == std::string_view::npos) return true;
    }
    return false;
}

JournalScan scan(const Descriptor& file, const FrameHandler& on_frame) {
    const std::uint64_t size = file.size();
    std::string bytes;
    file.read_at(0, signature.size(), bytes);
    if (bytes.size() < signature.size() && signature.starts_with(bytes)) return {0, size};
    if (bytes != signature) {
        throw PlacedError(file.path(), 0, 0,
                          bytes.starts_with(signature_start)
                              ? "this journal is from a later release of venuesim"
                              : "this is not a venuesim journal, or its start is damaged");
    }

    std::uint64_t offset = signature.size();
    while (offset + sizeof(FrameHeader) <= size) {
        file.read_at(offset, sizeof(FrameHeader), bytes);
        const auto header = wire::read<FrameHeader>(bytes);
        const std::uint64_t start = offset + sizeof(FrameHeader);
        const std::uint64_t end = start + header.size.value();
        bool is_torn = false;
        if (header.is_sound()) {
            if (end > size) break;
            file.read_at(start, header.size.value(), bytes);
            if (checksum(bytes) == header.checksum.value()) {
                on_frame(bytes);
                offset = end;
                continue;
            }
            is_torn = has_unwritten_sector(bytes, start) && !sound_frame_follows(file, end);
        } else {
            is_torn = !sound_frame_follows(file, offset + 1);
        }
        if (is_torn) break;
        throw PlacedError(file.path(), 0, 0,
                          fmt::format("the journal is damaged in the frame at byte {} of {}; nothing has been changed",
                                      offset, size));
    }
    return {offset, size - offset};
}

Descriptor open_for_writing(const std::string& folder) {
    std::error_code fault;
    std::filesystem::create_directories(folder, fault);
    if (fault) throw PlacedError(folder, 0, 0, "cannot make the journal's folder: " + fault.message());
    return {path_in(folder), O_RDWR | O_CREAT};
}

}  // namespace

JournalScan read_journal(const std::string& folder, const FrameHandler& on_frame) {
    return scan(Descriptor(path_in(folder), O_RDONLY), on_frame);
}

JournalWriter::JournalWriter(std::string folder, bool sync)
    : folder_(std::move(folder)), file_(open_for_writing(folder_)), sync_(sync) {
    if (!file_.try_lock()) throw PlacedError(file_.path(), 0, 0, "another process is using this journal");
}

std::string JournalWriter::recover(const FrameHandler& on_frame) {
    const JournalScan found = scan(file_, on_frame);
    size_ = found.sound_bytes;
    std::string message;
    if (found.torn_bytes > 0) {
        const std::string kept_in = fmt::format("{}.torn-at-{}", file_.path(), size_);
        std::string torn;
        file_.read_at(size_, found.torn_bytes, torn);
        write_file(kept_in, torn);
        file_.truncate(size_);
        message = fmt::format("trimmed a torn tail of {} bytes from the journal; they are kept in {}", found.torn_bytes,
                              kept_in);
    }
    if (size_ == 0) write(signature);
    if (sync_) Descriptor(folder_, O_RDONLY).sync();  // So that the file's name survives too.
    return message;
}

void JournalWriter::append(std::string_view frame) {
    FrameHeader header{frame.size(), 0, checksum(frame)};
    header.size_checksum = checksum(wire::bytes_of(header.size));
    write(wire::bytes_of(header), frame);
}

void JournalWriter::write(std::string_view head, std::string_view bytes) {
    try {
        file_.write_at(size_, head, bytes);
        if (sync_) file_.sync();
    } catch (const InputError&) {
        file_.truncate(size_);
        throw;
    }
    size_ += head.size() + bytes.size();
}

}  // namespace venuesim
