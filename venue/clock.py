"""The market clock, in microseconds since 1970 UTC. It never goes back, across restarts too."""

import time


class Clock:
    def __init__(self, not_before_us: int) -> None:
        self._last_us = not_before_us

    def now_us(self) -> int:
        now_us = time.time_ns() // 1000
        if now_us < self._last_us:
            return self._last_us
        self._last_us = now_us
        return now_us
