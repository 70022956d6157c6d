"""Every explanation says how well it is sourced, and text marks the ones that a venue has not published."""

import csv
import io
import json
from pathlib import Path

from support.program import ROOT, ProgramTest

OFF_TICK = "buy b 100 @ 10.001\n"
MARKS = {"filing": "", "published": "", "reported": " [reported]", "assumed": " [assumed]"}


class Standing(ProgramTest):
    def rulebook(self, standing: str) -> Path:
        rule = {"name": "tick-size", "citation": "House 1", "standing": standing}
        return Path(self.write("house.json", json.dumps({"name": "house", "base": "plain", "rules": [rule]})))

    def test_an_event_has_a_standing_if_and_only_if_it_is_explained(self) -> None:
        events = self.events(*sorted((ROOT / "scenarios").rglob("*.scn")))
        self.assertEqual([event for event in events if ("why" in event) != (event.get("standing") in MARKS)], [])

    def test_json_and_csv_keep_the_bare_citation(self) -> None:
        for standing in MARKS:
            venue = ("--venue", self.rulebook(standing))
            (event,) = self.events(*venue, "-", stdin=OFF_TICK)
            table = self.venuesim("run", "--format", "csv", *venue, "-", stdin=OFF_TICK + "buy c 1 @ 1\n").stdout
            rejected, accepted, *_ = csv.DictReader(io.StringIO(table))
            for record in (event, rejected):
                self.assertEqual((record["rule"], record["standing"]), ("House 1", standing))
            self.assertEqual(list(accepted.items())[-1], ("standing", ""))

    def test_text_marks_the_citation(self) -> None:
        for standing, mark in MARKS.items():
            venue = ("--venue", self.rulebook(standing))
            for shown in (
                self.venuesim("run", "--explain", *venue, "-", stdin=OFF_TICK),
                self.venuesim("test", "-", stdin=f"venue house.json\n{OFF_TICK}", status=1),
                self.venuesim("shell", *venue, stdin=OFF_TICK + "why b\n"),
            ):
                self.assertIn(f"House 1{mark}: price 10.001", shown.stdout)

    def test_a_replay_gives_it_for_orders_and_rejections(self) -> None:
        day = self.write("XYZ_day.csv", "34200.1,1,1,100,100000,1\n34300.1,1,2,100,100100,-1\n")
        arguments = (day, "--venue", self.rulebook("assumed"), "--with", self.write("own.scn", OFF_TICK))
        report = self.replay(*arguments)
        self.assertEqual([report[each][0]["standing"] for each in ("orders", "rejections", "events")], ["assumed"] * 3)
        self.assertIn("House 1 [assumed]", self.venuesim("replay", *arguments).stdout)
