"""Writes packet captures of made-up loopback traffic."""

import struct

HEADER = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 1 << 18, 1)


def frame(protocol, segment):
    ip = struct.pack(">BBHHHBBH4s4s", 0x45, 0, 20 + len(segment), 0, 0, 64, protocol, 0, b"\x7f\0\0\1", b"\x7f\0\0\1")
    return bytes(12) + b"\x08\x00" + ip + segment


def capture(frames):
    return HEADER + b"".join(struct.pack("<IIII", 0, 0, len(each), len(each)) + each for each in frames)


def udp_frames(port, payloads):
    return [frame(17, struct.pack(">HHHH", 40000, port, 8 + len(each), 0) + each) for each in payloads]


def tcp_frames(port, traffic):
    """`traffic` has (is_from_client, bytes) for each segment."""
    sent = {True: 1, False: 1}
    for from_client, data in traffic:
        ports = (40000, port) if from_client else (port, 40000)
        yield frame(
            6,
            struct.pack(">HHIIBBHHH", *ports, sent[from_client], sent[not from_client], 0x50, 0x18, 65535, 0, 0) + data,
        )
        sent[from_client] += len(data)
