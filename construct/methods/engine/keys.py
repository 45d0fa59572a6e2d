"""The inputs of the engine methods."""

from dataclasses import replace

from construct.methods.common_keys import (
    BORE,
    CRANK,
    CRANK_ACCELERATION,
    CRANK_OR_STROKE,
    FLYWHEEL,
    PISTON_ROD,
    RECIPROCATING_MASS,
    ROD,
    ROD_OR_RATIO,
    ROTATION,
    SPEED,
)
from construct.problem.fields import Choice, Flag, Named, Quantity, Table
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

_LOADS = (
    RECIPROCATING_MASS,
    BORE,
    Quantity(
        "pressure", "The gauge pressure on the cover side of the piston", unit="Pa", bound="any", example="700 kPa"
    ),
    Quantity("back_pressure", "The gauge pressure on the crank side", unit="Pa", bound="any", example="70 kPa"),
    PISTON_ROD,
    Quantity("piston_load", "The net gas load, towards the crankshaft", unit="N", bound="any", example="5 kN"),
    Quantity("friction", "The friction against the piston's motion", unit="N", bound="not negative", example="200 N"),
    Flag("gravity", "Whether weights count", default=True),
    Quantity(
        "power",
        "The power taken by the load, for the flywheel's acceleration",
        unit="W",
        bound="not negative",
        example="20 kW",
    ),
    *FLYWHEEL,
)
_LOADS_NEED = (
    ("bore", "pressure"),
    ("pressure", "bore"),
    ("back_pressure", "bore"),
    ("piston_rod", "bore"),
    ("power", "flywheel_mass"),
    ("flywheel_mass", "flywheel_gyration"),
    ("flywheel_gyration", "flywheel_mass"),
)
_BODY = (
    Quantity("rod_mass", "The mass of the connecting rod", unit="kg", required=True),
    Quantity(
        "cg_from_small_end", "The distance of the rod's centre of mass G from the piston pin", unit="m", bound="any"
    ),
    Quantity("cg_from_big_end", "The distance of G from the crank pin", unit="m", bound="any", example="100 mm"),
    Quantity("gyration", "The rod's radius of gyration about G", unit="m"),
    Quantity("rod_inertia", "The rod's moment of inertia about G", unit="kg m^2", example="0.02 kg m^2"),
    Table(
        "pendulum",
        "A test with the rod swinging from one pivot",
        fields=(
            Quantity("period", "The time of one complete swing", unit="s", required=True),
            Quantity("pivot_to_cg", "The distance from the pivot to G", unit="m", required=True),
        ),
        example={"period": "1.1 s", "pivot_to_cg": "220 mm"},
    ),
    Table(
        "swings",
        "A test with the rod swinging from each end in turn, which also finds G",
        fields=(
            Quantity("small_end_period", "The period when hung by the small end", unit="s", required=True),
            Quantity("big_end_period", "The period when hung by the big end", unit="s", required=True),
            Quantity(
                "small_end_overhang",
                "How far that pivot is beyond the small end's centre",
                unit="m",
                bound="any",
                default="0 mm",
            ),
            Quantity(
                "big_end_overhang",
                "How far that pivot is beyond the big end's centre",
                unit="m",
                bound="any",
                default="0 mm",
            ),
        ),
        example={"small_end_period": "1.05 s", "big_end_period": "0.95 s"},
    ),
)
_BODY_CHOICES = (("cg_from_small_end", "cg_from_big_end", "swings"), ("gyration", "rod_inertia", "pendulum", "swings"))
_FORCES = Table(
    "",
    "",
    fields=(*_ENGINE, *_LOADS),
    one_of=_ENGINE_CHOICES,
    at_most_one_of=(("bore", "piston_load"),),
    needs=_LOADS_NEED,
)
_EQUIVALENT = Table(
    "",
    "",
    fields=(
        ROD[0],
        Quantity(
            "rod_acceleration",
            "The rod's angular acceleration, for the correction couple",
            unit="rad/s^2",
            bound="any",
            example="2000 rad/s^2",
        ),
        *_BODY,
    ),
    one_of=_BODY_CHOICES,
    needs=(("cg_from_big_end", "rod"), ("swings", "rod"), ("rod_acceleration", "rod")),
)
_INERTIA = replace(_FORCES, fields=(*_FORCES.fields, *_BODY), one_of=(*_ENGINE_CHOICES, *_BODY_CHOICES))
_LOADED = {
    "crank": "90 mm",
    "rod": "330 mm",
    "speed": "900 rpm",
    "angle": "35 deg",
    "reciprocating_mass": "3 kg",
    "bore": "120 mm",
    "pressure": "600 kPa",
}
_ROD_BODY = {"rod": "330 mm", "rod_mass": "4 kg", "cg_from_small_end": "200 mm", "gyration": "115 mm"}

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
    Method(
        "engine-forces",
        "Forces in a reciprocating engine",
        "Piston effort, thrusts and crank torque, with a massless rod.",
        "construct.methods.engine.forces",
        _FORCES,
        _LOADED,
    ),
    Method(
        "equivalent-system",
        "The dynamically equivalent system",
        "The point D, the two masses and the correction couple of a rod.",
        "construct.methods.engine.equivalent",
        _EQUIVALENT,
        _ROD_BODY,
    ),
    Method(
        "inertia-torque",
        "Inertia torque by moments about the instantaneous centre",
        "Crank torque with the rod's mass, by moments about the instantaneous centre.",
        "construct.methods.engine.inertia_torque",
        _INERTIA,
        _LOADED | _ROD_BODY,
    ),
)
