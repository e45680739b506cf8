"""Numbers and dates in a sheet's column. The whole column decides how they are written; doubt is an error."""

import re
from datetime import UTC, datetime, timedelta, timezone
from decimal import Decimal
from typing import Literal

from venue.sheets import Cell

DateOrder = Literal["day-first", "month-first"]

_MISSING = frozenset({"", "-", "na", "n/a", "#n/a", "nan", "null", "none"})
_NOISE = re.compile(r"[£$€ ']|GBP|EUR|USD")
_WITH_POINT = re.compile(
    r"[+-]?(?:(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?"
)
_SWAPPED = str.maketrans(",.", ".,")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MOMENT = re.compile(
    r"(?:(?P<compact>[0-9]{8})|(?P<a>[0-9]{1,4}|[a-z]{3,9})[-/. ]{1,2}"
    r"(?P<b>[0-9]{1,2}|[a-z]{3,9})[-/., ]{1,2}(?P<c>[0-9]{1,4}))"
    r"(?:[t, ]+(?P<hour>[0-9]{1,2})[:.](?P<minute>[0-9]{2})"
    r"(?:[:.](?P<second>[0-9]{2})(?:[.,](?P<fraction>[0-9]{1,9}))?)?"
    r" ?(?P<half>am|pm)? ?(?P<zone>z|utc|gmt|bst|[+-][0-9]{2}(?::?[0-9]{2})?)?)?"
)
_SERIAL = re.compile(r"[3-7][0-9]{4}(?:[.,][0-9]{1,20})?")  # Excel's days since 1900


def read_numbers(cells: list[Cell]) -> list[Decimal | None]:
    texts = [_bare(each.text) for each in cells]
    readings = [
        [None if text is None else _number(text.translate(swap)) for text in texts] for swap in ({}, _SWAPPED)
    ]
    faults = [
        [at for at, text in enumerate(texts) if text is not None and reading[at] is None]
        for reading in readings
    ]
    if all(faults):
        raise cells[min(faults, key=len)[0]].fault("is not a number written like the others in its column.")
    if not any(faults):  # as with 1,250, which has two readings
        for cell, point, comma in zip(cells, *readings, strict=True):
            if point != comma and "," in cell.text:
                raise cell.fault(f"could be {point} or {comma}. Write it without a thousands separator.")
    return readings[bool(faults[0])]


def _bare(text: str) -> str | None:
    if text.lower() in _MISSING:
        return None
    text = _NOISE.sub("", text[:64]).replace("\u2212", "-").replace("\u2013", "-")
    if text.startswith("(") and text.endswith(")"):
        return f"-{text[1:-1]}"
    return f"-{text[:-1]}" if text.endswith("-") else text


def _number(text: str) -> Decimal | None:
    return Decimal(text.replace(",", "")) if _WITH_POINT.fullmatch(text) else None


def read_moments(cells: list[Cell], order: DateOrder | None, remedy: str) -> list[datetime]:
    """A date alone is its midnight. No offset is made up. `remedy` is for an unclear order."""
    found = [_MOMENT.fullmatch(each.text[:64].lower()) for each in cells]
    order = order or _evident_order(cells, found, remedy)
    moments = []
    for cell, parts in zip(cells, found, strict=True):
        try:
            moments.append(_serial(cell.text) if parts is None else _moment(parts, order))
        except ValueError:
            raise cell.fault("is not a date. Write it like 2027-01-15 or 2027-01-15T10:30:00Z.") from None
        if not 2000 <= moments[-1].year <= 2099:
            raise cell.fault("is outside the years 2000 to 2099.")
    return moments


def _evident_order(cells: list[Cell], found: list[re.Match[str] | None], remedy: str) -> DateOrder:
    pairs = [
        (int(parts["a"]), int(parts["b"]), cell)
        for cell, parts in zip(cells, found, strict=True)
        if parts and parts["a"] and len(parts["a"]) <= 2 and (parts["a"] + parts["b"]).isdigit()
    ]
    if any(first > 12 for first, _, _ in pairs):
        return "day-first"
    if any(second > 12 for _, second, _ in pairs):
        return "month-first"
    for first, second, cell in pairs:
        if first != second:
            raise cell.fault(
                f"is ambiguous: no date in the file shows whether the day or the month is first. {remedy}"
            )
    return "day-first"


def _serial(text: str) -> datetime:
    if not _SERIAL.fullmatch(text):
        raise ValueError(text)
    seconds = round(float(text.replace(",", ".")) * 86_400)
    return datetime(1899, 12, 30) + timedelta(seconds=seconds)  # noqa: DTZ001 - it has no zone


def _moment(parts: re.Match[str], order: DateOrder) -> datetime:
    compact = parts["compact"]
    a, b, c = (compact[:4], compact[4:6], compact[6:]) if compact else parts.group("a", "b", "c")
    if len(a) == 4 and a.isdigit():
        year, month, day = a, b, c
    elif a.isalpha() or (order == "month-first" and b.isdigit()):
        month, day, year = a, b, c
    else:
        day, month, year = a, b, c
    hour = int(parts["hour"] or 0)
    if parts["half"]:
        hour = hour % 12 + 12 * (parts["half"] == "pm")
    return datetime(
        int(year) + 2000 * (len(year) == 2),
        int(month) if month.isdigit() else _MONTHS.index(month[:3]) + 1,
        int(day),
        hour,
        int(parts["minute"] or 0),
        int(parts["second"] or 0),
        int((parts["fraction"] or "").ljust(6, "0")[:6]),
        _zone(parts["zone"]),
    )


def _zone(text: str | None) -> timezone | None:
    if text is None or text in ("z", "utc", "gmt"):
        return UTC if text else None
    digits = "+0100" if text == "bst" else text.replace(":", "").ljust(5, "0")
    return timezone(timedelta(hours=int(digits[:3]), minutes=int(digits[0] + digits[3:])))
