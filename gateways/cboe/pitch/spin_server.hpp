// The Spin Server. A spin is made from the feed's own messages, so it joins up with the feed whatever wrote them.
#pragma once

#include <deque>
#include <optional>

#include "gateways/cboe/pitch/image.hpp"
#include "gateways/cboe/pitch/session.hpp"

namespace venuesim::pitch {

struct Spin {
    std::uint64_t through = 0;        ///< The number of the last message that it reflects.
    std::deque<std::string> parts{};  ///< Whole packets that have not been sent, from Spin Response to Spin Finished.
    bool is_whole = false;
};

/// It reads the feed only while a client waits, and then a little at a time, so that no other client waits for it.
class SpinServer {
public:
    /// Each may be as large as the book, until its client has read it.
    static constexpr std::size_t most_spins = 16;

    explicit SpinServer(const MessageLog& feed) : feed_(&feed) {}

    std::unique_ptr<ClientSession> make_session(Connections& connections, net::Link& link);
    void start_day(const MessageLog& feed);

    /// A spin that work() fills; null if there are too many. It is given up if its client lets go of it.
    std::shared_ptr<Spin> request(std::uint64_t through);
    [[nodiscard]] bool has_work() const { return !jobs_.empty(); }
    /// Does a little. Returns true if a spin has grown.
    bool work();

private:
    /// How much of the image has been written.
    struct Progress {
        std::size_t mapping = 0;
        decltype(Image::statuses)::const_iterator status;
        Image::Queue::const_iterator order;
    };

    /// Returns true once the image is that of the spin.
    bool read_towards(const Spin& spin);
    void write_part(Spin& spin);
    std::string next_message(Progress& progress) const;

    const MessageLog* feed_;
    Logins logins_ = std::make_shared<Logins::element_type>();
    MessageLog::Cursor cursor_;
    Image image_;
    std::deque<std::weak_ptr<Spin>> jobs_;
    std::optional<Progress> progress_;  ///< Of the first job.
    std::vector<std::weak_ptr<Spin>> given_out_;
};

}  // namespace venuesim::pitch
