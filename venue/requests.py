"""The client order IDs used in this trading session, and closed orders, in bounded memory.

Recent ones are held here until the history has them. A Bloom filter spares nearly every new ID
a look-up on disk; its false alarms cost time only, so the answers are exact.
"""

from engine.events import Event, Execution, SessionStarted
from engine.orders import CLOSED, Order
from venue.history import History
from venue.records import Refused
from venue.sequencer import Sequencer

REFUSED = 0  # in place of an order ID
GENERATION_SIZE = 20_000
_SLOTS = (1 << 24) - 1  # a mask


class _Generation:
    def __init__(self) -> None:
        self.requests: dict[tuple[str, str], int] = {}
        self.closed: dict[int, Order] = {}
        self.last_batch = 0


class RequestLog:
    def __init__(self, history: History, sequencer: Sequencer, session: int) -> None:
        self._history, self._sequencer = history, sequencer
        self._current = _Generation()
        self._generations = [self._current]  # newest first
        self._session = session
        self._filter = bytearray(_SLOTS + 1)
        for key in history.requests(session):
            self._mark(key)
        sequencer.on_commit.append(self._age)

    def order_id(self, user: str, client_order_id: str) -> int | None:
        """The order that a request concerned, REFUSED, or None if there was no such request."""
        key = (user, client_order_id)
        hashed = hash(key)
        if not self._filter[hashed & _SLOTS] & 1 << (hashed >> 60 & 7):
            return None
        for generation in self._generations:
            if key in generation.requests:
                return generation.requests[key]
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
                if event.request_id:
                    key = (event.requested_by, event.request_id)
                    self._current.requests[key] = order.order_id
                    self._mark(key)
                if order.status in CLOSED:
                    self._current.closed[order.order_id] = order
            elif type(event) is SessionStarted:
                self._session, self._filter = event.session, bytearray(_SLOTS + 1)
                for generation in self._generations:
                    generation.requests.clear()

    def note_refusal(self, user: str, client_order_id: str) -> None:
        if self.order_id(user, client_order_id) is None:
            self._current.requests[user, client_order_id] = REFUSED
            self._mark((user, client_order_id))
            self._sequencer.record([Refused(user, client_order_id)])

    def _mark(self, key: tuple[str, str]) -> None:
        hashed = hash(key)
        self._filter[hashed & _SLOTS] |= 1 << (hashed >> 60 & 7)

    def _age(self) -> None:
        if len(self._current.requests) + len(self._current.closed) >= GENERATION_SIZE:
            self._current.last_batch = self._sequencer.open_batch
            self._current = _Generation()
            self._generations.insert(0, self._current)
        while len(self._generations) > 1 and self._generations[-1].last_batch <= self._history.indexed:
            self._generations.pop()
