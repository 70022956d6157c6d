// A stream of numbered messages, all of which a client may ask for again.
#pragma once

#include <optional>
#include <vector>

#include "text/descriptor.hpp"

namespace venuesim {

/// Where every log keeps its older messages, so that a day's traffic does not fill the memory.
class Spill {
public:
    explicit Spill(std::string folder) : folder_(std::move(folder)) {}

    /// Returns where the bytes are.
    std::uint64_t write(std::string_view bytes);
    void read(std::uint64_t offset, std::size_t size, std::string& bytes) const { file_->read_at(offset, size, bytes); }

private:
    std::string folder_;
    std::optional<Descriptor> file_;
    std::uint64_t size_ = 0;
};

/// Messages go in and come out as blocks: see wire::append_block().
class MessageLog {
public:
    /// The next message that a reader will get.
    struct Cursor {
        std::uint64_t number = 1;
        std::uint64_t offset = 0;
    };

    explicit MessageLog(Spill& spill) : spill_(&spill) {}

    void append(std::string_view blocks);
    [[nodiscard]] const Cursor& end() const { return end_; }
    /// A number past the end gives the end.
    [[nodiscard]] Cursor seek(std::uint64_t number) const;

    /// Some of the blocks from the cursor on; none at the end. They last until the log is next used.
    [[nodiscard]] std::string_view blocks_at(const Cursor& cursor) const;
    /// Takes the first of those blocks, and moves the cursor past it.
    static std::string_view take(std::string_view& blocks, Cursor& cursor);

private:
    struct Chunk {
        Cursor start;
        std::uint64_t spilled_at = 0;
        std::size_t size = 0;
    };

    Spill* spill_;
    std::vector<Chunk> chunks_;
    Cursor tail_start_;
    std::string tail_;
    Cursor end_;
    mutable std::string loaded_;  ///< The chunk last read back.
    mutable std::uint64_t loaded_from_ = 0;
};

}  // namespace venuesim
