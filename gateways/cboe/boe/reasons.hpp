// BOE's reason codes, and the replies that carry them.
#pragma once

#include <string>

#include "gateways/cboe/boe/layouts.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim::boe {

/// Why a message is refused: a code for the client, and a sentence for it and the operator. A reply has room for the
/// first 60 characters at most.
struct Objection {
    char code = 0;
    std::string why{};

    explicit operator bool() const { return code != 0; }
};

/// For a rejection or a cancel of one of the firm's orders.
char reason_code(const Event& event, const Venue& venue, FirmId firm);
/// The QuoteResult for a side that was refused with that reason code.
char quote_result_for(const Event& rejection, char code);

/// The reply that refuses a request of this kind. It echoes the request's fields.
std::string refusal_of(Kind request, ItemValues values, const Objection& objection, Nanos utc);

}  // namespace venuesim::boe
