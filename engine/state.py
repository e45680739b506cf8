"""Everything the exchange remembers, and how events rebuild it."""

from collections import defaultdict
from copy import copy
from operator import attrgetter

from engine.book import Book
from engine.events import (
    Counters,
    Deal,
    Delisted,
    Event,
    Execution,
    ExecutionKind,
    Listed,
    MarketStateChanged,
    OpenOrders,
)
from engine.instruments import Market
from engine.orders import CLOSED, Order
from engine.refusal import RefusalError, excerpt


class State:
    def __init__(self) -> None:
        self.books: dict[str, Book] = {}
        self.markets: dict[Market, MarketStateChanged] = {}
        self.orders: dict[int, Order] = {}  # open ones only
        self.by_client_order_id: defaultdict[str, dict[str, Order]] = defaultdict(dict)  # by user first
        self.session = 1
        self.last_order_id = 0
        self.last_priority = 0
        self.last_execution = 0
        self.last_deal = 0
        # The command being carried out: its time, and what it has caused so far.
        self.now_us = 0
        self.events: list[Event] = []

    def book(self, code: str) -> Book:
        book = self.books.get(code)
        if book is None:
            raise RefusalError(
                "UnknownInstrument", f"Instrument {excerpt(code)} is not listed.", "Instrument"
            )
        return book

    def remember(self, order: Order) -> None:
        self.orders[order.order_id] = order
        if order.client_order_id:
            self.by_client_order_id[order.user][order.client_order_id] = order

    def forget(self, order: Order) -> None:
        del self.orders[order.order_id]
        if order.client_order_id:
            del self.by_client_order_id[order.user][order.client_order_id]

    def report(self, kind: ExecutionKind, order: Order) -> Execution:
        """Records a change already made to an order."""
        self.last_execution += 1
        execution = Execution(self.last_execution, self.now_us, kind, order.__copy__())
        self.events.append(execution)
        return execution

    def emit(self, event: Event) -> None:
        """Makes a change by recording it."""
        self.events.append(event)
        self.apply(event)

    def apply(self, event: Event) -> None:
        """Events of other parts of the venue pass through unnoticed."""
        match event:
            case Execution():
                self.last_execution = event.number
                self._restore(copy(event.order))
            case Deal():
                self.last_deal = event.number
            case Listed():
                self.books[event.instrument.code] = Book(event.instrument)
            case Delisted():
                del self.books[event.code]
            case MarketStateChanged():
                self.markets[event.market] = event
            case OpenOrders():
                for order in event.orders:
                    self._restore(order)
            case Counters():
                self.session, self.last_order_id = event.session, event.order_id
                self.last_priority, self.last_execution = event.priority, event.execution
                self.last_deal = event.deal

    def snapshot(self) -> list[Event]:
        """The fewest events that rebuild this state. They share its orders, so encode them at once."""
        return [
            *self.markets.values(),
            *(Listed(book.instrument) for book in self.books.values()),
            OpenOrders(sorted(self.orders.values(), key=attrgetter("priority", "order_id"))),
            Counters(
                self.session, self.last_order_id, self.last_priority, self.last_execution, self.last_deal
            ),
        ]

    def _restore(self, order: Order) -> None:
        self.last_order_id = max(self.last_order_id, order.order_id)
        self.last_priority = max(self.last_priority, order.priority)
        side = self.books[order.instrument].side(order.side)
        before = self.orders.get(order.order_id)
        in_place = False
        if before is not None:
            self.forget(before)
            if before.status == "Active":
                in_place = order.status == "Active" and order.priority == before.priority
                if not in_place:
                    side.remove(before)
        if order.status not in CLOSED:
            self.remember(order)
        if in_place:
            side.replace(order)
        elif order.status == "Active":
            side.add(order)
