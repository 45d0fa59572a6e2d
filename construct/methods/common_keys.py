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
CRANK_ACCELERATION = Quantity(
    "crank_acceleration",
    "The crank's angular acceleration, positive when speeding up",
    unit="rad/s^2",
    bound="any",
    default="0 rad/s^2",
)
