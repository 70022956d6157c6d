"""Logs in over SoupBinTCP, and buys 100 XYZ at the market's price in OUCH 5.0.

usage: python3 examples/ouch_client.py [PORT]
"""

import select
import socket
import struct
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal

DOLLAR = 10_000
ANY_PRICE = Decimal("199999.00")
MARKET_PRICE = Decimal("214748.3647")  # It stands for a market order.
MARKET_PEG = b"\x02\x06P"  # An option: its length, its tag and its value.
NO_QUOTE, OTHER_REASON, NO_PEGS = 0x01, 0x0F, 0x11
REJECTS = {
    NO_QUOTE: "there is no quote to peg to",
    0x02: "the venue is closed",
    0x06: "the price is too far through the market",
    0x07: "the symbol is halted",
    0x0C: "the firm may not trade",
    NO_PEGS: "this venue does not take such a peg",
    0x13: "the quantity is not valid",
    0x17: "the symbol is not listed",
    0x1D: "the price is not valid",
}


@dataclass
class Order:
    number: int
    open: int
    state: str = "sent"
    reject_code: int = 0
    fills: dict[int, int] = field(default_factory=dict)  # Shares by match number, which is how a break names them.

    @property
    def filled(self) -> int:
        return sum(self.fills.values())


class OuchClient:
    def __init__(self, host: str, port: int, user: str = "DEMO") -> None:
        self.address, self.user = (host, port), user
        self.orders: dict[int, Order] = {}
        self.session = ""
        self.next_sequence = 0  # The first login asks only for new messages.
        self.next_number = 0
        self.connect()
        self.send(b"UQ")  # An earlier run may have used some order numbers, so ask for the next free one.
        if not self.wait(lambda: self.next_number > 0):
            raise ConnectionError("the venue did not answer the login")

    def connect(self) -> None:
        self.socket = socket.create_connection(self.address, timeout=10)
        self.unread = b""
        self.send(f"L{self.user:<6}{'':<10}{self.session:>10}{self.next_sequence:>20}".encode())

    def reconnect(self) -> None:
        """Asks for every message from the first that it has missed."""
        self.socket.close()
        self.connect()

    def close(self) -> None:
        self.socket.close()

    def send(self, packet: bytes) -> None:
        self.socket.sendall(struct.pack(">H", len(packet)) + packet)
        self.sent_at = time.monotonic()

    def enter(self, side: bytes, shares: int, price: Decimal, options: bytes = b"") -> Order:
        """A displayed day order in XYZ."""
        order = self.orders[self.next_number] = Order(self.next_number, shares)
        self.next_number += 1
        terms = (order.number, side, shares, b"XYZ".ljust(8), int(price * DOLLAR), b"0YANN", b" " * 14, len(options))
        self.send(b"UO" + struct.pack(">IcI8sQ5s14sH", *terms) + options)
        return order

    def cancel(self, order: Order) -> None:
        """This only asks. The order can still trade until the venue says that it is cancelled."""
        self.send(b"UX" + struct.pack(">II", order.number, 0))

    def wait(self, is_done: Callable[[], bool], seconds: float = 10) -> bool:
        deadline = time.monotonic() + seconds
        while not is_done() and time.monotonic() < deadline:
            self.poll(0.1)
        return is_done()

    def poll(self, seconds: float = 0) -> None:
        if time.monotonic() - self.sent_at > 1:
            self.send(b"R")  # A heartbeat.
        if not select.select([self.socket], [], [], seconds)[0]:
            return
        if not (data := self.socket.recv(65536)):
            raise ConnectionError("the venue closed the connection")
        self.unread += data
        while len(self.unread) >= (end := 2 + int.from_bytes(self.unread[:2], "big")):
            packet, self.unread = self.unread[2:end], self.unread[end:]
            self.on_packet(packet[:1], packet[1:])

    def on_packet(self, kind: bytes, body: bytes) -> None:
        if kind == b"A":
            self.session, self.next_sequence = body[:10].decode(), int(body[10:])
        elif kind == b"J":
            raise ConnectionError(f"the login was rejected, with code {body.decode()}")
        elif kind == b"+":
            print("the venue says:", body.decode())
        elif kind == b"S":
            self.next_sequence += 1
            number = int.from_bytes(body[9:13], "big")  # It follows the type and the time.
            if body[:1] == b"Q":
                self.next_number = number
            elif body[:1] != b"S" and number in self.orders:
                self.on_report(body[:1], self.orders[number], body[13:])

    def on_report(self, kind: bytes, order: Order, body: bytes) -> None:
        if kind == b"A":
            order.state = "open"
            print(f"order {order.number} accepted")
        elif kind == b"J":
            order.state, order.open, order.reject_code = "rejected", 0, int.from_bytes(body[:2], "big")
            why = REJECTS.get(order.reject_code, "the venue's /events says why")
            print(f"order {order.number} rejected with code 0x{order.reject_code:02X}: {why}")
        elif kind == b"E":
            shares, price, _, match = struct.unpack_from(">IQcQ", body)
            order.fills[match] = shares
            order.open -= shares
            order.state = "open" if order.open else "filled"
            print(f"order {order.number} executed: {shares} at {price / DOLLAR:.2f}")
        elif kind in (b"C", b"D"):
            shares, reason = struct.unpack_from(">Ic", body)
            order.open -= shares
            order.state = "open" if order.open else "cancelled"
            print(f"order {order.number} cancelled: {shares} shares, with reason {reason.decode()}")
        elif kind == b"B":
            print(f"order {order.number} has a trade broken: {order.fills.pop(int.from_bytes(body[:8], 'big'))} shares")


def buy(client: OuchClient, price: Decimal, options: bytes = b"") -> Order:
    order = client.enter(b"B", 100, price, options)
    if not client.wait(lambda: order.open == 0, 5):
        client.cancel(order)
        client.wait(lambda: order.open == 0)
    return order


def main(port: int) -> bool:
    client = OuchClient("127.0.0.1", port)
    order = buy(client, ANY_PRICE, MARKET_PEG)  # OUCH carries no quotes, but this takes the best offer's price.
    if order.reject_code in (NO_PEGS, OTHER_REASON):
        order = buy(client, MARKET_PRICE)
    if order.filled == 0 and (order.state == "cancelled" or order.reject_code == NO_QUOTE):
        print("nobody is selling, so this client will trade with itself")
        sale = client.enter(b"S", 100, Decimal("10.05"))
        order = client.enter(b"B", 100, Decimal("10.10"))
        client.wait(lambda: order.open == sale.open == 0, 2)
    client.send(b"O")  # Logs out.
    print(f"bought {order.filled} XYZ")
    return order.filled == 100


if __name__ == "__main__":
    try:
        sys.exit(0 if main(int(sys.argv[1]) if len(sys.argv) > 1 else 15000) else 1)
    except (OSError, ValueError) as error:
        sys.exit(f"{error}. Is `venuesim serve` running, with OUCH 5.0 on this port? Its log says what it saw.")
