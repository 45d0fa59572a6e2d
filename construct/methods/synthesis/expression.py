"""A function of x as a user writes it. Only arithmetic and the usual functions can be named."""

import ast
import math
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np

from construct.errors import ConstructError, listed, quoted, refusal

Real: TypeAlias = Any  # a float, or an array of them

_FUNCTIONS: dict[str, Callable[[Real], Real]] = {
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "exp", "sqrt", "log10")},
    **{"ln": np.log, "log": np.log10},
}
_OPERATIONS: dict[type, Callable[..., Real]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
}


@lru_cache(maxsize=16)
def _parsed(written: str) -> ast.AST:
    text = re.sub(r"^\s*y\s*=", "", written).strip().replace("^", "**").replace("−", "-").replace("²", "**2")
    text = re.sub(rf"\b({'|'.join(_FUNCTIONS)})\s+x", r"\1(x)", text)
    return ast.parse(re.sub(r"\b(\d+\.?\d*)\s*(?=[x(]|[a-z]{2})", r"\1*", text), mode="eval").body


def _values_at(written: str, x: Real) -> Real:
    """The function's values, which are not finite where it has none. Refuses what is not such a function."""

    def value(node: ast.AST) -> Real:
        match node:
            case ast.Constant(value=int(number) | float(number)):
                return float(number)
            case ast.Name(id="x" | "e" | "pi" as name):
                return {"x": x, "e": math.e, "pi": math.pi}[name]
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATIONS:
                return _OPERATIONS[type(sign)](value(left), value(right))
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.Call(ast.Name(id=name), [argument], []) if name in _FUNCTIONS:
                return _FUNCTIONS[name](value(argument))
        raise SyntaxError

    try:
        with np.errstate(all="ignore"):
            return value(_parsed(written))
    except (SyntaxError, RecursionError, ValueError, OverflowError):
        cure = f"write it like x^1.5, using {listed(_FUNCTIONS, 'or')}"
        raise ConstructError(f"function: {quoted(written)} cannot be read; {cure}.", key="function") from None


def value_at(written: str, x: float) -> float:
    """The function's value at x. Refuses what is not such a function, or has no value there."""
    if not math.isfinite(value := _values_at(written, x)):
        raise refusal("function", f"it has no value at x = {x:.4g}; change 'x_range'.")
    return float(value)


def share_of_change(written: str, low: Real, high: Real, share: Real) -> Real:
    """Of the function's whole change from low to high, that which it has made so far along; NaN if it has none."""
    first, last, here = (_values_at(written, x) for x in (low, high, low + share * (high - low)))
    with np.errstate(all="ignore"):
        return np.divide(here - first, last - first)


def check_range(written: str, low: float, high: float, shares: Iterable[float]) -> None:
    """Refuses a function that is the same at both ends, or has no value at those shares of its range."""
    first, last = value_at(written, low), value_at(written, high)
    if abs(last - first) <= 1e-12 * abs(first):
        raise refusal("x_range", "the function is the same at both its ends, so the rocker would not swing; change it.")
    for share in shares:
        value_at(written, low + share * (high - low))
