"""Recorded days."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import _native
from ._events import frame
from ._market import Strategy, bridge

if TYPE_CHECKING:
    import pandas

File = str | os.PathLike[str]

ORDER_COLUMNS = (
    "id symbol side qty price arrived status filled average_price arrival_midpoint slippage shares_ahead orders_ahead "
    "shares_ahead_at_end time_to_first_fill time_to_fill reason rule why standing "
    "date position realized unrealized fees pnl markout_1s markout_10s markout_60s"
).split()
FILL_COLUMNS = "time id symbol side qty price liquidity date fee markout_1s markout_10s markout_60s".split()
POSITION_COLUMNS = "symbol position realized unrealized fees pnl mark".split()


@dataclass(frozen=True)
class Replay:
    """A replay's results."""

    report: dict[str, Any] = field(repr=False)
    """As `venuesim replay --format json` gives it."""
    messages: int
    executions: int
    agreed: int

    def fills(self) -> pandas.DataFrame:
        fills = (
            {**fill, **{f"markout_{delay}": move for delay, move in fill["markouts"].items()}}
            for fill in self.report.get("fills", [])
        )
        return frame(fills, FILL_COLUMNS)

    def positions(self) -> pandas.DataFrame:
        return frame(self.report.get("positions", []), POSITION_COLUMNS)

    def orders(self) -> pandas.DataFrame:
        return frame(self.report.get("orders", []), ORDER_COLUMNS)


def as_list(items: File | Sequence[File]) -> list[str]:
    return [os.fspath(each) for each in ([items] if isinstance(items, (str, os.PathLike)) else items)]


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
    fees: str = "",
    feed_latency: str = "",
    reply_latency: str = "",
    on: str | Sequence[str] = (),
) -> Replay:
    """As `venuesim replay`. `strategy` may send orders. It is called after each message, or those of the kinds `on`."""
    options = {
        "orders": orders,
        "quotes": quotes,
        "venue": venue,
        "latency": latency,
        "rank": rank,
        "start": start,
        "end": end,
        "fees": fees,
        "feed_latency": feed_latency,
        "reply_latency": reply_latency,
    }
    spelled = {name: os.fspath(value) for name, value in options.items()}
    kinds = on.split(",") if isinstance(on, str) else list(on)
    respond = bridge(strategy) if strategy else None
    report = json.loads(_native.replay(as_list(files), as_list(symbols), spelled, respond, kinds))
    for warning in report["warnings"]:
        warnings.warn(warning, stacklevel=2)
    return Replay(report, report["messages"], report["executions"], report["agreed"])
