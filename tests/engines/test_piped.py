"""`test --engine`, on engines that are started as commands."""

import json
import time
from pathlib import Path
from xml.etree import ElementTree

from support.engines import EXAMPLE, LIBRARY, OWN, scripted
from support.program import ProgramTest

ODD_THEN_PLAIN = "scenario odd one\nbuy odd 100 @ 10\nscenario plain one\nbuy b 100 @ 10\n"
IOC_AND_DAY = """scenario an IOC ends
venue plain
buy b 100 @ 10 tif=ioc
> cancelled b 100 reason=ioc
scenario a day order rests
venue plain
buy b 100 @ 10
scenario a peg
venue plain
quote N 100@9 100@11
buy b 100 peg=midpoint
"""


def has_ended(process_id):
    status = Path(f"/proc/{process_id}/status")
    for _ in range(500):
        try:
            if "State:\tZ" in status.read_text():
                return True
        except (FileNotFoundError, ProcessLookupError):
            return True
        time.sleep(0.01)
    return False


class Suite(ProgramTest):
    def test_the_model_answer_passes_the_whole_library(self):
        self.assertIn(" 0 failed, 0 skipped", self.venuesim("test", LIBRARY, "--engine", OWN).stdout)

    def test_an_engine_hears_only_its_features_with_defaults_filled_in(self):
        text = """scenario ports
            port P stp=cancel-newest firm=A
            buy b 100 @ 10.5 port=P
            scenario lacking
            buy b 100 @ 10 tif=fok
        """
        run = self.venuesim("test", "-", "--engine", scripted(self, features=["limit", "stp"]), stdin=text)
        self.assertIn("1 passed, 0 failed, 1 skipped", run.stdout)
        self.assertRegex(run.stdout, r"fok\b")
        heard = [json.loads(line) for line in (self.folder / "heard").read_text().splitlines()]
        verbs = [each["command"] for each in heard if each["command"] != "venue"]
        self.assertEqual(verbs, ["hello", "scenario", "buy"])
        wanted = {"id": "b", "qty": 100, "price": "10.50", "stp": "cancel-newest", "firm": "A"}
        self.assertEqual({key: heard[-1][key] for key in wanted}, wanted)

    def test_an_engine_may_decline(self):
        engine = scripted(self, 'answer = {"unsupported": "not today"}')
        run = self.venuesim("test", "-", "--engine", engine, stdin=ODD_THEN_PLAIN)
        self.assertIn("not today", run.stdout)
        self.assertIn("1 passed, 0 failed, 1 skipped", run.stdout)

    def test_junit_has_each_verdict(self):
        self.venuesim("test", "-", "--engine", EXAMPLE + " ioc-rests", "--junit", "j.xml", stdin=IOC_AND_DAY, status=1)
        cases = ElementTree.parse(self.folder / "j.xml").iter("testcase")
        self.assertEqual([[part.tag for part in case] for case in cases], [["failure"], [], ["skipped"]])

    def test_known_differences_are_listed_forgiven_and_taken_out(self):
        faulty = ("test", self.write("s.scn", IOC_AND_DAY), "--known", "known.txt", "--engine", EXAMPLE + " ioc-rests")
        mended = (*faulty[:-1], EXAMPLE)
        self.assertIn("known.txt", self.venuesim(*faulty, status=2).stderr)
        self.venuesim(*faulty, "--update")
        self.assertEqual((self.folder / "known.txt").read_text(), "an IOC ends\n")
        self.write("known.txt", "\ufeff# For now\r\n  an IOC ends  # see the tracker\r\n")
        self.assertIn("1 passed, 0 failed, 1 skipped, 1 known", self.venuesim(*faulty).stdout)
        self.assertIn("now passes, and can be taken out of known.txt: an IOC ends", self.venuesim(*mended).stdout)
        self.venuesim(*mended, "--update")
        self.assertEqual((self.folder / "known.txt").read_text(), "# For now\n")

    def test_expectations_are_never_taken_from_an_engine(self):
        path = self.write("s.scn", IOC_AND_DAY)
        self.venuesim("test", path, "--engine", EXAMPLE + " ioc-rests", "--update", status=2)
        self.assertEqual(path.read_text(), IOC_AND_DAY)


class BrokenEngines(ProgramTest):
    MISDEEDS = {
        "os.abort()": "signal",
        "sys.exit(3)": "status 3",
        "time.sleep(600)": "no answer",
        "print('Order received!')": "not JSON",
        "answer = [{'event': 'trade', 'taker': 'odd'}]": '"maker" is missing',
        "answer = {'ok': True}": "list of events",
        "while True: os.write(1, b'x' * 65536)": "16 MiB",
        "while True: os.write(1, b'[]\\n' * 1000)": "more than one line",
        "while True: os.write(2, b'my last words\\n' * 1000)": "no answer",
    }

    def test_each_gets_an_account_and_the_run_goes_on(self):
        for misdeed, words in self.MISDEEDS.items():
            with self.subTest(misdeed):
                engine = scripted(self, f"os.write(2, b'my last words\\n')\n        {misdeed}")
                run = self.venuesim("test", "-", "--engine", engine, "--timeout", "2s", stdin=ODD_THEN_PLAIN, status=1)
                for part in (words, '"id":"odd"', "my last words", "1 passed, 1 failed"):
                    self.assertIn(part, run.stdout)
                self.assertLess(len(run.stdout), 5000)

    def test_nothing_that_it_started_is_left(self):
        engine = scripted(self, "print(os.getpid(), subprocess.Popen(['sleep', '600']).pid, file=open('ids', 'w'))")
        self.venuesim("test", "-", "--engine", engine, stdin=ODD_THEN_PLAIN)
        self.assertEqual([has_ended(each) for each in (self.folder / "ids").read_text().split()], [True, True])

    def test_one_that_cannot_start_is_unusable_input(self):
        reasons = {"./no-such-engine": "not found", "echo hello": "not JSON", " ": "needs a command"}
        for engine, words in reasons.items():
            self.assertIn(words, self.venuesim("test", "-", "--engine", engine, stdin=IOC_AND_DAY, status=2).stderr)

    def test_compare_shrinks_a_crash(self):
        engine = f"sed -u '/\"fok\"/Q' | {EXAMPLE}"
        run = self.venuesim("compare", "--engine", engine, status=1)
        self.assertIn("Shrunk to 1 command,", run.stdout)
        self.assertIn("broke down", run.stdout)
