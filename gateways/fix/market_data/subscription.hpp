// One request's view of one symbol, and the snapshots and incremental refreshes that keep its client up to date.
#pragma once

#include <span>

#include "gateways/fix/market_data/request.hpp"
#include "gateways/fix/market_data/shown_book.hpp"

namespace venuesim::fix {

/// A trade as the public sees it.
struct PublicTrade {
    std::uint64_t match = 0;
    Price price = 0;
    Quantity shares = 0;
    bool is_withdrawn = false;
};

class Subscription {
public:
    Subscription() = default;
    Subscription(BookTerms terms, SecurityName name) : terms_(std::move(terms)), name_(std::move(name)) {}

    [[nodiscard]] const std::string& id() const { return terms_.id; }

    /// `last_price` is that of the symbol's latest trade, if it has had one.
    Builder snapshot(const ShownBook& book, Price last_price);
    /// What the client must be sent after a command, which may be nothing.
    std::vector<Builder> refresh(const ShownBook& book, std::span<const PublicTrade> trades, Price last_price);
    /// Earlier trades that are withdrawn, or put in the place of those. A full refresh has no way to say so.
    [[nodiscard]] std::vector<Builder> amend(std::span<const PublicTrade> trades) const;
    /// Takes the client to know the book as it is, and returns what it knew before.
    BySide<ShownLevels> catch_up(const ShownBook& book);

    void archive(Archive& archive);

private:
    [[nodiscard]] Builder full_refresh(const ShownBook& book, std::span<const PublicTrade> trades,
                                       Price last_price) const;
    [[nodiscard]] std::vector<Builder> increments(const BySide<ShownLevels>& before,
                                                  std::span<const PublicTrade> trades) const;

    BookTerms terms_;
    SecurityName name_;
    BySide<ShownLevels> known_;  ///< To the client.
};

}  // namespace venuesim::fix
