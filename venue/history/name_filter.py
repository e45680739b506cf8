"""A Bloom filter of the client order IDs that a trading session has seen."""

from typing import Final

from librt.strings import BytesWriter
from mypy_extensions import i64

_PAGES: Final = 1024
_PAGE_BYTES: Final = 16 << 10


def _blank_page() -> BytesWriter:
    page = BytesWriter()
    page.write(bytes(_PAGE_BYTES))
    return page


_UNTOUCHED: Final = _blank_page()


class NameFilter:
    """Each page is made at its first use, so a quiet session costs almost nothing."""

    def __init__(self) -> None:
        self._pages = [_UNTOUCHED] * _PAGES
        self._last_user, self._last_name, self._last_bit = "", "", _bit("", "")

    def may_hold(self, user: str, name: str) -> bool:
        bit = self._bit_of(user, name)
        marks: int = self._pages[bit // (8 * _PAGE_BYTES)][(bit >> 3) % _PAGE_BYTES]
        return bool(marks >> (bit & 7) & 1)

    def add(self, user: str, name: str) -> None:
        bit = self._bit_of(user, name)
        number, at = bit // (8 * _PAGE_BYTES), (bit >> 3) % _PAGE_BYTES
        page = self._pages[number]
        if page is _UNTOUCHED:
            page = self._pages[number] = _blank_page()
        marks: int = page[at]
        marks |= 1 << (bit & 7)
        page[at] = marks

    def _bit_of(self, user: str, name: str) -> i64:
        """The last bit is cached, as each name is looked up and then added."""
        if name is not self._last_name or user is not self._last_user:
            self._last_user, self._last_name, self._last_bit = user, name, _bit(user, name)
        return self._last_bit


def _bit(user: str, name: str) -> i64:
    """A name's bit in the filter. Serial names fall close together, and so stay in the processor's cache."""
    size = len(name)
    ending = ord(name[size - 2]) * 128 + ord(name[size - 1]) if size else 0
    start: i64 = hash(name[:-2])
    own: i64 = hash(user)
    return (((start ^ own) >> 1) + ending) & (8 * _PAGES * _PAGE_BYTES - 1)
