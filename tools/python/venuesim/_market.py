"""What a strategy sees in a replay."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from . import _native
from ._events import Event, events_from
from ._orders import OrderEntry


class Level(NamedTuple):
    price: Decimal
    size: int
    orders: int


class Trade(NamedTuple):
    price: Decimal
    qty: int
    side: str | None
    """That of the resting order, where the recording tells."""


class Imbalance(NamedTuple):
    cross: str
    price: Decimal | None
    paired: int
    unpaired: int
    side: str | None


class OpenOrder(NamedTuple):
    id: str
    side: str
    price: Decimal | None
    open: int
    filled: int
    shares_ahead: int | None
    """At its price. None while the feed does not show the order on the book."""
    orders_ahead: int | None


def _price(units: int) -> Decimal | None:
    return Decimal(units).scaleb(-4) if units > 0 else None


@dataclass
class Market(OrderEntry[None]):
    """What a strategy sees after each message. Its orders are for this symbol, and arrive after the latency."""

    nanoseconds: int
    """Since midnight in New York."""
    symbol: str
    kind: str
    """The recorded message's, such as "add", "execute" or "quote"; "own" for news of your orders; or "timer"."""
    bid: Decimal | None
    ask: Decimal | None
    events: list[Event]
    """What has happened to your orders since the last call."""
    _sent: list[_native.Command] = field(default_factory=list, repr=False)
    _timers: list[tuple[str, str]] = field(default_factory=list, repr=False)
    _sight: _native.Sight = field(default_factory=_native.Sight, repr=False, compare=False)

    @property
    def time(self) -> str:
        """Such as "09:30:00.250000000", which compares well with "09:30"."""
        seconds, fraction = divmod(self.nanoseconds, 10**9)
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}.{fraction:09}"

    @property
    def bids(self) -> list[Level]:
        """The venue's ten best displayed levels, with your own orders in them."""
        return [Level(Decimal(units).scaleb(-4), size, orders) for units, size, orders in self._sight.levels(True)]

    @property
    def asks(self) -> list[Level]:
        return [Level(Decimal(units).scaleb(-4), size, orders) for units, size, orders in self._sight.levels(False)]

    @property
    def bid_size(self) -> int:
        """The displayed shares at the venue's own best bid."""
        return sum(size for _, size, _ in self._sight.levels(True)[:1])

    @property
    def ask_size(self) -> int:
        return sum(size for _, size, _ in self._sight.levels(False)[:1])

    @property
    def last_sale(self) -> Decimal | None:
        return _price(self._sight.last_sale)

    @property
    def trade(self) -> Trade | None:
        """The one that this message tells of."""
        qty, units, side, tells_side, _, _ = self._sight.record()
        price = _price(units)
        if self.kind not in ("execute", "sale", "cross") or price is None:
            return None
        return Trade(price, qty, side if self.kind == "execute" or (self.kind == "sale" and tells_side) else None)

    @property
    def imbalance(self) -> Imbalance | None:
        """The one that this message tells of."""
        paired, units, side, _, cross, unpaired = self._sight.record()
        if self.kind != "imbalance":
            return None
        return Imbalance(cross, _price(units), paired, unpaired, side if unpaired else None)

    @property
    def position(self) -> int:
        """Your shares in this symbol, as far as you have heard."""
        return self._sight.position

    @property
    def orders(self) -> list[OpenOrder]:
        """Your open orders in this symbol, as far as you have heard."""
        return [
            OpenOrder(id, side, _price(units), left, filled, *((shares, ahead) if shares >= 0 else (None, None)))
            for id, side, units, left, filled, shares, ahead in self._sight.orders()
        ]

    @property
    def timer(self) -> str | None:
        """The name of the one that has fired."""
        return self._sight.timer if self.kind == "timer" else None

    def set_timer(self, delay: str, name: str = "") -> None:
        """Has the strategy called for this symbol after a delay such as "250ms". It replaces any timer of that name."""
        self._timers.append((name, delay))

    def _send(self, verb: str, words: list[str], pairs: list[tuple[str, str]]) -> None:
        if verb in ("buy", "sell", "short", "short-exempt") and "symbol" not in dict(pairs):
            pairs.append(("symbol", self.symbol))
        self._sent.append((verb, words, pairs))


Strategy = Callable[[Market], object]


def bridge(strategy: Strategy) -> Callable[[_native.Sight], _native.Response]:
    def consult(sight: _native.Sight) -> _native.Response:
        time, symbol, kind, bid, ask, told = sight.head()
        market = Market(time, symbol, kind, _price(bid), _price(ask), events_from(told) if told else [], [], [], sight)
        strategy(market)
        return market._sent, market._timers

    return consult
