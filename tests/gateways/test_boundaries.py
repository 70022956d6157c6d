"""What one client sends or asks for costs that client alone."""

import json
import os
import resource
import socket
from concurrent.futures import ThreadPoolExecutor

from support.bystander import BystanderTest
from support.fix import Fix
from support.server import LiveTest, Server


class FixClients(BystanderTest):
    def test_a_bad_heartbeat_interval_is_refused(self):
        for number, interval in enumerate(["30.0", "30s", " 30", "+30", "-1", "99999999999", ""]):
            reply = self.connect(Fix, f"U{number}", heartbeat=interval).reply
            self.assertEqual(reply[35], "5")
            self.assertIn("HeartBtInt", reply[58])
        self.assert_unharmed()

    def test_odd_values_in_the_fields_of_the_session(self):
        messages = {
            "A": "98=0|108=30|141=N",
            "1": "112=x",
            "2": "7=1|16=0",
            "4": "123=Y|36=9",
            "0": "43=Y|122=20260105-10:00:00",
        }
        number = 0
        for kind, body in messages.items():
            for field in body.split("|"):
                for value in ("", "x", "-1", "0", "2147483647", "9" * 30):
                    odd = body.replace(field, field.partition("=")[0] + "=" + value)
                    for logon in ("", None) if kind == "A" else ("",):
                        client = self.connect(Fix, f"U{(number := number + 1)}", logon=logon)
                        client.write(client.encode(kind, odd) + client.encode("5", "") + b"8=FIX.4.4\x019=99999\x01")
                        list(iter(client.read, None))
        self.assert_unharmed()

    def test_a_message_with_too_many_fields_ends_the_session(self):
        client = self.connect(Fix, "WIDE")
        client.send("D", "1=a|" * 5_000)
        self.assertIn("2000 fields", client.read()[58])

    def test_messages_ahead_of_a_gap_are_limited_although_others_come_in_turn(self):
        client = self.connect(Fix, "AHEAD")
        with self.assertRaises(OSError):
            for number in range(2_000):
                client.send("0", "58=" + "x" * 50_000, sequence=1_000_000 + number)
                client.send("0", "")
        self.assert_unharmed()

    def test_a_long_resend_is_whole_and_in_order(self):
        client = self.connect(Fix, "ALICE")
        client.order("a", 1, 100, "10.00")
        client.settle()
        client.write(b"".join(client.encode("1", "112=" + "t" * 1_000) for _ in range(200)))
        client.order("b", 1, 100, "10.00")
        client.settle()
        client.write(client.encode("2", "7=0|16=0") + client.encode("2", "7=3|16=5"))
        resent = [client.read() for _ in range(8)]
        self.assertEqual(
            [(message[34], message.get(36) or message[11]) for message in resent],
            [("1", "2"), ("2", "a"), ("3", "marker"), ("4", "204"), ("204", "b"), ("205", "marker")]
            + [("3", "marker"), ("4", "6")],
        )
        self.assertTrue(all(message[43] == "Y" and 122 in message for message in resent))
        self.assertEqual(client.settle(), [])

    def test_repeated_resends_wait_for_their_reader(self):
        client = self.connect(Fix, "LOOPY")
        for number in range(200):
            client.order(number, 1, 100, "10.00")
        client.settle()
        before = self.server.memory_megabytes()
        client.write(b"".join(client.encode("2", "7=1|16=0") for _ in range(900)))
        self.assert_unharmed()
        if not os.environ.get("VENUESIM_SANITIZED"):
            self.assertLess(self.server.memory_megabytes() - before, 8)

    def test_a_second_logon_frees_the_account_only_of_a_dead_connection(self):
        dead, alive = self.connect(Fix, "DEAD", heartbeat=0), self.connect(Fix, "ALIVE", heartbeat=0)
        for user in ("ALIVE", "DEAD"):
            self.assertIsNone(self.connect(Fix, user, sequence=2).reply)
        alive.send("0", "112=" + alive.read()[112])
        self.assertEqual([message[35] for message in iter(dead.read, None)], ["1", "5"])
        self.assertEqual(self.connect(Fix, "DEAD", sequence=2).reply[35], "A")
        self.assertEqual(alive.settle(), [])


class Requests(LiveTest):
    def test_a_reply_lists_only_so_many_events(self):
        self.serve().command("".join(f"buy b{number} 100 @ 10\n" for number in range(1_000)))
        reply = self.server.get("/commands", "book\n" * 9_999 + "buy last 100 @ 9")
        self.assertEqual((len(reply["events"]), reply["truncated"]), (100_000, True))
        self.assertEqual(self.server.get("/orders?limit=1")["count"], 1_001)

    def test_the_commands_of_two_requests_do_not_mix(self):
        self.serve()

        def enter(symbol):
            orders = "".join(f"buy {symbol}{number} 100 @ 10\n" for number in range(1_000))
            return {event["symbol"] for event in self.server.command(f"symbol {symbol}\n{orders}")}

        with ThreadPoolExecutor() as pool:
            self.assertEqual(list(pool.map(enter, "ABC")), [{"A"}, {"B"}, {"C"}])

    def test_a_chunk_s_size_cannot_go_on_for_ever(self):
        self.serve()
        with socket.create_connection(("127.0.0.1", self.server.ports["http"])) as client:
            client.sendall(b"POST /commands HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n1;")
            client.sendall(b"x" * 2**18)
            self.assertIn(b" 400 ", client.recv(100))

    def test_commands_that_work_one_at_a_time_work_together(self):
        self.serve().command("symbol AAA close=300\nsymbol PENNY tick=0.005")
        self.server.command("bands 10.001 10.009\nsymbol aaa lot=tiered")
        self.assertEqual(self.server.request("/commands", "buy b 100 @ 300\nsymbol NEW lot=tiered")[0], 400)
        self.assertEqual(self.server.get("/orders")["count"], 0)

    def test_a_batch_may_pass_midnight(self):
        self.serve("--speed", 0).command("buy b 100 @ 10\nwait 20h\ntime 09:45")
        self.server.command("buy c 100 @ 10\ndate 2026-01-07\ntime 09:00")
        self.assertEqual(self.server.request("/commands", "time 10:00\ndate 2026-01-06")[0], 400)
        self.assertEqual(self.server.get("/status")["time"], "09:00:00")

    def test_the_page_may_be_behind_a_proxy_if_there_is_a_token(self):
        self.serve("--config", self.write("c.json", json.dumps({"http-token": "a-token-of-some-length"})))
        for headers, status in [
            ({"Host": "sim.test", "Origin": "https://sim.test"}, 200),
            ({"Origin": "https://sim.test", "Sec-Fetch-Site": "same-origin"}, 200),
            ({"Host": "sim.test", "Origin": "https://other.test"}, 403),
            ({"Host": "sim.test", "Origin": "https://sim.test", "Sec-Fetch-Site": "cross-site"}, 403),
            ({"Host": "sim.test", "Origin": "https://sim.test", "Authorization": ""}, 401),
        ]:
            headers = {"Authorization": "Bearer a-token-of-some-length", **headers}
            self.assertEqual(self.server.request("/commands", "book", headers)[0], status, headers)


class TemporaryFolder(LiveTest):
    def test_one_that_cannot_be_used_is_found_at_the_start(self):
        for folder in ("/proc", str(self.folder / "missing")):
            with self.assertRaisesRegex(AssertionError, "did not start.*temporary"):
                Server(env={**os.environ, "TMPDIR": folder})

    def test_a_full_one_stops_the_venue_in_good_order(self):
        self.serve(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)))
        client = self.connect(Fix, "ALICE")
        client.write(b"".join(client.encode("1", "112=" + "t" * 1_000) for _ in range(70)))
        self.assertEqual(self.server.process.wait(60), 2)
        self.assertIn("cannot write", self.server.errors())
