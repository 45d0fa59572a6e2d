"""What is committed must be what the code gives today."""

import re
import subprocess
import sys

import pytest

from scripts.rebuild import PAGES, PROBLEMS, figure_of, gallery_page, with_current_keys
from tests.support.problems import ROOT
from tests.support.sheets import Sheet

NUMBER = re.compile(r"-?\d+(?:\.\d+)?")


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda path: path.stem)
def test_gallery_figure_is_current_and_legible(problem):
    fresh, committed = figure_of(problem).decode(), problem.with_suffix(".svg").read_text(encoding="utf-8")
    # Another processor may round a last digit the other way.
    is_current = NUMBER.sub("", fresh) == NUMBER.sub("", committed) and all(
        abs(float(a) - float(b)) < 0.0021 for a, b in zip(NUMBER.findall(fresh), NUMBER.findall(committed), strict=True)
    )
    assert is_current, "stale: run scripts/rebuild.py"
    assert Sheet(fresh.encode()).faults() == []


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.stem)
def test_tables_of_keys_are_current(page):
    text = page.read_text(encoding="utf-8")
    assert with_current_keys(text) == text, "stale: run scripts/rebuild.py"


def test_the_gallery_page_is_current():
    assert (ROOT / "gallery/README.md").read_text(encoding="utf-8") == gallery_page(), "stale: run scripts/rebuild.py"


def test_imports_go_one_way():
    code = "import sys; from importlinter.cli import lint_imports; sys.exit(lint_imports(no_cache=True))"
    linter = subprocess.run([sys.executable, "-X", "utf8", "-c", code], cwd=ROOT, capture_output=True, encoding="utf-8")
    assert linter.returncode == 0, linter.stdout
