"""`test` and `compare` through the gateways of a live venue."""

import re
import socket

from support.engines import LIBRARY
from support.program import ProgramTest
from support.server import Server

SCHEMES = ("fix", "ouch5")


class Gateways(ProgramTest):
    def addresses(self, venue):
        server = Server("--venue", venue, "--speed", 0)
        self.addCleanup(server.stop)
        return [f"{scheme}://127.0.0.1:{server.ports[scheme]}" for scheme in SCHEMES]

    def test_the_library_passes(self):
        for venue in ("plain", "nasdaq"):
            for address in self.addresses(venue):
                with self.subTest(venue=venue, address=address):
                    run = self.venuesim("test", LIBRARY, "--venue", venue, "--engine", address)
                    self.assertGreater(int(re.search(r"(\d+) passed, 0 failed", run.stdout)[1]), 15)

    def test_random_scenarios_agree(self):
        for venue in ("plain", "nasdaq"):
            for address in self.addresses(venue):
                with self.subTest(venue=venue, address=address):
                    self.venuesim("compare", "--venue", venue, "--engine", address, "--commands", 1000)

    def test_one_symbol_and_given_logins_serve_every_scenario(self):
        for address in self.addresses("plain"):
            options = "?symbol=ONE&logins=A:a,B:b,C:c,D:d,E:e,F:f&features=limit,cancel,replace,ioc"
            for seed in (1, 2):
                self.venuesim("compare", "--engine", address + options, "--commands", 500, "--seed", seed)

    def test_a_different_rule_is_found(self):
        rulebook = self.write("v.json", '{"version":2,"name":"v","settings":{"replace-priority":"never"}}')
        for address in self.addresses(rulebook):
            run = self.venuesim("compare", "--engine", address + "?features=limit,replace", "--save", "d.scn", status=1)
            self.assertIn("  replace, for", run.stdout)
            self.venuesim("test", "d.scn", "--engine", address, status=1)

    def test_a_gateway_that_is_silent_or_absent_is_unusable_input(self):
        for scheme in SCHEMES:
            with socket.create_server(("127.0.0.1", 0)) as silent:
                address = f"{scheme}://127.0.0.1:{silent.getsockname()[1]}"
                run = self.venuesim("compare", "--engine", address, "--timeout", "100ms", status=2)
                self.assertIn("at the login of TEST1", run.stderr)
            self.assertIn("refused", self.venuesim("compare", "--engine", address, status=2).stderr)

    def test_a_mistaken_address_says_why(self):
        mistakes = {"fix://127.0.0.1": "a port", "ouch://127.0.0.1:1": "ouch5", "fix://127.0.0.1:1?login=A": "logins"}
        for address, words in mistakes.items():
            self.assertIn(words, self.venuesim("compare", "--engine", address, status=2).stderr)
