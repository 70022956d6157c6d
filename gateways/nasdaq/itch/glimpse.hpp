// GLIMPSE 5.0. A snapshot is made from the feed's own messages, so it joins up with the feed whatever wrote them.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "gateways/nasdaq/itch/market_image.hpp"
#include "gateways/session/message_log.hpp"

namespace venuesim::itch {

struct Snapshot {
    std::vector<std::string> parts;  ///< Blocks: see wire::append_block().
    bool is_whole = false;
};

/// It reads the feed only while a client waits, and then a little at a time, so that no other client waits for it.
class Glimpse {
public:
    /// Each is as large as the book, and is kept until its clients have read it.
    static constexpr std::size_t most_snapshots = 16;

    explicit Glimpse(const MessageLog& feed) : feed_(&feed) {}

    /// A snapshot that is no older than this call, which work() fills; null if there are too many.
    std::shared_ptr<const Snapshot> request();
    [[nodiscard]] bool has_work() const { return !jobs_.empty(); }
    /// Does a little. Returns true if a snapshot has grown.
    bool work();

private:
    struct Job {
        std::shared_ptr<Snapshot> snapshot;
        std::uint64_t next_message = 0;  ///< The first of the feed's that it leaves out.
        std::optional<MarketImage::Place> place{};
    };

    const MessageLog* feed_;
    MessageLog::Cursor cursor_;
    MarketImage image_;
    std::deque<Job> jobs_;
    std::vector<std::weak_ptr<Snapshot>> given_out_;
    std::uint64_t latest_is_at_ = 0;
};

}  // namespace venuesim::itch
