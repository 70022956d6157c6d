"""What each dialect enforces and reports, and its dictionary."""

import json
import subprocess
from pathlib import Path

from support.fix import Fix, fields, timestamp
from support.program import BINARY, ROOT
from support.server import LiveTest
from support.soup import Ouch5

PILLAR = "59=0|386=1|336=2|528=A"


class DialectTest(LiveTest):
    def desks(self, dialect, venue, **more):
        """Two sessions of one firm, and one of another."""
        accounts = [{"user": user, "password": "pw", "firm": user[0], **more} for user in ("A1", "A2")]
        config = self.write("c.json", json.dumps({"accounts": [*accounts, {"user": "B1", "password": "pw"}]}))
        self.serve("--config", config, "--venue", venue, "--fix-dialect", dialect, "--speed", 0)
        return [self.connect(Fix, user, "FIX.4.2", logon="554=pw") for user in ("A1", "A2", "B1")]

    @staticmethod
    def cancelled(client):
        return [message[11] for message in client.settle() if message.get(150) == "4"]


class Nasdaq(DialectTest):
    def test_it_refuses_what_inet_refuses(self):
        client, *_ = self.desks("nasdaq", "plain")
        for number, more in enumerate(("99=9|40=4", "18=6", "389=0.01", "100=SCAN", f"59=6|126={timestamp(90_000)}")):
            kind = "" if "40=" in more else "40=2"
            client.send("D", f"11={number}|21=1|55=XYZ|54=1|38=100|44=10|{kind}|{more}")
            self.assertEqual(client.summary(150), ["8"], more)
        client.order("short", 5, 100, "10.00")
        client.order("located", 5, 100, "10.00", "114=N")
        client.send("D", "11=plain|55=XYZ|54=1|38=100|40=1")
        refused, taken, incomplete = client.settle()
        self.assertEqual((refused[58][:2], taken[150], incomplete[371]), ("Y:", "0", "21"))

    def test_a_replace_keeps_what_it_cannot_change_and_says_so(self):
        client, *_ = self.desks("nasdaq", "nasdaq")
        client.order("a", 1, 100, "10.00", "1=FIRST|4999=ignored")
        client.send("G", "11=b|41=a|44=10.01|1=SECOND|59=3")
        report = client.settle()[-1]
        self.assertEqual((report[150], report[1], report[44]), ("5", "FIRST", "10.01"))
        self.assertIn("Account (1) SECOND is ignored", report[58])

    def test_a_purge_reaches_the_mpid_on_every_session_of_the_firm_alone(self):
        first, second, other = self.desks("nasdaq", "nasdaq")
        ouch = self.connect(Ouch5, "A1", password="pw")
        ouch.enter(1, "B", 100, 100_000)
        ouch.settle()
        for client in (first, second, other):
            client.order("in", 1, 100, "10.00", "109=AAAA|20107=1")
            client.order("group", 1, 100, "10.00", "109=AAAA|20107=2")
            client.order("mpid", 1, 100, "10.00", "109=BBBB|20107=1")
            client.settle()
        first.send("PQ", "11=p|1=x|109=AAAA|20107=1|22202=1")
        self.assertEqual([self.cancelled(client) for client in (first, second, other)], [["in"], ["in"], []])
        self.assertEqual(ouch.settle(), [])
        for action, outcome in ((2, "8"), (3, "0")):
            first.send("PQ", f"11=p{action}|1=x|109=AAAA|22202={action}")
            first.settle()
            second.order(f"o{action}", 1, 100, "10.00", "109=AAAA")
            self.assertEqual(second.summary(150), [outcome])

    def test_an_account_may_use_only_its_mpids(self):
        first, _, other = self.desks("nasdaq", "nasdaq", mpids=["AAAA"])
        for client, mpid, outcome in ((first, "AAAA", "0"), (first, "CCCC", "8"), (other, "AAAA", "8")):
            client.order(mpid, 1, 100, "10.00", f"109={mpid}")
            self.assertEqual(client.summary(150), [outcome])


class Nyse(DialectTest):
    @staticmethod
    def enter(client, name, side=1, more=PILLAR, header="115=AAAA", price="10.00"):
        client.send("D", f"11={name}|55=XYZ|54={side}|38=100|40=2|44={price}|{more}", header=header)

    def test_each_bulk_code_has_its_scope(self):
        first, second, _ = self.desks("nyse", "nyse")
        for number, (code, own, sibling) in enumerate(
            [(1, "d", ""), (2, "dc", ""), (5, "d", "d"), (7, "c", "c"), (12, "", ""), (9, "dc", "dc")]
        ):
            for client in (first, second):
                client.send("F", f"11=clear{number}|37=2", header="115=AAAA")
                self.enter(client, "d")
                self.enter(client, "c", more=PILLAR.replace("59=0", "59=7"))
                client.settle()
            first.send("F", f"11=bulk{number}|37={code}", header="115=AAAA")
            self.assertEqual(["".join(self.cancelled(client)) for client in (first, second)], [own, sibling], code)
        self.enter(second, "blocked")
        self.enter(second, "other", header="115=BBBB")
        second.send("F", "11=unblock|37=11", header="115=AAAA")
        self.enter(second, "free")
        second.send("F", "11=odd|37=99", header="115=AAAA")
        self.assertEqual(second.summary(35, 150), ["8 8", "8 0", "8 0", "9 -"])

    def test_self_is_the_mpid_and_its_sub_id(self):
        first, second, _ = self.desks("nyse", "nyse")
        for number, (header, more, trades) in enumerate(
            [("115=AAAA|116=X", "", False), ("115=AAAA|116=Y", "", True), ("115=AAAA|116=Y", "20013=1", False)]
            + [("115=BBBB|116=X", "", True)]
        ):
            self.enter(first, number, 1, PILLAR + "|7928=N", "115=AAAA|116=X")
            first.settle()
            self.enter(second, number, 2, f"{PILLAR}|7928=N|{more}", header)
            self.assertEqual(second.settle()[-1][14], "100" if trades else "0", header)

    def test_its_logon_and_its_reports(self):
        self.serve("--venue", "nyse", "--fix-dialect", "nyse")
        for user, options in (("R", {"logon": "141=Y"}), ("H", {"heartbeat": 61}), ("S", {"logon": "554=x|96=9"})):
            self.assertEqual(self.connect(Fix, user, "FIX.4.2", **options).reply[35], "5")
        client = self.connect(Fix, "A", "FIX.4.2", "XNYS", logon="553=A|554=x|95=3|96=00O")
        self.assertEqual([client.reply[tag] for tag in (553, 96, 789)], ["A", "00O", "2"])
        self.enter(client, "a")
        self.enter(client, "b", 2)
        client.send("G", f"11=c|41=b|55=XYZ|54=2|38=100|40=2|44=10.05|{PILLAR}", header="115=AAAA")
        self.enter(client, "d", more=PILLAR + "|4999=x")
        *reports, undefined = client.settle()
        self.assertEqual([(each[11], each[150]) for each in reports], [("a", "0"), ("b", "0"), ("a", "4"), ("c", "5")])
        self.assertNotEqual(reports[1][37], reports[3][37])
        self.assertTrue(all(len(each.get(58, "")) <= 40 and each[128] == "AAAA" for each in reports))
        self.assertEqual((undefined[35], undefined[373]), ("3", "3"))


class Cboe(DialectTest):
    def test_a_lockout_holds_for_its_symbol_until_a_reset(self):
        client, *_ = self.desks("cboe", "cboe")

        def enter(name, symbol, more=""):
            client.send(
                "D", f"11={name}|55={symbol}|54=1|38=1|40=2|44=1|47=F|60={timestamp()}|{more}", header="115=AAAA"
            )

        enter("a", "AAA")
        enter("b", "BBB")
        client.settle()
        client.send("F", "11=m|7700=FSL|7695=id|55=AAA", header="115=AAAA")
        self.assertEqual(client.summary(150, 7695, 7696), ["M id 1"])
        enter("c", "AAA")
        enter("d", "BBB")
        enter("e", "AAA", "7692=S")
        client.send("F", "11=n|7700=AML")
        self.assertEqual(client.summary(35, 150), ["8 8", "8 0", "8 0", "9 -"])


class Dictionaries(LiveTest):
    def test_the_files_are_those_of_the_tables(self):
        subprocess.run([Path(BINARY).with_name("write_dictionaries"), self.folder], check=True)
        written = {path.name: path.read_text() for path in self.folder.glob("*.xml")}
        shipped = {path.name: path.read_text() for path in (ROOT / "dictionaries").glob("*.xml")}
        self.assertTrue(written and written == shipped, "run write_dictionaries on the folder dictionaries")

    def test_quickfix_accepts_each_dialect_s_replies(self):
        market_data = ["35=V|262=v|263=1|264=0|265=1|267=1|269=0|146=1|55=XYZ", "35=e|324=e|55=XYZ|263=0"]
        for name, venue, terms, others, kinds in (
            ("standard-FIX44", "nasdaq", "21=1", ["35=q|11=q|530=7", "35=x|320=x|559=4", "35=H|11=a"], "FryI"),
            ("standard-FIX42", "nasdaq", "21=1", ["35=S|117=s|55=XYZ|132=9|134=1"], "2b"),
            ("nasdaq-FIX42", "nasdaq", "21=1|109=AAAA|76=SCAN", ["35=PQ|11=q|1=x|109=AAAA|22202=1"], ["2", "PR"]),
            ("flite-FIX42", "nasdaq", "21=1|9140=Y", [], "2h"),
            ("nyse-FIX42", "nyse", PILLAR + "|9303=R", ["35=F|115=AAAA|11=q|37=2"], "2"),
            ("cboe-FIX42", "cboe", "47=C|9303=B", ["35=F|11=q|7700=AB|7695=id"], "2M"),
        ):
            dialect, version = name.split("-")
            self.serve("--venue", venue, "--fix-dialect", dialect).command("quote ARCA 100@9.90 100@10.10")
            order = f"50=DESK|115=AAAA|116=X|55=XYZ|40=2|60={timestamp()}|{terms}"
            requests = [
                f"35=D|{order}|11=a|54=1|38=300|44=10.00",
                *market_data,
                f"35=G|{order}|11=b|41=a|54=1|38=400|44=10.00",
                f"35=D|{order}|11=c|54=2|38=100|44=10.00",
                f"35=D|{order}|11=d|54=1|38=100|44=10.10",
                f"35=D|{order}|11=e|54=1|38=1.5|44=10.00",
                "35=F|115=AAAA|11=f|41=b",
                *others,
                "35=F|115=AAAA|11=last|41=nothing",
            ]
            program = [Path(BINARY).with_name("quickfix_client"), self.server.ports["fix"], f"FIX.4.{version[-1]}"]
            lines = subprocess.run(
                list(map(str, [*program, ROOT / "dictionaries" / f"{name}.xml"])),
                input="\n".join(requests),
                capture_output=True,
                text=True,
                timeout=120,
            ).stdout.splitlines()
            messages = [fields(line.partition(" ")[2]) for line in lines]
            self.assertEqual([message for message in messages if message[35] == "3"], [], name)
            self.assertLessEqual({*"05489WXf", *kinds}, {each.get(150, each[35]) for each in messages}, name)
