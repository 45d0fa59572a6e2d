"""Writing a method's declaration as a commented problem file, and as rows of a reference table."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from construct.problem.fields import Field, ListOf, Named, Table
from construct.problem.method import Method


def as_toml(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_assignment(key, entry) for key, entry in value.items()) + " }"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_toml, value))}]"
    return json.dumps(value, ensure_ascii=False)


def _assignment(key: str, value: Any) -> str:
    return f"{key if re.fullmatch(r'[A-Za-z0-9_-]+', key) else as_toml(key)} = {as_toml(value)}"


def explanation(field: Field, within: Table) -> str:
    """A key's help, with what it stands in for and its default."""
    rivals = [group[0] for group in within.one_of + within.at_most_one_of if field.name in group[1:]]
    notes = [f"instead of {rival}" for rival in rivals]
    if field.default is not None:
        notes.append("default " + as_toml(field.default).strip('"'))
    return field.help + (f" ({'; '.join(notes)})" if notes else "")


def inner_table(field: Field) -> Table | None:
    inner = field.item if isinstance(field, ListOf | Named) else field
    return inner if isinstance(inner, Table) else None


def is_section(field: Field) -> bool:
    return isinstance(field, Named) or inner_table(field) is not None


def described_keys(table: Table, prefix: str = "") -> Iterator[tuple[str, str, str]]:
    """Each key, nested ones too: its name, what it takes and what it means."""
    for field in table.fields:
        yield prefix + field.name, field.takes, explanation(field, table)
        if inner := inner_table(field):
            yield from described_keys(inner, f"{prefix}{field.name}.{'NAME.' if isinstance(field, Named) else ''}")


def template(method: Method) -> str:
    head = [f"# {method.summary}", "# To use a key that starts with #, remove the #.", f'method = "{method.name}"']
    return "\n".join([*head, '# title = "My own title"', "", *_lines(method.keys, method.example, "")]) + "\n"


def _lines(table: Table, chosen: Mapping[str, Any], path: str, *, explain: bool = True) -> Iterator[str]:
    for field in sorted(table.fields, key=is_section):
        value = chosen.get(field.name, field.example if field.example is not None else field.default)
        if value is None or not (explain or field.name in chosen):
            continue
        off = "" if field.name in chosen else "# "
        if is_section(field):
            yield from ("", f"# {explanation(field, table)}")
            yield from (line and off + line for line in _section(field, value, path + field.name, explain=not off))
        else:
            line = off + _assignment(field.name, value)
            yield f"{line:<34} # {explanation(field, table)}" if explain else line


def _section(field: Field, value: Any, path: str, *, explain: bool) -> Iterator[str]:
    inner = inner_table(field)
    if isinstance(field, Named) or inner is None:
        yield from (f"[{path}]", *(_assignment(name, entry) for name, entry in value.items()))
    elif isinstance(field, ListOf):
        for index, entry in enumerate(value):
            yield from [""] * bool(index)
            yield from (f"[[{path}]]", *_lines(inner, entry, f"{path}.", explain=explain and not index))
    else:
        yield from (f"[{path}]", *_lines(inner, value, f"{path}.", explain=explain))
