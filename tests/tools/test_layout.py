"""The source keeps to the order of folders that docs/explanations/architecture.md describes."""

import collections
import graphlib
import re
import unittest
from collections.abc import Iterator
from pathlib import PurePosixPath

from support.program import ROOT

# For each folder, its parts from first to last. A part may include only itself and those of an earlier step, so the
# parts of one step may not include each other. "." stands for the folder's own files.
ORDER = {
    ".": ["orders", "text book risk", "marketdata", "engine", "scenarios", "gateways", "tools", "tests perf"],
    "orders": ["base", "rulebook", "state", "features auctions", "decisions", "venues"],
    "book": ["memory allocation", "."],
    "marketdata": ["sip wire", "formats"],
    "engine": ["state", "matching", "auctions", "settling", "commands", "recorded journal"],
    "scenarios/src": ["language", "checking generators replay", "conformance"],
    "gateways": ["log", "net", "session", "journal nasdaq cboe fix http", "explorer", "server engines"],
}
# Nasdaq's FIX tags carry the letters of OUCH.
EXCEPTIONS = {("gateways/fix/dialects/nasdaq.hpp", f"gateways/nasdaq/{name}.hpp") for name in ("codes", "cross_flag")}
ENGINE_INTERFACE = ("engine/commands/", "engine/recorded/", "engine/journal/")
CORE = ("orders/", "book/", "risk/", "engine/")

SOURCES = {
    path.relative_to(ROOT).as_posix(): path.read_text()
    for folder in " ".join(ORDER["."]).split()
    for path in (ROOT / folder).rglob("*.[ch]pp")
    if "node_modules" not in path.parts
}
PRODUCT = {path: text for path, text in SOURCES.items() if not path.startswith("tests/")}


def includes(sources: dict[str, str]) -> Iterator[tuple[str, str]]:
    """Each file with each of our headers that it includes, apart from the public ones, which any file may."""
    for path, text in sources.items():
        for header in re.findall(r'^#include "(?!venuesim/)(.+)"', text, re.M):
            yield path, header


def part_of(path: str, folder: str) -> str | None:
    """The part of the folder that holds the file; None for a file that is elsewhere."""
    if not PurePosixPath(path).is_relative_to(folder):
        return None
    first, *rest = PurePosixPath(path).relative_to(folder).parts
    return first if rest else "."


def step_of(part: str, folder: str) -> int | None:
    return next((step for step, parts in enumerate(ORDER[folder]) if part in parts.split()), None)


def is_in_order(path: str, header: str) -> bool:
    for folder in ORDER:
        user, used = part_of(path, folder), part_of(header, folder)
        if user is not None and used is not None and user != used:
            user_step, used_step = step_of(user, folder), step_of(used, folder)
            if user_step is None or used_step is None or used_step >= user_step:
                return (path, header) in EXCEPTIONS
    return True


def lines_matching(pattern: str, sources: dict[str, str]) -> list[str]:
    return [
        f"{path}:{number}: {line.strip()}"
        for path, text in sources.items()
        for number, line in enumerate(text.splitlines(), 1)
        if re.search(pattern, line.partition("//")[0])
    ]


def outside(*folders: str) -> dict[str, str]:
    return {path: text for path, text in PRODUCT.items() if not path.startswith(folders)}


class Layout(unittest.TestCase):
    maxDiff = None

    def test_every_file_has_a_place_in_the_order(self) -> None:
        places = [(path, folder, part) for path in SOURCES for folder in ORDER if (part := part_of(path, folder))]
        self.assertGreater(len(places), 300)
        self.assertEqual([path for path, folder, part in places if step_of(part, folder) is None], [])

    def test_headers_are_named_from_the_root(self) -> None:
        self.assertEqual([pair for pair in includes(SOURCES) if pair[1] not in SOURCES], [])

    def test_nothing_includes_a_later_folder(self) -> None:
        self.assertEqual([pair for pair in includes(SOURCES) if not is_in_order(*pair)], [])

    def test_the_order_can_be_broken(self) -> None:
        self.assertTrue(is_in_order("engine/settling/a.cpp", "engine/state/b.hpp"))
        self.assertFalse(is_in_order("engine/state/a.cpp", "engine/settling/b.hpp"))
        self.assertFalse(is_in_order("book/a.cpp", "risk/b.hpp"))
        self.assertFalse(is_in_order("gateways/fix/a.cpp", "gateways/nasdaq/codes.hpp"))

    def test_the_modules_of_the_engine_form_no_cycle(self) -> None:
        graph: graphlib.TopologicalSorter[str] = graphlib.TopologicalSorter()
        for path, header in includes(SOURCES):
            user, used = path.rpartition(".")[0], header.rpartition(".")[0]
            if path.startswith("engine/") and user != used:
                graph.add(user, used)
        graph.prepare()  # Its error names the cycle.

    def test_no_two_headers_define_the_same_type(self) -> None:
        """The linker would silently give one of them the other's constructors and destructor."""
        homes = collections.defaultdict(list)
        for path, text in PRODUCT.items():
            if path.endswith(".hpp") and len(spaces := set(re.findall(r"^namespace (\S+) \{", text, re.M))) == 1:
                for name in re.findall(r"^(?:struct|class|enum class) (?:alignas\S+ )?(\w+) [^;]*?\{", text, re.M):
                    homes[(*spaces, name)].append(path)
        self.assertEqual([paths for paths in homes.values() if len(paths) > 1], [])

    def test_front_ends_keep_to_the_interface_of_the_engine(self) -> None:
        of_engine = [pair for pair in includes(outside("engine/")) if pair[1].startswith("engine/")]
        self.assertEqual([pair for pair in of_engine if not pair[1].startswith(ENGINE_INTERFACE)], [])
        self.assertEqual(lines_matching(r"(\.|->)core\(\)", outside("engine/")), [])

    def test_front_ends_name_no_cause(self) -> None:
        self.assertEqual(lines_matching(r"\bCause\b", outside(*CORE)), [])

    def test_nothing_branches_on_a_cause(self) -> None:
        """A cause only explains. Asking whether there is one at all is no branch on it."""
        cause = r"Cause::(?!none\b)\w+"
        self.assertEqual(lines_matching(rf"(==|!=|\bcase)\s*{cause}|{cause}\s*(==|!=)", PRODUCT), [])
