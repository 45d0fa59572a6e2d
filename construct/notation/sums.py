"""A little arithmetic in place of a number, as in '9 x 24 rpm' and '(160 + 280)/2 mm'."""

import ast
import operator
import re
from fractions import Fraction

from construct.errors import ConstructError, quoted

_DECIMAL = r"\d+(?:\.\d+)?"
# Only a bracket may hold + or −, so that '10-20 mm' is not taken for a difference.
_FACTOR = rf"(?:{_DECIMAL}|\([-+*/x×\d. ]+\))"
_PRODUCT = re.compile(
    rf"-?{_FACTOR}(?:\s*[*/x×]\s*{_FACTOR})*(?![\d.,]|\s*(?:\^|\*\*|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]|[eE][-+]?\d))", re.ASCII
)
_OPERATIONS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}


def leading_sum(text: str) -> tuple[Fraction, int] | None:
    """Its value and where it ends; None if the text starts with a plain number, a fraction or a power of ten."""
    match = _PRODUCT.match(text)
    if not match or not re.search(r"[*x×(]|/.*/", match[0]):
        return None
    if re.search(r"[*x×]\s*10[1-9]$", match[0]):
        raise ConstructError(
            f"{quoted(text)} may be a power of ten that has lost its raising; write it as 1.8e6 would be, or put a "
            "product in brackets."
        )
    try:
        return _value(ast.parse(re.sub("[x×]", "*", match[0]), mode="eval").body), match.end()
    except (SyntaxError, ZeroDivisionError, KeyError):
        raise ConstructError(f"{quoted(text)} cannot be worked out; check its brackets and signs.") from None


def _value(node: ast.expr) -> Fraction:
    match node:
        case ast.Constant(value=int() | float() as number):
            return Fraction(str(number))
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_value(operand)
        case ast.BinOp(left=left, op=sign, right=right):
            return Fraction(_OPERATIONS[type(sign)](_value(left), _value(right)))
    raise SyntaxError
