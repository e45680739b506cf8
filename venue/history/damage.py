"""What is said and done when the history cannot be read or written."""

from contextlib import suppress
from pathlib import Path

import apsw
from msgspec import DecodeError

from venue.errors import VenueError

_DAMAGE = (apsw.CorruptError, apsw.NotADBError, DecodeError)


class HistoryError(VenueError):
    """The history has failed. The journal is unharmed."""


def damage_mark(history: Path) -> Path:
    """The file that has the next start rebuild a history. A start cannot check all of a large one."""
    return history.with_suffix(".damaged")


def mark_if_damaged(path: Path, cause: object) -> bool:
    """Marks the history for rebuilding if an error shows damage. Returns whether it has."""
    if isinstance(cause, _DAMAGE):
        with suppress(OSError):
            damage_mark(path).touch()
            return True
    return False


def failure(path: Path, cause: object) -> HistoryError:
    """Explains a failure, having marked the history if it is damaged."""
    if mark_if_damaged(path, cause):
        return HistoryError(
            f"The history {path} is damaged: {cause}. The next start rebuilds it from the journal. "
            "Nothing that was acknowledged is lost."
        )
    return HistoryError(
        f"The history {path} failed: {cause}. Check that the disk is not full. If the file is damaged, "
        "delete it: it is rebuilt from the journal. Nothing that was acknowledged is lost."
    )
