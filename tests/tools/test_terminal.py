"""Control characters in users' text reach no terminal."""

import json
import os
import pty
import subprocess

from support.program import BINARY, ProgramTest

TITLE = "a \x1b[2J\x07\x7f\u009b b"
SHOWN = r"a \u001b[2J\u0007\u007f\u009b b"


class Terminal(ProgramTest):
    def test_titles_file_names_and_arguments_are_spelled_out(self):
        self.write("t.scn", f"scenario {TITLE}\nbuy b 100 @ 10\n> trade b s 1 @ 1\n")
        self.write(TITLE + ".scn", "bye\n")
        for *arguments, status in [
            ("run", "t.scn", 0),
            ("run", "--format", "csv", "t.scn", 0),
            ("test", "t.scn", 1),
            ("test", TITLE + ".scn", 2),
            ("run", TITLE + ".scn", 2),
            ("features", TITLE, 2),
        ]:
            run = self.venuesim(*arguments, status=status)
            self.assertIn(SHOWN, run.stdout + run.stderr, arguments)

    def test_json_keeps_its_meaning(self):
        command = json.dumps({"command": "buy", "id": "é\u009b", "qty": 1, "price": "1"})
        run = self.venuesim("run", "--format", "jsonl", "-", stdin=command)
        self.assertNotIn("\u009b", run.stdout)
        self.assertEqual(json.loads(run.stdout.splitlines()[0])["id"], "é\u009b")

    def test_our_own_colours_are_kept(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        subprocess.run([BINARY, "run", self.write("t.scn", f"scenario {TITLE}\n")], stdout=theirs, env={}, check=True)
        self.assertIn(f"\x1b[1mscenario {SHOWN}\x1b[0m", os.read(ours, 4096).decode())
