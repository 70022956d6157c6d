// The journal's file: checksummed frames, each written whole or not at all. docs/journal.md has the format.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "text/descriptor.hpp"

namespace venuesim {

using FrameHandler = std::function<void(std::string_view)>;

struct JournalScan {
    std::uint64_t sound_bytes = 0;
    std::uint64_t torn_bytes = 0;  ///< What follows them: a write that never finished.
};

/// Hands over each frame of the journal in `folder`, and changes nothing. Throws InputError if there is
/// no journal, if its version is unknown, or if it is damaged anywhere but at its end.
JournalScan read_journal(const std::string& folder, const FrameHandler& on_frame);

/// Appends to a journal. Only one may exist for a folder, in all processes.
class JournalWriter {
public:
    /// Makes the folder and the journal if need be. Throws InputError if another process has it.
    JournalWriter(std::string folder, bool sync);

    /// Hands over the frames that are there, and sets a torn tail aside. Returns a message if there was one.
    std::string recover(const FrameHandler& on_frame);

    /// Returns once the frame would survive the process, or with `sync` the machine. If the disk is
    /// full it throws, and the journal is as it was.
    void append(std::string_view frame);

private:
    void write(std::string_view head, std::string_view bytes = {});

    std::string folder_;
    Descriptor file_;
    bool sync_;
    std::uint64_t size_ = 0;
};

}  // namespace venuesim
