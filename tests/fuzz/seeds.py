"""Writes well-formed inputs for each fuzz target to start from: python3 -m fuzz.seeds FOLDER."""

import re
import struct
import sys
from pathlib import Path

from scenarios.test_own_orders import BLOTTER
from scenarios.test_replay import DAY, LOBSTER, MBO, QUOTES, mold
from scenarios.test_recording_files import ROWS, soup as soup_packet
from support import boe, databento, itch, pcap, pitch
from support.program import ROOT, SAMPLES
from support.soup import Ouch5, Ouch42, Rash, login_packet, packet

NOW = "60=20260105-15:00:00"
FIX = [
    f"D11=a|21=1|55=XYZ|54=1|38=300|40=2|44=10|111=100|{NOW}|\nD11=b|21=1|55=XYZ|54=2|38=100|40=1|{NOW}|",
    f"D11=a|21=1|55=XYZ|54=5|38=300|40=P|18=M|110=100|59=6|126=20260105-16:00:00|{NOW}|\nH11=a|55=XYZ|54=5|",
    f"D11=a|21=1|55=XYZ|54=1|38=9|40=2|44=9|{NOW}|\nG11=b|41=a|21=1|55=XYZ|54=1|38=8|40=2|44=9|{NOW}|",
    f"D11=a|21=1|55=XYZ|54=1|38=9|40=2|44=9|{NOW}|\nF11=b|41=a|55=XYZ|54=1|{NOW}|\nq11=c|530=7|{NOW}|",
    "S117=q|55=XYZ|132=9|133=11|134=100|135=100|\nZ117=r|298=4|",
    "1112=x|\n27=1|16=0|\n4123=Y|36=5|\n0\n345=1|\n558=bye|",
]


def frames_of(journal):
    rest = journal[journal.index(b"\n") + 1 :]
    while rest:
        end = 12 + int.from_bytes(rest[:4], "big")
        yield rest[12:end]
        rest = rest[end:]


def entries_of(frame):
    while frame:
        end = 9 + int.from_bytes(frame[5:9], "big")
        yield frame[:1], frame[9:end]
        frame = frame[end:]


def messages(client_type, first, second):
    """What a client would send for two orders that trade, and a cancel."""
    client = client_type.__new__(client_type)
    sent = []
    client.send = sent.append
    client.enter(first, "B", 300, 100_000)
    client.enter(second, "S", 100, 100_000)
    if client_type is Ouch5:
        client.enter(3, "S", 500, 100_100, peg="M", min=100)
        client.replace(1, 4, 400, 99_900, show=100)
    client.cancel(first)
    return sent


def seeds():
    library = "".join(path.read_text() for path in sorted((ROOT / "scenarios").rglob("*.scn")))
    scenarios = re.split(r"^scenario .*\n", re.sub(r"^(>|#).*\n", "", library, flags=re.M), flags=re.M)
    journals = [path.read_bytes() for path in sorted(SAMPLES.glob("journal-v2/journal*"))]
    frames = [frame for journal in journals for frame in frames_of(journal)]
    commands = [each.encode() for each in scenarios] + [b'{"command":"buy","id":"b","qty":1,"price":"1"}\n']
    ouch5 = messages(Ouch5, 1, 2)
    gap_and_spin = pitch.pack(0x03, struct.pack("<BIH", 1, 1, 2)) + pitch.pack(0x81, struct.pack("<I", 1))
    return {
        "scenario": commands,
        "http": [re.sub(rb"^venue .*\n", b"", each, flags=re.M) for each in commands],
        "fix": [f"A98=0|108=30|\n{each}".encode() for each in FIX],
        "ouch5": [itch.binary_file(*ouch5)],
        "ouch42": [itch.binary_file(*messages(Ouch42, "a", "b"))],
        "rash": [itch.binary_file(*messages(Rash, "a", "b"))],
        "soup": [login_packet("A") + b"".join(packet(b"U", each) for each in ouch5) + packet(b"R") + packet(b"O")],
        "boe": [
            *boe.sample_requests(),
            b"".join(boe.sample_requests()),
            boe.login_message("MM", seen={1: 0}, returns={"fill": "side cum"}) + b"".join(boe.sample_requests()),
        ],
        "pitch": [gap_and_spin, gap_and_spin + b"\0"],  # the target logs in first when the length is even
        "itch": [
            itch.binary_file(*DAY),
            pcap.capture(pcap.udp_frames(1, [mold(1, *DAY)])),
            pcap.capture(pcap.tcp_frames(1, [(False, soup_packet(b"S", each)) for each in DAY])),
            databento.as_dbn(ROWS, 1),
            databento.as_dbn(ROWS, 3),
        ],
        "csv": [
            *(each.encode() for each in (LOBSTER, MBO, QUOTES, BLOTTER)),
            LOBSTER.replace(",", ";").encode("utf-16"),
        ],
        "journal": [*journals, *frames],
        "snapshot": [content for frame in frames for kind, content in entries_of(frame) if kind == b"Y"],
    }


if __name__ == "__main__":
    for target, inputs in seeds().items():
        corpus = Path(sys.argv[1]) / target / "corpus"
        corpus.mkdir(parents=True, exist_ok=True)
        for number, content in enumerate(inputs):
            (corpus / f"seed{number}").write_bytes(content)
