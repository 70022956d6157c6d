"""A Python strategy in a replay."""

import struct
import subprocess
import sys
from decimal import Decimal

from support import itch
from support.itch import at
from support.package import venuesim
from support.program import BINARY, ROOT, ProgramTest

DAY = [
    itch.add(1, "B", 300, 100_000, **at("10:00:00")),
    itch.add(2, "S", 200, 101_000, **at("10:00:00")),
    itch.execute(1, 100, **at("10:00:01")),
    itch.hidden_trade(40, 99_900, **at("10:00:02")),
    itch.message(
        "I", struct.pack(">QQc8sIIIcc", 50, 9, b"S", b"AAA     ", 0, 0, 100_500, b"C", b"L"), **at("10:00:03")
    ),
    itch.delete(1, **at("10:00:04")),
    itch.hidden_trade(60, 99_900, **at("10:00:05")),
    itch.delete(2, **at("10:00:09")),
]


class Strategy(ProgramTest):
    def calls(self, act=lambda market: None, **options):
        markets = []

        def strategy(market):
            markets.append(market)
            act(market)

        self.result = venuesim.replay(self.write("day", itch.binary_file(*DAY)), strategy=strategy, **options)
        return markets

    @staticmethod
    def join(market):
        if market.kind == "add" and market.ask:
            market.buy("b", 100, market.bid)

    def test_it_sees_depth_trades_imbalances_and_its_own_place(self):
        by_second = {market.time[6:8]: market for market in self.calls(self.join)}
        first = by_second["01"]
        self.assertEqual((first.bids, first.bid_size, first.ask_size), ([(Decimal("10"), 300, 2)], 300, 200))
        self.assertEqual(first.trade, (Decimal("10"), 100, "buy"))
        self.assertEqual(first.orders, [("b", "buy", Decimal("10"), 100, 0, 200, 1)])
        self.assertEqual(by_second["03"].imbalance, ("close", Decimal("10.05"), 50, 9, "sell"))
        self.assertEqual((by_second["05"].position, by_second["05"].orders[0][3:6]), (60, (40, 60, 0)))
        self.assertEqual(self.result.positions()[["position", "fees"]].values.tolist(), [[60, Decimal("-0.108")]])

    def test_it_is_called_only_on_what_it_asks_for_and_its_timers(self):
        def set_timer(market):
            if market.kind != "timer":
                market.set_timer("1500ms", "t")

        seen = [(market.time[6:10], market.timer or market.kind) for market in self.calls(set_timer, on="trade")]
        self.assertEqual(seen, [("01.0", "execute"), ("02.0", "sale"), ("03.5", "t"), ("05.0", "sale"), ("06.5", "t")])
        with self.assertRaisesRegex(venuesim.InputError, "did you mean 'trade'"):
            self.calls(on=["trades"])

    def test_each_latency_is_its_own(self):
        markets = self.calls(self.join, feed_latency="1500ms", latency="100ms", reply_latency="20ms")
        own = [(market.time[6:11], market.position, market.bid_size) for market in markets if market.events]
        self.assertEqual(own, [("01.62", 0, 300), ("05.02", 60, 300)])
        self.assertEqual(self.result.report["orders"][0]["arrived"], "10:00:01.600")

    def test_sending_on_every_call_lets_the_day_advance(self):
        for latency in ("0", "1us"):
            numbers = iter(range(10**6))
            with self.assertWarnsRegex(UserWarning, "answered its own orders"):
                markets = self.calls(
                    lambda m: [m.buy(f"o{next(numbers)}", 1, 9, tif="ioc") for _ in "ab"], latency=latency
                )
            self.assertEqual(self.result.messages, len(DAY))
            self.assertLess(len(markets), 30 * len(DAY))

    def test_the_example_market_maker_trades_within_its_limit(self):
        day = subprocess.check_output([BINARY, "generate", "--style", "itch", "--commands", "5000"])
        output = subprocess.check_output(
            [sys.executable, ROOT / "examples/market_maker.py", self.write("day", day)], text=True
        )
        self.assertLessEqual(abs(int(output.splitlines()[1].split()[1])), 600)
        self.assertRegex(output, r"\d\d fills")
