"""Turns one connection's frames into validated messages, quickly.

A client sends the same few sequences of tags all day, mostly with the same values. Once the parser has
passed a sequence twice it becomes a shape, which checks only the fields that differ from the last message's.
A frame that fits no shape goes to the parser, so the result is always the parser's.
"""

import re
from typing import Any, Final

from gateway.fix.dictionary import Dictionary, Field
from gateway.fix.framing import Garbled
from gateway.fix.message import EVERYDAY_TAGS, Fields, Message, csd_account
from gateway.fix.parser import Pair, parse, split
from gateway.fix.values import ANY, COUNT, MAX_COUNT_DIGITS

MAX_SHAPES: Final = 32
MAX_SHAPE_FIELDS: Final = 80
MAX_CANDIDATES: Final = 256
MAX_KNOWN_VALUES: Final = 4096  # for one connection
MAX_KNOWN_LENGTH: Final = 32
# Parties, SecurityAltID and Hops are validated, but only a CSD account is read from them.
UNREAD_GROUPS: Final = frozenset({453, 454, 627})
_IGNORED: Final = r"[^\x01]*"


class _Slot:
    """One place in a shape."""

    def __init__(self, tag: int, value: str, field: Field | None, *, kept: bool) -> None:
        self.tag: object = tag  # untyped, so that compiled code does not unbox and box it
        self.kept = kept
        self.prefix, self.last = f"{tag}=", f"{tag}={value}"
        pattern = field.pattern if field else _IGNORED
        # These decide what the other fields mean.
        self.fixed = tag in (35, 803) or (field is not None and field.type == "NUMINGROUP")
        self._free, self._count = pattern == ANY, pattern == COUNT
        self._match = re.compile(pattern).fullmatch

    def value_of(self, text: str, known: dict[str, str]) -> str | None:
        """None unless this is the slot's tag with a good value. `known` spares the regular expressions."""
        if not text.startswith(self.prefix):
            return None
        if self._free or self._count:
            value = text[len(self.prefix) :]
            good = self._free or (len(value) <= MAX_COUNT_DIGITS and value.isdigit() and value.isascii())
            return value if value and good else None
        found = known.get(text)
        if found is None:
            found = text[len(self.prefix) :]
            if self._match(found) is None:
                return None
            if len(known) >= MAX_KNOWN_VALUES:
                known.clear()
            if len(text) <= MAX_KNOWN_LENGTH:
                known[text] = found
        return found


class _Shape:
    def __init__(self, slots: list[_Slot], fields: Fields) -> None:
        self.slots = slots
        self.everyday = EVERYDAY_TAGS.issuperset(fields)
        self._fields: dict[Any, Any] = fields  # as the slots last saw them

    def read(self, texts: list[str], known: dict[str, str]) -> Message | None:
        for at, slot in enumerate(self.slots):
            text = texts[at]
            if text != slot.last:
                value = None if slot.fixed else slot.value_of(text, known)
                if value is None:
                    return None
                slot.last = text
                if slot.kept:
                    self._fields[slot.tag] = value
        return Message(self._fields.copy())


class Decoder:
    def __init__(self, dictionary: Dictionary, *, ignore_unknown_tags: bool = False) -> None:
        self._dictionary = dictionary
        self._lenient = ignore_unknown_tags
        self._shapes: list[_Shape] = []
        self._known: dict[str, str] = {}  # good fields, and their values
        self._candidates: set[tuple[int, ...]] = set()

    @property
    def shapes_learnt(self) -> int:
        return len(self._shapes)

    def decode(self, frame: str) -> Message | Garbled:
        texts = frame.split("\x01")
        for shape in self._shapes:
            if len(shape.slots) + 1 == len(texts) and texts[2] == shape.slots[2].last and not texts[-1]:
                known = shape.read(texts, self._known)
                if known is not None:
                    known.everyday = shape.everyday and frame.isascii()
                    return known
        pairs = split(frame, self._dictionary)
        if isinstance(pairs, Garbled):
            return pairs
        message = parse(pairs, self._dictionary, ignore_unknown_tags=self._lenient)
        if message.groups and UNREAD_GROUPS.issuperset(message.groups) and not csd_account(message):
            message.groups = None
        if message.fault is None and message.groups is None and len(self._shapes) < MAX_SHAPES:
            self._learn(pairs, message)
        return message

    def _learn(self, pairs: list[Pair], message: Message) -> None:
        tags = tuple(tag for tag, _ in pairs)
        known = self._dictionary.fields
        if len(tags) > MAX_SHAPE_FIELDS or any(tag in known and known[tag].type == "DATA" for tag in tags):
            return
        if tags not in self._candidates:
            if len(self._candidates) < MAX_CANDIDATES:
                self._candidates.add(tags)
            return
        kept = [tag for tag in tags if tag in message.fields]
        if len(set(kept)) == len(kept):
            slots = [_Slot(tag, value, known.get(tag), kept=tag in message.fields) for tag, value in pairs]
            self._shapes.append(_Shape(slots, dict(message.fields)))
