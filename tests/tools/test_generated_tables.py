"""The manual's tables of rules and settings say what the rulebooks say."""

import re
import unittest

from support.manual import PAGES
from support.program import ROOT
from support.rule_table import MARKED_BLOCK, TABLES, VENUES, regenerated, setting_names


def described_settings():
    """The names that begin a row with a meaning. A table of values describes nothing."""
    page = MARKED_BLOCK.sub("", (ROOT / "docs/reference/rulebooks.md").read_text())
    tables = re.findall(r"^\| (?:Setting|For the open) \|.*\n((?:\|.*\n)+)", page, re.M)
    names = re.findall(r"^\| (`.*`) \| [^|]+ \|$", "".join(tables), re.M)
    return set(re.findall(r"`([^`]+)`", " ".join(names)))


class GeneratedTables(unittest.TestCase):
    def test_no_table_is_stale(self):
        stale = [page.name for page in PAGES if regenerated(page.read_text()) != page.read_text()]
        self.assertEqual(stale, [], "run python3 -m support.rule_table in tests/")

    def test_every_table_is_in_the_manual(self):
        marks = {mark for page in PAGES for mark in MARKED_BLOCK.findall(page.read_text())}
        self.assertEqual(marks, TABLES.keys() - {"rules"} | {f"rules {venue}" for venue in VENUES})

    def test_every_setting_is_described_and_no_other(self):
        self.assertEqual(described_settings(), set(setting_names()))
