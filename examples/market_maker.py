"""A small market maker for a replay. It joins the best bid and offer, and stops adding to a large position.

    venuesim generate --style itch --commands 200000 > day.itch
    python3 market_maker.py day.itch
"""

import itertools
import sys
import time
from decimal import Decimal

import venuesim

SIZE = 100
LARGEST_POSITION = 500
FIRST_QUOTE, LAST_QUOTE = "09:30:05", "15:59"


class MarketMaker:
    """It has at most one order on each side of each symbol."""

    def __init__(self) -> None:
        self.numbers = itertools.count(1)
        self.unanswered: dict[str, tuple[str, str]] = {}
        """The symbol and side of each order for which a message is on its way. Nothing more is sent there meanwhile."""

    def __call__(self, market: venuesim.Market) -> None:
        for event in market.events:
            self.unanswered.pop(event.id or "", None)
        is_open = FIRST_QUOTE <= market.time < LAST_QUOTE
        self.quote(market, "buy", market.bid if is_open and market.position < LARGEST_POSITION else None)
        self.quote(market, "sell", market.ask if is_open and market.position > -LARGEST_POSITION else None)

    def quote(self, market: venuesim.Market, side: str, price: Decimal | None) -> None:
        if (market.symbol, side) in self.unanswered.values():
            return
        order = next((each for each in market.orders if each.side == side), None)
        if order and order.price != price:
            market.cancel(order.id)
            self.unanswered[order.id] = (market.symbol, side)
        elif not order and price:
            name = f"{side}{next(self.numbers)}"
            (market.buy if side == "buy" else market.short)(name, SIZE, price, type="post-only")
            self.unanswered[name] = (market.symbol, side)


def main(files: list[str]) -> None:
    start = time.perf_counter()
    result = venuesim.replay(files, strategy=MarketMaker(), latency="50us", feed_latency="20us", reply_latency="50us")
    seconds = time.perf_counter() - start
    print(result.positions().to_string(index=False))
    print(f"{len(result.report['fills']):,} fills; {result.messages / seconds:,.0f} messages a second")


if __name__ == "__main__":
    main(sys.argv[1:])
