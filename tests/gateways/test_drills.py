"""The operator's drills, and the routes that show what the venue did to a client."""

import json
import os
import pty
import socket
import struct
import subprocess
import time

from support.fix import Fix
from support.program import BINARY
from support.server import PORTS, LiveTest
from support.soup import Ouch5, Ouch42, Soup

TEN = 100_000


class DrillTest(LiveTest):
    def refusal(self, command):
        status, text = self.server.request("/commands", command.encode())
        self.assertEqual(status, 400, text)
        return json.loads(text)["error"]

    def executed(self, firm):
        return self.server.get(f"/exposure?firm={firm}")["firms"][0]["executed"]

    def kinds(self, route):
        return [event["event"] for event in self.server.get(route)["events"]]

    def until(self, condition):
        deadline = time.monotonic() + 30
        while not (result := condition()):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)
        return result


class Trades(DrillTest):
    def cross(self):
        """ALICE rests 300, and BOB takes 100."""
        alice, bob = self.connect(Ouch5, "ALICE"), self.connect(Ouch42, "BOB")
        alice.enter(1, "S", 300, TEN)
        self.assertEqual(alice.types(), "A")
        bob.enter("b1", "B", 100, TEN)
        self.assertEqual(bob.types() + alice.types(), "AEE")
        return alice, bob, self.server.get("/orders/2")["events"][-1]["match"]

    def feed_types(self, feed, last):
        types = ""
        while not types.endswith(last):
            types += chr(feed.read_raw()[0])
        return types

    def test_a_fill_reaches_the_client_the_feed_and_exposure(self):
        self.serve()
        alice, _, match = self.cross()
        [trade] = self.server.command("fill 1 50")
        self.assertEqual((trade["taker"], trade["maker"], trade["match"]), ("nobody", "1", match + 1))
        self.assertEqual([(reply.type, reply.match) for reply in alice.settle()], [("E", match + 1)])
        self.assertEqual(self.executed("ALICE"), "1500.00")
        self.feed_types(self.connect(Soup, "FEED"), "AEE")

    def test_a_bust_and_a_correction(self):
        self.serve()
        alice, bob, match = self.cross()
        [corrected] = self.server.command(f"correct {match} 40 @ 9.50")
        self.assertEqual((corrected["event"], corrected["qty"], corrected["price"]), ("corrected", 40, "9.50"))
        self.assertEqual((self.executed("ALICE"), self.executed("BOB")), ("380.00", "380.00"))
        self.assertTrue(alice.types() and bob.types())
        self.assertEqual(self.server.command(f"bust {corrected['new_match']}")[0]["event"], "busted")
        self.assertEqual((alice.types(), bob.types(), self.executed("BOB")), ("B", "B", "0.00"))
        self.feed_types(self.connect(Soup, "FEED"), "AEBPB")
        self.assertEqual(self.kinds("/orders/2"), ["accepted", "trade", "corrected", "busted"])
        self.assertEqual(self.server.get("/orders")["orders"][0]["open"], 200)
        self.assertIn("broken already", self.refusal(f"bust {match}"))

    def test_a_correction_can_breach_a_limit(self):
        self.serve().command("risk BOB executed-exposure=1100")
        _, bob, match = self.cross()
        self.assertIn("breach", [event.get("level") for event in self.server.command(f"correct {match} @ 12.00")])
        bob.settle()
        bob.enter("b2", "B", 1, TEN)
        self.assertEqual(bob.types(), "J")

    def test_mistakes_change_nothing(self):
        self.serve()
        _, _, match = self.cross()
        for command, error in [
            ("bust 99", "none of today's latest trades"),
            ("bust", "match number"),
            (f"correct {match}", "a size or a price"),
            (f"correct {match} 101", "cannot add"),
            (f"correct {match} @ 0", "0.0001"),
            (f"bust {match}\ndelay ALICE soon", "body:2"),
            ("reject-next ALICE reason=mood", "mood"),
            ("gap 1", "--itch"),
            ("flow off symbol=NOPE", "no symbol"),
            ("speed fast", "speed"),
        ]:
            self.assertIn(error, self.refusal(command), command)
        self.assertEqual(self.executed("BOB"), "1000.00")
        self.assertIn("venuesim serve", self.venuesim("run", "-", stdin="bust 1\n", status=2).stderr)

    def test_drills_survive_a_restart_and_an_export(self):
        for stop in ("kill", "stop"):
            flags = ("--journal", self.folder / stop, "--speed", 0)
            self.serve(*flags)
            _, _, match = self.cross()
            self.server.command(f"fill 1 50\nbust {match + 1}\nreject-next alice")
            getattr(self.server, stop)()
            self.serve(*flags)
            self.assertEqual(self.executed("ALICE"), "1000.00")
            self.assertIn("broken already", self.refusal(f"bust {match + 1}"))
            alice = self.connect(Ouch5, "ALICE", sequence=0)
            self.server.command(f"bust {match}")
            alice.enter(2, "S", 100, TEN)
            self.assertEqual(alice.types(), "BJ")
            self.server.command("reset")
            self.server.stop()
            self.venuesim("journal", "verify", flags[1])
            self.venuesim("test", self.write("export.scn", self.venuesim("journal", "export", flags[1]).stdout))


class Clients(DrillTest):
    def test_reject_next_refuses_one_order_on_any_protocol(self):
        self.serve()
        self.assertIn("warning", self.server.command("reject-next ALICE reason=halted\nreject-next ALICE")[0])
        ouch, fix = self.connect(Ouch5, "ALICE"), self.connect(Fix, "ALICE")
        ouch.enter(1, "B", 100, TEN)
        self.assertEqual(ouch.types(), "J")
        for name in "ab":
            fix.order(name, 1, 100, "10.00")
        self.assertEqual([reply[150] for reply in fix.settle()], ["8", "0"])
        reasons = [event.get("reason") for event in self.server.get("/events?user=alice")["events"]]
        self.assertEqual(reasons[:2], ["halted", "not-permitted"])

    def test_a_delay_holds_one_users_replies_in_order(self):
        self.serve()
        alice, bob = self.connect(Ouch5, "ALICE"), self.connect(Ouch5, "BOB")
        self.assertEqual(alice.types(), "")
        self.server.command("delay ALICE 60s")
        alice.enter(1, "S", 100, TEN)
        self.until(lambda: self.server.get("/orders")["count"])
        bob.enter(1, "B", 100, TEN)
        self.assertEqual(bob.types(), "AE")
        self.assertEqual(self.server.get("/messages?user=ALICE")["messages"][-1]["direction"], "in")
        self.server.command("delay ALICE 20ms")
        self.assertEqual(alice.types(), "AE")

    def test_sessions_and_messages(self):
        accounts = [{"user": "ALICE", "password": "secret"}]
        self.serve("--config", self.write("venue.json", json.dumps({"accounts": accounts})))
        alice = self.connect(Ouch5, "ALICE", password="secret")
        alice.enter(1, "B", 100, TEN)
        alice.settle()
        self.connect(Fix, "EVE", logon=None).send("A", "98=0|108=30|554=hunter2")
        eve = self.until(lambda: [each for each in self.server.get("/sessions")["sessions"] if each["user"] == "EVE"])[
            0
        ]
        self.assertEqual((eve["protocol"], eve["connected"]), ("fix", False))
        self.assertIn("no such user", eve["last_error"])
        first = self.server.get("/sessions")["sessions"][0]
        self.assertEqual(
            [first[key] for key in ("user", "connected", "next_out", "last_error")], ["ALICE", True, 4, None]
        )
        messages = self.server.get("/messages?user=alice")["messages"]
        self.assertEqual(sorted(message["direction"] for message in messages), ["in"] * 2 + ["out"] * 3)
        self.assertIn("qty=100", next(message["text"] for message in messages if message["direction"] == "in"))
        self.assertEqual(self.server.get("/messages?limit=1&user=alice")["messages"], messages[-1:])
        self.assertGreater(messages[0]["time"], "2020")
        self.assertNotIn("hunter2", self.server.request("/messages")[1])
        self.assertEqual(self.server.request("/orders/77")[0], 404)

    def test_the_background_flow_does_not_hide_a_clients_events(self):
        self.serve("--flow", 1, "--speed", 0)
        alice = self.connect(Ouch5, "ALICE")
        alice.enter(1, "B", 100, 990_000, tif="3")
        alice.settle()
        self.server.command("wait 10s")
        events = self.server.get("/events?firm=ALICE&limit=5")["events"]
        self.assertEqual([event["event"] for event in events], ["accepted", "cancelled"])
        self.assertIn("why", self.server.get(f"/orders/{events[0]['id']}")["events"][-1])

    def test_a_terminal_is_told_the_ports_in_words(self):
        ours, theirs = pty.openpty()
        with subprocess.Popen([BINARY, "serve", *map(str, PORTS)], stdout=theirs, stderr=subprocess.DEVNULL) as venue:
            with os.fdopen(ours) as terminal:
                os.close(theirs)
                ports, words = json.loads(terminal.readline()), ""
                while "console" not in words:
                    words += terminal.readline()
                venue.terminate()
        self.assertRegex(words, f"OUCH 5.0 +port {ports['ouch5']}")
        self.assertIn(f"http://127.0.0.1:{ports['http']}/", words)


class Market(DrillTest):
    def test_a_gap_and_a_repeat(self):
        line = self.enterContext(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        line.bind(("127.0.0.1", 0))
        line.settimeout(30)
        self.serve("--itch", f"127.0.0.1:{line.getsockname()[1]}").command("symbol XYZ")
        for command in ["buy a 1 @ 1", "gap 2", "buy b 1 @ 1", "buy c 1 @ 1", "repeat 1", "buy d 1 @ 1", "buy e 1 @ 1"]:
            self.server.command(command)
        numbers = []
        while len(numbers) < 4:
            packet = line.recv(2000)
            if packet[22:23] == b"A":
                numbers.append(struct.unpack(">Q", packet[10:18])[0])
        self.assertEqual([number - numbers[0] for number in numbers], [0, 3, 3, 4])

    def test_flow_starts_in_every_new_symbol_and_can_be_steered(self):
        self.serve("--flow", 1, "--speed", 0).command("symbol AAPL close=150")
        self.assertEqual(self.until(lambda: self.server.get("/book?symbol=AAPL")["nbb"]), "150.00")
        self.server.command("flow off symbol=AAPL")
        before = {symbol: self.server.get(f"/book?symbol={symbol}") for symbol in ("AAPL", "XYZ")}
        self.server.command("wait 5s")
        self.assertEqual(self.server.get("/book?symbol=AAPL"), before["AAPL"])
        self.assertNotEqual(self.server.get("/book?symbol=XYZ"), before["XYZ"])
        self.server.command("flow off\nreset\nwait 5s")
        self.assertEqual((self.server.get("/orders")["count"], self.server.get("/book")["nbb"]), (0, None))

    def test_flow_and_speed_need_no_flag(self):
        self.serve("--speed", 0).command("flow on")
        self.until(lambda: self.server.get("/book")["asks"])
        self.server.command("flow off\nspeed 600")
        self.until(lambda: self.server.get("/status")["time"] > "10:01")
        self.server.command("speed 0")
        self.assertEqual(self.server.get("/status")["time"], self.server.get("/status")["time"])
