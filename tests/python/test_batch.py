import csv
import io
import json
import subprocess
import sys
import time

from support.package import venuesim
from support.program import BINARY, ProgramTest
from support.strategies import take_once


class Batch(ProgramTest):
    def setUp(self):
        super().setUp()
        command = [BINARY, *"generate --style itch --symbols A,B --commands 3000 --seed".split()]
        self.days = [self.write(f"day{seed}", subprocess.check_output([*command, seed])) for seed in "12"]

    def start(self, module, *arguments):
        process = subprocess.Popen(
            [sys.executable, "-m", module, "--host", "127.0.0.1", "--no-dashboard", *map(str, arguments)],
            cwd=self.folder,
            stderr=subprocess.DEVNULL,
        )
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def test_a_cluster_that_loses_a_worker_gives_what_one_process_gives(self):
        found_at = self.folder / "scheduler.json"
        self.start(
            "distributed.cli.dask_scheduler",
            "--port",
            0,
            "--dashboard-address",
            "127.0.0.1:0",
            "--scheduler-file",
            found_at,
        )
        while not found_at.exists() or not found_at.read_text().endswith("}"):
            time.sleep(0.1)
        address = json.loads(found_at.read_text())["address"]
        workers = [self.start("distributed.cli.dask_worker", address, "--no-nanny", "--nthreads", 1) for _ in range(2)]

        trap = self.write("trap", "")
        job = {
            "symbols": ["A", "B"],
            "strategy": take_once,
            "size": [1, 2, 3],
            "latency": ["0", "1s"],
            "trap": str(trap),
        }
        table = venuesim.batch(self.days, scheduler=address, **job)
        self.assertEqual(sorted(worker.poll() or 0 for worker in workers), [-9, 0])
        self.assertEqual((len(table), table["error"].count()), (24, 0))
        self.assertGreater(table["filled"].sum(), 0)
        self.assertTrue(table.equals(venuesim.batch(self.days, workers=0, **job)))

    def test_a_bad_file_costs_only_its_own_row_and_the_rest_resumes(self):
        whole = self.days[1].read_bytes()
        self.days[1].write_bytes(whole[:1001])
        self.write("orders.csv", "10:00,=cmd,buy,10,150\n")

        def run(status, workers):
            flags = "--with", "orders.csv", "--venue", "plain", "--resume", "done", "--workers", workers
            return list(
                csv.DictReader(io.StringIO(self.venuesim("batch", "day1", "day2", *flags, status=status).stdout))
            )

        good, bad = run(2, 2)
        self.assertEqual((good["id"], good["filled"], good["error"]), ("'=cmd", "10", ""))
        self.assertIn("truncated", bad["error"])

        (kept,) = (self.folder / "done").iterdir()
        kept.write_text(kept.read_text().replace("=cmd", "from the folder"))
        self.days[1].write_bytes(whole)
        self.assertEqual([row["id"] for row in run(0, 0)], ["from the folder", "'=cmd"])
