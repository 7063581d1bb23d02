#!/usr/bin/python3
"""Lists the links in the Markdown files named that lead to no file or no heading."""
import re
import sys
from pathlib import Path


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def is_broken(page: Path, link: str) -> bool:
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return not target.exists() or (anchor != "" and anchor not in anchors(target))


if __name__ == "__main__":
    broken = [f"{page}: {link} leads nowhere" for page in map(Path, sys.argv[1:])
              for link in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text())
              if is_broken(page, link)]
    sys.exit("\n".join(broken) or None)
