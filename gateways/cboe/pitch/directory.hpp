// The feed's symbols: their mappings, and whether each is halted, queuing or trading.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "gateways/cboe/pitch/writer.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim::pitch {

/// The venue has no event for each series when the hour or a root's halt changes them all, but the feed has a message.
class Directory {
public:
    enum class State : char { unlisted = 0, halted = 'H', queuing = 'Q', rotating = 'R', trading = 'T' };

    Directory(const Venue& venue, Writer& writer) : venue_(venue), writer_(writer), settled_at_(venue.now()) {}

    void list(SymbolId symbol);
    [[nodiscard]] bool is_listed(SymbolId symbol) const { return state_of(symbol) != State::unlisted; }
    [[nodiscard]] bool has_expired(SymbolId symbol) const;

    void on_status(const Event& event);
    /// For what an event shows to be so, ahead of settle().
    void announce(SymbolId symbol, State state);
    /// Its rotation is over.
    void open(SymbolId series);

    /// The next time of day at which symbols change with no event; `unlimited` if there is none.
    [[nodiscard]] Nanos next_milestone() const;
    /// All the events up to `moment` are known, so it says who trades. Until then a series might yet stay queuing.
    void settle(Nanos moment);
    /// The next settle() looks at every symbol.
    void unsettle() { is_all_unsettled_ = true; }
    /// Asks the venue for every state, and sends them all.
    void announce_all();

    void archive(Archive& archive);

private:
    [[nodiscard]] State state_of(SymbolId symbol) const {
        return index(symbol) < states_.size() ? states_[index(symbol)] : State::unlisted;
    }
    [[nodiscard]] State state_due(SymbolId symbol) const;
    void send_state(SymbolId symbol, State state);
    void halt(SymbolId root);

    const Venue& venue_;
    Writer& writer_;
    std::vector<State> states_;                          ///< By symbol, as last sent.
    std::map<SymbolId, std::vector<SymbolId>> classes_;  ///< What is listed, by root. A root is in its own class.
    std::set<SymbolId> halted_roots_;
    std::set<SymbolId> still_queuing_;  ///< Though their roots may trade.
    Nanos settled_at_;
    std::set<SymbolId> unsettled_roots_;
    bool is_all_unsettled_ = false;
};

}  // namespace venuesim::pitch
