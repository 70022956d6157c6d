"""Running the built program, as a user would."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("VENUESIM", str(ROOT / "build" / "venuesim"))
SAMPLES = ROOT / "tests" / "samples"


def data_folder():
    """The folder of real market data. Skips the caller where there is none."""
    if not os.environ.get("VENUESIM_DATA"):
        raise unittest.SkipTest("VENUESIM_DATA is not set")
    return Path(os.environ["VENUESIM_DATA"])


class ProgramTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def venuesim(self, *arguments, stdin="", status=0):
        run = subprocess.run(
            [BINARY, *map(str, arguments)], input=stdin, capture_output=True, text=True, cwd=self.folder, timeout=300
        )
        self.assertEqual(run.returncode, status, run.stdout[-2000:] + run.stderr[-2000:])
        return run

    def events(self, *arguments, stdin=""):
        run = self.venuesim("run", "--format", "jsonl", *arguments, stdin=stdin)
        return [json.loads(line) for line in run.stdout.splitlines()]

    def replay(self, *arguments):
        return json.loads(self.venuesim("replay", "--format", "json", *arguments).stdout)
