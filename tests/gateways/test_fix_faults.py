"""A FIX client's mistakes each get a reason: on the wire where FIX allows, and always in the log."""

import json

from support.fix import Fix, timestamp
from support.server import LiveTest

ORDER = "55=XYZ|54=1|38=100|40=2|44=10"


class Faults(LiveTest):
    def start(self, *arguments):
        self.serve("--log", "venue.log", *arguments)

    def assert_logged(self, *texts):
        self.server.stop()
        log = (self.folder / "venue.log").read_text()
        for text in texts:
            self.assertIn(text, log)

    def test_the_dictionary_gives_the_standard_reasons_in_turn(self):
        self.start()
        client = self.connect(Fix, "A")
        faults = {
            "0=x": "0 0",
            "58=": "4 58",
            "21=4": "5 21",
            "59=day": "6 59",
            "110=+1": "6 110",
            "60=20260230-10:00:00": "6 60",
            "38=100": "13 38",
            "50=LATE": "14 50",
            "386=2|336=A": "16 386",
            "453=1|448=A|802=2|523=x": "16 802",
        }
        for number, more in enumerate(faults):
            client.send("D", f"11=good{number}|{ORDER}|4999=x|4999=y|354=3|355=a\x01b")
            client.send("D", f"11=bad|{ORDER}|{more}")
        client.send("*", "")
        client.send("F", "11=c")
        expected = [line for fault in faults.values() for line in ("8 - -", f"3 {fault}")]
        self.assertEqual(client.summary(35, 373, 371), [*expected, "3 11 -", "3 1 41"])
        self.assert_logged("is rejected: Value is incorrect (out of range) for this tag: HandlInst (21)")

    def test_a_message_held_for_a_gap_is_checked_too(self):
        self.start()
        client = self.connect(Fix, "A")
        client.send("D", f"11=b|{ORDER}|354=3|355=a\x01b", sequence=3)
        client.send("D", f"11=c|{ORDER}|21=4", sequence=4)
        client.send("D", f"11=a|{ORDER}", sequence=2)
        client.sequence = 5
        self.assertEqual(client.summary(35, 11), ["2 -", "8 a", "8 b", "3 -"])
        self.assert_logged("MsgSeqNum 3 came where 2 was expected")

    def test_routing_fields_come_back_reversed(self):
        self.start()
        client = self.connect(Fix, "A", logon=None)
        header = "50=a|57=b|142=c|143=d|115=e|116=f|144=g"
        client.send("A", "98=0|108=30", header=header)
        for kind, body in (("D", f"11=a|{ORDER}"), ("D", "11=b"), ("F", "11=c|41=none"), ("R", "131=x")):
            client.send(kind, body, header=header)
        tags = (57, 50, 143, 142, 128, 129, 145)
        self.assertEqual(client.summary(35, *tags), [f"{kind} a b c d e f g" for kind in "A839j"])
        self.server.command("sell s 100 @ 10")
        self.assertEqual(client.summary(*tags), ["a b c d e f g"])

    def test_a_reject_is_never_answered(self):
        self.start()
        client = self.connect(Fix, "A")
        client.send("j", "45=1|372=8|380=3|58=no handler")
        client.send("3", "45=1|371=9882|58=undefined")
        self.assertEqual(client.settle(), [])
        self.assert_logged("the client rejected message 1: no handler", "for tag 9882: undefined")

    def test_a_refused_logon_does_not_show_who_has_an_account(self):
        self.start("--config", self.write("c.json", json.dumps({"accounts": [{"user": "A", "password": "right"}]})))
        replies = [
            self.connect(Fix, user, target=target, logon="554=wrong").reply
            for user, target in (("A", "VENUE"), ("B", "VENUE"), ("VENUE", "A"))
        ]
        self.assertEqual(len({(reply[35], reply[34], reply[58]) for reply in replies}), 1)
        self.assertEqual((replies[0][35], self.connect(Fix, "A", logon="554=right").reply[34]), ("5", "1"))
        self.assert_logged("the password is wrong", "there is no such user", "look swapped")

    def test_a_logout_names_the_usual_mistakes(self):
        self.start()
        self.assertIn("FIX.4.2 or FIX.4.4", self.connect(Fix, "A", "FIXT.1.1").reply[58])
        self.assertIn("SenderCompID", self.connect(Fix, "A" * 25).reply[58])
        for error, hint in ((-5 * 3600, "looks like local time"), (200, "within 120 seconds")):
            client = self.connect(Fix, f"CLOCK{error}", logon=None)
            client.send("A", "98=0|108=30", time=timestamp(error))
            self.assertIn(hint, client.read()[58])

        client = self.connect(Fix, "B")
        client.target = "OTHER"
        client.order("a", 1, 100, "10.00")
        self.assertEqual(
            [(message[35], message[58]) for message in iter(client.read, None)],
            [(kind, "TargetCompID (56) must be VENUE, as in the Logon") for kind in "35"],
        )
        self.assertRegex(self.connect(Fix, "B").reply[58], "too low, expecting 3 but received 1.*141=Y")
        self.assert_logged("looks like local time", "must be VENUE", "login refused: MsgSeqNum too low")

    def test_what_is_garbled_is_explained_in_the_log(self):
        self.start()
        for data in (b"GET / HTTP/1.1\r\n\r\n", b"\x00\x2fL" + b" " * 46, b"8=FIX.4.4|9=60|35=A|49=A|56=B|34=1|98=0|"):
            stranger = self.connect(Fix, "A", logon=None)
            stranger.write(data)
            self.assertIsNone(stranger.read())
        client = self.connect(Fix, "A")
        good = client.encode("0", "")
        length = good.split(b"\x01")[1]
        client.write(good.replace(b"35=0", b"35=1") + good.replace(length, b"9=20", 1) + good)
        self.assertEqual(client.settle(), [])
        self.assert_logged(
            "look like HTTP", "SoupBinTCP", "0x01", "CheckSum (10) should be", "BodyLength (9) is 20, but"
        )

    def test_the_idle_timeout_takes_the_place_of_the_heartbeat_s(self):
        self.start("--idle-timeout", "1s")
        self.assertIn("--idle-timeout", self.connect(Fix, "A").read()[58])
        self.start("--idle-timeout", "off")
        client = self.connect(Fix, "A", heartbeat=1)
        self.assertEqual([client.read()[35] for _ in range(3)], ["0"] * 3)
