"""Engines to put under test."""

import shlex
import sys
from pathlib import Path

from support.program import BINARY, ROOT

OWN = shlex.join([BINARY, "engine"])
EXAMPLE = shlex.quote(str(Path(BINARY).parent / "example_engine"))
LIBRARY = ROOT / "scenarios"

SCRIPT = """
import json, os, subprocess, sys, time
for line in sys.stdin:
    command = json.loads(line)
    print(line, end="", file=open("heard", "a"))
    answer = {{"name": "scripted", "features": {features}}} if command["command"] == "hello" else []
    if command.get("id") == "odd":
        {on_odd}
    print(json.dumps(answer), flush=True)
"""


def scripted(test, on_odd="pass", features=("limit", "cancel")):
    """An engine in which nothing ever happens, until it gets the order `odd`. The file `heard` has its commands."""
    script = test.write("scripted.py", SCRIPT.format(on_odd=on_odd, features=list(features)))
    return shlex.join([sys.executable, str(script)])


def commands_of(scenario):
    return [line for line in scenario.splitlines() if not line.startswith((">", "scenario", "venue"))]
