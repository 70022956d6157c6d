"""Replaying a made-up day with some orders."""

from support import itch
from support.server import LiveTest

HEADER = "time,id,side,quantity,price,attributes\n"
BOOK = [itch.add(1, "B", 100, 100_000, **itch.at("9:00:00")), itch.add(2, "S", 100, 101_000, **itch.at("9:00:00"))]


def last_word(clock):
    """It keeps a recording going until then."""
    return itch.add(99, "B", 1, 10_000, **itch.at(clock))


class ReplayTest(LiveTest):
    def run_day(self, day, orders, *flags, name="day"):
        """`day` is a file's content, or ITCH messages. `orders` is a file's content, or rows of a blotter."""
        recording = self.write(name, itch.binary_file(*day) if isinstance(day, list) else day)
        blotter = self.write("orders", HEADER + "\n".join(orders) if isinstance(orders, list) else orders)
        return self.replay(recording, "--with", blotter, *flags)

    def fills(self, *arguments, **options):
        return [(fill["id"], fill["qty"], fill["price"]) for fill in self.run_day(*arguments, **options)["fills"]]

    def warnings(self, *arguments, **options):
        return "\n".join(self.run_day(*arguments, **options)["warnings"])
