// Trading stops, and starts again.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// Halts a symbol, and with a root its series.
void halt(Book& book);

/// Opens by Cboe's rotation, or starts to queue. The caller releases the orders that wait.
void rotate(Book& book);

/// Stops trading, or gives a new cause to a stoppage that has begun.
void stop_trading(Book& book, Stoppage stoppage);

/// Midpoint orders do not outlast a halt. Nor does any hidden order on NYSE, in a symbol that it does not list.
void cancel_what_halts_end(World& world);

/// Reopens at once, whatever the price.
void resume(Book& book);

/// Starts the five quoting minutes that end a halt.
void start_quoting(Book& book);

/// Five minutes' pause, because the quote on `side` has stayed at its band.
void start_pause(Book& book, Side side);

/// Reopens if the stoppage's time is up and its collars allow, or else extends it.
void review_stoppage(Book& book);

/// The market-wide circuit breakers.
void report_decline(World& world, Percent fall);

}  // namespace venuesim::model
