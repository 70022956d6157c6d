import gzip

from support import itch
from support.program import ProgramTest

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
