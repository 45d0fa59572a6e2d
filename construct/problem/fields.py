"""The kinds of input. Each reads a user's value into SI, or refuses it with the key's name."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from construct.errors import ConstructError, listed, quoted, suggestion
from construct.units.dimensions import dimension
from construct.units.quantities import read_quantity, unit_of

MOST_ENTRIES = 200
UNKNOWN = "?"


class Data(dict[str, Any]):
    """A problem's inputs, by attribute. An input that was left out is its default, or None."""

    def __getattr__(self, key: str) -> Any:
        if key not in self:
            raise AttributeError(key)
        return self[key]


class Measure(NamedTuple):
    value: float
    unit: str


@dataclass(frozen=True)
class Field:
    name: str
    help: str
    _: KW_ONLY
    default: Any = None  # as a user would write it
    example: Any = None
    required: bool = False

    @property
    def takes(self) -> str:
        """What to write, for help and the reference pages."""
        return "text"

    def read(self, given: Any, where: str) -> Any:
        with naming(where):
            return self.convert(given)

    def convert(self, given: Any) -> Any:
        raise NotImplementedError


@contextmanager
def naming(where: str) -> Iterator[None]:
    """Put the key or file in front of any refusal."""
    try:
        yield
    except ConstructError as error:
        raise ConstructError(f"{where}: {error}" if where else str(error)) from None


@dataclass(frozen=True, kw_only=True)
class Quantity(Field):
    unit: str
    bound: Literal["positive", "not negative", "fraction", "any"] = "positive"
    may_be_unknown: bool = False
    either_way: bool = False
    or_unit: str | None = None  # a second dimension that is accepted; the value is then a Measure

    @property
    def takes(self) -> str:
        nouns = [dimension(unit).noun for unit in (self.unit, self.or_unit) if unit is not None]
        return listed(nouns + ['"?"'] * self.may_be_unknown, "or")

    def convert(self, given: Any) -> Any:
        if isinstance(given, str) and given.strip() == UNKNOWN:
            if self.may_be_unknown:
                return UNKNOWN
            raise ConstructError(f"this cannot be left unknown; give {self.takes}.")
        if isinstance(given, str) and "=" in given and self.unit.endswith("/m"):  # a scale, as "1 mm = 600 N m"
            length, meaning = given.split("=", 1)
            return Quantity("", "", unit=self.unit[:-2]).convert(meaning) / Quantity("", "", unit="m").convert(length)
        unit = self.unit if self.or_unit is None else unit_of(given, (self.unit, self.or_unit))
        value = read_quantity(given, unit, either_way=self.either_way)
        if self.bound != "any" and value < 0:
            raise ConstructError(f"{quoted(given)} is negative, which it cannot be; give a positive value.")
        if self.bound == "positive" and value == 0:
            raise ConstructError(f"{quoted(given)} is zero, which it cannot be; give a positive value.")
        if self.bound == "fraction" and value > 1:
            raise ConstructError(f'{quoted(given)} is more than the whole; give a fraction such as "2/3" or "40%".')
        return value if self.or_unit is None else Measure(value, unit)


@lru_cache(maxsize=1024)
def folded(word: str) -> str:
    """A word without its case, spaces and punctuation, so that 'Anti-clockwise' is 'anticlockwise'."""
    return re.sub(r"[\W_]+", "", word.casefold())


@dataclass(frozen=True, kw_only=True)
class Choice(Field):
    options: tuple[str, ...]  # each may list other spellings after a bar: "clockwise|cw"

    @property
    def takes(self) -> str:
        return listed((option.split("|")[0] for option in self.options), "or")

    def convert(self, given: Any) -> str:
        for spellings in (option.split("|") for option in self.options):
            if folded(str(given)) in map(folded, spellings):
                return spellings[0]
        names = [option.split("|")[0] for option in self.options]
        raise ConstructError(f"{quoted(given)} is not one of the choices; {suggestion(str(given), names)}")


@dataclass(frozen=True, kw_only=True)
class Flag(Choice):
    options: tuple[str, ...] = ("true|yes|on", "false|no|off")

    def read(self, given: Any, where: str) -> bool:
        return bool(super().read(given, where) == "true")


@dataclass(frozen=True, kw_only=True)
class Count(Field):
    least: int = 1
    most: int = MOST_ENTRIES

    @property
    def takes(self) -> str:
        return "a whole number"

    def convert(self, given: Any) -> int:
        value = read_quantity(given, "")
        if value != int(value) or not self.least <= value <= self.most:
            raise ConstructError(f"{quoted(given)} will not do; give a whole number from {self.least} to {self.most}.")
        return int(value)


@dataclass(frozen=True, kw_only=True)
class Words(Field):
    longest: int = 40

    def convert(self, given: Any) -> str:
        if isinstance(given, bool) or not isinstance(given, str | int):
            raise ConstructError(f"{quoted(given)} is not text; put it in quotation marks.")
        text = str(given).strip()
        if not 0 < len(text) <= self.longest:
            raise ConstructError(f"{quoted(text)} will not do; write between 1 and {self.longest} characters.")
        return text


@dataclass(frozen=True, kw_only=True)
class ListOf(Field):
    item: Field
    most: int = MOST_ENTRIES

    @property
    def takes(self) -> str:
        return f"a list, each {self.item.takes}"

    def read(self, given: Any, where: str) -> list[Any]:
        if hasattr(given, "tolist"):
            given = given.tolist()
        if not isinstance(given, list | tuple) or _is_quantity_pair(given):
            return [self.item.read(given, where)]
        if not 0 < len(given) <= self.most:
            raise ConstructError(f"{where}: there are {len(given)} entries; give between 1 and {self.most}.")
        return [self.item.read(entry, f"{where} {_tag(entry, number)}") for number, entry in enumerate(given, 1)]


@dataclass(frozen=True, kw_only=True)
class Pair(Field):
    parts: tuple[Field, Field]

    @property
    def takes(self) -> str:
        return f"[{self.parts[0].takes}, {self.parts[1].takes}]"

    def read(self, given: Any, where: str) -> tuple[Any, ...]:
        if not isinstance(given, list | tuple) or len(given) != 2:
            raise ConstructError(f"{where}: {quoted(given)} is not a pair; write {self.takes}.")
        return tuple(part.read(entry, where) for part, entry in zip(self.parts, given, strict=True))


@dataclass(frozen=True, kw_only=True)
class Named(Field):
    """A table whose keys are the user's own names."""

    item: Field
    most: int = MOST_ENTRIES

    @property
    def takes(self) -> str:
        return f"name = {self.item.takes}"

    def read(self, given: Any, where: str) -> dict[str, Any]:
        if not isinstance(given, Mapping):
            raise ConstructError(f"{where}: {quoted(given)} is not a table; write {self.takes}.")
        if len(given) > self.most:
            raise ConstructError(f"{where}: there are {len(given)} entries; give at most {self.most}.")
        names = [Words("", "").read(name, where) for name in given]
        if len(set(names)) < len(names):
            raise ConstructError(f"{where}: two names differ only by spaces; give each its own.")
        return {
            name: self.item.read(entry, f"{where}.{name}") for name, entry in zip(names, given.values(), strict=True)
        }


@dataclass(frozen=True, kw_only=True)
class Table(Field):
    """A table of declared keys."""

    fields: tuple[Field, ...]
    one_of: tuple[tuple[str, ...], ...] = ()  # exactly one of each group must be given
    at_most_one_of: tuple[tuple[str, ...], ...] = ()
    needs: tuple[tuple[str, ...], ...] = ()  # the first is no use without one of the others

    @property
    def takes(self) -> str:
        return "a table"

    def read(self, given: Any, where: str) -> Data:
        with naming(where):
            entries = self._entries(given)
            self._check_combination(entries.keys())
        data = Data()
        for field in self.fields:
            value = entries.get(field.name, field.default)
            data[field.name] = None if value is None else field.read(value, f"{where}.{field.name}".lstrip("."))
        return data

    def _entries(self, given: Any) -> dict[str, Any]:
        names = {folded(field.name): field.name for field in self.fields}
        if not isinstance(given, Mapping):
            raise ConstructError(f"{quoted(given)} is not a table; give it the keys {listed(names.values())}.")
        entries: dict[str, Any] = {}
        for key, value in given.items():
            name = names.get(folded(str(key)))
            if name is None:
                raise ConstructError(f"{quoted(key)} is not a known key; {suggestion(str(key), names.values())}")
            if name in entries:
                raise ConstructError(f"'{name}' is given twice; keep one.")
            if value is not None and not (isinstance(value, list) and not value):
                entries[name] = value
        return entries

    def _check_combination(self, given: Any) -> None:
        fields = {field.name: field for field in self.fields}
        for group in self.one_of + self.at_most_one_of:
            if len(both := [f"'{name}'" for name in group if name in given]) > 1:
                raise ConstructError(f"{listed(both)} cannot be given together; keep one.")
        for group in (*((field.name,) for field in self.fields if field.required), *self.one_of):
            if given.isdisjoint(group):
                first = fields[group[0]]
                missing = listed((f"'{name}'" for name in group), "or")
                choices = f": {first.takes}" if isinstance(first, Choice) else ""
                unknown = ', or "?" to have it found' * getattr(first, "may_be_unknown", False)
                raise ConstructError(
                    f"{missing} is missing; give {first.help[:1].lower()}{first.help[1:]}{choices}{unknown}."
                )
        for name, *others in self.needs:
            if name in given and given.isdisjoint(others):
                missing = listed((f"'{other}'" for other in others), "or")
                raise ConstructError(f"'{name}' needs {missing} as well; add it, or leave '{name}' out.")


def _is_quantity_pair(given: Any) -> bool:
    number, spelling = given if len(given) == 2 else (None, None)
    return isinstance(number, int | float) and isinstance(spelling, str) and spelling[:1].isalpha()


def _tag(entry: Any, number: int) -> str:
    return quoted(entry["name"]) if isinstance(entry, Mapping) and "name" in entry else str(number)
