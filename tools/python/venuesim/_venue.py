"""A venue in this process."""

from __future__ import annotations

import json
import os
import sys
from typing import TYPE_CHECKING, Any

from . import _native
from ._events import Event, events_from, frame
from ._ladder import ladder_html
from ._orders import OrderEntry, Price

if TYPE_CHECKING:
    import pandas

_LADDER_DEPTH = 40


class Venue(OrderEntry[list[Event]]):
    """One exchange. Each command returns the events that it caused; bad input raises InputError and changes nothing."""

    def __init__(self, rulebook: str | os.PathLike[str] = "nasdaq", **settings: object) -> None:
        self.events: list[Event] = []
        """Every event so far."""
        self._session = _native.Session()
        self.command("venue", os.fspath(rulebook), **settings)

    def _send(self, verb: str, words: list[str], pairs: list[tuple[str, str]]) -> list[Event]:
        return self._keep(self._session.execute(verb, words, pairs))

    def _keep(self, told: list[tuple[str, str]]) -> list[Event]:
        events = events_from(told)
        self.events += events
        return events

    def run(self, text: str) -> list[Event]:
        """Lines of a scenario."""
        return self._keep(self._session.run_script(text))

    def quote(
        self,
        market: str,
        bid: tuple[int, Price] | None = None,
        ask: tuple[int, Price] | None = None,
        symbol: str | None = None,
    ) -> list[Event]:
        """Another market's quote. Each side is a size and a price."""
        words = [word for side in (bid, ask) for word in ((side[0], "@", side[1]) if side else ("-",))]
        return self.command("quote", market, *words, symbol=symbol)

    def why(self, id: str) -> list[Event]:
        """The life of an order."""
        return [event for event in self.events if str(id) in (event.id, event.taker, event.maker)]

    def book(self, symbol: str | None = None) -> pandas.DataFrame:
        """Bids and then offers, each in priority order."""
        return frame(
            self._view(symbol, sys.maxsize)["places"], ["side", "price", "id", "qty", "shown", "kind", "pegged"]
        )

    def fills(self) -> pandas.DataFrame:
        """A row for each trade. `side` is the taker's."""
        trades = (event.fields for event in self.events if event.kind == "trade")
        return frame(trades, ["time", "symbol", "taker", "maker", "side", "qty", "price", "rule", "why", "standing"])

    def _view(self, symbol: str | None, depth: int) -> Any:
        return json.loads(self._session.view(symbol, depth))["scenes"][0]["steps"][0]["view"]

    def _repr_html_(self) -> str:
        return ladder_html(self._view(None, _LADDER_DEPTH))
