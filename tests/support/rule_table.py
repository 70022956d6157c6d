"""Prints the tables in docs/reference/rulebooks.md and the README: python3 -m support.rule_table, from tests/."""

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


def table(heading, rows):
    rows = [[heading, *VENUES], ["---"] * (1 + len(VENUES)), *rows]
    return "".join("| " + " | ".join(row) + " |\n" for row in rows)


def rules_by_venue():
    return [{rule["name"]: rule for rule in rulebook(venue)["rules"]} for venue in VENUES]


def rule_table():
    books = rules_by_venue()
    names = sorted(set().union(*books))
    return table("Rule", [[f"`{name}`", *(cell(book.get(name)) for book in books)] for name in names])


def exception_cell(rule, name):
    for sentence in rule["sentences"] if rule else []:
        if sentence["name"] == name:
            return cell(sentence) if sentence["citation"] != rule["citation"] else f"[{sentence['standing']}]"
    return "–"


def exception_table():
    books = rules_by_venue()
    pairs = {(name, each["name"]) for book in books for name, rule in book.items() for each in rule["sentences"]}
    rows = [
        [f"`{rule}`: `{sentence}`", *(exception_cell(book.get(rule), sentence) for book in books)]
        for rule, sentence in sorted(pairs)
    ]
    return table("Rule and sentence", rows)


def count_table():
    books = rules_by_venue()
    rows = [
        [f"`{standing}`", *(str([rule["standing"] for rule in book.values()].count(standing)) for book in books)]
        for standing in ["filing", "published", "reported", "assumed"]
    ]
    return table("Rules that are", rows)


if __name__ == "__main__":
    print(rule_table(), exception_table(), count_table(), sep="\n", end="")
