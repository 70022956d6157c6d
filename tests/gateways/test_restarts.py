"""A restart reads each input as the running venue did, and takes or refuses whatever has changed."""

import json
import shutil

from support import itch
from support.program import SAMPLES
from support.server import PORTS, LiveTest
from support.soup import Ouch5

SECOND = 10**9


class Restarts(LiveTest):
    def start(self, *flags):
        return self.serve("--journal", "j", "--speed", 0, *flags)

    def refusal(self, *flags):
        before = (self.folder / "j/journal").read_bytes()
        errors = self.venuesim("serve", *PORTS, "--journal", "j", *flags, status=2).stderr
        self.assertEqual((self.folder / "j/journal").read_bytes(), before)
        return errors

    def save(self, name, content):
        (self.folder / name).write_text(content if isinstance(content, str) else json.dumps(content))
        return name

    def open_orders(self):
        return {order["id"]: order["open"] for order in self.server.get("/orders")["orders"]}

    def record(self, name, *more):
        times = [itch.TEN_O_CLOCK + number * SECOND for number in range(1, 10)]
        adds = [itch.add(number, "B", 100, 100_000 - number * 100, time=at) for number, at in enumerate(times, 1)]
        (self.folder / name).write_bytes(itch.binary_file(*adds[:4], *more, *adds[4:]))
        return name

    def test_a_refused_command_is_not_carried_out_later(self):
        server = self.start()
        for body in ('{"command": "buy a 100 @ 10.00"}', "buy b 100 @ 10.00 firm=NEW tif=never", "cancel"):
            self.assertEqual(server.request("/commands", body)[0], 400)
        server.command("buy c 100 @ 9.00 firm=OTHER")
        server.kill()
        self.start()
        self.assertEqual(self.open_orders(), {"c": 100})
        self.assertNotIn("warning", self.server.errors())

    def test_an_account_moves_to_another_firm_once_it_has_no_open_orders(self):
        def config(firm):
            accounts = [{"user": "A", "password": "p", "firm": firm}]
            return "--config", self.save("c.json", {"version": 1, "accounts": accounts})

        self.start(*config("OLD"))
        client = self.connect(Ouch5, "A", password="p")
        client.enter(1, "B", 100, 100_000)
        client.settle()
        self.server.stop()
        self.assertIn("while it has open orders", self.refusal(*config("NEW")))
        self.start(*config("OLD")).command("cancel 1")
        self.server.stop()
        self.assertEqual(self.start(*config("NEW")).get("/status")["accounts"][0]["firm"], "NEW")

    def test_symbols_join_and_leave_the_list(self):
        self.start("--symbols", "AAA,BBB").command("buy a 1 @ 9")
        self.server.stop()
        self.assertIn("AAA cannot leave", self.refusal("--symbols", "BBB"))
        self.assertEqual(self.start("--symbols", "AAA,CCC").get("/status")["symbols"], ["AAA", "CCC"])

    def test_a_rulebook_may_change_only_in_what_it_admits(self):
        def rulebook(**settings):
            return "--venue", self.save("r.json", {"version": 2, "name": "mine", "base": "plain", "settings": settings})

        self.start(*rulebook()).command("buy a 900 @ 9")
        self.server.stop()
        self.assertIn("allocation=pro-rata cannot apply", self.refusal(*rulebook(allocation="pro-rata")))
        self.start(*rulebook(**{"size-limit": 500})).command("buy b 900 @ 9")
        self.server.kill()
        self.start()
        self.assertEqual(self.open_orders(), {"a": 900})

    def test_another_setup_is_refused(self):
        self.start("--setup", self.save("s.scn", "buy a 1 @ 9\n")).stop()
        self.start("--setup", self.save("s.scn", "# The same\r\nbuy a 1 @ 9\r\n")).stop()
        self.assertIn("is not the setup", self.refusal("--setup", self.save("s.scn", "buy a 2 @ 9\n")))

    def test_the_clock_plays_a_recording_on_its_way_and_a_restart_keeps_the_place(self):
        day = self.record("day.itch")
        self.start("--replay", day).command("time 10:00:04.5")
        self.assertEqual(self.server.get("/orders")["count"], 4)
        self.server.kill()
        other = self.record("other.itch", itch.delete(1, time=itch.TEN_O_CLOCK + 4 * SECOND))
        self.assertIn("another recording", self.refusal("--replay", other))
        self.start("--replay", day).command("wait 1m")
        self.assertEqual(self.server.get("/orders")["count"], 9)

    def test_a_bad_record_is_passed_over_with_a_warning(self):
        self.start("--replay", self.record("day.itch", itch.message("A", b"short"))).command("wait 1m")
        self.assertEqual(self.server.get("/orders")["count"], 9)
        self.server.process.terminate()
        self.server.process.wait()
        self.assertIn("passed over a record", self.server.errors())
        self.server.log.close()

    def test_in_the_first_releases_journals_the_recorded_outcomes_win(self):
        for venue in ("nasdaq", "nyse", "cboe"):
            with self.subTest(venue):
                sample = SAMPLES / f"journal-v1-{venue}"
                shutil.copytree(sample, self.folder / venue)
                told = json.loads((sample / "open-orders.json").read_text())
                for _ in ("as version 1", "as version 2"):
                    self.serve("--journal", venue, "--speed", 0)
                    self.assertEqual(self.open_orders(), told)
                    self.server.kill()

    def test_a_version_2_journal_opens_and_verifies(self):
        shutil.copytree(SAMPLES / "journal-v2", self.folder / "j")
        self.assertIn("0 with other events", self.venuesim("journal", "verify", "j").stdout)
        self.assertEqual(self.start().get("/status")["date"], "2026-12-22")
        self.assertEqual(self.open_orders(), json.loads((SAMPLES / "journal-v2/open-orders.json").read_text()))
