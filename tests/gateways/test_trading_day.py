"""Crosses, halts and pauses, as OUCH and FIX clients and an ITCH reader see them."""

import struct

from support.fix import Fix
from support.server import LiveTest
from support.soup import MARKET, Ouch5, Ouch42, Soup, unpack

TEN = 100_000
ITCH = {
    "S": ("c", "code"),
    "A": ("QcI8sI", "reference side shares stock price"),
    "C": ("QIQcI", "reference shares match printable price"),
    "Q": ("Q8sIQc", "shares stock price match cross"),
    "I": ("QQc8sIIIcc", "paired unmatched direction stock far near reference cross variation"),
    "H": ("8scc4s", "stock state reserved reason"),
    "J": ("8sIIII", "stock reference upper lower extension"),
    "W": ("c", "level"),
    "Y": ("8sc", "stock action"),
}


def columns(messages, kind, names):
    return [tuple(getattr(each, name) for name in names.split()) for each in messages if each.type == kind]


class TradingDay(LiveTest):
    def start(self, setup):
        self.serve("--speed", 0, "--setup", self.write("setup.scn", setup))

    def feed(self):
        """The feed so far. A new symbol's directory entry marks its end."""
        self.server.command("symbol END")
        reader, messages = self.connect(Soup, "READER"), []
        while not (raw := reader.read_raw())[11:].startswith(b"END "):
            if (kind := chr(raw[0])) in ITCH:
                self.assertEqual(len(raw), 11 + struct.calcsize(">" + ITCH[kind][0]), kind)
                messages.append(unpack(ITCH, kind, raw[11:]))
        return messages

    def test_the_opening_cross_over_ouch5(self):
        self.start("time 09:24:00")
        client = self.connect(Ouch5, "ALICE")
        client.enter(1, "B", 300, MARKET, cross="O")
        client.enter(2, "S", 100, TEN, tif="3", cross="O")
        client.enter(3, "S", 500, TEN, cross="O", handling="I")
        self.assertEqual(columns(client.settle(), "A", "cross state"), [("O", "L")] * 3)

        self.server.command("time 09:28:00")
        client.cancel(1, 200)
        client.cancel(1)
        client.enter(4, "B", 100, MARKET, cross="O")
        self.assertEqual(client.types(), "IPJ")

        self.server.command("time 09:30:00")
        replies = client.settle()
        self.assertEqual(
            columns(replies, "E", "ref qty price liquidity"),
            [(1, 100, TEN, "O"), (2, 100, TEN, "O"), (1, 200, TEN, "O"), (3, 200, TEN, "M")],
        )
        self.assertEqual(columns(replies, "C", "ref qty reason"), [(3, 300, "I")])

        feed = self.feed()
        self.assertEqual(columns(feed, "A", "shares"), [])
        self.assertEqual(
            columns(feed, "I", "paired direction reference near cross"),
            [(300, "N", TEN, 0, "O")] * 18 + [(300, "N", TEN, TEN, "O")] * 120,
        )
        self.assertEqual(columns(feed[-2:], "S", "code"), [("Q",)])
        self.assertEqual(columns(feed[-2:], "Q", "shares price cross"), [(300, TEN, "O")])

    def test_the_closing_cross_over_ouch42_counts_its_volume_once(self):
        self.start("time 15:49:00")
        client = self.connect(Ouch42, "ALICE")
        client.enter("book", "B", 100, TEN)
        client.enter("moc", "S", 300, MARKET, cross="C")
        client.enter("loc", "S", 100, TEN + 100, cross="C")
        reference = client.settle()[0].reference

        self.server.command("time 15:50:00")
        client.replace("loc", "new", 100, TEN)
        client.cancel("moc", 100)
        client.cancel("loc")
        self.assertEqual(client.types(), "JIP")

        self.server.command("time 16:00:00")
        replies = client.settle()
        self.assertEqual(columns(replies, "E", "ref qty liquidity"), [("book", 100, "C"), ("moc", 100, "C")])
        self.assertEqual(columns(replies, "C", "ref qty reason"), [("moc", 200, "C"), ("loc", 100, "U")])

        feed = self.feed()
        self.assertEqual(columns(feed, "I", "paired unmatched direction cross")[0], (100, 200, "S", "C"))
        self.assertEqual(columns(feed, "C", "reference shares printable"), [(reference, 100, "N")])
        self.assertEqual(columns(feed, "Q", "shares price cross"), [(100, TEN, "C")])

    def test_a_locked_in_cancel_is_pending_over_fix(self):
        self.start("time 15:49:00")
        client = self.connect(Fix, "ALICE")
        client.order("a", 1, 300, "10.00", "59=7")
        client.send("D", "11=b|55=XYZ|54=2|38=100|40=5")
        self.assertEqual(client.summary(150), ["0", "0"])

        self.server.command("time 15:50:00")
        client.send("G", "11=c|41=a|38=200")
        client.send("F", "11=d|41=a")
        self.assertEqual(client.summary(35, 150, 39, 11, 41), ["9 - 0 c a", "8 6 6 d a"])

        self.server.command("time 16:00:00")
        self.assertEqual(client.summary(150, 39, 14, 151), ["F 6 100 200", "F 2 100 0", "4 4 100 0"])

    def test_a_halt_and_its_cross(self):
        self.start("symbol XYZ")
        ouch, fix = self.connect(Ouch5, "ALICE"), self.connect(Fix, "BOB")
        self.server.command("halt")
        ouch.enter(1, "B", 100, MARKET, cross="H")
        ouch.enter(2, "B", 100, TEN, tif="3")
        self.assertEqual(ouch.types(), "AJ")
        fix.order("a", 2, 100, "10.00")
        fix.settle()

        self.server.command("wait 1s\nresume")
        self.assertEqual(columns(ouch.settle(), "E", "qty price liquidity"), [(100, TEN, "H")])
        self.assertIn("F 100 10.00", fix.summary(150, 32, 31))
        feed = self.feed()[-6:]
        self.assertEqual("".join(each.type for each in feed), "HAICQH")
        self.assertEqual(columns(feed, "H", "state"), [("H",), ("T",)])
        self.assertEqual(columns(feed, "Q", "shares cross"), [(100, "H")])

    def test_a_symbol_with_no_orders_has_imbalance_and_cross_messages_but_no_events(self):
        self.start("time 15:49:00\nsymbol IDLE\nsymbol BUSY\nbuy b1 100 tif=close")
        events = self.server.command("time 15:55:00\ntime 16:00:00")
        self.assertEqual({each["symbol"] for each in events if each["event"] == "imbalance"}, {"BUSY"})
        feed = self.feed()
        self.assertEqual(
            columns(feed, "I", "stock paired unmatched direction reference cross"),
            [("BUSY", 0, 100, "B", 0, "C"), ("IDLE", 0, 0, "O", 0, "C")] * (30 + 300),
        )
        self.assertEqual("".join(each.type for each in feed[-4:]), "ISQQ")
        self.assertEqual(columns(feed, "Q", "stock shares price"), [("IDLE", 0, 0), ("BUSY", 0, 0)])

    def test_those_messages_come_while_the_clock_runs_by_itself(self):
        self.serve("--setup", self.write("setup.scn", "time 15:58:00.5\nsymbol IDLE"))
        reader = self.connect(Soup, "READER")
        while (raw := reader.read_raw())[:1] != b"I":
            pass
        self.assertEqual(unpack(ITCH, "I", raw[11:]).direction, "O")

    def test_a_venue_with_no_auctions_has_neither_on_its_feed(self):
        self.start("venue bx\ntime 09:00:00\nsymbol XYZ close=10.00 luld=auto")
        client = self.connect(Ouch5, "ALICE")
        client.enter(1, "B", 100, TEN, cross="C")
        self.assertEqual(client.types(), "J")
        self.server.command("buy b1 100 @ 10.50 tif=day\ntime 16:00:00")
        self.assertEqual({each.type for each in self.feed()} & set("IQJ"), set())

    def test_the_day_ends_after_a_closing_auction_that_is_at_its_last_moment(self):
        self.start("venue nyse\nsymbol XYZ close=10.00\nbuy b1 100 @ 10.00\nsell s1 100 tif=close")
        self.server.command("time 16:00:00")
        feed = self.feed()[-5:]
        self.assertEqual("".join(each.type for each in feed), "SCQSS")
        self.assertEqual(columns(feed, "S", "code"), [("M",), ("E",), ("C",)])

    def test_a_quoting_period_publishes_its_collars_and_survives_a_restart(self):
        setup = self.write("setup.scn", "symbol XYZ close=10.00")
        self.serve("--speed", 0, "--setup", setup, "--journal", "journal")
        self.server.command("halt\nbuy b1 100 @ 11.50\nsell s1 100 @ 11.50\nreopen\nwait 6m")
        self.server.kill()
        self.serve("--speed", 0, "--journal", "journal")
        self.server.command("wait 4m")
        feed = self.feed()
        self.assertEqual(columns(feed, "H", "state")[1:], [("H",), ("Q",), ("T",)])
        self.assertEqual(
            columns(feed, "J", "reference lower upper extension"),
            [(TEN, 90_000, 110_000, 0), (TEN, 80_000, 120_000, 1)],
        )
        self.assertEqual(columns(feed, "Q", "shares price cross"), [(100, 115_000, "H")])

    def test_a_halt_cross_prints_only_if_it_trades(self):
        self.start("symbol XYZ\nhalt\nresume")
        self.assertEqual(columns(self.feed(), "Q", "shares"), [])

    def test_a_pause_publishes_its_collars(self):
        self.start("symbol XYZ close=10.00 luld=auto")
        self.server.command("buy b1 100 @ 10.50\nwait 15s\nbuy b2 100 tif=open\nwait 5m")
        feed = self.feed()
        self.assertEqual(columns(feed, "H", "state reason")[-1], ("P", "LUDP"))
        self.assertEqual(
            columns(feed, "J", "reference lower upper extension"),
            [(105_000, 95_000, 110_300, 0), (105_000, 95_000, 115_600, 1)],
        )

    def test_a_circuit_breaker_is_announced_once_and_halts_each_symbol(self):
        self.start("symbol XYZ close=10.00\nsymbol ABC")
        self.server.command("sale 9.00 symbol=XYZ\ndecline 13")
        feed = self.feed()
        self.assertEqual(columns(feed, "Y", "stock action")[-1], ("XYZ", "1"))
        self.assertEqual(columns(feed, "W", "level"), [("2",)])
        self.assertEqual(columns(feed[-2:], "H", "stock state reason"), [("XYZ", "H", "MWC2"), ("ABC", "H", "MWC2")])
