"""Whatever a SoupBinTCP port refuses, drops or ignores has a reason."""

import socket
import struct
import time

from support.server import LiveTest
from support.soup import Ouch5, Ouch42, Rash, Soup, login_packet, packet

TEN = 100_000


def debug_text(client):
    while (body := client.read_packet())[:1] not in (b"+", b""):
        pass
    return body[1:].decode()


class Reasons(LiveTest):
    def assert_logged(self, text):
        deadline = time.monotonic() + 30
        while text not in self.server.errors() and time.monotonic() < deadline:
            time.sleep(0.01)
        self.assertIn(text, self.server.errors())

    def test_another_protocol_is_named(self):
        self.serve()
        order = Ouch5.enter_message(self.connect(Ouch5), 1, "B", 100, TEN)
        for client_type, user, data, hint in [
            (Ouch5, None, b"8=FIX.4.4\x019=5\x01", "looks like FIX"),
            (Rash, None, b"GET / HTTP/1.1\r\n\r\n", "looks like HTTP"),
            (Ouch5, None, b"\x2f\0" + login_packet("A")[2:], "little-endian"),
            (Ouch5, None, packet(b"U", order), "not a login"),
            (Ouch42, "A", packet(b"U", order), "looks like OUCH 5.0"),
            (Ouch5, "A", packet(b"U", b"X" + b"token".ljust(14) + bytes(4)), "looks like OUCH 4.2"),
            (Soup, "A", packet(b"U", order), "port of --ouch5"),
            (Ouch5, "A", packet(b"S", order), "type U"),
            (Ouch5, "A", login_packet("A"), "logged in already"),
        ]:
            with self.subTest(hint):
                client = self.connect(client_type, user)
                client.write(data)
                self.assertIn(hint, debug_text(client))
                self.assertTrue(client.is_closed())
                self.assert_logged(hint)

    def test_a_refused_login_gets_its_answer_first(self):
        self.serve()
        client = self.connect(Ouch5, "ALICE", session="YESTERDAY")
        self.assertEqual(client.reply, b"JS")
        self.assertIn("blank", debug_text(client))

    def test_ignored_messages(self):
        self.serve()
        five, four, rash = self.connect(Ouch5, "A"), self.connect(Ouch42, "B"), self.connect(Rash, "C")
        five.enter(7, "B", 100, TEN)
        for client in (four, rash):
            client.enter("one", "B", 100, TEN)
        for client, act, reason in [
            (five, lambda: five.enter(1, "B", 100, TEN), "Enter ignored: UserRefNum 1 is not above 7"),
            (five, lambda: five.cancel(8), "Cancel ignored: no open order has UserRefNum 8"),
            (five, lambda: five.cancel(7, 100), "Cancel ignored: its size is not below"),
            (five, lambda: five.send(struct.pack(">cIcI", b"M", 7, b"S", 50)), "Modify ignored: the side"),
            (four, lambda: four.replace("one", "one", 1, TEN), "Replace ignored: the token"),
            (four, lambda: four.cancel("two"), "Cancel ignored: no open order has the token"),
            (rash, lambda: rash.enter("one", "B", 100, TEN), "Enter ignored: the token"),
        ]:
            with self.subTest(reason):
                act()
                self.assertIn(reason, debug_text(client))
                self.assert_logged(reason)
        five.enter(8, "B", 100, TEN, capacity="?")
        self.assert_logged("Enter refused: its capacity")
        errors = {each["user"]: each["last_error"] for each in self.server.get("/sessions")["sessions"]}
        self.assertIn("has been used today", errors["C"])

    def test_a_re_request_that_cannot_be_answered(self):
        line = self.enterContext(socket.socket(type=socket.SOCK_DGRAM))
        line.bind(("127.0.0.1", 0))
        self.serve("--itch", f"127.0.0.1:{line.getsockname()[1]}", "--itch-requests", 0)
        session = self.server.ports["session"].encode().ljust(10)
        for request, reason in [
            (b"short", "has 5 bytes"),
            (struct.pack(">10sQH", b"ELSEWHERE ", 1, 1), "ELSEWHERE"),
            (struct.pack(">10sQH", session, 9999, 1), "from 9999"),
        ]:
            line.sendto(request, ("127.0.0.1", self.server.ports["itch_requests"]))
            self.assert_logged(reason)

    def test_the_idle_timeout(self):
        self.serve("--idle-timeout", "1500ms")
        client = self.connect(Ouch5, "ALICE")
        self.assertIn("silent for 1.5 seconds", debug_text(client))
        self.assertTrue(client.is_closed())
