"""The folder that holds one venue, and the lock that keeps a second server out of it."""

import fcntl
import json
import os
import shutil
from pathlib import Path

from venue.errors import VenueError
from venue.files import write_atomically
from venue.journal.mark import mark_path
from venue.journal.sqlite import FILE_NAME, refuse_newer
from venue.journal.sqlite_connection import SUFFIXES
from venue.journal.tail import tail_path


class DataFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.journal = self.path / FILE_NAME
        self.shared_mark = self.path / "journal.url"  # names the journal, when that is in PostgreSQL
        self.history = self.path / "history.sqlite"
        self.outbox = self.path / "outbox"
        self.staging = self.path / "staging"
        self.depository_inbox = self.path / "inbox" / "depository"
        self.clock_mark = self.path / "clock.mark"
        self.endpoints = self.path / "endpoints.json"

    def lock(self) -> None:
        """Holds the folder until this process ends, however it ends."""
        refuse_newer(self.journal)
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            lock = os.open(self.path / "lock", os.O_RDWR | os.O_CREAT, 0o600)
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                owner = os.read(lock, 20).decode("ascii", "replace").strip()
                raise VenueError(
                    f"Another server (process {owner}) is using {self.path}. "
                    "Stop it, or choose another --data."
                ) from None
            os.pwrite(lock, b"%-19d\n" % os.getpid(), 0)
            self.endpoints.unlink(missing_ok=True)  # left by a server that was killed
        except OSError as error:
            cause = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
            raise VenueError(f"Cannot use the data folder {self.path}: {cause}.") from error

    def empty(self) -> None:
        """Deletes all that a closed venue has stored. The lock, certificates and anyone else's files stay."""
        # The journal goes last, so that a crash on the way leaves a folder that opens.
        files = [self.clock_mark, mark_path(self.journal), tail_path(self.journal)]
        files += [Path(f"{each}{end}") for each in (self.history, self.journal) for end in reversed(SUFFIXES)]
        try:
            for folder in (self.outbox, self.staging, self.depository_inbox):
                # The folders themselves stay, as they may be links or mount points.
                for each in folder.iterdir() if folder.is_dir() else ():
                    if each.is_dir() and not each.is_symlink():
                        shutil.rmtree(each)
                    else:
                        each.unlink()
            for each in files:
                each.unlink(missing_ok=True)
        except OSError as error:
            raise VenueError(f"Cannot empty the data folder {self.path}: {error}.") from error

    def publish(self, endpoints: dict[str, object]) -> None:
        try:
            write_atomically(self.endpoints, json.dumps(endpoints, indent=2).encode() + b"\n")
        except OSError as error:
            raise VenueError(f"Cannot write {self.endpoints}: {error.strerror}.") from error
