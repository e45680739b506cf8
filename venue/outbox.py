"""Puts files in the outbox exactly once and whole, even if whoever collects them takes them away.

A round of files is written to a staging folder of its own. Once the journal names that folder, its files
are only ever moved; any other folder is what a crash left, and goes.
"""

import asyncio
import secrets
import shutil
from collections.abc import Awaitable, Callable
from pathlib import Path

from venue.courier import Courier
from venue.data_folder import DataFolder
from venue.files import sync_folder
from venue.records import FilesStaged
from venue.venue import Venue

RETRY_S = 5

# Writes what follows a mark into a folder, and returns the new mark: the same one if nothing is due.
Writer = Callable[[int, Path], Awaitable[int]]


class Outbox(Courier):
    def __init__(self, venue: Venue, folder: DataFolder, feed: str, write: Writer, first_mark: int) -> None:
        super().__init__(venue, RETRY_S)
        self._feed, self._write = feed, write
        self._outbox, self._staging = folder.outbox, folder.staging / feed
        if feed not in venue.staged:
            venue.record(FilesStaged(feed, first_mark, ""))

    @property
    def mark(self) -> int:
        return self._venue.staged[self._feed].mark

    async def _deliver(self) -> None:
        while await self._issue():
            pass

    def _trouble(self, error: OSError) -> str:
        return f"Files for {self._feed} cannot be written to {self._outbox}: {error.strerror}."

    async def _issue(self) -> bool:
        await self._venue.sequencer.durable()
        await asyncio.to_thread(self._publish, self._venue.staged[self._feed].folder)
        draft = self._staging / secrets.token_hex(8)
        mark = await self._write(self.mark, draft)
        if mark == self.mark:
            return False
        await asyncio.to_thread(_sync, draft)
        self._venue.record(FilesStaged(self._feed, mark, draft.name))
        return True

    def _publish(self, staged: str) -> None:
        for folder in self._staging.glob("*"):
            targets = set()
            for path in sorted(folder.rglob("*")) if folder.name == staged else ():
                if path.is_file():
                    target = self._outbox / path.relative_to(folder)
                    target.parent.mkdir(parents=True, exist_ok=True)
                    targets.add(path.replace(target).parent)
            for each in targets:
                sync_folder(each)
            shutil.rmtree(folder, ignore_errors=True)


def _sync(draft: Path) -> None:
    for path in (*draft.rglob("*"), draft, draft.parent) if draft.exists() else ():
        sync_folder(path)  # which does for a file too
