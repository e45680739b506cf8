"""The client order IDs used in this trading session, and closed orders, in bounded memory.

Recent ones are held here until the history has them. A Bloom filter spares nearly every new ID
a look-up on disk; its false alarms cost time only, so the answers are exact.
"""

from typing import Final

from librt.strings import BytesWriter
from mypy_extensions import i64

from engine.events import Event, SessionStarted
from engine.executions import Execution
from engine.orders import Order
from venue.history import History
from venue.records import Refused
from venue.sequencer import Sequencer

REFUSED: Final = 0  # in place of an order ID
GENERATION_SIZE: Final = 20_000
MAX_GENERATIONS: Final = 16  # beyond this, busy clients wait for the history
_FILTER_BYTES: Final = 1 << 24


def _bit(user: str, client_order_id: str) -> i64:
    """IDs that differ only at the end, as counted ones do, fall close together, in the processor's cache."""
    size = len(client_order_id)
    ending = ord(client_order_id[size - 2]) * 128 + ord(client_order_id[size - 1]) if size else 0
    start: i64 = hash(client_order_id[:-2])
    own: i64 = hash(user)
    return (((start ^ own) >> 1) + ending) & (8 * _FILTER_BYTES - 1)


def _empty_filter() -> BytesWriter:
    marks = BytesWriter()
    marks.write(bytes(_FILTER_BYTES))
    return marks


class _Generation:
    def __init__(self) -> None:
        self.requests: dict[str, dict[str, int]] = {}  # by user first
        self.closed: dict[int, Order] = {}
        self.size = 0
        self.last_batch = 0


class RequestLog:
    def __init__(self, history: History, sequencer: Sequencer, session: int) -> None:
        self._history, self._sequencer = history, sequencer
        self._current = _Generation()
        self._generations = [self._current]  # newest first
        self._session = session
        self._filter = _empty_filter()
        self._last_user, self._last_id, self._last_bit = "", "", _bit("", "")
        for user, client_order_id in history.requests(session):
            self._mark(user, client_order_id)
        sequencer.on_commit.append(self._age)
        history.on_progress.append(self._age)

    def order_id(self, user: str, client_order_id: str) -> int | None:
        """The order that a request concerned, REFUSED, or None if there was no such request."""
        bit = self._bit_of(user, client_order_id)
        marks: int = self._filter[bit >> 3]
        if not marks >> (bit & 7) & 1:
            return None
        for generation in self._generations:
            own = generation.requests.get(user)
            if own is not None and client_order_id in own:
                return own[client_order_id]
        return self._history.request(self._session, user, client_order_id)

    def closed_order(self, order_id: int) -> Order | None:
        for generation in self._generations:
            if order_id in generation.closed:
                return generation.closed[order_id]
        return self._history.closed_order(order_id)

    def note(self, events: list[Event]) -> None:
        for event in events:
            if type(event) is Execution:
                order = event.order
                if request_id := event.request_id:
                    self.remember(event.requested_by, request_id, order.order_id)
                if order.closed:
                    self._current.closed[order.order_id] = order
            elif type(event) is SessionStarted:
                self._session, self._filter = event.session, _empty_filter()
                for generation in self._generations:
                    generation.requests.clear()

    def note_refusal(self, user: str, client_order_id: str) -> None:
        if self.order_id(user, client_order_id) is None:
            self.remember(user, client_order_id, REFUSED)
            self._sequencer.record([Refused(user, client_order_id)])

    def remember(self, user: str, client_order_id: str, order_id: int) -> None:
        self._current.requests.setdefault(user, {})[client_order_id] = order_id
        self._current.size += 1
        self._mark(user, client_order_id)

    def _mark(self, user: str, client_order_id: str) -> None:
        bit = self._bit_of(user, client_order_id)
        marks: int = self._filter[bit >> 3]
        marks |= 1 << (bit & 7)
        self._filter[bit >> 3] = marks

    def _bit_of(self, user: str, client_order_id: str) -> i64:
        """A request is looked up, and then marked."""
        if client_order_id is not self._last_id or user is not self._last_user:
            self._last_user, self._last_id = user, client_order_id
            self._last_bit = _bit(user, client_order_id)
        return self._last_bit

    def _age(self) -> None:
        if self._current.size + len(self._current.closed) >= GENERATION_SIZE:
            self._current.last_batch = self._sequencer.open_batch
            self._current = _Generation()
            self._generations.insert(0, self._current)
        while len(self._generations) > 1 and self._generations[-1].last_batch <= self._history.indexed:
            self._generations.pop()
        self._sequencer.hold_back(len(self._generations) > MAX_GENERATIONS)
