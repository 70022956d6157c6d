"""Logs in over SoupBinTCP and trades with itself in OUCH 5.0.

usage: python3 examples/ouch_client.py [PORT]
"""

import socket
import struct
import sys


def packet(body: bytes) -> bytes:
    return struct.pack(">H", len(body)) + body


def enter_order(number: int, side: bytes, shares: int, price: int) -> bytes:
    """A displayed day order in XYZ. The price is in 1/10,000 dollar."""
    return packet(
        b"U" + struct.pack(">cIcI8sQ5s14sH", b"O", number, side, shares, b"XYZ     ", price, b"0YANN", b" " * 14, 0)
    )


def main(port: int) -> None:
    with socket.create_connection(("127.0.0.1", port)) as connection, connection.makefile("rb") as replies:
        connection.sendall(packet(b"L" + b"DEMO".ljust(26) + b"0".rjust(20)))
        connection.sendall(packet(b"UQ"))  # Asks for the next free order number.
        while body := replies.read(int.from_bytes(replies.read(2), "big")):
            if body[:2] == b"SQ":
                number = int.from_bytes(body[10:14], "big")
                connection.sendall(
                    enter_order(number, b"S", 100, 100_500) + enter_order(number + 1, b"B", 100, 100_600)
                )
                connection.sendall(packet(b"O"))  # Logs out.
            elif body[:2] == b"SA":
                print("order", struct.unpack_from(">I", body, 10)[0], "accepted")
            elif body[:2] == b"SE":
                number, shares, price = struct.unpack_from(">IIQ", body, 10)
                print(f"order {number} executed: {shares} at {price / 10_000:.2f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 15000)
