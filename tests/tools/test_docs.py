"""The examples in the docs run, and what the docs list is what the program has."""

import os
import re
import subprocess
from pathlib import Path

from support.manual import PAGES, blocks
from support.program import BINARY, ROOT, ProgramTest
from support.rule_table import count_table, exception_table, rule_table, rulebook
from support.server import Server


class Docs(ProgramTest):
    def test_scenarios_pass(self):
        examples = list(blocks("scn"))
        self.assertGreater(len(examples), 3)
        for page, block in examples:
            with self.subTest(page):
                self.venuesim("test", "-", stdin=block)

    def test_rulebooks_load(self):
        ((_, block),) = blocks("json rulebook")
        self.assertIn("The rules of", self.venuesim("rules", "--venue", self.write("v.json", block)).stdout)

    def test_configurations_load(self):
        ((_, block),) = blocks("json config")
        Server("--config", self.write("c.json", block)).stop()

    def test_commands_print_what_is_shown(self):
        (self.folder / "scenarios").symlink_to(ROOT / "scenarios")
        environment = {**os.environ, "PATH": f"{Path(BINARY).parent}:{os.environ['PATH']}"}
        for page, block in blocks("console"):
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                with self.subTest(page=page, command=command):
                    run = subprocess.run(
                        command.replace("tools/run", "venuesim"),
                        shell=True,
                        text=True,
                        capture_output=True,
                        cwd=self.folder,
                        env=environment,
                    )
                    pattern = ".*".join(map(re.escape, shown.split("...\n")))
                    self.assertTrue(re.fullmatch(pattern, run.stdout + run.stderr, re.S), run.stdout + run.stderr)

    def test_the_rule_table_and_the_settings_are_current(self):
        page = (ROOT / "docs/reference/rulebooks.md").read_text()
        self.assertIn(rule_table(), page)
        self.assertIn(exception_table(), page)
        self.assertIn(count_table(), (ROOT / "README.md").read_text())
        self.assertEqual([name for name in rulebook("plain")["settings"] if f"`{name}`" not in page], [])

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
