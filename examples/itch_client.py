"""Follows XYZ in ITCH 5.0 over MoldUDP64, asks again for what it misses, and prints the best bid as it changes.

usage: python3 examples/itch_client.py [PORT [REQUEST_PORT]]
"""

import contextlib
import select
import socket
import struct
import sys
import time
from dataclasses import dataclass
from decimal import Decimal

HEADER = struct.Struct(">10sQH")  # The session, the number of the first message, and how many there are.
END_OF_SESSION = 0xFFFF
SYMBOL = b"XYZ".ljust(8)


@dataclass
class Bid:
    price: int
    shares: int


class ItchClient:
    def __init__(self, host: str, port: int, request_port: int) -> None:
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.bind((host, port))
        self.request_address = (host, request_port)
        self.start_session(b"")

    def start_session(self, session: bytes) -> None:
        self.session = session
        self.next_sequence = self.known_end = 1
        self.asked = (0, 0.0)  # From which message, and when.
        self.bids: dict[int, Bid] = {}  # By order reference number.
        self.is_halted = False

    def close(self) -> None:
        self.socket.close()

    def best_bid(self) -> tuple[Decimal, int] | None:
        """Its price, and all the shares at that price."""
        if not self.bids:
            return None
        best = max(bid.price for bid in self.bids.values())
        return Decimal(best) / 10_000, sum(bid.shares for bid in self.bids.values() if bid.price == best)

    def poll(self, seconds: float = 0) -> None:
        if select.select([self.socket], [], [], seconds)[0]:
            self.on_packet(self.socket.recv(2048))
        # A request or its answer can be lost too.
        is_due = self.asked[0] != self.next_sequence or time.monotonic() - self.asked[1] > 0.2
        if self.next_sequence < self.known_end and is_due:
            self.asked = (self.next_sequence, time.monotonic())
            count = min(self.known_end - self.next_sequence, 1000)
            self.socket.sendto(HEADER.pack(self.session, self.next_sequence, count), self.request_address)

    def on_packet(self, packet: bytes) -> None:
        session, first, count = HEADER.unpack_from(packet)
        if count == END_OF_SESSION:
            return
        if session != self.session:
            self.start_session(session)
        self.known_end = max(self.known_end, first + count)  # A heartbeat shows a gap too.
        rest = packet[HEADER.size :]
        for sequence in range(first, first + count):
            end = 2 + int.from_bytes(rest[:2], "big")
            if sequence == self.next_sequence:  # An earlier one is a repeat, and a later one will be asked for.
                self.next_sequence += 1
                self.on_message(rest[2:3], rest[13:end])
            rest = rest[end:]

    def on_message(self, kind: bytes, body: bytes) -> None:
        """The body is what follows the type, the locate code, the tracking number and the time."""
        reference = int.from_bytes(body[:8], "big")
        if kind == b"H" and body[:8] == SYMBOL:
            self.is_halted = body[8:9] != b"T"
        elif kind in (b"A", b"F"):
            side, shares, symbol, price = struct.unpack_from(">cI8sI", body, 8)
            if (side, symbol) == (b"B", SYMBOL):
                self.bids[reference] = Bid(price, shares)
        elif kind in (b"E", b"C", b"X") and reference in self.bids:
            self.bids[reference].shares -= int.from_bytes(body[8:12], "big")
            if self.bids[reference].shares == 0:
                del self.bids[reference]
        elif kind in (b"D", b"U") and reference in self.bids:
            del self.bids[reference]
            if kind == b"U":
                new_reference, shares, price = struct.unpack_from(">QII", body, 8)
                self.bids[new_reference] = Bid(price, shares)


def main(port: int = 15005, request_port: int = 15006) -> None:
    client = ItchClient("127.0.0.1", port, request_port)
    shown = None
    while True:
        client.poll(0.1)
        if client.next_sequence == client.known_end and (best := client.best_bid()) != shown:
            print(f"the best bid is {best[1]} at {best[0]:.2f}" if best else "there is no bid", flush=True)
            shown = best


if __name__ == "__main__":
    with contextlib.suppress(KeyboardInterrupt):
        main(*map(int, sys.argv[1:3]))
