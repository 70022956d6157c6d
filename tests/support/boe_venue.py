"""A live options venue with a chain and a market maker."""

import json

from support.server import LiveTest

DOLLAR = 10_000
SETUP = "firm MM role=market-maker\nchain ABC expiry=2026-12-18 strikes=140..150 step=5\n"
CALL, PUT = "ABC261218C00145000", "ABC261218P00145000"


class BoeTest(LiveTest):
    def start(self, *arguments, setup=""):
        path = self.write("setup.scn", SETUP + setup)
        clock = ["--date", "2026-01-05", "--clock", "10:00:00", "--speed", 0]
        return self.serve("--venue", "cboe", "--boe", 0, "--setup", path, *clock, *arguments)

    def code(self, series):
        return self.server.get(f"/book?symbol={series}")["code"]

    def problems(self):
        return json.dumps(self.server.get("/sessions"))

    def hears(self, client, names, *expected):
        """The client's next replies are of these kinds, and have these values in those of the fields that they have."""
        replies = client.settle()
        self.assertEqual(
            [(each.kind, *(getattr(each, name) for name in names.split() if hasattr(each, name))) for each in replies],
            list(expected),
        )
        return replies
