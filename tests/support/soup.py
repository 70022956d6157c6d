"""Clients for SoupBinTCP and the protocols on it, written from the specifications."""

import socket
import struct
from types import SimpleNamespace

MARKET = 0x7FFFFFFF


def packet(kind, payload=b""):
    return struct.pack(">H", 1 + len(payload)) + kind + payload


def login_packet(user, password="", session="", sequence=1):
    return packet(b"L", f"{user:<6}{password:<10}{session:>10}{sequence:>20}".encode())


def pad(text, size):
    return text.encode().ljust(size)


def unpack(layouts, kind, body):
    """A message as an object. Bytes past its fixed part are its `tail`."""
    layout, names = layouts[kind]
    size = struct.calcsize(">" + layout)
    values = [
        each.decode().rstrip() if isinstance(each, bytes) else each for each in struct.unpack(">" + layout, body[:size])
    ]
    return SimpleNamespace(type=kind, tail=body[size:], **dict(zip(names.split(), values, strict=True)))


class Soup:
    port_name = "itch_tcp"

    def __init__(self, ports, user=None, **login):
        self.socket = socket.create_connection(("127.0.0.1", ports[self.port_name]), timeout=30)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.stream = self.socket.makefile("rb")
        self.traffic = []  # (is_from_client, bytes)
        if user is not None:
            self.write(login_packet(user, **login))
            self.reply = self.read_packet()
            if self.reply[:1] == b"A":
                self.session, self.sequence = self.reply[1:11].decode().strip(), int(self.reply[11:])

    def close(self):
        self.stream.close()
        self.socket.close()

    def write(self, data):
        self.traffic.append((True, data))
        self.socket.sendall(data)

    def send(self, message):
        self.write(packet(b"U", message))

    def read_packet(self):
        """Empty once the server has closed the connection."""
        try:
            head = self.stream.read(2)
            body = self.stream.read(int.from_bytes(head, "big")) if len(head) == 2 else b""
        except ConnectionError:
            return b""
        if len(body) < int.from_bytes(head, "big"):
            return b""
        self.traffic.append((False, head + body))
        return body

    def read_raw(self):
        while (body := self.read_packet())[:1] != b"S":
            if not body:
                raise ConnectionError("closed")
        self.sequence += 1
        return body[1:]

    def read(self):
        return self.decode(self.read_raw())

    def settle(self):
        """The replies so far. A message that changes nothing marks their end."""
        is_marker = self.send_marker()
        replies = []
        while not is_marker(reply := self.read()):
            if reply.type != "S":
                replies.append(reply)
        return replies

    def types(self):
        return "".join(reply.type for reply in self.settle())

    def is_closed(self):
        while body := self.read_packet():
            if body[:1] not in b"SH+":
                return False
        return True


class Glimpse(Soup):
    port_name = "glimpse"

    def snapshot(self):
        """Its messages, and the number of the feed's next."""
        messages = []
        while (message := self.read_raw())[:1] != b"G":
            messages.append(message)
        assert len(message) == 21
        return messages, int(message[1:])


class Ouch5(Soup):
    port_name = "ouch5"
    ECHO = "ref side qty symbol price tif display reference capacity iso cross state cl_ord_id"
    LAYOUTS = {
        "S": ("Qc", "time code"),
        "A": ("QIcI8sQccQcccc14s", "time " + ECHO),
        "U": ("QIIcI8sQccQcccc14s", "time old " + ECHO),
        "C": ("QIIc", "time ref qty reason"),
        "D": ("QIIcIQcc", "time ref qty reason prevented price liquidity strategy"),
        "E": ("QIIQcQ", "time ref qty price liquidity match"),
        "B": ("QIQc14s", "time ref match reason cl_ord_id"),
        "J": ("QIH14s", "time ref reason cl_ord_id"),
        "T": ("QIQcQ", "time ref price display reference"),
        "M": ("QIcI", "time ref side qty"),
        "R": ("QIc", "time ref reason"),
        "Q": ("QI", "time next"),
        "X": ("QI4s8s", "time ref firm symbol"),
        "G": ("QI4s", "time ref firm"),
        "K": ("QI4s", "time ref firm"),
        "I": ("QI", "time ref"),
        "P": ("QI", "time ref"),
    }
    OPTIONS = {
        "firm": (2, "4s"),
        "min": (3, "I"),
        "customer_type": (4, "c"),
        "show": (5, "I"),
        "peg": (6, "c"),
        "offset": (7, "i"),
        "discretion": (9, "Q"),
        "discretion_peg": (10, "c"),
        "discretion_offset": (11, "i"),
        "post_only": (12, "c"),
        "show_range": (13, "I"),
        "route": (14, "4s"),
        "lifetime": (15, "I"),
        "trade_now": (16, "c"),
        "handling": (17, "c"),
        "display_qty": (22, "I"),
        "group": (24, "H"),
        "located": (25, "c"),
        "only_side": (27, "c"),
        "channel": (28, "B"),
        "aiq": (29, "c"),
        "aiq_group": (30, "2s"),
    }

    def decode(self, message):
        return unpack(self.LAYOUTS, chr(message[0]), message[1:])

    def appendage(self, **options):
        elements = b""
        for name, value in options.items():
            tag, layout = self.OPTIONS[name]
            value = struct.pack(">" + layout, value.encode() if isinstance(value, str) else value)
            elements += bytes([1 + len(value), tag]) + value
        return struct.pack(">H", len(elements)) + elements

    def enter_message(
        self, ref, side, qty, price, symbol="XYZ", tif="0", display="Y", iso="N", cross="N", capacity="A", **options
    ):
        return (
            struct.pack(">cIcI8sQ", b"O", ref, side.encode(), qty, pad(symbol, 8), price)
            + f"{tif}{display}{capacity}{iso}{cross}".encode()
            + pad(f"id{ref}", 14)
            + self.appendage(**options)
        )

    def enter(self, *arguments, **options):
        self.send(self.enter_message(*arguments, **options))

    def replace(self, old, new, qty, price, tif="0", display="Y", iso="N", **options):
        self.send(
            struct.pack(">cIIIQ", b"U", old, new, qty, price)
            + f"{tif}{display}{iso}".encode()
            + pad(f"id{new}", 14)
            + self.appendage(**options)
        )

    def cancel(self, ref, size=0):
        self.send(struct.pack(">cII", b"X", ref, size))

    def send_marker(self):
        self.send(b"Q")
        return lambda reply: reply.type == "Q"


class TokenClient(Soup):
    markers = 0

    def send_marker(self):
        TokenClient.markers += 1
        token = f"marker{self.markers}"
        self.enter(token, "B", 1, 1, symbol="")
        return lambda reply: reply.type == "J" and reply.ref == token


class Ouch42(TokenClient):
    port_name = "ouch42"
    ECHO = "time ref side qty symbol price tif firm display reference capacity iso min cross state"
    LAYOUTS = {
        "S": ("Qc", "time code"),
        "A": ("Q14scI8sII4scQccIccc", ECHO + " weight"),
        "U": ("Q14scI8sII4scQccIcc14sc", ECHO + " old weight"),
        "C": ("Q14sIc", "time ref qty reason"),
        "D": ("Q14sIcIIc", "time ref qty reason prevented price liquidity"),
        "E": ("Q14sIIcQ", "time ref qty price liquidity match"),
        "B": ("Q14sQc", "time ref match reason"),
        "F": ("Q14sIIcQc", "time ref qty price liquidity match reason"),
        "J": ("Q14sc", "time ref reason"),
        "T": ("Q14sIcQ", "time ref price display reference"),
        "M": ("Q14scI", "time ref side qty"),
        "N": ("Q14s", "time ref"),
        "I": ("Q14s", "time ref"),
        "P": ("Q14s", "time ref"),
    }

    def decode(self, message):
        reply = unpack(self.LAYOUTS, chr(message[0]), message[1:])
        assert not reply.tail
        return reply

    def enter(
        self,
        token,
        side,
        qty,
        price,
        symbol="XYZ",
        tif=99998,
        display="Y",
        iso="N",
        min=0,
        cross="N",
        firm="",
        capacity="A",
    ):
        self.send(
            struct.pack(
                ">c14scI8sII4s3sI2s",
                b"O",
                pad(token, 14),
                side.encode(),
                qty,
                pad(symbol, 8),
                price,
                tif,
                pad(firm, 4),
                f"{display}{capacity}{iso}".encode(),
                min,
                f"{cross}N".encode(),
            )
        )

    def replace(self, old, new, qty, price, tif=99998, display="Y", iso="N", min=0):
        self.send(
            struct.pack(
                ">c14s14sIII2sI", b"U", pad(old, 14), pad(new, 14), qty, price, tif, f"{display}{iso}".encode(), min
            )
        )

    def cancel(self, token, size=0):
        self.send(struct.pack(">c14sI", b"X", pad(token, 14), size))


class Rash(TokenClient):
    port_name = "rash"
    ACCEPTED = ("14sc6s8s10s5s4sc9s", "ref side qty symbol price tif firm display reference")
    LAYOUTS = {
        "S": ("c", "code"),
        "A": ACCEPTED,
        "R": ACCEPTED,
        "C": ("14s6sc", "ref qty reason"),
        "J": ("14sc", "ref reason"),
        "E": ("14s6s10sc9s", "ref qty price liquidity match"),
        "B": ("14s9sc", "ref match reason"),
        "F": ("14s6s10sc9sc", "ref qty price liquidity match reason"),
    }
    SIZES = {"S": 10, "A": 156, "R": 158, "C": 30, "J": 24, "E": 49, "B": 33, "F": 50}

    def decode(self, message):
        reply = unpack(self.LAYOUTS, chr(message[8]), message[9:])
        assert len(message) == self.SIZES[reply.type] and message[:8].isdigit()
        for name in {"qty", "price", "reference", "match"} & vars(reply).keys():
            setattr(reply, name, int(getattr(reply, name)))
        return reply

    def enter(
        self,
        token,
        side,
        qty,
        price,
        symbol="XYZ",
        tif=99998,
        display="Y",
        min=0,
        show=0,
        peg="N",
        offset=0,
        discretion=0,
        discretion_peg="N",
        discretion_offset=0,
        show_range=0,
        route="",
        iso=None,
        cross=None,
        trade_now="",
        firm="",
        capacity="A",
    ):
        crossing = f"{iso or 'N'}{cross or 'N'}" if iso or cross else ""
        self.send(
            (
                f"{'Q' if crossing else 'O'}{token:<14}{side}{qty:06}{symbol:<8}{price:010}{tif:05}{firm:<4}{display}"
                f"{min:06}{show:06}{peg}{offset:+011}{discretion:010}{discretion_peg}{discretion_offset:+011}"
                f"{capacity}{show_range:06}{route:<4}{'':<32}{crossing}{trade_now and 'N' + trade_now}"
            ).encode()
        )

    def cancel(self, token, size=0):
        self.send(f"X{token:<14}{size:06}".encode())
