// The journal's files: checksummed frames, each written whole or not at all. docs/reference/journal.md has the format.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "text/descriptor.hpp"

namespace venuesim {

/// Gets a frame's payload, and where in its file the frame starts.
using FrameHandler = std::function<void(std::string_view, std::uint64_t)>;

struct JournalScan {
    std::uint64_t sound_bytes = 0;
    std::uint64_t torn_bytes = 0;  ///< What follows them: a write that never finished.
};

/// The files of the days that have ended, oldest first.
std::vector<std::string> ended_days_in(const std::string& folder);
/// Those, and then the present day's.
std::vector<std::string> days_in(const std::string& folder);

/// Hands over each frame of one day's file, and changes nothing. Throws InputError if there is no such file, if its
/// version is unknown, or, after the sound frames, if it is damaged.
JournalScan read_journal(const std::string& path, const FrameHandler& on_frame);

/// Appends to a journal. Only one may exist for a folder, in all processes.
class JournalWriter {
public:
    /// Makes the folder and the journal if need be. Throws InputError if another process has it.
    JournalWriter(std::string folder, bool sync);

    /// Hands over the present day's frames, and sets a torn tail aside. Returns a message if there was one.
    std::string recover(const FrameHandler& on_frame);
    /// Hands them over again, from one of them on.
    void read_from(std::uint64_t offset, const FrameHandler& on_frame) const;

    /// Returns once the frame would survive the process, or with `sync` the machine. If the disk is
    /// full it throws, and the journal is as it was.
    void append(std::string_view frame);

    /// Keeps the present file under the date that has ended, and starts another with this frame. After a crash on the
    /// way, one of the two is the present file, and is whole.
    void start_day(const std::string& ended_date, std::string_view first_frame);

    [[nodiscard]] const std::string& path() const { return file_->path(); }

private:
    void open();
    void write(std::string_view head, std::string_view bytes = {});
    void sync_folder() const;

    std::string folder_;
    bool sync_;
    Descriptor folder_lock_;
    std::optional<Descriptor> file_;
    std::uint64_t size_ = 0;
    bool is_of_version_1_ = false;
};

}  // namespace venuesim
