import os
import pty
import select
import subprocess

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

    def test_completion_history_and_colour_on_a_terminal(self):
        ours, theirs = pty.openpty()
        environment = {"HOME": str(self.folder), "TERM": "xterm"}
        process = subprocess.Popen([BINARY, "shell"], stdin=theirs, stdout=theirs, stderr=theirs, env=environment)
        for each in (process.wait, process.kill, lambda: os.close(ours), lambda: os.close(theirs)):
            self.addCleanup(each)

        def answer(keys, expected):
            os.write(ours, keys)
            heard = b""
            while expected not in heard or not heard.endswith(b"venuesim> "):
                self.assertTrue(select.select([ours], [], [], 30)[0], heard)
                heard += os.read(ours, 4096)

        answer(b"", b"help")
        answer(b"se\tseller 100 @ 10 type=non\t\n", b"\x1b[31m (seller:100)")
        answer(b"\x1b[A\n", b"duplicate-id")
        answer(b"can\tsel\t\n", b"cancelled seller 100")
        self.assertIn("seller", (self.folder / ".venuesim_history").read_text())
