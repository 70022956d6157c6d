#include "engine/journal/journal_file.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <zlib.h>

#include "marketdata/wire/fields.hpp"
#include "text/input.hpp"
#include "text/output.hpp"

namespace venuesim {
namespace {

constexpr std::string_view signature_start = "venuesim journal ";
constexpr std::string_view signature = "venuesim journal 2\n";
constexpr std::string_view version_1_signature = "venuesim journal 1\n";
constexpr std::string_view ended_prefix = "journal-";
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

FrameHeader header_for(std::string_view frame) {
    FrameHeader header{frame.size(), 0, checksum(frame)};
    header.size_checksum = checksum(wire::bytes_of(header.size));
    return header;
}

std::string path_in(const std::string& folder, std::string_view name = "journal") {
    return (std::filesystem::path(folder) / name).string();
}

/// The next day's file has this name until it is whole.
std::string next_path_in(const std::string& folder) { return path_in(folder, "journal.next"); }

/// A header alone can be sound by chance: eight bytes of 0xFF are.
bool is_sound_frame_at(const Descriptor& file, std::uint64_t offset, const FrameHeader& header) {
    if (!header.is_sound() || offset + sizeof header + header.size.value() > file.size()) return false;
    std::string payload;
    file.read_at(offset + sizeof header, header.size.value(), payload);
    return checksum(payload) == header.checksum.value();
}

bool sound_frame_follows(const Descriptor& file, std::uint64_t offset) {
    std::string window;
    for (; offset < file.size(); offset += search_window) {
        file.read_at(offset, search_window + sizeof(FrameHeader), window);
        for (std::size_t at = 0; at + sizeof(FrameHeader) <= window.size(); ++at) {
            if (is_sound_frame_at(file, offset + at, wire::read<FrameHeader>(std::string_view(window).substr(at))))
                return true;
        }
    }
    return false;
}

/// A power cut can leave sectors of the last write as zeros, from the frame's start or from their own. Any other
/// difference is damage. `bytes` lie at `offset` in the file, and the zeros must begin within the first `spoiled`.
bool has_unwritten_sector(std::string_view bytes, std::uint64_t offset, std::size_t spoiled) {
    for (std::size_t at = 0; at < std::min(spoiled, bytes.size()); at += sector - (offset + at) % sector) {
        const std::string_view part = bytes.substr(at, sector - (offset + at) % sector);
        if (part.find_first_not_of('\0') == std::string_view::npos) return true;
    }
    return false;
}

JournalScan scan_frames(const Descriptor& file, std::uint64_t offset, const FrameHandler& on_frame) {
    const std::uint64_t size = file.size();
    std::string bytes;
    while (offset + sizeof(FrameHeader) <= size) {
        file.read_at(offset, sizeof(FrameHeader), bytes);
        const auto header = wire::read<FrameHeader>(bytes);
        const std::uint64_t end = offset + sizeof(FrameHeader) + header.size.value();
        bool is_torn = false;
        if (header.is_sound()) {
            if (end > size) break;
            file.read_at(offset, end - offset, bytes);
            const std::string_view payload = std::string_view(bytes).substr(sizeof(FrameHeader));
            if (checksum(payload) == header.checksum.value()) {
                on_frame(payload, offset);
                offset = end;
                continue;
            }
            // Nothing is written after a frame until that frame is whole.
            const std::size_t first_sector = std::min<std::size_t>(sector - offset % sector, bytes.size());
            is_torn =
                end == size && has_unwritten_sector(bytes.substr(first_sector), offset + first_sector, bytes.size());
        } else {
            file.read_at(offset, 2 * sector, bytes);
            is_torn =
                has_unwritten_sector(bytes, offset, sizeof(FrameHeader)) && !sound_frame_follows(file, offset + 1);
        }
        if (is_torn) break;
        throw PlacedError(
            file.path(), 0, 0,
            fmt::format("the journal is damaged in the frame at byte {} of {}. Nothing has been changed, and "
                        "'venuesim journal export' gives what comes before the damage",
                        offset, size));
    }
    return {offset, size - offset};
}

std::string signature_of(const Descriptor& file) {
    std::string bytes;
    file.read_at(0, signature.size(), bytes);
    return bytes;
}

JournalScan scan(const Descriptor& file, const FrameHandler& on_frame) {
    const std::string start = signature_of(file);
    if (start == signature || start == version_1_signature) return scan_frames(file, signature.size(), on_frame);
    const bool is_unwritten = file.size() <= signature.size() && start.find_first_not_of('\0') == std::string::npos;
    if (is_unwritten || signature.starts_with(start) || version_1_signature.starts_with(start)) return {0, file.size()};
    throw PlacedError(file.path(), 0, 0,
                      start.starts_with(signature_start) ? "this journal is from a later release of venuesim"
                                                         : "this is not a venuesim journal, or its start is damaged");
}

/// A new folder's name survives a power cut only once its parent has been synced.
Descriptor make_folder(const std::string& folder, bool sync) {
    std::error_code fault;
    std::vector<std::filesystem::path> missing;
    for (auto path = std::filesystem::absolute(folder, fault);
         path.has_relative_path() && !std::filesystem::exists(path, fault); path = path.parent_path()) {
        missing.push_back(path);
    }
    std::filesystem::create_directories(folder, fault);
    if (fault) throw PlacedError(folder, 0, 0, "cannot make the journal's folder: " + fault.message());
    for (const std::filesystem::path& path : missing) {
        if (sync) Descriptor(path.parent_path().string(), O_RDONLY).sync();
    }
    return {folder, O_RDONLY};
}

bool is_there(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

void rename_file(const std::string& from, const std::string& to) {
    std::error_code fault;
    std::filesystem::rename(from, to, fault);
    if (fault) throw PlacedError(from, 0, 0, fmt::format("cannot rename it to {}: {}", to, fault.message()));
}

}  // namespace

std::vector<std::string> ended_days_in(const std::string& folder) {
    std::vector<std::string> paths;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
        const std::string name = entry.path().filename().string();
        const bool is_dated = name.size() == ended_prefix.size() + 10 &&
                              name.find_first_not_of("0123456789-", ended_prefix.size()) == std::string::npos;
        if (name.starts_with(ended_prefix) && is_dated) paths.push_back(entry.path().string());
    }
    std::ranges::sort(paths);
    return paths;
}

std::vector<std::string> days_in(const std::string& folder) {
    std::vector<std::string> paths = ended_days_in(folder);
    if (paths.empty() || is_there(path_in(folder))) paths.push_back(path_in(folder));
    return paths;
}

JournalScan read_journal(const std::string& path, const FrameHandler& on_frame) {
    return scan(Descriptor(path, O_RDONLY), on_frame);
}

JournalWriter::JournalWriter(std::string folder, bool sync)
    : folder_(std::move(folder)), sync_(sync), folder_lock_(make_folder(folder_, sync)) {
    if (!folder_lock_.try_lock()) throw PlacedError(path_in(folder_), 0, 0, "another process is using this journal");
    if (!is_there(path_in(folder_))) {
        if (is_there(next_path_in(folder_))) {
            rename_file(next_path_in(folder_), path_in(folder_));
        } else if (const auto ended = ended_days_in(folder_); !ended.empty()) {
            throw PlacedError(
                path_in(folder_), 0, 0,
                fmt::format("it is missing, although {} is there; restore it, or use another folder", ended.back()));
        }
    }
    open();
}

/// The first release locked the file, and not the folder.
void JournalWriter::open() {
    file_.emplace(path_in(folder_), O_RDWR | O_CREAT);
    if (!file_->try_lock()) throw PlacedError(path(), 0, 0, "another process is using this journal");
    size_ = file_->size();
    is_of_version_1_ = signature_of(*file_) == version_1_signature;
}

std::string JournalWriter::recover(const FrameHandler& on_frame) {
    const JournalScan found = scan(*file_, on_frame);
    size_ = found.sound_bytes;
    std::string message;
    if (found.torn_bytes > 0) {
        const std::string kept_in = fmt::format("{}.torn-at-{}", path(), size_);
        std::string torn;
        file_->read_at(size_, found.torn_bytes, torn);
        write_file(kept_in, torn);
        file_->truncate(size_);
        message = fmt::format("trimmed a torn tail of {} bytes from the journal; they are kept in {}", found.torn_bytes,
                              kept_in);
    }
    if (size_ == 0) write(signature);
    if (sync_) file_->sync();  // What the last process wrote is about to be served, and may not have been synced.
    sync_folder();
    return message;
}

void JournalWriter::read_from(std::uint64_t offset, const FrameHandler& on_frame) const {
    scan_frames(*file_, offset, on_frame);
}

void JournalWriter::append(std::string_view frame) {
    // Version 2 only adds to version 1, so the file keeps all that it has.
    if (std::exchange(is_of_version_1_, false)) file_->write_at(0, signature);
    write(wire::bytes_of(header_for(frame)), frame);
}

void JournalWriter::start_day(const std::string& ended_date, std::string_view first_frame) {
    const std::string ended = path_in(folder_, std::string(ended_prefix) + ended_date);
    if (is_there(ended)) throw PlacedError(ended, 0, 0, "the day that has ended would replace this file; move it away");
    {
        const Descriptor next(next_path_in(folder_), O_WRONLY | O_CREAT | O_TRUNC);
        next.write_at(0, std::string(signature).append(wire::bytes_of(header_for(first_frame))), first_frame);
        if (sync_) next.sync();
    }
    sync_folder();
    rename_file(path_in(folder_), ended);
    sync_folder();
    rename_file(next_path_in(folder_), path_in(folder_));
    sync_folder();
    open();
}

void JournalWriter::write(std::string_view head, std::string_view bytes) {
    try {
        file_->write_at(size_, head, bytes);
        if (sync_) file_->sync();
    } catch (const InputError&) {
        file_->truncate(size_);
        throw;
    }
    size_ += head.size() + bytes.size();
}

void JournalWriter::sync_folder() const {
    if (sync_) folder_lock_.sync();
}

}  // namespace venuesim
