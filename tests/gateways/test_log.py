import fcntl
import json
import os
import re
import socket

from support.fix import Fix
from support.server import PORTS, LiveTest
from support.soup import Ouch5, Ouch42, Rash, packet

TOKEN = "a-token-of-some-length"
ACCOUNTS = [
    {"user": "ALICE", "password": "hunter2", "firm": "ACME"},
    {"user": "FIXER", "password": "hunter2", "protocols": ["fix"]},
]


class Log(LiveTest):
    def serve_with_log(self, *arguments):
        config = self.write("c.json", json.dumps({"accounts": ACCOUNTS, "http-token": TOKEN}))
        return self.serve("--config", config, "--log", "venue.log", *arguments)

    def final_log(self):
        self.server.stop()
        return (self.folder / "venue.log").read_text()

    def test_each_refusal_has_the_user_the_peer_and_the_reason(self):
        self.serve_with_log()
        self.connect(Ouch5, "ALICE", password="guess")
        self.connect(Ouch5, "\x1b[2J", password="guess")
        self.connect(Ouch42, "FIXER", password="hunter2")
        self.connect(Rash, "ALICE", password="hunter2", session="OLD")
        self.connect(Fix, "ALICE", "FIX.4.3", logon="554=hunter2")
        self.connect(Fix, "ALICE", target="DROPCOPY", logon="554=hunter2")
        self.connect(Fix, "FIXER", logon="554=hunter2", heartbeat="30.0")
        self.server.request("/status?token=guess")
        log = self.final_log()
        self.assertEqual(
            re.findall(r"^\S+Z (\w+) 127.0.0.1:\d+ (\S+): login refused: (.*)", log, re.M),
            [
                ("ouch5", "ALICE", "the password is wrong"),
                ("ouch5", r"\u001b[2J", "a user's name has 1 to 24 printable ASCII characters"),
                ("ouch42", "FIXER", "the account may not use this protocol"),
                ("rash", "ALICE", f"it asks for session OLD, and this is {self.server.ports['session']}"),
                ("fix", "ALICE", "BeginString (8) must be FIX.4.2 or FIX.4.4"),
                ("fix", "ALICE", "the account may not have a drop copy"),
                ("fix", "FIXER", "HeartBtInt (108) must be a whole number of seconds"),
            ],
        )
        self.assertIn("GET /status: refused with 401", log)
        self.assertNotRegex(log, "guess|hunter2")

    def test_each_drop_has_its_reason(self):
        self.serve("--log", "venue.log")
        first, second = self.connect(Ouch5, "ALICE"), self.connect(Ouch5, "ALICE")
        self.server.command("disconnect ALICE")
        garbler = self.connect(Ouch42, "BOB")
        garbler.write(packet(b"U", b"?"))
        behind = self.connect(Fix, "CAROL")
        behind.send("0", "", sequence=1)
        self.assertTrue(first.is_closed() and second.is_closed() and garbler.is_closed())
        list(iter(behind.read, None))
        log = self.final_log()
        self.assertEqual((log.count(": connected\n"), log.count(": logged in")), (4, 4))
        for line in (
            "ALICE: closed: the account has logged in again from 127.0.0.1:",
            "ALICE: closed: the operator disconnected it",
            "BOB: closed: the packet is not a message of this protocol",
            "CAROL: closed: MsgSeqNum too low, expecting 2 but received 1",
        ):
            self.assertIn(line, log)

    def test_messages_are_decoded(self):
        self.serve("--log", "venue.log", "--log-messages", "--speed", 0)
        for client_type, first, second in [(Ouch5, 1, 2), (Ouch42, "a", "b"), (Rash, "a", "b")]:
            client = self.connect(client_type, "A")
            client.enter(first, "B", 300, 100_500)
            client.enter(second, "S", 100, 100_500)
            client.cancel(first)
            client.settle()
        client = self.connect(Fix, "A")
        client.order("f", 1, 100, "10.00")
        client.settle()
        log = self.final_log()
        for pattern in (
            r"ouch5 \S+ A: in Enter user_ref=1 side=B qty=300 symbol=XYZ price=10.0500 ",
            r"ouch42 \S+ A: out Executed time=10:00:00 token=a qty=100 price=10.0500 ",
            r"rash \S+ A: out Canceled milliseconds=36000000 token=a qty=000200 reason=U\n",
            r"fix \S+ A: in 8=FIX.4.4\|.*\|11=f\|",
            r"fix \S+ A: out .*\|35=8\|.*\|11=f\|",
            r"itch: out AddOrder .* side=B qty=300 symbol=XYZ price=10.0500\n",
        ):
            self.assertRegex(log, pattern)
        self.assertNotIn(" 0x", log)

    def test_passwords_reach_neither_the_log_nor_the_journal(self):
        self.serve_with_log("--log-messages", "--journal", "j")
        self.connect(Ouch5, "ALICE", password="hunter2")
        client = self.connect(Fix, "ALICE", logon="95=7|96=hunter2")
        client.send("BE", "923=r|924=3|553=ALICE|554=hunter2|925=hunter3")
        client.send("BE", "923=r|354=20|355=x|554=hunter2|924=1|553=ALICE")
        client.order("a", 1, 100, "10.00", "0554=hunter2|1401=7|1402=hunter4")
        self.assertEqual(client.summary(35, 11), ["j -", "j -", "8 a"])
        self.server.request("/status?token=" + TOKEN)
        self.assertNotRegex(self.final_log(), "hunter|" + TOKEN)
        for path in (self.folder / "j").rglob("*"):
            self.assertFalse(path.is_file() and b"hunter" in path.read_bytes(), path)

    def fill_a_pipe(self):
        os.mkfifo(self.folder / "pipe")
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        fcntl.fcntl(reader, fcntl.F_SETPIPE_SZ, 4096)
        self.serve("--log", "pipe", "--log-messages")
        client = self.connect(Ouch5, "A")
        client.write(packet(b"U", b"X" + bytes(8)) * 10_000)
        client.settle()
        return reader

    def test_a_log_that_nobody_reads_holds_nothing_up(self):
        self.fill_a_pipe()
        socket.create_connection(("127.0.0.1", self.server.ports["fix"])).close()
        self.server.stop()

    def test_it_says_how_many_lines_it_lost(self):
        reader = self.fill_a_pipe()
        os.set_blocking(reader, True)
        with open(reader, closefd=False) as lines:
            self.assertRegex(next(line for line in lines if "warning" in line), r"lost \d+ lines")
            self.server.process.terminate()
            lines.read()
        self.assertEqual(self.server.process.wait(), 0)

    def test_a_file_that_cannot_be_opened_is_found_at_the_start(self):
        self.assertIn("none/log: cannot open", self.venuesim("serve", *PORTS, "--log", "none/log", status=2).stderr)
