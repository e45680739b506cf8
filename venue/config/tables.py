"""From TOML tables to Structs, led by the annotations alone, with errors in the file's own terms."""

import difflib
import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, TypeVar, cast

import msgspec
from msgspec import inspect

from venue.config.text import ConfigFault

T = TypeVar("T", bound=msgspec.Struct)

MAX_QUOTED_LENGTH = 80


@dataclass(frozen=True)
class _Place:
    """Where a table is: its dotted name, and how an error refers to it."""

    path: str = ""
    label: str = ""

    def dotted(self, key: str) -> str:
        return f"{self.path}.{key}" if self.path else key

    def inside(self, key: str, heading: str) -> "_Place":
        return _Place(self.dotted(key), f"{self.label}, {heading}" if self.label else heading)

    def fault(self, message: str) -> ConfigFault:
        return ConfigFault(f"{self.label}: {message}" if self.label else message)


_type_info: Callable[[Any], inspect.Type] = cache(inspect.type_info)


def read_tables(document: dict[str, Any], shape: type[T]) -> T:
    root = cast("inspect.StructType", _type_info(shape))
    return cast("T", _read_table(document, root, _Place()))


def quoted(text: str) -> str:
    """Quotes text for an error: short, on one line, with look-alike and control characters shown."""
    return json.dumps(text[:MAX_QUOTED_LENGTH]) + ("..." if len(text) > MAX_QUOTED_LENGTH else "")


def entry_fault(table: str, name: str, message: str) -> ConfigFault:
    return ConfigFault(f"[[{table}]] {quoted(name)}: {message}")


def undefined(key: str, name: str, table: str, names: Iterable[str]) -> str:
    remedy = suggestion(name, names) or f"Define it under [[{table}]], or remove it here."
    return f"{key} {quoted(name)} is not defined. {remedy}"


def suggestion(word: str, choices: Iterable[str]) -> str:
    by_lower_case = {choice.lower(): choice for choice in choices}
    if nearest := difflib.get_close_matches(word[:MAX_QUOTED_LENGTH].lower(), by_lower_case, n=1):
        return f"Did you mean {quoted(by_lower_case[nearest[0]])}?"
    return ""


def _read_table(table: dict[str, Any], shape: inspect.StructType, place: _Place) -> msgspec.Struct:
    fields = {field.encode_name: field for field in shape.fields}
    for key in table:
        if key not in fields:
            remedy = suggestion(key, fields) or "Remove it, or move it under the heading it belongs to."
            raise place.fault(f"unknown key {quoted(key)}. {remedy} The keys here are {', '.join(fields)}.")
    values = {}
    for key, field in fields.items():
        if key in table:
            values[field.name] = _read_value(table[key], field.type, key, place)
        elif field.required:
            raise place.fault(f"{key} is missing. Add it, as {_expectation(field.type)}.")
    return shape.cls(**values)


def _read_value(value: object, kind: inspect.Type, key: str, place: _Place) -> object:
    shape, _, _ = _unwrap(kind)
    if isinstance(shape, inspect.StructType):
        heading = f"[{place.dotted(key)}]"
        if not isinstance(value, dict):
            raise place.fault(f"{key} must be one table. Head it {heading}, in single brackets.")
        return _read_table(value, shape, place.inside(key, heading))
    if not isinstance(shape, inspect.VarTupleType):
        return _read_scalar(value, kind, key, place)
    if isinstance(shape.item_type, inspect.StructType):
        return _read_entries(value, shape.item_type, key, place)
    if not isinstance(value, list):
        raise place.fault(f"{key} is {_shown(value)}, but must be {_expectation(kind)}.")
    if len(value) < (shape.min_length or 0):
        raise place.fault(f"{key} needs at least {shape.min_length} value. Leave it out for the default.")
    return tuple(_read_scalar(item, shape.item_type, f"a value in {key}", place) for item in value)


def _read_entries(value: object, shape: inspect.StructType, key: str, place: _Place) -> tuple[object, ...]:
    heading = f"[[{place.dotted(key)}]]"
    if not isinstance(value, list) or not all(isinstance(entry, dict) for entry in value):
        raise place.fault(f"{key} must be a list of tables. Head each one {heading}, in double brackets.")
    entries = []
    for number, entry in enumerate(value, 1):
        # An entry's first key, if every entry must have it, is the one that names it.
        name = entry.get(shape.fields[0].encode_name) if shape.fields[0].required else None
        label = quoted(name) if name and isinstance(name, str) else f"number {number}"
        entries.append(_read_table(entry, shape, place.inside(key, f"{heading} {label}")))
    return tuple(entries)


def _read_scalar(value: object, kind: inspect.Type, subject: str, place: _Place) -> object:
    shape, _, extra = _unwrap(kind)
    try:
        return extra["read"](value) if "read" in extra else _convert(value, shape)
    except (ValueError, msgspec.ValidationError) as error:
        found = "not valid" if extra.get("secret") else _shown(value)
        remedy = str(error) if "read" in extra else ""
        raise place.fault(
            f"{subject} is {found}: it must be {_expectation(kind)}. {remedy}".strip()
        ) from None


def _convert(value: object, shape: inspect.Type) -> object:
    match shape:
        case inspect.BoolType():
            return msgspec.convert(value, bool)
        case inspect.LiteralType() if isinstance(value, str) and value in shape.values:
            return value
        case inspect.StrType():
            limits = msgspec.Meta(pattern=shape.pattern, max_length=shape.max_length)
            return msgspec.convert(value, Annotated[str, limits])
        case inspect.IntType():
            return msgspec.convert(value, Annotated[int, msgspec.Meta(ge=shape.ge, le=shape.le)])
        case inspect.FloatType():
            number = float(value) if isinstance(value, Decimal) else value
            return msgspec.convert(number, Annotated[float, msgspec.Meta(ge=shape.ge, le=shape.le)])
    raise ValueError


def _unwrap(kind: inspect.Type) -> tuple[inspect.Type, str, dict[str, Any]]:
    """The bare type, its description and its extras. TOML has no null, so `X | None` is X."""
    if isinstance(kind, inspect.UnionType):
        (kind,) = (each for each in kind.types if not isinstance(each, inspect.NoneType))
    if isinstance(kind, inspect.Metadata):
        return kind.type, (kind.extra_json_schema or {}).get("description", ""), kind.extra or {}
    return kind, "", {}


def _expectation(kind: inspect.Type) -> str:
    shape, description, _ = _unwrap(kind)
    match shape:
        case _ if description:
            return description
        case inspect.BoolType():
            return "true or false, without quotes"
        case inspect.LiteralType():
            return "one of " + ", ".join(f'"{value}"' for value in shape.values)
        case inspect.IntType():
            return f"a whole number from {shape.ge} to {shape.le}, without quotes"
        case inspect.FloatType():
            return f"a number from {shape.ge} to {shape.le}, without quotes"
        case inspect.VarTupleType():
            return f"a list in square brackets, each value {_expectation(shape.item_type)}"
        case inspect.StructType():
            return "a table"
    return "quoted text"


def _shown(value: object) -> str:
    match value:
        case str():
            return quoted(value)
        case bool():
            return str(value).lower()
        case list():
            return "a list"
        case dict():
            return "a table"
        case int() if value.bit_length() > 128:
            return "a huge number"
    return str(value)[:MAX_QUOTED_LENGTH]
