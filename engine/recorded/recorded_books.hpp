// Orders from a recording of a real exchange. That exchange has already checked them, so they skip
// validation, risk and price protection. docs/reference/replay.md says how they meet the user's orders.
#pragma once

#include <map>
#include <set>

#include <boost/unordered/unordered_flat_map.hpp>

#include "engine/recorded/recorded_cross.hpp"
#include "engine/state/core.hpp"
#include "marketdata/formats/record.hpp"

namespace venuesim {

/// How recorded orders rank at one price. Snapshots hold these numbers.
enum class Rank : std::uint8_t { arrival = 0, reference = 1 };

std::span<const std::string_view> words_of(Rank);

/// What the core made of a record.
struct Replayed {
    bool is_known = true;  ///< False if it names an order whose entry was not in the recording.
    SymbolId symbol{};
    bool is_scored = false;  ///< It is an execution, and the rest is about the order that the exchange filled.
    Side side = Side::buy;
    Price price = no_price;
    OrderId chosen = 0;  ///< The recorded order that was first in line here, if that is another.
    Price chosen_price = no_price;
};

class RecordedBooks {
public:
    /// With `has_company`, other orders may meet the recorded ones, and the recording runs the venue's crosses.
    RecordedBooks(Core& core, Rank rank, bool has_company);

    /// The venue follows the recording from here to midnight. The day's first record does this too.
    void follow();

    /// Adds its events to the core's. `symbol` is for a record that names no open order. It must be sound.
    Replayed apply(const Record& record, SymbolId symbol);

    /// For books with company. The orders themselves are the venue's to save.
    void archive(Archive& archive);

    Rank rank;
    std::uint64_t applied = 0;

private:
    /// An order as the recording has it, whatever the user has taken from it.
    struct Original {
        Quantity open = 0;
        Price price = no_price;
        SymbolId symbol{};
        Side side = Side::buy;

        void archive(Archive& archive);
    };

    [[nodiscard]] std::optional<Original> original(OrderId id) const;
    /// `taken` is what the user has had of the order that this one replaces.
    void add(OrderId id, const Original& terms, Quantity taken = 0);
    void reduce(OrderId id, Quantity qty);
    void change(const Record& record, const Original& terms, Replayed& result);
    void execute(OrderId id, const Original& terms, Quantity qty, Replayed& result);
    /// Lets an incoming recorded order trade with the others' orders that are first in line.
    void meet_company(Instrument& instrument, LiveOrder& incoming);
    /// Lets it trade with all of theirs that are ahead of the order that the exchange filled.
    void meet_company_ahead_of(const LiveOrder& filled, Instrument& instrument, LiveOrder& incoming);
    void meet_hidden_trade(const Record& sale, Instrument& instrument);
    void run_cross(const Record& cross, Instrument& instrument);
    void change_state(const Record& record, Instrument& instrument);
    void apply_to_market(const Record& record, Instrument& instrument);
    [[nodiscard]] LiveOrder incoming(OrderId id, const Original& terms) const;

    Core& core_;
    bool has_company_;
    FirmId firm_;
    PortId port_;
    boost::unordered_flat_map<OrderId, Original> originals_;  ///< Kept only in company, as the rest is.
    std::map<SymbolId, std::vector<CrossFill>> cross_fills_;
    std::set<SymbolId> halted_;
    std::set<SymbolId> suspended_;  ///< An operational halt comes and goes apart from any other.
};

}  // namespace venuesim
