"""Calls that follow commits after a delay, so that the commits themselves pay almost nothing for them."""

import asyncio
import time
from collections.abc import Callable
from typing import Final

HEAVY_RECORDS_PER_S: Final = 20_000


class Reminder:
    def __init__(self, callback: Callable[[], None], delay_s: float, heavy_delay_s: float) -> None:
        self._callback, self._delay_s, self._heavy_delay_s = callback, delay_s, heavy_delay_s
        self._timer: asyncio.TimerHandle | None = None
        self._set_s, self._records = 0.0, 0

    def hear_commit(self, loop: asyncio.AbstractEventLoop, records: int) -> None:
        """Starts the timer, unless it is running. `records` counts all that have been committed."""
        if self._timer is None:
            now_s = time.monotonic()
            rate = (records - self._records) / max(now_s - self._set_s, self._heavy_delay_s)
            self._set_s, self._records = now_s, records
            delay_s = self._heavy_delay_s if rate >= HEAVY_RECORDS_PER_S else self._delay_s
            self._timer = loop.call_later(delay_s, self._ring)

    def cancel(self) -> None:
        if self._timer is not None:
            self._timer.cancel()

    def _ring(self) -> None:
        self._timer = None
        self._callback()
