"""The file that notes each commit, as SQLite and the tail both take a lost end for an unfinished commit."""

import mmap
import os
from pathlib import Path
from typing import Final

from venue.journal.own_file import OwnFile
from venue.journal.sqlite_connection import PRIVATE

_DIGITS: Final = 19


def mark_path(journal: Path) -> Path:
    return journal.with_suffix(".mark")


def read_mark(journal: Path) -> int:
    """The last commit. Digits read while they change can be too high, so it takes the lower of two reads."""
    return min(_read(mark_path(journal)), _read(mark_path(journal)))


def _read(path: Path) -> int:
    mark = path.read_bytes()[: _DIGITS + 1].strip() if path.exists() else b""
    return int(mark) if mark.isdigit() else 0


def _spelt(number: int) -> bytes:
    return f"{number}\n".encode().rjust(_DIGITS + 1)


class Mark:
    """It is mapped into memory, so that a commit makes no call to the system for it."""

    def __init__(self, journal: Path, number: int) -> None:
        self._number = number
        file = os.open(mark_path(journal), os.O_RDWR | os.O_CREAT, PRIVATE)
        try:
            if os.fstat(file).st_size <= _DIGITS or read_mark(journal) != number:
                os.pwrite(file, _spelt(number), 0)
            self._memory = mmap.mmap(file, _DIGITS + 1)
        finally:
            os.close(file)
        self._own = OwnFile(mark_path(journal))

    def is_gone(self) -> bool:
        """Whether the file has been removed or cut short. A note in an empty file would end the process."""
        return self._own.is_gone(_DIGITS + 1)

    def note(self, number: int) -> None:
        if number == self._number + 1 and number % 10:
            self._memory[_DIGITS - 1] = ord("0") + number % 10
        else:
            self._memory[:] = _spelt(number)
        self._number = number

    def close(self) -> None:
        self._memory.close()
