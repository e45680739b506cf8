"""Client order IDs, receipts and closed orders, in bounded memory.

Recent ones are held here until the history has them. A Bloom filter spares nearly every new ID
a look-up on disk; its false alarms cost time only, so the answers are exact.

A name is taken, and refused to any other request, in each trading session in which an order has had it. After
that it is only remembered, while `history_names` carries it.
"""

from typing import Final

from msgspec import msgpack

from engine.allowance import LIMIT_REASONS
from engine.events import Event, SessionStarted
from engine.executions import TRADE_CHANGES, Execution
from engine.orders import Order
from venue.history.name_filter import NameFilter
from venue.history.names import (
    CLOSING_SESSION,
    LAST_EXECUTIONS,
    LAST_RECEIPT,
    LAST_USE,
    SESSION_START,
    USE_IN_SESSION,
)
from venue.history.reader import History
from venue.journal.records import Receipt, Refused, decode_execution
from venue.journal.sequencer import Sequencer

REFUSED: Final = 0  # in place of an order ID
GENERATION_SIZE: Final = 5_000  # every client waits while one is freed
MAX_GENERATIONS: Final = 64
MAX_UNINDEXED: Final = MAX_GENERATIONS * GENERATION_SIZE  # beyond it, busy clients wait for the history
SESSIONS_SEARCHED: Final = 30  # for the last order that had a name which is now free
_LAST_ORDER: Final = (
    "SELECT order_id FROM requests WHERE session IN (SELECT value FROM json_each(?)) "
    "AND user = ? AND client_order_id = ? AND order_id ORDER BY session DESC LIMIT 1"
)


class _Generation:
    def __init__(self, session: int) -> None:
        self.session = session
        self.requests: dict[str, dict[str, int]] = {}  # by user first
        self.closed: dict[int, Order] = {}
        self.cut_short: dict[int, Execution] = {}  # by order ID
        # XML orders as they were entered. FIX is too busy to keep them.
        self.named: dict[tuple[str, str], Order] = {}
        self.receipts: dict[tuple[str, str], Receipt] = {}
        self.size = 0
        self.last_batch = 0

    @property
    def entries(self) -> int:
        return self.size + len(self.closed)


class RequestLog:
    def __init__(self, history: History, sequencer: Sequencer, session: int) -> None:
        self._history, self._sequencer = history, sequencer
        self._current = _Generation(session)
        self._generations = [self._current]  # newest first
        self._older_entries = 0  # a flood's commit can overfill a generation, so their number is no measure
        self._session = session
        self._started_us: int = 0
        self._filter = NameFilter()
        history.when_ready(self._load)

    def _load(self) -> None:
        """Reads the client order IDs that this trading session has used so far."""
        self._started_us = self._history.look_up(SESSION_START, self._session)[0][0]
        self._filter = NameFilter()
        for user, client_order_id in self._history.requests(self._session):
            self._filter.add(user, client_order_id)
        self._sequencer.on_commit.append(self._age)
        self._history.on_progress.append(self._age)

    def order_id(self, user: str, client_order_id: str) -> int | None:
        """The order that has had this name in this session, REFUSED, or None if the name is unused."""
        if not self._filter.may_hold(user, client_order_id):
            return None
        for generation in self._generations:
            own = generation.requests.get(user)
            if own is not None and client_order_id in own and generation.session == self._session:
                return own[client_order_id]
        return self._history.request(self._session, user, client_order_id)

    def previous_order_id(self, user: str, client_order_id: str) -> int | None:
        """What `order_id` gave for this name at the end of the previous trading session."""
        session = self._session - 1
        for generation in self._generations:
            own = generation.requests.get(user)
            if own is not None and client_order_id in own and generation.session == session:
                return own[client_order_id]
        return self._history.request(session, user, client_order_id) if session else None

    @property
    def session_started_us(self) -> int:
        return self._started_us

    def former_order_id(self, user: str, client_order_id: str, open_orders: dict[int, Order]) -> int | None:
        """The order that had this name in an earlier session, if the name is still remembered."""
        order_id = self._last_use(user, client_order_id) if self._session > 1 else None
        if order_id is None or order_id in open_orders:
            return order_id
        # The history may not have indexed the end of day yet, so the order itself is checked too.
        order = self.closed_order(order_id)
        if order is None:
            return None
        last_session = self._closing_session(order_id) + (1 if order.status == "Expired" else 0)
        return order_id if last_session >= self._session else None

    def last_order_id(self, user: str, client_order_id: str) -> int | None:
        """The last order that had this name in a recent session. It reads the disk, so no new order asks."""
        sessions = list(range(max(1, self._session - SESSIONS_SEARCHED), self._session))
        if not sessions:
            return None
        for generation in self._generations:
            own = generation.requests.get(user)
            if own is not None and own.get(client_order_id) and generation.session >= sessions[0]:
                return own[client_order_id]
        rows = self._history.look_up(_LAST_ORDER, str(sessions), user, client_order_id)
        return int(rows[0][0]) if rows else None

    def as_named(self, user: str, client_order_id: str, order_id: int) -> Order | None:
        """The order as the request of this name left it. None for a FIX request not yet in the history."""
        for generation in self._generations:
            order = generation.named.get((user, client_order_id))
            if order is not None and order.order_id == order_id:
                return order
        rows = self._history.look_up(LAST_USE, user, client_order_id)
        if not rows or rows[0][0] != order_id:
            rows = self._history.look_up(USE_IN_SESSION, self._session - 1, user, client_order_id)
        return decode_execution(rows[0][1]).order if rows and rows[0][0] == order_id else None

    def receipt(self, user: str, name: str) -> Receipt | None:
        """The latest receipt of this name, from this trading session or the one before."""
        for generation in self._generations:
            receipt = generation.receipts.get((user, name))
            if receipt is not None and receipt.session >= self._session - 1:
                return receipt
        rows = self._history.look_up(LAST_RECEIPT, self._session, user, name)
        return msgpack.decode(rows[0][0], type=Receipt) if rows else None

    def keep(self, receipt: Receipt) -> None:
        self._sequencer.record([receipt])
        self.note([receipt])

    def closed_order(self, order_id: int) -> Order | None:
        for generation in self._generations:
            if order_id in generation.closed:
                return generation.closed[order_id]
        return self._history.closed_order(order_id)

    def cut_short(self, order: Order) -> Execution | None:
        """The execution that cancelled an order at a limit on one request's work, if one did."""
        if order.status != "Cancelled":
            return None
        for generation in self._generations:
            if order.order_id in generation.cut_short:
                return generation.cut_short[order.order_id]
        for row in self._history.look_up(LAST_EXECUTIONS, order.order_id):
            execution = decode_execution(row[0])
            if execution.kind not in TRADE_CHANGES:
                return execution if execution.reason in LIMIT_REASONS else None
        return None

    def note(self, events: list[Event]) -> None:
        for event in events:
            if type(event) is Execution:
                order = event.order
                if request_id := event.request_id:
                    self.remember(event.requested_by, request_id, order.order_id)
                    if order.channel == "XML":
                        self._current.named[event.requested_by, request_id] = order
                if order.closed:
                    self._current.closed[order.order_id] = order
                    if event.reason and event.reason in LIMIT_REASONS:
                        self._current.cut_short[order.order_id] = event
                if order.entered_us < self._started_us:
                    self._keep_overnight_name(event)
            elif type(event) is SessionStarted:
                self._session, self._started_us, self._filter = event.session, event.time_us, NameFilter()
                self._start_generation()
            elif type(event) is Receipt:
                self._current.receipts[event.user, event.name] = event
                self._current.size += 1 + len(event.order_ids)

    def note_refusal(self, user: str, client_order_id: str) -> None:
        if self.order_id(user, client_order_id) is None:
            self.remember(user, client_order_id, REFUSED)
            self._sequencer.record([Refused(user, client_order_id)])

    def remember(self, user: str, client_order_id: str, order_id: int) -> None:
        self._current.requests.setdefault(user, {})[client_order_id] = order_id
        self._current.size += 1
        self._filter.add(user, client_order_id)

    def _keep_overnight_name(self, execution: Execution) -> None:
        """Keeps an overnight order's ID taken for the session in which the order closes or is renamed."""
        order = execution.order
        name = execution.previous_client_order_id or order.client_order_id
        if name and (order.closed or name != order.client_order_id) and execution.kind not in TRADE_CHANGES:
            self.remember(order.user, name, order.order_id)

    def _last_use(self, user: str, client_order_id: str) -> int | None:
        for generation in self._generations:
            own = generation.requests.get(user)
            if own is not None and own.get(client_order_id, REFUSED) != REFUSED:
                return own[client_order_id]
        rows = self._history.look_up(LAST_USE, user, client_order_id)
        return int(rows[0][0]) if rows else None

    def _closing_session(self, order_id: int) -> int:
        for generation in self._generations:
            if order_id in generation.closed:
                return generation.session
        rows = self._history.look_up(CLOSING_SESSION, order_id)
        return int(rows[0][0]) if rows else -1

    def _start_generation(self) -> None:
        if not self._current.entries:
            self._generations.pop(0)
        self._older_entries += self._current.entries
        self._current.last_batch = self._sequencer.open_batch
        self._current = _Generation(self._session)
        self._generations.insert(0, self._current)

    def _age(self) -> None:
        if self._current.entries >= GENERATION_SIZE:
            self._start_generation()
        while len(self._generations) > 1 and self._generations[-1].last_batch <= self._history.indexed:
            self._older_entries -= self._generations.pop().entries
        self._sequencer.hold_back(self._older_entries > MAX_UNINDEXED)
