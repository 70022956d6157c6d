import json

from support.fix import Fix
from support.program import SAMPLES
from support.server import PORTS, LiveTest
from support.soup import Ouch5, Soup


class Control(LiveTest):
    def test_commands_and_views(self):
        setup = self.write("setup.scn", "venue psx\nsymbol BBB lot=10\nquote NYSE 100@9.00 100@11.00\n")
        server = self.serve("--setup", setup, "--symbols", "AAA,BBB")
        events = server.command('risk FIRM open-exposure=1000\n{"command":"buy","id":"b","qty":60,"price":"10"}')
        self.assertEqual(
            [(event["event"], event["line"]) for event in events], [("accepted", 2), ("posted", 2), ("alert", 2)]
        )
        book = server.get("/book?symbol=bbb")
        self.assertEqual(
            (book["nbb"], book["bids"]), ("10.00", [{"id": "b", "qty": 60, "price": "10.00", "shown": "10.00"}])
        )
        exposure = server.get("/exposure?firm=FIRM")
        self.assertEqual((exposure["firms"][0]["open"], exposure["alerts"][0]["level"]), ("600.00", "50"))
        status = server.get("/status")
        self.assertEqual((status["venue"], status["symbols"]), ("psx", ["AAA", "BBB"]))
        self.assertIn("\nvenuesim_orders_total 1\n", server.request("/metrics")[1])

    def test_a_mistake_in_one_line_stops_them_all(self):
        status, text = self.serve().request("/commands", "buy b 100 @ 10\nhalt now")
        self.assertEqual((status, json.loads(text)["error"][:9]), (400, "body:2:6:"))
        self.assertEqual(self.server.get("/orders")["count"], 0)
        for path, body, status in [
            ("/commands", "venue psx", 400),
            ("/commands", "x" * 2**21, 413),
            ("/commands", None, 405),
            ("/book?symbol=NONE", None, 400),
            ("/x", None, 404),
        ]:
            self.assertEqual(self.server.request(path, body)[0], status)

    def test_a_foreign_page_cannot_drive_it(self):
        own = f"http://127.0.0.1:{self.serve().ports['http']}"
        for headers, status in [
            ({"Origin": "http://other.example"}, 403),
            ({"Origin": "null"}, 403),
            ({"Host": "other.example"}, 403),
            ({"Host": "127.0.0.1.other.example"}, 403),
            ({"Sec-Fetch-Site": "cross-site"}, 403),
            ({"Origin": own}, 200),
        ]:
            self.assertEqual(self.server.request("/commands", "book", headers)[0], status, headers)

    def test_the_kill_switch_and_dropping_a_connection(self):
        self.serve()
        client = self.connect(Ouch5, "ALICE")
        client.enter(1, "B", 100, 100_000)
        client.settle()
        self.server.command("kill ALICE")
        client.enter(2, "B", 100, 100_000)
        self.assertEqual([reply.reason for reply in client.settle()], ["S", 0x0C])
        self.server.command("kill ALICE off")
        client.enter(3, "B", 100, 100_000)
        self.assertEqual(client.types(), "A")
        self.server.command("disconnect ALICE")
        self.assertTrue(client.is_closed())


class Access(LiveTest):
    def test_a_version_1_configuration(self):
        self.serve("--config", SAMPLES / "config-v1.json")
        self.assertEqual(self.connect(Ouch5, "alice", password="SECRET").session, "TODAY")
        for client_type, user, password in [(Ouch5, "ALICE", "wrong"), (Ouch5, "BOB", "other"), (Soup, "EVE", "")]:
            self.assertEqual(self.connect(client_type, user, password=password).reply, b"JA")
        self.assertEqual(self.connect(Fix, "BOB", logon="554=OTHER").reply[35], "5")
        self.assertEqual(self.connect(Fix, "BOB", logon="554=other").reply[35], "A")
        self.assertEqual(self.server.request("/status")[0], 401)
        status, text = self.server.request("/status", headers={"Authorization": "Bearer sixteen-characters"})
        self.assertEqual([account["firm"] for account in json.loads(text)["accounts"]], ["ACME", "ACME"])

    def test_it_will_not_open_to_the_network_without_passwords(self):
        self.assertIn("accounts", self.venuesim("serve", "--bind", "0.0.0.0", *PORTS, status=2).stderr)
        config = self.write("c.json", '{"accounts": [{"user": "A", "password": "p"}]}')
        self.assertIn(
            "http-token", self.venuesim("serve", "--bind", "0.0.0.0", "--config", config, *PORTS, status=2).stderr
        )

    def test_a_failed_start_names_the_cause_and_leaves_no_session(self):
        taken = self.serve().ports["fix"]
        self.assertIn("cannot listen", self.venuesim("serve", "--fix", taken, "--journal", "j", status=2).stderr)
        self.write("s.scn", "bands 1\n")
        self.assertIn("s.scn:1:", self.venuesim("serve", *PORTS, "--setup", "s.scn", "--journal", "j", status=2).stderr)
        self.assertEqual(self.venuesim("journal", "export", "j").stdout, "")
