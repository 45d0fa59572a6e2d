"""`construct sweep`."""

import argparse
from pathlib import Path

import numpy as np

from construct.cli.console import show, tell
from construct.cli.flags import figure_keys
from construct.errors import ConstructError
from construct.export.files import write_all
from construct.export.formats import FIGURE_FORMATS, figure_bytes, format_of
from construct.problem.fields import Quantity
from construct.sweeping import as_csv, check_count, curves, sweep

_ANGLE = Quantity("", "", unit="deg", bound="any")


def run(arguments: argparse.Namespace) -> int:
    outputs = {Path(name): format_of(Path(name), (".csv", *FIGURE_FORMATS)) for name in arguments.output}
    start, end = _ANGLE.read(arguments.start, "--from"), _ANGLE.read(arguments.end, "--to")
    step = Quantity("", "", unit="deg").read(arguments.step, "--step")
    if end < start:
        raise ConstructError("--to is less than --from; add 360 to it to pass through zero.")
    check_count(count := int((end - start) / step + 1e-9) + 1)
    cycle = sweep(arguments.problem, start + step * np.arange(count), results=arguments.result)
    if not outputs:
        show(as_csv(cycle), end="")
        return 0
    figure = curves(cycle).figure(figure_keys(arguments)) if set(outputs.values()) != {".csv"} else None
    write_all(
        {
            path: figure_bytes(figure, kind) if figure and kind != ".csv" else as_csv(cycle).encode()
            for path, kind in outputs.items()
        }
    )
    for path in outputs:
        tell(f"Wrote {path}")
    return 0
