"""Redraw the gallery, and rewrite the tables of keys in the manual. Run it in the project's environment."""

import re
from pathlib import Path

from construct.export.formats import figure_bytes
from construct.figure.keys import FIGURE
from construct.methods.catalogue import METHODS
from construct.problem.template import described_keys
from construct.solving import solved

ROOT = Path(__file__).resolve().parents[1]
PROBLEMS = sorted((ROOT / "gallery").glob("*.toml"))
PAGES = sorted((ROOT / "docs").glob("*.md"))


def figure_of(problem: Path) -> bytes:
    return figure_bytes(solved(problem).figure({}), ".svg")


def with_current_keys(page: str) -> str:
    """The page, with what lies between `<!-- keys: NAME -->` and `<!-- end -->` written from the declaration."""

    def table(match: re.Match[str]) -> str:
        keys = FIGURE if match[1] == "figure" else METHODS[match[1]].keys
        rows = (
            f"| `{name}` | {takes} | {meaning} |".replace("$", "\\$") for name, takes, meaning in described_keys(keys)
        )
        return "\n".join(
            [f"<!-- keys: {match[1]} -->", "| Key | Takes | Meaning |", "|---|---|---|", *rows, "<!-- end -->"]
        )

    return re.sub(r"<!-- keys: ([\w-]+) -->.*?<!-- end -->", table, page, flags=re.DOTALL)


def main() -> None:
    for problem in PROBLEMS:
        problem.with_suffix(".svg").write_bytes(figure_of(problem))
    for page in PAGES:
        page.write_text(with_current_keys(page.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
