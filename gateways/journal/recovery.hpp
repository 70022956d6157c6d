// Reading a journal back: to carry on from it, to export it, and to check it.
#pragma once

#include <functional>
#include <memory>

#include "engine/journal/retelling.hpp"
#include "gateways/journal/journaler.hpp"
#include "gateways/journal/recorded_commands.hpp"

namespace venuesim {

/// Rebuilds a live venue from a journal's frames, starting from the first or from one that has a snapshot. It runs the
/// commands again, and checks every event against the record.
class Recovery {
public:
    /// A command whose events are not the recorded ones.
    struct Difference {
        std::uint64_t frame = 0;
        std::string command;
        std::string recorded;  ///< The first line that differs, or "nothing".
        std::string present;
    };
    static constexpr std::size_t most_differences_kept = 20;

    explicit Recovery(const ProtocolList& protocols) : protocols_(protocols) {}

    /// Throws InputError for a frame that no release wrote.
    void take_frame(std::string_view frame);

    /// From now on nothing is decided again: the orders follow the recorded events.
    void start_retelling();
    /// Puts the orders back on the books. What that causes is new, and is left in the outbox.
    void finish_retelling();

    std::optional<Date> date_for_version_1;  ///< Such a journal has none of its own.
    std::optional<JournalHeader> header;     ///< Set once there has been a frame.
    std::unique_ptr<OrderEntry> order_entry;
    std::uint64_t frames = 0;
    std::uint64_t commands = 0;  ///< That have been run again.
    std::uint64_t difference_count = 0;
    std::vector<Difference> differences;  ///< The first few.
    /// The first frame in which an order fares otherwise than the journal says; 0 if there is none.
    std::uint64_t first_frame_to_retell = 0;

private:
    std::string_view begin(std::string_view frame);
    void run(const Entry& entry);
    void compare();
    std::optional<Events> tell(std::string_view line);
    void tell_up_to(std::size_t end);

    const ProtocolList& protocols_;
    std::unique_ptr<Retelling> retelling_;
    bool is_retelling_ = false;

    // Of the present frame
    std::string recorded_text_;
    std::vector<RecordedCommand> recorded_;
    std::size_t told_ = 0;  ///< How many of those.
    std::size_t next_control_ = 0;
    std::vector<Event> events_;
};

/// Can recovery start from this frame?
bool has_snapshot(std::string_view frame);

/// Hands over the journal's days as one scenario, piece by piece, and `warn`s of what it must leave out. Throws
/// InputError at any damage, after all that comes before it.
void export_journal(const std::string& folder, const std::function<void(std::string_view)>& write,
                    const std::function<void(const std::string&)>& warn);

}  // namespace venuesim
