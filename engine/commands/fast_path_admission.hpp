// The fast path admits; it does not exclude. It takes an order only if all the features of the order, its firm and its
// venue are listed here, so a new feature or risk check goes the full way until someone shows that it need not.
// The conditions of a symbol are in note_market_move().
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// is_plain_and_sound() and are_plain() together pass orders that have no others.
inline constexpr Features admitted_order_features{Feature::limit_price, Feature::immediate, Feature::self_trade};

/// Those that a venue may impose, because they do nothing to an order that reaches no other.
inline constexpr Features admitted_for_makers{Feature::trading_collar, Feature::drill_through};
/// The same for one that does. can_simply_take() holds it to the prices at which they do nothing.
inline constexpr Features admitted_for_takers{Feature::drill_through};

/// The checks that need not be told the NBBO or the bands for an order that is inside both.
inline constexpr CheckSet admitted_checks =
    check_set<KillSwitchCheck, LockoutCheck, RestrictedListCheck, BorrowListCheck, AdvCheck, FatFingerCheck,
              PortRateCheck, SymbolRateCheck, GrossExposureCheck, MarketImpactCheck, DuplicateCheck, OrderTypeCheck,
              MaxSharesCheck, MaxNotionalCheck>;

inline bool is_admitted(const Firm& firm) { return likely((firm.risk.checks_on() & ~admitted_checks) == 0); }

/// Some checks count the order, so there is no handing over to the full pipeline after this.
inline Refusal check_plain_risk(const Core& core, const Instrument& instrument, FirmRisk& risk, const NewOrder& order,
                                bool is_replace) {
    return risk.check({order, instrument.listing, core.rules, risk.ledger, instrument.multiplier, core.now, no_price,
                       no_price, instrument.session, is_replace, 0, no_price, &instrument.family.members.front()});
}

/// A bit for each time in force with which such an order neither waits nor is refused at this hour.
unsigned admitted_tifs(const Core& core);

}  // namespace venuesim
