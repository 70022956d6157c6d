"""The JSON Schemas and the syntax files keep in step with the program."""

import gzip
import json
import re
import subprocess
import sys

import jsonschema
from support.program import BINARY, ROOT, SAMPLES, ProgramTest

LINES = ["buy b1 100 @ 10.05 tif=ioc iso # why", "> trade b1 s1 100 @ 10.05", "short-exempt buy 5 @ 1"]
# A line, a word in it, and how TextMate and Vim see that word.
COLOURS = [
    (0, "buy", "keyword.control.scn", "scnStatement"),
    (0, "b1", None, ""),
    (0, "10.05", "constant.numeric.scn", "scnNumber"),
    (0, "tif", "entity.other.attribute-name.scn", "scnType"),
    (0, "ioc", "constant.language.scn", "scnConstant"),
    (0, "iso", "entity.other.attribute-name.scn", "scnType"),
    (0, "why", "comment.line.number-sign.scn", "scnComment"),
    (1, "trade", "support.function.scn", "scnFunction"),
    (2, "short-exempt", "keyword.control.scn", "scnStatement"),
    (2, "buy", None, ""),
]


def load(path):
    return json.loads(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())


def faults(name, content):
    schema = load(ROOT / "schemas" / f"{name}.schema.json")
    return [error.message[:200] for error in jsonschema.Draft7Validator(schema).iter_errors(content)]


class EditorFiles(ProgramTest):
    def test_they_are_what_the_program_gives_today(self):
        subprocess.run([sys.executable, ROOT / "tools/editor_files.py", BINARY, self.folder], check=True)
        written = [path.relative_to(self.folder) for path in self.folder.rglob("*.*")]
        self.assertEqual(len(written), 4)
        stale = [str(path) for path in written if (self.folder / path).read_text() != (ROOT / path).read_text()]
        self.assertEqual(stale, [], "run tools/editor_files.py build/venuesim")

    def test_the_venues_and_the_samples_are_valid(self):
        for schema in (ROOT / "schemas").iterdir():
            jsonschema.Draft7Validator.check_schema(load(schema))
        venues = [path for path in (ROOT / "orders/venues").glob("*.json") if path.stem != "version-1"]
        samples = [*SAMPLES.rglob("rulebook*.json"), *SAMPLES.glob("rulebooks-v1/*")]
        for path in [*venues, *samples, ROOT / "examples/nodejs-order-book/rulebook.json"]:
            self.assertEqual(faults("rulebook", load(path)), [], path)
        for venue in ("nasdaq", "nyse", "cboe", "plain"):
            listing = self.venuesim("rules", "--venue", venue, "--format", "json").stdout
            self.assertEqual(faults("rulebook", json.loads(listing)), [], venue)
        self.assertEqual(faults("config", load(SAMPLES / "config-v1.json")), [])

    def test_mistakes_are_not_valid(self):
        for settings in ({"peg-hodl": "1s"}, {"lop": "maybe"}, {"pegging": 3}):
            self.assertEqual(len(faults("rulebook", {"settings": settings})), 1, settings)
        for config in ({"acounts": []}, {"accounts": [{}]}, {"accounts": [{"user": "A", "protocols": ["ftp"]}]}):
            self.assertEqual(len(faults("config", config)), 1, config)

    def test_a_file_may_name_its_schema(self):
        self.write("v.json", json.dumps({"$schema": "rulebook.schema.json", "base": "bx"}))
        self.assertIn("BX", self.venuesim("rules", "--venue", "v.json").stdout)
        self.write("c.json", json.dumps({"$schema": "config.schema.json", "session": "far too long a name"}))
        self.assertIn("a session's name", self.venuesim("serve", "--config", "c.json", status=2).stderr)

    def test_textmate_colours_the_words(self):
        patterns = load(ROOT / "editors/textmate/scn.tmLanguage.json")["patterns"]

        def scopes(line):
            at = 0
            while found := [(m, each) for each in patterns if (m := re.compile(each["match"]).search(line, at))]:
                match, pattern = min(found, key=lambda pair: pair[0].start())
                yield from ((match[int(group)], scope["name"]) for group, scope in pattern["captures"].items())
                at = match.end()

        for line, word, scope, _ in COLOURS:
            found = {(text or "").lstrip("# "): name for text, name in scopes(LINES[line])}
            self.assertEqual(found.get(word), scope, word)

    def test_vim_colours_the_words(self):
        self.write("a.scn", "\n".join(LINES))
        places = [[line + 1, LINES[line].index(word) + len(word)] for line, word, *_ in COLOURS]
        ask = f"call writefile(map({places}, 'synIDattr(synID(v:val[0], v:val[1], 1), \"name\")'), 'groups')"
        setup = f"set runtimepath^={ROOT / 'editors/vim'} | syntax on"
        command = ["vim", "-Nesn", "-u", "NONE", "-i", "NONE", "--cmd", setup, "-c", ask, "-c", "quit", "a.scn"]
        subprocess.run(command, cwd=self.folder, stdin=subprocess.DEVNULL, check=True)
        self.assertEqual((self.folder / "groups").read_text().splitlines(), [group for *_, group in COLOURS])
