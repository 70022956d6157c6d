"""A client for Cboe's BOE version 2 for options, written from the specification's tables."""

import socket
import struct
from types import SimpleNamespace


def fields(text):
    """Each is name:format, in the terms of `struct`."""
    return [tuple(each.split(":")) for each in text.split()]


def bitfields(text):
    """A byte's eight fields are on a line, lowest bit first. A dash is a bit that is not used here."""
    return [line.split() for line in text.strip().splitlines()]


FORMATS = dict(
    fields(
        """firm:4s clearing_account:4s price:q exec_inst:1s type:1s tif:1s min:I floor:I symbol:8s capacity:1s
        routing:4s account:16s display:1s remove_pct:B prevent:3s expire:Q maturity:I strike:q call:1s reset:8s
        open_close:1s cmta:I party:4s session:1s attributed:1s range:I stop:q strategy:6s echo:64s group:H side:1s
        qty:I orig:20s leaves:I last_qty:I last_price:q shown:q working:q liquidity:1s corrected_size:I cum:I
        average:q secondary:Q lockout:1s old_style:1s root:6s mass_id:20s instructions:16s cancel_orig:1s"""
    )
)
NEW_ORDER = bitfields(
    """
    firm clearing_account price exec_inst type tif min floor
    symbol - - - - - capacity routing
    account display remove_pct - - prevent - expire
    maturity strike call reset open_close cmta party
    session attributed
    range stop strategy - - echo
    - group
    """
)
CANCEL = bitfields("firm lockout old_style root mass_id\ninstructions")
MODIFY = bitfields("firm - qty price type cancel_orig exec_inst\nfloor stop")
PURGE = bitfields("firm lockout instructions root mass_id")
RETURNED = bitfields(
    """
    side - price exec_inst type tif min remove_pct
    symbol - - - - - capacity
    account firm clearing_account display floor - qty prevent
    maturity strike call open_close - corrected_size
    orig leaves last_qty last_price shown working liquidity expire
    secondary
    -
    - echo stop routing
    - - - - - cmta
    -
    -
    -
    cum - - average
    -
    - - - mass_id
    """
)
REFUSAL = "time:Q id:20s reason:1s text:60s _:1s"
QUOTE = "time:Q id:16s order:Q"
UNITS = "unit:B sequence:I"
# By type: a name, the fixed fields, and then bitfields or a repeated group.
REPLIES = {
    0x24: ("login", "status:1s text:60s skips:B received:I", UNITS),
    0x08: ("logout", "reason:1s text:60s received:I", UNITS),
    0x09: ("heartbeat", "", None),
    0x13: ("replayed", "", None),
    0x25: ("accepted", "time:Q id:20s order:Q _:1s", RETURNED),
    0x26: ("rejected", REFUSAL, RETURNED),
    0x27: ("modified", "time:Q id:20s order:Q _:1s", RETURNED),
    0x28: ("restated", "time:Q id:20s order:Q reason:1s _:1s", RETURNED),
    0x29: ("modify-rejected", REFUSAL, RETURNED),
    0x2A: ("cancelled", "time:Q id:20s reason:1s _:1s", RETURNED),
    0x2B: ("cancel-rejected", REFUSAL, RETURNED),
    0x2C: ("fill", "time:Q id:20s match:Q last_qty:I last_price:q leaves:I liquidity:1s _:1s contra:4s _:1s", RETURNED),
    0x2D: (
        "corrected",
        """time:Q id:20s order:Q match:Q side:1s liquidity:1s firm:4s clearing_account:4s last_qty:I last_price:q
        corrected_price:q orig_time:Q _:1s""",
        RETURNED,
    ),
    0x36: ("mass-cancelled", "time:Q mass_id:20s count:I _:1s", None),
    0x48: ("purge-rejected", "time:Q reason:1s text:60s _:1s", RETURNED),
    0x51: ("quoted", "time:Q id:16s reason:1s _:17s", "order:Q result:1s on_book:1s _:6s"),
    0x52: ("quote-restated", QUOTE + " leaves:I working:q symbol:6s side:1s reason:1s", None),
    0x53: ("quote-cancelled", QUOTE + " symbol:6s side:1s reason:1s", None),
    0x54: (
        "quote-fill",
        QUOTE + " match:Q symbol:6s firm:4s last_qty:I last_price:q leaves:I _:5s side:1s liquidity:1s _:5s",
        None,
    ),
    0x57: ("reset", "id:16s result:1s", None),
    0x58: ("quote-rejected", "time:Q id:16s reason:1s _:17s", None),
}
TYPES = {name: number for number, (name, _, _) in REPLIES.items()}
BUY, SELL = "1", "2"


def pack(layout, *values):
    return struct.pack("<" + layout, *(each.encode() if isinstance(each, str) else each for each in values))


def frame(kind, body=b"", sequence=0):
    return pack("HHBBI", 0xBABA, 8 + len(body), kind, 0, sequence) + body


def bits_for(table, names):
    assert set(names) <= {name for byte in table for name in byte}, names
    bits = bytes(sum(1 << bit for bit, name in enumerate(byte) if name in names) for byte in table).rstrip(b"\0")
    return bytes([len(bits)]) + bits


def optional(table, values, between=b""):
    values = {name: value for name, value in values.items() if value is not None}
    ordered = [name for byte in table for name in byte if name in values]
    return bits_for(table, values) + between + b"".join(pack(FORMATS[name], values[name]) for name in ordered)


def group(kind, body):
    return pack("HB", 3 + len(body), kind) + body


def login_message(user, password="", sub_id="0001", seen=None, skips=0, returns=None, groups=()):
    groups = list(groups)
    if seen is not None:
        groups.append(group(0x80, pack("BB", skips, len(seen)) + b"".join(pack("BI", *each) for each in seen.items())))
    for reply, names in (returns or {}).items():
        groups.append(group(0x81, bytes([TYPES[reply]]) + bits_for(RETURNED, names.split())))
    return frame(0x37, pack("4s4s10sB", sub_id, user, password, len(groups)) + b"".join(groups))


def take(layout, body):
    values = {}
    for name, code in layout:
        (value,) = struct.unpack_from("<" + code, body)
        values[name] = value.rstrip(b"\0").decode("latin-1") if isinstance(value, bytes) else value
        body = body[struct.calcsize("<" + code) :]
    return values, body


def decode(message):
    start, length, kind, unit, sequence = struct.unpack_from("<HHBBI", message)
    assert (start, length) == (0xBABA, len(message) - 2)
    name, fixed, tail = REPLIES[kind]
    values, rest = take(fields(fixed), message[10:])
    if tail is RETURNED:
        bits, rest = rest[1 : 1 + rest[0]], rest[1 + rest[0] :]
        names = [RETURNED[place][bit] for place, byte in enumerate(bits) for bit in range(8) if byte >> bit & 1]
        more, rest = take([(each, FORMATS[each]) for each in names], rest)
        values.update(more)
    elif tail:
        count, rest, values["entries"] = rest[0], rest[1:], []
        for _ in range(count):
            entry, rest = take(fields(tail), rest)
            values["entries"].append(SimpleNamespace(**entry))
    assert name == "login" or not rest, (name, rest)
    return SimpleNamespace(kind=name, unit=unit, sequence=sequence, rest=rest, **values)


class Boe:
    def __init__(self, ports, user=None, then=b"", **login):
        self.socket = socket.create_connection(("127.0.0.1", ports["boe"]), timeout=30)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.stream = self.socket.makefile("rb")
        self.sent, self.replayed = 0, []
        if user is None:
            return
        self.socket.sendall(login_message(user, **login) + then)
        self.login = self.read()
        self.sent = self.login.received
        while self.login.status == "A" and (reply := self.read()).kind != "replayed":
            self.replayed.append(reply)

    def close(self):
        self.stream.close()
        self.socket.close()

    def send(self, kind, body=b""):
        self.sent += 1
        self.write(frame(kind, body, self.sent))

    def write(self, data):
        self.socket.sendall(data)

    def read(self, heartbeats=False):
        """None once the venue has closed the connection."""
        while head := self.stream.read(4):
            reply = decode(head + self.stream.read(int.from_bytes(head[2:], "little") - 2))
            if heartbeats or reply.kind != "heartbeat":
                return reply
        return None

    def log_out(self):
        """What came before the connection closed."""
        self.write(frame(0x02))
        return list(iter(self.read, None))

    def settle(self):
        """The replies so far. A request that is refused marks their end."""
        self.write(frame(0x39, pack("20sB", "marker", 0)))
        replies = []
        while getattr(reply := self.read(), "id", "") != "marker":
            assert reply is not None, replies
            replies.append(reply)
        return replies

    def enter(self, name, side, qty, price, symbol="XYZ", capacity="F", **options):
        values = {"price": price, "symbol": symbol, "capacity": capacity, **options}
        self.send(0x38, pack("20s1sI", name, side, qty) + optional(NEW_ORDER, values))

    def modify(self, old, new, qty, price, **options):
        self.send(0x3A, pack("20s20s", new, old) + optional(MODIFY, {"qty": qty, "price": price, **options}))

    def cancel(self, name="", **options):
        self.send(0x39, pack("20s", name) + optional(CANCEL, options))

    def purge(self, groups=(), **options):
        counted = b"" if groups is None else pack(f"B{len(groups)}H", len(groups), *groups)
        self.send(0x47, b"\0" + optional(PURGE, options, counted))

    def reset(self, levels, root="", group=0, firm=""):
        self.send(0x56, pack("16s8s4x4s6sH", "reset", levels, firm, root, group))

    def quote(self, name, quotes, posting="B", short=False, firm="", group=0, capacity="M"):
        """Each quote has a symbol, a side, a size and a price."""
        if short:
            head = pack("16s4s4xH1s3xQ1s1sB", name, firm, group, capacity, 0, posting, "R", len(quotes))
        else:
            head = pack("16s4s24xH1s15xQ1s1sB", name, firm, group, capacity, 0, posting, "R", len(quotes))
        entry = "6s1s1siH2x" if short else "6s1s1sqI12x"
        body = b"".join(pack(entry, symbol, side, "N", price, qty) for symbol, side, qty, price in quotes)
        self.send(0x59 if short else 0x55, head + body)


def sample_requests():
    """One of each kind, not numbered, to be damaged."""
    client, sent = Boe.__new__(Boe), []
    client.send = lambda kind, body: sent.append(frame(kind, body))
    client.enter("a", BUY, 30, 10_000, floor=10, prevent="DF1", group=1)
    client.quote("q", [("XYZ", BUY, 5, 9_000), ("XYZ", SELL, 5, 11_000)])
    client.quote("r", [("000002", BUY, 5, 9_000), ("XYZ", SELL, 0, 0)], "P", short=True)
    client.enter("b", SELL, 3, 10_000, maturity=20261218, strike=1_450_000, call="1", open_close="O", reset="S")
    client.enter("c", SELL, 3, 10_000, type="4", stop=10_000, tif="6", expire=1_800_000_000 * 10**9)
    client.modify("a", "d", 20, 11_000, floor=5, cancel_orig="Y")
    client.cancel("a")
    client.cancel(instructions="FBLBP", firm="MM", root="XYZ", mass_id="m")
    client.purge([1, 2], instructions="AS", mass_id="m")
    client.reset("SFC", "XYZ", 1)
    return sent
