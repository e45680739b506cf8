"""Turns one connection's frames into validated messages, quickly.

A client sends the same few sequences of tags all day, mostly with the same values. Once the parser has
passed a sequence twice it becomes a shape, which checks only the fields that differ from the last message's.
A shape never refuses anything: a frame that does not fit goes to the parser. What a shape accepts it gives
exactly as the parser would, so no answer depends on what the connection has sent before.
"""

import re
from typing import Final

from mypy_extensions import i64

from gateway.fix.wire.dictionary import Dictionary, Field
from gateway.fix.wire.fields import Fields, quick_places
from gateway.fix.wire.framing import Garbled
from gateway.fix.wire.message import EVERYDAY_TAGS, Message, csd_account, written_parties
from gateway.fix.wire.parser import Pair, parse, split
from gateway.fix.wire.scanning import common_length, soh_from, whole_number
from gateway.fix.wire.values import ANY, COUNT

MAX_SHAPES: Final = 32
MAX_SHAPE_FIELDS: Final = 80
MAX_CANDIDATES: Final = 256
KNOWN_VALUES: Final = 2048  # for one pattern
MAX_KNOWN_LENGTH: Final = 32
# Parties, SecurityAltID and Hops are validated, but only a CSD account is read from their entries.
UNREAD_GROUPS: Final = frozenset({453, 454, 627})
_PARTY_RANKS: Final = {448: 0, 447: 1, 452: 2, 802: 3, 523: 3, 803: 3}
_IGNORED: Final = r"[^\x01]*"
_KNOWN: Final[dict[str, list[str]]] = {}  # values that have matched, by pattern and then by hash


class _Slot:
    """One field of a shape, which checks a new value for it."""

    def __init__(self, tag: int, field: Field | None) -> None:
        self.prefix_size: i64 = len(f"{tag}=")
        pattern = field.pattern if field else _IGNORED
        # MsgType, PartySubIDType and group counts decide what other fields mean, so a shape fixes them.
        self._fixed = tag in (35, 803) or (field is not None and field.type == "NUMINGROUP")
        self._free, self._count = pattern == ANY, pattern == COUNT
        self._match = re.compile(pattern).fullmatch
        self._known = _KNOWN.setdefault(pattern, [])

    def checked(self, value: str) -> str | None:
        """Returns the value if the parser would accept it unchanged, or None to leave it to the parser."""
        if self._fixed:
            return None
        if self._free or self._count:
            return value if value and (self._free or whole_number(value) >= 0) else None
        if not self._known:
            self._known += ["\x01"] * KNOWN_VALUES
        digest: i64 = hash(value)
        at = digest & (KNOWN_VALUES - 1)
        if (known := self._known[at]) == value:
            return known
        if self._match(value) is None:
            return None
        if len(value) <= MAX_KNOWN_LENGTH:
            self._known[at] = value
        return value


class _Shape:
    def __init__(self, frame: str, pairs: list[Pair], fields: Fields, known: dict[int, Field]) -> None:
        self._places = {tag: place for place, (tag, _) in enumerate(pairs) if tag in fields}
        self._quick = quick_places(self._places)
        self._slots = [_Slot(tag, known.get(tag)) for tag, _ in pairs]
        self._everyday_tags = EVERYDAY_TAGS.issuperset(self._places)
        self._data, self._values = frame.encode("latin-1"), [value for _, value in pairs]  # the last message
        self._party_places = _party_places(pairs) if int(fields.get(453, "0")) else []
        self._has_parties = bool(self._party_places)
        self.msg_type = f"35={fields[35]}\x01".encode("latin-1")

    def read(self, frame: str, data: bytes) -> Message | None:
        last, values = self._data, self._values.copy()
        at: i64 = 0  # in this frame
        last_at: i64 = 0  # in the last frame
        same = common_length(data, 0, last, 0)
        for place, slot in enumerate(self._slots):
            size = slot.prefix_size + len(values[place]) + 1
            last_at += size
            if same >= size:
                at, same = at + size, same - size
            else:
                start: int = at + slot.prefix_size
                end: int = soh_from(data, at + same) if same >= slot.prefix_size else -1
                value = None if end < 0 else slot.checked(frame[start:end])
                if value is None:
                    return None
                values[place], at = value, end + 1
                same = common_length(data, at, last, last_at)
        if at != len(data):
            return None
        self._data, self._values = data, values
        message = Message(Fields(self._places, self._quick, values))
        if self._has_parties:
            message.parties = self.parties()
        return _marked(message, self._everyday_tags, frame)

    def parties(self) -> str:
        """The last message's Parties group, as `written_parties` would give it."""
        return "".join([f"{prefix}{self._values[place]}\x01" for prefix, place in self._party_places])


def _party_places(pairs: list[Pair]) -> list[tuple[str, int]]:
    """The prefix and place of each field of the Parties group, in the standard's order."""
    ranked: list[tuple[int, int, int]] = []
    entry = 0
    for place, (tag, _) in enumerate(pairs):
        if tag == 453 or tag in _PARTY_RANKS:
            entry += 1 if tag == 448 else 0
            ranked.append((entry, _PARTY_RANKS.get(tag, 0), place))
    return [(f"{pairs[each[2]][0]}=", each[2]) for each in sorted(ranked)]


def _marked(message: Message, everyday_tags: bool, frame: str) -> Message:
    """Shapes and the parser both finish here, so that a message does not show which of them read it."""
    message.everyday = everyday_tags and frame.isascii()
    return message


class Decoder:
    def __init__(self, dictionary: Dictionary, *, ignore_unknown_tags: bool = False) -> None:
        self._dictionary = dictionary
        self._lenient = ignore_unknown_tags
        self._shapes: list[_Shape] = []
        self._candidates: set[tuple[int, ...]] = set()

    @property
    def shapes_learnt(self) -> int:
        return len(self._shapes)

    def decode(self, frame: str) -> Message | Garbled:
        data = frame.encode("latin-1")
        third = soh_from(data, soh_from(data, 0) + 1) + 1
        for shape in self._shapes:
            same_type = common_length(data, third, shape.msg_type, 0) == len(shape.msg_type)
            if same_type and (known := shape.read(frame, data)) is not None:
                return known
        pairs = split(frame, self._dictionary)
        if isinstance(pairs, Garbled):
            return pairs
        message = parse(pairs, self._dictionary, ignore_unknown_tags=self._lenient)
        message.parties = written_parties(message)
        if message.groups and UNREAD_GROUPS.issuperset(message.groups) and not csd_account(message):
            message.groups = None
        if message.fault is None and message.groups is None and len(self._shapes) < MAX_SHAPES:
            self._learn(frame, pairs, message)
        return _marked(message, message.fault is None and EVERYDAY_TAGS.issuperset(message.fields), frame)

    def _learn(self, frame: str, pairs: list[Pair], message: Message) -> None:
        tags = tuple(tag for tag, _ in pairs)
        known = self._dictionary.fields
        if len(tags) > MAX_SHAPE_FIELDS or any(tag in known and known[tag].type == "DATA" for tag in tags):
            return
        if tags not in self._candidates:
            if len(self._candidates) < MAX_CANDIDATES:
                self._candidates.add(tags)
            return
        kept = [tag for tag in tags if tag in message.fields]
        # A shape gives values as they are spelt, so the parser must have dropped no leading zero.
        spelt = "".join([f"{tag}={message.fields.get(tag, value)}\x01" for tag, value in pairs])
        if len(set(kept)) == len(kept) and spelt == frame:
            shape = _Shape(frame, pairs, message.fields, known)
            if shape.parties() == message.parties:
                self._shapes.append(shape)
