"""The first step of docs/tutorials/test-your-engine.md. tools/test_docs.py runs the others."""

import subprocess

from support.manual import blocks
from support.program import BINARY, ROOT, ProgramTest


class Tutorial(ProgramTest):
    def test_the_example_engine_builds_as_shown(self):
        ((_, block),) = blocks("sh example-engine")
        (self.folder / "examples").symlink_to(ROOT / "examples")
        (self.folder / "build").mkdir()
        subprocess.run(["sh", "-ec", block.replace("tools/run", '"$0"'), BINARY], cwd=self.folder, check=True)
        run = self.venuesim("test", ROOT / "scenarios/plain", "--engine", "build/example_engine")
        self.assertRegex(run.stdout, r"\b[1-9]\d+ passed, 0 failed")
