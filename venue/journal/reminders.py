"""Calls that follow commits after a delay, so that the commits themselves pay almost nothing for them."""

import asyncio
from collections.abc import Callable


class Reminder:
    def __init__(self, callback: Callable[[], None], delay_s: float, busy_delay_s: float) -> None:
        self._callback, self._delay_s, self._busy_delay_s = callback, delay_s, busy_delay_s
        self._timer: asyncio.TimerHandle | None = None

    def hear_commit(self, loop: asyncio.AbstractEventLoop, busy: bool) -> None:
        """Starts the timer, unless it is running."""
        if self._timer is None:
            self._timer = loop.call_later(self._busy_delay_s if busy else self._delay_s, self._ring)

    def cancel(self) -> None:
        if self._timer is not None:
            self._timer.cancel()

    def _ring(self) -> None:
        self._timer = None
        self._callback()
