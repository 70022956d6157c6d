"""Databento's MBO schema as CSV and as DBN. A row is (UTC time, action, side, price, size, order id)."""

import struct
from datetime import datetime
from decimal import Decimal


def as_csv(rows, symbol="AAA"):
    lines = [",".join(map(str, [f"{time}Z", *rest, symbol])) for time, *rest in rows]
    return "\n".join(["ts_event,action,side,price,size,order_id,symbol", *lines]) + "\n"


def as_dbn(rows, version, symbol="AAA", schema=0):
    width = 22 if version == 1 else 71
    fixed = struct.pack("<16sH24x", b"XNAS.ITCH", schema)
    fixed += bytes(11) if version == 1 else struct.pack("<3xH", width)
    name, number = symbol.encode().ljust(width, b"\0"), b"7".ljust(width, b"\0")
    lists = (
        struct.pack("<II", 0, 1) + name + struct.pack("<III", 0, 0, 1) + name + struct.pack("<III", 1, 0, 0) + number
    )
    metadata = fixed.ljust(100, b"\0") + lists
    data = b"DBN" + struct.pack("<BI", version, len(metadata)) + metadata
    for time, action, side, price, size, order in rows:
        nanos = round(datetime.fromisoformat(time + "+00:00").timestamp() * 1000) * 10**6
        billionths = int(Decimal(price) * 10**9) if price else 2**63 - 1
        data += struct.pack("<BBHIqQqI2x", 14, 0xA0, 2, 7, nanos, order, billionths, size)
        data += (action + side).encode() + struct.pack("<q8x", nanos)
    return data


def as_zstandard(data):
    """One frame of stored blocks, which needs no library."""
    blocks = [data[start : start + 1000] for start in range(0, len(data), 1000)]
    frame = b"\x28\xb5\x2f\xfd\x00\x50"
    for place, block in enumerate(blocks, 1):
        frame += (len(block) << 3 | (place == len(blocks))).to_bytes(3, "little") + block
    return frame
