"""diff, coverage, generate and run --check."""

import os
import time

from support.program import ROOT
from support.server import LiveTest
from support.soup import Ouch5

VENUES = ["plain", "nasdaq", "bx", "psx", "nyse", "cboe"]


class Diff(LiveTest):
    def diff(self, text, first, second, status):
        return self.venuesim("diff", "--venue", first, "--venue", second, "-", stdin=text, status=status).stdout

    def test_it_names_the_place_and_the_rule(self):
        shown = self.diff("quote N 1@9 1@10\nbuy b 100 @ 20\n", "plain", "nasdaq", 1)
        self.assertRegex(shown, r"(?s)<stdin>:2: buy b.*plain.*posted b.*nasdaq.*reason=lop.*\(lop\).*1 of 2 commands")

    def test_agreement_exits_zero(self):
        self.assertEqual(self.diff("buy b 100 @ 10\n", "psx", "bx", 0), "psx and bx part at 0 of 1 commands\n")

    def test_each_filing_changed_something(self):
        self.diff((ROOT / "scenarios/cboe/cancel-replace.scn").read_text(), "cboe-before", "cboe", 1)
        self.diff("quote N 100@10 100@10.1\nbuy b 100 peg=primary via=ouch\n", "psx-before", "psx", 1)

    def test_it_needs_two_venues(self):
        self.assertIn("two rulebooks", self.venuesim("diff", "-", "--venue", "psx", status=2).stderr)


class Coverage(LiveTest):
    def test_the_library_reaches_every_rule(self):
        shown = self.venuesim("test", "--coverage", ROOT / "scenarios").stdout
        self.assertRegex(shown, r"\(100%\)\n\d+ passed, 0 failed\n$")

    def test_a_small_suite_shows_its_gaps(self):
        text = "venue plain\nbuy b 1 @ 1 tif=ioc\n> cancelled b 1\n"
        exercised, missed = self.venuesim("test", "--coverage", "-", stdin=text).stdout.split("Never reached")
        self.assertIn("time-in-force", exercised)
        self.assertIn("tick-size", missed)
        self.assertNotIn("peg-collar", missed)


class Generate(LiveTest):
    def test_a_seed_fixes_the_output(self):
        for style in ("dense", "realistic"):
            one, same, other = (self.venuesim("generate", "--style", style, "--seed", n).stdout for n in (1, 1, 2))
            self.assertEqual(one, same)
            self.assertNotEqual(one.splitlines()[1:], other.splitlines()[1:])

    def test_invariants_hold_in_the_library_and_in_random_scenarios(self):
        # A snapshot after each command is slow under a sanitizer; the plain build checks them all.
        stride = 4 if os.environ.get("VENUESIM_SANITIZED") else 1
        self.venuesim("run", "--check", *sorted((ROOT / "scenarios").rglob("*.scn"))[::stride])
        for venue in VENUES:
            for style in ("dense", "realistic"):
                text = self.venuesim("generate", "--venue", venue, "--style", style, "--commands", 600 // stride).stdout
                self.assertIn("> trade", self.venuesim("run", "--check", "-", stdin=text).stdout)

    def test_a_client_trades_against_live_flow(self):
        self.serve("--flow", 1, "--speed", 100, "--journal", "day")
        while len(self.server.get("/orders")["orders"]) < 50:
            time.sleep(0.05)
        client = self.connect(Ouch5, "ALICE")
        client.enter(1, "B", 1, 1_020_000)
        self.assertEqual(client.types(), "AE")
        self.server.stop()
        self.venuesim("journal", "verify", "day")
