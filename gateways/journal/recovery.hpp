// Reading a journal back: to carry on from it, to export it, and to check it.
#pragma once

#include <algorithm>

#include "gateways/journal/journaler.hpp"
#include "gateways/session/streams.hpp"

namespace venuesim {

/// Rebuilds a live venue and its streams from a journal's frames. Replies are restored as they were
/// recorded, whatever this release would have sent.
class Recovery {
public:
    /// `streams` may be null.
    Recovery(const ProtocolList& protocols, Streams* streams) : protocols_(protocols), streams_(streams) {}

    void take_frame(std::string_view frame);

    std::optional<JournalHeader> header;  ///< Set once there has been a frame.
    std::unique_ptr<OrderEntry> order_entry;
    std::uint64_t frames = 0;
    /// The first place where this release decides otherwise than the journal; empty if there is none.
    std::string first_difference;

private:
    void compare(std::string_view recorded);

    const ProtocolList& protocols_;
    Streams* streams_;
};

/// Hands over the journal as a scenario, piece by piece. Returns the size of any torn tail.
std::uint64_t export_journal(const std::string& folder, const std::function<void(std::string_view)>& write);

}  // namespace venuesim
