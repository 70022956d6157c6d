"""BOE's session: login, replay, numbers, heartbeats, logout, restarts and the log."""

import json
import random

from support.boe import BUY, SELL, Boe, decode, frame, group, login_message, pack, sample_requests
from support.boe_venue import DOLLAR, BoeTest
from support.program import data_folder


class Logins(BoeTest):
    def test_the_response_echoes_the_groups(self):
        self.start()
        client = self.connect(Boe, "ANN", seen={1: 0}, returns={"fill": "side cum"})
        self.assertEqual(client.login.rest, login_message("ANN", seen={1: 0}, returns={"fill": "side cum"})[28:])
        self.assertEqual([(each.unit, each.sequence) for each in client.login.entries], [(1, 0)])

    def test_refusals(self):
        config = self.write("c.json", json.dumps({"accounts": [{"user": "ANN", "password": "Secret"}]}))
        self.start("--config", config, "--log-messages")
        self.connect(Boe, "ANN", password="Secret")
        for status, why, login in (
            ("N", "the password is wrong", {"password": "secret"}),
            ("B", "in use", {"sub_id": "0001"}),
            ("S", "letters and digits", {"sub_id": "a/b"}),
            ("Q", "it has seen message 1", {"seen": {1: 1}}),
            ("I", "no unit 2", {"seen": {2: 0}}),
            ("F", "OrderModified has no bit 0x40 in byte 2", {"returns": {"modified": "capacity"}}),
            ("F", "0x38 is no reply", {"groups": [group(0x81, b"\x38\x01\x01")]}),
            ("M", "disagree", {"groups": [group(0x81, b"\x25\x02\x01")]}),
            ("M", "unknown type", {"groups": [group(0x82, b"\0\0")]}),
        ):
            with self.subTest(why):
                client = self.connect(Boe, "ANN", **{"password": "Secret", "sub_id": "0002", **login})
                self.assertEqual((client.login.status, client.read()), (status, None))
                self.assertIn(why, self.problems())
        self.assertEqual(self.connect(Boe, "ANN", password="Secret", sub_id="0002").login.status, "A")
        messages = json.dumps(self.server.get("/messages"))
        self.assertIn("Username=ANN Password=***", messages)
        self.server.process.terminate()
        self.server.process.wait()
        self.assertNotIn("Secret", messages + self.server.errors())

    def test_what_breaks_the_protocol_ends_in_a_logout(self):
        self.start()
        for number, (why, data) in enumerate(
            (
                ("looks like FIX", b"8=FIX.4.2\x01"),
                ("no message of type 0x7F", frame(0x7F)),
                ("too short", frame(0x38, b"x")),
                ("too long", frame(0x39, bytes(22))),
                ("only the venue sends", frame(0x13)),
                ("logged in already", login_message("ANN")),
                ("is not above 7", frame(0x39, pack("20sB", "a", 0), 7) * 2),
            )
        ):
            with self.subTest(why):
                client = self.connect(Boe, f"U{number}")
                client.write(data)
                *_, last = iter(client.read, None)
                self.assertEqual((last.kind, last.reason), ("logout", "!"))
                self.assertIn(why, last.text)

    def test_heartbeats_and_silence(self):
        self.start("--idle-timeout", "1.5s")
        client = self.connect(Boe, "ANN")
        replies = list(iter(lambda: client.read(heartbeats=True), None))
        self.assertEqual((replies[0].kind, replies[-1].kind), ("heartbeat", "logout"))
        self.assertIn("silent for 1.5 seconds", replies[-1].text)

    def test_a_venue_without_options_says_so(self):
        self.serve("--boe", 0, "--venue", "nasdaq")
        client = self.connect(Boe, "ANN")
        client.enter("a", BUY, 1, DOLLAR)
        self.assertEqual(client.read().text, "this venue lists no options; serve with --venue cboe")


class Replays(BoeTest):
    def trade(self, client):
        client.enter("a", BUY, 10, DOLLAR, account="mine")
        client.enter("a", BUY, 10, DOLLAR)
        client.enter("b", SELL, 4, DOLLAR)
        return client.log_out()

    def test_replay_has_the_fields_of_the_new_login_and_no_rejects(self):
        self.start()
        first = self.trade(self.connect(Boe, "ANN"))
        self.assertEqual(
            [(each.kind, each.unit, each.sequence) for each in first],
            [("accepted", 1, 1), ("rejected", 0, 0), ("accepted", 1, 2), ("fill", 1, 3), ("fill", 1, 4)]
            + [("logout", 0, 0)],
        )
        self.assertEqual((first[-1].reason, first[-1].received, first[-1].entries[0].sequence), ("U", 3, 4))
        for login, numbers in (
            ({}, [1, 2, 3, 4]),
            ({"seen": {1: 1}}, [2, 3, 4]),
            ({"seen": {1: 4}}, []),
            ({"seen": {}, "skips": 1}, []),
            ({"seen": {1: 3}, "skips": 1}, [4]),
        ):
            client = self.connect(Boe, "ANN", returns={"fill": "account cum"}, **login)
            self.assertEqual([each.sequence for each in client.replayed], numbers)
            client.log_out()
        self.assertEqual((client.replayed[0].account, client.replayed[0].cum), ("mine", 4))

    def test_an_order_during_replay_is_rejected(self):
        self.start()
        early = frame(0x39, pack("20sB", "none", 0))
        client = self.connect(Boe, "ANN", then=early)
        self.assertEqual(client.read().reason, "O")
        self.trade(client)
        self.assertEqual(self.connect(Boe, "ANN", then=early).replayed[0].reason, "y")

    def test_a_restart_keeps_numbers_orders_and_quotes(self):
        for ending in ("kill", "stop"):  # Only a clean stop leaves a snapshot.
            with self.subTest(ending):
                arguments = ["--journal", ending]
                self.start(*arguments)
                client = self.connect(Boe, "MM")
                client.quote("q", [("XYZ", SELL, 5, 2 * DOLLAR)])
                client.purge([7], instructions="FML", firm="MM")
                self.trade(client)
                getattr(self.server, ending)()

                self.start(*arguments)
                client = self.connect(Boe, "MM", seen={1: 4}, returns={"modified": "leaves account"})
                self.assertEqual((client.login.received, [each.sequence for each in client.replayed]), (5, [5]))
                client.modify("a", "c", 9, DOLLAR)
                client.quote("r", [("XYZ", SELL, 4, 2 * DOLLAR)])
                client.enter("d", BUY, 1, DOLLAR, group=7)
                modified, quoted, rejected = client.settle()
                self.assertEqual((modified.sequence, modified.leaves, modified.account), (6, 5, "mine"))
                self.assertEqual((quoted.entries[0].result, rejected.reason), ("R", "f"))
                (session,) = self.server.get("/sessions")["sessions"]
                self.assertEqual((session["port"], session["next_in"], session["next_out"]), ("MM/boe-0001", 9, 8))
                self.server.stop()
                self.venuesim("test", "-", stdin=self.venuesim("journal", "export", arguments[1]).stdout)

    def test_the_day_ends_and_the_numbers_start_again(self):
        self.start()
        client = self.connect(Boe, "ANN")
        client.enter("day", BUY, 1, DOLLAR)
        client.enter("gtc", BUY, 1, DOLLAR, tif="1")
        client.settle()
        self.server.command("date 2026-01-06")
        self.assertEqual(
            [(each.kind, each.reason) for each in iter(client.read, None)], [("cancelled", "X"), ("logout", "E")]
        )
        self.server.command("time 10:00:00")
        client = self.connect(Boe, "ANN")
        self.assertEqual(client.login.received, 0)
        client.cancel("gtc")
        self.assertEqual([(each.id, each.sequence) for each in client.replayed + client.settle()], [("gtc", 1)])

    def test_a_logout_waits_for_delayed_replies(self):
        self.start()
        self.server.command("delay ANN 200ms")
        self.assertEqual(len(self.trade(self.connect(Boe, "ANN"))), 6)

    def test_cancel_on_disconnect(self):
        self.start(setup="risk ANN cancel-on-disconnect=yes")
        self.trade(self.connect(Boe, "ANN"))
        client = self.connect(Boe, "ANN", seen={1: 4})
        self.assertEqual([(each.kind, each.id) for each in client.replayed + client.settle()], [("cancelled", "a")])


class Bytes(BoeTest):
    def test_damaged_requests_cost_only_their_connection(self):
        self.start("--log-messages", "--journal", "journal")
        chance = random.Random(1)
        for number in range(300):
            damaged = bytearray(chance.choice(sample_requests()))
            for _ in range(2):
                damaged[chance.randrange(10, len(damaged))] = chance.choice(b"\0\0\x01\x7f\x80\xff12CFM")
            client = Boe(self.server.ports, "MM", sub_id=str(number))
            client.write(b"".join(sample_requests()[:2]) + damaged + frame(0x02))
            self.assertEqual(list(iter(client.read, None))[-1].kind, "logout")
            client.close()
        self.server.kill()
        self.start("--journal", "journal").stop()
        self.venuesim("test", "-", stdin=self.venuesim("journal", "export", "journal").stdout)

    def test_real_packets(self):
        """They are of an equities session, whose login and order ask for fields that options do not have."""
        folder = data_folder() / "captures/boe2-options"
        packets = {path.stem.removesuffix("Message"): path.read_bytes()[106:] for path in folder.glob("*.pcap")}
        self.start()
        client = self.connect(Boe)
        client.write(packets["LoginRequest"])
        self.assertEqual(client.read().text, "OrderAcknowledgment has no bit 0x10 in byte 6")
        for name in ("LoginResponse", "OrderExecution"):
            self.connect(Boe, "BATS", sub_id=name[:4], then=packets[name]).read()
        client = self.connect(Boe, "BATS")
        client.write(packets["ClientHeartbeat"] + packets["NewOrder"] + packets["CancelOrder"])
        self.assertEqual(
            [(each.kind, each.id) for each in client.settle()],
            [("rejected", "1409538419471684"), ("cancel-rejected", "1409538419471693")],
        )
        text = " ".join(each["text"] for each in self.server.get("/messages")["messages"])
        self.assertIn("LastReceivedSequenceNumber=30 | UnitNumber=1 UnitSequence=46 | UnitNumber=2", text)
        self.assertIn("LastShares=100 LastPx=20.01 LeavesQty=0 BaseLiquidityIndicator=A", text)
        self.assertIn("ClearingFirm=BATS DisplayIndicator=S OrderQty=100 PreventMatch=NN ContraCapacity=P", text)
        self.assertEqual(decode(packets["ReplayComplete"]).kind, "replayed")
