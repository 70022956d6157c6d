"""A go-live checklist for a trading client, as pytest tests. docs/tutorials/test-your-client.md says how to use it."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import closing
from decimal import Decimal
from typing import Any, Protocol

import pytest

from ._line import Line
from ._live import LiveVenue

__all__ = ["Adapter", "Checklist"]

_PRICE = Decimal("10.00")
_ORDER_ENTRY = ("ouch5", "ouch42", "rash", "fix")
_SHORTEST_FILL = 30  # In bytes, on any of those.


class Adapter(Protocol):
    """What the checklist needs of your client. It trades only XYZ."""

    def buy(self, shares: int, price: Decimal) -> Any:
        """Sends a displayed day order without waiting for a reply, and returns whatever names the order."""

    def cancel(self, order: Any) -> None:
        """Sends a cancel without waiting for a reply."""

    def status(self, order: Any) -> tuple[str, int, int]:
        """What the client believes: "sent", "open", "filled", "cancelled" or "rejected"; shares filled; shares open."""

    def is_halted(self) -> bool:
        """What the client believes of XYZ."""

    def poll(self) -> None:
        """Handles what has arrived, without waiting. A client with a thread of its own can do nothing."""

    def reconnect(self) -> None:
        """The venue has dropped the connection. A client that reconnects by itself can do nothing."""

    def close(self) -> None:
        """The check is over."""


class Checklist:
    """Derive a class whose name starts with Test, and give it connect(). Each check gets a new venue and client."""

    patience = 10.0
    """The seconds that a client has to act on a reply."""
    feed_patience = 5.0
    """The same for a halt, or to recover from a gap in the feed."""

    def connect(self, venue: LiveVenue) -> Adapter:
        """Starts your client, and logs it in to the venue."""
        raise NotImplementedError(f"{type(self).__name__} needs a connect(venue) that returns an adapter")

    @pytest.fixture(autouse=True)
    def _bench(self, live_venue: LiveVenue) -> Iterator[None]:
        self._venue, self._sales = live_venue, 0
        live_venue.run("symbol XYZ")
        with closing(Line(live_venue.host, {name: live_venue.ports[name] for name in _ORDER_ENTRY})) as self._line:
            live_venue.ports.update(self._line.ports)
            with closing(self.connect(live_venue)) as self._client:
                yield

    def test_partial_fill(self) -> None:
        order = self._rest(300)
        self._sell(100)
        self._expect(order, ("open", 100, 200), "after a fill of 100")
        self._sell(50)
        self._expect(order, ("open", 150, 150), "after a second fill, of 50")
        self._sell(150)
        self._expect(order, ("filled", 300, 0), "after the last fill")

    def test_cancel_that_comes_too_late(self) -> None:
        order = self._rest(100)
        self._client.cancel(order)
        self._expect(order, ("cancelled", 0, 0), "after a cancel that came in time")
        order = self._rest(100)
        self._venue.run(f"delay {self._user()} 200ms")  # The fill is then still on its way when the cancel is sent.
        self._sell(100)
        self._client.cancel(order)
        self._expect(order, ("filled", 100, 0), "after a cancel that crossed with the fill")

    def test_reject(self) -> None:
        earlier = self._rest(100)
        self._venue.run(f"reject-next {self._user()}")
        self._expect(self._client.buy(200, _PRICE), ("rejected", 0, 0), "after a reject")
        self._expect(earlier, ("open", 0, 100), "after another order's reject")

    def test_bust(self) -> None:
        order = self._rest(300)
        first = self._sell(100)
        self._sell(50)
        self._expect(order, ("open", 150, 150), "after two fills")
        self._venue.run(f"bust {first}")
        self._expect(order, ("open", 50, 150), "after the first fill, of 100, was broken")

    def test_halt(self) -> None:
        order = self._rest(100)
        self._venue.run("halt symbol=XYZ")
        self._wait(self._client.is_halted, "the client has not noticed that XYZ is halted", self.feed_patience)
        self._expect(order, ("open", 0, 100), "during a halt")
        self._venue.run("resume symbol=XYZ")
        self._wait(lambda: not self._client.is_halted(), "the client has missed the resume", self.feed_patience)
        self._sell(100)
        self._expect(order, ("filled", 100, 0), "after a halt and a fill")

    def test_reconnect_with_a_gap(self) -> None:
        first, second = self._rest(300), self._rest(100)
        self._sell(100)
        self._expect(first, ("open", 100, 200), "after a fill of 100")
        if not self._line.clients:
            pytest.skip("the client has not taken its port from venue.ports, so no message of its can be lost")
        self._line.is_down = True
        self._sell(200)
        self._await_line(lambda: self._line.bytes_lost >= _SHORTEST_FILL)
        connections = len(self._line.clients)
        self._venue.run(f"disconnect {self._user()}")
        self._await_line(lambda: len(self._line.clients) < connections)
        self._sell(30)
        self._line.is_down = False
        self._client.reconnect()
        self._expect(first, ("filled", 300, 0), "after a fill that was lost with the connection")
        self._expect(second, ("open", 30, 70), "after a fill while the client was away")

    def test_feed_gap(self) -> None:
        best_bid: Any = getattr(self._client, "best_bid", None)
        if best_bid is None:
            pytest.skip("the adapter has no best_bid(), so its client is taken not to read MoldUDP64")

        def expect_bid(shares: int, when: str, seconds: float) -> None:
            fault = f"{when}, the client's best bid is not {shares} at {_PRICE}"
            self._wait(lambda: bool(best_bid() == (_PRICE, shares)), fault, seconds)

        self._venue.run(f"buy first 500 @ {_PRICE} symbol=XYZ")
        expect_bid(500, "before any gap", self.patience)
        self._venue.run("gap 1")
        self._venue.run(f"buy lost 200 @ {_PRICE} symbol=XYZ")
        self._venue.run(f"buy later 30 @ {_PRICE} symbol=XYZ")
        expect_bid(730, "after a lost packet", self.feed_patience)
        self._venue.run("repeat 1")
        self._sell(100)
        self._venue.run(f"buy last 4 @ {_PRICE} symbol=XYZ")
        expect_bid(634, "after a packet that came twice", self.feed_patience)

    def _rest(self, shares: int) -> Any:
        order = self._client.buy(shares, _PRICE)
        self._expect(order, ("open", 0, shares), "after it was entered")
        return order

    def _sell(self, shares: int) -> int:
        """Trades with the best bid, and returns the match number."""
        self._sales += 1
        events = self._venue.run(f"sell sale{self._sales} {shares} @ {_PRICE} tif=ioc symbol=XYZ")
        trades = [event for event in events if event["event"] == "trade"]
        if [trade["qty"] for trade in trades] != [shares]:
            pytest.fail(f"the venue has no order of the client's with {shares} shares open at {_PRICE}", False)
        return int(trades[0]["match"])

    def _user(self) -> str:
        """The port of the client's orders, such as ALICE/fix44."""
        return str(self._venue.get("/orders")["orders"][0]["port"])

    def _wait(self, is_done: Callable[[], bool], fault: str, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while not is_done():
            if time.monotonic() > deadline:
                pytest.fail(f"{fault}, {seconds:g} seconds on", False)
            time.sleep(0.001)
            self._client.poll()

    def _await_line(self, is_done: Callable[[], bool]) -> None:
        """The client is not polled meanwhile, since it has no connection to use."""
        deadline = time.monotonic() + self.patience
        while not is_done():
            if time.monotonic() > deadline:
                pytest.fail("the venue did not have the client's connection when the line went down", False)
            time.sleep(0.001)

    def _expect(self, order: Any, wanted: tuple[str, int, int], when: str) -> None:
        # Replies come in order, so a client that has the answer to a new order has had all that came before it.
        marker = self._client.buy(100, _PRICE - 1)
        self._wait(
            lambda: self._client.status(marker)[0] != "sent", f"{when}, a new order has no answer", self.patience
        )
        if (found := tuple(self._client.status(order))) != wanted:
            words = "{}, with {} shares filled and {} open".format
            pytest.fail(f"{when}, the order is {words(*wanted)}, but the client has it as {words(*found)}", False)
