import struct

from support.server import LiveTest
from support.soup import Ouch5, Ouch42, Rash, pad

TEN = 100_000


def pick(reply, names):
    return tuple(getattr(reply, name) for name in names.split())


class Version5(LiveTest):
    def setUp(self):
        super().setUp()
        self.serve("--symbols", "XYZ,ABC")
        self.alice = self.connect(Ouch5, "ALICE")
        self.bob = self.connect(Ouch5, "BOB")

    def test_a_trade_has_one_match_number(self):
        self.alice.enter(7, "T", 300, TEN, firm="LIME")
        (accepted,) = self.alice.settle()
        self.assertEqual(
            pick(accepted, "ref side qty symbol price state cl_ord_id tail"),
            (7, "T", 300, "XYZ", TEN, "L", "id7", b"\0\6\5\2LIME"),
        )
        self.bob.enter(1, "B", 400, TEN + 100, tif="3")
        _, took, rest = self.bob.settle()
        (gave,) = self.alice.settle()
        self.assertEqual(pick(took, "qty price liquidity match tail"), (300, TEN, "R", gave.match, b"\0\0"))
        self.assertEqual((gave.liquidity, *pick(rest, "type qty reason tail")), ("A", "C", 100, "I", b""))

    def test_a_resend_gets_no_reply(self):
        for ref in (5, 5, 4):
            self.alice.enter(ref, "B", 100, TEN)
        self.alice.enter(1, "B", 100, TEN, channel=3)
        self.assertEqual([reply.ref for reply in self.alice.settle()], [5, 1])
        self.alice.send(b"Q")
        self.assertEqual(self.alice.read().next, 6)

    def test_replace_counts_the_whole_chain(self):
        self.alice.enter(1, "B", 500, TEN)
        first = self.alice.settle()[0]
        self.bob.enter(1, "S", 100, TEN)
        self.bob.settle()
        self.alice.replace(1, 2, 600, TEN)
        self.alice.replace(1, 3, 700, TEN)  # That id is gone.
        self.alice.replace(2, 3, 100, TEN)
        _, larger, closed = self.alice.settle()
        self.assertEqual(pick(larger, "old ref qty state"), (1, 2, 500, "L"))
        self.assertNotEqual(larger.reference, first.reference)
        self.assertEqual(pick(closed, "type ref qty state"), ("U", 3, 0, "D"))

    def test_an_invalid_replace_cancels_and_a_risky_one_is_rejected(self):
        self.server.command("risk ALICE max-shares=500")
        self.alice.enter(1, "B", 100, TEN)
        self.alice.replace(1, 2, 600, TEN)
        self.alice.replace(1, 3, 1_000_000, TEN)
        self.alice.enter(3, "B", 100, TEN)
        self.assertEqual(
            [(reply.type, reply.ref, getattr(reply, "reason", None)) for reply in self.alice.settle()],
            [("A", 1, None), ("J", 2, 0x1E), ("C", 1, "U"), ("A", 3, None)],
        )

    def test_cancel_and_modify_keep_priority(self):
        self.alice.enter(1, "S", 500, TEN)
        self.alice.enter(2, "S", 100, TEN)
        self.alice.cancel(1, 400)
        self.alice.cancel(1, 400)
        self.alice.send(struct.pack(">cIcI", b"M", 1, b"T", 300))
        self.alice.send(struct.pack(">cIcI", b"M", 1, b"T", 900))
        *_, cancelled, modified = self.alice.settle()
        self.assertEqual((cancelled.qty, *pick(modified, "type side qty")), (100, "M", "T", 300))
        self.assertEqual([row["qty"] for row in self.server.get("/book")["asks"]], [300, 100])

    def test_one_account_cannot_touch_another(self):
        self.alice.enter(1, "B", 100, TEN)
        self.alice.settle()
        self.bob.cancel(1)
        self.bob.replace(1, 2, 1, TEN)
        self.bob.send(struct.pack(">cI4s8sH", b"C", 3, b"ALIC", pad("", 8), 0))
        self.assertEqual((self.bob.types(), self.alice.types()), ("X", ""))

    def test_mass_cancel_disable_and_enable(self):
        for ref, side, symbol in [(1, "B", "XYZ"), (2, "S", "XYZ"), (3, "B", "ABC")]:
            self.alice.enter(ref, side, 100, TEN + 100 * ref, symbol=symbol)
        self.alice.send(struct.pack(">cI4s8s", b"C", 4, b"ALIC", pad("XYZ", 8)) + self.alice.appendage(only_side="B"))
        self.alice.send(struct.pack(">cI4sH", b"D", 5, b"ALIC", 0))
        self.alice.enter(6, "B", 1, TEN)
        self.alice.send(struct.pack(">cI4sH", b"E", 7, b"ALIC", 0))
        self.alice.enter(8, "B", 1, TEN)
        self.assertEqual(
            [f"{reply.type}{reply.ref}" for reply in self.alice.settle()[3:]], ["X4", "C1", "G5", "J6", "K7", "A8"]
        )

    def test_reject_codes(self):
        self.server.command("quote NYSE 100@9.99 100@10.00\nrisk ALICE restricted=ABC")
        cases = [
            ({"symbol": "NONE"}, 0x17),
            ({"side": "?"}, 0x09),
            ({"qty": 0}, 0x13),
            ({"price": TEN + 1}, 0x1D),
            ({"price": 2**63}, 0x1D),
            ({"display": "?"}, 0x03),
            ({"show": 50}, 0x04),
            ({"peg": "?"}, 0x05),
            ({"price": 2 * TEN}, 0x06),
            ({"route": "????"}, 0x1C),
            ({"aiq": "?"}, 0x40),
            ({"cross": "S"}, 0x14),
            ({"symbol": "ABC"}, 0x22),
            ({"min": 150}, 0x0D),
        ]
        for ref, (change, _) in enumerate(cases, 1):
            self.alice.enter(ref, **{"side": "B", "qty": 200, "price": TEN, **change})
        self.assertEqual([reply.reason for reply in self.alice.settle()], [code for _, code in cases])

    def test_what_the_venue_does_by_itself_is_reported(self):
        self.server.command("port ALICE/ouch5 on-unlock=show\nquote NYSE 100@9.90 100@10.00")
        self.alice.enter(1, "B", 500, TEN, show=100)
        self.assertEqual(pick(self.alice.settle()[0], "price display"), (TEN, "Z"))
        self.server.command("quote NYSE 100@9.90 100@10.50")
        self.assertEqual(pick(self.alice.settle()[0], "type display"), ("T", "Y"))
        self.server.command("quote NYSE 100@9.00 100@10.50\nbands 9.00 9.99")
        self.assertEqual(
            [(reply.type, getattr(reply, "reason", "")) for reply in self.alice.settle()], [("T", ""), ("R", "P")]
        )
        self.server.command("sell s 100 @ 9.99")
        self.assertEqual(pick(self.alice.settle()[1], "type reason"), ("R", "R"))
        self.server.command("cancel 1")
        self.assertEqual(pick(self.alice.settle()[0], "qty reason"), (400, "S"))

    def test_self_match_prevention(self):
        self.alice.enter(1, "B", 300, TEN, aiq="O")
        self.alice.enter(2, "S", 100, TEN, aiq="O")
        self.assertEqual(
            pick(self.alice.settle()[2], "type ref qty prevented price liquidity strategy"),
            ("D", 1, 300, 100, TEN, "A", "O"),
        )

    def test_timers_fire_with_no_traffic(self):
        self.alice.settle()
        self.alice.enter(1, "B", 100, TEN, tif="6", lifetime=1)
        self.alice.enter(2, "B", 100, TEN, peg="M", display="N")
        replies = [self.alice.read() for _ in range(4)]
        self.assertEqual([pick(reply, "ref reason") for reply in replies[2:]], [(1, "T"), (2, "Z")])
        self.assertEqual(replies[2].time - replies[0].time, 10**9)

    def test_the_day_ends(self):
        self.alice.enter(1, "B", 100, TEN, tif="5")
        self.alice.settle()
        self.server.command("time 20:00:00")
        self.assertEqual((self.alice.read().reason, self.alice.read().code), ("T", "E"))

    def test_cancel_on_disconnect(self):
        self.server.command("risk ALICE cancel-on-disconnect=yes")
        for client in (self.alice, self.bob):
            client.enter(1, "B", 100, TEN)
            client.settle()
            client.close()
        again = self.connect(Ouch5, "ALICE", sequence=self.alice.sequence)
        self.assertEqual(pick(again.read(), "type reason"), ("C", "Z"))
        self.assertEqual([order["firm"] for order in self.server.get("/orders")["orders"]], ["BOB"])


class OlderProtocols(LiveTest):
    def test_tokens_are_used_once(self):
        self.serve()
        for client in (self.connect(Ouch42, "A"), self.connect(Rash, "A")):
            client.enter("one", "B", 100, TEN)
            client.cancel("one")
            client.enter("one", "B", 100, TEN)
            client.enter("bad", "B", 0, TEN)
            client.enter("bad", "B", 100, TEN)
            client.enter("One", "B", 100, TEN)
            self.assertEqual(client.types(), "ACJA")

    def test_modify_replace_and_trade_now(self):
        self.serve()
        client = self.connect(Ouch42, "A")
        client.enter("a", "S", 100, TEN, display="N")
        client.send(b"M" + pad("a", 14) + struct.pack(">cI", b"E", 200))
        client.replace("a", "b", 300, TEN, display="N")
        client.enter("p", "B", 100, TEN, display="P")
        client.send(b"N" + pad("b", 14))
        replies = client.settle()
        self.assertEqual("".join(reply.type for reply in replies), "AMUANEE")
        self.assertEqual(pick(replies[2], "old ref side qty"), ("a", "b", "E", 300))
        self.assertEqual([pick(reply, "ref liquidity") for reply in replies[5:]], [("b", "R"), ("p", "A")])

    def test_rash_routes(self):
        self.serve().command("quote NYSE 100@9.99 100@10.00")
        client = self.connect(Rash, "A")
        client.enter("r", "B", 100, TEN, route="SCAN", iso="N")
        accepted, filled = client.settle()
        self.assertEqual((accepted.type, *pick(filled, "qty price liquidity")), ("R", 100, TEN, "X"))
