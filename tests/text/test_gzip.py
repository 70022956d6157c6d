import gzip

from support.program import ProgramTest

FIRST = gzip.compress(b"buy b 100 @ 10\n")
SECOND = gzip.compress(b"sell s 100 @ 10\n")


class Gzip(ProgramTest):
    def test_every_member_is_read(self):
        for content in (FIRST + SECOND, FIRST + gzip.compress(b"") + SECOND + bytes(512)):
            self.assertIn("trade s b", self.venuesim("run", self.write("a.scn.gz", content)).stdout)

    def test_nothing_after_the_first_member_is_passed_over(self):
        for rest, fault in [
            (b"\x1f\x8a" + SECOND[2:], "damaged"),
            (SECOND[:-8] + bytes(8), "damaged"),
            (b"sell s 100 @ 10\n", "damaged"),
            (SECOND[:1], "truncated"),
            (SECOND[:-1], "truncated"),
        ]:
            run = self.venuesim("run", self.write("a.scn.gz", FIRST + rest), status=2)
            self.assertIn(f"the gzip data is {fault}", run.stderr)
