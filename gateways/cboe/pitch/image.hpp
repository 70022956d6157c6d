// What a subscriber knows once it has read the feed so far.
#pragma once

#include <map>
#include <string>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "gateways/cboe/pitch/messages.hpp"

namespace venuesim::pitch {

class Image {
public:
    struct ShownOrder {
        std::uint64_t id = 0;
        std::int64_t qty = 0;
        std::int64_t price = 0;
        Text<6> symbol;
        char side = 'B';
    };
    using Queue = std::map<std::uint64_t, ShownOrder>;

    void read(std::string_view message);
    /// Null unless it is on the book.
    [[nodiscard]] const ShownOrder* find(std::uint64_t id) const;

    std::string time_reference;  ///< The last of each, or empty.
    std::string time;
    std::vector<SymbolMapping> mappings;
    std::map<std::string, char, std::less<>> statuses;
    Queue orders;  ///< In the order in which they took their places.
    std::uint64_t highest_id = 0;

private:
    template <class Form>
    void read_form(std::string_view message);
    void add(const ShownOrder& order);
    void take_off(std::uint64_t id, std::int64_t qty);

    boost::unordered_flat_map<std::uint64_t, Queue::iterator> by_id_;
    std::uint64_t last_place_ = 0;
};

}  // namespace venuesim::pitch
