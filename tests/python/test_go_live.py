"""The go-live checklist passes the example clients and fails faulty ones, on the fixture that it is built on."""

import os
import re
import shlex
import socket
import subprocess
import sys
from xml.etree import ElementTree

from support.manual import blocks
from support.package import venuesim
from support.program import ROOT, ProgramTest


class Checklist(ProgramTest):
    def pytest(self, *arguments, path=""):
        """The package is not installed here, so pytest has to be told of its plug-in."""
        report = self.folder / "report.xml"
        environment = {
            **os.environ,
            "PYTHONPATH": os.environ["PYTHONPATH"] + path,
            "PYTEST_ADDOPTS": f"-p venuesim.pytest_plugin -p no:cacheprovider --junitxml={shlex.quote(str(report))}",
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        }
        run = subprocess.run([sys.executable, *arguments], cwd=ROOT, env=environment, capture_output=True, text=True)
        self.assertTrue(report.exists(), run.stdout + run.stderr)
        return run, list(ElementTree.parse(report).iter("testcase"))

    def test_the_example_clients_pass_by_the_command_in_the_tutorial(self):
        ((_, block),) = blocks("sh checklist")
        python, *arguments = shlex.split(block.splitlines()[-1])
        self.assertEqual(python, "python3")
        run, cases = self.pytest(*arguments)
        self.assertEqual((run.returncode, len(cases)), (0, 14), run.stdout)
        self.assertRegex(run.stdout, "13 passed, 1 skipped")

    def test_each_check_finds_its_fault(self):
        run, cases = self.pytest("-m", "pytest", "tests/support/faulty_clients.py", path=f"{os.pathsep}examples")
        faults = {
            case.get("classname").rpartition(".Test")[2]: " ".join(each.text for each in case.iter("failure"))
            for case in cases
        }
        expected = {
            "PartialFill": "after a fill of 100, .* has it as filled",
            "LateCancel": "crossed with the fill, .* has it as cancelled",
            "Reject": "after a reject, .* has it as sent",
            "OuchBust": "was broken, .* has it as open, with 150 shares filled",
            "FixBust": "was broken, .* has it as open, with 150 shares filled",
            "Halt": "has not noticed that XYZ is halted",
            "Resume": "has missed the resume|has not noticed",
            "OuchGap": "lost with the connection, .* has it as open, with 100 shares filled",
            "OuchReplay": "lost with the connection, .* has it as",
            "FixGap": "lost with the connection, .* has it as open, with 100 shares filled",
            "FeedGap": "after a lost packet",
            "FeedRepeat": "after a packet that came twice",
        }
        self.assertEqual(faults.keys(), expected.keys(), run.stdout)
        for name, pattern in expected.items():
            self.assertTrue(re.search(pattern, faults[name]), f"{name}: {faults[name]}")


class Fixture(ProgramTest):
    def test_a_user_may_choose_ports_and_the_log(self):
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as feed:
            feed.bind(("127.0.0.1", 0))
            feed.settimeout(20)
            port, log = feed.getsockname()[1], self.folder / "log"
            with venuesim.LiveVenue("--fix", 0, "--http=0", "--itch", f"127.0.0.1:{port}", "--log", log) as venue:
                self.assertEqual(venue.ports["itch"], port)
                self.assertEqual(feed.recvfrom(2000)[1][1], venue.ports["itch_requests"])
            self.assertIn("stopping", venue.log())

    def test_an_options_venue_has_its_own_protocols_too(self):
        with venuesim.LiveVenue("--venue", "cboe") as venue:
            self.assertLessEqual({"pitch", "pitch_gap", "pitch_spin"}, venue.ports.keys())

    def test_the_log_outlasts_the_venue(self):
        with venuesim.LiveVenue() as venue:
            self.assertLessEqual({"ouch5", "ouch42", "rash", "fix", "itch_tcp", "itch", "glimpse"}, venue.ports.keys())
            self.assertNotIn("stopping", venue.log())
        venue.stop()
        self.assertIn("stopping", venue.log())
