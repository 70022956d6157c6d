"""`compare` finds a difference, shrinks it, and saves it as a test."""

import shlex

from support.engines import EXAMPLE, LIBRARY, OWN, commands_of
from support.program import ROOT, ProgramTest

# Each with the fewest commands that can show it.
FAULTS = {
    "cut-loses-place": 4,
    "growth-keeps-place": 4,
    "taker-price": 2,
    "ioc-rests": 1,
    "partial-fok": 2,
    "replace-crosses": 3,
    "newest-first": 3,
    "fill-loses-place": 4,
    "replace-forgets-fills": 4,
    "limit-excluded": 2,
}
NODE_EXAMPLE = ROOT / "examples/nodejs-order-book"


class Compare(ProgramTest):
    def test_each_classic_fault_is_found_and_shrunk(self):
        for fault, fewest in FAULTS.items():
            with self.subTest(fault):
                faulty = f"{EXAMPLE} {fault}"
                run = self.venuesim("compare", "--engine", faulty, "--save", "found.scn", status=1)
                self.assertIn("The rule at stake", run.stdout)
                self.assertLessEqual(len(commands_of((self.folder / "found.scn").read_text())), fewest, run.stdout)
                self.venuesim("test", "found.scn")
                self.venuesim("test", "found.scn", "--engine", EXAMPLE)
                self.venuesim("test", "found.scn", "--engine", faulty, status=1)

    def test_the_library_catches_each_classic_fault_too(self):
        for fault in FAULTS:
            self.venuesim("test", LIBRARY / "plain/basics.scn", "--engine", f"{EXAMPLE} {fault}", status=1)

    def test_a_lost_or_kept_place_is_put_down_to_the_replace(self):
        for fault in ("cut-loses-place", "growth-keeps-place"):
            run = self.venuesim("compare", "--engine", f"{EXAMPLE} {fault}", status=1)
            self.assertIn("  replace, for", run.stdout.partition("The rule at stake")[2])

    def test_the_example_without_a_fault_agrees(self):
        self.assertIn("in 5,000 commands", self.venuesim("compare", "--engine", EXAMPLE, "--commands", 5000).stdout)
        self.assertRegex(self.venuesim("test", LIBRARY / "plain", "--engine", EXAMPLE).stdout, r"\d\d passed, 0 failed")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_model_answer_agrees_on_every_venue(self):
        for venue in ("plain", "nasdaq", "bx", "psx", "nyse", "cboe"):
            self.venuesim("compare", "--engine", OWN, "--venue", venue, "--commands", 2000)

    def test_another_rulebook_is_a_difference(self):
        self.venuesim("compare", "--engine", OWN + " --venue nasdaq", "--venue", "plain", "--seed", 7, status=1)
        self.venuesim("test", "difference-7.scn")

    def test_a_seed_gives_the_same_result_again(self):
        arguments = ("compare", "--engine", EXAMPLE + " taker-price", "--seed", 3)
        self.assertEqual(self.venuesim(*arguments, status=1).stdout, self.venuesim(*arguments, status=1).stdout)


class NodejsOrderBook(ProgramTest):
    """What docs/reference/engines.md says of the package."""

    ADAPTER = shlex.join(["node", str(NODE_EXAMPLE / "adapter.mjs")])
    RULEBOOK = NODE_EXAMPLE / "rulebook.json"

    def compare(self, features, venue, status):
        self.venuesim(
            "compare", "--engine", f"{self.ADAPTER} {features}", "--venue", venue, "--commands", 5000, status=status
        )

    def test_its_replaces_are_a_policy(self):
        features = "limit,market,ioc,fok,cancel,replace,book"
        self.compare(features, "plain", status=1)
        self.compare(features, self.RULEBOOK, status=0)

    def test_its_self_trade_prevention_is_a_policy(self):
        features = "limit,market,ioc,cancel,book,stp"
        self.compare(features, "plain", status=1)
        self.compare(features, self.RULEBOOK, status=0)

    def test_the_list_of_known_differences_is_current(self):
        run = self.venuesim("test", LIBRARY / "plain", "--engine", self.ADAPTER, "--known", NODE_EXAMPLE / "known.txt")
        self.assertNotIn("known.txt", run.stdout + run.stderr)

    def test_each_of_its_faults_has_a_scenario(self):
        faults = NODE_EXAMPLE / "faults.scn"
        count = faults.read_text().count("\nscenario ")
        self.assertIn(f"{count} passed", self.venuesim("test", faults).stdout)
        run = self.venuesim("test", faults, "--engine", self.ADAPTER, status=1)
        self.assertIn(f"0 passed, {count} failed", run.stdout)
