"""Recordings and blotters as vendors and firms ship them, and those that cannot be trusted."""

import gzip
import struct

from support import databento, itch, pcap
from support.itch import at
from support.replays import BOOK, HEADER, ReplayTest, last_word

ROWS = [
    ("2024-01-17T00:10:00", "A", "A", "10.05", 100, 1),
    ("2024-01-17T01:00:00", "C", "A", "10.05", 100, 1),
    ("2024-01-17T14:59:00", "A", "A", "10.10", 100, 2**63 + 5),
    ("2024-01-17T15:00:05", "A", "B", "9.00", 100, 3),
]
BUY = ["10:00:00,b,buy,100,10.10,"]
BOUGHT = [("b", 100, "10.10")]
QUOTES = "date,time,ex,bid,bidsiz,ask,asksiz,sym_root,sym_suffix\n"
DAY = [*BOOK, last_word("9:30:00"), itch.delete(99, **at("10:00:05"))]


def soup(kind, body=b""):
    return struct.pack(">H", 1 + len(body)) + kind + body


class Formats(ReplayTest):
    def test_a_utc_day_of_databento_in_every_encoding(self):
        plain = [databento.as_csv(ROWS).encode(), *(databento.as_dbn(ROWS, version) for version in (1, 2, 3))]
        for data in plain:
            halves = databento.as_zstandard(data[:99]) + databento.as_zstandard(data[99:])
            for day in (data, gzip.compress(data), halves):
                report = self.run_day(day, BUY)
                self.assertEqual(
                    [(f["symbol"], f["price"], f["date"]) for f in report["fills"]], [("AAA", "10.10", "2024-01-17")]
                )

    def test_what_is_not_read_is_named(self):
        dbn = databento.as_dbn(ROWS, 3)
        for data, words in [
            (dbn[:-9], "record 4: .*truncated"),
            (dbn[:50], "truncated"),
            (databento.as_zstandard(dbn)[:-9], "Zstandard data is truncated"),
            (databento.as_dbn(ROWS, 4), "version 4"),
            (databento.as_dbn(ROWS, 2, schema=2), "MBP-10"),
            (b"PAR1" + bytes(99), "Parquet"),
            (b"PK\3\4" + bytes(99), "zip"),
        ]:
            self.assertRegex(self.venuesim("replay", self.write("day", data), status=2).stderr, words)

    def test_itch_over_soupbintcp_with_segments_split_repeated_and_late(self):
        stream = soup(b"A", b"SESSION001" + b"1".rjust(20)) + soup(b"H") + b"".join(soup(b"S", each) for each in DAY)
        segments = [(False, stream[start : start + 25]) for start in range(0, len(stream), 25)]
        login, *frames = pcap.tcp_frames(15000, [(True, soup(b"L", bytes(46))), *segments])
        capture = pcap.capture([login, frames[0], frames[2], frames[1], frames[1], *frames[3:]])
        report = self.run_day(capture, BUY)
        self.assertEqual((report["messages"], len(report["fills"]), report["warnings"]), (4, 1, []))
        self.assertIn("not captured", self.warnings(pcap.capture([*frames[:4], *frames[5:]]), BUY))

    def test_quote_sizes_are_shares_from_november_2025(self):
        for date, shares in [("2025-10-31", 900), ("2025-11-03", 300)]:
            quotes = f"{QUOTES}{date},9:45:00,N,10.00,300,10.10,300,AAA,\n{date},10:01:00,N,0,0,0,0,AAA,\n"
            self.assertEqual(self.fills(quotes, ["10:00:00,b,buy,900,10.10,route=scan"]), [("b", shares, "10.10")])

    def test_daily_taq_has_one_symbol_after_another_and_a_trailer(self):
        rows = [
            "Time|Exchange|Symbol|Bid_Price|Bid_Size|Offer_Price|Offer_Size|Quote_Condition",
            "094500000000000|N|BRK A|700000|1|700500|1|R",
            "150000000000000|N|BRK A|700000|1|700500|1|R",
            "094500000000000|N|BRK B|10.00|1|10.10|1|R",
            "150000000000000|N|BRK B|11.00|1|11.10|1|R",
            "END|20250211|4|||||",
        ]
        for flags in ([], ["--symbols", "BRK.B"]):
            orders = ["10:00:00,b,buy,100,10.10,route=scan symbol=BRK.B"]
            self.assertEqual(self.fills("\n".join(rows), orders, *flags), BOUGHT)

    def test_a_suffix_column_names_another_symbol(self):
        quotes = f"{QUOTES}2025-02-11,9:45:00,N,10,1,10.10,1,BRK,B\n2025-02-11,9:46:00,N,20,1,20.10,1,BRK,A\n"
        orders = "time,side,qty,price,route,symbol,suffix\n09:47:00,buy,100,10.10,scan,BRK,B\n"
        self.assertEqual(self.fills(quotes, orders), [("row2", 100, "10.10")])

    def test_a_brokers_words_for_auction_orders(self):
        day = [
            *BOOK,
            itch.cross("O", 900, 100_300, **at("9:30:00.1")),
            itch.cross("C", 900, 100_700, **at("16:00:00.1")),
        ]
        rows = ["09:10,a,B,1,,MKT,OPG", "09:10,b,B,1,10.09,LOO,", "09:10,c,B,1,,MOC,DAY", "09:10,d,B,1,10.09,LMT,CLS"]
        fills = self.fills(day, "\n".join(["time,id,side,qty,price,type,tif", *rows]))
        self.assertEqual([fill[2] for fill in fills], ["10.03", "10.03", "10.07", "10.07"])

    def test_an_exponent_that_has_lost_no_digits(self):
        for size, price in [("1.00E+02", "1.010E+01"), ("1e2", "101e-1")]:
            self.assertEqual(self.fills(DAY, [f"10:00:00,b,buy,{size},{price},"]), BOUGHT)


class Doubts(ReplayTest):
    def test_a_sound_replay_has_no_warning(self):
        self.assertEqual(self.warnings(DAY, BUY), "")

    def test_each_doubt_is_told(self):
        behind = [itch.add(n, "B", 1, 100_000) for n in range(3, 30)] + [itch.execute(n, 1) for n in range(3, 30)]
        fix = "8=FIX.4.2|9=1|35=D|11=b|55=AAA|54=1|38=100|40=2|44=10.10|60=20240328-14:00:00|10=000|\n"
        undated = "time,ex,bid,bid_size,ask,ask_size\n10:00:00,N,10,500,10.10,300\n"
        for day, orders, words in [
            ("35000,1,1,100,101000,-1\n", BUY, "without its orderbook file"),
            ([*BOOK, itch.add(3, "B", 100, 102_000, **at("9:59:00"))], BUY, "is crossed"),
            (BOOK, ["11:00:00,b,buy,100,10.10,"], "nothing in it since 09:00"),
            ([*BOOK, *behind], BUY, "only 0 of 27"),
            ([*DAY, itch.delete(7, **at("10:01:00"))], BUY, "never entered"),
            ([*DAY, last_word("9:31:00")], BUY, "goes back"),
            (databento.as_csv(ROWS), ["2024-01-18 " + BUY[0]], "no recording is of 2024-01-18"),
            (DAY, ["10:00:00,b,buy,100,10.10,tif=ioc symbol=AAB"], "nothing in AAB"),
            ([itch.add(1, "S", 1, 1, "BRK.B")], ["10:00:00,b,buy,1,1,symbol=BRK/B"], "the recording's BRK.B"),
            (DAY, ["10:00:00,b,buy,100,,tif=close"], "no closing cross"),
            (DAY, fix, "whole seconds"),
            (DAY, ["45490.416667,b,buy,100,9,"], "numbers for dates"),
            (undated, BUY, "look like shares"),
        ]:
            with self.subTest(words):
                self.assertIn(words, self.warnings(day, orders))
                for flags in (["--format", "csv"], ["--html", "r.html"]):
                    self.assertIn(words, self.venuesim("replay", "day", "--with", "orders", *flags).stderr)
                self.assertIn(words, (self.folder / "r.html").read_text())

    def test_a_fix_logs_finer_clock_is_used(self):
        fix = "8=FIX.4.2|9=1|35=D|52=20240328-14:00:00.700|11=b|55=AAA|54=1|38=1|40=2|44=9|60=20240328-14:00:00|10=0|\n"
        self.assertEqual(self.run_day(DAY, fix)["orders"][0]["arrived"], "10:00:00.700")

    def test_a_limit_order_needs_a_price(self):
        self.write("day", itch.binary_file(*DAY))
        fix = "8=FIX.4.2|9=1|35=D|11=b|55=AAA|54=1|38=100|40=2|60=20240328-14:00:00.5|10=000|\n"
        for orders in (HEADER.replace("attributes", "type") + "10:00:00,b,buy,100,,LMT\n", fix):
            self.assertRegex(
                self.venuesim("replay", "day", "--with", self.write("orders", orders), status=2).stderr, "(?i)price"
            )
