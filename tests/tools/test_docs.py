"""The examples in the docs run, and what the docs list is what the program has."""

import os
import re
import subprocess
import urllib.request
from pathlib import Path

from support.manual import FENCED, PAGES, anchors, blocks, commands, links
from support.program import BINARY, ROOT, ProgramTest
from support.server import Server


def pattern_of(shown):
    """Three dots stand for any lines where they end a line, and elsewhere for one word."""
    parts = (r"\S+".join(map(re.escape, part.split("..."))) for part in shown.split("...\n"))
    return ".*".join(parts)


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

    def fresh_copy(self, name):
        """A folder like a built checkout, in which a reader can follow one page."""
        folder = self.folder / name
        (folder / "build").mkdir(parents=True)
        for shared in ("scenarios", "examples"):
            (folder / shared).symlink_to(ROOT / shared)
        for program in ("venuesim", "example_engine"):
            (folder / "build" / program).symlink_to(Path(BINARY).resolve().parent / program)
        return folder

    def check_command(self, command, shown, folder):
        run = subprocess.run(
            command.replace("tools/run", "venuesim"),
            shell=True,
            text=True,
            capture_output=True,
            cwd=folder,
            env={**os.environ, "PATH": f"{Path(BINARY).parent}:{os.environ['PATH']}"},
        )
        output = run.stdout + run.stderr
        self.assertTrue(re.fullmatch(pattern_of(shown), output, re.S), output)
        if not shown.replace("...", "").strip():
            self.assertEqual(run.returncode, 0, output)

    def test_commands_print_what_is_shown(self):
        """A block that is labelled `scn save NAME`, say, is a file that the reader is told to save."""
        for number, page in enumerate(PAGES):
            folder = self.fresh_copy(str(number))
            for label, block in FENCED.findall(page.read_text()):
                if " save " in label:
                    (folder / label.split()[-1]).write_text(block)
                for command, shown in commands(block) if label == "console" else []:
                    with self.subTest(page=page.name, command=command):
                        self.check_command(command, shown, folder)

    def test_the_tutorial_opens_the_explorer(self):
        ((_, block),) = blocks("sh explore")
        program, *arguments = block.split()
        self.assertEqual(program, "tools/run")
        command = [BINARY, *arguments, "--no-browser"]
        with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as run:
            try:
                address = re.search(r"http://\S+", run.stdout.readline())[0]
                with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as page:
                    self.assertEqual(page.headers.get_content_type(), "text/html")
            finally:
                run.terminate()

    def test_the_examples_that_are_scenarios_pass(self):
        self.venuesim("test", *(ROOT / "examples").glob("*.scn"))

    def test_links_lead_to_a_file_and_a_heading(self):
        broken = [
            f"{page.relative_to(ROOT)}: {link}"
            for page in PAGES
            for link, file, anchor in links(page)
            if not file.exists() or (anchor and anchor not in anchors(file))
        ]
        self.assertEqual(broken, [])

    def test_the_index_leads_to_every_page(self):
        """It lists each page, except that the venues have an index of their own."""
        indexes = [ROOT / "docs/README.md", ROOT / "docs/venues/README.md"]
        listed = {file for index in indexes for _, file, _ in links(index)}
        self.assertEqual(set((ROOT / "docs").rglob("*.md")) - listed, {indexes[0]})

    def test_the_glossary_explains_each_word_of_the_ticket_once(self):
        glossary = (ROOT / "docs/reference/glossary.md").read_text()
        for entry in glossary.split("\n## ")[1:]:
            self.assertRegex(entry, r"\A.+\n\n(Words: `[^`]+`(, `[^`]+`)*\n\n)?(?!Words:)[^`\n]+\.\n\Z")
        words = re.findall(r"`([^`]+)`", glossary.partition("\n## ")[2])
        self.assertEqual([word for word in words if words.count(word) > 1], [])
        fields = re.findall(r'\bname: "([\w-]+)"', (ROOT / "tools/page/ticket.js").read_text())
        self.assertGreater(len(fields), 10)
        self.assertEqual([field for field in fields if field not in words], [])
