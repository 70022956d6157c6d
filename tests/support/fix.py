"""A bare FIX client, which can also say things that an engine would not."""

import socket
from datetime import datetime, timedelta, timezone


def timestamp(seconds_ahead=0, start=None):
    return ((start or datetime.now(timezone.utc)) + timedelta(seconds=seconds_ahead)).strftime("%Y%m%d-%H:%M:%S.%f")[
        :-3
    ]


def fields(text):
    """ "11=a|55=XYZ" as a dictionary."""
    return {int(tag): value for tag, _, value in (each.partition("=") for each in text.split("|") if each)}


class Fix:
    def __init__(self, ports, sender, version="FIX.4.4", target="VENUE", sequence=1, logon="", heartbeat=30):
        self.socket = socket.create_connection(("127.0.0.1", ports["fix"]), timeout=30)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.sender, self.version, self.target, self.sequence = sender, version, target, sequence
        self.buffer = b""
        self.traffic = []
        if logon is not None:
            self.send("A", f"98=0|108={heartbeat}|{logon}")
            self.reply = self.read()

    def close(self):
        self.socket.close()

    def encode(self, kind, body, sequence=None, header="", time=None):
        if sequence is None:
            sequence, self.sequence = self.sequence, self.sequence + 1
        text = f"35={kind}|49={self.sender}|56={self.target}|34={sequence}|52={time or timestamp()}|{header}|{body}"
        content = "".join(each + "\x01" for each in text.split("|") if each)
        message = f"8={self.version}\x019={len(content)}\x01{content}".encode()
        return message + b"10=%03d\x01" % (sum(message) % 256)

    def write(self, data):
        self.traffic.append((True, data))
        self.socket.sendall(data)

    def send(self, *arguments, **options):
        self.write(self.encode(*arguments, **options))

    def order(self, name, side, qty, price, more=""):
        self.send("D", f"11={name}|21=1|55=XYZ|54={side}|38={qty}|40=2|44={price}|60={timestamp()}|{more}")

    def read(self):
        """None once the server has closed the connection."""
        while (end := self.buffer.find(b"\x0110=")) < 0 or len(self.buffer) < end + 8:
            try:
                data = self.socket.recv(65536)
            except ConnectionError:
                data = b""
            if not data:
                return None
            self.buffer += data
        message, self.buffer = self.buffer[: end + 8], self.buffer[end + 8 :]
        assert int(message[-4:-1]) == sum(message[:-7]) % 256
        self.traffic.append((False, message))
        return fields(message.decode().replace("|", "!").replace("\x01", "|"))

    def settle(self):
        """The messages so far. A status request for no order marks their end."""
        self.send("H", "11=marker|55=XYZ|54=1")
        messages = []
        while (message := self.read()).get(11) != "marker" and message.get(372) != "H":
            messages.append(message)
        return messages

    def summary(self, *tags):
        return [" ".join(message.get(tag, "-") for tag in tags) for message in self.settle()]
