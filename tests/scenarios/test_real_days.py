import csv
import gzip
from decimal import Decimal

from support.program import ProgramTest, data_folder


class RealDays(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.market = data_folder() / "market"
        cls.lobster_hour = cls.market / "lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv.gz"

    def test_itch(self):
        report = self.replay(self.market / "itch/AAPL_2020-01-30_nasdaq_first10000.itch")
        self.assertEqual(
            [report[key] for key in ("messages", "executions", "agreed", "resting")], [10_000, 849, 849, 215]
        )

    def test_lobster(self):
        report = self.replay(self.lobster_hour)
        self.assertEqual((report["executions"], report["agreed"], len(report["disagreements"])), (4055, 4031, 24))
        self.assertEqual(self.replay(self.lobster_hour, "--rank", "reference")["agreed"], 4046)

    def test_a_file_with_no_lengths(self):
        report = self.replay(data_folder() / "captures/itch50-file/ex20101224.TEST_ITCH_50")
        self.assertEqual((report["messages"], report["unknown_orders"]), (12_012, 117))

    def rows(self, name, reader=csv.DictReader):
        with gzip.open(self.market / name, "rt") as file:
            return list(reader(file))

    def depth(self, *files):
        """The report, and our book after each line of the file."""
        report = self.replay(*(self.market / name for name in files), "--depth", "depth.csv")
        with open(self.folder / "depth.csv") as file:
            return report, {int(row["position"]): row for row in csv.DictReader(file)}

    def test_databento_gives_the_vendors_book(self):
        mbo = "databento/ARL_2025-07-17_mbo.csv.gz"
        report, ours = self.depth(mbo)
        self.assertEqual((report["executions"], report["agreed"]), (11, 11))
        lines = {(row["sequence"], row["action"], row["order_id"]): n for n, row in enumerate(self.rows(mbo), 2)}
        theirs = self.rows(mbo.replace("mbo", "mbp10"))
        self.assertEqual(len(theirs), 3928)
        for row in theirs:
            line = lines[row["sequence"], row["action"], row["order_id"]]
            line += 2 if row["action"] == "T" and row["side"] != "N" else 0  # Shown after its fill and its cancel.
            while line not in ours:
                line -= 1
            keys = [key for key in row if key[:4] in ("bid_", "ask_")]
            self.assertEqual([Decimal(ours[line][key] or 0) for key in keys], [Decimal(row[key] or 0) for key in keys])

    def test_lobster_seeded_gives_its_orderbook(self):
        name = "lobster/AAPL_2012-06-21_34200000_57600000_{}_10.csv.gz"
        _, ours = self.depth(name.format("message"), name.format("orderbook"))
        theirs = self.rows(name.format("orderbook"), csv.reader)
        self.assertEqual(len(theirs), 999)
        fields = [
            (f"{side}_{key}_{n:02}", scale)
            for n in range(10)
            for side in ("ask", "bid")
            for key, scale in (("px", 10_000), ("sz", 1))
        ]
        for line, row in enumerate(theirs, 1):
            self.assertEqual([Decimal(ours[line][key]) * scale for key, scale in fields], list(map(int, row)))

    def test_captures(self):
        for path in (self.market / "itch/packets").glob("*.pcap"):
            self.assertGreater(self.replay(path)["messages"], 0)

    def test_a_midpoint_peg_follows_a_day_of_quotes(self):
        name = "taq/XXX_2018-01-02_quotes.csv.gz"
        orders = "venue nasdaq peg-hold=off max-updates=1000000 peg-collar=off\ntime 09:30:00\nbuy m 100 peg=midpoint\n"
        events = self.replay("--quotes", self.market / name, "--with", self.write("o", orders))["events"]
        quotes, expected, locked, crossed = {}, [], 0, 0
        for row in self.rows(name):
            quotes[row["ex"]] = Decimal(row["bid"]), Decimal(row["ask"]) or Decimal("inf")
            bid, ask = max(each[0] for each in quotes.values()), min(each[1] for each in quotes.values())
            price = None if bid > ask else (bid + ask) / 2
            if row["time"] <= "09:30:00.000000":
                expected = [price]
            elif row["time"] < "16:00":
                locked, crossed = locked + (bid == ask), crossed + (bid > ask)
                expected += [price] if price != expected[-1] else []
        moves = [e for e in events if e["event"] in ("priced", "repriced", "held")]
        self.assertEqual([Decimal(e["price"]) if "price" in e else None for e in moves], expected)
        self.assertEqual((locked, crossed, events[-1]["time"]), (2039, 18, "16:00:00"))
