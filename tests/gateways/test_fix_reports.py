"""FIX reports say what happened, when, and to which order; and no instruction is dropped in silence."""

from datetime import datetime

from support.fix import Fix, timestamp
from support.server import LiveTest
from support.soup import Ouch5


def match_of(fill):
    return fill[17].rpartition("-")[2][1:]


class Reports(LiveTest):
    def test_transact_time_is_the_venue_s_in_utc(self):
        for date, expected in (("2026-01-05", "20260105-15:00:00.000"), ("2026-07-06", "20260706-14:00:00.000")):
            self.serve("--speed", 0, "--date", date)
            client = self.connect(Fix, "A")
            client.order("a", 1, 100, "10.00")
            self.assertEqual(client.summary(60), [expected])
            self.server.command("time 17:00:00")
            expiry = datetime.strptime(client.settle()[0][60], "%Y%m%d-%H:%M:%S.%f")
            self.assertEqual(expiry.hour, int(expected[9:11]) + 6)

    def test_exec_ids_differ_between_runs_and_survive_a_restart(self):
        ids = []
        for journal in ("first", "second"):
            self.serve("--journal", journal).command("sell s 100 @ 10.00")
            client = self.connect(Fix, "A")
            client.order("a", 1, 100, "10.00")
            reports = client.settle()
            ids += [report[17] for report in reports]
            self.server.kill()
        self.serve("--journal", "second").command(f"bust {match_of(reports[-1])}")
        (broken,) = self.connect(Fix, "A", sequence=client.sequence).settle()
        self.assertEqual((len({*ids, broken[17]}), broken[19]), (5, ids[-1]))

    def test_a_pending_cancel_leaves_the_order_its_id(self):
        self.serve("--speed", 0).command("market NYSE latency=1s\nquote NYSE 100@9.99 100@10.00")
        client = self.connect(Fix, "A")
        client.order("a", 1, 100, "10.00", "100=SCAN")
        client.send("F", "11=b|41=a")
        client.send("G", "11=c|41=a|38=200")
        self.assertEqual(client.summary(35, 39, 11, 41, 102), ["8 0 a - -", "8 6 b a -", "9 6 c a 3"])
        self.server.command("wait 5s")
        self.assertEqual(client.summary(35, 39, 11, 41, 102), ["8 2 a - -", "9 2 b a 0"])

    def test_a_repeated_id_is_answered_with_the_first_order_s_state(self):
        self.serve().command("sell s 100 @ 10.00")
        client = self.connect(Fix, "A")
        client.order("a", 1, 300, "10.00")
        client.settle()
        client.order("a", 1, 500, "9.00")
        client.send("D", "11=a|55=XYZ|54=1|38=300|40=2|44=10.00", header="97=Y")
        self.assertEqual(client.summary(150, 39, 38, 151), ["8 1 300 200", "I 1 300 200"])

    def test_a_drop_copy_has_the_owner_s_reports_in_its_own_version(self):
        self.serve().command("sell s 100 @ 10.00")
        copy, client = self.connect(Fix, "A", "FIX.4.2", "DROPCOPY"), self.connect(Fix, "A")
        client.order("a", 1, 300, "10.00")
        client.send("G", "11=b|41=a|38=400")
        client.order("c", 1, 100, "10.001")
        client.send("F", "11=d|41=b")
        originals, copies = client.settle(), copy.settle()
        for tag in (17, 37, 11, 41, 38, 14, 151, 60, 58):
            self.assertEqual([each.get(tag) for each in copies], [each.get(tag) for each in originals])
        self.assertEqual([(each[150], each[50]) for each in copies], [(kind, "A") for kind in "01584"])

    def test_corrections_and_breaks(self):
        for version, kinds in (("FIX.4.4", ["G -", "H -"]), ("FIX.4.2", ["1 2", "0 1"])):
            self.serve().command("sell s 100 @ 10.00")
            copy, client = self.connect(Fix, "A", version, "DROPCOPY"), self.connect(Fix, "A", version)
            client.order("a", 1, 300, "10.00")
            reports = client.settle()[1:]
            for command in ("correct {} 60 @ 9.99", "bust {}"):
                self.server.command(command.format(match_of(reports[-1])))
                reports += client.settle()
            self.assertEqual([f"{each[150]} {each.get(20, '-')}" for each in reports[1:]], kinds)
            self.assertEqual([each[19] for each in reports[1:]], [each[17] for each in reports[:2]])
            self.assertEqual(
                [[each[tag] for tag in (32, 31, 14, 151, 38, 6)] for each in reports[1:]],
                [["60", "9.99", "60", "200", "300", "9.99"], ["60", "9.99", "0", "200", "300", "0"]],
            )
            self.assertEqual([each[17] for each in copy.settle()[1:]], [each[17] for each in reports])

    def test_a_drop_copy_has_the_break_of_an_ouch_order_that_has_ended(self):
        self.serve().command("sell s 100 @ 10.00")
        copy, ouch = self.connect(Fix, "A", target="DROPCOPY"), self.connect(Ouch5, "A")
        ouch.enter(1, "B", 100, 100_000)
        ouch.settle()
        fill = copy.settle()[-1]
        self.server.command(f"bust {match_of(fill)}")
        self.assertEqual(copy.summary(150, 39, 19, 38, 14), [f"H 4 {fill[17]} 100 0"])

    def test_a_repricing_gives_the_new_price(self):
        self.serve().command("quote NYSE 100@10.00 100@10.05")
        clients = {839: self.connect(Fix, "A"), 44: self.connect(Fix, "A", "FIX.4.2")}
        for client in clients.values():
            client.send("D", "11=a|55=XYZ|54=1|38=100|40=P|18=R")
            client.settle()
        self.server.command("quote NYSE 100@10.02 100@10.05")
        for tag, client in clients.items():
            self.assertEqual(client.summary(150, tag), ["D 10.02"])


class Instructions(LiveTest):
    def setUp(self):
        super().setUp()
        self.serve()
        self.client = self.connect(Fix, "A")

    def test_what_cannot_be_done_is_refused_by_its_tag(self):
        for more in ("210=100", f"168={timestamp(60)}", "836=2", "15=EUR", "63=1", "847=1", "152=5", "59=6", "110=0.5"):
            self.client.order(more[:3], 1, 1000, "10.00", more)
            (report,) = self.client.settle()
            self.assertEqual(report[150], "8", more)
            self.assertIn("({}) {}".format(*more.split("=")), report[58])

    def test_what_has_no_bearing_is_taken_with_a_warning(self):
        for more in ("99=9", f"126={timestamp(60)}", "100=XNAS", "114=Y", "64=20270105"):
            self.client.order(more[:3], 1, 100, "10.00", more)
            (report,) = self.client.settle()
            self.assertEqual(report[150], "0", more)
            self.assertRegex(report[58], rf"^warning: \w+ \({more.partition('=')[0]}\).* ignored")

    def test_a_refused_number_is_quoted_as_it_was_sent(self):
        self.client.order("a", 1, 100, "10.299999999999999")
        (report,) = self.client.settle()
        self.assertEqual(report[44], "10.299999999999999")
        self.assertIn("10.299999999999999 has more than four decimals", report[58])

    def test_a_cancel_must_fit_its_order_and_a_mass_cancel_keeps_to_its_filters(self):
        self.client.order("buy", 1, 100, "9.00")
        self.client.order("sell", 2, 100, "11.00")
        self.client.settle()
        for request in ("11=a|41=buy|54=2", "11=b|41=buy|55=OTHER"):
            self.client.send("F", request)
        for request in ("11=c|530=1|55=OTHER", "11=d|530=3", "11=e|530=7|54=2"):
            self.client.send("q", request)
        self.assertEqual(
            self.client.summary(35, 11, 531, 533), ["9 a - -", "9 b - -", "r c 1 0", "r d 0 -", "r e 7 1", "8 sell - -"]
        )
