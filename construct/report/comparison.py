"""The table of measured, exact and classroom values."""

from collections.abc import Mapping

from construct.board.construction import Construction, Table
from construct.notation import literal
from construct.solved import Value
from construct.units.display import shown_number, shown_unit


def comparison(
    construction: Construction, values: Mapping[str, Value], system: str, *, in_words: bool = False
) -> Table:
    """Measured, exact and classroom values side by side, without the columns that would be empty."""
    rows = []
    for result in construction.results:
        found = values[result.name]
        unit, factor = shown_unit(*result.as_read(found.value, found.unit), system)
        factor /= result.as_read(1.0, found.unit)[0]
        numbers = [
            "" if n is None else shown_number(n / factor, 5) for n in (found.value, found.analytic, found.approximate)
        ]
        rows.append(
            (
                literal(result.name.replace("_", " ") if in_words else result.name),
                *numbers,
                unit,
                construction.sense(result) * (not in_words),
            )
        )
    header = ("Result", "Measured", "Exact", "Classroom", "Unit", "Sense")
    return Table("check", header, tuple(rows), "lrrrll").without_empty_columns()
