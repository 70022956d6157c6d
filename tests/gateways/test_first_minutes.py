"""The commands of the client's tutorial and of the troubleshooting page, as they stand there but for the ports."""

import os
import re
import subprocess
import sys
from pathlib import Path

from support.manual import blocks, commands
from support.program import ROOT
from support.server import LiveTest

USUAL_PORTS = {"15000": "ouch5", "15003": "fix", "15080": "http"}


class Tutorial(LiveTest):
    def start(self, *flags):
        """With a copy of the examples that has this venue's ports for the usual ones."""
        self.serve(*flags)
        (self.folder / "build").mkdir(exist_ok=True)
        for name in ("ouch_client.py", "fix_client.py", "quickfix/client.cfg", "quickfix/client.cpp"):
            self.write(f"examples/{name}", self.with_ports((ROOT / "examples" / name).read_text()))

    def with_ports(self, text):
        return re.sub("|".join(USUAL_PORTS), lambda port: str(self.server.ports[USUAL_PORTS[port[0]]]), text)

    def shell(self, command, status=0):
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        run = subprocess.run(
            self.with_ports(command),
            shell=True,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=self.folder,
            env={**os.environ, "PATH": path, "no_proxy": "*"},
            timeout=300,
        )
        self.assertIn(run.returncode, (0, status), f"{command}\n{run.stdout}")
        return run.stdout

    def test_each_command_prints_what_is_shown_and_each_client_trades_twice(self):
        ((_, serve),) = blocks("sh serve")
        program, verb, *flags = serve.split()
        self.assertEqual((program, verb), ("tools/run", "serve"))
        self.start(*flags)
        clients = 0
        for page in ("test-your-client.md", "troubleshooting.md"):
            text = "".join(block for name, block in blocks("console live") if name == page)
            self.assertTrue(text, page)
            for command, shown in commands(text):
                trades = shown.endswith("bought 100 XYZ\n")
                clients += trades
                for _ in range(2 if trades else 1):
                    output = self.shell(command, status=1 if shown.endswith("bought 0 XYZ\n") else 0)
                    # Prices, sizes and times depend on the moment.
                    pattern = ".*".join(
                        re.sub(r"\d+", r"\\d+", re.escape(each)) for each in re.split(r"\.{3}\n?", shown)
                    )
                    self.assertTrue(re.fullmatch(pattern, output, re.S), f"{command}\n{output}")
                    if trades:
                        fills = re.findall(r"executed: (\d+) at ([\d.]+)", output)
                        self.assertEqual(sum(int(shares) for shares, _ in fills), 100, output)
                        self.assertTrue(all(99 < float(price) < 101 for _, price in fills), output)
        self.assertEqual(clients, 3)

        dictionary = f"DataDictionary={ROOT}/dictionaries/standard-FIX44.xml"
        stock = (self.folder / "examples/quickfix/client.cfg").read_text()
        self.write("checked.cfg", stock.replace("UseDataDictionary=N", dictionary))
        self.assertIn("bought 100 XYZ", self.shell("build/quickfix_example checked.cfg"))

        self.server.command("kill DEMO\nkill QUICKFIX")
        for command in ("python3 examples/fix_client.py", "build/quickfix_example examples/quickfix/client.cfg"):
            self.assertIn("rejected: killed", self.shell(command, status=1))

    def test_on_an_empty_venue_the_ouch_client_trades_with_itself(self):
        for venue in ("nasdaq", "plain"):
            self.start("--venue", venue, "--speed", 20)
            for _ in range(2):
                self.assertEqual(self.shell("python3 examples/ouch_client.py 15000").count("100 at 10.05"), 2)

    def test_a_client_on_the_wrong_port_says_where_to_look(self):
        self.start()
        for command in ("python3 examples/ouch_client.py 15003", "python3 examples/fix_client.py 15000"):
            self.assertIn("Its log says", self.shell(command, status=1))
