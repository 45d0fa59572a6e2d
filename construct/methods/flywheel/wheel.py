"""The flywheel itself: its inertia as given, and its mass or radius once the inertia is known."""

from construct.board.board import Board
from construct.board.terms import Term
from construct.errors import ConstructError
from construct.notation import amount
from construct.problem.fields import Data
from construct.units.display import in_rpm

_UNUSUAL_FLUCTUATION = 0.3  # even a crusher is held to about 0.2
_DATA = {
    "flywheel_mass": ("kg", "$m$", "Mass of the flywheel"),
    "flywheel_gyration": ("m", "$k$", "Radius of gyration"),
    "flywheel_inertia": ("kg m^2", "$I$", "Moment of inertia"),
}


class Wheel:
    def __init__(self, board: Board, data: Data) -> None:
        self.board = board
        self.mass, self.gyration, self.inertia = (
            board.given(key, data[key], unit, label=label, title=title) if data[key] else None
            for key, (unit, label, title) in _DATA.items()
        )
        if self.mass is not None and self.gyration is not None:
            self.inertia = self.mass * self.gyration**2

    def report(self, inertia: Term) -> Term:
        """The inertia, and whichever of mass and radius of gyration it leaves to be found."""
        inertia = self._result("flywheel_inertia", inertia)
        if self.mass is None and self.gyration is not None:
            self._result("flywheel_mass", inertia / self.gyration**2)
        elif self.gyration is None and self.mass is not None:
            self._result("flywheel_gyration", (inertia / self.mass) ** 0.5)
        return inertia

    def _result(self, key: str, term: Term) -> Term:
        unit, label, title = _DATA[key]
        return self.board.result(key, term, unit, title, label=label)


def running_speed(speed: float) -> str:
    return f"{amount(in_rpm(speed), 'rpm')} ({amount(speed, 'rad/s')})"


def given_fluctuation(board: Board, data: Data) -> Term:
    if data.speed_fluctuation >= 2:
        raise ConstructError(
            'speed_fluctuation: at 200% of the mean speed or more the flywheel would stall; give a share such as "2%".'
        )
    if (share := data.speed_fluctuation) >= _UNUSUAL_FLUCTUATION:
        board.warn(
            f"The speed is allowed to range over {100 * share:g}% of its mean; if {share:g}% was meant, "
            f'write "{share:g}%".'
        )
    return board.given(
        "speed_fluctuation", data.speed_fluctuation, "", label="$C_S$", title="Coefficient of fluctuation of speed"
    )
