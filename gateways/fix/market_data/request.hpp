// What a Market Data Request asks for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gateways/fix/message.hpp"
#include "gateways/fix/security.hpp"
#include "orders/base/archive.hpp"

namespace venuesim::fix {

inline constexpr std::size_t longest_request_id = 64;

/// The same for each symbol of a request.
struct BookTerms {
    static constexpr std::size_t deepest = 200;

    std::string id;
    BySide<bool> sides;
    bool trades = false;
    std::size_t depth = 0;  ///< In prices a side; 0 for the whole book.
    bool is_incremental = true;

    [[nodiscard]] std::size_t levels() const { return depth == 0 ? deepest : depth; }
};

/// Why a request is refused.
struct RequestFault {
    /// The values of MDReqRejReason (281). Those from '9' on are not in FIX 4.2.
    enum class Code : char {
        none = 0,
        unknown_symbol = '0',
        duplicate_id = '1',
        bandwidth = '2',
        subscription_type = '4',
        depth = '5',
        update_type = '6',
        aggregation = '7',
        entry_type = '8',
        session = '9',
        scope = 'A',
        open_close = 'B',
        implicit_delete = 'C',
    };

    Code code = Code::none;
    std::string why;
};

struct BookRequest {
    static constexpr std::size_t most_symbols = 100;

    BookTerms terms;
    std::vector<SecurityName> names;
};

/// Reads a request for a snapshot or a subscription.
std::optional<RequestFault> read_book_request(const Message& message, BookRequest& request);

}  // namespace venuesim::fix
