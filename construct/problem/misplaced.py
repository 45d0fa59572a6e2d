"""In TOML a line belongs to the heading above it, which newcomers do not expect."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from construct.errors import ConstructError
from construct.problem.fields import Table


@contextmanager
def minding_headings(keys: Mapping[str, Any], method: Table, figure: Table) -> Iterator[None]:
    """When a refusal is about a sound key under the wrong heading, say where it belongs."""
    try:
        yield
    except ConstructError as error:
        message, own = str(error), {field.name for field in method.fields} | {"title"}
        last = [None, *keys.values()][-1]
        last = last[-1] if isinstance(last, list) and last else last
        for name in own.intersection(last) if isinstance(last, Mapping) else ():
            if any(words in message for words in (f"'{name}' is not a known", f"as '{name}'", f"'{name}' is missing")):
                raise ConstructError(f"'{name}' is under a heading; move it above the first [heading].") from None
        for name in (field.name for field in figure.fields if field.name in keys and field.name not in own):
            raise ConstructError(f"'{name}' is an option of the figure; put it under the heading [figure].") from None
        raise
