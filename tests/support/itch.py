"""ITCH 5.0 messages, written from the specification and not with the product's code."""

import struct

TEN_O_CLOCK = 36_000 * 10**9


def message(kind, body, locate=1, time=TEN_O_CLOCK):
    return kind.encode() + struct.pack(">HH", locate, 0) + time.to_bytes(6, "big") + body


def add(reference, side, shares, price, stock="AAA", **header):
    return message(
        "A", struct.pack(">QcI8sI", reference, side.encode(), shares, stock.encode().ljust(8), price), **header
    )


def execute(reference, shares, **header):
    return message("E", struct.pack(">QIQ", reference, shares, 1), **header)


def execute_at(reference, shares, printable, price, **header):
    return message("C", struct.pack(">QIQcI", reference, shares, 1, printable.encode(), price), **header)


def cancel(reference, shares, **header):
    return message("X", struct.pack(">QI", reference, shares), **header)


def delete(reference, **header):
    return message("D", struct.pack(">Q", reference), **header)


def replace(old, new, shares, price, **header):
    return message("U", struct.pack(">QQII", old, new, shares, price), **header)


def hidden_trade(shares, price, stock="AAA", side="B", **header):
    return message("P", struct.pack(">QcI8sIQ", 0, side.encode(), shares, stock.encode().ljust(8), price, 1), **header)


def cross(kind, shares, price, stock="AAA", **header):
    return message("Q", struct.pack(">Q8sIQc", shares, stock.encode().ljust(8), price, 2, kind.encode()), **header)


def news(kind, body, stock="AAA", **header):
    """A message that starts with its symbol."""
    return message(kind, stock.encode().ljust(8) + body, **header)


def directory(lot, **header):
    return news("R", b"QN" + struct.pack(">I", lot) + b"NCZ PN 1N" + bytes(4) + b"N", **header)


def at(clock):
    hours, minutes, seconds = clock.split(":")
    return {"time": (int(hours) * 60 + int(minutes)) * 60 * 10**9 + round(float(seconds) * 10**9)}


def messages_in(data):
    while data:
        end = 2 + int.from_bytes(data[:2], "big")
        yield data[2:end]
        data = data[end:]


def binary_file(*messages):
    return b"".join(struct.pack(">H", len(each)) + each for each in messages)
