"""`construct.klein(...)` and its kind: one function for each method, made from its declaration."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from construct.problem.method import Method
from construct.problem.template import described_keys
from construct.solution import Solution
from construct.solving import solve


def function_for(method: Method) -> Callable[..., Solution]:
    def function(**keys: Any) -> Solution:
        return solve({"method": method.name, **keys})

    defaults = {field.name: Parameter.empty if field.required else field.default for field in method.keys.fields}
    parameters = [
        Parameter(name, Parameter.KEYWORD_ONLY, default=default)
        for name, default in (defaults | {"title": None, "figure": None}).items()
    ]
    keys = (f"{name}: {meaning}; {takes}." for name, takes, meaning in described_keys(method.keys))
    function.__name__ = function.__qualname__ = method.name.replace("-", "_")
    function.__module__ = "construct"
    function.__doc__ = "\n".join([method.summary, "", *keys])
    function.__signature__ = Signature(parameters, return_annotation=Solution)  # type: ignore[attr-defined]
    return function
