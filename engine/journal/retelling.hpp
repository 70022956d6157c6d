// Rebuilds a venue's orders from the outcomes in a journal, where this release would have decided them otherwise.
//
// The orders leave the book for a ledger, which follows the recorded events and decides nothing. Meanwhile the venue
// takes every other command as usual, so its clock, quotes, halts and limits keep up. At the end the orders go back.
#pragma once

#include <memory>
#include <vector>

#include "venuesim/venuesim.hpp"

namespace venuesim {

class Retelling {
public:
    explicit Retelling(Venue& venue);
    Retelling(const Retelling&) = delete;
    Retelling& operator=(const Retelling&) = delete;
    ~Retelling();

    /// Follows the recorded events of the command that the venue has just been given, and fills in what their text
    /// leaves out. Throws InputError for an order that is accepted although no command entered it. Events of an
    /// earlier command can be told first, as not `of_latest`.
    void tell(std::vector<Event>& events, bool of_latest = true);

    /// Puts each order back where it was last said to rest, without display changes. The events are new decisions:
    /// shares that were at other markets are cancelled, and the books settle under this release's rules.
    Events finish();

private:
    class Orders;
    std::unique_ptr<Orders> orders_;
};

}  // namespace venuesim
