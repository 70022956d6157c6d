"""The manual's pages and examples."""

import re

from support.program import ROOT

PAGES = [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]
FENCED = re.compile(r"^```([^\n]*)\n(.*?)^```", re.M | re.S)


def blocks(language):
    for page in PAGES:
        for label, block in FENCED.findall(page.read_text()):
            if label == language:
                yield page.name, block


def commands(block):
    """Each command of a console block, with the output that is shown under it."""
    return re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M)


def prose(page):
    return FENCED.sub("", page.read_text())


def links(page):
    """Each link within the repository, as written, with the file that it names and its anchor."""
    for link in re.findall(r"\]\((?!http)([^)]+)\)", prose(page)):
        path, _, anchor = link.partition("#")
        yield link, (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    """The anchors that GitHub gives a page's headings. It numbers those that repeat."""
    names = []
    for heading in re.findall(r"^#+ (.*)", prose(page), re.M):
        words = re.sub(r"\]\([^)]*\)", "", heading).lower()
        names.append(re.sub(r"[^\w -]", "", words).replace(" ", "-"))
    return {f"{name}-{names[:at].count(name)}" if name in names[:at] else name for at, name in enumerate(names)}
