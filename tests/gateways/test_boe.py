"""Orders, quotes, purges and drills over BOE."""

import re
import shlex
import subprocess
from datetime import datetime, timezone

from support import pitch
from support.boe import BUY, SELL, Boe, frame, pack
from support.boe_venue import CALL, DOLLAR, PUT, BoeTest
from support.program import ROOT

CALL_TERMS = {"symbol": "ABC", "maturity": 20261218, "strike": 145 * DOLLAR, "call": "1", "open_close": "O"}


def utc(text):
    return int(datetime.fromisoformat(text).replace(tzinfo=timezone.utc).timestamp()) * 10**9


class Orders(BoeTest):
    def test_a_series_has_two_names_and_its_own_book(self):
        self.start()
        client = self.connect(Boe, "ANN", returns={"accepted": "symbol maturity strike call liquidity working"})
        client.enter("call", BUY, 10, DOLLAR, **CALL_TERMS)
        client.enter("put", SELL, 10, DOLLAR, self.code(PUT))
        client.enter("take", SELL, 4, DOLLAR, self.code(CALL))
        call, put, take, taker, maker = client.settle()
        self.assertEqual((call.time, call.liquidity, call.working), (utc("2026-01-05 15:00"), "A", DOLLAR))
        self.assertEqual((put.maturity, put.strike, put.call, take.liquidity), (20261218, 145 * DOLLAR, "0", "R"))
        self.assertEqual(
            [(each.id, each.last_qty, each.last_price, each.leaves, each.liquidity) for each in (taker, maker)],
            [("take", 4, DOLLAR, 0, "R"), ("call", 4, DOLLAR, 6, "A")],
        )
        self.assertEqual(self.server.get(f"/orders/{call.order}")["events"][0]["symbol"], CALL)

    def test_bookkeeping_is_echoed_and_what_does_not_apply_is_zeros(self):
        self.start()
        given = {"account": "A" * 16, "firm": "ACME", "clearing_account": "x", "echo": "hello", "cmta": 7}
        client = self.connect(Boe, "ANN", returns={"accepted": " ".join(given) + " stop last_qty"})
        client.enter("a", BUY, 1, DOLLAR, **given)
        self.hears(client, " ".join(given) + " stop last_qty", ("accepted", *given.values(), 0, 0))

    def test_refusals(self):
        self.start()
        client = self.connect(Boe, "ANN", returns={"rejected": "qty"})
        for reason, why, terms in (
            ("A", "ClOrdID must be", {"name": "a,b"}),
            ("A", "Side is", {"side": "5"}),
            ("M", "999,999", {"qty": 1_000_000}),
            ("A", "needs a Price", {"price": None}),
            ("A", "Price is negative", {"price": -1}),
            ("A", "cannot have a StopPx", {"stop": DOLLAR}),
            ("A", "Capacity is required", {"capacity": None}),
            ("A", "Capacity 'P' is not one of", {"capacity": "P"}),
            ("A", "OpenClose N", {"open_close": "N"}),
            ("A", "TargetPartyID is not supported", {"party": "ABCD"}),
            ("A", "RoutStrategy 'DIRC'", {"strategy": "DIRC"}),
            ("A", "PreventMatch is", {"prevent": "N"}),
            ("A", "needs an ExpireTime", {"tif": "6"}),
            ("A", "ExpireTime has passed", {"tif": "6", "expire": utc("2026-01-05 14:00")}),
            ("A", "ClearingFirm", {"firm": "a"}),
            ("Y", "Symbol is required", {"symbol": None}),
            ("Y", "no series has the symbol", {"symbol": "00zzzz"}),
            ("Y", "a series needs", {**CALL_TERMS, "call": None}),
            ("Y", "date", {**CALL_TERMS, "maturity": 20261318}),
        ):
            with self.subTest(why):
                terms = {"name": "a", "side": BUY, "qty": 3, "price": DOLLAR, **terms}
                client.enter(**terms)
                (reply,) = self.hears(client, "reason qty", ("rejected", reason, terms["qty"]))
                self.assertIn(why, reply.text)
                self.assertIn(why, self.problems())
        client.write(frame(0x38, pack("20s1sIBBB", "a", BUY, 1, 2, 0, 2) + b"unknown"))
        self.hears(client, "text", ("rejected", "NewOrder has no bit 0x02 in byte 2"))

    def test_modify(self):
        self.start()
        client = self.connect(Boe, "ANN", returns={"modified": "orig leaves qty"})
        client.enter("a", BUY, 10, DOLLAR)
        client.enter("b", SELL, 4, DOLLAR)
        client.settle()
        client.modify("a", "a", 9, DOLLAR)
        client.modify("a", "a", 12, DOLLAR)
        client.modify("a", "c", 12, None)
        client.modify("a", "c", 12, DOLLAR)
        client.modify("a", "d", 12, DOLLAR)
        client.modify("c", "d", 4, DOLLAR)
        self.hears(
            client,
            "id reason orig leaves qty",
            ("modified", "a", "a", 5, 9),
            ("modify-rejected", "a", "D"),
            ("modify-rejected", "c", "A"),
            ("modified", "c", "a", 8, 12),
            ("modify-rejected", "d", "O"),
            ("cancelled", "c", "U"),
        )

    def test_cancel_orig_on_reject(self):
        self.start()
        client = self.connect(Boe, "ANN")
        client.enter("a", BUY, 10, DOLLAR)
        client.modify("a", "b", 10, DOLLAR + 1, cancel_orig="N")
        client.modify("a", "c", 10, DOLLAR + 1, cancel_orig="Y")
        self.hears(
            client, "id", ("accepted", "a"), ("modify-rejected", "b"), ("modify-rejected", "c"), ("cancelled", "a")
        )

    def test_restatements(self):
        self.start()
        client = self.connect(Boe, "ANN", returns={"restated": "leaves qty shown", "accepted": "shown"})
        client.enter("a", BUY, 30, DOLLAR, floor=10, prevent="DM")
        client.enter("b", SELL, 10, DOLLAR)
        self.assertEqual(
            [(each.reason, each.leaves) for each in client.settle() if each.kind == "restated"], [("L", 20)]
        )
        client.enter("c", SELL, 5, DOLLAR, prevent="DM")
        self.assertEqual(
            {(each.id, each.reason, getattr(each, "qty", 0)) for each in client.settle()[1:]},
            {("a", "W", 25), ("c", "V", 0)},
        )
        self.server.command(f"quote ISE 1@0.50 1@1.00 symbol={CALL}")
        client.enter("d", BUY, 1, 10_800, routing="B", **CALL_TERMS)
        self.hears(client, "shown", ("accepted", 9_900))
        self.server.command(f"quote ISE 1@0.50 1@1.30 symbol={CALL}")
        self.hears(client, "reason", ("restated", "P"))

    def test_the_feed_has_the_same_ids_and_symbols(self):
        line = pitch.Line()
        self.addCleanup(line.close)
        self.start("--pitch", line.address, setup="buy hidden 1 @ 0.10 all-or-none\nreplace hidden 2")
        client = self.connect(Boe, "ANN", returns={"restated": "secondary"})
        client.enter("a", BUY, 30, DOLLAR, floor=10, **CALL_TERMS)
        client.enter("b", SELL, 10, DOLLAR, **CALL_TERMS)
        accepted, _, _, fill, refilled = client.settle()
        feed = []
        while sum(each["kind"] == "add" for each in feed) < 2:
            feed += line.read()[-1]
        self.assertEqual(
            [(each["id"], each.get("symbol") or each["execution"]) for each in feed if "id" in each],
            [(accepted.order, self.code(CALL)), (accepted.order, fill.match), (refilled.secondary, self.code(CALL))],
        )

    def test_an_ioc_routes_if_it_asks(self):
        self.start(setup="quote ISE 5@0.50 5@1.00 symbol=XYZ")
        client = self.connect(Boe, "ANN")
        client.enter("a", BUY, 1, DOLLAR, tif="3", routing="B")
        client.enter("b", BUY, 1, DOLLAR, tif="3", routing="R")
        self.hears(client, "contra liquidity", ("accepted",), ("cancelled",), ("accepted",), ("fill", "ISE", "X"))

    def test_good_till_date(self):
        self.start()
        client = self.connect(Boe, "ANN")
        client.enter("a", BUY, 1, DOLLAR, tif="6", expire=utc("2026-01-05 16:00"))
        client.settle()
        self.server.command("time 12:00:00")
        self.hears(client, "reason time", ("cancelled", "X", utc("2026-01-05 16:00")))

    def test_drills(self):
        self.start()
        client = self.connect(Boe, "ANN", returns={"corrected": "corrected_size"})
        self.server.command("reject-next ANN reason=halted")
        client.enter("a", BUY, 10, DOLLAR)
        client.enter("a", BUY, 10, DOLLAR)
        _, accepted = self.hears(client, "reason", ("rejected", "H"), ("accepted",))
        self.server.command(f"fill {accepted.order}\ncorrect 1 6 @ 0.90\nbust 2")
        self.hears(
            client,
            "match last_qty last_price corrected_price corrected_size",
            ("fill", 1, 10, DOLLAR),
            ("corrected", 1, 10, DOLLAR, 9_000, 6),
            ("corrected", 1, 6, 9_000, 0, 0),
        )


class Quotes(BoeTest):
    def results(self, client, *arguments, **options):
        client.quote(*arguments, **options)
        quoted, *self.after = client.settle()
        return "".join(each.result for each in quoted.entries) if quoted.kind == "quoted" else "!" + quoted.reason

    def test_results_in_both_forms(self):
        self.start()
        call, put = self.code(CALL), self.code(PUT)
        client = self.connect(Boe, "MM")
        for short in (False, True):
            quotes = [
                (call, BUY, 10, DOLLAR),
                (call, SELL, 10, 11_000),
                (put, BUY, 10, DOLLAR),
                ("00zzzz", BUY, 1, 100),
            ]
            self.assertEqual(self.results(client, "q1", quotes, short=short), "AAAS")
            quotes = [(call, BUY, 5, DOLLAR), (call, SELL, 10, 11_000), (put, BUY, 10, DOLLAR + 1)]
            self.assertEqual(self.results(client, "q2", quotes, short=short), "RLp")
            self.assertEqual(
                [(each.kind, each.id, each.symbol) for each in self.after], [("quote-cancelled", "q1", put)]
            )
            quotes = [(call, BUY, 0, 0), (call, SELL, 0, 0), (put, BUY, 0, 0)]
            self.assertEqual((self.results(client, "q3", quotes, short=short), self.after), ("UUU", []))
            self.assertEqual(self.server.get("/orders")["orders"], [])

    def test_the_acknowledgement_comes_before_the_fills(self):
        self.start()
        client, other = self.connect(Boe, "MM"), self.connect(Boe, "ANN")
        other.enter("a", SELL, 4, DOLLAR, **CALL_TERMS)
        other.settle()
        self.assertEqual(self.results(client, "q", [(self.code(CALL), BUY, 10, DOLLAR)]), "D")
        other.enter("b", SELL, 1, DOLLAR, **CALL_TERMS)
        other.settle()
        self.server.command("bust 2")
        self.assertEqual(
            [
                (each.kind, each.sequence, each.id, each.last_qty, each.liquidity)
                for each in self.after + client.settle()
            ],
            [("quote-fill", 2, "q", 4, "R"), ("quote-fill", 3, "q", 1, "A"), ("corrected", 4, "q", 1, "A")],
        )

    def test_price_adjust(self):
        self.start(setup="quote ISE 1@0.50 1@1.00 symbol=XYZ")
        self.assertEqual(self.results(self.connect(Boe, "MM"), "q", [("XYZ", BUY, 10, DOLLAR)]), "A")
        self.assertEqual(
            [(each.kind, each.reason, each.working) for each in self.after], [("quote-restated", "P", 9_900)]
        )

    def test_refusals(self):
        self.start()
        client, bid = self.connect(Boe, "MM"), (self.code(CALL), BUY, 1, DOLLAR)
        for reason, name, quotes, options in (
            ("Q", "", [bid], {}),
            ("L", "q", [], {}),
            ("L", "q", [bid] * 21, {}),
            ("a", "q", [bid] * 2, {}),
            ("R", "q", [bid, ("XYZ", BUY, 1, DOLLAR)], {}),
            ("S", "q", [("00zzzz", BUY, 1, DOLLAR)], {}),
            ("s", "q", [("XYZ", "5", 1, DOLLAR)], {}),
            ("P", "q", [bid], {"posting": "X"}),
            ("c", "q", [bid], {"capacity": "C"}),
            ("C", "q", [bid], {"firm": "a"}),
        ):
            self.assertEqual(self.results(client, name, quotes, **options), "!" + reason)
        self.assertEqual(self.results(self.connect(Boe, "ANN"), "q", [bid]), "!F")
        self.assertIn("firm ANN role=market-maker", self.problems())

    def test_the_risk_monitor_locks_a_root_until_a_reset(self):
        self.start(setup="risk MM root-contracts=5")
        client, other = self.connect(Boe, "MM"), self.connect(Boe, "ANN")
        quotes = [(self.code(CALL), BUY, 10, DOLLAR), (self.code(PUT), BUY, 10, DOLLAR)]
        self.results(client, "q", quotes)
        other.enter("a", SELL, 6, DOLLAR, **CALL_TERMS)
        other.settle()
        self.hears(client, "reason", ("quote-fill",), ("quote-cancelled", "s"), ("quote-cancelled", "s"))
        self.assertEqual(self.results(client, "q", quotes), "!p")
        for levels, root in (("", ""), ("S", "NONE"), ("S", "ABC")):
            client.reset(levels, root)
        self.hears(client, "result", ("reset", "E"), ("reset", "U"), ("reset", "Y"))
        self.assertEqual(self.results(client, "q", quotes), "AA")

    def test_the_example(self):
        page = (ROOT / "docs/reference/boe.md").read_text()
        serve, example = (shlex.split(line) for line in re.search(r"```sh\n(.*?)\n```", page, re.S)[1].splitlines())
        self.serve("--boe", 0, *serve[2:-1])
        ports = ["--boe", str(self.server.ports["boe"]), "--http", str(self.server.ports["http"])]
        with subprocess.Popen([*example, *ports], cwd=ROOT, stdout=subprocess.PIPE, text=True) as maker:
            self.addCleanup(maker.kill)
            self.assertIn("quoting 10 series", maker.stdout.readline())
            quotes = self.server.get("/orders")["orders"]
            self.assertEqual(len(quotes), 20)
            self.server.command(f"sell s 3 @ {quotes[0]['price']} symbol={quotes[0]['symbol']}")
            self.assertIn(f"bought 3 {quotes[0]['symbol']}", maker.stdout.readline())
            self.server.command("purge MM lockout")
            self.assertTrue(any("rejected" in line for line in maker.stdout))
            maker.terminate()


class Purges(BoeTest):
    def setUp(self):
        super().setUp()
        self.start()
        self.client, self.twin = self.connect(Boe, "ACME"), self.connect(Boe, "ACME", sub_id="0002")
        self.client.enter("plain", BUY, 1, DOLLAR, group=1)
        self.client.enter("gtc", BUY, 1, DOLLAR, tif="1", **CALL_TERMS)
        self.client.enter("acmx", BUY, 1, DOLLAR, firm="ACMX", **CALL_TERMS)
        self.client.settle()
        self.twin.enter("twin", BUY, 1, DOLLAR, group=1, **CALL_TERMS)
        self.twin.settle()

    def test_a_mass_cancel_covers_the_session(self):
        self.client.cancel(instructions="AB", root="ABC", mass_id="m")
        self.hears(self.client, "id count", ("cancelled", "gtc"), ("cancelled", "acmx"), ("mass-cancelled", 2))
        self.client.cancel(instructions="A")
        self.hears(self.client, "id", ("cancelled", "plain"))
        self.hears(self.twin, "")

    def test_a_purge_covers_the_firm(self):
        self.client.purge(None, instructions="AS", mass_id="m")
        self.hears(self.client, "mass_id count sequence", ("mass-cancelled", "m", 4, 0))
        self.hears(self.twin, "id", ("cancelled", "twin"))

    def test_filters_and_a_lockout(self):
        self.client.purge(instructions="FBLBP", firm="ACME", root="ABC", mass_id="m")
        self.client.enter("a", BUY, 1, DOLLAR, **CALL_TERMS)
        self.client.enter("b", BUY, 1, DOLLAR)
        self.client.enter("c", BUY, 1, DOLLAR, reset="S", **CALL_TERMS)
        self.hears(self.client, "reason count", ("mass-cancelled", 1), ("rejected", "s"), ("accepted",), ("accepted",))
        self.client.cancel(instructions="FSL", firm="ACME", mass_id="m")
        self.client.enter("d", BUY, 1, DOLLAR)
        self.client.reset("F")
        self.client.enter("d", BUY, 1, DOLLAR)
        self.hears(self.client, "reason count", ("mass-cancelled", 4), ("rejected", "f"), ("reset",), ("accepted",))

    def test_custom_groups(self):
        self.client.purge([1], instructions="FML", firm="ACME")
        self.hears(self.client, "id", ("cancelled", "plain"))
        late = self.connect(Boe, "ACME", sub_id="0003")
        late.enter("a", BUY, 1, DOLLAR, group=1)
        late.reset("C", group=1)
        self.hears(late, "reason", ("rejected", "f"), ("reset",))
        self.twin.enter("a", BUY, 1, DOLLAR, group=1)
        self.hears(self.twin, "id", ("cancelled", "twin"), ("accepted", "a"))

    def test_refusals_cancel_nothing(self):
        for options in (
            {},
            {"instructions": "X"},
            {"instructions": "F"},
            {"instructions": "AS"},
            {"instructions": "AML"},
            {"instructions": "A", "groups": [1], "root": "ABC"},
        ):
            self.client.purge(**options)
            self.hears(self.client, "reason", ("purge-rejected", "A"))
        self.client.cancel("plain", instructions="A")
        self.client.cancel(old_style="1")
        self.hears(self.client, "reason", ("cancel-rejected", "A"), ("cancel-rejected", "A"))
