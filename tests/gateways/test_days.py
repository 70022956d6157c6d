"""A live venue from one day to the next."""

import socket
import struct
import time

from support.fix import Fix
from support.server import PORTS, LiveTest
from support.soup import Ouch5, Ouch42, Rash, Soup

FRIDAY, MONDAY = "2026-12-18", "2026-12-21"


def rest_of_session(client):
    """Its messages, up to the packet that ends the session."""
    messages = []
    while (body := client.read_packet()) != b"Z":
        assert body, "closed with no end of session"
        if body[:1] == b"S":
            messages.append(body[1:])
    return messages


class Days(LiveTest):
    def friday(self, *flags):
        return self.serve("--date", FRIDAY, "--speed", 0, *flags)

    def files(self, folder="j"):
        return sorted(path.name for path in (self.folder / folder).iterdir())

    def test_soup_sessions_end_and_start_again_with_new_names_numbers_and_ids(self):
        server = self.friday()
        for kind, ref in ((Ouch5, 1), (Ouch42, "a"), (Rash, "a")):
            old = self.connect(kind, "ALICE")
            old.enter(ref, "B", 100, 100_000)
            self.assertEqual(old.types(), "A")
            server.command("wait 24h")
            last = [old.decode(message) for message in rest_of_session(old)]
            self.assertEqual([reply.type for reply in last], ["C", "S"])
            self.assertTrue(old.is_closed())
            self.assertEqual(self.connect(kind, "ALICE", session=old.session).reply, b"JS")

            server.command("wait 48h" if kind is Ouch5 else "wait 1s")
            new = self.connect(kind, "ALICE")
            self.assertEqual((new.sequence, new.read().code), (1, "S"))
            self.assertEqual(new.session[4:], server.get("/status")["date"][2:].replace("-", ""))
            new.enter(ref, "B", 100, 100_000, tif="3" if kind is Ouch5 else 0)
            self.assertEqual(new.settle()[0].type, "A")

    def test_fix_is_logged_out_and_keeps_a_gtc_order_through_the_night_and_a_crash(self):
        server = self.friday("--venue", "plain", "--journal", "j")
        client = self.connect(Fix, "CAROL")
        client.order("stays", 1, 100, "10.00", "59=1")
        client.order("dated", 1, 100, "9.00", "59=6|432=20261218")
        client.order("goes", 1, 100, "10.00")
        client.settle()
        server.command(f"date {MONDAY}\ntime 10:00:00")
        last = list(iter(client.read, None))
        self.assertEqual({message.get(11) for message in last[:-1]}, {"dated", "goes"})
        self.assertEqual((last[-1][35], last[-1][58]), ("5", "the trading day has ended"))
        server.kill()

        server = self.serve("--journal", "j", "--speed", 0)
        client = self.connect(Fix, "CAROL")
        self.assertEqual(client.reply[34], "1")
        server.command("sell s 40 @ 10.00")
        client.send("F", "11=goes|41=stays")
        self.assertEqual(client.summary(150, 14), ["F 40", "4 40"])

    def test_the_feed_ends_its_session_repeatedly_and_still_serves_it(self):
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as listener:
            listener.bind(("127.0.0.1", 0))
            listener.settimeout(30)
            address = f"127.0.0.1:{listener.getsockname()[1]}"
            server = self.friday("--venue", "plain", "--itch", address, "--itch-requests", 0, "--itch-file", "feed")
            server.command(f"buy b 100 @ 10.00 tif=gtc\ndate {MONDAY}")
            old = server.ports["session"].encode()
            ends, sessions = [], set()
            while len(ends) < 2:
                session, number, count = struct.unpack(">10sQH", listener.recv(2000)[:20])
                sessions.add(session)
                if count == 0xFFFF:
                    ends.append((session, number))
            self.assertEqual((ends[0], ends[0][0], len(sessions)), (ends[1], old, 2))
            with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as asker:
                asker.settimeout(30)
                request = struct.pack(">10sQH", old, ends[0][1] - 1, 1)
                asker.sendto(request, ("127.0.0.1", server.ports["itch_requests"]))
                last = asker.recv(2000)[22:]
        self.assertEqual((last[:1], last[11:]), (b"S", b"C"))
        self.assertTrue((self.folder / f"feed.{FRIDAY}").read_bytes().endswith(last))
        subscriber = self.connect(Soup, "ANYONE")
        while (message := subscriber.read_raw())[:1] != b"A":
            pass
        self.assertEqual(struct.unpack(">cI", message[19:24]), (b"B", 100))

    def test_a_running_clock_skips_the_weekend_and_the_flow_goes_on(self):
        server = self.serve("--date", FRIDAY, "--clock", "23:59:59", "--speed", 50, "--flow", 1)
        while (status := server.get("/status"))["date"] == FRIDAY:
            time.sleep(0.01)
        self.assertEqual(status["date"], MONDAY)
        server.command("time 04:00:10")
        self.assertGreater(server.get("/orders")["count"], 0)

    def test_a_start_on_a_later_day_ends_the_journals_day_first(self):
        earlier = self.serve("--date", "2021-01-08", "--venue", "plain", "--journal", "j")
        earlier.command("buy a 1 @ 9\nbuy b 1 @ 9 tif=gtc")
        self.server.kill()
        server = self.serve("--journal", "j", "--clock", "wall")
        self.assertGreater(server.get("/status")["date"], "2026")
        self.assertEqual([order["id"] for order in server.get("/orders")["orders"]], ["b"])
        self.assertEqual(self.files(), ["journal", "journal-2021-01-08"])

    def test_the_days_verify_and_export_as_one_scenario(self):
        earlier = self.friday("--venue", "plain", "--journal", "j")
        earlier.command("buy b 9 @ 9 tif=gtc\nwait 72h\nsell s 4 @ 9\nwait 24h")
        self.server.stop()
        self.assertIn("0 with other events", self.venuesim("journal", "verify", "j").stdout)
        scenario = self.venuesim("journal", "export", "j").stdout
        self.assertIn("> trade s b 4 @ 9.00", scenario)
        self.assertIn("1 passed", self.venuesim("test", "-", stdin=scenario).stdout)

    def test_old_days_are_archived_or_deleted(self):
        self.friday("--journal", "j", "--keep-days", 1, "--archive", "old").command("buy b 1 @ 9\n" + "wait 24h\n" * 3)
        self.assertEqual(self.files(), ["journal", "journal-2026-12-20"])
        self.assertEqual(self.files("old"), ["journal-2026-12-18", "journal-2026-12-19"])
        self.server.stop()
        self.assertEqual(self.serve("--journal", "j", "--keep-days", 0).get("/status")["date"], MONDAY)
        self.assertEqual(self.files(), ["journal"])
        self.assertIn("need --journal", self.venuesim("serve", *PORTS, "--keep-days", 1, status=2).stderr)
