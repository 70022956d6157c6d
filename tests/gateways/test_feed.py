import random
import socket
import struct
from collections import Counter
from decimal import Decimal

from support.server import LiveTest
from support.soup import Ouch5, Soup


class Book:
    """A reader's book. It fails on a message that a real reader could not apply."""

    def __init__(self):
        self.orders, self.used, self.volume, self.types = {}, set(), 0, Counter()

    def add(self, reference, side, shares, price):
        assert reference not in self.used
        self.used.add(reference)
        self.orders[reference] = [side, shares, price]

    def apply(self, message):
        kind, body = message[:1], message[11:]
        self.types[kind.decode()] += 1
        if kind in b"AF":
            reference, side, shares, _, price = struct.unpack(">QcI8sI", body[:25])
            self.add(reference, side, shares, price)
        elif kind in b"ECX":
            reference, shares = struct.unpack(">QI", body[:12])
            self.orders[reference][1] -= shares
            assert self.orders[reference][1] >= 0
            self.volume += shares * (kind != b"X")
            if self.orders[reference][1] == 0:
                del self.orders[reference]
        elif kind == b"D":
            del self.orders[int.from_bytes(body, "big")]
        elif kind == b"U":
            old, new, shares, price = struct.unpack(">QQII", body)
            self.add(new, self.orders.pop(old)[0], shares, price)
        elif kind == b"P":
            assert body[:9] == bytes(8) + b"B"
            self.volume += int.from_bytes(body[9:13], "big")


def blocks(data):
    while data:
        size = int.from_bytes(data[:2], "big")
        yield data[2 : 2 + size]
        data = data[2 + size :]


def random_command(noise, number):
    price = f"{noise.randint(995, 1005) / 100:.2f}"
    earlier = f"o{noise.randint(max(0, number - 30), number)}"
    extra = noise.choice(
        [
            "",
            "",
            "",
            "show=100",
            "type=non-displayed",
            "peg=primary",
            "peg=midpoint",
            "tif=ioc",
            "type=post-only",
            "stp=decrement show=100",
            "discretion-offset=0.02 show=100",
            "route=scan",
        ]
    )
    bid = noise.randint(990, 1003)
    return noise.choices(
        [
            f"{noise.choice(['buy', 'sell'])} o{number} {noise.randint(1, 12) * 50} @ {price} {extra}",
            f"cancel {earlier} {noise.choice(['', 50])}",
            f"replace {earlier} @ {price}",
            f"replace {earlier} 100",
            f"quote NYSE 100@{bid / 100:.2f} 100@{(bid + 6) / 100:.2f}",
        ],
        [10, 3, 2, 1, 2],
    )[0]


class Feed(LiveTest):
    def setUp(self):
        super().setUp()
        self.listener = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.addCleanup(self.listener.close)
        self.listener.bind(("127.0.0.1", 0))
        self.listener.settimeout(20)
        self.serve("--itch", f"127.0.0.1:{self.listener.getsockname()[1]}", "--itch-file", "day.itch")

    def receive_until_halt(self, noise):
        """Drops a third of the packets, and asks again for what it lacks."""
        messages = []
        while not messages or messages[-1][:1] + messages[-1][19:20] != b"HH":
            packet = self.listener.recv(2000)
            self.assertLessEqual(len(packet), 1472)
            session, first, count = struct.unpack(">10sQH", packet[:20])
            if first <= len(messages) + 1 and noise.random() > 1 / 3:
                messages += list(blocks(packet[20:]))[len(messages) + 1 - first :]
            self.newest = max(self.newest, first + count - 1)
            if len(messages) < self.newest:
                self.listener.sendto(
                    struct.pack(">10sQH", session, len(messages) + 1, 60_000),
                    ("127.0.0.1", self.server.ports["itch_requests"]),
                )
        return messages

    def test_a_book_rebuilt_after_dropped_packets_is_the_displayed_book(self):
        noise, self.newest = random.Random(1), 0
        events = self.server.command("\n".join(random_command(noise, number) for number in range(4000)))
        self.server.command("halt symbol=END")
        messages = self.receive_until_halt(noise)
        book = Book()
        for message in messages:
            book.apply(message)

        engine = self.server.get("/book?limit=100000")
        displayed = [
            [side, row["qty"], int(Decimal(row["shown"]) * 10_000)]
            for side, rows in ((b"B", engine["bids"]), (b"S", engine["asks"]))
            for row in rows
            if row["shown"]
        ]
        self.assertGreater(len(displayed), 5)
        self.assertCountEqual(book.orders.values(), displayed)
        self.assertEqual(book.volume, sum(event["qty"] for event in events if event["event"] == "trade"))
        self.assertEqual([kind for kind in "ACDEPUX" if book.types[kind] == 0], [])

        over_tcp = self.connect(Soup, "ANYONE")
        self.assertEqual([over_tcp.read_raw() for _ in messages], messages)
        self.server.stop()
        self.assertEqual(list(blocks((self.folder / "day.itch").read_bytes())), messages)

    def test_hidden_interest_never_shows_and_numbers_match_ouch(self):
        self.server.command(
            "quote NYSE 100@9.00 100@11.00\nbuy h 100 @ 10 type=non-displayed\nbuy m 100 peg=midpoint\n"
            "replace h 200\ncancel m\nbuy r 900 @ 9.50 show=100\nreplace r 800\nsell i 1 @ 12 tif=ioc"
        )
        client = self.connect(Ouch5, "ALICE")
        client.enter(1, "S", 100, 105_000, display="A", firm="ACME")
        (accepted,) = client.settle()
        feed = self.connect(Soup, "ANYONE")
        messages = [feed.read_raw() for _ in range(9)]
        self.assertEqual(b"".join(message[:1] for message in messages), b"SVSSRHYAF")
        self.assertEqual(messages[7][20:24], (100).to_bytes(4, "big"))
        self.assertEqual((messages[8][11:19], messages[8][36:]), (accepted.reference.to_bytes(8, "big"), b"ACME"))
