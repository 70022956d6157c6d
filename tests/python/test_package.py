"""The Python package, imported from the build folder."""

import subprocess
import sys
from decimal import Decimal

from scenarios.test_own_orders import BLOTTER, DAY
from support import itch
from support.package import venuesim
from support.program import ProgramTest
from support.manual import blocks


class Package(ProgramTest):
    def test_orders_events_and_frames(self):
        venue = venuesim.Venue("psx", peg_hold="500ms")
        venue.quote("NYSE", bid=(100, 10), ask=(100, Decimal("10.05")))
        venue.buy("<b>", 300, peg="midpoint", min_each=False)
        trade = venue.sell("s", 100, 10.01)[-1]
        self.assertEqual(
            (trade.kind, trade.maker, trade.price, trade.rule), ("trade", "<b>", Decimal("10.025"), "PHLX 3307")
        )
        self.assertEqual(venue.book()[["qty", "price", "kind"]].values.tolist(), [[200, Decimal("10.025"), "hidden"]])
        self.assertEqual(venue.fills()["price"].tolist(), [Decimal("10.025")])
        self.assertEqual([event.kind for event in venue.why("<b>")], ["accepted", "priced", "posted", "trade"])
        self.assertIn("&lt;b&gt; 200", venue._repr_html_())

    def test_an_explained_event_has_a_standing(self) -> None:
        rule = '{"name": "tick-size", "citation": "House 1", "standing": "assumed"}'
        venue = venuesim.Venue(self.write("house.json", f'{{"name": "house", "base": "plain", "rules": [{rule}]}}'))
        (rejected,) = venue.buy("b", 100, "10.001")
        self.assertEqual((rejected.rule, rejected.standing), ("House 1", "assumed"))
        self.assertIn("House 1 [assumed]: price", repr(rejected))
        self.assertIsNone(venue.buy("c", 100, 10)[0].standing)

    def test_bad_input_changes_nothing(self):
        venue = venuesim.Venue()
        for act, fault in [
            (lambda: venue.buy("b", 1, 0.1 + 0.2), "more than 4 decimals"),
            (lambda: venue.buy("b", 1, 1, pegg="primary"), "did you mean 'peg'"),
            (lambda: venue.run("buy b 1 @ 1\nbye c"), "<text>:2"),
            (lambda: venue.book("NONE"), "no symbol"),
            (lambda: venuesim.LiveVenue("--venue", "nowhere"), "nowhere"),
        ]:
            self.assertRaisesRegex(venuesim.InputError, fault, act)
        self.assertEqual([event.kind for event in venue.buy("b", 1, 1)], ["accepted", "posted"])

    def test_a_strategy_gets_what_the_same_blotter_gets(self):
        day = self.write("day", itch.binary_file(*DAY))
        heard = []

        def join_the_bid(market):
            if market.ask and not heard:
                heard.append(market.buy("b1", 1200, market.bid))
            heard.extend(event.qty for event in market.events if event.kind == "trade")

        ours = venuesim.replay(day, strategy=join_the_bid, latency="1500ms")
        self.assertEqual(heard, [None, 400, 800])
        self.assertTrue(ours.orders().equals(venuesim.replay(day, orders=self.write("b", BLOTTER)).orders()))
        self.assertRaises(ZeroDivisionError, venuesim.replay, day, strategy=lambda market: 1 / 0)

    def test_the_examples_in_the_manual(self):
        (self.folder / "day.itch").write_bytes(
            subprocess.check_output([venuesim._live.PROGRAM, *"generate --style itch --commands 3000".split()])
        )
        examples = list(blocks("python"))
        self.assertGreater(len(examples), 2)
        for _, code in examples:
            subprocess.run([sys.executable, self.write("example.py", code)], cwd=self.folder, check=True)
        ((_, code),) = blocks("python pytest")
        subprocess.run(
            [sys.executable, "-m", "pytest", "-q", "-p", "venuesim.pytest_plugin", self.write("test_it.py", code)],
            cwd=self.folder,
            check=True,
        )
