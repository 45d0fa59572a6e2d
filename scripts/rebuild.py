"""Redraw the gallery, and rewrite the tables of keys in the manual. Run it in the project's environment."""

import re
from html import escape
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


def gallery_page() -> str:
    """Every figure beside its problem file, in the order of the methods."""
    order = list(METHODS)
    rows = []
    for problem in sorted(PROBLEMS, key=lambda path: (order.index(solved(path).method), path.stem)):
        source = escape(problem.read_text(encoding="utf-8").strip(), quote=False).replace("\n\n", "\n&nbsp;\n")
        rows.append(
            f'<tr><td width="62%"><a href="{problem.stem}.svg"><img src="{problem.stem}.svg" '
            f'alt="{problem.stem}"></a></td>\n'
            f'<td><a href="{problem.name}">{problem.name}</a><pre>\n{source}\n</pre></td></tr>'
        )
    opening = (
        "# Gallery\n\nEach figure is what `construct solve` draws from the file beside it. "
        "`scripts/rebuild.py` writes this page.\n"
    )
    return "\n".join([opening, "<table>", *rows, "</table>", ""])


def main() -> None:
    for problem in PROBLEMS:
        problem.with_suffix(".svg").write_bytes(figure_of(problem))
    (ROOT / "gallery/README.md").write_text(gallery_page(), encoding="utf-8", newline="\n")
    for page in PAGES:
        page.write_text(with_current_keys(page.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
