import gzip
import subprocess

from support import itch, pcap
from support.program import BINARY, ProgramTest

DAY = [
    itch.message("S", b"O", locate=0),
    itch.add(20, "B", 100, 100_000),
    itch.add(10, "B", 100, 100_000),
    itch.add(30, "B", 100, 100_000),
    itch.add(40, "S", 100, 90_000, stock="BBB", locate=2),
    itch.execute(10, 100),  # Out of turn, unless orders rank by their numbers.
    itch.execute(20, 30),
    itch.cancel(20, 10),
    itch.execute_at(30, 10, "N", 100_000),  # In a cross.
    itch.replace(20, 50, 100, 100_000),
    itch.execute_at(30, 90, "Y", 100_100),
    itch.execute(99, 1),
    itch.message("z", b"a later release's message"),
    itch.execute(40, 100, locate=2),
    itch.delete(50),
]

LOBSTER = """34200.1,1,20,100,100000,1
34200.2,1,10,1200,100000,1
34200.3,4,10,1100,100000,1
34200.4,5,0,7,100050,-1
34200.5,2,20,40,100000,1
34200.6,4,20,60,100000,1
"""


class Itch(ProgramTest):
    def test_each_disagreement_counts_once(self):
        report = self.replay(self.write("day", itch.binary_file(*DAY)))
        self.assertEqual(
            [report[key] for key in ("messages", "executions", "agreed", "unscored", "resting")], [15, 4, 3, 2, 0]
        )
        (miss,) = report["disagreements"]
        self.assertEqual((miss["position"], miss["recorded"], miss["chosen"], miss["symbol"]), (6, 10, 20, "AAA"))

    def test_rank_and_symbols(self):
        day = self.write("day", itch.binary_file(*DAY))
        self.assertEqual(self.replay(day, "--rank", "reference")["agreed"], 4)
        self.assertEqual(self.replay(day, "--symbols", "bbb")["executions"], 1)

    def test_gzip_and_zero_lengths_are_recognised_by_content(self):
        self.assertEqual(self.replay(self.write("a.csv", gzip.compress(itch.binary_file(*DAY) + b"\0\0")))["agreed"], 3)
        known = [each for each in DAY if each[:1] != b"z"]
        self.assertEqual(self.replay(self.write("b", b"".join(b"\0\0" + each for each in known)))["agreed"], 3)

    def test_damage_is_placed(self):
        whole = itch.binary_file(*DAY)
        for content, fault in [
            (whole[:60], "message 3 at byte 52: the file is truncated"),
            (whole[:15], "message 2 at byte 14: the file is truncated"),
            (itch.binary_file(DAY[0], DAY[1] + b"x"), "message 2 at byte 14: .* has 36 bytes"),
            (itch.binary_file(itch.add(1, "Q", 1, 1)), "neither B nor S"),
            (itch.binary_file(itch.add(1, "B", 0, 1)), "size 0"),
            (gzip.compress(whole)[:-12], "gzip data is truncated"),
            (itch.binary_file(itch.delete(1, time=86_400 * 10**9)), "past midnight"),
            (b"", "empty"),
            (b"hello\n", "not a recording"),
        ]:
            run = self.venuesim("replay", self.write("bad", content), status=2)
            self.assertRegex(run.stderr, fault)
            self.assertEqual(run.stdout, "")


class Lobster(ProgramTest):
    def summary(self, content):
        report = self.replay(self.write("AAPL_day.csv", content))
        miss = report["disagreements"][0]
        return report["messages"], report["executions"], report["agreed"], miss["qty"], miss["time"], miss["symbol"]

    def test_files_as_people_save_them(self):
        rows = [line.split(",") for line in LOBSTER.splitlines()]
        reordered = "Direction,Price,Size,Order ID,Type,Time (s)\n" + "\n".join(",".join(row[::-1]) for row in rows)
        for content in [
            LOBSTER,
            LOBSTER.replace("\n", "\r\n").encode("utf-16"),
            "My sample\n\n" + LOBSTER + ",,,,,\n",
            LOBSTER.replace(",", ";").replace(".", ","),
            LOBSTER.replace(",", "\t"),
            reordered,
            LOBSTER.replace("1100", '"1,100"'),
            LOBSTER.replace("34200.", "09:30:00."),
        ]:
            self.assertEqual(self.summary(content), (6, 2, 1, 1100, "09:30:00.300", "AAPL"))

    def test_bad_rows_are_placed(self):
        for content, fault in [
            (LOBSTER[:-8], "a:6: the row has 5 of its 6 columns"),
            (LOBSTER.replace("1200", "many"), "a:2: size: 'many'"),
            (LOBSTER.replace(",5,", ",8,"), "a:4: event: 8"),
        ]:
            self.write("a", content)
            self.assertIn(fault, self.venuesim("replay", "a", status=2).stderr)


MBO = """ts_event,action,side,price,size,order_id,symbol
2025-07-17T13:30:00Z,A,B,10.00,100,1,AAA
2025-07-17T13:30:01Z,A,B,10.00,100,2,AAA
2025-07-17T13:30:02Z,M,B,10.00,60,1,AAA
2025-07-17T13:30:03Z,T,A,10.00,20,0,AAA
2025-07-17T13:30:03Z,F,B,10.00,20,1,AAA
2025-07-17T13:30:03Z,C,B,10.00,20,1,AAA
2025-07-17T13:30:04Z,M,B,10.00,50,1,AAA
2025-07-17T13:30:05Z,F,B,10.00,30,2,AAA
2025-07-17T13:30:05Z,C,B,10.00,30,2,AAA
"""
QUOTES = "time,ex,bid,bid_lots,ask,ask_lots\n09:30:00,P,9.99,1,10.03,2\n09:30:00,T,5,1,6,1\n"


def mold(sequence, *messages):
    return b"SESSION   " + sequence.to_bytes(8, "big") + len(messages).to_bytes(2, "big") + itch.binary_file(*messages)


class OtherFormats(ProgramTest):
    def test_databento(self):
        for content in [MBO, MBO.replace("10.00", "10000000000"), MBO.replace(",", ";").replace("10.00", "10,00")]:
            report = self.replay(self.write("mbo", content), "--depth", "depth")
            self.assertEqual((report["executions"], report["agreed"]), (2, 2))
            self.assertIn("9,09:30:05,AAA,10.00,120,2,,0,0", (self.folder / "depth").read_text())

    def test_quotes_leave_out_the_venues_own(self):
        orders = self.write("o", "time 09:31\nbuy b 300 @ 10.05 route=scan\n")
        (fill,) = self.replay(self.write("mbo", MBO), "--quotes", self.write("q", QUOTES), "--with", orders)["fills"]
        self.assertEqual((fill["qty"], fill["price"], fill["liquidity"]), (200, "10.03", "routed"))

    def test_a_capture_is_put_in_sequence(self):
        packets = [mold(1, *DAY[:4]), mold(9, *DAY[8:]), b"noise", mold(3, *DAY[2:8]), mold(1, *DAY[:4]), mold(16)]
        report = self.replay(self.write("a", pcap.capture(pcap.udp_frames(1, packets))))
        self.assertEqual([report[key] for key in ("messages", "agreed", "warnings")], [15, 3, []])
        gap = self.write("b", pcap.capture(pcap.udp_frames(1, packets[:2])))
        self.assertIn("4 messages are missing", self.replay(gap)["warnings"][0])

    def test_lobster_is_seeded_from_its_orderbook(self):
        messages = self.write("m", "34200,1,7,10,100000,1\n34201,3,5,30,100000,1\n34202,4,6,60,100000,1\n")
        rows = "100100,5,100000,100\n100100,5,100000,70\n100100,5,100000,10\n"
        report = self.replay(self.write("b", rows), messages, "--with", self.write("o", "34200.5,x,B,1,10\n"))
        self.assertEqual([report["orders"][0][key] for key in ("shares_ahead", "shares_ahead_at_end")], [100, 10])
        self.write("b", rows.replace("70", "75"))
        self.assertIn("b:2: this row does not follow", self.venuesim("replay", "m", "b", status=2).stderr)

    def test_a_generated_day_replays_exactly(self):
        day = subprocess.check_output([BINARY, *"generate --style itch --symbols 50 --commands 20000".split()])
        report = self.replay(self.write("day", day))
        self.assertGreater(report["agreed"], 500)
        self.assertEqual((report["executions"], report["unknown_orders"]), (report["agreed"], 0))
