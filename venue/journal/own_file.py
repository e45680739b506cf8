"""Notices that a file of an open journal has been removed, replaced or emptied, which no write would."""

from pathlib import Path


class OwnFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._inode = path.stat().st_ino

    def is_gone(self, least_bytes: int = 0) -> bool:
        try:
            found = self.path.stat()
        except FileNotFoundError:
            return True
        return found.st_ino != self._inode or found.st_size < least_bytes
