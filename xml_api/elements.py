"""Declared result elements, which write themselves.

They are written as text because one event's markup is shared by many replies.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, Generic, TypeVar

from xml_api.values import ValueType

Source = TypeVar("Source")


@dataclass(frozen=True)
class Attribute(Generic[Source]):
    """`source` is a function of the object or the name of its field. An optional one is left out if empty."""

    name: str
    type: ValueType
    description: str
    source: str | Callable[[Source], object]
    optional: bool = False


class Element(Generic[Source]):
    def __init__(
        self,
        name: str,
        description: str,
        *attributes: Attribute[Source],
        children: Sequence["Element[Any]"] = (),
        has_text: bool = False,
    ) -> None:
        self.name, self.description, self.attributes = name, description, attributes
        self.children, self.has_text = children, has_text
        self._writers = [
            (
                each.name,
                attrgetter(each.source) if isinstance(each.source, str) else each.source,
                each.type.write,
                each.optional,
            )
            for each in attributes
        ]

    def values(self, source: Source) -> Iterator[tuple[Attribute[Source], Any]]:
        return (
            (attribute, writer[1](source))
            for attribute, writer in zip(self.attributes, self._writers, strict=True)
        )

    def write(self, source: Source, content: str = "") -> str:
        """`content` is markup: written children, or escaped text."""
        parts = ["<", self.name]
        for name, get, write, optional in self._writers:
            value = get(source)
            if not optional or (value is not None and value != ""):
                parts.append(f' {name}="{write(value)}"')
        parts.append(f">{content}</{self.name}>" if content else "/>")
        return "".join(parts)
