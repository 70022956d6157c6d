"""The completions and the man page know every command and flag."""

import re
import subprocess

from support.program import BINARY, ROOT, ProgramTest

BASH = """source "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _venuesim "$1"; echo "${COMPREPLY[*]}" """
ZSH = """words=("$@") CURRENT=$# PREFIX=$@[-1]; compadd() { shift; echo "$@" }; source $0"""


def completions(*words):
    """What bash offers for the last word, and what zsh does."""
    return [
        set(
            subprocess.check_output(
                [shell, "-c", script, ROOT / "tools/completions" / file, BINARY, *words], text=True
            ).split()
        )
        for shell, script, file in [("bash", BASH, "venuesim.bash"), ("zsh", ZSH, "_venuesim")]
    ]


def flags_in(text):
    return set(re.findall(r"(?<![\w-])--?[a-z][a-z0-9-]*", text))


class Completions(ProgramTest):
    def commands(self):
        commands = self.venuesim("zzzzzz", status=2).stderr.partition("use one of: ")[2].strip().split(", ")
        self.assertIn("batch", commands)
        return commands

    def flags_of(self, command):
        options = re.findall(r"^  (-.*?)(?:  |$)", self.venuesim(command, "--help").stdout, re.M)
        return flags_in(" ".join(options))

    def test_both_shells_offer_every_command_and_flag(self):
        self.assertEqual(completions(""), [set(self.commands())] * 2)
        self.assertEqual(completions("-"), [{"-h", "--help", "--version"}] * 2)
        for command in self.commands():
            self.assertEqual(completions(command, "-"), [self.flags_of(command)] * 2, command)

    def test_both_shells_offer_values(self):
        self.assertEqual(completions("journal", ""), [{"verify", "export"}] * 2)
        self.assertEqual(completions("run", "--format", ""), [{"text", "jsonl", "csv"}] * 2)
        for offered in completions("shell", "--venue", ""):
            self.assertLessEqual({"nyse", "psx-before"}, offered)

    def test_the_man_page_has_every_command_and_flag(self):
        page = self.folder / "venuesim.1"
        subprocess.run(
            ["cmake", f"-DPROGRAM={BINARY}", f"-DOUTPUT={page}", "-P", ROOT / "cmake/manual.cmake"], check=True
        )
        sections = dict(part.split("\n", 1) for part in page.read_text().replace("\\-", "-").split(".SH ")[1:])
        for command in self.commands():
            self.assertLessEqual(self.flags_of(command), flags_in(sections[command.upper()]), command)
        batch = (ROOT / "tools/python/venuesim/__main__.py").read_text()
        flags = re.findall(r'add_argument\("(--[a-z-]+)', batch) + [
            f"--{each}" for each in re.findall(r'\("(\w+)", "\w+"\)', batch)
        ]
        self.assertEqual({"-h", "--help", *flags}, flags_in(sections["BATCH"]))
