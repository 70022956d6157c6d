#include "gateways/nasdaq/itch/glimpse.hpp"

#include <fmt/core.h>

namespace venuesim::itch {
namespace {

constexpr std::size_t part_size = 64U << 10U;

}  // namespace

std::shared_ptr<const Snapshot> Glimpse::request() {
    const std::uint64_t next_message = feed_->end().number;
    if (!given_out_.empty() && latest_is_at_ == next_message) {
        if (auto latest = given_out_.back().lock()) return latest;
    }
    // Clients that log in while another snapshot is being made share the next one.
    if (jobs_.size() > 1) {
        jobs_.back().next_message = latest_is_at_ = next_message;
        return jobs_.back().snapshot;
    }
    std::erase_if(given_out_, [](const auto& snapshot) { return snapshot.expired(); });
    if (given_out_.size() >= most_snapshots) {
        latest_is_at_ = 0;
        return nullptr;
    }
    latest_is_at_ = next_message;
    jobs_.push_back({std::make_shared<Snapshot>(), next_message});
    given_out_.push_back(jobs_.back().snapshot);
    return jobs_.back().snapshot;
}

bool Glimpse::work() {
    Job& job = jobs_.front();
    if (cursor_.number < job.next_message) {
        for (std::string_view blocks = feed_->blocks_at(cursor_); !blocks.empty() && cursor_.number < job.next_message;)
            image_.read(MessageLog::take(blocks, cursor_));
        return false;
    }
    if (!job.place) job.place = image_.begin();
    std::string& part = job.snapshot->parts.emplace_back();
    if (image_.write(*job.place, part_size, part)) return true;
    append_block(part, fmt::format("G{:>20}", job.next_message));
    job.snapshot->is_whole = true;
    jobs_.pop_front();
    return true;
}

}  // namespace venuesim::itch
