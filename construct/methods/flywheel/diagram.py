"""The turning-moment diagram: its mean line, its loops and the energy levels between them."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from string import ascii_lowercase
from typing import Any, NamedTuple

import numpy as np

from construct.board import search
from construct.board.board import Board, area, found, traced
from construct.board.terms import PI, Term, total
from construct.errors import ConstructError
from construct.geometry.curves import Curve
from construct.methods.flywheel import sources
from construct.methods.flywheel.pressures import cycle_length
from construct.notation import amount
from construct.problem.fields import Data
from construct.units.display import shown

_MOST_LETTERED = 12
_MOST_POINTS = 1500
_ANGLE = ("Crank angle", "deg")


class Diagram(NamedTuple):
    fluctuation: Term
    mean: Term | None = None
    work: Term | None = None
    surplus: tuple[Term, Term] | None = None  # the greatest excess and shortfall of torque


def from_areas(board: Board, data: Data) -> Diagram:
    torque_scale = board.given("torque_scale", data.torque_scale, "N m/m", label="$s_T$", title="Torque scale")
    angle_scale = board.given("angle_scale", data.angle_scale, "deg/m", label="$s_θ$", title="Angle scale")
    scale = board.calculate(None, torque_scale * angle_scale * PI / 180, "J/m^2", label="$s$")
    areas = [
        board.given(f"areas {n}", value, "m^2", label=f"$a_{{{n}}}$", title=f"Area of loop {n}")
        for n, value in enumerate(data.areas, 1)
    ]
    sizes = np.abs(data.areas)
    if not sizes.any():
        raise ConstructError("areas: they are all zero; give the area of each loop.")
    if abs(sum(data.areas)) > 1e-9 * sizes.sum():
        board.warn(
            f"The areas sum to {amount(sum(data.areas), 'm^2')}, not zero, "
            "so the cycle does not end at the speed it began; check them."
        )
    period = cycle_length(data)
    edges = np.concatenate([[0.0], np.cumsum(np.sqrt(sizes))]) * period / np.sqrt(sizes).sum()
    energies = np.array(data.areas) * board.value(scale)
    peaks = energies * 90 / np.maximum(np.diff(edges), 1e-12)  # of half sine waves with those areas
    mean = data.mean_torque or 0.0

    def height(angle: Any) -> Any:
        loop = np.clip(np.searchsorted(edges, angle, side="right") - 1, 0, len(sizes) - 1)
        return mean + peaks[loop] * np.sin(np.pi * (angle - edges[loop]) / np.maximum(np.diff(edges)[loop], 1e-12))

    curve = Curve(height, np.unique(np.concatenate([np.linspace(a, b, 17) for a, b in pairwise(edges)])))
    title = "Torque" if mean else "Torque above the mean"
    board.chart(
        "torque",
        "Turning-moment diagram: the loops are true in area, but their shapes are assumed",
        _ANGLE,
        (title, "N m"),
        weight=7.5,
        family="cycle",
    )
    board.say("diagram", "Only the areas of the loops are known; sketch each with its true area.")
    base = sources.over(period, sources.steady(mean, period))
    _draw_curves(board, curve, base, is_steady=True)
    loops = [board.calculate(None, size * scale, "J", label=f"$A_{{{n}}}$") for n, size in enumerate(areas, 1)]
    fluctuation = _energy_levels(board, curve, base, list(edges), loops, report_angles=False)
    if data.mean_torque is None:
        return Diagram(fluctuation)
    given = board.result(
        "mean_torque", board.given("mean_torque", mean, "N m", label="$T_m$", title="Mean torque"), "N m", "Mean torque"
    )
    return Diagram(
        fluctuation,
        given,
        board.result("work_per_cycle", given * (period / 180) * PI, "J", "Work in a cycle", label="$W$"),
    )


def from_curves(board: Board, data: Data) -> Diagram:
    single = sources.one_cylinder(data)
    drive = single and sources.all_cylinders(single, data)
    if single and data.torque:
        _question_span(board, data, single.period)
    load = (
        sources.straight_lines(data.load, "load")
        if data.load
        else data.load_harmonic and sources.harmonics(0.0, data.load_harmonic, "load_harmonic")
    )
    if not (drive or data.load or (load and data.mean_torque is not None)):
        raise ConstructError(
            "There is no turning-moment diagram; give 'torque', 'areas', 'harmonic', 'pressure_table' or 'load'."
        )
    given = [torque for torque in (drive, load) if torque]
    period = sources.common_period(*given)
    board.chart("torque", "Turning-moment diagram", _ANGLE, ("Torque", "N m"), weight=7.5, family="cycle")
    if not drive:  # a motor of steady torque
        assert load
        level = sources.over(period, load).area(0, period) / period if data.mean_torque is None else data.mean_torque
        drive = sources.steady(level, period)
    curve = sources.over(period, drive, *given)
    driving = traced(board, "driving torque", curve)
    work = board.result(
        "work_per_cycle", area(board, "work_per_cycle", driving, None, (0, period), "$W$"), "J", "Work in a cycle"
    )
    mean = board.result("mean_torque", work / (period / 180 * PI), "N m", "Mean torque", label="$T_m$")
    base = sources.over(period, _balanced_load(board, data, load, period, board.value(mean)), drive)

    delays = sources.lags(data, single.period) if single else []
    board.say(
        "diagram",
        "Plot the driving torque through one cycle" + ", as the sum for all the cylinders" * (len(delays) > 1) + ".",
    )
    for delay in delays if single and 1 < len(delays) <= 8 else ():
        assert single
        board.draw.path(*_outline(sources.over(period, sources.delayed(single, delay)), 0, period), role="construction")
    _draw_curves(board, curve, base, is_steady=not load, mean=board.value(mean))

    samples, resisting = curve.samples, traced(board, "load torque", base)
    excess = curve.height(samples) - base.height(samples)
    noise = 1e-12 * np.abs(curve.height(samples)).max()
    crossings = search.zeros(lambda angle: curve.height(angle) - base.height(angle) - noise, samples)
    edges = [0.0, *(float(angle) for angle in crossings if 1e-7 < angle < period - 1e-7), period]
    loops = [
        area(board, f"loop {n}", driving, resisting, ends, f"$A_{{{n}}}$") for n, ends in enumerate(pairwise(edges), 1)
    ]
    fluctuation = _energy_levels(board, curve, base, edges, loops, report_angles=True)
    most, least = (
        found(board, name, _peak(curve, base, samples, excess, sign), "N m", label)
        for name, sign, label in (("excess torque", 1, "$ΔT_+$"), ("torque shortfall", -1, "$ΔT_-$"))
    )
    return Diagram(fluctuation, mean, work, (most, least))


def _question_span(board: Board, data: Data, span: float) -> None:
    """The points are taken as one whole cycle, so a forgotten last point would change every result."""
    taken = f"The torque's points span {span:g}°, which is taken as the cycle"
    if data.cycle and abs(span - cycle_length(data)) > 1e-6:
        board.warn(f"{taken}, though a {data.cycle} cycle is {cycle_length(data):g}°.")
    elif min(abs(ratio - round(ratio)) for ratio in (720 / span, span / 360) if ratio > 0.5) > 1e-3:
        board.warn(f"{taken}; check that the last point is there.")


def _balanced_load(board: Board, data: Data, load: sources.Torque | None, period: float, mean: float) -> sources.Torque:
    """The load, which over a cycle must take just the work that is supplied."""
    if not load:
        return sources.steady(mean, period)
    shortfall = mean - sources.over(period, load).area(0, period) / period
    if data.load and abs(shortfall) > 0.02 * abs(mean):
        fate = "gain speed without end" if shortfall > 0 else "slow down and stall"
        raise ConstructError(
            f"load: its mean is {shown(mean - shortfall, 'N m')} against {shown(mean, 'N m')} supplied, "
            f"so the flywheel would {fate}; make the two means equal."
        )
    if data.load and abs(shortfall) > 1e-9 * abs(mean):
        board.warn(
            f"The load is shifted by {amount(shortfall, 'N m')}, to make its mean equal to that of the driving torque."
        )
    return load._replace(at=lambda angle: load.at(angle) + shortfall)


def _peak(curve: Curve, base: Curve, angles: Any, excess: Any, sign: int) -> float:
    """The greatest gap between the curves on one side, by closing in on the highest few samples."""
    best = np.argsort(-sign * excess)[:12]

    def depth(angle: Any) -> Any:
        return sign * (base.height(angle) - curve.height(angle))

    places = search.lowest(depth, angles[np.maximum(best - 1, 0)], angles[np.minimum(best + 1, len(angles) - 1)])
    return -float(depth(np.concatenate([places, angles[best]])).min())


def _outline(curve: Curve, start: float, end: float) -> Any:
    samples = curve.samples
    inside = samples[(samples > start) & (samples < end)]
    nudge = 1e-9 * (end - start)
    angles = np.concatenate([[start + nudge], inside[:: 1 + len(samples) // (3 * _MOST_POINTS)], [end - nudge]])
    return angles + 1j * curve.height(angles)


def _draw_curves(board: Board, curve: Curve, base: Curve, *, is_steady: bool, mean: float | None = None) -> None:
    period = float(curve.breaks[-1])
    board.draw.path(*_outline(curve, 0, period))
    if mean is not None:
        board.say(
            "mean line",
            "The area under it, divided by the angle of the cycle, is the mean torque, "
            f"{amount(mean, 'N m')}. Draw the {'mean line' if is_steady else 'load torque'}.",
        )
    line = _outline(base, 0, period)
    board.draw.path(*line, role="closing")
    board.draw.note(line[-1], "mean" if is_steady else "load", direction=2, role="closing")


def _energy_levels(
    board: Board, curve: Curve, base: Curve, edges: Sequence[float], loops: Sequence[Term], *, report_angles: bool
) -> Term:
    """Shade the loops, plot the energy that they leave in the flywheel, and give its greatest fluctuation."""
    energies = [board.value(loop) for loop in loops]
    levels = [0.0, *accumulate(energies)]
    # Rounded, so that of levels which repeat through the cycle the first is taken.
    graded = list(np.round(np.array(levels) / (max(map(abs, energies)) or 1), 9))
    highest, lowest = graded.index(max(graded)), graded.index(min(graded))
    first, last = sorted((highest, lowest))
    board.say(
        "loops",
        "Measure the area of each loop: above the load the flywheel gains that energy, and below it gives it up.",
    )
    for index, ((start, end), energy) in enumerate(zip(pairwise(edges), energies, strict=True)):
        is_lettered = (len(loops) <= _MOST_LETTERED or first <= index < min(last, first + 4)) and abs(
            energy
        ) > 1e-9 * max(map(abs, energies))
        name = f"$A_{{{index + 1}}}$ = " * (first <= index < last <= first + 4)  # those that the result's formula names
        outline = (*_outline(curve, start, end), *_outline(base, start, end)[::-1])
        board.draw.region(
            *outline,
            role="result" if energy > 0 else "second",
            label=(name + "+" * (energy > 0) + amount(energy, "J")) * is_lettered,
        )
    letters = [f"${ascii_lowercase[index]}$" if len(loops) <= _MOST_LETTERED else "" for index in range(len(edges))]
    for edge, letter in zip(edges, letters, strict=True):
        board.draw.spot(edge + 1j * float(base.height(np.array(min(edge, edges[-1] * (1 - 1e-12))))), letter)

    board.chart(
        "energy",
        "Energy in the flywheel, above that at the start",
        _ANGLE,
        ("Energy", "J"),
        weight=7.5,
        family="cycle",
        aspect=0.25,
    )
    board.say(
        "levels",
        "Add the loops in turn. The speed is greatest at the highest level of energy, and least at the lowest.",
    )
    angles = np.unique(np.concatenate([np.linspace(0, edges[-1], _MOST_POINTS), edges]))
    gains = np.diff(np.radians(angles)) * (
        curve.height(middles := (angles[1:] + angles[:-1]) / 2) - base.height(middles)
    )
    board.draw.path(*(angles + 1j * np.concatenate([[0], np.cumsum(gains)])))
    for index, (edge, level, letter) in enumerate(zip(edges, levels, letters, strict=True)):
        speed = {highest: "greatest speed", lowest: "least speed"}.get(index, "") * (highest != lowest)
        board.draw.spot(complex(edge, level), ": ".join(filter(None, (letter, speed))))
    between = total(loops[first:last])
    fluctuation = board.result(
        "energy_fluctuation",
        between if lowest < highest else -between,
        "J",
        "Greatest fluctuation of energy",
        label="$ΔE$",
    )
    for index in (highest, lowest):
        board.draw.path(complex(edges[index], levels[index]), complex(edges[-1], levels[index]), role="guide")
    board.draw.dimension(complex(edges[-1], levels[lowest]), complex(edges[-1], levels[highest]), "$ΔE$", rows=0)
    for name, index, title in (
        ("greatest", highest, "Greatest speed at"),
        ("least", lowest, "Least speed at"),
    ) * report_angles:
        board.result(f"{name}_speed_angle", found(board, f"{name}_speed_angle", edges[index], "deg"), "deg", title)
    return fluctuation
