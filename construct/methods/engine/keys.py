"""The inputs of the engine methods."""

from construct.methods.common_keys import (
    CRANK,
    CRANK_ACCELERATION,
    CRANK_OR_STROKE,
    ROD,
    ROD_OR_RATIO,
    ROTATION,
    SPEED,
)
from construct.problem.fields import Choice, Named, Quantity, Table
from construct.problem.method import Method

ORIENTATION = Choice(
    "orientation",
    "Where the cylinder is: left of the crankshaft, or above it",
    options=("horizontal", "vertical"),
    default="horizontal",
)
OFFSET = Quantity(
    "offset",
    "The distance of the line of stroke from the crankshaft, positive on the crank pin's side at 90°",
    unit="m",
    bound="any",
    default="0 mm",
)
_ENGINE = (
    *CRANK,
    *ROD,
    SPEED,
    Quantity("angle", "The crank angle from inner dead centre", unit="deg", bound="any", example="30 deg"),
    Quantity(
        "travel",
        "The piston's travel from inner dead centre, on the outstroke",
        unit="m",
        bound="not negative",
        example="50 mm",
    ),
    ROTATION,
    ORIENTATION,
    OFFSET,
    CRANK_ACCELERATION,
)
_ENGINE_CHOICES = (CRANK_OR_STROKE, ROD_OR_RATIO, ("angle", "travel"))
_POINTS = Named(
    "points",
    "Points on the rod, each by its distance from the crank pin or as a percentage of the rod",
    item=Quantity("", "", unit="m", or_unit="", bound="any"),
    example={"D": "50%"},
    most=20,
)
_KINEMATICS = Table("", "", fields=(*_ENGINE, _POINTS), one_of=_ENGINE_CHOICES)
_EXAMPLE = {"crank": "200 mm", "rod": "700 mm", "speed": "120 rad/s", "angle": "30 deg"}

METHODS = (
    Method(
        "klein",
        "Klein's construction",
        "Velocity and acceleration of piston and rod, by Klein's two circles.",
        "construct.methods.engine.klein",
        _KINEMATICS,
        _EXAMPLE,
        also_called=("klien",),
    ),
    Method(
        "ritterhaus",
        "Ritterhaus's construction",
        "Velocity and acceleration of piston and rod, by Ritterhaus's parallels.",
        "construct.methods.engine.ritterhaus",
        _KINEMATICS,
        _EXAMPLE,
        also_called=("rittershaus",),
    ),
    Method(
        "bennett",
        "Bennett's construction",
        "Velocity and acceleration of piston and rod, by Bennett's three perpendiculars.",
        "construct.methods.engine.bennett",
        _KINEMATICS,
        _EXAMPLE,
        also_called=("bennet",),
    ),
)
