"""The rows that executions add to the history.

Executions are most of the journal, and the rows need few of their fields. So those fields are read where they
lie, at the positions that `engine.rows` gives them.
"""

from collections.abc import Callable
from typing import Final

from mypy_extensions import i64

from engine.executions import TAG, TRADE_CHANGES
from engine.packing import packed_text
from venue.history.deal_rows import DEAL, DealRows
from venue.history.executions import NewExecutions
from venue.history.unpacking import array_length, first_item, holds, number_at, skip, text_at

_EXECUTION: Final = packed_text(TAG)
_FILLED: Final = packed_text("Filled")
_CANCELLED: Final = packed_text("Cancelled")
_EXPIRED: Final = packed_text("Expired")


class _Origin:
    def __init__(self, data: bytes, at: i64) -> None:
        self.user, self.account = text_at(data, at), text_at(data, skip(data, at, 2))
        self.instrument = text_at(data, skip(data, at, 3))
        self.listed: list[object] = []


class ExecutionRows:
    """Adds to lists of values, which hold each table's rows end to end."""

    def __init__(
        self,
        new: NewExecutions,
        steps: list[object],
        requests: list[object],
        closings: list[object],
        overnight_names: list[object],
    ) -> None:
        self.session: int = 0
        self.session_started_us: i64 = 0
        self._listed, self._numbers, self._bodies = new.listed, new.numbers, new.bodies
        self._steps, self._requests, self._closings = steps, requests, closings
        self._overnight_names = overnight_names
        self._origins: dict[bytes, _Origin] = {}

    def forget_lists(self) -> None:
        """Call it when the lists of numbers have been written."""
        self._origins = {}

    def read(self, batch: bytes, at: i64, count: i64, deals: DealRows, other: Callable[[bytes], None]) -> i64:
        """Reads records, and hands on all but executions and deals. Returns the next offset."""
        for _ in range(count):
            start: int = at
            tag_from = first_item(batch, at)
            if holds(batch, tag_from, _EXECUTION):
                at = self._add(batch, at)
            elif holds(batch, tag_from, DEAL):
                at = deals.add(batch, at)
            else:
                at = skip(batch, at, 1)
                other(batch[start : int(at)])
        return at

    def _add(self, data: bytes, start: i64) -> i64:
        number_from = first_item(data, start) + len(_EXECUTION)
        kind_from = skip(data, number_from, 2)
        order_from = skip(data, kind_from, 1)
        name_from = skip(data, first_item(data, order_from), 1)
        origin_from = skip(data, name_from, 1)
        side_from = skip(data, origin_from, 6)
        status_from = skip(data, side_from, 4)
        entered_from = skip(data, status_from, 1)
        fill_from = skip(data, entered_from, array_length(data, order_from) - 13)
        rest = array_length(data, start) - 5  # the fill, who asked, the request's ID, the one before
        end = skip(data, fill_from, rest)

        number: object = number_at(data, number_from)
        order_id: object = number_at(data, first_item(data, order_from))
        origin = self._origin(data, origin_from, side_from)
        origin.listed.append(number)
        self._numbers.append(number)
        self._bodies.append(data[int(start) : int(end)])
        self._steps.append(order_id)
        self._steps.append(number)
        if rest > 2 and (request_id := text_at(data, skip(data, fill_from, 2))):
            requested_by = text_at(data, skip(data, fill_from, 1))
            self._requests += (self.session, requested_by, request_id, order_id, number)
        expired = holds(data, status_from, _EXPIRED)
        closed = expired or holds(data, status_from, _FILLED) or holds(data, status_from, _CANCELLED)
        if closed:
            self._closings += (order_id, self.session, origin.account, number, 1 if expired else 0)
        if number_at(data, entered_from) < self.session_started_us:
            current = text_at(data, name_from)
            name = (text_at(data, skip(data, fill_from, 3)) if rest > 3 else "") or current
            if name and (closed or name != current) and text_at(data, kind_from) not in TRADE_CHANGES:
                self._overnight_names += (self.session, origin.user, name, order_id)
        return end

    def _origin(self, data: bytes, start: i64, end: i64) -> _Origin:
        key = data[int(start) : int(end)]
        origin = self._origins.get(key)
        if origin is None:
            origin = self._origins[key] = _Origin(data, start)
            origin.listed = self._listed[origin.account, origin.instrument]
        return origin
