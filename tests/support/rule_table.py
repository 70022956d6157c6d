"""Prints the table in docs/rulebooks.md: python3 -m support.rule_table, from tests/."""

import json
import subprocess

from support.program import BINARY

VENUES = ["nasdaq", "bx", "psx", "nyse", "cboe", "plain"]


def rulebook(venue):
    return json.loads(subprocess.check_output([BINARY, "rules", "--venue", venue, "--format", "json"]))


def cell(rule):
    if rule is None:
        return "–"
    citation = "" if rule["citation"].startswith("venuesim") else rule["citation"] + " "
    return f"{citation}[{rule['standing']}]"


def rule_table():
    books = [{rule["name"]: rule for rule in rulebook(venue)["rules"]} for venue in VENUES]
    rows = [["Rule", *VENUES], ["---"] * (1 + len(VENUES))]
    rows += [[f"`{name}`", *(cell(book.get(name)) for book in books)] for name in sorted(set().union(*books))]
    return "".join("| " + " | ".join(row) + " |\n" for row in rows)


if __name__ == "__main__":
    print(rule_table(), end="")
