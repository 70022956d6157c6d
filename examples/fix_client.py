"""Logs on in FIX 4.4, asks for the best offer in XYZ, and buys 100 shares at it.

usage: python3 examples/fix_client.py [PORT]
"""

import re
import select
import socket
import sys
import time
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timezone
from decimal import Decimal

Message = dict[int, str]

HEARTBEAT_SECONDS = 30
DAY, IOC = "0", "3"
STATES = {"2": "filled", "3": "cancelled", "4": "cancelled", "8": "rejected", "C": "cancelled"}  # By OrdStatus.


def now() -> str:
    """FIX times are in UTC."""
    return datetime.now(timezone.utc).strftime("%Y%m%d-%H:%M:%S.%f")[:-3]


def new_id() -> str:
    """An id may be used only once a day, even by another run."""
    return uuid.uuid4().hex[:16]


@dataclass
class Order:
    id: str
    shares: int
    open: int
    filled: int = 0
    state: str = "sent"


class FixClient:
    def __init__(self, host: str, port: int, user: str = "DEMO") -> None:
        self.address, self.user = (host, port), user
        self.orders: dict[str, Order] = {}
        self.next_out = self.next_in = 1
        self.quote: Message = {}
        self.is_halted = False
        self.connect("141=Y|")  # This client keeps nothing between runs, so both sides start again from 1.

    def connect(self, more: str = "") -> None:
        self.socket = socket.create_connection(self.address, timeout=10)
        self.unread = b""
        self.early: dict[int, Message] = {}  # They wait for a gap before them to be filled.
        self.is_logged_on = False
        self.send("A", f"98=0|108={HEARTBEAT_SECONDS}|{more}")
        if not self.wait(lambda: self.is_logged_on):
            raise ConnectionError("the venue did not answer the Logon")
        self.send("e", f"324={new_id()}|55=XYZ|263=1|")  # A subscription lasts only as long as its connection.

    def reconnect(self) -> None:
        """The sequence numbers carry on, which is how it finds out what it has missed."""
        self.socket.close()
        self.connect()

    def close(self) -> None:
        self.socket.close()

    def send(self, kind: str, fields: str = "", number: int = 0) -> None:
        """The fields have a bar for the byte 0x01. Only a gap fill has a `number` of its own."""
        body = f"35={kind}|49={self.user}|56=VENUE|34={number or self.next_out}|52={now()}|{fields}"
        message = f"8=FIX.4.4|9={len(body)}|{body}".replace("|", "\x01").encode()
        self.socket.sendall(message + b"10=%03d\x01" % (sum(message) % 256))
        self.next_out += 0 if number else 1
        self.sent_at = time.monotonic()

    def best_offer(self) -> Decimal | None:
        self.quote = {}
        self.send("V", f"262={new_id()}|263=0|264=1|267=1|269=1|146=1|55=XYZ|")
        self.wait(lambda: bool(self.quote))
        price = self.quote.get(270)
        return Decimal(price) if price else None

    def buy(self, shares: int, price: Decimal, time_in_force: str = DAY) -> Order:
        order = Order(new_id(), shares, shares)
        self.orders[order.id] = order
        self.send("D", f"11={order.id}|21=1|55=XYZ|54=1|60={now()}|38={shares}|40=2|44={price}|59={time_in_force}|")
        return order

    def cancel(self, order: Order) -> None:
        """This only asks. The order can still trade until the venue says that it is cancelled."""
        self.orders[request := new_id()] = order
        self.send("F", f"11={request}|41={order.id}|55=XYZ|54=1|60={now()}|38={order.shares}|")

    def wait(self, is_done: Callable[[], bool], seconds: float = 10) -> bool:
        deadline = time.monotonic() + seconds
        while not is_done() and time.monotonic() < deadline:
            self.poll(0.1)
        return is_done()

    def poll(self, seconds: float = 0) -> None:
        if time.monotonic() - self.sent_at > HEARTBEAT_SECONDS:
            self.send("0")
        if not select.select([self.socket], [], [], seconds)[0]:
            return
        if not (data := self.socket.recv(65536)):
            raise ConnectionError("the venue closed the connection")
        *messages, self.unread = re.split(rb"\x0110=\d{3}\x01", self.unread + data)
        for text in messages:
            fields = (each.split("=", 1) for each in text.decode().split("\x01"))
            self.on_arrival({int(tag): value for tag, value in fields})

    def on_arrival(self, message: Message) -> None:
        """Hands on each message once, in the order of the numbers."""
        number = int(message[34])
        if number > self.next_in and not self.early:
            self.send("2", f"7={self.next_in}|16={number - 1}|")
        if number >= self.next_in:
            self.early[number] = message
        while self.next_in in self.early:
            message = self.early.pop(self.next_in)
            self.next_in = int(message[36]) if message[35] == "4" else self.next_in + 1
            self.on_message(message[35], message)

    def on_message(self, kind: str, message: Message) -> None:
        if kind in ("A", "5"):
            self.is_logged_on = kind == "A"
        elif kind == "1":
            self.send("0", f"112={message[112]}|")
        elif kind == "2":  # An old order is better not sent again, so fill the gap.
            self.send("4", f"43=Y|122={now()}|123=Y|36={self.next_out}|", int(message[7]))
        elif kind == "8" and message.get(11) in self.orders:
            self.on_report(self.orders[message[11]], message)
        elif kind == "f":
            self.is_halted = message[326] == "2"
        if kind in ("W", "Y"):
            self.quote = message
        if kind in ("3", "9", "j", "Y") or (kind == "5" and 58 in message):
            print(f"the venue says (35={kind}): {message.get(58, 'no reason given')}")

    def on_report(self, order: Order, report: Message) -> None:
        order.filled, order.open = int(report[14]), int(report[151])
        order.state = STATES.get(report[39], "open")
        if report[150] == "0":
            print(f"order {report[37]} accepted")
        elif report[150] == "F":
            print(f"order {report[37]} executed: {report[32]} at {report[31]}")
        elif report[150] == "H":
            print(f"order {report[37]} has a trade broken")
        elif order.state in ("cancelled", "rejected"):
            print(f"order {order.state}: {report.get(58, 'no reason given')}")


def main(port: int) -> bool:
    client = FixClient("127.0.0.1", port)
    bought = 0
    for _ in range(30):  # The offer may be for fewer shares, or be gone before the order arrives.
        if price := client.best_offer():
            print(f"the best offer is {price}")
            order = client.buy(100 - bought, price, IOC)
            client.wait(lambda: order.open == 0)
            bought += order.filled
            if bought == 100 or order.state == "rejected":
                break
        time.sleep(0.1)
    else:
        print("too few shares are on offer; `venuesim serve --flow 1` makes a market")
    client.send("5")
    client.wait(lambda: not client.is_logged_on)
    print(f"bought {bought} XYZ")
    return bought == 100


if __name__ == "__main__":
    try:
        sys.exit(0 if main(int(sys.argv[1]) if len(sys.argv) > 1 else 15003) else 1)
    except (OSError, ValueError) as error:
        sys.exit(f"{error}. Is `venuesim serve` running, with FIX on this port? Its log says what it saw.")
