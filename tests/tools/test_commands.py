import csv
import io
import json
import os
import resource
import subprocess
import unittest
from xml.etree import ElementTree

from support.program import BINARY, ROOT, SAMPLES, ProgramTest

TRADE = "sell s 100 @ 10.00\nbuy b 100 @ 10.00\n"


class Run(ProgramTest):
    def test_with_no_arguments_it_explains_a_trade(self):
        self.assertRegex(self.venuesim().stdout, r"(?s)trade b1 s2 100 @ 10.01\n +Nasdaq 4757.*trade b1 s1 50 @ 10.02")

    def test_every_command_has_help_with_an_example(self):
        listing = self.venuesim("--help").stdout.partition("Subcommands:\n")[2].partition("\n\n")[0]
        commands = [line.split()[0] for line in listing.splitlines()]
        self.assertIn("replay", commands)
        for command in commands:
            self.assertIn(f"Example:\n  venuesim {command}", self.venuesim(command, "--help").stdout)

    def test_json_lines_have_the_promised_fields(self):
        trade = self.events("-", stdin=TRADE)[-1]
        promised = {
            "event": "trade",
            "line": 2,
            "time": "10:00:00",
            "symbol": "XYZ",
            "taker": "b",
            "maker": "s",
            "qty": 100,
            "price": "10.00",
            "rule": "Nasdaq 4757(a)",
        }
        self.assertEqual({key: trade[key] for key in promised}, promised)
        self.assertIsNone(self.events("-", stdin="buy h 1 @ 1 type=non-displayed\nbook")[-1]["shown"])

    def test_every_refusal_and_trade_in_the_library_is_explained(self):
        events = self.events(*sorted((ROOT / "scenarios").rglob("*.scn")))
        decided = [each for each in events if each["event"] in ("trade", "rejected", "cancelled", "routed", "repriced")]
        self.assertGreater(len(decided), 300)
        self.assertEqual([each for each in decided if not each.get("rule") or not each.get("why")], [])

    def test_csv_has_a_row_for_each_event_and_no_formula(self):
        output = self.venuesim("run", "--format", "csv", "-", stdin="scenario =a,b\nbuy +x 0 @ 1\n").stdout
        (row,) = csv.DictReader(io.StringIO(output))
        self.assertEqual((row["scenario"], row["id"], row["reason"]), ("'=a,b", "'+x", "bad-quantity"))

    def test_the_venue_flag_overrides_the_file(self):
        events = self.events("--venue", "nyse", "-", stdin="venue psx\nbuy b 1 @ 1 type=inside-limit")
        self.assertEqual(events[0]["event"], "accepted")

    def test_unusable_input_exits_with_two(self):
        self.assertIn("<stdin>:1:1: unknown command", self.venuesim("run", "-", stdin="bye", status=2).stderr)
        self.assertIn("none.scn: cannot open", self.venuesim("run", "none.scn", status=2).stderr)
        self.assertIn("did you mean 'run'", self.venuesim("rum", status=2).stderr)
        self.assertIn("xml", self.venuesim("run", "--format", "xml", "-", status=2).stderr)

    @unittest.skipIf(os.environ.get("VENUESIM_SANITIZED"), "a sanitizer needs a vast range of addresses")
    def test_it_runs_under_a_limit_on_its_address_space(self):
        orders = "".join(f"buy b{number} 100 @ 10.00\n" for number in range(50_000))
        run = subprocess.run(
            [BINARY, "run", self.write("many.scn", orders + "sell s 100 @ 10.00\n")],
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (128 << 20, 128 << 20)),
            capture_output=True,
            text=True,
        )
        self.assertIn("trade s b0 100 @ 10.00", run.stdout, run.stderr)


class Test(ProgramTest):
    def test_a_failure_shows_the_place_and_a_diff(self):
        self.write("suite/deep/a.scn", "scenario one\n" + TRADE + "> trade b s 99 @ 10.00\nscenario two\nbook\n")
        output = self.venuesim("test", "suite", status=1).stdout
        self.assertIn("suite/deep/a.scn:3: one\n", output)
        self.assertIn("- > trade b s 99 @ 10.00\n  + > trade b s 100 @ 10.00\n", output)
        self.assertTrue(output.endswith("1 passed, 1 failed\n"))

    def test_junit_is_well_formed_whatever_the_titles(self):
        self.write("a.scn", 'scenario <b>&"\n' + TRADE + "scenario fine\n")
        self.venuesim("test", "a.scn", "--junit", "out.xml", status=1)
        cases = list(ElementTree.parse(self.folder / "out.xml").iter("testcase"))
        self.assertEqual([(case.get("name"), len(case)) for case in cases], [('<b>&"', 1), ("fine", 0)])

    def test_update_writes_nothing_after_an_error_in_any_file(self):
        good = self.write("a.scn", TRADE)
        bad = self.write("b.scn", "oops")
        self.venuesim("test", "--update", ".", status=2)
        self.assertEqual(good.read_text(), TRADE)
        bad.unlink()
        self.venuesim("test", "--update", ".")
        self.assertEqual(good.read_text(), TRADE + "> trade b s 100 @ 10.00\n")

    def test_finding_no_scenario_is_an_error(self):
        self.assertIn("no scenario", self.venuesim("test", ".", status=2).stderr)


class Rules(ProgramTest):
    def test_the_listing_has_citation_standing_and_setting(self):
        output = self.venuesim("rules", "--venue", "psx").stdout
        self.assertIn("peg-hold  PHLX 3301B(d)  [filing]", output)
        self.assertIn("peg-hold=1s", output)
        self.assertNotIn("inside-limit", output)

    def test_the_json_listing_is_itself_a_venue(self):
        listing = self.venuesim("rules", "--venue", "nyse", "--format", "json").stdout
        self.write("mine.json", listing)
        self.assertEqual(self.venuesim("rules", "--venue", "mine.json", "--format", "json").stdout, listing)

    def test_a_version_1_rulebook_still_opens(self):
        self.assertIn("1 passed", self.venuesim("test", SAMPLES / "rulebook-v1.scn").stdout)

    def test_a_bad_rulebook_names_the_file_and_the_fault(self):
        for content, fault in [
            ({"setings": {}}, "did you mean 'settings'"),
            ({"version": 3}, "versions 1 and 2"),
            ({"settings": {"lop": "maybe"}}, "lop: unknown value"),
            ([], "must be an object"),
        ]:
            self.write("v.json", json.dumps(content))
            self.assertRegex(self.venuesim("rules", "--venue", "v.json", status=2).stderr, f"v.json: .*{fault}")
