"""Each scenario that a protocol can express has the same outcomes over it as from the file."""

import json
import os
import re
from collections import defaultdict
from datetime import datetime
from zoneinfo import ZoneInfo

from support.boe import BUY, SELL
from support.program import ROOT
from support.server import LiveTest
from support.translation import (
    BoeVoice,
    FixVoice,
    Inexpressible,
    Ouch5Voice,
    Ouch42Voice,
    RashVoice,
    SIDES,
    SoupVoice,
    Terms,
    units,
)

ORDER = re.compile(r"(\S+) (\S+)(?: (\d[\d,]*))?(?: @ (\S+))?(.*)")
# The refusals for which a protocol has no message.
UNTOLD = {"fix": (), "ouch": ("unknown-order",), "rash": ("unknown-order", "locked-in")}


def library():
    for path in sorted((ROOT / "scenarios").rglob("*.scn")):
        for text in re.split(r"^scenario ", path.read_text(), flags=re.M)[1:]:
            title, *lines = [line.partition("#")[0].strip() for line in text.splitlines()]
            yield title, [line for line in lines if line and not line.startswith(">")]


def attributes_of(text):
    return {name: value or "yes" for name, _, value in (word.partition("=") for word in text.split())}


def seconds(clock):
    hours, minutes, rest = clock.split(":")
    return int(hours) * 3600 + int(minutes) * 60 + float(rest)


def is_late_day_order(event):
    late = re.search(r"it is (\S+), and the venue takes no such order from 16:00", event["why"])
    return late and seconds(late[1]) < seconds("20:00:00")


def outcomes_in(events, voices, late_size):
    """By order, as that order's own protocol can tell them. OUCH and RASH cancel a late day order of `late_size`."""
    outcomes = defaultdict(list)
    for event in events:
        kind, name = event["event"], event.get("id")
        if kind in ("trade", "away-fill"):
            for each in filter(None, (name, event.get("taker"), event.get("maker"))):
                outcomes[each].append(("fill", event["qty"], units(event["price"])))
        elif name not in voices:
            continue
        elif kind == "cancelled":
            closes = "new total" in event["why"] and (
                " the 0 " not in event["why"] or (voices[name].via == "ouch" and "total 0 " not in event["why"])
            )
            if "replace was refused" in event["why"] and voices[name].via == "ouch" and event["reason"] != "lop":
                outcomes[name].pop()  # OUCH reports only the cancel.
            if isinstance(voices[name], BoeVoice) and outcomes[name][-2:] == [("replaced",), ("rejected",)]:
                del outcomes[name][-2]  # A quote has one result.
            outcomes[name].append(("closed",) if closes else ("cancelled", event["qty"]))
        elif kind == "rejected" and late_size and is_late_day_order(event) and isinstance(voices[name], SoupVoice):
            outcomes[name].append(("cancelled", late_size))
        elif kind == "replaced" or (kind == "rejected" and event["reason"] not in UNTOLD[voices[name].via]):
            outcomes[name].append((kind,))
    return outcomes


class Performance:
    """One scenario, with its orders sent by clients and its other commands over HTTP."""

    spoken = (*SIDES, "replace", "cancel")
    unspoken = ("bulk", "disconnect", "trade-now", "fill", "bust", "correct")
    flags = ()

    def __init__(self, test, lines, voice_type):
        self.test, self.lines, self.voice_type = test, lines, voice_type
        self.ports, self.accounts = {}, {}
        self.orders, self.refs, self.names, self.voices, self.clients = {}, {}, {}, {}, {}

    def account_for(self, attributes):
        port = attributes.get("port", attributes.get("firm", "FIRM"))
        attributes = {**self.ports.get(port, {}), **attributes}
        via = attributes.get("via", self.voice_type.via)
        voice_type = (
            self.voice_type
            if via == self.voice_type.via
            else {"ouch": Ouch5Voice, "rash": RashVoice}.get(via, FixVoice)
        )
        key = (attributes.get("firm", "FIRM"), port, via)
        return self.accounts.setdefault(key, (f"U{len(self.accounts)}", voice_type)), key

    def prepare(self):
        """Gives the scenario with each order's protocol spelled out, and finds the accounts that it needs."""
        script, seen = [], set()
        for line in self.lines:
            verb, _, rest = line.partition(" ")
            if verb == "port":
                self.ports[rest.split()[0]] = attributes_of(rest.partition(" ")[2])
            if verb in SIDES:
                attributes = attributes_of(ORDER.match(line)[5])
                via = self.account_for(attributes)[1][2]
                line += "" if "via" in attributes else f" via={via}"
            name = rest.partition(" ")[0]
            if verb in self.unspoken or (verb in SIDES and name in seen):
                raise Inexpressible(verb)
            seen |= {name} if verb in SIDES else set()
            script.append(line)
        return script

    def start(self):
        accounts = [
            {"user": user, "firm": firm, "fix-dialect": "flite" if via == "flite" else "standard"}
            for (firm, _, via), (user, _) in self.accounts.items()
        ]
        setup = [line for line in self.lines if line.startswith("venue")]
        for (_, port, _), (user, voice_type) in self.accounts.items():
            defaults = [
                f"{name}={value}" for name, value in self.ports.get(port, {}).items() if name not in ("via", "firm")
            ]
            setup.append(" ".join(["port", f"{user}/{voice_type.port}", *defaults]))
        self.server = self.test.serve(
            *self.flags,
            "--speed",
            0,
            "--setup",
            self.test.write("setup.scn", "\n".join(setup)),
            "--config",
            self.test.write("config.json", json.dumps({"accounts": accounts})),
        )
        self.clients = {user: voice_type(self.server.ports, user) for user, voice_type in self.accounts.values()}

    def new_ref(self, name):
        self.names[len(self.names) + 1] = name
        return len(self.names)

    def terms(self, name):
        terms = Terms(self.orders[name])
        now = seconds(self.server.get("/status")["time"])
        terms.setdefault("tif", "day" if 34_200 <= now < 57_600 or "venue plain" in self.lines else "ext")
        self.orders[name]["tif"] = terms["tif"]
        if "-" in terms.get("expire", ""):
            raise Inexpressible("an expiry on another date")
        if "expire" in terms:
            terms["lifetime"] = int(seconds(terms.pop("expire")) - now)
        if terms.get("lifetime", 1) < 1 or ("lifetime" in terms) != (terms["tif"] == "gtt"):
            raise Inexpressible("such an expiry")
        return terms

    def send(self, line):
        verb, name, qty, price, rest = ORDER.match(line).groups()
        attributes, qty = attributes_of(rest), qty and int(qty.replace(",", ""))
        if verb in SIDES:
            self.voices[name] = self.clients[self.account_for(attributes)[0][0]]
            for key in ("via", "firm", "port"):
                attributes.pop(key, None)
            self.orders[name] = {
                "side": verb,
                "qty": qty,
                "price": price,
                "symbol": self.server.get("/book")["symbol"],
                **attributes,
            }
            self.refs[name] = self.new_ref(name)
            return self.voices[name].enter(self.refs[name], self.terms(name))
        if name not in self.orders or attributes.keys() & {"firm", "modify", "market"} or (verb, qty) == ("cancel", 0):
            raise Inexpressible(line)
        if "off" in attributes.values():
            raise Inexpressible(line)
        if verb == "cancel":
            self.orders[name]["qty"] -= qty or 0
            left = self.orders[name]["qty"]
            return self.voices[name].cancel(self.refs[name], self.new_ref(name), left, not qty or left <= 0)
        if "side" in attributes and isinstance(self.voices[name], Ouch42Voice):
            raise Inexpressible(line)
        before = dict(self.orders[name])
        self.orders[name].update(
            attributes, **{key: value for key, value in (("qty", qty), ("price", price)) if value is not None}
        )
        self.pending = (name, before)
        self.voices[name].enter(self.new_ref(name), self.terms(name), self.refs[name])

    def heard(self, sender):
        outcomes = defaultdict(list)
        for voice in sorted(self.clients.values(), key=lambda each: each is not sender):
            for ref, outcome in voice.outcomes():
                name = self.names[ref] if ref in self.names else voice.names[ref]
                outcomes[name].append(outcome)
                if outcome == ("replaced",):
                    self.refs[name] = ref
        if self.pending and ("replaced",) not in outcomes.get(self.pending[0], []):
            self.orders[self.pending[0]] = self.pending[1]
        return outcomes

    def run(self):
        script = self.prepare()
        expected = self.test.events("-", stdin="\n".join(script))
        if any(event["event"] == "new-day" for event in expected):
            raise Inexpressible("a session lasts one day")
        self.start()
        for number, line in enumerate(script, 1):
            verb, self.pending, sender = line.split()[0], None, None
            self.events = events = [event for event in expected if event["line"] == number]
            if verb in self.spoken:
                self.send(line)
                sender = self.voices[line.split()[1]]
            elif verb not in ("venue", "port"):
                rows = [
                    [
                        (row["event"], row["qty"], row["price"], row["shown"])
                        for row in each
                        if row["event"] in ("bid", "ask")
                    ]
                    for each in (self.server.command(line), events)
                ]
                self.test.assertEqual(*rows, line)
            has_late_session = not any(each.startswith("venue nyse") for each in self.lines)
            late_size = verb in SIDES and has_late_session and self.orders[line.split()[1]]["qty"]
            self.test.assertEqual(dict(self.heard(sender)), dict(outcomes_in(events, self.voices, late_size)), line)


class BoePerformance(Performance):
    """BOE is Cboe's alone. It has bulk messages, and an order must give its capacity."""

    spoken = (*Performance.spoken, "bulk")
    unspoken = tuple(verb for verb in Performance.unspoken if verb != "bulk")
    flags = ("--boe", 0)

    def bulk_in(self, line):
        _, firm, *words = re.sub(r" *@ *", "@", line).split()
        attributes = attributes_of(" ".join(word for word in words if "=" in word))
        user = self.account_for({"firm": firm, **attributes})[0][0]
        return firm, user, [word for word in words if "=" not in word], attributes

    def prepare(self):
        if not any(line.split()[:2] == ["venue", "cboe"] for line in self.lines):
            raise Inexpressible("another venue")
        if any(re.match(r"venue .*series-multiplier=(0|off|no)\b", line) for line in self.lines):
            raise Inexpressible("a venue that lists no options")
        if any(line.startswith("purge") and "port=" in line for line in self.lines):
            raise Inexpressible("the ports have other names")
        script = super().prepare()
        quoters = {self.bulk_in(line)[:2] for line in script if line.startswith("bulk")}
        if len(quoters) > len(dict(quoters)):
            raise Inexpressible("a firm that quotes on two ports")
        self.firms = {}
        return script

    def terms(self, name):
        terms = super().terms(name)
        roles = re.findall(rf"^firm {self.firms[name]} .*role=(\S+)", "\n".join(self.lines), re.M)
        by_role = {"customer": "customer", "market-maker": "market-maker", "dmm": "market-maker"}
        if not isinstance(self.voices[name], BoeVoice):
            return terms
        terms.setdefault("capacity", by_role.get("".join(roles[-1:]), "firm"))
        if terms.pop("lifetime", None):
            moment = datetime.fromisoformat(f"{self.server.get('/status')['date']} {self.orders[name]['expire']}")
            terms["expire-utc"] = int(moment.replace(tzinfo=ZoneInfo("America/New_York")).timestamp()) * 10**9
        return terms

    def send(self, line):
        verb, name = line.split()[:2]
        if verb in SIDES:
            self.firms[name] = self.account_for(attributes_of(ORDER.match(line)[5]))[1][0]
        if verb != "bulk":
            return super().send(line.replace("show=off", "show=0"))
        firm, user, words, attributes = self.bulk_in(line)
        voice, quotes = self.clients[user], []
        self.voices[firm] = voice
        for symbol, *sides in zip(*[iter(words)] * 3, strict=True):
            code = self.code_of(symbol) if len(symbol) > 6 else symbol
            for side, word, text in zip((BUY, SELL), ("bid", "ask"), sides, strict=True):
                self.voices[f"{firm}.{symbol}.{word}"] = voice
                voice.names[code, side] = f"{firm}.{symbol}.{word}"
                if text != "-":
                    qty, price = text.replace(",", "").split("@")
                    quotes.append((code, side, int(qty), units(price)))
        roots = {re.sub(r"\d{6}[CP]\d{8}$", "", symbol) for symbol in words[::3]}
        if not 0 < len(quotes) <= 20 or len(roots) > 1 or any(qty and not price for *_, qty, price in quotes):
            raise Inexpressible(line)
        attributes.pop("port", None)
        voice.quote(quotes, Terms(attributes))

    def heard(self, sender):
        outcomes = super().heard(sender)
        for name in (sender.names if isinstance(sender, BoeVoice) else {}).values():
            kinds = [event["event"] for event in self.events if event.get("id") == name]
            if kinds == ["rejected"] and [each[0] for each in outcomes[name]] == ["rejected", "cancelled"]:
                raise Inexpressible("BOE cancels a quote whose change is refused, whatever the reason")
        return outcomes

    def code_of(self, series):
        if self.server.request(f"/book?symbol={series}")[0] != 200:
            self.server.command(f"book symbol={series}")
        return self.server.get(f"/book?symbol={series}")["code"]


class SameOutcomes(LiveTest):
    def perform_library(self, voice_type, least, performance_type=Performance):
        performed = 0
        # Each scenario starts a server, which is slow under a sanitizer; the plain build runs them all.
        stride = 10 if os.environ.get("VENUESIM_SANITIZED") else 1
        for title, lines in list(library())[::stride]:
            performance = performance_type(self, lines, voice_type)
            with self.subTest(title):
                try:
                    performance.run()
                    performed += 1
                except Inexpressible:
                    pass
                finally:
                    for voice in performance.clients.values():
                        voice.client.close()
                    if performance.clients:
                        self.server.stop()
        print(voice_type.port, performed, "scenarios")
        self.assertGreaterEqual(performed, least if stride == 1 else least // (2 * stride))

    def test_fix(self):
        self.perform_library(FixVoice, 300)

    def test_ouch5(self):
        self.perform_library(Ouch5Voice, 270)

    def test_ouch42(self):
        self.perform_library(Ouch42Voice, 170)

    def test_rash(self):
        self.perform_library(RashVoice, 240)

    def test_boe(self):
        self.perform_library(BoeVoice, 80, BoePerformance)
