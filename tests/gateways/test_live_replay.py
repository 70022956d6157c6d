"""`serve --replay` publishes what went in."""

import struct

from support import itch
from support.itch import at
from support.program import data_folder
from support.server import LiveTest
from support.soup import Ouch5

LOCATE = {"locate": 7}
DAY = [
    itch.message("S", b"O", locate=0, **at("3:00:00")),
    itch.directory(40, **LOCATE, **at("3:01:00")),
    itch.news("H", b"T     ", **LOCATE, **at("3:02:00")),
    itch.message("F", itch.add(501, "B", 200, 100_000)[11:] + b"MMAA", **LOCATE, **at("9:16:00")),
    itch.add(502, "S", 200, 100_500, **LOCATE, **at("9:18:00")),
    itch.replace(502, 503, 200, 100_400, **LOCATE, **at("9:20:00")),
    itch.message(
        "I", struct.pack(">QQc8sIIIcc", 50, 9, b"B", b"AAA     ", 1, 2, 3, b"O", b"L"), **LOCATE, **at("9:29:00")
    ),
    itch.message("S", b"Q", locate=0, **at("9:30:00.0001")),
    itch.execute_at(503, 20, "N", 100_400, **LOCATE, **at("9:30:00.2")),
    itch.cross("O", 5000, 100_400, **LOCATE, **at("9:30:00.2")),
    itch.add(504, "B", 100, 100_000, **LOCATE, **at("9:30:05")),
    itch.hidden_trade(300, 100_200, **LOCATE, **at("9:30:10")),
    itch.execute(504, 60, **LOCATE, **at("9:30:11")),
    itch.message("B", struct.pack(">Q", 1), **LOCATE, **at("9:30:12")),
    itch.cancel(501, 50, **LOCATE, **at("9:30:13")),
    itch.news("H", b"P LUDP", **LOCATE, **at("9:30:20")),
    itch.news("H", b"Q LUDP", **LOCATE, **at("9:30:30")),
    itch.news("h", b"XH", **LOCATE, **at("9:31:00")),
    itch.news("H", b"T     ", **LOCATE, **at("9:35:20")),
    itch.delete(501, **LOCATE, **at("9:36:00")),
]
REFERENCES = {"A": [11], "F": [11], "E": [11], "C": [11], "X": [11], "D": [11], "U": [11, 19]}
MATCHES = {"E": [23], "C": [23], "P": [36], "Q": [31], "B": [11]}


def renumbered(messages):
    """With each locate, reference and match number counted from its first use."""
    seen = {}
    for message in map(bytearray, messages):
        kind = chr(message[0])
        places = [("reference", each, 8) for each in REFERENCES.get(kind, [])]
        places += [("match", each, 8) for each in MATCHES.get(kind, [])] + [("locate", 1, 2)]
        for name, start, size in places:
            numbers = seen.setdefault(name, {})
            number = numbers.setdefault(bytes(message[start : start + size]), len(numbers))
            message[start : start + size] = number.to_bytes(size, "big")
        yield bytes(message)


class LiveReplay(LiveTest):
    def start(self, recording, *flags):
        return self.serve("--replay", recording, "--speed", 0, "--itch-file", "feed", *flags)

    def published(self):
        self.server.stop()
        return [each for each in itch.messages_in((self.folder / "feed").read_bytes()) if each]

    def test_the_feed_equals_the_recording_across_restarts(self):
        day = self.write("day", itch.binary_file(*DAY))
        for clock in ("09:19:00", "09:30:00.1", "09:30:25", "16:30:00"):
            self.start(day, "--journal", "j").command("time " + clock)
            self.server.kill() if clock == "09:30:00.1" else self.server.stop()
        self.assertEqual(list(renumbered(self.published())), list(renumbered(DAY)))
        self.venuesim("journal", "verify", "j")
        self.venuesim("test", "-", stdin=self.venuesim("journal", "export", "j").stdout)

    def test_so_does_that_of_a_real_day(self):
        day = data_folder() / "market/itch/AAPL_2020-01-30_nasdaq_first10000.itch"
        self.start(day).command("time 08:30:00")
        self.assertEqual(list(renumbered(self.published())), list(renumbered(itch.messages_in(day.read_bytes()))))

    def test_shares_that_a_client_gets_are_printed_once(self):
        self.start(self.write("day", itch.binary_file(*DAY))).command("time 09:30:01")
        client = self.connect(Ouch5, "ALICE")
        client.enter(1, "B", 130, 100_300, symbol="AAA")
        client.enter(2, "B", 10, 100_000, symbol="AAA")
        self.assertEqual(client.types(), "AA")
        self.server.command("time 09:40:00")
        self.assertEqual([reply.qty for reply in client.settle()], [130, 10])
        prints = [(chr(m[0]), m[19:23] if m[0] == ord("E") else m[20:24]) for m in self.published() if m[0] in b"EP"]
        self.assertEqual(
            [(kind, int.from_bytes(qty, "big")) for kind, qty in prints], [("E", 130), ("P", 170), ("E", 10), ("E", 50)]
        )
        self.assertEqual(self.replay("feed")["unknown_orders"], 0)

    def test_another_formats_hidden_trades_are_published(self):
        self.start(self.write("AAA_day.csv", "36000,1,1,100,100000,1\n36001,5,0,70,100100,1\n")).command(
            "time 10:01:00"
        )
        self.assertEqual(
            [message[20:36] for message in self.published() if message[0] == ord("P")],
            [itch.hidden_trade(70, 100_100)[20:36]],
        )
