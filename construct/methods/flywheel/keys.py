"""The inputs of the flywheel methods."""

from dataclasses import replace

from construct.methods.common_keys import (
    BORE,
    CRANK,
    CRANK_OR_STROKE,
    CYCLES,
    FLYWHEEL,
    PISTON_ROD,
    RECIPROCATING_MASS,
    ROD,
    ROD_OR_RATIO,
    SPEED,
)
from construct.methods.engine.keys import OFFSET, ORIENTATION
from construct.problem.fields import Choice, Count, ListOf, Pair, Quantity, Table, Words
from construct.problem.method import Method
from construct.problem.tables import TableFile

_ANGLE = Quantity("", "", unit="deg", bound="any")
_TORQUE = Quantity("", "", unit="N m", bound="any")
_POINT = Pair("", "", parts=(_ANGLE, _TORQUE))
_HARMONIC = Table(
    "",
    "",
    fields=(
        Quantity("order", "How many times it repeats in a revolution", unit="", required=True),
        replace(_TORQUE, name="sin", help="The coefficient of the sine", default="0 N m"),
        replace(_TORQUE, name="cos", help="The coefficient of the cosine", default="0 N m"),
    ),
)
_INERTIA = Quantity("flywheel_inertia", "The flywheel's moment of inertia", unit="kg m^2", example="50 kg m^2")
_FLUCTUATION = Quantity(
    "speed_fluctuation",
    "The whole range of speed allowed, over the mean; ±1% is 2%",
    unit="",
    either_way=True,
    example="±1%",
)
_ENGINE_ONLY = ("crank", "stroke", "rod", "ratio", "bore", "piston_rod", "reciprocating_mass", "pressure_unit")

_FLYWHEEL = Table(
    "",
    "",
    fields=(
        replace(SPEED, help="The mean speed", required=False),
        ListOf(
            "torque",
            "The turning-moment diagram of one cycle, as points joined by straight lines",
            item=_POINT,
            most=5000,
        ),
        ListOf(
            "areas",
            "The areas of the loops in turn, positive above the mean line",
            item=Quantity("", "", unit="m^2", bound="any"),
            example=["5 cm^2", "-5 cm^2"],
        ),
        Quantity(
            "torque_scale",
            "The torque scale of the diagram that the areas were taken from",
            unit="N m/m",
            example="500 N m/cm",
        ),
        Quantity("angle_scale", "Its angle scale", unit="deg/m", example="30 deg/cm"),
        Quantity(
            "mean_torque",
            "The mean torque, with harmonics or areas",
            unit="N m",
            bound="not negative",
            example="2 kN m",
        ),
        TableFile(
            "pressure_table", "An engine's gauge pressure against crank angle, over one cycle", example="pressure.csv"
        ),
        Words("pressure_unit", "The unit of that table's pressures, if it does not say", example="bar"),
        Choice("cycle", "Whether a cycle takes two revolutions or one", options=CYCLES, example="four-stroke"),
        Choice(
            "acting",
            "Whether the gas works on one side of the piston or both",
            options=("single|single-acting", "double|double-acting"),
            default="single",
        ),
        *CRANK,
        *ROD,
        BORE,
        PISTON_ROD,
        RECIPROCATING_MASS,
        ORIENTATION,
        OFFSET,
        Count("cylinders", "How many cylinders have this diagram, evenly spaced through the cycle", example=4),
        ListOf("crank_angles", "How far each cylinder's cycle lags", item=_ANGLE, example=["0 deg", "90 deg"]),
        ListOf(
            "load",
            "A varying load torque, as points joined by straight lines",
            item=_POINT,
            most=5000,
            example=[["0 deg", "600 N m"], ["180 deg", "900 N m"], ["360 deg", "600 N m"]],
        ),
        _FLUCTUATION,
        *FLYWHEEL,
        _INERTIA,
        ListOf(
            "harmonic",
            "The parts of the driving torque that vary about the mean",
            item=_HARMONIC,
            example=[{"order": 2, "sin": "800 N m", "cos": "-300 N m"}],
        ),
        ListOf(
            "load_harmonic",
            "The parts of the load torque that vary about the mean",
            item=_HARMONIC,
            example=[{"order": 1, "sin": "200 N m"}],
        ),
        Table(
            "rim",
            "A thin rim to be sized, with all the inertia in it",
            fields=(
                Quantity("stress", "The hoop stress allowed", unit="Pa", required=True),
                Quantity("density", "The density of the material", unit="kg/m^3", required=True),
                Quantity("width_to_thickness", "The proportions of its section", unit="", default=1),
            ),
            example={"stress": "6 MPa", "density": "7200 kg/m^3", "width_to_thickness": 2},
        ),
    ),
    at_most_one_of=(
        ("torque", "areas", "harmonic", "pressure_table"),
        ("torque", "mean_torque", "pressure_table"),
        ("load", "load_harmonic", "areas"),
        ("cylinders", "crank_angles", "areas"),
        ("speed_fluctuation", "flywheel_inertia"),
        ("flywheel_mass", "flywheel_inertia"),
        CRANK_OR_STROKE,
        ROD_OR_RATIO,
    ),
    needs=(
        ("areas", "torque_scale"),
        ("areas", "angle_scale"),
        ("torque_scale", "areas"),
        ("angle_scale", "areas"),
        ("harmonic", "mean_torque"),
        ("pressure_table", "cycle"),
        ("pressure_table", "bore"),
        ("pressure_table", "speed"),
        ("pressure_table", *CRANK_OR_STROKE),
        ("pressure_table", *ROD_OR_RATIO),
        *((key, "pressure_table") for key in _ENGINE_ONLY),
        *((key, "speed") for key in ("speed_fluctuation", "flywheel_mass", "flywheel_inertia")),
        ("flywheel_mass", "flywheel_gyration", "speed_fluctuation"),
        ("flywheel_gyration", "flywheel_mass", "speed_fluctuation", "flywheel_inertia"),
        ("rim", "speed_fluctuation", "flywheel_mass", "flywheel_inertia"),
    ),
)
_PRESS = Table(
    "",
    "",
    fields=(
        Quantity("power", "The power of the motor", unit="W"),
        Quantity("operations_per_minute", "How often it works, to size the motor", unit="", example=20),
        Quantity(
            "efficiency",
            "The share of the motor's power that reaches the flywheel",
            unit="",
            bound="fraction",
            default="100%",
        ),
        Quantity("energy", "The energy of one operation", unit="J"),
        Quantity("hole", "The diameter of the hole punched", unit="m", example="25 mm"),
        Quantity("thickness", "The thickness of the plate", unit="m", example="18 mm"),
        Quantity("shear_energy", "The energy for each unit of area sheared", unit="J/m^2", example="6 J/mm^2"),
        Quantity("duration", "The time that one operation takes", unit="s"),
        Quantity("stroke", "The stroke of a punch that moves at an even speed", unit="m", example="100 mm"),
        replace(SPEED, help="The flywheel's speed before the operation", required=False),
        Quantity("speed_after", "The least speed allowed, to size the flywheel", unit="rad/s", example="250 rpm"),
        _FLUCTUATION,
        *FLYWHEEL,
        _INERTIA,
    ),
    one_of=(("power", "operations_per_minute"), ("energy", "hole"), ("duration", "stroke")),
    at_most_one_of=(("speed_after", "speed_fluctuation", "flywheel_mass", "flywheel_inertia"),),
    needs=(
        ("hole", "thickness"),
        ("hole", "shear_energy"),
        ("shear_energy", "hole"),
        ("stroke", "thickness"),
        ("thickness", "hole", "stroke"),
        ("flywheel_mass", "flywheel_gyration"),
        *((key, "speed") for key in ("speed_after", "speed_fluctuation", "flywheel_mass", "flywheel_inertia")),
    ),
)

METHODS = (
    Method(
        "flywheel",
        "Turning-moment diagram and flywheel",
        "Fluctuation of energy from a turning-moment diagram, and the flywheel for it.",
        "construct.methods.flywheel.flywheel",
        _FLYWHEEL,
        {
            "speed": "150 rpm",
            "torque": [
                ["0 deg", "0 N m"],
                ["70 deg", "1800 N m"],
                ["180 deg", "0 N m"],
                ["250 deg", "1200 N m"],
                ["360 deg", "0 N m"],
            ],
            "speed_fluctuation": "±1%",
            "flywheel_gyration": "0.8 m",
        },
    ),
    Method(
        "press",
        "The flywheel of a press",
        "Motor and flywheel of a punching or riveting press.",
        "construct.methods.flywheel.press",
        _PRESS,
        {
            "power": "2 kW",
            "energy": "8 kJ",
            "duration": "0.8 s",
            "speed": "280 rpm",
            "flywheel_mass": "180 kg",
            "flywheel_gyration": "0.55 m",
        },
    ),
)
