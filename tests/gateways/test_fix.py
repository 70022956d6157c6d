from support.fix import Fix, timestamp
from support.server import LiveTest
from support.soup import Ouch5

STATE = (150, 39, 11, 38, 14, 151)


class Orders(LiveTest):
    def test_the_life_of_an_order(self):
        self.serve()
        for version, fill, partial, replaced in [("FIX.4.4", "F", "F", "0"), ("FIX.4.2", "2", "1", "5")]:
            client = self.connect(Fix, "ALICE", version)
            client.order("a", 1, 300, "10.00")
            client.send("G", "11=b|41=a|38=400|44=10.01")
            self.assertEqual(client.summary(*STATE, 41), ["0 0 a 300 0 300 -", f"5 {replaced} b 400 0 400 a"])
            self.server.command(f"sell s{version} 100 @ 10.01\nsell t{version} 200 @ 10.02")
            client.send("G", "11=c|41=b|38=300|44=10.02")
            self.assertEqual(
                client.summary(*STATE, 32, 31, 6),
                [
                    f"{partial} 1 b 400 100 300 100 10.01 10.01",
                    f"5 1 c 300 100 200 {'0 0' if version == 'FIX.4.2' else '- -'} 10.01",
                    f"{fill} 2 c 300 300 0 200 10.02 10.016667",
                ],
            )
            client.send("F", "11=d|41=c")
            client.send("F", "11=e|41=nobody")
            self.assertEqual(client.summary(35, 39, 102, 434), ["9 2 0 1", "9 8 1 1"])

    def test_cancels_expiry_and_status(self):
        self.serve("--speed", 0)
        client = self.connect(Fix, "ALICE")
        client.order("a", 1, 100, "10.00")
        client.order("b", 1, 100, "10.00", f"59=6|126={timestamp(60)}")
        client.order("c", 1, 100, "10.00", "59=3")
        client.send("F", "11=x|41=a")
        client.send("H", "11=a")
        self.assertEqual(client.summary(*STATE)[3:], ["4 4 c 100 0 0", "4 4 x 100 0 0", "I 4 a 100 0 0"])
        self.server.command("wait 61s")
        self.assertEqual(client.summary(*STATE), ["C C b 100 0 0"])

    def test_a_replace_down_to_the_filled_size_fills_the_order(self):
        self.serve().command("sell s 100 @ 10.00")
        client = self.connect(Fix, "ALICE")
        client.order("a", 1, 300, "10.00")
        client.send("G", "11=b|41=a|38=50")
        self.assertEqual(client.summary(*STATE)[-1], "5 2 b 100 100 0")

    def test_text_explains_a_refusal(self):
        self.serve("--symbols", "XYZ").command("quote NYSE 100@9.99 100@10.00")
        client = self.connect(Fix, "ALICE")
        client.order("a", 1, 100, "11.01")
        client.order("a", 1, 100, "9.00")
        client.send("D", "11=b|55=NONE|54=1|38=1|40=1")
        client.order("c", 1, 100, "9.00", "18=G")
        reports = client.settle()
        self.assertEqual(
            [(report[150], report[103]) for report in reports], [("8", "0"), ("8", "6"), ("8", "1"), ("8", "11")]
        )
        self.assertEqual(
            reports[0][58], "lop: Nasdaq 4757(c): limit 11.01 is above the protection price 11.00 (NBO 10.00 + 10%)"
        )

    def test_mass_cancel_and_other_accounts(self):
        self.serve()
        alice, bob = self.connect(Fix, "ALICE"), self.connect(Fix, "BOB")
        alice.order("a", 1, 100, "10.00")
        order_id = alice.settle()[0][37]
        bob.order("b", 1, 100, "10.00")
        bob.send("F", "11=x|41=a")
        bob.send("F", f"11=y|37={order_id}")
        bob.send("H", f"37={order_id}")
        bob.send("q", "11=all|530=7")
        self.assertEqual(
            bob.summary(35, 39, 37)[1:], ["9 8 NONE", "9 8 NONE", "8 8 NONE", "r - all", f"8 4 {int(order_id) + 1}"]
        )
        self.assertEqual(alice.settle(), [])

    def test_mass_quote(self):
        self.serve("--venue", "cboe").command("firm MM role=market-maker")
        maker = self.connect(Fix, "MM")
        entries = "299=e1|55=AAA|132=1.00|133=1.10|134=10|135=10|299=e2|55=BBB|132=2.00|134=5"
        maker.send("i", f"117=q1|296=1|302=s|304=2|295=2|{entries}")
        self.assertEqual(maker.summary(35, 117, 297), ["b q1 0"])
        self.server.command("sell s 4 @ 1.00 symbol=AAA")
        maker.send("S", "117=q2|55=BBB|132=2.001|134=5")
        maker.send("Z", "117=q3|298=4")
        self.assertEqual(
            maker.summary(35, 150, 11, 297, 300),
            ["8 F e1 - -", "b - - 5 8", "8 4 e1 - -", "8 4 e1 - -", "8 4 e2 - -", "b - - 4 -"],
        )

    def test_a_drop_copy_has_the_firm_s_orders_on_every_protocol(self):
        self.serve()
        copy = self.connect(Fix, "ALICE", target="DROPCOPY")
        alice = self.connect(Ouch5, "ALICE")
        alice.enter(9, "B", 100, 100_000)
        alice.settle()
        self.server.command("sell other 100 @ 10.00")
        copy.order("a", 1, 100, "10.00")
        self.assertEqual(copy.summary(35, 150, 11), ["8 0 9", "8 F 9", "j - -"])


class Dialects(LiveTest):
    def test_nasdaq(self):
        self.serve("--fix-dialect", "nasdaq").command("quote NYSE 100@9.99 100@10.00")
        client = self.connect(Fix, "A", "FIX.4.2", "INET")
        client.order("a", 1, 200, "10.00", "76=SCAN|109=ABCD")
        client.order("a", 1, 200, "10.00")
        client.order("b", 1, 0, "10.00")
        client.send("PQ", "11=m|22202=1|109=ABCD|1=x")
        self.assertEqual(
            client.summary(35, 150, 9882, 382, 375, 22204),
            ["8 0 - - - -", "8 1 X 1 NYSE -", "8 8 - - - 19", "PR - - - - -", "8 4 - - - -"],
        )
        client.send("2", "7=3|16=3")
        client.read()
        self.assertIn(b"\x01382=1\x01375=NYSE\x01", client.traffic[-1][1])

    def test_flite(self):
        self.serve("--fix-dialect", "flite")
        client = self.connect(Fix, "A", "FIX.4.2")
        client.order("a", 1, 500, "10.00", "9140=Y|111=100")
        client.order("b", 1, 500, "10.00", "9140=Y")
        client.send("F", "41=b|54=1|55=XYZ")
        self.assertEqual(client.summary(35, 340, 150), ["h 2 -", "8 - 8", "8 - 0", "8 - 4"])

    def test_nyse(self):
        self.serve("--venue", "nyse", "--fix-dialect", "nyse").command("quote ARCA 100@9.99 100@10.01")
        client = self.connect(Fix, "A", "FIX.4.2", "XNYS", logon="553=A|554=x|96=100")
        client.send("D", "11=a|38=300|40=7|44=10.03|54=1|55=XYZ|59=0|386=1|336=2|528=A", header="115=ABCD")
        _, fill = client.settle()
        self.assertEqual((fill[30], fill[31], 6 in fill, len(fill[20010])), ("ARCA", "10.01", False, 27))
        self.assertEqual(self.server.get("/book")["bids"][0]["price"], "10.01")
        client.send("5", "")
        self.assertEqual((client.read()[35], client.read()), ("5", None))
        again = self.connect(Fix, "A", "FIX.4.2", "XNYS", sequence=client.sequence)
        self.assertEqual(again.summary(150), ["4"])

    def test_cboe(self):
        self.serve("--venue", "cboe", "--fix-dialect", "cboe")
        client = self.connect(Fix, "A", "FIX.4.2")
        client.order("a", 1, 10, "1.00", "111=0|9303=B|47=P")
        client.send("G", "11=b|41=a|44=1.001|9619=Y")
        client.send("D", f"11=c|55=XYZ|54=1|38=1|40=1|44=1.00|47=P|60={timestamp()}")
        self.assertEqual(client.summary(35, 150), ["8 0", "9 -", "8 4", "8 8"])


class Sessions(LiveTest):
    def setUp(self):
        super().setUp()
        self.serve()
        self.client = self.connect(Fix, "ALICE")

    def test_a_second_logon_and_a_missing_one_are_closed_without_a_reply(self):
        self.assertIsNone(self.connect(Fix, "ALICE").reply)
        stranger = self.connect(Fix, "BOB", logon=None)
        stranger.order("a", 1, 1, "1")
        self.assertIsNone(stranger.read())
        self.assertEqual(self.client.summary(35), ["1"])

    def test_a_gap_holds_later_messages(self):
        self.client.sequence += 1
        self.client.order("late", 1, 100, "10.00")
        request = self.client.read()
        self.assertEqual((request[35], request[7]), ("2", "2"))
        self.client.send("4", "123=Y|36=3", sequence=2, header=f"43=Y|122={timestamp(-1)}")
        self.assertEqual(self.client.summary(11, 150), ["late 0"])

    def test_a_number_that_is_too_low_ends_the_session(self):
        self.client.send("0", "", sequence=1)
        self.assertEqual((self.client.read()[35], self.client.read()), ("5", None))

    def test_garbled_messages_are_ignored_and_bad_tags_rejected(self):
        good = self.client.encode("D", "11=a|55=XYZ|54=1|38=1|40=2|44=1")
        self.client.write(good[:-4] + b"999\x01" + b"noise" + good.replace(b"\x019=", b"\x019=1") + good)
        self.client.send("D", "11=b|55=XYZ|54=1|40=2|44=1")
        self.client.send("D", "11=c|55=XYZ|54=1|38=ten|40=2|44=1")
        self.client.send("D", "11=d|55=XYZ|54=1|38=1|40=2|44=1|44=2")
        self.client.send("D", "11=e|55=XYZ|54=1|38=1|40=2|44=1|453=2|448=A|447=D|452=1|448=B|447=D|452=3")
        self.client.send("R", "131=x")
        self.assertCountEqual(
            self.client.summary(35, 11, 371, 373),
            ["8 a - -", "3 - 38 1", "3 - 38 6", "3 - 44 13", "8 e - -", "j - - -"],
        )

    def test_an_oversize_message_ends_the_session(self):
        self.client.write(b"8=FIX.4.4\x019=99999999\x01")
        self.assertEqual((self.client.read()[35], self.client.read()), ("5", None))

    def test_resend_and_fills_while_away(self):
        self.client.order("a", 1, 100, "10.00")
        self.client.send("5", "")
        self.assertEqual([message[35] for message in iter(self.client.read, None)][-1], "5")
        self.server.command("sell s 100 @ 10.00")
        again = self.connect(Fix, "ALICE", sequence=self.client.sequence)
        self.assertIn("F", again.summary(150))
        again.send("2", "7=1|16=0")
        resent = [message for message in again.settle() if message[35] == "8"]
        self.assertEqual([(message[150], message[43]) for message in resent], [("0", "Y"), ("F", "Y")])

    def test_heartbeats_then_a_test_request(self):
        silent = self.connect(Fix, "QUIET", heartbeat=1)
        self.assertIn("1", [message[35] for message in iter(silent.read, None)])
