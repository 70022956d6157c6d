import os
import random
import resource
import socket
import struct
import time
from pathlib import Path

from support.bystander import BystanderTest
from support.server import LiveTest
from support.soup import Ouch5, login_packet, packet


class Sessions(LiveTest):
    def setUp(self):
        super().setUp()
        self.serve()

    def test_replay_from_any_number(self):
        client = self.connect(Ouch5, "ALICE")
        client.write(b"".join(packet(b"U", client.enter_message(ref, "B", 1, 100)) for ref in range(1, 3001)))
        sent = [client.read_raw() for _ in range(3001)]
        self.assertEqual(sent[0][::9], b"SS")
        for first in (1, 2, 1500, 3001):
            again = self.connect(Ouch5, "alice", session=client.session, sequence=first)
            self.assertEqual(again.sequence, first)
            self.assertEqual([again.read_raw() for _ in sent[first - 1 :]], sent[first - 1 :])
        self.assertTrue(client.is_closed())
        for asked in (0, "", 9999):
            self.assertEqual(self.connect(Ouch5, "ALICE", sequence=asked).sequence, 3002)

    def test_another_session_is_refused(self):
        client = self.connect(Ouch5, "ALICE", session="YESTERDAY")
        self.assertEqual(client.reply, b"JS")
        self.assertTrue(client.is_closed())

    def test_the_quirks_of_real_clients(self):
        padded_right = packet(b"L", b"A".ljust(16) + self.server.ports["session"].encode() + b"1".ljust(20))
        with_timeout = packet(b"L", login_packet("B")[3:] + b"1000\0")
        for login in (padded_right, with_timeout, packet(b"+", b"hello") + login_packet("C")):
            client = self.connect(Ouch5)
            for byte in login:
                client.write(bytes([byte]))
            self.assertEqual(client.read_packet()[::30], b"A1")

    def test_heartbeats_and_the_time_out(self):
        silent = self.connect(Ouch5, "SILENT")
        start = time.monotonic()
        heartbeats = 0
        while body := silent.read_packet():
            heartbeats += body == b"H"
        self.assertGreater(time.monotonic() - start, 14.9)
        self.assertGreaterEqual(heartbeats, 10)

    def test_an_order_just_before_the_logout_is_answered(self):
        client = self.connect(Ouch5, "ALICE")
        client.write(packet(b"U", client.enter_message(1, "B", 1, 100)) + packet(b"O"))
        self.assertEqual([client.read().type, client.read().type], ["S", "A"])
        self.assertTrue(client.is_closed())

    def test_stopping_ends_the_session(self):
        client = self.connect(Ouch5, "ALICE")
        client.settle()
        self.server.stop()
        self.assertIn(b"Z", list(iter(client.read_packet, b"")))

    def test_a_thousand_connections(self):
        resource.setrlimit(resource.RLIMIT_NOFILE, (4096, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
        clients = [self.connect(Ouch5) for _ in range(1000)]
        for number, client in enumerate(clients):
            client.sequence = 1
            client.write(login_packet(f"U{number}"))
            client.enter(1, "BS"[number % 2], 100, 100_000)
        for client in clients:
            self.assertEqual([client.read().type for _ in range(3)], ["S", "A", "E"])
        self.assertIn("venuesim_connected_accounts 1000\n", self.server.request("/metrics")[1])


class BadClients(BystanderTest):
    def test_bad_frames_close_that_connection(self):
        order = self.bystander.enter_message(1, "B", 1, 100)
        for data in (
            b"\0\0",
            b"\xff\xffU",
            packet(b"U"),
            packet(b"U", b"?"),
            packet(b"U", order[:20]),
            packet(b"U", order + b"x"),
            packet(b"U", order[:-2] + b"\0\2\5\5"),
            login_packet("BAD"),
        ):
            client = self.connect(Ouch5, "BAD")
            client.write(data)
            self.assertTrue(client.is_closed(), data)
        self.assert_unharmed()

    def test_garbage_on_every_port(self):
        noise = random.Random(1)
        for name in ("ouch5", "ouch42", "rash", "fix", "itch_tcp", "http"):
            for _ in range(20):
                with socket.create_connection(("127.0.0.1", self.server.ports[name])) as stranger:
                    stranger.sendall(noise.randbytes(noise.randrange(1, 3000)))
        self.assert_unharmed()

    def test_a_flood_that_never_reads_is_held_back(self):
        flood = self.connect(Ouch5, "FLOOD")
        flood.socket.settimeout(2)
        before = self.server.memory_megabytes()
        # Each order is refused with 31 bytes. The flood stops at 64 MiB of replies, or after ten seconds.
        order = packet(b"U", flood.enter_message(0, "?", 1, 100))
        deadline = time.monotonic() + 10
        try:
            for start in range(1, 4_000_000, 10_000):
                flood.socket.sendall(
                    b"".join(order[:4] + struct.pack(">I", ref) + order[8:] for ref in range(start, start + 10_000))
                )
                self.assert_unharmed()
                if time.monotonic() > deadline:
                    break
            else:
                self.fail("the flood was never held back")
        except TimeoutError:
            self.assert_unharmed()
        if not os.environ.get("VENUESIM_SANITIZED"):
            self.assertLess(self.server.memory_megabytes() - before, 16)

    def test_an_idle_venue_sleeps(self):
        def processor_ticks():
            tasks = Path(f"/proc/{self.server.process.pid}/task").glob("*/stat")
            return sum(int(field) for task in tasks for field in task.read_text().split()[13:15])

        before = processor_ticks()
        time.sleep(1)
        self.assertLess(processor_ticks() - before, 10)
