import fcntl
import os
import pty
import re
import select
import subprocess
import termios
from pathlib import Path

from support.program import BINARY, ProgramTest


class Shell(ProgramTest):
    def test_why_undo_and_save(self):
        typed = "sell s 300 @ 10 show=100\nbuy oops 300 @ 10\nundo\nbuy b 100 @ 10\nwhy s\nsave a.scn\n"
        shown = self.venuesim("shell", "--venue", "psx", stdin=typed).stdout
        self.assertIn("| 10.00    | s:100 [s:200]", shown)
        life = shown[shown.index("10:00:00 sell s") :]
        self.assertRegex(life, r"trade b s 100 @ 10.00\n +PHLX")
        self.assertNotIn("oops", life)
        self.assertIn("1 passed", self.venuesim("test", "a.scn").stdout)

    def test_a_mistake_costs_nothing(self):
        self.write("mine.scn", "precious")
        run = self.venuesim("shell", stdin="bye b 1\nwhy b\nundo\nsave mine.scn\nbuy b 1 @ 1\n", status=2)
        self.assertEqual(len(run.stderr.splitlines()), 4)
        self.assertIn("posted b", run.stdout)
        self.assertEqual((self.folder / "mine.scn").read_text(), "precious")

    def test_help_explains_commands_and_terms(self):
        for topic, expected in [
            ("", "load FILE"),
            ("Replace", "replace ID [QTY] [@ PRICE]"),
            ("bust", "match number"),
            ("nbbo", "national best bid and offer"),
            ("odd lot", "Odd lot"),
            ("peg=midpoint", "Midpoint"),
            ("iceberg", "show=100"),
        ]:
            self.assertIn(expected, self.venuesim("shell", stdin=f"help {topic}").stdout)
        self.assertIn("did you mean 'spread'", self.venuesim("shell", stdin="help spraed", status=2).stderr)

    def test_load_runs_a_file_and_undo_takes_it_back(self):
        self.write("in/part.inc", "sell s 100 @ 10\n")
        self.write("in/a b.scn", "scenario one\ninclude part.inc\n> posted s\n")
        typed = 'sell old 100 @ 9\nload "in/a b.scn"\nbuy b 100 @ 10\nsave a.scn\nundo\nundo\nundo\nbuy c 100 @ 10\n'
        trades = re.findall("trade .*@", self.venuesim("shell", stdin=typed).stdout)
        self.assertEqual(trades, ["trade b s 100 @", "trade c old 100 @"])
        self.assertIn("2 passed", self.venuesim("test", "a.scn").stdout)

    def test_a_file_with_a_mistake_loads_nothing(self):
        self.write("bad.scn", "sell s 100 @ 10\nbuy 100 @ 10\n")
        run = self.venuesim("shell", stdin="load bad.scn\nload none.scn\nbuy b 100 @ 10\n", status=2)
        self.assertRegex(run.stderr, "bad.scn:2:9: .*\n.*no file 'none.scn'")
        self.assertIn("posted b", run.stdout)

    def on_terminal(self, name):
        """Starts the prompt, and gives a function that types and then waits for an answer."""
        ours, theirs = pty.openpty()
        process = subprocess.Popen(
            [BINARY, "shell"],
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            env={"HOME": str(self.folder), "TERM": name},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        for each in (process.wait, process.kill, lambda: os.close(ours), lambda: os.close(theirs)):
            self.addCleanup(each)

        def answer(keys, expected, ending=b"venuesim> "):
            # A signal interrupts only a read that has begun.
            while keys == b"\x03" and Path(f"/proc/{process.pid}/stat").read_text().split()[2] in "RD":
                os.sched_yield()
            os.write(ours, keys)
            heard = b""
            while expected not in heard or not heard.endswith(ending):
                self.assertTrue(select.select([ours], [], [], 30)[0], heard)
                heard += os.read(ours, 4096)
            return heard

        answer(b"", b"help")
        return answer

    def test_ctrl_c_clears_the_line(self):
        answer = self.on_terminal("xterm")
        answer(b"sell s 100 @ 10\n", b"posted s")
        for _ in range(2):
            answer(b"nonsense", b"nonsense", ending=b"")
            answer(b"\x03", b"\n")
        answer(b"buy b 100 @ 10\n", b"trade b s")

    def test_a_dumb_terminal_gets_no_colour(self):
        self.assertNotIn(b"\x1b", self.on_terminal("dumb")(b"sell s 100 @ 10\n", b"posted s"))

    def test_completion_history_and_colour_on_a_terminal(self):
        answer = self.on_terminal("xterm")
        answer(b"se\tseller 100 @ 10 type=non\t\n", b"\x1b[31m (seller:100)")
        answer(b"\x1b[A\n", b"duplicate-id")
        answer(b"can\tsel\t\n", b"cancelled seller 100")
        self.assertIn("seller", (self.folder / ".venuesim_history").read_text())
