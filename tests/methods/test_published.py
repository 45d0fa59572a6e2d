"""Published problems, typed as stated.

Those in `data/published` have answers, printed or worked separately, with Construct's convention of signs. Those in
`data/unanswered` have none, so they show only that a question goes in as it is worded.
"""

import json

import pytest

import construct
from construct.notation.quantities import read_quantity
from tests.support.problems import ROOT

DATA = ROOT / "tests/data"
ANSWERS = json.loads((DATA / "published/answers.json").read_text(encoding="utf-8"))
UNANSWERED = json.loads((DATA / "unanswered/sources.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ANSWERS)
def test_one_solution_has_all_the_sources_answers_with_their_signs(name):
    first = construct.solve(DATA / f"published/{name}.toml")
    wanted = {result: read_quantity(text, first[result].unit) for result, text in ANSWERS[name]["answers"].items()}
    solutions = [{result: each[result].value for result in wanted} for each in (first, *first.alternatives)]
    assert wanted and pytest.approx(wanted, rel=0.04) in solutions  # some were read off drawings


@pytest.mark.parametrize("name", UNANSWERED)
def test_a_question_with_no_answer_goes_in_and_agrees_with_the_formulas(name):
    found = construct.solve(DATA / f"unanswered/{name}.toml").values()
    checked = [each for each in found if each.analytic is not None and each.unit != "deg"]
    assert checked and [each.value for each in checked] == pytest.approx([each.analytic for each in checked], abs=1e-7)
