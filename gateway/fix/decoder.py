"""Turns one connection's frames into validated messages, quickly.

A client sends the same few sequences of tags all day. Once the parser has passed a sequence twice, it
becomes one regular expression, which splits a frame and checks every value in a single match. A frame
that matches none goes to the parser, so the result is always the parser's.
"""

import re
from typing import Any, Final

from gateway.fix.dictionary import Dictionary
from gateway.fix.framing import Garbled
from gateway.fix.message import Fields, Message
from gateway.fix.parser import Pair, parse, split

MAX_SHAPES: Final = 32
MAX_SHAPE_FIELDS: Final = 80
MAX_CANDIDATES: Final = 256
UNREAD_GROUPS: Final = frozenset(
    {453, 454, 627}
)  # Parties, SecurityAltID, Hops: validated, but nothing reads them
CONSTANT_TAGS: Final = frozenset({8, 35, 49, 56})
_IGNORED: Final = r"[^\x01]*"


class _Shape:
    def __init__(self, pattern: str, constants: Fields, tags: tuple[object, ...]) -> None:
        self.match = re.compile(pattern).fullmatch
        self.constants: dict[Any, Any] = constants  # every field, so that a copy never has to grow
        self.tags = tags  # of its captures; untyped, so that compiled code does not unbox and box them


class Decoder:
    def __init__(self, dictionary: Dictionary, *, ignore_unknown_tags: bool = False) -> None:
        self._dictionary = dictionary
        self._lenient = ignore_unknown_tags
        self._shapes: dict[str, list[_Shape]] = {}  # by MsgType's first character
        self._candidates: set[tuple[int, ...]] = set()
        self.shapes_learnt = 0

    def decode(self, frame: str) -> Message | Garbled:
        at = frame.find("\x0135=") + 4
        for shape in self._shapes.get(frame[at : at + 1]) or []:
            match = shape.match(frame)
            if match is not None:
                fields = shape.constants.copy()
                for tag, value in zip(shape.tags, match.groups()):  # noqa: B905 - the keyword is slow
                    fields[tag] = value
                return Message(fields)
        pairs = split(frame, self._dictionary)
        if isinstance(pairs, Garbled):
            return pairs
        message = parse(pairs, self._dictionary, ignore_unknown_tags=self._lenient)
        if message.groups and UNREAD_GROUPS.issuperset(message.groups):
            message.groups = None
        if message.fault is None and message.groups is None and self.shapes_learnt < MAX_SHAPES:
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
        parts, captured = [], []
        for tag, value in pairs:
            field = known.get(tag)
            if tag in CONSTANT_TAGS or (field and field.type == "NUMINGROUP"):
                parts.append(f"{tag}={re.escape(value)}\x01")
            elif field and tag in message.fields:
                parts.append(f"{tag}=({field.pattern})\x01")
                captured.append(tag)
            else:
                parts.append(f"{tag}=(?:{field.pattern if field else _IGNORED})\x01")
        if len(set(captured)) == len(captured):
            shape = _Shape("".join(parts), dict(message.fields), tuple(captured))
            self._shapes.setdefault(pairs[2][1][0], []).append(shape)
            self.shapes_learnt += 1
