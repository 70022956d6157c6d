"""Clients and decoders that we did not write."""

import socket
import struct
import subprocess
from pathlib import Path

from support import pcap
from support.fix import Fix, fields, timestamp
from support.program import BINARY
from support.server import LiveTest
from support.soup import Ouch42, pad

FOREIGN = Path(__file__).parent / "foreign"
DICTIONARIES = FOREIGN / "node_modules/jspurefix/data"


def output_of(*command, stdin=""):
    return subprocess.run(
        list(map(str, command)), input=stdin, capture_output=True, text=True, check=True, timeout=120
    ).stdout


class Clients(LiveTest):
    def test_quickfix_accepts_every_kind_of_reply(self):
        for version in ("FIX.4.2", "FIX.4.4"):
            self.serve("--venue", "nasdaq").command("quote NYSE 100@9.90 100@10.10")
            order = f"21=1|55=XYZ|60={timestamp()}"
            requests = [
                f"35=D|11=a|{order}|54=1|38=300|40=2|44=10.00|7928=D",
                f"35=D|11=p|{order}|54=1|38=1|40=P|18=M",
                f"35=G|11=b|41=a|{order}|54=1|38=400|40=2|44=10.01",
                f"35=D|11=s|{order}|54=5|38=101|40=2|44=10.01|59=3",
                f"35=D|11=d|{order}|54=2|38=50|40=2|44=10.01|7928=D",
                f"35=D|11=r|{order}|54=1|38=100|40=1|100=SCAN",
                f"35=D|11=x|{order}|54=1|38=0|40=2|44=10",
                "35=H|11=b|55=XYZ|54=1",
                f"35=F|11=c|41=b|{order}|54=1",
                f"35=F|11=e|41=none|{order}|54=1",
                "35=i|117=q|296=1|302=s|311=XYZ|304=1|295=1|299=e|55=XYZ|132=9|134=1",
                f"35=q|11=m|530=7|60={timestamp()}",
                "35=H|11=last|55=XYZ|54=1",
            ]
            lines = output_of(
                Path(BINARY).with_name("quickfix_client"),
                self.server.ports["fix"],
                version,
                DICTIONARIES / f"{version.replace('.', '')}.xml",
                stdin="\n".join(requests),
            ).splitlines()
            self.assertEqual([line for line in lines if line.startswith("sent")], [])
            kinds = {message.get(150, message[35]) for message in (fields(line.partition(" ")[2]) for line in lines)}
            self.assertEqual(kinds, set("05D489b") | set("12j" if version == "FIX.4.2" else "FIr"))

    def test_jspurefix(self):
        for version, fill in (("FIX.4.2", "2"), ("FIX.4.4", "F")):
            self.serve()
            self.assertEqual(
                output_of("node", FOREIGN / "jspurefix_client.cjs", self.server.ports["fix"], version),
                f"0 0 0\n0 0 0\n{fill} 2 100\n{fill} 2 100\n",
            )

    def test_soupbintcp(self):
        self.assertEqual(output_of("node", FOREIGN / "soup_client.mjs", self.serve().ports["ouch42"]), "SAAEE\n")


class Wireshark(LiveTest):
    def decode(self, frames, decode_as, *wanted):
        """Gives the wanted fields of each packet, having checked that tshark finds no fault."""
        command = ["tshark", "-n", "-r", self.write("traffic.pcap", pcap.capture(frames)), "-d", decode_as]
        self.assertEqual(output_of(*command, "-Y", "_ws.malformed || _ws.expert.severity >= warning"), "")
        return output_of(*command, "-T", "fields", *(word for field in wanted for word in ("-e", field))).split()

    def test_ouch42(self):
        self.serve().command("port A/ouch42 stp=decrement\nsell s 100 @ 10.00")
        client = self.connect(Ouch42, "A")
        client.enter("a", "B", 500, 100_000)
        client.replace("a", "b", 400, 100_000)
        client.send(b"M" + pad("b", 14) + struct.pack(">cI", b"B", 300))
        client.enter("c", "S", 50, 100_000)
        client.cancel("b")
        client.settle()
        types = self.decode(pcap.tcp_frames(9000, client.traffic), "tcp.port==9000,soupbintcp", "ouch.packet_type")
        self.assertEqual(len(types), len(client.traffic) - 2)  # All but the login and its answer.

    def test_fix(self):
        self.serve().command("sell s 100 @ 10.00")
        client = self.connect(Fix, "A", "FIX.4.2")
        client.order("a", 1, 300, "10.00")
        client.send("F", "11=b|41=a")
        client.settle()
        checks = self.decode(pcap.tcp_frames(9000, client.traffic), "tcp.port==9000,fix", "fix.checksum_good")
        self.assertEqual([check in ("1", "True") for check in checks], [True] * len(client.traffic))

    def test_moldudp64(self):
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as listener:
            listener.bind(("127.0.0.1", 0))
            listener.settimeout(20)
            self.serve("--itch", f"127.0.0.1:{listener.getsockname()[1]}")
            self.server.command("\n".join(f"buy b{number} 100 @ 10" for number in range(100)))
            self.server.stop()
            packets = [listener.recv(2000)]
            while packets[-1][18:20] != b"\xff\xff":
                packets.append(listener.recv(2000))
        counts = self.decode(pcap.udp_frames(9000, packets), "udp.port==9000,moldudp64", "moldudp64.count")
        self.assertEqual(sum(map(int, counts[:-1])), 107)
