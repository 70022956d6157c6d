"""Runs the go-live checklist on the example clients. Copy it, and put your own client in an adapter.

usage: python3 -m pytest -v examples/go_live_checklist.py
"""

from decimal import Decimal

import fix_client
import itch_client
import ouch_client
from venuesim import LiveVenue
from venuesim.go_live import Adapter, Checklist


class OuchAdapter:
    """Orders go by OUCH, and the market comes by ITCH."""

    def __init__(self, venue: LiveVenue) -> None:
        self.feed = itch_client.ItchClient(venue.host, venue.ports["itch"], venue.ports["itch_requests"])
        self.client = ouch_client.OuchClient(venue.host, venue.ports["ouch5"])

    def buy(self, shares: int, price: Decimal) -> ouch_client.Order:
        return self.client.enter(b"B", shares, price)

    def cancel(self, order: ouch_client.Order) -> None:
        self.client.cancel(order)

    def status(self, order: ouch_client.Order) -> tuple[str, int, int]:
        return order.state, order.filled, order.open

    def is_halted(self) -> bool:
        return self.feed.is_halted

    def best_bid(self) -> tuple[Decimal, int] | None:
        return self.feed.best_bid()

    def poll(self) -> None:
        self.client.poll()
        self.feed.poll()

    def reconnect(self) -> None:
        self.client.reconnect()

    def close(self) -> None:
        self.client.close()
        self.feed.close()


class FixAdapter:
    """This client reads no MoldUDP64, so it has no best_bid(), and the feed gap is skipped."""

    def __init__(self, venue: LiveVenue) -> None:
        self.client = fix_client.FixClient(venue.host, venue.ports["fix"])

    def buy(self, shares: int, price: Decimal) -> fix_client.Order:
        return self.client.buy(shares, price)

    def cancel(self, order: fix_client.Order) -> None:
        self.client.cancel(order)

    def status(self, order: fix_client.Order) -> tuple[str, int, int]:
        return order.state, order.filled, order.open

    def is_halted(self) -> bool:
        return self.client.is_halted

    def poll(self) -> None:
        self.client.poll()

    def reconnect(self) -> None:
        self.client.reconnect()

    def close(self) -> None:
        self.client.close()


class TestOuch(Checklist):
    def connect(self, venue: LiveVenue) -> Adapter:
        return OuchAdapter(venue)


class TestFix(Checklist):
    def connect(self, venue: LiveVenue) -> Adapter:
        return FixAdapter(venue)
