"""Background flow in option series, and the view of a chain."""

from decimal import Decimal

from support.server import LiveTest


class Chain(LiveTest):
    def start(self, *more):
        return self.serve("--venue", "cboe", "--date", "2027-01-05", "--speed", 0, *more)

    def metric(self, name):
        lines = self.server.request("/metrics")[1].splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(f"venuesim_{name} "))

    def assert_plausible(self):
        chain = self.server.get("/chain?symbol=XYZ")
        quoted = [row for row in chain["series"] if row["ask"]]
        self.assertGreaterEqual(len(quoted), 42)
        price = Decimal(chain["underlying"])
        middles = {
            (row["expiry"], row["type"], Decimal(row["strike"])): (Decimal(row["bid"] or 0) + Decimal(row["ask"])) / 2
            for row in quoted
        }
        for (expiry, kind, strike), middle in middles.items():
            if kind == "call":
                self.assertAlmostEqual(middle - middles[expiry, "put", strike], price - strike, delta=Decimal("0.75"))
                self.assertLess(middles.get((expiry, kind, strike + 5), 0), middle + Decimal("0.02"))
        self.assertLessEqual(self.metric("rejections_total"), self.metric("orders_total") / 100)

    def test_a_chain_lasts_through_the_open_a_restart_and_a_new_day(self):
        self.start("--flow", 1, "--clock", "09:29:50", "--journal", "j").command("wait 40s")
        self.assert_plausible()
        self.assertEqual(self.server.get("/chain")["expiries"], ["2027-01-08", "2027-01-15", "2027-02-19"])
        traded = [row for row in self.server.get("/chain")["series"] if row["last"]]
        self.assertTrue(traded)
        self.server.stop()
        self.start("--flow", 1, "--journal", "j").command("wait 10s")
        self.assert_plausible()
        self.server.command("flow off\ndate 2027-01-11\ntime 09:29:55\nflow on\nwait 15s")
        self.assert_plausible()
        self.assertEqual(self.server.get("/chain")["expiries"], ["2027-01-15", "2027-02-19", "2027-03-19"])

    def test_a_large_chain_stays_idle_but_for_what_is_named(self):
        self.start("--flow", 1).command("chain XYZ expiry=2027-06-17 strikes=1..2500 step=1\nwait 1s")
        self.server.command("buy b 1 @ 0.05 symbol=XYZ270617P00400000\nwait 1s")
        chain = self.server.get("/chain?expiry=2027-06-17&limit=10000")
        quoted = {row["symbol"] for row in chain["series"] if row["ask"]}
        self.assertEqual((chain["count"], len(quoted)), (5000, 43))
        self.assertIn("XYZ270617P00400000", quoted)
        status = self.server.get("/status")
        self.assertEqual((status["symbols"], status["series"]), (["XYZ"], 5042))
        near = self.server.get("/chain?expiry=2027-06-17&limit=2")
        self.assertEqual(([row["strike"] for row in near["series"]], near["truncated"]), (["100.00"] * 2, True))

    def test_bad_requests(self):
        self.start()
        for query in ("symbol=NONE", "expiry=soon", "limit=0"):
            self.assertEqual(self.server.request("/chain?" + query)[0], 400, query)
        self.assertIn("no options", self.serve().request("/chain")[1])
