"""The inputs of the linkage methods."""

import re
from dataclasses import dataclass, replace
from typing import Any

from construct.errors import ConstructError, quoted
from construct.methods.common_keys import CRANK_ACCELERATION, ROTATION, SPEED
from construct.problem.fields import Choice, Field, Flag, ListOf, Named, Pair, Quantity, Table, Words
from construct.problem.method import Method


@dataclass(frozen=True, kw_only=True)
class _Pins(Field):
    @property
    def takes(self) -> str:
        return 'two names, such as "A B"'

    def convert(self, given: Any) -> tuple[str, ...]:
        names = given if isinstance(given, list | tuple) else re.split(r"[\s,;-]+", str(given).strip())
        names = re.findall(r"[A-Za-z]\d*'*", names[0]) if len(names) == 1 and isinstance(names[0], str) else names
        pins = tuple(Words("", "").convert(name) for name in names)
        if len(pins) != 2 or pins[0] == pins[1]:
            raise ConstructError(
                f"{quoted(given)} is not two different names; write them like \"A B\", and put any more under 'points'."
            )
        return pins


_LENGTH, _ANGLE = Quantity("", "", unit="m", bound="any"), Quantity("", "", unit="deg", bound="any")
_POLAR = Pair("", "", parts=(_LENGTH, _ANGLE))
_MASS = Quantity("mass", "Its mass", unit="kg", bound="not negative", example="2 kg")
_BODY = (
    _MASS,
    replace(
        _POLAR,
        name="cg",
        help="Its centre of mass, from its first pin and the line to its second",
        example=["100 mm", "0 deg"],
    ),
    Quantity("gyration", "Its radius of gyration", unit="m", bound="not negative", example="60 mm"),
    Quantity("inertia", "Its moment of inertia about its centre of mass", unit="kg m^2", bound="not negative"),
    Named("points", "Points fixed on it, placed as cg is", item=_POLAR, most=20),
)
_LINK = Table(
    "",
    "",
    fields=_BODY,
    at_most_one_of=(("gyration", "inertia"),),
    needs=(("mass", "cg"), ("mass", "gyration", "inertia"), ("cg", "mass"), ("gyration", "mass"), ("inertia", "mass")),
)
_MOTION = (
    Quantity("angle", "The crank's angle, anticlockwise from the x axis", unit="deg", bound="any", required=True),
    replace(SPEED, help="The speed of the crank; leave out for statics", required=False, bound="not negative"),
    replace(ROTATION, default="anticlockwise"),
    CRANK_ACCELERATION,
    Flag("gravity", "Whether weights count; they act towards −y", default=False),
    Flag("centres", "Whether to find all the instantaneous centres", default=False),
    ListOf("trace", "Points whose paths are drawn", item=Words("", ""), example=["C"], most=20),
    Named(
        "pin_diameters",
        "The pins whose rubbing velocities are wanted",
        item=Quantity("", "", unit="m"),
        example={"B": "20 mm"},
    ),
    ListOf(
        "load",
        "The forces and torques that act on the links",
        item=Table(
            "",
            "",
            fields=(
                Words("link", "The link or slider that it acts on", required=True),
                Quantity("force", "The size of a force", unit="N", bound="any"),
                replace(_ANGLE, name="direction", help="Its direction, anticlockwise from the x axis"),
                replace(_POLAR, name="at", help="Where it acts, placed as cg is; on a slider, by default at its pin"),
                Words("point", "The named point where it acts"),
                Quantity("torque", "A torque, anticlockwise positive", unit="N m", bound="any"),
            ),
            one_of=(("force", "torque"),),
            at_most_one_of=(("at", "point"),),
            needs=(("force", "direction"), ("direction", "force"), ("at", "force"), ("point", "force")),
        ),
        example=[{"link": "rocker", "force": "100 N", "direction": "180 deg", "at": ["60 mm", "0 deg"]}],
    ),
)
_FOUR_BAR = Table(
    "",
    "",
    fields=(
        *(
            Quantity(name, f"The length of the {name}, {pins}", unit="m", required=True)
            for name, pins in (("frame", "AD"), ("crank", "AB"), ("coupler", "BC"), ("rocker", "DC"))
        ),
        Choice(
            "assembly", "Open has C to the left of the line from B to D", options=("open", "crossed"), default="open"
        ),
        *_MOTION,
        Named(
            "link",
            "The mass and points of the crank, coupler or rocker",
            item=_LINK,
            example={"coupler": {"mass": "2 kg", "cg": ["75 mm", "0 deg"], "gyration": "50 mm"}},
        ),
    ),
    needs=(("crank_acceleration", "speed"),),
)
_LINKAGE = Table(
    "",
    "",
    fields=(
        Words("driver", "The link that is turned, by its first pin; by default the first listed", example="crank"),
        Words(
            "follower",
            "The link or slider for stroke and mechanical advantage; by default the last on the frame",
            example="ram",
        ),
        Named("ground", "The fixed points", item=Pair("", "", parts=(_LENGTH, _LENGTH)), required=True),
        Named(
            "link",
            "The links; those that name the same point are pinned there",
            required=True,
            item=replace(
                _LINK,
                fields=(
                    _Pins("pins", "Its two ends", required=True),
                    Quantity("length", "The distance between them", unit="m", required=True),
                    *_BODY,
                ),
            ),
        ),
        ListOf(
            "slider",
            "Blocks that slide along straight guides",
            item=Table(
                "",
                "",
                fields=(
                    Words("name", "What to call it; by default 'slider' and its pin", example="ram"),
                    Words("pin", "The point at its centre", required=True),
                    Words("on", "The link or slider that carries its guide", default="frame"),
                    Words("through", "A point of that on the guide; by default its first"),
                    replace(
                        _ANGLE,
                        name="direction",
                        help="The guide's direction, from the x axis or the carrier's own line",
                        default="0 deg",
                    ),
                    replace(
                        _LENGTH, name="offset", help="How far the guide is to the left of that point", default="0 mm"
                    ),
                    _MASS,
                ),
            ),
        ),
        Named(
            "assembly",
            "For each point that has two possible places, which: upper, lower, left, right, or 'left of B D'",
            item=Words("", "", longest=100),
        ),
        *_MOTION,
    ),
    needs=_FOUR_BAR.needs,
)

METHODS = (
    Method(
        "four-bar",
        "The four-bar linkage",
        "Velocities, accelerations, centres and forces of a four-bar.",
        "construct.methods.linkage.linkage",
        _FOUR_BAR,
        {
            "frame": "180 mm",
            "crank": "50 mm",
            "coupler": "160 mm",
            "rocker": "110 mm",
            "angle": "60 deg",
            "speed": "120 rpm",
        },
    ),
    Method(
        "linkage",
        "A linkage",
        "The same for any chain of pins and sliders with one driving crank.",
        "construct.methods.linkage.linkage",
        _LINKAGE,
        {
            "angle": "50 deg",
            "speed": "300 rpm",
            "ground": {"O": ["0 mm", "0 mm"]},
            "link": {"crank": {"pins": "O A", "length": "60 mm"}, "rod": {"pins": "A B", "length": "200 mm"}},
            "slider": [{"name": "ram", "pin": "B", "through": "O", "offset": "-30 mm"}],
            "assembly": {"B": "right"},
        },
    ),
)
