"""What Nasdaq's specifications say of OUCH and RASH, beyond ordinary orders."""

import json
import struct

from support.server import LiveTest
from support.soup import MARKET, Ouch5, Ouch42, Rash

TEN = 100_000


def told(client, names):
    return [tuple(getattr(reply, name, None) for name in ("type", *names.split())) for reply in client.settle()]


class ExactTest(LiveTest):
    def start(self, setup="", *arguments):
        self.serve("--speed", 0, "--setup", self.write("setup.scn", setup), *arguments)

    def every_protocol(self):
        """Each has a symbol of its own, a maker of ids, and its words for day, IOC and extended hours."""
        return [
            (self.connect(Ouch5, "A", sequence=0), "FIVE", int, ("0", "3", "5")),
            (self.connect(Ouch42, "B", sequence=0), "FOUR", str, (99998, 0, 99999)),
            (self.connect(Rash, "C", sequence=0), "RASH", str, (99998, 0, 99999)),
        ]

    def bids(self, symbol):
        return [row["qty"] for row in self.server.get(f"/book?symbol={symbol}")["bids"]]


class TimesInForce(ExactTest):
    def test_a_cross_flag_does_not_override_the_time_in_force(self):
        self.start("time 09:00:00")
        clients = self.every_protocol()
        for client, symbol, ref, (day, ioc, extended) in clients:
            self.server.command(f"sell s{symbol} 100 @ 10.00 tif=ext symbol={symbol}")
            client.enter(ref(1), "B", 300, TEN, symbol, tif=day, cross="O")
            client.enter(ref(2), "B", 400, TEN - 100, symbol, tif=ioc, cross="O")
            client.enter(ref(3), "B", 500, TEN - 200, symbol, tif=extended, cross="O")
            client.enter(ref(4), "B", 600, TEN - 300, symbol, tif=day, cross="O", display="N")
            client.enter(ref(5), "B", 700, TEN - 400, symbol, tif=extended, cross="C")
            self.assertEqual(len(client.settle()), 5)
        self.server.command("time 09:30:00")
        for client, symbol, ref, _ in clients:
            self.assertEqual(told(client, "ref qty"), [("E", ref(1), 100), ("C", ref(2), 400)])
            self.assertEqual(self.bids(symbol), [200, 500, 600])
        self.server.command("time 16:00:00")
        for _, symbol, _, _ in clients:
            self.assertEqual(self.bids(symbol), [500, 700])

    def test_an_order_that_has_outlasted_its_cross_can_be_replaced(self):
        self.start("time 09:00:00")
        client = self.connect(Ouch5, "A")
        client.enter(1, "B", 100, TEN, cross="O")
        client.settle()
        self.server.command("time 09:30:00")
        client.replace(1, 2, 200, TEN)
        self.assertEqual((told(client, "state"), self.bids("XYZ")), ([("U", "L")], [200]))

    def test_a_day_order_after_the_close_is_accepted_and_cancelled(self):
        self.start("time 16:00:00")
        clients = self.every_protocol()
        for client, symbol, ref, (day, _, _) in clients:
            client.enter(ref(1), "B", 100, TEN, symbol, tif=day)
            client.enter(ref(1), "B", 100, TEN, symbol, tif=day)
            client.enter(ref(2), "B", 100, TEN, symbol, tif=day, cross="C")
            client.enter(ref(3), "B", 0, TEN, symbol, tif=day)
            accepted, cancelled, *others = client.settle()
            self.assertEqual((accepted.type, accepted.qty, accepted.price), ("A", 100, TEN))
            self.assertEqual((cancelled.type, cancelled.qty, cancelled.reason), ("C", 100, "E"))
            self.assertEqual([reply.type for reply in others], ["J", "J"])
        self.server.command("time 20:00:00")
        for client, symbol, ref, (day, _, _) in clients:
            client.enter(ref(4), "B", 100, TEN, symbol, tif=day)
            self.assertEqual(client.types(), "J")

    def test_a_replace_to_no_shares_cancels_and_leaves_its_id_free(self):
        self.start()
        for client, symbol, ref, _ in self.every_protocol()[:2]:
            client.enter(ref(1), "B", 100, TEN, symbol)
            client.replace(ref(1), ref(2), 0, TEN)
            client.enter(ref(2), "B", 100, TEN, symbol)
            self.assertEqual(told(client, "ref reason"), [("A", ref(1), None), ("C", ref(1), "U"), ("A", ref(2), None)])

    def test_cancel_reject_and_cancel_pending_are_sent_once_even_over_a_restart(self):
        self.start("time 15:49:00", "--journal", "journal")
        for client, symbol, ref, _ in self.every_protocol()[:2]:
            client.enter(ref(1), "B", 300, MARKET, symbol, cross="C")
            client.settle()
        self.server.command("time 15:50:00")
        for expected in ("IP", ""):
            for client, _, ref, _ in self.every_protocol()[:2]:
                for size in (200, 100, 0, 0):
                    client.cancel(ref(1), size)
                self.assertEqual(client.types(), expected)
            self.server.stop()
            self.start("time 15:49:00", "--journal", "journal")


class Fields(ExactTest):
    def assert_refused(self, client, ref, cases):
        for number, (change, _) in enumerate(cases, 1):
            client.enter(ref(number), "B", 100, TEN, **change)
        self.assertEqual(told(client, "reason"), [("J" if code else "A", code) for _, code in cases])

    def test_ouch5(self):
        self.start()
        cases = [
            ({"tif": "6", "lifetime": 86_399}, None),
            ({"tif": "6", "lifetime": 86_401}, 0x0F),
            ({"tif": "6"}, 0x0F),
            ({"capacity": "O"}, None),
            ({"capacity": "Z"}, 0x0F),
            ({"firm": "    "}, None),
            ({"firm": "abcd"}, 0x0C),
            ({"firm": "AB\1 "}, 0x0C),
            ({"iso": "y"}, 0x08),
            ({"customer_type": "X"}, 0x0F),
            ({"trade_now": "B"}, 0x0F),
            ({"located": "?"}, 0x0F),
            ({"discretion_peg": "m"}, 0x05),
            ({"display_qty": 1}, 0x0F),
            ({"aiq": "D", "aiq_group": "\1\1"}, 0x40),
        ]
        self.assert_refused(self.connect(Ouch5, "A"), int, cases)

    def test_ouch42(self):
        self.start("halt")
        client = self.connect(Ouch42, "A")
        self.assert_refused(client, str, [({"firm": "a1"}, "L"), ({"cross": "H"}, "R")])
        client.enter("market", "B", 100, MARKET, cross="H", capacity="Z")
        client.enter("long", "B", 100, TEN, tif=100_000)
        self.assertEqual(told(client, "capacity tif"), [("A", "O", 99998), ("A", "A", 99999)])

    def test_rash(self):
        self.start("halt")
        client = self.connect(Rash, "A")
        cases = [
            ({"firm": "a1"}, "L"),
            ({"capacity": "?"}, "O"),
            ({"display": "n"}, "D"),
            ({"peg": "m"}, "E"),
            ({"trade_now": "Y"}, "O"),
            ({"cross": "H"}, "F"),
        ]
        self.assert_refused(client, str, cases)
        client.enter("intraday", "B", 100, TEN, cross="I")
        self.assertEqual(client.types(), "R")

    def test_liquidity_flags(self):
        self.start("quote NYSE 100@9.90 100@10.10\nsell theirs 100 peg=midpoint firm=OTHER")
        maker, taker = self.connect(Ouch5, "MAKER"), self.connect(Ouch42, "TAKER")
        maker.enter(1, "S", 100, TEN, display="N", peg="M")
        maker.enter(2, "S", 100, TEN + 100, display="N")
        maker.enter(3, "S", 100, TEN + 200)
        maker.settle()
        taker.enter("t", "B", 400, TEN + 200)
        self.assertEqual([reply.liquidity for reply in taker.settle()[1:]], list("mmRR"))
        self.assertEqual([reply.liquidity for reply in maker.settle()], list("kJA"))


class SelfMatch(ExactTest):
    def trade(self, first, second, buy=None, sell=None):
        """Do two marked orders, in a symbol of their own, trade?"""
        self.count = getattr(self, "count", 0) + 2
        first.enter(self.count, "B", 100, TEN, f"S{self.count}", **{"aiq": "W", **(buy or {})})
        self.assertEqual(first.settle()[-1].type, "A")
        second.enter(self.count + 1, "S", 100, TEN, f"S{self.count}", **{"aiq": "W", **(sell or {})})
        return {"E": True, "D": False}[second.types()[-1]]

    def test_it_goes_by_mpid_and_group(self):
        self.start()
        one, two, lime = self.connect(Ouch5, "TRADE1"), self.connect(Ouch5, "TRADE2"), self.connect(Ouch5, "LIME")
        named, other = {"firm": "LIME"}, {"firm": "PEAR"}
        self.assertFalse(self.trade(one, one))
        self.assertFalse(self.trade(one, one, {"firm": "TRAD"}))
        self.assertTrue(self.trade(one, two))
        self.assertFalse(self.trade(one, two, named, named))
        self.assertFalse(self.trade(one, lime, named))
        self.assertTrue(self.trade(one, one, named, other))
        self.assertTrue(self.trade(one, one, named))
        self.assertFalse(self.trade(one, one, {**named, "aiq": "w"}, {**other, "aiq": "w"}))
        self.assertTrue(self.trade(one, one, {"aiq_group": "G1"}, {"aiq_group": "G2"}))
        self.assertFalse(self.trade(one, one, {"aiq_group": "G1"}, {"aiq_group": "G1"}))

    def test_a_configured_firm_cannot_reach_the_orders_of_another(self):
        accounts = [
            {"user": "A", "mpids": ["LIME", "PEAR"]},
            {"user": "B", "mpids": ["PEAR"]},
            {"user": "C"},
            {"user": "LIME"},
        ]
        self.start("", "--config", self.write("config.json", json.dumps({"accounts": accounts})))
        a, b, c, namesake = (self.connect(Ouch5, each["user"]) for each in accounts)
        for client in (b, c):
            client.enter(1, "B", 100, TEN, firm="LIME")
            self.assertEqual(told(client, "reason"), [("J", 0x0C)])
        self.assertFalse(self.trade(a, b, {"firm": "PEAR"}))
        self.assertTrue(self.trade(c, namesake, {"firm": "PLUM"}, {"firm": "PLUM"}))
        self.assertTrue(self.trade(a, namesake))

    def test_it_survives_a_replace_and_a_restart_and_its_journal_replays(self):
        self.start("port B/ouch42 stp=cancel-oldest", "--journal", "journal")
        first = self.connect(Ouch5, "A")
        first.enter(1, "B", 100, TEN - 100, aiq="O", firm="LIME", aiq_group="G ")
        first.replace(1, 2, 100, TEN)
        first.send(struct.pack(">cIcI", b"M", 2, b"B", 90))
        self.assertEqual(first.types(), "AUM")
        self.server.stop()
        self.start("port B/ouch42 stp=cancel-oldest", "--journal", "journal")
        second = self.connect(Ouch42, "B")
        second.enter("s", "S", 100, TEN, firm="LIME")
        self.assertEqual((second.types(), self.bids("XYZ")), ("A", []))
        self.server.stop()
        self.venuesim("journal", "verify", "journal")
        exported = self.venuesim("journal", "export", "journal").stdout
        self.assertIn("mpid=LIME stp-group=G", exported)
        self.venuesim("test", self.write("day.scn", exported))


class ChangedTrades(ExactTest):
    def test_a_correction_and_then_a_break(self):
        self.start("", "--log-messages")
        for client, symbol, ref, _ in self.every_protocol():
            client.enter(ref(1), "B", 100, TEN, symbol)
            client.settle()
            self.server.command(f"sell s{symbol} 100 @ 10.00 symbol={symbol}")
            first = client.settle()[0].match
            self.server.command(f"correct {first} 60 @ 9.99")
            self.server.command(f"bust {first + 1}")
            replies = told(client, "ref match qty price liquidity")
            corrected = (60, TEN - 100, "A")
            if ref is int:
                gone = (None, None, None)
                expected = [("B", 1, first, *gone), ("E", 1, first + 1, *corrected), ("B", 1, first + 1, *gone)]
            else:
                expected = [("F", "1", first, *corrected), ("B", "1", first, None, None, None)]
            self.assertEqual(replies, expected)
        self.server.process.terminate()
        self.server.process.wait()
        self.assertEqual(self.server.errors().count("TradeCorrection"), 2)
        self.assertNotIn("0x", self.server.errors())
