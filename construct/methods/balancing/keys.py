"""The inputs of the balancing methods."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

from construct.errors import ConstructError, quoted
from construct.methods.common_keys import CRANK, CRANK_OR_STROKE, CYCLES, RECIPROCATING_MASS, ROD, ROD_OR_RATIO, SPEED
from construct.problem.fields import MOST_ENTRIES, Choice, Count, Field, Flag, ListOf, Pair, Quantity, Table, Words
from construct.problem.method import Method

CONDITIONS = ("primary force", "primary couple", "secondary force", "secondary couple")
# For each layout: the axis of each bank, and each throw's crank pins in bank order, in degrees.
LAYOUTS: dict[str, tuple[tuple[float, ...], tuple[tuple[float | None, ...], ...]]] = {
    "V6-60": ((-30, 30), ((0, None), (None, 300), (240, None), (None, 180), (120, None), (None, 60))),
    "V6-90": ((-45, 45), ((0, 0), (240, 240), (120, 120))),
    "V8-flat-plane": ((-45, 45), ((0, 0), (180, 180), (180, 180), (0, 0))),
    "V8-cross-plane": ((-45, 45), ((0, 0), (90, 90), (270, 270), (180, 180))),
    "V12": ((-30, 30), ((0, 0), (240, 240), (120, 120), (120, 120), (240, 240), (0, 0))),
    "W12": ((-60, 0, 60), ((0, 0, 0), (180, 180, 180), (180, 180, 180), (0, 0, 0))),
    "flat-four": ((-90, 90), ((0, None), (None, 180), (180, None), (None, 0))),
}


@dataclass(frozen=True, kw_only=True)
class _FiringOrder(Field):
    @property
    def takes(self) -> str:
        return "cylinder numbers, such as 1-3-4-2"

    def convert(self, given: Any) -> list[int]:
        text = "-".join(map(str, given)) if isinstance(given, list | tuple) else str(given).strip()
        if not re.fullmatch(r"[0-9]{1,3}([\s,;–—−-]+[0-9]{1,3})*|[1-9]{4,9}", text):
            raise ConstructError(f"{quoted(text)} is not a firing order; write it like 1-3-4-2.")
        order = [int(number) for number in (text if text.isdigit() else re.findall(r"\d+", text))]
        if len(order) > MOST_ENTRIES:
            raise ConstructError(f"there are {len(order)} cylinders; give at most {MOST_ENTRIES}.")
        missing = sorted(set(range(1, len(order) + 1)) - set(order))
        if missing:
            number, times = Counter(order).most_common(1)[0]
            fault = f"repeats cylinder {number} and leaves out" if times > 1 else "leaves out cylinder"
            raise ConstructError(f"{quoted(text)} {fault} {missing[0]}; name each of 1 to {len(order)} once.")
        return order


@dataclass(frozen=True, kw_only=True)
class _Reference(Words):
    @property
    def takes(self) -> str:
        return "a name or a length"

    def convert(self, given: Any) -> str:
        return super().convert(" ".join(map(str, given)) if isinstance(given, list | tuple) else given)


def _open(field: Quantity) -> Quantity:
    return replace(field, may_be_unknown=True)


_NAME = Words("name", "What to call it; by default its place in the list", example="A")
_MASS = Quantity("mass", "Its mass", unit="kg", bound="not negative", required=True)
_ANGLE = Quantity("angle", "Its angle, anticlockwise in the end view", unit="deg", bound="any", required=True)
_PLANE = Quantity("plane", "Its position along the shaft", unit="m", bound="any", required=True)
_ANY_SPEED = replace(SPEED, required=False)
_RECIPROCATING = replace(RECIPROCATING_MASS, bound="positive")
_REVOLVING = Quantity(
    "revolving_mass", "The revolving mass at each crank pin", unit="kg", bound="not negative", default="0 kg"
)
_FRACTION = Quantity(
    "fraction", "The share of the reciprocating mass that is balanced", unit="", bound="fraction", required=True
)
_BALANCE_RADIUS = Quantity(
    "balance_radius", "The radius at which balance masses are placed", unit="m", example="100 mm"
)
_REFERENCE = _Reference("reference", "The plane that couples are taken about", example="0 mm")
_PITCH = ListOf(
    "pitch",
    "The distance between neighbouring cranks: one for all, or each in turn",
    item=Quantity("", "", unit="m"),
    example="100 mm",
)
_CRANK_ANGLE = Quantity(
    "angle", "The crank angle to draw, anticlockwise from the vertical", unit="deg", bound="any", default="0 deg"
)

_ROTOR = Table(
    "",
    "",
    fields=(
        replace(_ANY_SPEED, help="The speed of the shaft"),
        _REFERENCE,
        Pair("bearings", "The positions of the two bearings", parts=(_PLANE, _PLANE), example=["0 m", "1.2 m"]),
        Choice(
            "balance",
            "Whether unknowns cancel forces and couples, or forces only",
            options=("dynamic|complete", "static"),
            default="dynamic",
        ),
        ListOf(
            "mass",
            "The revolving masses, with each value to be found marked ?",
            required=True,
            item=Table(
                "",
                "",
                fields=(
                    _NAME,
                    _open(_MASS),
                    _open(
                        Quantity("radius", "Its distance from the axis", unit="m", bound="not negative", required=True)
                    ),
                    _open(_ANGLE),
                    _open(
                        replace(_PLANE, required=False, help="Its position along the shaft; leave out for one plane")
                    ),
                ),
            ),
        ),
    ),
    needs=(("bearings", "speed"),),
)
_SINGLE = Table(
    "",
    "",
    fields=(
        *CRANK,
        *ROD,
        SPEED,
        Quantity("angle", "The crank angle from inner dead centre", unit="deg", bound="any", required=True),
        replace(_RECIPROCATING, required=True),
        _REVOLVING,
        Quantity(
            "revolving_radius", "The radius of the revolving mass, if not the crank's", unit="m", example="150 mm"
        ),
        _FRACTION,
        _BALANCE_RADIUS,
    ),
    one_of=(CRANK_OR_STROKE,),
    at_most_one_of=(ROD_OR_RATIO,),
)
_LOCOMOTIVE = Table(
    "",
    "",
    fields=(
        *CRANK,
        Quantity("wheel_spacing", "The distance between the planes of the wheels", unit="m", required=True),
        Quantity("cylinder_spacing", "The distance between two cylinders whose cranks are at 90°", unit="m"),
        _RECIPROCATING,
        _REVOLVING,
        _open(_FRACTION),
        Quantity(
            "hammer_blow_limit", "The greatest hammer blow allowed, to find the fraction", unit="N", example="46 kN"
        ),
        _BALANCE_RADIUS,
        Quantity(
            "speed",
            "The speed of the crank or along the track; by default the lifting speed",
            unit="rad/s",
            or_unit="m/s",
        ),
        Quantity("wheel_diameter", "The diameter of the driving wheels", unit="m", example="1.8 m"),
        Quantity("wheel_load", "The dead load on each wheel", unit="N", example="60 kN"),
        ListOf(
            "cylinder",
            "Each cylinder with its reciprocating mass, and its plane from the centre line",
            item=Table("", "", fields=(_NAME, _MASS, _ANGLE, _PLANE)),
            example=[{"name": "A", "mass": "260 kg", "angle": "0 deg", "plane": "-1 m"}],
        ),
        Table(
            "coupling",
            "The coupling rods, whose pins are opposite the cranks",
            fields=(
                Count("axles", "How many axles are coupled, the driving axle included", least=2, most=10, default=2),
                Quantity("rod_mass", "The whole mass of one coupling rod", unit="kg", required=True),
                Quantity("radius", "The radius of the coupling pins", unit="m", required=True),
                Quantity("spacing", "The distance between the two rods", unit="m", required=True),
            ),
            example={"axles": 2, "rod_mass": "250 kg", "radius": "250 mm", "spacing": "1.8 m"},
        ),
    ),
    one_of=(CRANK_OR_STROKE, ("cylinder_spacing", "cylinder"), ("reciprocating_mass", "cylinder")),
)
_INLINE = Table(
    "",
    "",
    fields=(
        *CRANK,
        *ROD,
        _ANY_SPEED,
        _RECIPROCATING,
        _REVOLVING,
        _PITCH,
        _FiringOrder("firing_order", "The order in which the cylinders fire"),
        Choice(
            "cycle",
            "The cycle, which sets the cranks 720°/N or 360°/N apart in firing order",
            options=CYCLES,
        ),
        Quantity(
            "interval", "The angle by which each crank lags the one that fired before", unit="deg", example="90 deg"
        ),
        Count("rank", "How many of the best firing orders to list", most=1000, example=10),
        replace(_REFERENCE, help="The plane that couples are taken about; by default midway between the end cylinders"),
        ListOf(
            "balance",
            "What the unknowns must cancel",
            item=Choice("", "", options=tuple(f"{c}|{c}s" for c in CONDITIONS)),
            default=list(CONDITIONS[:2]),
        ),
        Flag("symmetric", "Whether cylinders equally far from the ends are mirror images", default=False),
        ListOf(
            "cylinder",
            "Each cylinder with its reciprocating mass, and each value to be found marked ?",
            item=Table("", "", fields=(_NAME, _open(_MASS), _open(_ANGLE), _open(_PLANE))),
            example=[{"name": "1", "mass": "400 kg", "angle": "0 deg", "plane": "0 mm"}],
        ),
    ),
    one_of=(
        CRANK_OR_STROKE,
        ("firing_order", "cylinder"),
        ("reciprocating_mass", "cylinder"),
        ("pitch", "cylinder"),
        ("cycle", "interval", "cylinder"),
    ),
    at_most_one_of=(ROD_OR_RATIO,),
    needs=(("rank", "firing_order"),),
)
_ON_ONE_SHAFT = (*CRANK, *ROD, SPEED, replace(_RECIPROCATING, required=True), _REVOLVING, _CRANK_ANGLE)
_COUNTERWEIGHT = (
    Quantity("balance_mass", "A balance mass opposite the crank", unit="kg", bound="not negative", example="2 kg"),
    _BALANCE_RADIUS,
)


def _one_crank(arrangement: Field) -> Table:
    return Table(
        "",
        "",
        fields=(arrangement, *_ON_ONE_SHAFT, *_COUNTERWEIGHT),
        one_of=(CRANK_OR_STROKE,),
        at_most_one_of=(ROD_OR_RATIO,),
        needs=(("balance_mass", "balance_radius"),),
    )


_BANKS = Table(
    "",
    "",
    fields=(
        Choice("layout", "A standard arrangement of banks and throws", options=tuple(LAYOUTS)),
        _PITCH,
        *_ON_ONE_SHAFT,
        ListOf(
            "cylinder",
            "Each cylinder of any other arrangement",
            item=Table(
                "",
                "",
                fields=(
                    _NAME,
                    replace(_ANGLE, name="bank", help="The direction of its axis, anticlockwise from the vertical"),
                    replace(_ANGLE, help="The angle of its crank pin, anticlockwise from the vertical"),
                    _PLANE,
                ),
            ),
            example=[{"name": "1", "bank": "45 deg", "angle": "0 deg", "plane": "0 mm"}],
        ),
    ),
    one_of=(CRANK_OR_STROKE, ("layout", "cylinder"), ("pitch", "cylinder")),
    at_most_one_of=(ROD_OR_RATIO,),
)
_SMALL_ENGINE = {"stroke": "100 mm", "rod": "200 mm", "speed": "3000 rpm", "reciprocating_mass": "1.2 kg"}
_HERE = "construct.methods.balancing"

METHODS = (
    Method(
        "rotor",
        "Balancing of revolving masses",
        "Balance masses, unbalance and bearing loads of masses on a shaft.",
        f"{_HERE}.rotor",
        _ROTOR,
        {
            "mass": [
                {"name": "A", "mass": "?", "radius": "150 mm", "angle": "?", "plane": "0 mm"},
                {"name": "B", "mass": "12 kg", "radius": "100 mm", "angle": "0 deg", "plane": "200 mm"},
                {"name": "C", "mass": "9 kg", "radius": "140 mm", "angle": "75 deg", "plane": "450 mm"},
                {"name": "D", "mass": "?", "radius": "150 mm", "angle": "?", "plane": "700 mm"},
            ]
        },
    ),
    Method(
        "single-cylinder",
        "Partial balance of a single-cylinder engine",
        "The balance mass of one cylinder, and the force that it leaves.",
        f"{_HERE}.single_cylinder",
        _SINGLE,
        {**_SMALL_ENGINE, "angle": "50 deg", "fraction": "2/3", "balance_radius": "60 mm"},
    ),
    Method(
        "locomotive",
        "Balancing of a locomotive",
        "Balance masses in the wheels, hammer blow, tractive variation and swaying couple.",
        f"{_HERE}.locomotive",
        _LOCOMOTIVE,
        {
            "stroke": "660 mm",
            "wheel_spacing": "1.5 m",
            "cylinder_spacing": "0.65 m",
            "reciprocating_mass": "200 kg",
            "revolving_mass": "160 kg",
            "fraction": "2/3",
            "balance_radius": "0.7 m",
            "speed": "280 rpm",
        },
    ),
    Method(
        "inline",
        "Balancing of an in-line engine",
        "Primary and secondary forces and couples of an in-line engine.",
        f"{_HERE}.inline",
        _INLINE,
        {**_SMALL_ENGINE, "pitch": "110 mm", "firing_order": "1-3-4-2", "cycle": "four-stroke"},
    ),
    Method(
        "radial",
        "Balancing of a radial engine",
        "Forces of a radial engine, by direct and reverse cranks.",
        f"{_HERE}.one_crank",
        _one_crank(Count("cylinders", "How many cylinders are spaced equally round the crank", required=True)),
        {"cylinders": 3, **_SMALL_ENGINE},
    ),
    Method(
        "vee",
        "Balancing of a V-twin engine",
        "Forces of a V-twin, by direct and reverse cranks.",
        f"{_HERE}.one_crank",
        _one_crank(Quantity("vee_angle", "The angle between the two cylinders", unit="deg", required=True)),
        {"vee_angle": "60 deg", **_SMALL_ENGINE},
    ),
    Method(
        "banks",
        "Balancing of an engine with several banks",
        "Forces and couples of V, W and flat engines with several throws.",
        f"{_HERE}.banks",
        _BANKS,
        {"layout": "V8-cross-plane", "pitch": "110 mm", **_SMALL_ENGINE},
    ),
)
