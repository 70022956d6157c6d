import contextlib
import resource
import shutil
import struct
import zlib

from support.fix import Fix
from support.program import SAMPLES
from support.server import PORTS, LiveTest
from support.soup import Ouch5, Ouch42, packet

SIGNATURE = b"venuesim journal 2\n"


def frames(data):
    data = data[len(SIGNATURE) :]
    while data:
        size = int.from_bytes(data[:4], "big")
        yield data[12 : 12 + size]
        data = data[12 + size :]


def framed(payload):
    size = struct.pack(">I", len(payload))
    return size + struct.pack(">II", zlib.crc32(size), zlib.crc32(payload)) + payload


class Journal(LiveTest):
    def setUp(self):
        super().setUp()
        self.file = self.folder / "j/journal"

    def record_a_session(self, *flags):
        server = self.serve("--journal", "j", "--venue", "psx", "--speed", 0, *flags)
        server.command("risk ALICE max-shares=500 duplicate-window=5s\nport ALICE/ouch5 trade-now=yes stp=decrement")
        alice, bob = self.connect(Ouch5, "ALICE"), self.connect(Ouch42, "BOB")
        alice.enter(1, "B", 300, 100_000, show=100)
        alice.enter(2, "B", 100, 100_000, tif="6", lifetime=60, aiq="N")
        alice.replace(2, 3, 200, 100_000, tif="6")
        alice.settle()
        bob.enter("x", "S", 150, 100_000)
        bob.settle()
        carol = self.connect(Fix, "CAROL")
        carol.order("c", 2, 100, "10.50")
        carol.settle()
        alice.settle()
        book = server.get("/book")
        server.kill()
        return book

    def check_carries_on(self):
        self.serve("--journal", "j", "--speed", 0)
        alice = self.connect(Ouch5, "ALICE")
        self.assertEqual("".join(alice.read().type for _ in range(9)), "SAAUQEERQ")
        alice.enter(1, "B", 300, 100_000, show=100)  # A resend.
        alice.enter(4, "B", 300, 100_000)
        alice.enter(5, "B", 600, 100_000)
        self.assertEqual([reply.reason for reply in alice.settle()], [0x2A, 0x1E])
        self.server.command("wait 60s")
        self.assertEqual([(reply.ref, reply.qty, reply.reason) for reply in alice.settle()], [(3, 150, "T")])
        carol = self.connect(Fix, "CAROL", sequence=4)
        carol.send("F", "11=d|41=c")
        self.assertEqual((carol.reply[34], carol.summary(150, 11)), ("4", ["4 d"]))

    def test_a_restart_restores_books_risk_timers_and_sessions(self):
        book = self.record_a_session("--sync")
        self.assertEqual(self.serve("--journal", "j", "--speed", 0).get("/book"), book)
        self.server.stop()
        self.check_carries_on()

    def test_a_version_1_journal_still_opens(self):
        self.file.parent.mkdir()
        shutil.copyfile(SAMPLES / "journal-v1/journal", self.file)
        self.venuesim("journal", "verify", "j")
        self.check_carries_on()

    def test_a_version_1_journal_shows_the_corrected_standings(self):
        self.file.parent.mkdir()
        shutil.copyfile(SAMPLES / "journal-v1/journal", self.file)
        events = self.serve("--journal", "j", "--speed", 0).command("quote N 100@9 100@11\nbuy p 100 @ 50")
        refusal = next(event for event in events if event["event"] == "rejected")
        self.assertEqual((refusal["rule"], refusal["standing"]), ("PHLX 3307(f)", "assumed"))

    def test_the_export_is_a_scenario_that_passes(self):
        self.record_a_session()
        scenario = self.venuesim("journal", "export", "j").stdout
        self.assertIn("> trade 3 1 100 @ 10.00\n", scenario)
        self.assertIn("1 passed", self.venuesim("test", "-", stdin=scenario).stdout)

    def test_a_crash_counts_as_a_disconnect(self):
        self.serve("--journal", "j").command("risk ALICE cancel-on-disconnect=yes")
        client = self.connect(Ouch5, "ALICE")
        client.enter(1, "B", 100, 100_000)
        client.settle()
        self.server.kill()
        self.assertEqual(self.serve("--journal", "j").get("/orders")["count"], 0)

    def test_another_decision_is_shown_and_the_journal_still_opens(self):
        self.record_a_session()
        recorded = [frame.replace(b"trade 3 1 100", b"trade 3 2 100") for frame in frames(self.file.read_bytes())]
        self.file.write_bytes(SIGNATURE + b"".join(map(framed, recorded)))
        self.assertIn("trade 3 2 100", self.venuesim("journal", "export", "j").stdout)
        self.assertIn(
            "  - > trade 3 2 100 @ 10.00\n  + > trade 3 1 100 @ 10.00",
            self.venuesim("journal", "verify", "j", status=1).stdout,
        )
        self.assertIn("warning: frame", self.serve("--journal", "j").errors())

    def test_a_torn_tail_is_trimmed_with_a_message(self):
        self.record_a_session()
        whole = self.file.read_bytes()
        for torn in (
            whole[:-5],
            whole + b"\0\0\1",
            whole + bytes(4096),
            whole + framed(b"x" * 2000)[:200] + bytes(1812),
        ):
            self.file.write_bytes(torn)
            self.assertIn("torn tail", self.venuesim("journal", "verify", "j", status=1).stderr)
            self.assertIn("trimmed a torn tail", self.serve("--journal", "j").errors())
            self.server.stop()
            self.assertEqual(self.venuesim("journal", "verify", "j").stderr, "")

    def test_damage_stops_it_and_destroys_nothing(self):
        self.record_a_session()
        whole = self.file.read_bytes()
        for position in (3, len(SIGNATURE), len(whole) // 2, len(whole) - 20):
            damaged = whole[:position] + bytes([whole[position] ^ 0x40]) + whole[position + 1 :]
            self.file.write_bytes(damaged)
            for command in (["serve", *PORTS, "--journal", "j"], ["journal", "export", "j"]):
                self.assertIn("damaged", self.venuesim(*command, status=2).stderr)
            self.assertEqual(self.file.read_bytes(), damaged)

    def test_zeros_before_a_sound_frame_are_damage_and_what_is_before_them_is_exported(self):
        self.record_a_session()
        whole = self.file.read_bytes()
        last_two = sum(12 + len(frame) for frame in list(frames(whole))[-2:])
        self.file.write_bytes(whole[:-last_two] + bytes(1024) + whole[-last_two:])
        self.assertIn("journal export", self.venuesim("serve", *PORTS, "--journal", "j", status=2).stderr)
        self.assertIn("> trade 3 1 100", self.venuesim("journal", "export", "j", status=2).stdout)

    def test_a_second_process_and_another_venue_are_refused(self):
        self.serve("--journal", "j")
        self.assertIn("another process", self.venuesim("serve", *PORTS, "--journal", "j", status=2).stderr)
        self.server.stop()
        self.assertIn("of a nasdaq", self.venuesim("serve", *PORTS, "--journal", "j", "--venue", "bx", status=2).stderr)

    def test_a_full_disk_stops_it_before_any_unrecorded_reply(self):
        self.serve("--journal", "j", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)))
        client = self.connect(Ouch5, "ALICE")
        accepted = 0
        with self.assertRaises(ConnectionError):
            for ref in range(1, 1000):
                client.enter(ref, "B", 1, 100)
                while client.read().type != "A":
                    pass
                accepted += 1
        self.assertEqual(self.server.process.wait(30), 2)
        self.assertIn("journal: cannot write", self.server.errors())
        self.assertEqual(self.serve("--journal", "j").get("/orders")["count"], accepted)

    def flood_until_closed(self, count):
        """Sends orders in one burst, which makes large frames, and gives the numbers of those that are accepted."""
        client = self.connect(Ouch5, "ALICE")
        burst = b"".join(packet(b"U", client.enter_message(ref, "B", 1, 100)) for ref in range(1, count + 1))
        accepted = []
        with contextlib.suppress(ConnectionError):
            client.write(burst + packet(b"O"))
        with self.assertRaises(ConnectionError):
            while True:
                if (reply := client.read()).type == "A":
                    accepted.append(reply.ref)
        return accepted

    def test_a_flood_is_journaled_and_answered_in_order(self):
        server = self.serve("--journal", "j")
        self.assertEqual(self.flood_until_closed(5_000), list(range(1, 5_001)))
        server.kill()
        self.assertGreater(max(map(len, frames(self.file.read_bytes()))), 32 << 10)
        self.assertEqual(self.serve("--journal", "j").get("/orders")["count"], 5_000)

    def test_a_disk_that_fills_in_a_flood_stops_it_too(self):
        limit = 600_000
        self.serve("--journal", "j", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
        accepted = self.flood_until_closed(5_000)
        self.assertEqual(self.server.process.wait(30), 2)
        self.assertIn("journal: cannot write", self.server.errors())
        self.assertLessEqual(len(accepted), self.serve("--journal", "j").get("/orders")["count"])
