"""Keys that several families of methods share."""

from construct.problem.fields import Choice, Quantity

CRANK = (
    Quantity("crank", "The crank radius", unit="m", example="200 mm"),
    Quantity("stroke", "The stroke, twice the crank radius", unit="m", example="400 mm"),
)
ROD = (
    Quantity("rod", "The length of the connecting rod", unit="m", example="700 mm"),
    Quantity("ratio", "The rod's length over the crank radius", unit="", example=3.5),
)
CRANK_OR_STROKE, ROD_OR_RATIO = ("crank", "stroke"), ("rod", "ratio")
SPEED = Quantity("speed", "The speed of the crank", unit="rad/s", example="300 rpm", required=True)
ROTATION = Choice(
    "rotation",
    "The sense in which the crank turns",
    options=("clockwise|cw", "anticlockwise|ccw|acw|counterclockwise"),
    default="clockwise",
)
CYCLES = ("four-stroke|4-stroke|4", "two-stroke|2-stroke|2")
BORE = Quantity("bore", "The diameter of the cylinder", unit="m", example="100 mm")
PISTON_ROD = Quantity(
    "piston_rod",
    "The diameter of the piston rod of a double-acting engine",
    unit="m",
    bound="not negative",
    example="20 mm",
)
RECIPROCATING_MASS = Quantity(
    "reciprocating_mass", "The reciprocating mass of one cylinder", unit="kg", bound="not negative", example="1.5 kg"
)
FLYWHEEL = (
    Quantity("flywheel_mass", "The mass of the flywheel", unit="kg", example="150 kg"),
    Quantity("flywheel_gyration", "The flywheel's radius of gyration", unit="m", example="0.6 m"),
)
CRANK_ACCELERATION = Quantity(
    "crank_acceleration",
    "The crank's angular acceleration, positive when speeding up",
    unit="rad/s^2",
    bound="any",
    default="0 rad/s^2",
)
