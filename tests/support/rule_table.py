"""The manual's tables of rules and settings. To rewrite them, run python3 -m support.rule_table in tests/."""

import functools
import json
import re
import subprocess

from support.manual import PAGES
from support.program import BINARY, ROOT

VENUES = ["nasdaq", "bx", "psx", "nyse", "cboe", "plain"]
STANDINGS = ["filing", "published", "reported", "assumed"]
COMPARED = (
    "sessions system-open system-close auctions allocation round-lot route-by-default protected-quotes luld"
    " non-displayed post-only pegging discretion stop-orders all-or-none fok gtc bulk"
).split()

# A mark names one of TABLES, and then its arguments.
MARKED_BLOCK = re.compile(r"^<!-- generated: (.*?) -->\n.*?^<!-- end generated -->$", re.M | re.S)


@functools.cache
def rulebook(venue):
    return json.loads(subprocess.check_output([BINARY, "rules", "--venue", venue, "--format", "json"]))


def table(headings, rows):
    return "".join("| " + " | ".join(row) + " |\n" for row in [headings, ["---"] * len(headings), *rows])


def citation(source):
    return "–" if source["citation"].startswith("venuesim") else source["citation"]


def rules(venue):
    """A venue's rules, and then the sentences that stand lower than their rule."""
    rows, lower = [], {}
    for rule in rulebook(venue)["rules"]:
        rows.append([f"`{rule['name']}`", citation(rule), rule["standing"], rule["summary"]])
        for sentence in rule["sentences"]:
            source = (f"`{rule['name']}`", citation(sentence), sentence["standing"])
            lower.setdefault(source, []).append(f"`{sentence['name']}`")
    text = table(["Rule", "Citation", "Standing", "Summary"], rows)
    if lower:
        text += "\nThese sentences of a rule's explanations stand lower than the rule.\n\n"
        rows = [[*source, ", ".join(names)] for source, names in lower.items()]
        text += table(["Rule", "Citation", "Standing", "Sentences"], rows)
    return text


def counts():
    standings = [[rule["standing"] for rule in rulebook(venue)["rules"]] for venue in VENUES]
    rows = [[f"`{standing}`", *(str(each.count(standing)) for each in standings)] for standing in STANDINGS]
    return table(["Rules that are", *VENUES], rows)


def setting_names():
    return sorted(rulebook("plain")["settings"])


def values(name):
    """A setting on each venue. The spaces let a long value wrap."""
    return [rulebook(venue)["settings"][name].replace(",", ", ") for venue in VENUES]


def by_venue(names):
    return table(["Setting", *VENUES], [[f"`{name}`", *values(name)] for name in names])


def differing_settings():
    return by_venue(name for name in setting_names() if len(set(values(name))) > 1)


def shared_settings():
    rows = [[f"`{name}`", values(name)[0]] for name in setting_names() if len(set(values(name))) == 1]
    return table(["Setting", "Value"], rows)


TABLES = {
    "rules": rules,
    "counts": counts,
    "comparison": lambda: by_venue(COMPARED),
    "differing-settings": differing_settings,
    "shared-settings": shared_settings,
}


def regenerated(text):
    def block(match):
        name, *arguments = match[1].split()
        return f"<!-- generated: {match[1]} -->\n\n{TABLES[name](*arguments)}\n<!-- end generated -->"

    return MARKED_BLOCK.sub(block, text)


if __name__ == "__main__":
    for page in PAGES:
        old = page.read_text()
        new = regenerated(old)
        if new != old:
            page.write_text(new)
            print("Rewrote", page.relative_to(ROOT))
