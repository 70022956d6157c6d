from support.program import ProgramTest, data_folder


class RealDays(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.market = data_folder() / "market"
        cls.lobster_hour = cls.market / "lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv.gz"

    def test_itch(self):
        report = self.replay(self.market / "itch/AAPL_2020-01-30_nasdaq_first10000.itch")
        self.assertEqual(
            [report[key] for key in ("messages", "executions", "agreed", "resting")], [10_000, 849, 849, 215]
        )

    def test_lobster(self):
        report = self.replay(self.lobster_hour)
        self.assertEqual((report["executions"], report["agreed"], len(report["disagreements"])), (4055, 4031, 24))
        self.assertEqual(self.replay(self.lobster_hour, "--rank", "reference")["agreed"], 4046)

    def test_a_file_with_no_lengths(self):
        report = self.replay(data_folder() / "captures/itch50-file/ex20101224.TEST_ITCH_50")
        self.assertEqual((report["messages"], report["unknown_orders"]), (12_012, 117))
