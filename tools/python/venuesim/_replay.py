"""Recorded days."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from . import _native
from ._events import Event, events_from, frame
from ._orders import OrderEntry

if TYPE_CHECKING:
    import pandas

File = str | os.PathLike[str]

ORDER_COLUMNS = (
    "id symbol side qty price arrived status filled average_price arrival_midpoint slippage shares_ahead orders_ahead "
    "shares_ahead_at_end time_to_first_fill time_to_fill reason rule why standing"
).split()


@dataclass
class Market(OrderEntry[None]):
    """What a strategy sees after each message. Its orders are for this symbol, and arrive after the latency."""

    nanoseconds: int
    """Since midnight in New York."""
    symbol: str
    kind: str
    """The recorded message's, such as "add", "execute" or "quote"; or "own" for your own order or a timer."""
    bid: Decimal | None
    ask: Decimal | None
    events: list[Event]
    """What has just happened to your orders."""
    _sent: list[_native.Command] = field(default_factory=list, repr=False)

    @property
    def time(self) -> str:
        """Such as "09:30:00.250000000", which compares well with "09:30"."""
        seconds, fraction = divmod(self.nanoseconds, 10**9)
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}.{fraction:09}"

    def _send(self, verb: str, words: list[str], pairs: list[tuple[str, str]]) -> None:
        if verb in ("buy", "sell", "short", "short-exempt") and "symbol" not in dict(pairs):
            pairs.append(("symbol", self.symbol))
        self._sent.append((verb, words, pairs))


Strategy = Callable[[Market], object]


@dataclass(frozen=True)
class Replay:
    """A replay's results."""

    report: dict[str, Any] = field(repr=False)
    """As `venuesim replay --format json` gives it."""
    messages: int
    executions: int
    agreed: int

    def fills(self) -> pandas.DataFrame:
        return frame(self.report.get("fills", []), ["time", "id", "symbol", "side", "qty", "price", "liquidity"])

    def orders(self) -> pandas.DataFrame:
        return frame(self.report.get("orders", []), ORDER_COLUMNS)


def as_list(items: File | Sequence[File]) -> list[str]:
    return [os.fspath(each) for each in ([items] if isinstance(items, (str, os.PathLike)) else items)]


def _bridge(strategy: Strategy) -> Callable[[int, str, str, int, int, _native.Told], list[_native.Command]]:
    def consult(time: int, symbol: str, kind: str, bid: int, ask: int, told: _native.Told) -> list[_native.Command]:
        best_bid, best_ask = (Decimal(units).scaleb(-4) if units >= 0 else None for units in (bid, ask))
        market = Market(time, symbol, kind, best_bid, best_ask, events_from(told))
        strategy(market)
        return market._sent

    return consult


def replay(
    files: File | Sequence[File],
    *,
    orders: File = "",
    strategy: Strategy | None = None,
    symbols: str | Sequence[str] = (),
    quotes: File = "",
    venue: File = "",
    latency: str = "",
    rank: str = "arrival",
    start: str = "",
    end: str = "",
) -> Replay:
    """As `venuesim replay`. `strategy` is called after each message, and may send orders."""
    options = {
        "orders": orders,
        "quotes": quotes,
        "venue": venue,
        "latency": latency,
        "rank": rank,
        "start": start,
        "end": end,
    }
    spelled = {name: os.fspath(value) for name, value in options.items()}
    report = json.loads(
        _native.replay(as_list(files), as_list(symbols), spelled, _bridge(strategy) if strategy else None)
    )
    for warning in report["warnings"]:
        warnings.warn(warning, stacklevel=2)
    return Replay(report, report["messages"], report["executions"], report["agreed"])
