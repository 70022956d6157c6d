"""Kills the server at random moments under load. VENUESIM_KILLS says how often."""

import os
import random
import threading
import time
from collections import Counter

from support.fix import Fix, timestamp
from support.server import LiveTest
from support.soup import Ouch5, Ouch42

KILLS = int(os.environ.get("VENUESIM_KILLS", 6))
BURST = 8


class Trader:
    """Sends bursts of orders, and after a crash sends again whatever has had no answer."""

    def __init__(self, name):
        self.name, self.noise = name, random.Random(name)
        self.sent, self.accepted, self.fills, self.errors = {}, Counter(), [], []

    def unanswered(self):
        return [number for number in list(self.sent)[-BURST:] if number not in self.accepted]

    def run(self, ports, until_killed):
        self.client = None
        try:
            self.log_in(ports)
            while True:
                while self.unanswered():
                    self.read()
                if not until_killed:
                    return
                for number in range(len(self.sent) + 1, len(self.sent) + 1 + BURST):
                    self.sent[number] = (
                        self.noise.randrange(2),
                        self.noise.randint(1, 300),
                        self.noise.randint(998, 1002),
                    )
                for number in self.unanswered():
                    self.enter(number)
        except OSError as error:
            if not until_killed:
                self.errors.append(error)
        except Exception as error:
            self.errors.append(error)
        finally:
            if until_killed and self.client:
                self.client.close()


class SoupTrader(Trader):
    def __init__(self, name, client_type):
        super().__init__(name)
        self.client_type, self.received = client_type, []

    def log_in(self, ports):
        self.client = self.client_type(ports, self.name, sequence=len(self.received) + 1)
        if not self.client.reply:
            raise ConnectionError
        assert self.client.sequence == len(self.received) + 1, "replies that were sent have been lost"
        for number in self.unanswered():
            self.enter(number)

    def enter(self, number):
        side, qty, cents = self.sent[number]
        self.client.enter(number if self.client_type is Ouch5 else str(number), "BS"[side], qty, cents * 100)

    def read(self):
        self.received.append(self.client.read_raw())
        self.note(self.client.decode(self.received[-1]))

    def note(self, reply):
        if reply.type == "A":
            self.accepted[int(reply.ref)] += 1
        if reply.type == "E":
            self.fills.append(reply.qty)

    def finish(self, ports):
        for reply in self.client.settle():
            self.note(reply)
        self.client.close()
        again = self.client_type(ports, self.name)
        assert [again.read_raw() for _ in self.received] == self.received, "the replay differs from what was sent"
        again.close()


class FixTrader(Trader):
    def __init__(self, name):
        super().__init__(name)
        self.next_out, self.next_in, self.by_sequence, self.executions = 1, 1, {}, set()

    def log_in(self, ports):
        self.client = Fix(ports, self.name, logon=None)
        self.asked = False
        self.send("A", "98=0|108=30")
        while self.read().get(35) != "A":
            pass
        for number in self.unanswered():
            if number not in self.by_sequence.values():
                self.enter(number)

    def send(self, kind, body):
        self.next_out += 1
        self.client.send(kind, body, sequence=self.next_out - 1)

    def body(self, number):
        side, qty, cents = self.sent[number]
        return f"11={number}|55=XYZ|54={side + 1}|38={qty}|40=2|44={cents / 100:.2f}"

    def enter(self, number):
        self.by_sequence[self.next_out] = number
        self.send("D", self.body(number))

    def resend(self, first):
        for sequence in range(first, self.next_out):
            again = {"sequence": sequence, "header": f"43=Y|122={timestamp(-1)}"}
            if sequence in self.by_sequence:
                self.client.send("D", self.body(self.by_sequence[sequence]), **again)
            else:
                self.client.send("4", f"123=Y|36={sequence + 1}", **again)

    def read(self):
        if (message := self.client.read()) is None:
            raise ConnectionError
        sequence = int(message[34])
        assert message[35] not in "35" and (sequence >= self.next_in or 43 in message), message
        if message[35] == "2":
            self.resend(int(message[7]))
        if sequence > self.next_in and not self.asked:
            self.asked = True
            self.send("2", f"7={self.next_in}|16=0")
        if sequence == self.next_in:
            self.next_in = int(message.get(36, sequence + 1))
            if message[35] == "8" and message[150] != "I":
                assert message[17] not in self.executions and message[150] in "0F", message
                self.executions.add(message[17])
                self.accepted[int(message[11])] += message[150] == "0"
                self.fills += [int(message[32])] if message[150] == "F" else []
        return message

    def finish(self, _ports):
        # A marker can fall into a gap that is then filled, so a test request shows first that there is none.
        while True:
            self.send("1", "112=probe")
            time.sleep(0.05)
            if (message := self.read()).get(112) and int(message[34]) == self.next_in - 1:
                break
        self.send("H", "11=marker")
        while self.read().get(11) != "marker":
            pass
        self.client.close()


class Kills(LiveTest):
    def run_traders(self, traders, until_killed):
        threads = [threading.Thread(target=each.run, args=(self.server.ports, until_killed)) for each in traders]
        for thread in threads:
            thread.start()
        if until_killed:
            time.sleep(self.noise.uniform(0.005, 0.12))
            self.server.kill()
        for thread in threads:
            thread.join()
        self.assertEqual([error for each in traders for error in each.errors], [])

    def test_nothing_acknowledged_is_lost_or_repeated(self):
        self.noise = random.Random(1)
        traders = [SoupTrader("A", Ouch5), SoupTrader("B", Ouch42), FixTrader("C"), FixTrader("D")]
        for _ in range(KILLS):
            self.serve("--journal", "j")
            self.run_traders(traders, True)
        self.serve("--journal", "j")
        self.run_traders(traders, False)
        for trader in traders:
            trader.finish(self.server.ports)
            self.assertEqual(trader.accepted, Counter(trader.sent.keys()))

        metrics = dict(line.split() for line in self.server.request("/metrics")[1].splitlines() if line[0] != "#")
        orders = sum(len(trader.sent) for trader in traders)
        self.assertEqual(int(metrics["venuesim_orders_total"]), orders)
        self.assertEqual(2 * int(metrics["venuesim_trades_total"]), sum(len(trader.fills) for trader in traders))
        self.assertEqual(2 * int(metrics["venuesim_traded_shares_total"]), sum(sum(each.fills) for each in traders))
        self.assertGreater(int(metrics["venuesim_trades_total"]), 0)
        self.venuesim("journal", "verify", "j")
        print(f"{KILLS} kills, {orders} orders, {metrics['venuesim_trades_total']} trades")
