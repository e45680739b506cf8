"""Turns one connection's frames into validated messages, quickly.

A client sends the same few sequences of tags all day. Once the parser has passed a sequence twice, it
becomes one regular expression, which splits a frame and checks every value in a single match. A frame
that matches none goes to the parser, so the result is always the parser's.
"""

import re
from typing import NamedTuple

from gateway.fix.dictionary import Dictionary
from gateway.fix.framing import Garbled
from gateway.fix.message import Message
from gateway.fix.parser import Pair, parse, split

MAX_SHAPES = 32
MAX_SHAPE_FIELDS = 80
MAX_CANDIDATES = 256
UNREAD_GROUPS = frozenset({453, 454, 627})  # Parties, SecurityAltID, Hops: validated, but nothing reads them


class _Shape(NamedTuple):
    pattern: re.Pattern[str]
    tags: tuple[int, ...]  # of its captures


class Decoder:
    def __init__(self, dictionary: Dictionary, *, ignore_unknown_tags: bool = False) -> None:
        self._dictionary = dictionary
        self._lenient = ignore_unknown_tags
        self._shapes: dict[str, list[_Shape]] = {}  # by MsgType's first character
        self._candidates: set[tuple[int, ...]] = set()
        self.shapes_learnt = 0

    def decode(self, frame: str) -> Message | Garbled:
        at = frame.find("\x0135=") + 4
        for pattern, tags in self._shapes.get(frame[at : at + 1], ()):
            match = pattern.fullmatch(frame)
            if match is not None:
                return Message(dict(zip(tags, match.groups())))  # noqa: B905 - the keyword is slow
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
        parts = []
        for tag, value in pairs:
            if tag == 35 or (tag in known and known[tag].type == "NUMINGROUP"):
                pattern = re.escape(value)
            else:
                pattern = known[tag].pattern if tag in known else r"[^\x01]*"
            parts.append(f"{tag}=({'' if tag in message.fields else '?:'}{pattern})\x01")
        captured = tuple(tag for tag in tags if tag in message.fields)
        if len(captured) == len(message.fields):
            self._shapes.setdefault(pairs[2][1][0], []).append(_Shape(re.compile("".join(parts)), captured))
            self.shapes_learnt += 1
