"""Quotes a chain of options over Cboe's BOE version 2, and prints its fills and rejects.

Start a venue with `venuesim serve --venue cboe` first. docs/reference/boe.md has the whole story.
"""

import argparse
import json
import select
import socket
import struct
import time
import urllib.request
from datetime import date, timedelta
from typing import Any

USER, ROOT, STOCK_PRICE, STRIKES, SIZE = "MM", "DEMO", 150, range(140, 161, 5), 10
DOLLAR, NICKEL = 10_000, 500
BUY, SELL = b"1", b"2"
MOST_QUOTES = 20  # In one message.

LOGIN, LOGOUT_REQUEST, HEARTBEAT, QUOTE_UPDATE, PURGE = 0x37, 0x02, 0x03, 0x55, 0x47
LOGIN_RESPONSE, LOGOUT, REPLAY_COMPLETE = 0x24, 0x08, 0x13
QUOTE_ACK, QUOTE_CANCELLED, QUOTE_EXECUTION, QUOTE_REJECTED = 0x51, 0x53, 0x54, 0x58
GOOD_RESULTS = b"ALRNDdU"


def list_chain(http_port: int) -> dict[bytes, str]:
    """Does the exchange's part: lists a chain and appoints us. Gives each series by its six-character symbol.

    A real client takes those symbols from the Symbol Mapping messages of the PITCH feed.
    """
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def ask(path: str, commands: str = "") -> Any:
        with direct.open(f"http://127.0.0.1:{http_port}{path}", commands.encode() or None) as response:
            return json.load(response)

    expiry = date.fromisoformat(ask("/status")["date"]) + timedelta(weeks=4)
    ask("/commands", f"firm {USER} role=market-maker")
    ask("/commands", f"chain {ROOT} expiry={expiry} strikes={STRIKES[0]}..{STRIKES[-1]} step={STRIKES.step}")
    names = [f"{ROOT}{expiry:%y%m%d}{right}{strike * 1000:08}" for strike in STRIKES for right in "CP"]
    return {ask(f"/book?symbol={name}")["code"].encode(): name for name in names}


def text_in(field: bytes) -> str:
    return field.rstrip(b"\0").decode()


class MarketMaker:
    def __init__(self, port: int, series: dict[bytes, str]) -> None:
        self.series = series
        self.position = dict.fromkeys(series, 0)
        self.stale = set(series)  # The series to quote again.
        self.sequence = 0
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=10)
        self.unread = b""
        skip_replay = struct.pack("<HBBB", 5, 0x80, 1, 0)
        self.send(LOGIN, struct.pack("<4s4s10sB", b"0001", USER.encode(), b"", 1) + skip_replay)
        self.read_until(REPLAY_COMPLETE)

    def send(self, kind: int, body: bytes = b"") -> None:
        is_request = kind in (QUOTE_UPDATE, PURGE)
        self.sequence += is_request
        self.socket.sendall(struct.pack("<HHBBI", 0xBABA, 8 + len(body), kind, 0, self.sequence * is_request) + body)

    def read(self) -> list[int]:
        """Handles what has come, and gives the types of the messages."""
        data = self.socket.recv(65_536)
        if not data:
            raise ConnectionError("the venue closed the connection")
        self.unread += data
        kinds = []
        while len(self.unread) >= (size := 2 + int.from_bytes(self.unread[2:4], "little")) > 2:
            message, self.unread = self.unread[:size], self.unread[size:]
            kinds.append(message[4])
            self.handle(message)
        return kinds

    def read_until(self, *kinds: int) -> None:
        while not set(self.read()) & set(kinds):
            pass

    def handle(self, message: bytes) -> None:
        kind = message[4]
        if kind == LOGIN_RESPONSE:
            if message[10:11] != b"A":
                raise ConnectionError(f"the login was refused: {text_in(message[11:71])}")
            (self.sequence,) = struct.unpack_from("<I", message, 72)  # An earlier run may have used some numbers.
        elif kind == LOGOUT and message[10:11] != b"U":
            raise ConnectionError(f"logged out: {text_in(message[11:71])}")
        elif kind == QUOTE_REJECTED:
            print(f"update {text_in(message[18:34])} rejected, with reason {message[34]:c}", flush=True)
        elif kind == QUOTE_ACK:
            for number, result in enumerate(message[61::16], 1):
                if result not in GOOD_RESULTS:
                    print(f"quote {number} of {text_in(message[18:34])} rejected, with result {result:c}", flush=True)
        elif kind == QUOTE_CANCELLED and message[42:48] in self.series:
            self.stale.add(message[42:48])
        elif kind == QUOTE_EXECUTION and message[50:56] in self.series:
            symbol, qty, price, side = struct.unpack_from("<6s4xIq9xc", message, 50)
            self.position[symbol] += qty if side == BUY else -qty
            self.stale.add(symbol)
            verb = "bought" if side == BUY else "sold"
            print(f"{verb} {qty} {self.series[symbol]} at {price / DOLLAR:.2f}", flush=True)

    def value_of(self, symbol: bytes) -> int:
        """What it is in the money, and some time value. A long position lowers it."""
        name = self.series[symbol]
        gain = (STOCK_PRICE - int(name[-8:]) // 1000) * (1 if name[-9] == "C" else -1)
        return max(max(gain, 0) * DOLLAR + 2 * DOLLAR - self.position[symbol] // SIZE * NICKEL, 2 * NICKEL)

    def quote(self) -> None:
        quotes = [
            struct.pack("<6sccqI12x", symbol, side, b"N", self.value_of(symbol) + edge, SIZE)
            for symbol in sorted(self.stale)
            for side, edge in ((BUY, -NICKEL), (SELL, NICKEL))
        ]
        self.stale.clear()
        for first in range(0, len(quotes), MOST_QUOTES):
            batch = quotes[first : first + MOST_QUOTES]
            name = f"Q{self.sequence + 1}".encode()
            head = struct.pack("<16s30xc15xQccB", name, b"M", time.time_ns(), b"P", b"R", len(batch))
            self.send(QUOTE_UPDATE, head + b"".join(batch))
            self.read_until(QUOTE_ACK, QUOTE_REJECTED)

    def run(self) -> None:
        self.quote()
        print(f"quoting {len(self.series)} series of {ROOT}; Ctrl-C stops", flush=True)
        while True:
            if select.select([self.socket], [], [], 0.5)[0]:
                self.read()
            self.send(HEARTBEAT)
            self.quote()

    def leave(self) -> None:
        """Purges every quote, and logs out."""
        self.send(PURGE, struct.pack("<xBBB16s", 1, 0x04, 0, b"A"))
        self.send(LOGOUT_REQUEST)
        self.read_until(LOGOUT)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--boe", type=int, default=15008, metavar="PORT")
    parser.add_argument("--http", type=int, default=15080, metavar="PORT")
    ports = parser.parse_args()
    maker = MarketMaker(ports.boe, list_chain(ports.http))
    try:
        maker.run()
    except KeyboardInterrupt:
        maker.leave()


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        raise SystemExit(f"{error}; is `venuesim serve --venue cboe` running?") from None
