// A recording's message on its way through the feed. It goes out as it came, but with the venue's own numbers, and
// without the shares that clients have had.
#pragma once

#include <string>

#include "venuesim/venuesim.hpp"

namespace venuesim::itch {

class Relay {
public:
    /// A recorded match number has this added, so that it cannot be one of the venue's and a break can still find it.
    static constexpr std::uint64_t match_offset = 1'000'000'000'000;

    /// The message must be sound. What is sent goes to the end of `blocks`.
    Relay(std::string message, SymbolId symbol, std::string& blocks)
        : message_(std::move(message)), symbol_(symbol), blocks_(blocks) {}

    // These three are for changes to recorded orders. Each returns the shares that it has not accounted for.
    Quantity add(SymbolId symbol, std::uint64_t reference, Quantity qty);
    Quantity execute(SymbolId symbol, std::uint64_t reference, Quantity qty);
    Quantity reduce(SymbolId symbol, std::uint64_t reference, Quantity qty, bool is_all);

    /// A client's order has had these shares of the recorded trade, and the feed has said so.
    void note_printed(Quantity qty) { printed_ += qty; }
    /// Does the message say what a `status` or a `cross` event would?
    [[nodiscard]] bool is_about_market() const;
    /// Sends a message that names no order, or deletes a replaced order of which nothing is left.
    void finish();

private:
    template <class Message, class Change>
    void send(SymbolId symbol, Change change);
    [[nodiscard]] bool is(std::string_view types) const { return types.find(message_[0]) != std::string_view::npos; }

    std::string message_;
    SymbolId symbol_;
    std::string& blocks_;
    Quantity printed_ = 0;
    std::uint64_t replaced_ = 0;  ///< The reference of an order that has gone, while its new one is awaited.
};

}  // namespace venuesim::itch
