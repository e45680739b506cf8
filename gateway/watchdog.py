"""A thread that logs a stuck commit or history, and ends a process that cannot stop by itself."""

import logging
import os
import threading
import time
from contextlib import suppress
from typing import NoReturn

from venue.venue import Venue

CHECK_EVERY_S = 0.25
LOG_EVERY_S = 60
COMMIT_PATIENCE_S = 5  # for one commit, once the server is stopping
STOP_PATIENCE_S = 30  # for the whole stop

log = logging.getLogger("spotgate")


class Watchdog:
    def __init__(self) -> None:
        self._closed, self._stopping = threading.Event(), threading.Event()
        self._watching = self._stalled = False

    def watch(self, venue: Venue) -> None:
        """Starts to watch a venue, in place of the one before a reset."""
        self._venue = venue
        if self._watching:
            return
        self._watching = True
        # Two threads, since the log may be on the disk that is stuck.
        for work in (self._log_stuck_commits, self._enforce_stop):
            threading.Thread(target=work, name="watchdog", daemon=True).start()

    def expect_stop(self) -> None:
        self._stopping.set()

    def close(self) -> None:
        self._closed.set()
        self._stopping.set()

    def _log_stuck_commits(self) -> None:
        stuck, next_log_s = 0, 0.0
        while not self._closed.wait(CHECK_EVERY_S):
            sequencer, name = self._venue.sequencer, self._venue.journal.database.name
            self._log_stalled_history()
            if stuck and sequencer.committed >= stuck and not sequencer.stuck:
                log.warning("Batch %d is committed. Trading resumes.", stuck)
                stuck = 0
            batch = sequencer.waiting_batch
            if sequencer.stuck and (not stuck or time.monotonic() >= next_log_s):
                stuck, next_log_s = batch, time.monotonic() + LOG_EVERY_S
                log.error(
                    "The commit of batch %d to the journal %s is stuck, and has waited %.0f s. Nothing is "
                    "acknowledged until it ends. Check the disk, or the database's replicas and locks.",
                    *(batch, name, sequencer.waiting_s),
                )

    def _log_stalled_history(self) -> None:
        was_stalled, self._stalled = self._stalled, self._venue.sequencer.stalled
        if self._stalled and not was_stalled:
            log.error(
                "The history %s is too far behind, so busy FIX clients are held back until it catches up. "
                "Check its process, the disk and locks on the file.",
                self._venue.folder.history,
            )
        elif was_stalled and not self._stalled:
            log.warning("The history is catching up. Busy FIX clients go on.")

    def _enforce_stop(self) -> None:
        self._stopping.wait()
        asked_s = time.monotonic()
        while not self._closed.wait(CHECK_EVERY_S):
            venue, waited_s = self._venue, time.monotonic() - asked_s
            if min(waited_s, venue.sequencer.waiting_s) >= COMMIT_PATIENCE_S:
                _abandon(venue, "a commit is stuck")
            if waited_s >= STOP_PATIENCE_S:
                _abandon(venue, f"it has not finished in {STOP_PATIENCE_S} s")


def _abandon(venue: Venue, cause: str) -> NoReturn:
    def last_words() -> None:
        log.critical("Giving up a clean stop, as %s. Nothing that was acknowledged is lost.", cause)
        with suppress(OSError):
            venue.folder.endpoints.unlink()

    speaker = threading.Thread(target=last_words, daemon=True)
    speaker.start()
    speaker.join(1)
    os._exit(1)
