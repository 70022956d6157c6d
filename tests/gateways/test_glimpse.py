"""Snapshots, the second MoldUDP64 line, and the feed's messages about the market as a whole."""

import random
import socket
import struct

from support import itch
from support.server import LiveTest
from support.soup import Glimpse, Ouch5, Soup, packet


def orders_after(messages):
    """Each order's side, shares, symbol, price and MPID, oldest first."""
    orders = {}
    for message in messages:
        kind, reference = message[:1], message[11:19]
        if kind in b"AF":
            orders[reference] = [*struct.unpack(">cI8sI", message[19:36]), message[36:]]
        elif kind in b"ECX":
            orders[reference][1] -= int.from_bytes(message[19:23], "big")
        elif kind == b"U":
            side, _, symbol, _, mpid = orders.pop(reference)
            shares, price = struct.unpack(">II", message[27:])
            orders[message[19:27]] = [side, shares, symbol, price, mpid]
        if kind == b"D" or (kind in b"ECX" and orders[reference][1] == 0):
            del orders[reference]
    return list(orders.items())


def states_after(messages):
    return {message[:3]: message for message in messages if message[:1] in b"RHYh"}


class Snapshots(LiveTest):
    def start(self, *arguments):
        return self.serve("--glimpse", 0, *arguments)

    def assert_joins_the_feed(self):
        snapshot, next_number = self.connect(Glimpse, "READER").snapshot()
        reader = self.connect(Soup, "READER")
        feed = [reader.read_raw() for _ in range(next_number - 1)]
        self.assertEqual(orders_after(snapshot), orders_after(feed))
        self.assertEqual(states_after(snapshot), states_after(feed))
        self.assertLessEqual({each[:1] for each in snapshot}, {bytes([kind]) for kind in b"SRHYNhAF"})
        return snapshot

    def test_while_orders_flow(self):
        self.start("--symbols", "XYZ,ABC", "--flow", 1, "--speed", 50)
        client, noise = self.connect(Ouch5, "ALICE"), random.Random(1)
        self.server.command("halt symbol=ABC\nssr on symbol=XYZ")
        for ref in range(1, 400, 2):
            client.enter(ref, "B", 300, 990_000 + 100 * noise.randrange(99), display=noise.choice("YA"), show=100)
            client.replace(noise.randint(1, ref), ref + 1, 200, 990_000, display="A")
            if ref % 100 == 99:
                client.settle()
                snapshot = self.assert_joins_the_feed()
        self.assertIn(b"F", {each[:1] for each in snapshot})

    def test_after_a_restart_and_on_a_new_day(self):
        arguments = ("--venue", "plain", "--speed", 0, "--journal", "journal")
        self.start(*arguments).command("buy a 100 @ 10.00 tif=gtc\nbuy b 200 @ 9.00")
        self.server.stop()
        self.start(*arguments)
        self.assertEqual(len(orders_after(self.assert_joins_the_feed())), 2)
        today, reader = self.connect(Glimpse, "READER"), self.connect(Soup, "READER")
        self.server.command("date 2026-01-06")
        for client in (today, reader):
            self.assertIn(b"Z", list(iter(client.read_packet, b"")))
        tomorrow = self.connect(Soup, "READER")
        while tomorrow.read_raw()[:1] != b"A":
            pass
        self.assertEqual(len(orders_after(self.assert_joins_the_feed())), 1)

    def test_in_a_recorded_day(self):
        day = itch.binary_file(
            itch.directory(100),
            itch.add(1, "B", 300, 100_000),
            itch.add(2, "S", 100, 101_000),
            itch.execute(1, 100),
            itch.replace(2, 3, 50, 102_000),
        )
        (self.folder / "day.itch").write_bytes(day)
        self.start("--replay", "day.itch", "--speed", 0).command("time 10:00:01")
        reader = self.connect(Soup, "READER")
        while reader.read_raw()[:1] != b"U":
            pass
        self.assertEqual([order[1] for _, order in orders_after(self.assert_joins_the_feed())], [200, 50])

    def test_a_book_of_many_parts_and_a_client_that_reads_none(self):
        self.start("--speed", 0)
        client = self.connect(Ouch5, "ALICE")
        client.write(b"".join(packet(b"U", client.enter_message(ref, "B", 1, 100)) for ref in range(1, 6001)))
        client.settle()
        self.connect(Glimpse, "STUCK")
        self.assertEqual(len(orders_after(self.assert_joins_the_feed())), 6000)

    def test_it_must_be_asked_for_from_its_start(self):
        self.start()
        self.assertEqual(self.connect(Glimpse, "READER", sequence=2).reply, b"JS")


class MarketWide(LiveTest):
    def messages(self, kinds):
        self.server.command("symbol END")
        reader = self.connect(Soup, "READER")
        found = []
        while not (message := reader.read_raw())[11:].startswith(b"END "):
            found += [message[:1] + message[11:]] * (message[:1] in kinds)
        return found

    def test_the_levels_of_the_circuit_breakers(self):
        self.serve("--setup", self.write("setup.scn", "venue nasdaq index-close=4000.50"))
        levels = (3720_46500000, 3480_43500000, 3200_40000000)
        self.assertEqual(self.messages(b"V"), [b"V" + struct.pack(">3Q", *levels)])

    def test_an_operational_halt_names_its_market_and_lasts_over_a_restart(self):
        self.serve("--venue", "psx", "--journal", "journal").command("symbol XYZ\nhalt operational")
        self.server.stop()
        self.serve("--venue", "psx", "--journal", "journal").command("resume")
        self.assertEqual(self.messages(b"h"), [b"hXYZ     XH", b"hXYZ     XT"])


class TwoLines(LiveTest):
    def test_the_second_line_has_what_the_first_loses(self):
        lines = [self.enterContext(socket.socket(type=socket.SOCK_DGRAM)) for _ in range(2)]
        for line in lines:
            line.bind(("127.0.0.1", 0))
            line.settimeout(30)
        first, second = (f"127.0.0.1:{line.getsockname()[1]}" for line in lines)
        self.serve("--itch", first, "--itch-b", second, "--symbols", "XYZ")

        def sizes_until(line, last):
            sizes = []
            while last not in sizes:
                sizes += [order[1] for _, order in orders_after(itch.messages_in(line.recv(2000)[20:]))]
            return sizes

        self.server.command("buy a 1 @ 10.00")
        self.assertEqual([sizes_until(line, 1) for line in lines], [[1], [1]])
        self.server.command("gap 1")
        self.server.command("buy b 2 @ 10.00")
        self.assertEqual(sizes_until(lines[1], 2), [2])
        self.server.command("buy c 3 @ 10.00")
        self.assertEqual([sizes_until(line, 3) for line in lines], [[3], [3]])
