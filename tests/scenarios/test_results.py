"""What the user's orders earned."""

import csv
import io

from support import itch
from support.itch import at
from support.replays import HEADER, ReplayTest, last_word

# The midpoint is 10.05, then 10.10 from 10:00:05, and 10.175 from 10:00:30.
DAY = [
    itch.add(1, "B", 900, 100_000, **at("9:59:00")),
    itch.add(2, "S", 900, 101_000, **at("9:59:00")),
    itch.replace(2, 3, 900, 102_000, **at("10:00:05")),
    itch.add(4, "B", 900, 101_500, **at("10:00:30")),
    itch.hidden_trade(100, 101_900, **at("10:00:45")),
    last_word("10:01:10"),
]
ORDERS = ["10:00:00,in,buy,300,10.10,", "10:00:40,out,sell,100,10.18,"]


class Results(ReplayTest):
    def test_fees_markouts_and_the_position(self):
        report = self.run_day(DAY, ORDERS, "--fees", "take=0.003,add=-0.00305")
        self.assertEqual(
            [(fill["fee"], fill["markouts"]) for fill in report["fills"]],
            [
                ("0.90", {"1s": "-0.05", "10s": "0.00", "60s": "0.075"}),
                ("-0.305", {"1s": "0.005", "10s": "0.005", "60s": None}),
            ],
        )
        money = {"realized": "8.00", "unrealized": "15.00", "fees": "0.595", "pnl": "22.405", "mark": "10.175"}
        self.assertEqual(report["positions"], [{"symbol": "AAA", "position": 200, **money}])

    def test_each_venue_has_its_own_fees(self):
        for venue, fees in {"psx": ["0.90", "-0.20"], "bx": ["0.21", "0.30"], "plain": ["0.00", "0.00"]}.items():
            self.assertEqual([fill["fee"] for fill in self.run_day(DAY, ORDERS, "--venue", venue)["fills"]], fees)
        self.assertIn("'take'", self.venuesim("replay", "--demo", "--fees", "tkae=1", status=2).stderr)

    def test_the_oldest_shares_are_sold_first_and_a_position_can_turn(self):
        orders = ["10:00:00,a,buy,100,10.10,", "10:00:06,b,buy,100,10.20,", "10:00:31,c,sell,150,10.15,"]
        for more, expected in [([], [50, "2.50", "-1.25"]), (["10:00:32,d,sell,150,10.15,"], [-100, "0.00", "-2.50"])]:
            (position,) = self.run_day(DAY, orders + more)["positions"]
            self.assertEqual([position[key] for key in ("position", "realized", "unrealized")], expected)

    def test_text_starts_with_the_results_and_csv_adds_up_to_them(self):
        (position,) = self.run_day(DAY, ORDERS)["positions"]
        command = ("replay", "day", "--with", "orders")
        self.assertRegex(self.venuesim(*command).stdout, rf"^Symbol .*P&L.*\nAAA +200 .* {position['pnl']} ")
        rows = list(csv.DictReader(io.StringIO(self.venuesim(*command, "--format", "csv").stdout)))
        for key in ("position", "realized", "unrealized", "fees", "pnl"):
            self.assertAlmostEqual(sum(float(row[key]) for row in rows), float(position[key]))

    def test_days_go_by_date_and_positions_carry_over(self):
        days = [self.write(name, itch.binary_file(*DAY)) for name in ("03282024.NASDAQ_ITCH50", "day-2024-03-27.itch")]
        blotter = HEADER + "2024-03-28 10:00:31,out,sell,100,10.15,\n2024-03-27 10:00:00,in,buy,100,10.10,\n"
        scenario = (
            "date 2024-03-27\ntime 10:00\nbuy in 100 @ 10.10\ndate 2024-03-28\ntime 10:00:31\nsell out 100 @ 10.15\n"
        )
        for orders in (blotter, scenario):
            report = self.replay(*days, "--with", self.write("orders", orders))
            self.assertEqual(
                [(f["id"], f["date"]) for f in report["fills"]], [("in", "2024-03-27"), ("out", "2024-03-28")]
            )
            self.assertEqual([(p["position"], p["realized"]) for p in report["positions"]], [(0, "5.00")])
            self.assertEqual(report["warnings"], [])
