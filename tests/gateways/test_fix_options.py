"""Option series over FIX."""

from support.fix import Fix, timestamp
from support.server import LiveTest

CALL = "55=AAPL|167=OPT|200=202703|205=19|201=1|202=200"
CALL_44 = "55=AAPL|461=OCXXXX|541=20270319|202=200.00"
CALL_OSI = "55=AAPL  270319C00200000"
PUT = "55=AAPL|167=OPT|200=202703|205=19|201=0|202=150"


class OptionsTest(LiveTest):
    def start(self, dialect="cboe", venue="cboe", *more):
        self.serve("--venue", venue, "--fix-dialect", dialect, "--date", "2027-01-05", "--speed", 0, *more)
        return self.connect(Fix, "A", "FIX.4.2"), self.connect(Fix, "B")

    @staticmethod
    def enter(client, name, side, series, more="47=F|77=O", price="2.00"):
        client.send("D", f"11={name}|{series}|54={side}|38=10|40=2|44={price}|60={timestamp()}|{more}")

    def symbols(self):
        return [order["symbol"] for order in self.server.get("/orders")["orders"]]


class Orders(OptionsTest):
    def test_each_spelling_reaches_one_book_and_comes_back(self):
        old, new = self.start()
        copy = self.connect(Fix, "A", target="DROPCOPY")
        self.enter(old, "a", 1, CALL)
        self.enter(old, "b", 1, CALL_OSI)
        old.settle()
        for name, series in (("put", PUT), ("c", CALL_44)):
            self.enter(new, name, 2, series)
        self.assertEqual(
            new.summary(11, 14, 55, 541, 201, 202, 77),
            ["put 0 AAPL 20270319 0 150 O", "c 0 AAPL 20270319 1 200.00 O", *["c 5 AAPL 20270319 1 200.00 O"]]
            + ["c 10 AAPL 20270319 1 200.00 O"],
        )
        self.assertEqual(old.summary(55, 200, 205, 541), ["AAPL 202703 19 -", "AAPL  270319C00200000 202703 19 -"])
        self.assertEqual(set(copy.summary(461, 541)), {"OCXXXX 20270319"})

    def test_a_month_alone_is_its_monthly_expiry(self):
        client, _ = self.start()
        for month in ("202703", "202706"):  # The third Friday of June is a holiday.
            self.enter(client, month, 1, f"55=AAPL|200={month}|201=1|202=2.5", price="0.10")
        client.settle()
        self.assertEqual(self.symbols(), ["AAPL270319C00002500", "AAPL270617C00002500"])

    def test_an_incomplete_or_impossible_series_is_refused(self):
        client, _ = self.start()
        for number, (series, words) in enumerate(
            (
                ("55=AAPL|167=OPT", "(200)"),
                ("55=AAPL|200=202703|202=5", "(201)"),
                ("55=AAPL|200=202703|201=1", "(202)"),
                ("55=AAPL|200=202702|205=30|201=1|202=5", "(205)"),
                ("55=AAPL|200=202713|201=1|202=5", "(200)"),
                ("55=AAPL|200=202703|201=1|202=5.0001", "strike"),
                ("55=TOOLONG|200=202703|201=1|202=5", "root"),
                ("55=AAPL|167=FUT|200=202703", "(167)"),
                (CALL + "|541=20270326", "(205)"),
                (CALL + "|461=OPXXXX", "(461)"),
                (CALL_OSI + "|202=205", "differ"),
                ("55=AAPL270230C00200000", "does not exist"),
            )
        ):
            self.enter(client, number, 1, series)
            (report,) = client.settle()
            self.assertEqual((report[150], report[103]), ("8", "1"), series)
            self.assertIn(words, report[58])
        self.enter(client, "no-effect", 1, CALL, "47=C")
        self.assertIn("(77)", client.settle()[0][58])
        self.assertEqual(self.symbols(), [])

    def test_a_stock_is_never_traded_in_the_place_of_its_option(self):
        for dialect, venue in (("standard", "nasdaq"), ("cboe", "plain"), ("flite", "cboe")):
            client, _ = self.start(dialect, venue)
            self.enter(client, "a", 1, CALL)
            self.enter(client, "b", 1, "55=AAPL|167=CS|201=0|202=0")
            self.assertEqual([each[150] for each in client.settle() if 150 in each], ["8", "0"], dialect)

    def test_a_request_must_fit_its_order(self):
        client, _ = self.start()
        self.enter(client, "a", 1, CALL)
        client.send("F", f"11=b|41=a|{PUT}")
        client.send("G", f"11=c|41=a|{CALL_OSI}|38=5")
        client.send("F", "11=d|41=c|55=AAPL")
        client.send("H", "11=c")
        self.assertEqual(
            client.summary(35, 150, 55, 205),
            ["8 0 AAPL 19", "9 - - -", "8 5 AAPL 19", "8 4 AAPL 19", "8 4 AAPL270319C00200000 19"],
        )

    def test_a_customer_goes_first(self):
        for dialect, firm, customer in (("cboe", "47=F|77=O", "47=C|77=C"), ("standard", "204=1", "204=0")):
            client, _ = self.start(dialect)
            self.enter(client, "firm", 1, CALL, firm)
            self.enter(client, "customer", 1, CALL, customer)
            client.settle()
            self.server.command("sell s 10 @ 2.00 symbol=AAPL270319C00200000")
            self.assertEqual(client.summary(11, 32), ["customer 10"])

    def test_multiple_price_adjust_and_cancel_smallest(self):
        client, _ = self.start()
        self.enter(client, "a", 1, CALL, "47=F|77=O|9479=m|7928=S")
        client.settle()
        (order,) = self.server.get("/orders")["orders"]
        self.assertEqual((order["on-lock"], order["stp"]), ("follow", "cancel-smallest"))

    def test_a_lockout_is_the_venue_s_and_holds_for_the_root(self):
        client, _ = self.start("cboe", "cboe", "--journal", "j")
        for name, series in (("a", CALL), ("b", PUT), ("c", CALL.replace("AAPL", "IBM"))):
            self.enter(client, name, 1, series)
        client.settle()
        client.send("F", "11=m|7700=FSL|7695=id|55=AAPL", header="115=AAAA")
        self.enter(client, "d", 1, PUT)
        self.assertEqual(client.summary(150, 7696, 103), ["M 2 -", "8 - 3"])
        self.assertEqual(
            self.server.command("buy x 1 @ 1 firm=A symbol=AAPL270319C00200000")[0]["reason"], "locked-out"
        )
        self.enter(client, "e", 1, CALL, "47=F|77=O|7692=S")
        client.send("F", "11=n|7700=A|55=AAPL")
        self.assertEqual(client.summary(150), ["0", "4"])
        self.assertEqual(self.symbols(), ["IBM270319C00200000"])

    def test_a_cross_flag_leaves_the_time_in_force(self):
        client, _ = self.start("nasdaq", "nasdaq", "--clock", "09:00:00")
        client.order("stays", 1, 100, "10.00", "59=0|9355=O")
        client.order("goes", 1, 100, "10.00", "59=3|9355=O")
        client.order("torn", 1, 100, "10.00", "59=7|9355=O")
        self.assertEqual(client.summary(150), ["0", "0", "8"])
        self.server.command("time 09:31:00")
        self.assertEqual(client.summary(11, 150), ["goes 4"])


class QuotesAndMarketData(OptionsTest):
    def test_one_message_quotes_many_strikes_of_many_roots(self):
        maker, _ = self.start()
        self.server.command("firm A role=market-maker")
        entries = "|".join(f"299=e{k}|200=202703|201=1|202={k}|132=1|133=1.1|134=5|135=5" for k in (200, 210))
        maker.send("i", f"117=q|296=2|302=1|311=AAPL|295=2|{entries}|302=2|311=IBM|295=2|{entries}")
        self.assertEqual(maker.summary(35, 297), ["b 0"])
        self.server.command("sell s 2 @ 1.00 symbol=IBM270319C00210000")
        self.assertEqual(maker.summary(11, 55, 202, 32), ["e210 IBM 210.00 2"])
        maker.send("S", "117=r|55=AAPL|200=202703|202=5|132=1|134=1")
        maker.send("Z", "117=s|298=1|295=1|55=AAPL")
        self.assertEqual(maker.summary(35, 297, 300), ["b 5 1", *["8 - -"] * 4, "b 1 -"])
        self.assertEqual({symbol[:3] for symbol in self.symbols()}, {"IBM"})

    def test_prices_and_the_list_of_a_chain(self):
        _, client = self.start("standard")
        self.server.command("chain AAPL expiry=2027-03-19 strikes=195..200\nchain IBM expiry=2027-03-19 strikes=5")
        client.send("V", f"262=v|263=1|264=1|267=1|269=0|146=2|{CALL_44}|55=AAPL|541=20270319|201=0|202=195")
        self.assertEqual(client.summary(35, 202), ["W 200.00", "W 195"])
        self.server.command("buy b 3 @ 1.00 symbol=AAPL270319C00200000")
        client.send("V", "262=w|263=0|264=1|267=1|269=0|146=1|55=AAPL|202=5")
        client.send("x", "320=x|559=0|55=AAPL|167=OPT")
        self.assertEqual(client.summary(35, 202, 281, 393), ["X 200.00 - -", "Y - 0 -", "y 200.00 - 4"])
