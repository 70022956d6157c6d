"""Multicast PITCH: its messages, its gap requests and its spins."""

import itertools
import random
import struct
from decimal import Decimal

from support import pitch
from support.program import ProgramTest, data_folder
from support.server import LiveTest
from support.soup import Soup

CALL, PUT = "MSFT261218C00150000", "MSFT261218P00150000"
CHAIN = "symbol XYZ\nchain MSFT expiry=2026-12-18 strikes=150..155 step=5\n"


def brief(messages, *names):
    return [
        (each["kind"], *(each[name] for name in names if name in each)) for each in messages if each["kind"] != "time"
    ]


class PitchTest(LiveTest):
    def setUp(self):
        super().setUp()
        self.line, self.sessions = self.new_line(), itertools.count(1)
        self.feed, self.gaps, self.repeats = [], 0, 0
        self.write("setup.scn", CHAIN)

    def new_line(self):
        line = pitch.Line()
        self.addCleanup(line.close)
        return line

    def start(self, *arguments):
        ports = ("--pitch", self.line.address, "--pitch-gap", 0, "--pitch-spin", 0)
        self.serve("--venue", "cboe", "--setup", "setup.scn", "--speed", 0, *ports, *arguments)
        self.asker = self.log_in("pitch_gap")
        return self.run_commands("time " + self.server.get("/status")["time"])

    def log_in(self, port, **options):
        return self.connect(pitch.Connection, port, **{"session": "%04d" % next(self.sessions), **options})

    def offer(self):
        """A new spin connection, and the number of the feed's last message."""
        spinner = self.log_in("pitch_spin")
        return spinner, spinner.wait_for("spin_available")["sequence"]

    def run_commands(self, text):
        """The messages that they cause."""
        self.events_seen = self.server.command(text)
        # The reply can overtake the feed, but a view of the sessions is made on the gateways' thread.
        self.server.get("/sessions")
        spinner, latest = self.offer()
        spinner.close()
        before, ahead, asked_for = len(self.feed), {}, 0
        while len(self.feed) < latest:
            sequence, messages = self.line.read()
            if sequence == 0:
                continue
            self.repeats += bool(messages) and sequence <= len(self.feed)
            ahead.update(enumerate(messages, sequence))
            while len(self.feed) + 1 in ahead:
                self.feed.append(ahead[len(self.feed) + 1])
            if sequence > len(self.feed) + 1 > asked_for or len(self.feed) == asked_for > 0 and max(ahead) > asked_for:
                count = min(min([*(n for n in ahead if n > len(self.feed)), latest + 1]) - len(self.feed) - 1, 100)
                self.assertEqual(self.asker.request_gap(len(self.feed) + 1, count), "A")
                self.gaps, asked_for = self.gaps + 1, len(self.feed) + count
        return self.feed[before:]

    def assert_shows_the_books(self, market):
        for name in (CALL, PUT, "XYZ"):
            book = self.server.get("/book?symbol=" + name)
            for side, rows in (("B", book["bids"]), ("S", book["asks"])):
                shown = [(int(Decimal(row["shown"]) * 10_000), row["qty"]) for row in rows if row["shown"]]
                self.assertEqual(market.side(name, side), shown, name)

    def random_flow(self, noise, first, count):
        lines = []
        for number in range(first, first + count):
            price, qty, old = "%.2f" % (1 + noise.randrange(12) / 100), noise.randint(1, 60), noise.randint(0, number)
            side, symbol = noise.choice(["buy", "sell"]), noise.choice([CALL, PUT, "XYZ"])
            extra = noise.choice(["", "", "", "show=5", "capacity=customer", "tif=ioc", "tif=gtc"])
            lines.append(f"{side} o{number} {qty} @ {price} symbol={symbol} firm=F{number % 5} {extra}")
            lines.append(
                noise.choice([f"replace o{old} {qty} @ {price}", f"cancel o{old} 3", f"cancel o{old}", "wait 7ms"])
            )
        return "\n".join(lines)


class Messages(PitchTest):
    def test_a_day_starts_with_its_date_and_its_symbols(self):
        reference, time, clear, *rest = self.start("--date", "2026-07-06")
        midnight = 1_783_310_400  # 04:00 UTC, in the summer.
        self.assertEqual((reference["date"], reference["midnight"], reference["seconds"]), (20260706, midnight, 36_000))
        self.assertEqual((time["seconds"], time["epoch"], clear["kind"]), (36_000, midnight + 36_000, "unit_clear"))
        mapping = next(each for each in rest if each["kind"] == "mapping")
        self.assertEqual((mapping["osi"], mapping["underlying"]), ("MSFT  261218C00150000", "MSFT"))
        market = pitch.Market(rest)
        self.assertEqual(len(market.names), 4)
        self.assertEqual({market.statuses[name] for name in (*market.names.values(), "XYZ")}, {"T"})

    def test_heartbeats_and_mappings_fill_the_quiet(self):
        mappings = [each for each in self.start() if each["kind"] == "mapping"]
        while self.line.read() != (len(self.feed) + 1, []):
            pass
        self.server.stop()
        self.line = self.new_line()
        self.serve("--venue", "cboe", "--setup", "setup.scn", "--pitch", self.line.address)
        self.assertEqual(next(messages for number, messages in iter(self.line.read, None) if number == 0), mappings)

    def test_an_order_keeps_its_id(self):
        self.start()
        text = (
            f"symbol {CALL}\nbuy a 10 @ 1.00\nwait 1500ms\ncancel a 2\nreplace a 20 @ 1.05\nsell b 3 @ 1.05\ncancel a"
        )
        messages = self.run_commands(text)
        self.assertEqual(
            brief(messages, "type", "id", "qty", "price", "offset"),
            [
                ("add", 0x22, 1, 10, 10_000, 0),
                ("reduce", 0x26, 1, 2, 500_000_000),
                ("modify", 0x28, 1, 20, 10_500, 500_000_000),
                ("executed", 0x23, 1, 3, 500_000_000),
                ("delete", 0x29, 1, 500_000_000),
            ],
        )
        self.assertEqual([each["seconds"] for each in messages if each["kind"] == "time"], [36_001])

    def test_long_forms(self):
        self.start()
        text = "symbol XYZ\nbuy a 200000 @ 1.00\ncancel a 70000\nreplace a 10 @ 700.00\ncancel a\n"
        messages = self.run_commands(text + "buy c 9 @ 700.00 show=1\nsell d 3 @ 700.00")
        self.assertEqual([each["type"] for each in messages], [0x21, 0x25, 0x27, 0x29, 0x21, 0x23, 0x2A, 0x21])
        self.assert_shows_the_books(pitch.Market(self.feed))

    def test_a_reserve_is_not_given_away(self):
        self.start()
        added, executed, hidden, refill = self.run_commands(f"symbol {PUT}\nsell a 50 @ 2.00 show=5\nbuy b 8 @ 2.00")
        self.assertEqual(
            brief([added, executed, hidden, refill], "qty"), [("add", 5), ("executed", 5), ("trade", 3), ("add", 5)]
        )
        self.assertEqual((executed["id"], hidden["side"]), (added["id"], "B"))
        self.assertEqual(len({added["id"], hidden["id"], refill["id"]}), 3)
        matches = [int(each["match"]) for each in self.events_seen if "match" in each]
        self.assertEqual([executed["execution"], hidden["execution"]], matches)

    def test_busts_and_corrections(self):
        self.start()
        self.run_commands(f"symbol {PUT}\nsell a 50 @ 2.00\nbuy b 8 @ 2.00\nbuy c 9 @ 2.00")
        self.assertEqual(
            brief(self.run_commands("bust 1\ncorrect 2 4 @ 1.90"), "execution", "qty", "price"),
            [("break", 1), ("break", 2), ("trade", 3, 4, 19_000)],
        )

    def test_a_halt_of_a_root_reaches_each_series(self):
        market = pitch.Market(self.start())
        halt = self.run_commands("halt symbol=MSFT")
        for code in market.names:
            self.assertEqual([each["status"] for each in halt if each.get("symbol") == code], ["H", "Q"])
        self.run_commands("chain MSFT expiry=2027-01-15 strikes=150..150 step=5")
        statuses = pitch.Market(self.feed).statuses
        self.assertEqual((statuses["MSFT270115C00150000"], statuses["XYZ"]), ("Q", "T"))
        self.run_commands("resume symbol=MSFT")
        self.assertEqual(set(pitch.Market(self.feed).statuses.values()), {"T"})

    def test_a_rotation(self):
        self.start("--clock", "09:29:50")
        queued = self.run_commands(
            f"symbol {CALL}\nquote ISE 10@0.90 10@1.20\nsell s 10 @ 0.98\nbuy b 15 @ 1.04\nwait 6s"
        )
        fields = ("auction", "reference", "buy", "sell", "condition", "bid", "offer")
        self.assertEqual(brief(queued, *fields), [("auction_update", "O", 10_400, 15, 10, "O", 9_000, 12_000)])
        unquoted = self.run_commands(f"sell t 1 @ 1.00 symbol={PUT}\nbuy c 1 @ 1.00 symbol={PUT}\ntime 09:30:06")
        call, put = (
            code for name in (CALL, PUT) for code, each in pitch.Market(self.feed).names.items() if each == name
        )
        self.assertEqual(
            brief(
                [each for each in unquoted if each.get("symbol") == call and "bid" not in each],
                "status",
                "qty",
                "price",
            ),
            [
                ("status", "R"),
                ("trade", 10, 10_400),
                ("auction_summary", 10, 10_400),
                ("status", "T"),
                ("add", 5, 10_400),
            ],
        )
        updates = [each for each in unquoted if each["kind"] == "auction_update" and each["symbol"] == put]
        self.assertEqual({each["condition"] for each in updates}, {"Q"})
        self.assert_shows_the_books(pitch.Market(self.feed))
        self.assertEqual([name for name, state in pitch.Market(self.feed).statuses.items() if state != "T"], [PUT])
        self.run_commands(f"quote ISE 10@0.90 10@1.20 symbol={PUT}")
        market = pitch.Market(self.feed)
        self.assertEqual((market.statuses[PUT], sorted(market.volumes.values())), ("T", [1, 10]))
        self.assert_shows_the_books(market)

    def test_the_hours_of_an_idle_series(self):
        self.start("--clock", "02:00:00")
        self.run_commands("time 23:00:00")
        code = next(each["symbol"] for each in self.feed if each["kind"] == "mapping")
        self.assertEqual(
            [each["status"] for each in self.feed if "status" in each and each["symbol"] == code], list("HQTH")
        )

    def test_itch_leaves_the_series_out(self):
        self.start()
        self.server.command(f"buy a 1 @ 1.00 symbol={CALL}\nbuy b 2 @ 1.00 symbol=XYZ")
        reader, messages = self.connect(Soup, "READER"), []
        while not messages or messages[-1][:1] != b"A":
            messages.append(reader.read_raw())
        self.assertEqual(messages[-1][24:32], b"XYZ     ")
        self.assertEqual([each for each in messages if b"MSFT2" in each], [])

    def test_the_log_decodes_it(self):
        self.start("--log-messages", "--log", "log")
        self.run_commands("buy a 10 @ 1.25 symbol=XYZ")
        self.log_in("pitch_gap", password="opensesame").request_gap(1, 1)
        self.server.stop()
        log = (self.folder / "log").read_text()
        self.assertIn("pitch: out AddOrderShort offset=0 id=1 side=B qty=10 symbol=XYZ price=1.25 flags=1", log)
        self.assertIn("FIRM: in GapRequest unit=1 sequence=1 count=1", log)
        self.assertNotIn("opensesame", log)


class Recovery(PitchTest):
    def test_the_book_is_rebuilt_through_gaps_and_repeats(self):
        self.start()
        noise, traded = random.Random(1), {}
        for turn, drill in enumerate(["gap 2", "repeat 3", "gap 1", "halt symbol=MSFT", "resume symbol=MSFT", "gap 0"]):
            self.run_commands(drill)
            events = self.events_seen + self.server.command(self.random_flow(noise, 120 * turn, 60))
            self.run_commands(self.random_flow(noise, 120 * turn + 60, 60))
            traded |= {
                int(each["match"]): each["qty"] for each in events + self.events_seen if each["event"] == "trade"
            }
            self.assert_shows_the_books(pitch.Market(self.feed))
        self.assertEqual(pitch.Market(self.feed).volumes, traded)
        self.assertGreater(min(self.gaps, self.repeats, len(traded) - 100), 0)

    def test_a_spin_joins_the_live_feed(self):
        self.start()
        noise, offers = random.Random(2), []
        for turn in range(3):
            self.run_commands(self.random_flow(noise, 100 * turn, 100))
            offers.append(self.offer())
        self.run_commands(self.random_flow(noise, 300, 50))
        for spinner, sequence in (offers[1], offers[0], offers[2]):
            spin = spinner.spin(sequence)
            self.assertEqual([each["kind"] for each in spin[:2]], ["time_reference", "time"])
            market, whole = pitch.Market(spin + self.feed[sequence:]), pitch.Market(self.feed)
            self.assert_shows_the_books(market)
            self.assertEqual((market.orders, market.statuses), (whole.orders, whole.statuses))

    def test_more_series_than_itch_could_number(self):
        self.serve("--venue", "cboe", "--speed", 0, "--pitch-spin", 0)
        self.server.command("chain BIG expiry=2026-12-18 strikes=1..33000 step=1\nbuy a 1 @ 1.00 symbol=LATE")
        self.server.get("/sessions")
        spinner, sequence = self.offer()
        market = pitch.Market(spinner.spin(sequence))
        self.assertEqual((len(set(market.names.values())), market.side("LATE", "B")), (66_000, [(10_000, 1)]))

    def test_a_restart_goes_on_counting(self):
        noise = random.Random(3)
        self.start("--journal", "journal")
        for turn, stop in enumerate(["kill", "stop", "kill"]):
            self.run_commands(self.random_flow(noise, 50 * turn, 50))
            getattr(self.server, stop)()
            self.assertEqual(self.start("--journal", "journal"), [])
        self.run_commands(self.random_flow(noise, 150, 50))
        self.assert_shows_the_books(pitch.Market(self.feed))
        self.assertEqual(self.gaps, 0)
        spinner, sequence = self.offer()
        self.assert_shows_the_books(pitch.Market(spinner.spin(sequence)))

    def test_a_new_day_starts_afresh(self):
        self.start("--date", "2026-12-17")
        self.run_commands(f"buy a 5 @ 1.00 symbol={CALL} tif=gtc\nbuy b 5 @ 1.00 symbol={PUT}")
        for date, series in (("2026-12-18", 4), ("2026-12-21", 0)):
            self.server.command(f"date {date}\ntime 10:00:00")
            self.assertIsNone(self.asker.read())
            while "end_of_session" not in [each["kind"] for each in self.line.read()[1]]:
                pass
            self.feed, self.asker = [], self.log_in("pitch_gap")
            self.run_commands("wait 1s")
            self.assertEqual((self.feed[0]["date"], self.feed[2]["kind"]), (int(date.replace("-", "")), "unit_clear"))
            market = pitch.Market(self.feed)
            self.assertEqual((len(market.names), len(market.orders)), (series, series // 4))
            spinner, sequence = self.offer()
            self.assertEqual(pitch.Market(spinner.spin(sequence)).orders, market.orders)

    def test_gap_requests_have_limits(self):
        resends = self.new_line()
        last = len(self.start("--pitch-resend", resends.address))
        asked = [(1, 1, 2), (1, 101, 1), (0, 1, 1), (1, 0, 1), (last + 1, 1, 1), (last, 2, 1), (2, last - 1, 1)]
        self.assertEqual("".join(self.asker.request_gap(*each) for each in asked), "ICOOOOA")
        self.assertEqual(next(each for each in iter(resends.read, None) if each[1]), (2, self.feed[1:]))
        greedy = self.log_in("pitch_gap")
        greedy.socket.sendall(pitch.pack(0x03, struct.pack("<BIH", 1, 1, 1)) * 1_501)
        statuses = [greedy.read()["status"] for _ in range(1_501)]
        self.assertEqual(statuses[:320], ["A"] * 320)
        self.assertIn(statuses[-1], "ASM")
        self.assertLessEqual(statuses.count("A"), 1_500)
        self.assertEqual(self.asker.request_gap(1, 1), "A")

    def test_a_spin_must_have_been_offered_and_comes_alone(self):
        self.start()
        spinner, sequence = self.offer()
        self.assertEqual([spinner.request_spin(each)["status"] for each in (sequence + 1, sequence - 1)], ["O", "O"])
        spinner.socket.sendall(pitch.pack(0x81, struct.pack("<I", sequence)) * 2)
        self.assertEqual({spinner.wait_for("spin_response")["status"] for _ in range(2)}, {"A", "S"})


class Mistakes(PitchTest):
    def test_logins(self):
        self.write("config.json", '{"accounts": [{"user": "FIRM", "password": "secret", "protocols": ["pitch"]}]}')
        self.serve("--venue", "cboe", "--config", "config.json", "--pitch-spin", 0)
        tries = [("wrong", "0001"), ("secret", "0001"), ("secret", "0001"), ("secret", "0002")]
        statuses = [self.log_in("pitch_spin", password=word, session=id).login_status for word, id in tries]
        self.assertEqual(statuses, list("NABA"))

    def test_what_is_not_a_request_ends_the_connection(self):
        self.start("--log", "log")
        spin_request = pitch.pack(0x81, bytes(4))
        for user, sent in [
            (None, b"GET / HTTP/1.1\r\n"),
            (None, spin_request),
            ("A", spin_request),
            ("A", b"\x08\0\1" + bytes(5)),
        ]:
            client = self.log_in("pitch_gap", user=user)
            client.socket.sendall(sent)
            self.assertIsNone(client.read())
        self.assertEqual(self.asker.request_gap(1, 1), "A")
        self.server.stop()
        for reason in ("Sequenced Unit Header", "expects a Login", "expects a request", "does not hold the 1 messages"):
            self.assertIn(reason, (self.folder / "log").read_text())

    def test_flags(self):
        for flags, complaint in [
            (("--pitch-spin", 0), "this nasdaq venue lists none"),
            (("--venue", "nyse", "--pitch", self.line.address), "this nyse venue lists none"),
            (("--venue", "cboe", "--pitch-gap", 0), "--pitch-gap needs --pitch"),
            (("--venue", "cboe", "--pitch", "15010"), "is not HOST:PORT"),
        ]:
            self.assertIn(complaint, self.venuesim("serve", *flags, status=2).stderr)


class RealPackets(ProgramTest):
    def test_they_decode(self):
        def packet(name):
            frame = (data_folder() / "captures/pitch-options" / name).read_bytes()[40:]
            return pitch.unpack(frame[42:])

        self.assertEqual(packet("Heartbeat.pcap"), (1, 1, []))
        (_, _, (time, added)), (_, _, (_, deleted)) = packet("AddOrderLongMessage.pcap"), packet(
            "DeleteOrderMessage.pcap"
        )
        self.assertEqual((time["seconds"], added["side"], added["qty"], added["price"]), (76_350, "B", 1_000, 29))
        self.assertEqual((deleted["kind"], deleted["id"]), ("delete", added["id"]))
