"""Says the orders of a scenario in each wire protocol, and reads the replies back as outcomes."""

import re
from datetime import datetime, timezone
from decimal import Decimal

from support.boe import BUY, SELL, Boe
from support.fix import Fix, timestamp
from support.soup import MARKET, Ouch5, Ouch42, Rash

PEGS = {"primary": "R", "market": "P", "midpoint": "M"}
DISPLAYS = {"limit": "Y", "price-to-display": "A", "non-displayed": "N", "post-only": "P"}
SIDES = {"buy": "B", "sell": "S", "short": "T", "short-exempt": "E"}
CROSSES = {"open": "O", "close": "C"}


class Inexpressible(Exception):
    pass


def units(text):
    return int(Decimal(str(text).replace(",", "")) * 10_000)


class Terms(dict):
    """An order's terms. Each must be taken, or the protocol cannot say the order."""

    def choose(self, name, choices, default=None):
        if (value := self.pop(name, default)) not in choices:
            raise Inexpressible(f"{name}={value}")
        return choices[value]

    def offset(self, name, side):
        return units(self.pop(name, 0)) * (1 if side == "buy" else -1)

    def finish(self):
        if self:
            raise Inexpressible(self)


def require_short(symbol):
    if len(symbol) > 8:
        raise Inexpressible("a symbol longer than its field")


def take_cross(terms):
    """Gives the cross type, and leaves the time in force that the order has after its cross."""
    cross = CROSSES.get(terms["tif"], "N")
    if cross != "N":
        terms["tif"] = terms.pop("after-cross", "ioc")
        if terms["tif"] != "ioc" and terms["price"] is None:
            raise Inexpressible("a market order ends with its cross")
    return cross


def seconds_to_live(terms):
    if "lifetime" in terms and terms.pop("tif") == "gtt":
        return terms.pop("lifetime")
    return terms.choose("tif", {"ioc": 0, "day": 99998, "ext": 99999})


class SoupVoice:
    via = "ouch"

    def __init__(self, ports, user):
        self.client = self.client_type(ports, user)

    def cancel(self, ref, _new, total_left, whole):
        self.client.cancel(self.id_of(ref), 0 if whole else total_left)

    def id_of(self, ref):
        return str(ref)

    def outcomes(self):
        for reply in self.client.settle():
            if reply.type == "E":
                yield int(reply.ref), ("fill", reply.qty, reply.price)
            elif reply.type in "CD":
                yield int(reply.ref), ("cancelled", reply.qty)
            elif reply.type in "JI":
                yield int(reply.ref), ("rejected",)
            elif reply.type == "U":
                yield int(reply.ref), ("replaced",) if reply.state == "L" else ("closed",)


class Ouch5Voice(SoupVoice):
    client_type, port = Ouch5, "ouch5"

    def id_of(self, ref):
        return ref

    def enter(self, ref, terms, old=None):
        side, kind, peg = terms.pop("side"), terms.pop("type", "limit"), terms.pop("peg", None)
        if peg == "last-sale":
            raise Inexpressible(peg)
        if kind in ("midpoint-post-only", "market-maker-peg") and peg not in (None, "fixed-midpoint"):
            raise Inexpressible(kind)
        options = {
            name.replace("-", "_"): int(terms.pop(name))
            for name in ("min", "show", "show-range", "lifetime")
            if name in terms
        }
        options["peg"] = (
            "Q"
            if kind == "market-maker-peg"
            else "m"
            if peg == "fixed-midpoint"
            else "M"
            if kind == "midpoint-post-only"
            else PEGS.get(peg, "L")
        )
        options["post_only"] = "P" if kind.endswith("post-only") else "N"
        options["display"] = Terms(type=kind).choose(
            "type", {**DISPLAYS, "post-only": "Y", "midpoint-post-only": "N", "market-maker-peg": "A"}
        )
        if kind == "post-only" and peg:
            raise Inexpressible(kind)
        options.update(
            offset=terms.offset("offset", side),
            discretion=units(terms.pop("discretion", 0)),
            discretion_offset=terms.offset("discretion-offset", side),
            discretion_peg=terms.choose("discretion-peg", {None: "L", **PEGS}),
            route=terms.choose("route", {None: "    ", "none": "INET", "scan": "SCAN", "stgy": "STGY"}),
            aiq=terms.choose("stp", {None: "*", "decrement": "D", "cancel-oldest": "O", "cancel-newest": "W"}),
            iso="Y" if terms.pop("iso", None) else "N",
        )
        if terms.pop("trade-now", None):
            options["trade_now"] = "Y"
        if terms.pop("imbalance-only", None):
            options["handling"] = "I"
        cross = take_cross(terms)
        options["tif"] = terms.choose("tif", {"day": "0", "ioc": "3", "ext": "5", "gtt": "6"})
        qty, symbol, price = terms.pop("qty"), terms.pop("symbol"), terms.pop("price")
        price = MARKET if price is None else units(price)
        terms.finish()
        if price == 2_000_000_000:  # OUCH reads $200,000 as a market price.
            raise Inexpressible(price)
        require_short(symbol)
        if old is None:
            self.client.enter(ref, SIDES[side], qty, price, symbol, cross=cross, **options)
        else:
            self.client.replace(old, ref, qty, price, only_side=SIDES[side], **options)


class Ouch42Voice(SoupVoice):
    client_type, port = Ouch42, "ouch42"

    def enter(self, ref, terms, old=None):
        style = (terms.pop("type", "limit"), terms.pop("peg", None), bool(terms.pop("trade-now", None)))
        display = Terms(style=style).choose(
            "style",
            {
                **{(kind, None, False): letter for kind, letter in DISPLAYS.items()},
                ("non-displayed", None, True): "n",
                ("limit", "fixed-midpoint", False): "M",
                ("midpoint-post-only", "fixed-midpoint", False): "W",
            },
        )
        cross = take_cross(terms)
        options = {
            "tif": seconds_to_live(terms),
            "display": "I" if terms.pop("imbalance-only", None) else display,
            "min": int(terms.pop("min", 0)),
            "iso": "Y" if terms.pop("iso", None) else "N",
        }
        side, qty, symbol, price = (terms.pop(name) for name in ("side", "qty", "symbol", "price"))
        price = MARKET if price is None else units(price)
        terms.finish()
        if price == 2_000_000_000:
            raise Inexpressible(price)
        require_short(symbol)
        if old is None:
            self.client.enter(str(ref), SIDES[side], qty, price, symbol, cross=cross, **options)
        else:
            self.client.replace(str(old), str(ref), qty, price, **options)


class RashVoice(SoupVoice):
    client_type, port, via = Rash, "rash", "rash"

    def enter(self, ref, terms, old=None):
        cross = take_cross(terms)
        side, qty, symbol, price = (terms.pop(name) for name in ("side", "qty", "symbol", "price"))
        kind, peg = terms.pop("type", "limit"), terms.pop("peg", None)
        if old is not None or qty > 999_999 or (price is not None and units(price) in (0, 2_000_000_000)):
            raise Inexpressible("no replace, and no such numbers")
        require_short(symbol)
        display = Terms(type=kind).choose("type", {**DISPLAYS, "midpoint-post-only": "W", "market-maker-peg": "A"})
        if peg == "last-sale":
            raise Inexpressible(peg)
        if peg == "fixed-midpoint" and display != "W":
            display = "M"
        letter = "Q" if kind == "market-maker-peg" else "M" if display == "W" and not peg else PEGS.get(peg, "N")
        options = {name.replace("-", "_"): int(terms.pop(name, 0)) for name in ("min", "show", "show-range")}
        options.update(
            cross=None if cross == "N" else cross,
            tif=seconds_to_live(terms),
            peg=letter,
            display="I" if terms.pop("imbalance-only", None) else display,
            offset=terms.offset("offset", side),
            discretion=units(terms.pop("discretion", 0)),
            discretion_offset=terms.offset("discretion-offset", side),
            discretion_peg=terms.choose("discretion-peg", {None: "N", **PEGS}),
            route=terms.choose("route", {None: "", "none": "INET", "scan": "SCAN", "stgy": "STGY"}),
            iso="Y" if terms.pop("iso", None) else None,
            trade_now="B" if terms.pop("trade-now", None) else "",
        )
        terms.finish()
        self.client.enter(str(ref), SIDES[side], qty, units(price or 0), symbol, **options)


class FixVoice:
    """The standard dialect, which also takes Nasdaq's tags."""

    port, via = "fix44", "fix"

    def __init__(self, ports, user):
        self.client = Fix(ports, user)
        self.leaves, self.expiries = {}, {}

    def cancel(self, ref, new, _total_left, whole):
        if not whole:
            raise Inexpressible("a partial cancel")
        self.client.send("F", f"11={new}|41={ref}")

    def enter(self, ref, terms, old=None):
        side, price, kind, peg = (
            terms.pop("side"),
            terms.pop("price"),
            terms.pop("type", "limit"),
            terms.pop("peg", None),
        )
        tags = {
            11: ref,
            41: old,
            55: terms.pop("symbol"),
            38: terms.pop("qty"),
            44: price and price.replace(",", ""),
            54: {"buy": 1, "sell": 2, "short": 5, "short-exempt": 6}[side],
            99: terms.pop("stop", None),
            59: terms.choose("tif", {"day": 0, "open": 2, "ioc": 3, "fok": 4, "ext": 5, "gtt": 6, "close": 7}),
            110: terms.pop("min", None),
            111: terms.pop("show", None),
            8020: terms.pop("show-range", None),
            211: terms.offset("offset", side) / Decimal(10_000),
            389: terms.offset("discretion-offset", side) / Decimal(10_000),
            388: terms.choose("discretion-peg", {None: 0, "market": 1, "primary": 2, "midpoint": 4}),
            100: terms.choose("route", {None: None, "none": "INET", "scan": "SCAN", "stgy": "STGY"}),
            7928: terms.choose(
                "stp", {None: None, "decrement": "D", "cancel-oldest": "O", "cancel-newest": "N", "cancel-both": "B"}
            ),
        }
        tags[9140] = "W" if kind == "midpoint-post-only" else "M" if peg == "fixed-midpoint" else DISPLAYS.get(kind)
        if terms.pop("imbalance-only", None):
            tags[9140] = "I"
        letters = [
            "Q" if kind == "market-maker-peg" else {"fixed-midpoint": "N", "last-sale": "L", **PEGS}.get(peg),
            terms.pop("iso", None) and "f",
            terms.pop("trade-now", None) and "B",
        ]
        tags[18] = " ".join(filter(None, letters)) or None
        tags[40] = (
            7
            if kind == "inside-limit"
            else "P"
            if peg or kind.startswith(("midpoint", "market-maker"))
            else (2 if price else 1) + (2 if tags[99] else 0)
        )
        if "discretion" in terms and price and not peg:
            tags[9392], tags[44] = price, terms.pop("discretion")
        now = datetime.now(timezone.utc)
        if "lifetime" in terms:
            tags[126] = timestamp(terms.pop("lifetime"), now)
        terms.finish()
        body = "|".join(f"{tag}={value}" for tag, value in tags.items() if value is not None)
        self.client.send("D" if old is None else "G", body, time=timestamp(0, now))

    def outcomes(self):
        for report in self.client.settle():
            # The venue has no event for a pending cancel that a fill has overtaken.
            if report[35] == "h" or "while its cancel waited" in report.get(58, ""):
                continue
            ref, kind = int(report[11]), report.get(150, "8")
            before = self.leaves.get(report[37], 0)
            if report[35] == "8":
                self.leaves[report[37]] = int(report[151])
            if kind == "F":
                yield ref, ("fill", int(report[32]), units(report[31]))
            elif kind in "4C" or report.get(378) == "5":
                yield ref, ("cancelled", before - int(report[151]))
            elif kind == "8":
                yield ref, ("rejected",)
            elif kind == "5":
                yield ref, ("replaced",) if report[151] != "0" else ("closed",)


class BoeVoice:
    """Its refs are numbers for orders, and a symbol and a side for quotes."""

    port, via = "boe-0001", "fix"
    CAPACITIES = {"customer": "C", "professional": "U", "firm": "F", "broker-dealer": "B", "market-maker": "M"}
    PREVENTIONS = {"cancel-newest": "NM", "cancel-oldest": "OM", "cancel-both": "BM", "cancel-smallest": "SM"}
    CHANGEABLE = ("type", "exec_inst", "floor", "stop")

    def __init__(self, ports, user):
        returns = dict.fromkeys(("accepted", "modified", "restated"), "leaves")
        self.client = Boe(ports, user, returns=returns)
        self.names = {}  # What the scenario calls each quote.
        self.leaves, self.fixed, self.has_filled, self.modifying, self.quotes = {}, {}, set(), None, []

    def cancel(self, ref, _new, _total_left, whole):
        if not whole:
            raise Inexpressible("a partial cancel")
        self.client.cancel(str(ref))

    def enter(self, ref, terms, old=None):
        side, qty, price = terms.choose("side", {"buy": BUY, "sell": SELL}), terms.pop("qty"), terms.pop("price")
        symbol, stop = terms.pop("symbol"), terms.pop("stop", None)
        style = Terms(style=(terms.pop("type", "limit"), terms.pop("route", None)))
        instructions = [letter for name, letter in (("iso", "f"), ("all-or-none", "G")) if terms.pop(name, None)]
        options = {
            "type": str((2 if price else 1) + (2 if stop else 0)),
            "stop": units(stop or 0),
            "tif": terms.choose("tif", dict(zip("day ext gtc open ioc fok gtt close".split(), "00123467"))),
            "expire": terms.pop("expire-utc", None),
            "capacity": terms.choose("capacity", self.CAPACITIES),
            "exec_inst": "".join(instructions),
            "routing": style.choose("style", {("limit", None): None, ("limit", "none"): "B", ("post-only", None): "P"}),
            "display": terms.choose("on-lock", {None: None, "slide": "P", "follow": "m", "cancel": "R"}),
            "prevent": terms.choose("stp", {None: None, "decrement": "DM", **self.PREVENTIONS}),
            **{
                field: int(terms.pop(name))
                for name, field in (("min", "min"), ("show", "floor"), ("show-range", "range"))
                if name in terms
            },
        }
        terms.finish()
        if series := re.fullmatch(r"(\w+?) *(\d{6})([CP])(\d{8})", symbol):
            symbol = series[1]
            options.update(maturity=int("20" + series[2]), call=str("PC".index(series[3])), strike=int(series[4]) * 10)
        self.fixed[ref] = (side, {name: value for name, value in options.items() if name not in self.CHANGEABLE})
        if len(instructions) > 1 or len(symbol) > 8 or self.fixed[ref] != self.fixed[old or ref]:
            raise Inexpressible("such terms")
        if old is None:
            return self.client.enter(str(ref), side, qty, units(price or 0), symbol, **options)
        self.modifying = old
        changes = {name: options.get(name) for name in self.CHANGEABLE}
        self.client.modify(str(old), str(ref), qty, units(price or 0), **changes)

    def quote(self, quotes, terms):
        style = (terms.pop("type", "limit"), terms.pop("on-lock", "slide"), terms.pop("tif", "day"))
        postings = {("limit", "slide", "ioc"): "I"}
        for kind, letters in (("limit", "BN"), ("post-only", "PR")):
            postings.update({(kind, "slide", "day"): letters[0], (kind, "cancel", "day"): letters[1]})
        posting = Terms(style=style).choose("style", postings)
        terms.finish()
        self.quotes = quotes
        self.client.quote("q", quotes, posting)

    def quote_outcomes(self, reply):
        results = [each.result for each in reply.entries] if reply.kind == "quoted" else "u" * len(self.quotes)
        for (symbol, side, qty, _), result in zip(self.quotes, results, strict=True):
            ref, before = (symbol, side), self.leaves.get((symbol, side), 0)
            if result not in "ADLRdU":
                yield ref, ("rejected",)
                continue
            self.leaves[ref] = qty
            if result in "LRd":
                yield ref, ("replaced",)
            elif result == "U" and before:
                yield ref, ("cancelled", before)

    def outcomes(self):
        for reply in self.client.settle():
            if reply.kind in ("quoted", "quote-rejected"):
                yield from self.quote_outcomes(reply)
                continue
            ref = (reply.symbol, reply.side) if reply.kind.startswith("quote") else int(reply.id)
            before = self.leaves.get(ref, 0)
            if reply.kind.endswith("rejected"):
                yield ref, ("rejected",)
                continue
            self.leaves[ref] = getattr(reply, "leaves", 0)
            if reply.kind.endswith("fill"):
                self.has_filled.add(ref)
                yield ref, ("fill", reply.last_qty, reply.last_price)
            elif reply.kind == "modified":
                self.has_filled |= {ref} if self.modifying in self.has_filled else set()
                yield ref, ("replaced",)
            elif reply.kind == "cancelled" and ref == self.modifying and ref in self.has_filled:
                yield ref, ("closed",)
            elif reply.kind.endswith("cancelled") or getattr(reply, "reason", "") in ("W", "Q"):
                yield ref, ("cancelled", before - self.leaves[ref])
        self.modifying = None
