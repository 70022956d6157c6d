#!/usr/bin/env python3
"""Writes the syntax files in editors/ and the JSON Schemas in schemas/ from what the program says that it accepts.

Usage: tools/editor_files.py PROGRAM [FOLDER]
"""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

Json = dict[str, Any]

NONSENSE = "zzzzzz"  # The program answers it with the words that it does know.
DRAFT = "http://json-schema.org/draft-07/schema#"
TEXT: Json = {"type": "string"}
FLAG_WORDS = ["no", "yes", "off", "on", "false", "true"]
FLAG: Json = {"enum": [False, True, *FLAG_WORDS]}
NAMES: Json = {"type": ["array", "string"], "items": TEXT}


def listed(complaint: str) -> list[str]:
    words = complaint.partition("; use one of: ")[2].strip()
    return words.split(", ") if words else []


class Program:
    def __init__(self, path: str) -> None:
        self.path = path
        self.venues = self.words_in(f"venue {NONSENSE}")

    def run(self, *arguments: str, stdin: str = "") -> "subprocess.CompletedProcess[str]":
        return subprocess.run([self.path, *arguments], input=stdin, capture_output=True, text=True, check=False)

    def words_in(self, line: str) -> list[str]:
        return listed(self.run("run", "-", stdin=line).stderr)

    def words_for(self, command: str, content: Json) -> list[str]:
        """The command ends with the flag that names a file of this content."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "probe.json")
            path.write_text(json.dumps(content))
            return listed(self.run(*command.split(), str(path)).stderr)

    def choices(self, start: str) -> dict[str, list[str]]:
        """Each setting of a line that starts so, with its values if it takes one word from a fixed list."""
        names = self.words_in(f"{start} {NONSENSE}=1")
        complaints = self.run("shell", stdin="".join(f"{start} {name}={NONSENSE}\n" for name in names)).stderr
        found = dict(re.findall(r"^venuesim: ([\w-]+): unknown value (.*)", complaints, re.M))
        return {name: listed(found.get(name, "")) for name in names}


def record(keys: list[str], shapes: Json, **more: Any) -> Json:
    """An object with just these keys. A key that has no shape here is an error, so that none is forgotten."""
    return {"type": "object", "additionalProperties": False, "properties": {key: shapes[key] for key in keys}, **more}


def described(shape: Json, description: str) -> Json:
    return {"description": description, **shape}


def setting_shapes(program: Program) -> Json:
    summaries: dict[str, str] = {}
    for venue in program.venues:
        for rule in json.loads(program.run("rules", "--venue", venue, "--format", "json").stdout)["rules"]:
            for name in rule["settings"]:
                summaries.setdefault(name, f"{rule['name']}: {rule['summary']}")
    shapes = {}
    for name, values in program.choices("venue plain").items():
        shape: Json = {"type": ["string", "number", "array", "null"]}
        if values:
            others = [False, True] if values == FLAG_WORDS else []
            shape = {"enum": [*others, *values, *([None] if "off" in values else [])]}
        shapes[name] = described(shape, summaries[name]) if name in summaries else shape
    return shapes


def rulebook_schema(program: Program) -> Json:
    def words(content: Json) -> list[str]:
        return program.words_for("rules --venue", content)

    def in_rule(**entry: Any) -> list[str]:
        return words({"rules": [{"name": "ranking", **entry}]})

    source = {
        "citation": described(TEXT, "Where the rule is written down."),
        "standing": described({"enum": in_rule(standing=NONSENSE)}, "How well it is sourced."),
    }
    sentence = {**source, "name": {"enum": sorted(in_rule(sentences=[{"name": NONSENSE}]))}}
    rule = {
        **source,
        "name": {"enum": in_rule(name=NONSENSE)},
        "sentences": {
            "type": "array",
            "items": record(in_rule(sentences=[{NONSENSE: 1}]), sentence, required=["name"]),
        },
        "own": described(FLAG, "The source is this file's own, and no copy of its base's."),
        "summary": described(TEXT, "Only for the reader."),
        "settings": described(NAMES, "Only for the reader."),
    }
    settings = setting_shapes(program)
    top = {
        "$schema": TEXT,
        "version": {"enum": [1, 2, "1", "2"]},
        "name": described(TEXT, "The venue's name. By default it is the file's."),
        "base": described({"enum": program.venues}, "The built-in venue that this one changes."),
        "settings": record(list(settings), settings),
        "rules": {"type": "array", "items": record(in_rule(**{NONSENSE: 1}), rule, required=["name"])},
    }
    return {"$schema": DRAFT, "title": "A venuesim rulebook", **record(words({NONSENSE: 1}), top)}


def config_schema(program: Program) -> Json:
    def words(content: Json) -> list[str]:
        return program.words_for("serve --config", content)

    dialect = described({"enum": words({"fix-dialect": NONSENSE})}, "Whose FIX to speak.")
    protocols = {**NAMES, "items": {"enum": words({"accounts": [{"protocols": NONSENSE}]})}}
    account = {
        "user": described({**TEXT, "minLength": 1, "maxLength": 24}, "The name with which a client logs in."),
        "password": TEXT,
        "firm": described(TEXT, "The firm that owns its orders. By default it is the user."),
        "protocols": described(protocols, "The protocols that it may use. By default it may use all."),
        "fix-dialect": dialect,
        "drop-copy": described(FLAG, "It gets copies of the firm's reports over FIX."),
        "cancel-on-disconnect": described(FLAG, "Its orders are cancelled when it loses its connection."),
        "mpids": described({**NAMES, "items": {**TEXT, "pattern": "^[A-Z]{4}$"}}, "The MPIDs that it may use."),
    }
    top = {
        "$schema": TEXT,
        "version": {"enum": [1, "1"]},
        "venue": described({**TEXT, "examples": program.venues}, "A built-in venue, or a rulebook file."),
        "symbols": described(NAMES, "List only these."),
        "setup": described(TEXT, "A scenario to run before opening."),
        "session": described({**TEXT, "maxLength": 10}, "The session's name."),
        "http-token": described(TEXT, "The token that the control port asks for."),
        "fix-dialect": dialect,
        "accounts": {
            "type": "array",
            "items": record(words({"accounts": [{NONSENSE: 1}]}), account, required=["user"]),
        },
    }
    return {"$schema": DRAFT, "title": "The configuration of venuesim serve", **record(words({NONSENSE: 1}), top)}


class Language:
    def __init__(self, program: Program) -> None:
        attributes = program.choices("buy b 1")
        self.commands = sorted(program.words_in(NONSENSE))
        self.events = sorted(listed(program.run("test", "-", stdin=f"book\n> {NONSENSE}").stderr))
        self.flags = sorted(name for name, values in attributes.items() if values == FLAG_WORDS)
        self.values = sorted({value for values in attributes.values() for value in values} | set(program.venues))


def any_of(words: Iterable[str]) -> str:
    return rf"(?<![\w.-])({'|'.join(words)})(?![\w.-])"


def textmate_grammar(language: Language) -> Json:
    def parts(pattern: str, *scopes: str) -> Json:
        return {"match": pattern, "captures": {str(at): {"name": f"{each}.scn"} for at, each in enumerate(scopes, 1)}}

    patterns = [
        parts("(#.*)", "comment.line.number-sign"),
        parts(r"(?i)^\s*(scenario)(?![\w-])([^#]*)", "keyword.control", "entity.name.section"),
        parts(r"(?i)^\s*" + any_of(language.commands), "keyword.control"),
        parts(rf"(?i)^\s*(>)\s*(?:{any_of(language.events)})?", "keyword.operator", "support.function"),
        parts('("[^"]*")', "string.quoted.double"),
        parts(r"([A-Za-z][\w-]*)\s*(=)", "entity.other.attribute-name", "keyword.operator"),
        parts("(?i)" + any_of(language.flags), "entity.other.attribute-name"),
        parts("(?i)" + any_of(language.values), "constant.language"),
        parts(r"(?<![\w.-])([-+]?\$?\d[\d,.:-]*(?:%|[num]?s|[mh])?)(?!\w)", "constant.numeric"),
        parts("(@)", "keyword.operator"),
    ]
    return {"name": "venuesim scenario", "scopeName": "source.scn", "fileTypes": ["scn"], "patterns": patterns}


def vim_syntax(language: Language) -> str:
    def either(words: list[str]) -> str:
        return r"\<\%(" + r"\|".join(words) + r"\)\>"

    groups = [  # Where two match at one place, the later one wins.
        ("Operator", "[@=]"),
        ("Number", r"\<[-+]\=\d[0-9,.:-]*\%(%\|[num]\=s\>\|[mh]\>\|\>\)"),
        ("Constant", either(language.values)),
        ("Type", either(language.flags) + r"\|\<\a\k*\ze\s*="),
        ("String", '"[^"]*"'),
        ("Statement", r"^\s*" + either(language.commands)),
        ("Function", r"^\s*>\s*\%(" + either(language.events) + r"\)\="),
        ("Title", r"^\s*scenario\>[^#]*"),
        ("Comment", "#.*"),
    ]
    lines = [
        '" Highlights the scenarios of venuesim. tools/editor_files.py writes this file.',
        'if exists("b:current_syntax")\n  finish\nendif',
        "syntax case ignore",
        "syntax iskeyword @,48-57,_,-,.",
        *(
            f"syntax match scn{group} /{pattern}/\nhighlight default link scn{group} {group}"
            for group, pattern in groups
        ),
        'let b:current_syntax = "scn"',
    ]
    return "\n".join(lines) + "\n"


def to_text(value: Json) -> str:
    """Indented, but with each list of plain values on one line."""
    text = json.dumps(value, indent=2)
    return re.sub(r"\[\n[^\[\]{}]*\]", lambda found: json.dumps(json.loads(found[0])), text) + "\n"


def main(program_path: str, folder: str = str(Path(__file__).resolve().parents[1])) -> None:
    program = Program(program_path)
    language = Language(program)
    files = {
        "schemas/rulebook.schema.json": to_text(rulebook_schema(program)),
        "schemas/config.schema.json": to_text(config_schema(program)),
        "editors/textmate/scn.tmLanguage.json": to_text(textmate_grammar(language)),
        "editors/vim/syntax/scn.vim": vim_syntax(language),
    }
    for name, text in files.items():
        Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
        Path(folder, name).write_text(text)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
