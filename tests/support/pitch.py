"""A Multicast PITCH subscriber, written from the specification's tables. It shares nothing with the venue's code."""

import collections
import socket
import struct

LAYOUTS = {
    0x02: ("login_response", "c", "status"),
    0x04: ("gap_response", "BIHc", "unit sequence count status"),
    0x20: ("time", "II", "seconds epoch"),
    0x21: ("add", "IQcI6sQB", "offset id side qty symbol price flags"),
    0x22: ("add", "IQcH6sHB", "offset id side qty symbol cents flags"),
    0x23: ("executed", "IQIQc", "offset id qty execution condition"),
    0x24: ("executed", "IQIIQQc", "offset id qty remaining execution price condition"),
    0x25: ("reduce", "IQI", "offset id qty"),
    0x26: ("reduce", "IQH", "offset id qty"),
    0x27: ("modify", "IQIQB", "offset id qty price flags"),
    0x28: ("modify", "IQHHB", "offset id qty cents flags"),
    0x29: ("delete", "IQ", "offset id"),
    0x2A: ("trade", "IQcI6sQQc", "offset id side qty symbol price execution condition"),
    0x2B: ("trade", "IQcH6sHQc", "offset id side qty symbol cents execution condition"),
    0x2C: ("break", "IQ", "offset execution"),
    0x2D: ("end_of_session", "I", "offset"),
    0x2E: ("mapping", "6s21sc8s", "symbol osi condition underlying"),
    0x31: ("status", "I6s2xcxcx", "offset symbol status global_status"),
    0x80: ("spin_available", "I", "sequence"),
    0x82: ("spin_response", "IIc", "sequence orders status"),
    0x83: ("spin_finished", "I", "sequence"),
    0x96: ("auction_summary", "I8scQI", "offset symbol auction price qty"),
    0x97: ("unit_clear", "I", "offset"),
    0xB1: ("time_reference", "IIII", "midnight seconds offset date"),
    0xD1: (
        "auction_update",
        "I8scQIIQQcQQ",
        "offset symbol auction reference buy sell indicative auction_only condition bid offer",
    ),
}


def decode(message):
    kind, form, names = LAYOUTS[message[1]]
    if kind == "time" and len(message) == 6:  # Older feeds have no epoch.
        form = "I"
    values = struct.unpack("<" + form, message[2:])
    fields = {
        name: each.decode().rstrip() if type(each) is bytes else each for name, each in zip(names.split(), values)
    }
    if "cents" in fields:
        fields["price"] = 100 * fields.pop("cents")
    return {"kind": kind, "type": message[1], **fields}


def unpack(packet):
    """Its unit, its first sequence number and its messages."""
    length, count, unit, sequence = struct.unpack_from("<HBBI", packet)
    assert length == len(packet)
    messages, rest = [], packet[8:]
    while rest:
        messages.append(decode(rest[: rest[0]]))
        rest = rest[rest[0] :]
    assert len(messages) == count
    return unit, sequence, messages


def pack(kind, body):
    return struct.pack("<HBBIBB", 10 + len(body), 1, 0, 0, 2 + len(body), kind) + body


class Market:
    """What the messages so far have said. It refuses any that cannot be."""

    def __init__(self, messages=()):
        self.orders, self.names, self.statuses, self.volumes = {}, {}, {}, {}
        for message in messages:
            self.read(message)

    def read(self, message):
        kind, order = message["kind"], message.get("id")
        if kind == "mapping":
            self.names[message["symbol"]] = message["osi"].replace(" ", "")
        elif kind == "status":
            self.statuses[self.name_of(message["symbol"])] = message["status"]
        elif kind == "add":
            assert order not in self.orders and self.name_of(message["symbol"]) in self.statuses
            self.orders[order] = {name: message[name] for name in ("symbol", "side", "qty", "price")}
        elif kind == "modify":
            old = self.orders[order] if message["flags"] & 2 else self.orders.pop(order)
            self.orders[order] = old | {"qty": message["qty"], "price": message["price"]}
        elif kind in ("executed", "reduce"):
            self.orders[order]["qty"] -= message["qty"]
            assert self.orders[order]["qty"] == message.get("remaining", max(self.orders[order]["qty"], 0))
        elif kind == "break":
            del self.volumes[message["execution"]]
        if kind in ("executed", "trade"):
            assert message["execution"] not in self.volumes
            self.volumes[message["execution"]] = message["qty"]
        if kind == "delete" or (kind in ("executed", "reduce") and self.orders[order]["qty"] == 0):
            del self.orders[order]

    def name_of(self, symbol):
        return self.names.get(symbol, symbol)

    def side(self, name, side):
        """Prices and sizes, in priority order."""
        rows = [each for each in self.orders.values() if (self.name_of(each["symbol"]), each["side"]) == (name, side)]
        return sorted(((each["price"], each["qty"]) for each in rows), key=lambda row: row[0], reverse=side == "B")


class Line:
    """A socket for the feed's packets."""

    def __init__(self):
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        self.socket.bind(("127.0.0.1", 0))
        self.socket.settimeout(20)
        self.address = "127.0.0.1:%d" % self.socket.getsockname()[1]

    def read(self):
        unit, sequence, messages = unpack(self.socket.recv(2000))
        assert unit == 1
        return sequence, messages

    def close(self):
        self.socket.close()


class Connection:
    """To the gap or the spin server."""

    def __init__(self, ports, port, user="FIRM", password="", session="0001"):
        self.socket = socket.create_connection(("127.0.0.1", ports[port]), timeout=20)
        self.file = self.socket.makefile("rb")
        self.waiting = collections.deque()
        if user is not None:
            self.socket.sendall(pack(0x01, f"{session:4}{user:4}  {password:10}".encode()))
            self.login_status = self.read()["status"]

    def read(self):
        """None once it has closed."""
        while not self.waiting:
            header = self.file.read(8)
            if not header:
                return None
            unit, sequence, messages = unpack(header + self.file.read(int.from_bytes(header[:2], "little") - 8))
            assert (unit, sequence) == (0, 0)
            self.waiting += messages
        return self.waiting.popleft()

    def wait_for(self, kind):
        return next(each for each in iter(self.read, None) if each["kind"] == kind)

    def request_gap(self, sequence, count, unit=1):
        self.socket.sendall(pack(0x03, struct.pack("<BIH", unit, sequence, count)))
        response = self.read()
        assert (response["unit"], response["sequence"], response["count"]) == (unit, sequence, count)
        return response["status"]

    def request_spin(self, sequence):
        self.socket.sendall(pack(0x81, struct.pack("<I", sequence)))
        return self.wait_for("spin_response")

    def spin(self, sequence):
        response, messages = self.request_spin(sequence), []
        assert (response["status"], response["sequence"]) == ("A", sequence)
        while (message := self.read())["kind"] != "spin_finished":
            messages.append(message)
        assert message["sequence"] == sequence
        assert response["orders"] == sum(each["kind"] == "add" for each in messages)
        return messages

    def close(self):
        self.file.close()
        self.socket.close()
