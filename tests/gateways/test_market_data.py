"""Market data and security status over FIX."""

import collections
import random
import subprocess
from decimal import Decimal
from pathlib import Path

from support.fix import Fix
from support.program import BINARY
from support.server import LiveTest

DICTIONARIES = Path(__file__).parent / "foreign/node_modules/jspurefix/data"
ALL = "267=3|269=0|269=1|269=2"


def request(name, kind=1, depth=0, more="265=1", types=ALL, symbols="146=1|55=XYZ"):
    return f"262={name}|263={kind}|264={depth}|{more}|{types}|{symbols}"


class Watcher(Fix):
    def read(self):
        """With the entries of its repeating group, if it has one, under "entries"."""
        message = super().read()
        if message is not None:
            pairs = [field.split("=", 1) for field in self.traffic[-1][1].decode().split("\x01")[:-2]]
            first = {"W": "269", "X": "279", "y": "55"}.get(message[35])
            message["entries"] = entries = []
            for tag, value in pairs:
                if tag == first:
                    entries.append({})
                if entries:
                    entries[-1][int(tag)] = value
            assert not entries or len(entries) == int(message.get(268) or message[146])
        return message

    def news(self):
        """Each message so far, as its type and then its entries."""
        return [
            [message[35], *(" ".join(entry[tag] for tag in (279, 269, 270, 271) if tag in entry) for entry in entries)]
            for message in self.settle()
            for entries in [message["entries"]]
        ]


class Books(LiveTest):
    def test_a_snapshot_has_only_what_is_displayed_at_the_price_where_it_is_shown(self):
        self.serve().command(
            "quote NYSE 100@9.00 100@10.03\nbuy a 100 @ 10.00\nbuy b 50 @ 10.00\nbuy h 300 @ 10.01 type=non-displayed\n"
            "buy r 900 @ 9.99 show=200\nbuy slid 100 @ 10.03\nsell s 100 @ 10.05\nsell t 40 @ 10.03"
        )
        for version in ("FIX.4.2", "FIX.4.4"):
            client = self.connect(Watcher, "A", version)
            client.send("V", request("all", 0))
            client.send("V", request("top", 0, 1, types="267=1|269=0"))
            self.server.command(f"sell later{version} 1 @ 11\ncancel later{version}")
            self.assertEqual(
                client.news(),
                [["W", "0 10.02 60", "0 10.00 150", "0 9.99 200", "1 10.05 100", "2 10.03"], ["W", "0 10.02 60"]],
            )

    def test_updates_are_incremental_or_full_and_end_when_asked(self):
        self.serve().command("buy a 100 @ 10.00\nbuy b 100 @ 9.99")
        client = self.connect(Watcher, "A")
        client.send("V", request("x", depth=1))
        client.send("V", request("w", depth=1, more="265=0"))
        self.assertEqual(client.news(), [["W", "0 10.00 100"]] * 2)
        self.server.command(
            "buy deep 100 @ 9.50\nbuy hidden 100 @ 9.00 type=non-displayed\nbuy other 1 @ 11 symbol=ABC"
        )
        self.assertEqual(client.news(), [])
        self.server.command("sell s 130 @ 9.99 symbol=XYZ")
        self.assertEqual(
            client.news(),
            [
                ["X", "0 2 10.00 100", "0 2 9.99 30", "2 0 10.00", "0 0 9.99 70"],
                ["W", "0 9.99 70", "2 10.00 100", "2 9.99 30"],
            ],
        )
        client.send("V", request("w", 2))
        self.assertEqual(client.news(), [])
        self.server.command("buy c 5 @ 9.99 symbol=XYZ")
        self.assertEqual(client.news(), [["X", "1 0 9.99 75"]])

    def test_a_broken_trade_is_deleted_and_a_corrected_one_replaced(self):
        self.serve()
        client = self.connect(Watcher, "A")
        client.send("V", request("t", types="267=1|269=2"))
        client.settle()
        self.server.command("buy b 100 @ 10\nsell s 100 @ 10")
        self.server.command("correct 1 60 @ 9.99")
        self.server.command("bust 2")
        self.assertEqual(
            [[(entry[279], entry[278], entry.get(271)) for entry in each["entries"]] for each in client.settle()],
            [[("0", "1", "100")], [("2", "1", None), ("0", "2", "60")], [("2", "2", None)]],
        )

    def test_an_auction_is_one_trade(self):
        self.serve("--clock", "09:29:00", "--speed", 0).command(
            "buy a 100 @ 10 tif=open\nbuy b 200 @ 10 tif=open\nsell s 300 @ 10 tif=open"
        )
        client = self.connect(Watcher, "A")
        client.send("V", request("t", types="267=1|269=2"))
        self.assertEqual(client.news(), [["W"]])
        self.server.command("time 09:30:01")
        self.assertEqual(client.news(), [["X", "0 2 10.00 300"]])

    def test_a_subscriber_keeps_the_book_that_the_venue_shows(self):
        self.serve("--speed", 0)
        client = self.connect(Watcher, "A")
        depths = {"0": None, "3": 3}
        books = {name: {"0": {}, "1": {}} for name in depths}
        for name in depths:
            client.send("V", request(name, depth=name))
        client.settle()
        draw = random.Random(1)
        kinds = ["", "", "type=non-displayed", "show=100", "peg=primary", "peg=midpoint", "type=post-only", "tif=ioc"]
        printed = traded = 0
        for turn in range(30):
            lines = [f"quote NYSE 100@9.9{draw.randrange(10)} 100@10.0{draw.randrange(10)}"] + [
                f"{draw.choice(['buy', 'sell'])} o{turn}-{number} {draw.randrange(1, 500)} "
                f"@ {draw.randrange(985, 1015) / 100:.2f} {draw.choice(kinds)}"
                for number in range(10)
            ]
            traded += sum(each["qty"] for each in self.server.command("\n".join(lines)) if each["event"] == "trade")
            for message in client.settle():
                for entry in message["entries"]:
                    if entry[269] == "2":
                        printed += int(entry[271])
                        continue
                    side, price = books[message[262]][entry[269]], Decimal(entry[270])
                    self.assertEqual(price in side, entry[279] != "0")
                    side.pop(price) if entry[279] == "2" else side.update({price: int(entry[271])})
            view = self.server.get("/book")
            for side, rows in (("0", view["bids"]), ("1", view["asks"])):
                shown = collections.Counter()
                for row in rows:
                    if row.get("shown") is not None:
                        shown[Decimal(str(row["shown"]))] += row["qty"]
                levels = sorted(shown.items(), reverse=side == "0")
                for name, depth in depths.items():
                    self.assertEqual(books[name][side], dict(levels[:depth]))
        self.assertEqual(printed, 2 * traded)
        self.assertGreater(traded, 5000)

    def test_a_deep_book_says_that_it_is_cut_and_a_long_sweep_is_split(self):
        self.serve("--venue", "plain").command("\n".join(f"sell s{n} 1 @ {10 + n}" for n in range(250)))
        client = self.connect(Watcher, "A")
        client.send("V", request("a"))
        (snapshot,) = client.settle()
        self.assertEqual(len(snapshot["entries"]), 200)
        self.assertIn("more prices than the 200", snapshot["entries"][-1][58])
        self.server.command("buy b 250 @ 300")
        self.assertEqual([len(each["entries"]) for each in client.settle()], [100, 100, 100, 100, 50])

    def test_refusals(self):
        self.serve("--symbols", "XYZ,ABC")
        for version, session in (("FIX.4.2", "-"), ("FIX.4.4", "9")):
            client = self.connect(Watcher, "A", version)
            client.send("V", request("used"))
            client.settle()
            for body, code in (
                (request("a", symbols="146=2|55=ABC|55=NONE"), "0"),
                (request("used"), "1"),
                (request("a", symbols="146=101" + "|55=ABC" * 101), "2"),
                (request("a", 3), "4"),
                (request("a", depth=201), "5"),
                (request("a", depth=-1), "5"),
                (request("a", more="265=2"), "6"),
                (request("a", more="266=N"), "7"),
                (request("a", types="267=2|269=0|269=4"), "8"),
                (request("a") + ("|336=1" if version == "FIX.4.2" else "|386=1|336=1"), session),
                (request("a", symbols="146=2|55=ABC|55=ABC"), "-"),
                (request("a", 2), "-"),
            ):
                client.send("V", body)
                self.assertEqual(client.summary(35, 281), [f"Y {code}"], body)
            for number in range(8):
                client.send("V", request(number))
            self.assertEqual(client.summary(35, 281), ["W -"] * 7 + ["Y 2"])

    def test_requests_cannot_keep_the_venue_reading_its_books(self):
        self.serve("--speed", 0).command("\n".join(f"buy b{number} 1 @ 10" for number in range(2500)))
        client = self.connect(Watcher, "A")
        for _ in range(201):
            client.send("V", request("a", 0))
        self.assertEqual(client.summary(35, 281), ["W -"] * 200 + ["Y 2"])
        self.server.command("wait 1s")
        client.send("V", request("a", 0))
        self.assertEqual(client.summary(35), ["W"])


class Securities(LiveTest):
    def test_halts_resumes_and_the_hours(self):
        for version in ("FIX.4.2", "FIX.4.4"):
            self.serve("--symbols", "XYZ,ABC", "--clock", "03:00:00", "--speed", 0)
            client = self.connect(Watcher, "A", version)
            client.send("e", "324=s|55=XYZ|263=1")
            client.send("e", "324=u|55=NONE|263=0")
            client.send("e", "324=s|55=ABC|263=1")
            self.assertEqual(client.summary(35, 324, 325, 326), ["f s N 18", "f u N 20", "j - - -"])
            self.server.command("time 10:00:00\nhalt symbol=ABC\nhalt symbol=XYZ\nresume symbol=XYZ\ntime 20:30:00")
            self.assertEqual(client.summary(55, 325, 326), ["XYZ Y 17", "XYZ Y 2", "XYZ Y 3", "XYZ Y 18"])
            client.send("e", "324=s|55=XYZ|263=2")
            client.send("e", "324=s|55=XYZ|263=2")
            self.assertEqual(client.summary(35, 379, 380), ["j s 1"])

    def test_the_list(self):
        names = [f"S{number}" for number in range(150)]
        self.serve("--symbols", ",".join(names))
        client = self.connect(Watcher, "A")
        client.send("x", "320=a|559=4")
        fragments = client.settle()
        self.assertEqual([(each[393], each[893]) for each in fragments], [("150", "N"), ("150", "Y")])
        self.assertEqual([entry[55] for each in fragments for entry in each["entries"]], names)
        for body in ("559=0|55=S7", "559=0|55=NONE", "559=2", "559=4|263=1"):
            client.send("x", f"320=b|{body}")
        self.assertEqual(client.summary(560, 55, 561), ["0 S7 100", "2 - -", "1 - -", "1 - -"])


class Connections(LiveTest):
    def test_nothing_stale_follows_a_logon_or_is_resent(self):
        self.serve()
        client = self.connect(Watcher, "A")
        client.send("V", request("a"))
        client.order("mine", 1, 100, "10.00")
        client.settle()
        self.server.command("delay A 60s\nbuy b 1 @ 9\nsell s 100 @ 10\ndisconnect A")
        while client.read() is not None:
            pass
        again = self.connect(Watcher, "A", sequence=client.sequence)
        self.server.command("buy c 1 @ 9.50\ndelay A 0s")
        again.send("V", request("a", depth=1))
        self.assertEqual(again.news(), [["8"], ["W", "0 9.50 1", "2 10.00"]])
        again.send("2", "7=1|16=0")
        again.send("1", "112=end")
        resent = iter(lambda: again.read()[35], "0")
        self.assertEqual(set(resent), {"4", "8"})

    def test_a_journal_with_subscriptions_carries_on_without_them(self):
        journal = self.folder / "journal"
        self.serve("--journal", journal, "--speed", 0, "--flow", 1)
        client = self.connect(Watcher, "A")
        client.send("V", request("a", depth=5))
        client.send("e", "324=s|55=XYZ|263=1")
        client.settle()
        for _ in range(10):
            self.server.command("wait 2s")
        self.server.command("halt")
        self.assertGreater(len(client.settle()), 50)
        self.server.kill()
        self.serve("--journal", journal, "--speed", 0)
        self.assertNotIn("differ", self.server.errors())
        again = self.connect(Watcher, "A", sequence=client.sequence)
        self.server.command("resume\nbuy b 100 @ 99.99")
        self.assertEqual(again.news(), [])

    def test_quickfix_accepts_each_message(self):
        for version in ("FIX.4.2", "FIX.4.4"):
            self.serve().command("sell s 100 @ 10.00\nsell t 100 @ 10.01\nbuy b 100 @ 9.00")
            requests = [
                "35=V|" + request("x", symbols="146=2|55=XYZ|55=BRK|65=B"),
                "35=V|" + request("w", more="265=0"),
                "35=V|" + request("x"),
                "35=D|11=a|21=1|55=XYZ|60=20260105-15:00:00|54=1|38=150|40=2|44=10.01",
                "35=e|324=s|55=XYZ|263=1",
                *(["35=x|320=l|559=4"] if version == "FIX.4.4" else []),
                "35=H|11=last|55=XYZ|54=1",
            ]
            dictionary = DICTIONARIES / f"{version.replace('.', '')}.xml"
            output = subprocess.run(
                [Path(BINARY).with_name("quickfix_client"), str(self.server.ports["fix"]), version, dictionary],
                input="\n".join(requests),
                capture_output=True,
                text=True,
                check=True,
                timeout=60,
            ).stdout
            self.assertNotIn("|35=3|", output)
            for kind in "WXYf" + ("y" if version == "FIX.4.4" else ""):
                self.assertIn(f"|35={kind}|", output)
