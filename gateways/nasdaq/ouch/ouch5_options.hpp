// The options in an OUCH 5.0 appendage, and the order that a message describes.
#pragma once

#include <string>

#include "gateways/nasdaq/codes.hpp"
#include "gateways/nasdaq/ouch/ouch5_messages.hpp"

namespace venuesim::ouch5 {

enum class Tag : std::uint8_t {
    secondary_reference = 1,
    firm = 2,
    min_qty = 3,
    customer_type = 4,
    max_floor = 5,
    price_type = 6,
    peg_offset = 7,
    discretion_price = 9,
    discretion_price_type = 10,
    discretion_peg_offset = 11,
    post_only = 12,
    random_reserves = 13,
    route = 14,
    expire_time = 15,
    trade_now = 16,
    handle_inst = 17,
    bbo_weight = 18,
    display_qty = 22,
    display_price = 23,
    group = 24,
    shares_located = 25,
    side = 27,
    channel = 28,
    aiq_strategy = 29,
    aiq_group = 30,
};

class Options {
public:
    /// Becomes the options after the `fixed_size` bytes of a message. Returns false if their lengths do not add up.
    bool read_after(std::string_view message, std::size_t fixed_size);

    /// Empty if the option is absent. It lasts until the options change.
    [[nodiscard]] std::string_view operator[](Tag tag) const {
        return elements_.empty() ? std::string_view() : find(tag);
    }
    [[nodiscard]] char letter(Tag tag, char absent) const {
        return (*this)[tag].empty() ? absent : (*this)[tag].front();
    }
    [[nodiscard]] bool empty() const { return elements_.empty(); }
    /// Has the client sent a tag that the protocol does not define, or a value of the wrong size?
    [[nodiscard]] bool has_fault() const { return has_fault_; }

    /// An empty value removes the option.
    void set(Tag tag, std::string_view value);
    /// Takes every option that `others` has.
    void overlay(const Options& others);
    /// The appendage, its length first.
    [[nodiscard]] std::string encode() const;

private:
    [[nodiscard]] std::string_view find(Tag tag) const;

    /// As on the wire, in order of tag. Most orders have few or none, so this beats a slot for each tag.
    std::string elements_;
    bool has_fault_ = false;
};

/// Fills in an order's terms. Its symbol, firm, port and default attributes are set already, and so is a replace's id.
ouch::RejectCode read_order(const Enter& enter, const Options& options, const Venue& venue, NewOrder& order);

}  // namespace venuesim::ouch5
