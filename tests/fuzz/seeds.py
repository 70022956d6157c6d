"""Writes well-formed inputs for each fuzz target to start from: python3 -m fuzz.seeds FOLDER."""

import re
import sys
from pathlib import Path

from scenarios.test_own_orders import BLOTTER
from scenarios.test_replay import DAY, LOBSTER, MBO, QUOTES, mold
from support import itch, pcap
from support.program import ROOT, SAMPLES
from support.soup import Ouch5, Ouch42, Rash, login_packet, packet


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
    journal = (SAMPLES / "journal-v1/journal").read_bytes()
    frames, rest = [], journal[journal.index(b"\n") + 1 :]
    while rest:
        end = 12 + int.from_bytes(rest[:4], "big")
        frames.append(rest[12:end])
        rest = rest[end:]
    ouch5 = messages(Ouch5, 1, 2)
    return {
        "scenario": [each.encode() for each in scenarios] + [b'{"command":"buy","id":"b","qty":1,"price":"1"}\n'],
        "ouch5": [itch.binary_file(*ouch5)],
        "ouch42": [itch.binary_file(*messages(Ouch42, "a", "b"))],
        "rash": [itch.binary_file(*messages(Rash, "a", "b"))],
        "soup": [login_packet("A") + b"".join(packet(b"U", each) for each in ouch5) + packet(b"R") + packet(b"O")],
        "itch": [itch.binary_file(*DAY), pcap.capture(pcap.udp_frames(1, [mold(1, *DAY)]))],
        "csv": [
            *(each.encode() for each in (LOBSTER, MBO, QUOTES, BLOTTER)),
            LOBSTER.replace(",", ";").encode("utf-16"),
        ],
        "journal": [journal, b"".join(frames[1:]), *frames],
    }


if __name__ == "__main__":
    for target, inputs in seeds().items():
        corpus = Path(sys.argv[1]) / target / "corpus"
        corpus.mkdir(parents=True, exist_ok=True)
        for number, content in enumerate(inputs):
            (corpus / f"seed{number}").write_bytes(content)
