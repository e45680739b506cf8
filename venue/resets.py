"""The reset of a test venue: the request for one, and what passes from the old venue to the new."""

import asyncio
import secrets
import socket
from typing import NamedTuple

from engine.refusal import RefusalError
from venue.config.settings import Config


class Reset(NamedTuple):
    config: Config
    start_us: int | None  # None for the time that the server was started with


class Resets:
    """A reset closes the venue, empties its data folder, and opens another in the same process.

    Only what is slow to make and holds no state passes to the new venue, so nothing can be left over.
    """

    def __init__(self) -> None:
        self.wanted: Reset | None = None
        self.latest_id = ""  # tells a client that what it knew of the venue no longer holds
        self.due = asyncio.Event()
        self.indexer: asyncio.subprocess.Process | None = None  # it has closed its files
        self.ports: dict[int, socket.socket] = {}  # bound, so that no other process is given them
        self._done = asyncio.Event()

    def ask(self, reset: Reset) -> None:
        if self.due.is_set():
            raise RefusalError("NotAllowed", "Another reset is under way. Log in again when it has finished.")
        self.wanted = reset

    async def carry_out(self) -> None:
        """Starts the reset that was asked for, and returns once the new venue is ready."""
        self.due.set()
        await self._done.wait()

    def take(self) -> Reset | None:
        """Returns what was asked for, once the old venue has closed."""
        wanted, self.wanted = self.wanted, None
        self.due.clear()
        self.latest_id = secrets.token_hex(8)
        return wanted

    def finish(self) -> None:
        self._done.set()
        self._done = asyncio.Event()
