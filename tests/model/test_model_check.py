"""The comparison can fail: a model that follows one different rule is caught, and the case is shrunk."""

import os
import subprocess
from pathlib import Path

from support.program import BINARY, ProgramTest

MODEL_CHECK = Path(BINARY).with_name("model_check")

DIFFERENT_RULES = [
    ("plain", "requeue-reserve=yes"),
    ("plain", "quotes-trigger-stops=yes"),
    ("nasdaq", "sliding=adjust"),
    ("nasdaq", "refill=when-empty"),
    ("nasdaq", "short-sale-rule=no"),
    ("nasdaq", "lop-percent=10.1"),
    ("bx", "post-only-improvement=0.01"),
    ("psx", "peg-hold=500ms"),
    ("psx", "peg-collar=no"),
    ("nyse", "luld=no"),
    ("nyse", "replace-priority=size"),
    ("cboe", "replace-priority=size"),
    ("plain", "rate-window=2s"),
    ("plain", "returns-keep-time=yes"),
    ("nasdaq", "close-lock-in=6m"),
    ("nasdaq", "opening-tolerance=1%"),
    ("bx", "system-open=08:00"),
    ("psx", "allocation=pro-rata"),
    ("nyse", "allocation=price-time"),
    ("nyse", "trading-collar=no"),
    ("cboe", "pro-rata-rounding=down"),
    ("cboe", "quotes-spare-makers=no"),
]


class ModelCheck(ProgramTest):
    def test_a_different_rule_is_caught_and_shrunk(self):
        # Shrinking is slow under a sanitizer; the plain build runs them all.
        for venue, setting in DIFFERENT_RULES[:2] if os.environ.get("VENUESIM_SANITIZED") else DIFFERENT_RULES:
            with self.subTest(venue=venue, setting=setting):
                command = [MODEL_CHECK, "--venue", venue, "--commands", "100000", "--model", setting]
                run = subprocess.run(command, capture_output=True, text=True, cwd=self.folder)
                self.assertEqual(run.returncode, 1, run.stdout + run.stderr)
                scenario = (self.folder / run.stdout.split()[-1]).read_text()
                self.assertLessEqual(sum(not line.startswith(">") for line in scenario.splitlines()), 12, scenario)

                # The file fails on the engine, and that one rule is the reason.
                self.venuesim("test", "-", stdin=scenario, status=1)
                self.venuesim("test", "-", stdin=scenario.replace(f"venue {venue}", f"venue {venue} {setting}"))
