"""The user's orders among recorded ones."""

import csv
import io
import time

from support import itch
from support.server import LiveTest
from support.soup import Ouch5

SECOND = 10**9


def at(seconds):
    return {"time": itch.TEN_O_CLOCK + int(seconds * SECOND)}


DAY = [
    itch.add(1, "B", 300, 100_000, **at(0)),
    itch.add(2, "B", 200, 100_000, **at(0)),
    itch.add(3, "S", 100, 100_400, **at(0)),
    itch.add(4, "B", 2000, 100_000, **at(2)),
    itch.delete(1, **at(3)),
    itch.execute(2, 200, **at(4)),
    itch.execute(4, 400, **at(5)),
    itch.execute(4, 1000, **at(6)),
]
FILLS = [("b1", 400, "10.00", "10:00:05"), ("b1", 800, "10.00", "10:00:06")]
BLOTTER = "time,id,side,quantity,price,attributes\n10:00:01.5,b1,buy,1200,10.00,tif=ext\n"


class OwnOrders(LiveTest):
    def run_day(self, orders, *flags, day=DAY):
        return self.replay(self.write("day", itch.binary_file(*day)), "--with", self.write("orders", orders), *flags)

    def fills(self, *arguments, **options):
        return [(f["id"], f["qty"], f["price"], f["time"]) for f in self.run_day(*arguments, **options)["fills"]]

    def test_the_queue(self):
        report = self.run_day(BLOTTER)
        self.assertEqual((report["executions"], report["agreed"], report["resting"]), (3, 3, 2))
        (order,) = report["orders"]
        keys = "status shares_ahead orders_ahead arrival_midpoint slippage time_to_first_fill time_to_fill".split()
        self.assertEqual(
            [order[key] for key in keys], ["filled", 500, 2, "10.02", "-0.02", "3.500000000", "4.500000000"]
        )

    def test_latency_costs_the_place(self):
        self.assertEqual(self.fills(BLOTTER, "--latency", "499ms"), FILLS)
        report = self.run_day(BLOTTER, "--latency", "500ms")
        self.assertEqual((report["fills"], report["orders"][0]["shares_ahead_at_end"]), ([], 600))

    def test_every_way_to_write_one_order(self):
        fix = "8=FIX.4.2|9=1|35=D|11=b1|55=AAA|54=1|38=1200|40=2|44=10|60=20240328-14:00:01.500|10=000|\n"
        german = "Orders\r\n\r\nPrice;Qty;Side;Order ID;Time\r\n10,00;1.200;B;b1;28.03.2024 10:00:01,5\r\n;;;;\r\n"
        for orders in [
            "venue psx\ntime 10:00:01\nwait 500ms\nbuy b1 1,200 @ 10\n",
            '{"command":"buy","time":"10:00:01.5","id":"b1","qty":1200,"price":"10.00"}\n',
            BLOTTER.split("\n")[1],
            BLOTTER.upper().replace("B1", "b1").encode("utf-16"),
            BLOTTER.replace(",", "\t").replace("1200", "1\u00a0200").encode("cp1252"),
            BLOTTER.replace("1200,10.00", "\u201c1,200\u201d,$10.00").encode("utf-8-sig"),
            german,
            fix,
            "20240328 OUT " + fix.replace("|", "\x01") + fix.replace("35=D", "35=8") + fix.replace("35=D", "35=D|43=Y"),
            fix.replace("|", "^A"),
            *(
                BLOTTER.replace("10:00:01.5", moment)
                for moment in "36001.5|100001500|3/28/2024 10:00:01.5 AM|2024-03-28T14:00:01.5Z|2024-01-05T15:00:01.5Z|"
                "2024-03-28 07:00:01.5-07:00|20240328-14:00:01.500|28-Mar-24 10:00:01.5|1711634401500".split("|")
            ),
        ]:
            with self.subTest(orders):
                self.assertEqual(self.fills(orders), FILLS)

    def test_what_cannot_be_read_is_named(self):
        for orders, fault in [
            (BLOTTER.replace("10:00:01.5", "0.4166"), "orders:2: time: .* part of a day"),
            (BLOTTER.replace("10:00:01.5", "14:00:01Z"), "needs a date"),
            (BLOTTER.replace("10:00:01.5", "01/07/2024 14:00 UTC"), "day first or month first"),
            (BLOTTER.replace("10:00:01.5", "#N/A"), "orders:2: time"),
            (BLOTTER.replace("1200", "1.2E+03"), "quantity: .* lost digits"),
            (BLOTTER.replace("1200", "1,200"), "more columns than the header"),
            (BLOTTER.replace("buy", "long"), "side: 'long'"),
            (BLOTTER.replace("ext", "exxt"), "orders:2: tif"),
            (BLOTTER.replace("price", "cost"), "expected a header with .*price"),
            ("2024-03-28 10:00,a,B,1,1\n2024-03-29 10:00,b,B,1,1\n", "orders:2: .*another day"),
        ]:
            self.write("day", itch.binary_file(*DAY))
            self.assertRegex(
                self.venuesim("replay", "day", "--with", self.write("orders", orders), status=2).stderr, fault
            )

    def test_replaces_and_cancels_in_a_fix_log(self):
        def message(seconds, tags):
            return f"8=FIX.4.4|9=1|{tags}|55=AAA|54=1|52=20240328-14:00:0{seconds}|10=0|\n"

        log = message(1, "35=D|11=b1|38=900|40=2|44=10") + message(2, "35=G|11=b2|41=b1|38=500|40=2|44=10")
        self.assertEqual(self.fills(log + message(5.5, "35=F|11=b3|41=b2")), FILLS[:1])

    def test_taking_and_being_met(self):
        day = [*DAY[:3], itch.replace(3, 9, 200, 100_100, **at(2)), itch.execute(9, 100, **at(3))]
        report = self.run_day("time 10:00:01\nbuy t 150 @ 10.04\n", day=day)
        self.assertEqual([(f["qty"], f["liquidity"]) for f in report["fills"]], [(100, "removed"), (50, "added")])
        self.assertEqual((report["unknown_orders"], report["resting"]), (0, 2))

    def test_risk_and_rejections(self):
        report = self.run_day("risk FIRM max-shares=100\ntime 10:00:01\nbuy a 200 @ 10\nbuy b 300 @ 10\ncancel a\n")
        self.assertEqual(
            [(r["reason"], r["count"]) for r in report["rejections"]], [("max-shares", 2), ("unknown-order", 1)]
        )
        self.assertEqual([order["status"] for order in report["orders"]], ["rejected"] * 2)

    def test_halts_restrictions_and_crosses(self):
        def news(kind, body, seconds):
            return itch.message(kind, b"AAA     " + body, **at(seconds))

        closing = itch.message(
            "Q", (70).to_bytes(8, "big") + b"AAA     " + (100_200).to_bytes(4, "big") + bytes(8) + b"C", **at(21_600.2)
        )
        day = [*DAY[:3], news("H", b"H T1  ", 1), news("H", b"T     ", 3), news("Y", b"1", 4), closing]
        orders = "time 10:00:02\nbuy early 10 @ 10.04\ntime 10:00:05\nshort s 10 @ 10\n"
        orders += "buy moc 100 tif=close\nbuy low 5 @ 10 tif=close\n"
        report = self.run_day(orders, day=day)
        self.assertEqual(
            [(f["id"], f["qty"], f["price"], f["time"]) for f in report["fills"]],
            [
                ("early", 10, "10.04", "10:00:03"),
                ("moc", 70, "10.02", "16:00:00.200"),
                ("s", 10, "10.02", "16:00:00.200"),
            ],
        )
        self.assertEqual([order["status"] for order in report["orders"]], ["filled"] * 2 + ["cancelled"] * 2)

    def test_the_window(self):
        report = self.run_day(BLOTTER, "--from", "10:00:01", "--to", "10:00:06")
        self.assertEqual((report["messages"], report["executions"], len(report["fills"])), (4, 2, 1))

    def test_csv_holds_no_formula(self):
        self.run_day(BLOTTER.replace("b1", "=1+1"))
        (row,) = csv.DictReader(
            io.StringIO(self.venuesim("replay", "day", "--with", "orders", "--format", "csv").stdout)
        )
        self.assertEqual((row["id"], row["filled"], row["slippage"]), ("'=1+1", "1200", "-0.02"))

    def test_the_demo(self):
        report = self.replay("--demo")
        self.assertEqual(report["agreed"], report["executions"])
        self.assertLessEqual({"added", "removed", "cross"}, {fill["liquidity"] for fill in report["fills"]})

    def test_a_client_trades_against_a_live_replay_across_a_restart(self):
        flags = (
            "--replay",
            self.write("day", itch.binary_file(*DAY)),
            "--speed",
            0,
            "--journal",
            "j",
            "--itch-file",
            "feed",
        )
        self.serve(*flags)
        client = self.connect(Ouch5, "ALICE")
        client.enter(1, "B", 1200, 100_000, symbol="AAA")
        self.assertEqual(client.types(), "A")
        self.server.command("time 10:00:05")
        self.assertEqual(client.read().qty, 400)
        self.server.stop()
        self.serve(*flags).command("time 10:00:07")
        while len(self.server.get("/orders")["orders"]) > 2:
            time.sleep(0.05)
        self.server.stop()
        self.venuesim("journal", "verify", "j")
        self.venuesim("test", "-", stdin=self.venuesim("journal", "export", "j").stdout)
        report = self.replay("feed")
        self.assertEqual((report["executions"], report["agreed"], report["resting"]), (4, 4, 2))
