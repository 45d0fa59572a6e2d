"""A drawing board for the Theory of Machines.

The names in `__all__` are the public interface; the modules beneath are not. They load on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from construct.errors import ConstructError

if TYPE_CHECKING:
    from collections.abc import Callable

    from construct.board.board import Board
    from construct.checking import check, check_class
    from construct.marked_attempt import Marking
    from construct.solution import Solution
    from construct.solved import Value
    from construct.solving import solve
    from construct.sweeping import Sweep, sweep
    from construct.worksheets import write_worksheets

    klein: Callable[..., Solution]
    ritterhaus: Callable[..., Solution]
    bennett: Callable[..., Solution]
    engine_forces: Callable[..., Solution]
    equivalent_system: Callable[..., Solution]
    inertia_torque: Callable[..., Solution]
    flywheel: Callable[..., Solution]
    press: Callable[..., Solution]
    four_bar: Callable[..., Solution]
    linkage: Callable[..., Solution]
    rotor: Callable[..., Solution]
    single_cylinder: Callable[..., Solution]
    locomotive: Callable[..., Solution]
    inline: Callable[..., Solution]
    radial: Callable[..., Solution]
    vee: Callable[..., Solution]
    banks: Callable[..., Solution]

__version__ = "0.1.0"
__all__ = [
    "Board",
    "ConstructError",
    "Marking",
    "Solution",
    "Sweep",
    "Value",
    "banks",
    "bennett",
    "check",
    "check_class",
    "engine_forces",
    "equivalent_system",
    "flywheel",
    "four_bar",
    "inertia_torque",
    "inline",
    "klein",
    "linkage",
    "locomotive",
    "press",
    "radial",
    "ritterhaus",
    "rotor",
    "single_cylinder",
    "solve",
    "sweep",
    "vee",
    "write_worksheets",
]

_HOMES = {
    "Board": "board.board",
    "Solution": "solution",
    "Value": "solved",
    "solve": "solving",
    "write_worksheets": "worksheets",
    "check": "checking",
    "check_class": "checking",
    "Marking": "marked_attempt",
    "sweep": "sweeping",
    "Sweep": "sweeping",
}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        found = getattr(import_module(f"construct.{_HOMES[name]}"), name)
    elif name in __all__:
        from construct.methods.catalogue import find_method
        from construct.shortcuts import function_for

        found = function_for(find_method(name))
    else:
        raise AttributeError(f"module 'construct' has no attribute {name!r}")
    globals()[name] = found
    return found


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
