"""What helps with a suite of scenarios."""

from support.program import ProgramTest

ODD_TICK = "scenario a tenth of a cent\nbuy b 100 @ 10.001\n> rejected b reason=bad-increment\n"
WRONG = "scenario Wrong\nbuy b 100 @ 10 tif=ioc\n"
FAR_THROUGH = "quote N 1@9 1@10\nbuy b 100 @ 20\n"


class Suites(ProgramTest):
    def test_a_filter_looks_at_titles_and_paths(self):
        self.write("suite/ticks.scn", ODD_TICK + WRONG)
        self.assertIn("1 passed, 0 failed", self.venuesim("test", "suite", "-k", "TENTH").stdout)
        self.assertIn("1 passed, 1 failed", self.venuesim("test", "suite", "-k", "ticks", status=1).stdout)
        self.assertIn("no scenario has", self.venuesim("test", "suite", "-k", "pegs", status=2).stderr)

    def test_update_counts_and_keeps_to_the_filter(self):
        self.write("s.scn", ODD_TICK + WRONG + WRONG.replace("Wrong", "Other") + WRONG)
        self.assertIn("2 updated", self.venuesim("test", "s.scn", "--update", "-k", "wrong").stdout)
        self.assertIn("4 passed, 0 failed, 1 updated", self.venuesim("test", "s.scn", "--update").stdout)
        self.assertIn("0 updated", self.venuesim("test", "s.scn", "--update").stdout)

    def test_a_venue_overrides_the_files(self):
        self.write("s.scn", "venue plain\n" + FAR_THROUGH)
        self.venuesim("test", "s.scn")
        self.assertIn("rejected b", self.venuesim("test", "s.scn", "--venue", "nasdaq", status=1).stdout)

    def test_diff_takes_folders(self):
        self.write("suite/a.scn", FAR_THROUGH)
        self.write("suite/deeper/b.scn", FAR_THROUGH)
        run = self.venuesim("diff", "suite", "--venue", "plain", "--venue", "nasdaq", status=1)
        for part in ("suite/a.scn:2", "suite/deeper/b.scn:2", "2 of 4 commands"):
            self.assertIn(part, run.stdout)

    def test_one_rule_comes_with_an_example_that_passes(self):
        run = self.venuesim("rules", "tick-size")
        self.assertIn("Reg NMS 612", run.stdout)
        self.assertIn("> rejected", run.stdout)
        self.assertIn("did you mean 'tick-size'", self.venuesim("rules", "tick-siz", status=2).stderr)


class Includes(ProgramTest):
    def test_a_file_is_found_beside_the_one_that_names_it(self):
        self.write("suite/parts/book.inc", "include offer.inc\nbuy b1 100 @ 9\n")
        self.write("suite/parts/offer.inc", "sell s1 100 @ 10\n")
        self.write("suite/s.scn", "include parts/book.inc\nbuy b2 100 @ 10\n> trade b2 s1 100 @ 10.00\n")
        self.assertIn("1 passed", self.venuesim("test", "suite").stdout)
        self.assertEqual(self.events("suite/s.scn")[-1]["maker"], "s1")

    def test_an_error_names_the_included_line(self):
        self.write("part.inc", "buy b1 100 @ 9\nbiy b2 100 @ 9\n")
        self.assertIn("part.inc:2", self.venuesim("run", "-", stdin="include part.inc\n", status=2).stderr)

    def test_a_missing_file_and_a_loop_are_refused(self):
        self.assertIn("<stdin>:1", self.venuesim("run", "-", stdin="include gone.inc\n", status=2).stderr)
        self.assertIn("itself", self.venuesim("run", self.write("loop.scn", "include loop.scn\n"), status=2).stderr)
