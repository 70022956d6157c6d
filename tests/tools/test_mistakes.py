"""What a newcomer types, and what the program answers."""

import re

from support.program import ProgramTest
from support.server import LiveTest

ORDER_FORM = "the form is buy ID QTY [@ PRICE]"


class Mistakes(ProgramTest):
    def answers(self, lines):
        answers = self.venuesim("shell", stdin="\n".join(lines), status=2).stderr.splitlines()
        self.assertEqual(len(answers), len(lines), answers)
        return answers

    def expect(self, cases):
        for (line, expected), answer in zip(cases.items(), self.answers(list(cases))):
            self.assertIn(expected, answer, line)
            self.assertEqual("did you mean" in answer, "did you mean" in expected, answer)

    def test_only_a_near_spelling_is_suggested(self):
        self.expect(
            {
                "cancle b": "did you mean 'cancel'",
                "bsut 7": "did you mean 'bust'",
                "lader": "did you mean 'ladder'",
                "buy b 1 type=post-onyl": "did you mean 'post-only'",
                "venue nasd": "did you mean 'nasdaq'",
                "venue bzx": "use one of: bx, cboe",
                "buy b 1 tif=gtz": "use one of: day, ext",
                "buy b 1 on-lock=ioc": "use one of: slide",
                "buy b 1 colour=red": "use one of: type, tif",
                "venue psx collar=1": "peg-collar, ",
                "tell b 1": "use one of: buy, sell",
            }
        )

    def test_the_trades_words_get_the_right_form(self):
        self.expect(
            {
                "buy b 1 @ 1 ioc": "write tif=ioc",
                "buy b 1 @ 1 tif=iso": "the flag iso",
                "buy b 1 @ 1 type=IOC": "write tif=ioc",
                "buy b 1 @ 1 Hidden": "type=non-displayed",
                "buy b 1 @ 1 type=iceberg": "show=100",
                "buy b 1 @ 1 iceberg 50": "show=100",
                "buy b 1 @ 1 max_floor=1": "show=100",
                "buy b 1 tif=moc": "tif=close and no price",
                "LOC b 1 @ 1": "a price and tif=close",
                "buy b 1 @ MKT": "leave out the price",
                "buy b 1 peg": "'peg' needs a value, as in peg=VALUE; use one of: none, primary",
                "replace b minqty=5": "write min=",
                "sell short s 1": "short s1 100",
                "market buy 100": "leave out the price",
                "replace b price=10": "the form is replace",
                "venue NASDAQ-PSX": "is psx",
                "amend b 50": "replace ID [QTY]",
                "bid b 1 @ 1": "buy ID QTY",
                "nbbo 10 11": "quote MARKET",
                "luld 9 11": "bands [SYMBOL] LOW HIGH",
                "// why": "starts with '#'",
                "buy hidden 1 tif=never": "use one of: day",
            }
        )

    def test_a_wrong_shape_gets_the_form(self):
        orders = ["buy", "buy 100 @ 10.00", "buy 100 XYZ @ 10", "buy b 100 AAPL @ 10", "buy b 100 10.00", "buy b 1k"]
        others = ["quote 10.00 10.05", "quote NYSE 10.00x100 -", "bands 9", "halt operatonal", "book all", "cancel"]
        self.expect({line: ORDER_FORM for line in orders} | {line: f"the form is {line.split()[0]}" for line in others})

    def test_every_command_has_a_form_whose_example_is_well_formed(self):
        commands = self.answers(["zzzzzz"])[0].partition("use one of: ")[2].split(", ")
        shown = self.venuesim("shell", stdin="".join(f"help {each}\n" for each in commands)).stdout
        examples = re.findall(r"^[a-z].*, as in: (.*)", shown, re.M)
        self.assertGreater(len(examples), 40)
        self.write("common.inc", "")
        self.write("mine.scn", "")
        lines = "".join(f"scenario\nvenue cboe\n{each}\n" for each in examples)
        complaints = self.venuesim("shell", stdin=lines, status=2).stderr.splitlines()
        self.assertEqual([each for each in complaints if not re.search("is a drill|no order|exists", each)], [])

    def test_a_symbol_may_follow_the_command(self):
        pairs = [
            ("halt ABC", "halt symbol=ABC"),
            ("resume abc", "resume symbol=ABC"),
            ("halt ABC operational", "halt operational symbol=ABC"),
            ("resume ABC", "resume symbol=ABC"),
            ("ssr ABC on", "ssr on symbol=ABC"),
            ("ssr OFF ABC", "ssr off symbol=ABC"),
            ("bands ABC 9 11", "bands 9 11 symbol=ABC"),
            ("quote NYSE 100@9 100@10 ABC", "quote NYSE 100@9 100@10 symbol=ABC"),
            ("sale ABC 10 100", "sale 10 100 symbol=ABC"),
            ("buy b 100 peg=midpoint symbol=ABC",) * 2,
            ("book ABC", "book symbol=ABC"),
            ("purge FIRM ABC LOCKOUT", "purge FIRM lockout symbol=ABC"),
            ("unlock FIRM ABC", "unlock FIRM symbol=ABC"),
            ("halt OPERATIONAL", "halt operational symbol=XYZ"),
        ]
        short, long = (self.events("-", stdin="\n".join(lines)) for lines in zip(*pairs))
        self.assertEqual(short, long)
        self.assertEqual([each["symbol"] for each in short if each["event"] == "bid"], ["ABC"])

    def test_a_likely_slip_runs_with_a_warning(self):
        for line in ["quote NYSE 10@100 11@100", "quote NYSE 10.00@200 -", "buy 100 10.00"]:
            self.assertIn("warning: line 1: ", self.venuesim("run", "-", stdin=line).stderr, line)
            self.assertIn("warning: ", self.venuesim("shell", stdin=line).stderr, line)
        sound = "quote NYSE 100@100 100@200\nquote NYSE 10@100.00 11@101\nquote NYSE - -\nbuy 7 100 @ 10"
        self.assertEqual(self.venuesim("run", "-", stdin=sound).stderr, "")


class LiveMistakes(LiveTest):
    def test_a_symbol_after_the_command_survives_a_restart(self):
        arguments = ("--journal", self.folder / "journal")
        server = self.serve(*arguments)
        self.assertEqual([each["symbol"] for each in server.command("halt ABC")], ["ABC"])
        self.assertIn("the form is correct MATCH", str(server.request("/commands", b"correct")))
        server.stop()
        events = self.serve(*arguments).command("buy b 100 @ 10 tif=ioc symbol=ABC")
        self.assertEqual(events[-1]["reason"], "halted")
