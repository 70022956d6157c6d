"""The recording runs the day, and says who is filled."""

from support import databento, itch
from support.itch import at
from support.replays import BOOK, ReplayTest, last_word

CLOSE = at("16:00:00.3")


class Crosses(ReplayTest):
    def test_day_orders_wait_for_the_opening_cross(self):
        day = [*BOOK, itch.cross("O", 5000, 100_500, **at("9:30:00.7")), last_word("9:31:00")]
        orders = [
            "09:20:00,early,buy,100,10.10,tif=day",
            "09:30:00.2,late,buy,100,10.10,",
            "09:30:01,after,buy,50,10.10,",
        ]
        self.assertEqual(
            self.fills(day, orders), [("early", 100, "10.05"), ("late", 100, "10.05"), ("after", 50, "10.10")]
        )

    def test_with_no_cross_they_start_by_the_clock(self):
        (fill,) = self.run_day([*BOOK, last_word("9:31:00")], ["09:20:00,b,buy,100,10.10,tif=day"])["fills"]
        self.assertEqual(fill["time"], "09:30:00")

    def test_day_orders_last_until_the_closing_cross_and_no_longer(self):
        day = [*BOOK, itch.cross("C", 5000, 100_300, **CLOSE), itch.add(3, "S", 500, 100_100, **at("16:00:01"))]
        report = self.run_day(day, ["15:00:00,in,buy,100,10.04,", "15:00:00,out,buy,100,10.02,"])
        self.assertEqual([(o["filled"], o["reason"]) for o in report["orders"]], [(100, None), (0, "expired")])

    def test_a_cross_fills_behind_the_shares_ahead_whichever_is_told_first(self):
        for volume, executed, expected in [(100, 100, 0), (160, 100, 60), (9000, 100, 200), (9000, 40, 0)]:
            told = [itch.execute_at(1, executed, "N", 100_000, **CLOSE), itch.cross("C", volume, 100_000, **CLOSE)]
            for messages in (told, told[::-1]):
                report = self.run_day([*BOOK, *messages], ["15:00:00,b,buy,200,10.00,"])
                self.assertEqual(report["orders"][0]["filled"], expected, (volume, executed))

    def test_our_own_orders_go_by_price_and_then_time(self):
        orders = ["15:00:00,low,buy,100,10.05,", "15:00:01,high,buy,100,10.06,", "15:00:02,moc,buy,100,,tif=close"]
        fills = self.fills([*BOOK, itch.cross("C", 250, 100_500, **CLOSE)], orders)
        self.assertEqual([fill[:2] for fill in fills], [("moc", 100), ("high", 100), ("low", 50)])

    def test_a_restricted_short_sale_trades_only_above_the_bid(self):
        for price, filled in [(100_000, 0), (100_100, 100)]:
            day = [*BOOK, itch.news("Y", b"1"), itch.cross("C", 5000, price, **CLOSE)]
            self.assertEqual(self.run_day(day, ["15:00:00,s,short,100,,tif=close"])["orders"][0]["filled"], filled)

    def test_a_half_day_in_each_format(self):
        orders = ["12:00:00,day,buy,100,10.02,", "12:00:00,moc,buy,100,,tif=close", "12:59:59,late,buy,100,,tif=close"]
        bell = itch.message("S", b"M", locate=0, **at("13:00:00.0001"))
        rows = [
            ("2024-07-03T14:00:00", "A", "A", "10.10", 100, 1),
            ("2024-07-03T17:00:00.300", "T", "N", "10.05", 5000, 0),
            ("2024-07-03T17:30:00", "A", "A", "10.02", 100, 2),
        ]
        for day in [
            [
                *BOOK,
                bell,
                itch.cross("C", 5000, 100_500, **at("13:00:00.3")),
                itch.add(3, "S", 9, 100_200, **at("13:30:00")),
            ],
            "36000,1,1,100,101000,-1\n46800.3,6,0,5000,100500,1\n48600,1,2,100,100200,-1\n",
            databento.as_csv(rows),
        ]:
            report = self.run_day(day, orders)
            self.assertEqual([order["status"] for order in report["orders"]], ["cancelled", "filled", "rejected"])

    def test_fills_with_no_trade_of_their_own_are_a_cross(self):
        close = "2024-07-17T20:00:09"
        bid, trade = ("2024-07-17T14:00:00", "A", "B", "10.00", 100, 1), (close, "T", "N", "10.00", 130, 0)
        fill = [(close, "F", "B", "10.00", 100, 1), (close, "C", "B", "10.00", 100, 1)]
        lobster = "36000,1,1,100,100000,1\n57609,4,1,100,100000,1\n57609,6,0,130,100000,1\n"
        for day in (databento.as_csv([bid, trade, *fill]), databento.as_csv([bid, *fill, trade]), lobster):
            report = self.run_day(day, ["15:00:00,b,buy,100,10.00,"])
            self.assertEqual([(f["qty"], f["liquidity"]) for f in report["fills"]], [(30, "cross")])
            self.assertEqual(report["executions"], 0)

    def test_an_empty_cross_ends_the_orders_for_it(self):
        rows = [("2024-07-17T13:00:00", "A", "B", "10.00", 100, 1), ("2024-07-17T13:30:00.400", "T", "N", "", 0, 0)]
        (event,) = self.run_day(databento.as_csv(rows), ["09:10:00,moo,buy,100,,tif=open"])["events"][-1:]
        self.assertEqual((event["event"], event["time"]), ("cancelled", "09:30:00.400"))


class Continuous(ReplayTest):
    def test_a_hidden_trade_through_our_price_fills_us_on_either_side(self):
        for order, price in [("buy,100,10.03", 100_200), ("sell,100,10.03", 100_400)]:
            day = [*BOOK, itch.hidden_trade(60, price, **at("10:00:01"))]
            self.assertEqual(self.fills(day, [f"10:00:00,a,{order},"]), [("a", 60, "10.03")])

    def test_at_our_price_it_must_be_known_to_be_on_our_side(self):
        order = ["10:00:00,b,buy,100,10.03,"]
        self.assertEqual(self.fills([*BOOK, itch.hidden_trade(60, 100_300, **at("10:00:01"))], order), [])
        for direction, taker, expected in [(1, "A", [("b", 60, "10.03")]), (-1, "B", [])]:
            rows = [
                ("2024-07-17T13:59:00", "A", "B", "10.00", 1, 1),
                ("2024-07-17T14:00:01", "T", taker, "10.03", 60, 0),
            ]
            for day in (f"35000,1,1,1,100000,1\n36001,5,0,60,100300,{direction}\n", databento.as_csv(rows)):
                self.assertEqual(self.fills(day, order), expected)

    def test_shares_that_we_took_do_not_come_back(self):
        day = [
            *BOOK,
            itch.replace(2, 3, 100, 101_000, **at("10:00:01")),
            itch.replace(3, 4, 130, 101_000, **at("10:00:02")),
        ]
        self.assertEqual([fill[1] for fill in self.fills(day, ["10:00:00,b,buy,300,10.10,"])], [100, 30])

    def test_an_execution_behind_us_fills_us(self):
        day = [*BOOK, itch.add(3, "B", 100, 100_000, **at("10:00:01")), itch.execute(3, 70, **at("10:00:02"))]
        self.assertEqual(self.fills(day, ["10:00:00,b,buy,100,10.00,"]), [("b", 70, "10.00")])

    def test_an_operational_halt_counts_only_here_and_apart_from_others(self):
        day = [
            *BOOK,
            itch.news("h", b"BH", **at("9:40:00")),
            itch.news("h", b"QH", **at("9:50:00")),
            itch.news("H", b"T     ", **at("10:00:01")),
            itch.news("h", b"QT", **at("10:00:02")),
        ]
        report = self.run_day(day, ["09:45:00,a,buy,10,10.10,", "10:00:00,b,buy,10,10.10,"])
        self.assertEqual([fill["time"] for fill in report["fills"]], ["09:45:00", "10:00:02"])

    def test_the_round_lot_comes_from_the_directory(self):
        book = [itch.add(1, "B", 10, 100_000), itch.add(2, "S", 10, 101_000), last_word("10:01:00")]
        for lot, midpoint in [(10, "10.05"), (100, None)]:
            report = self.run_day([itch.directory(lot, **at("3:00:00")), *book], ["10:00:01,b,buy,1,9,"])
            self.assertEqual(report["orders"][0]["arrival_midpoint"], midpoint)
