"""Everything the exchange remembers."""

from collections import defaultdict
from collections.abc import Callable
from enum import IntEnum
from typing import Any, Literal

from sortedcontainers import SortedList

from engine.allowance import Allowance
from engine.blocks.records import AuctionClosed, BlockBid
from engine.book import Book
from engine.events import Deal, Event, MarketStateChanged, Positions
from engine.executions import Execution, ExecutionKind
from engine.instruments import Market
from engine.members import TradingAccount
from engine.orders import Order, Side
from engine.rules import Night, Rules
from engine.timetable import Timetable

Holder = tuple[str, str, str]  # an order's user, member and account


class Timer(IntEnum):
    """The kinds of timer, in the order in which they run when due together."""

    EXPIRY = 0
    GATE_CLOSURE = 1
    ROLL = 2


class State:
    def __init__(self) -> None:
        self.books: dict[str, Book] = {}
        self.markets: dict[Market, MarketStateChanged] = {}
        self.accounts: dict[str, TradingAccount] = {}
        self.positions: dict[str, Positions] = {}  # by instrument
        self.orders: dict[int, Order] = {}  # open ones only
        # By user, then by ID. A block's waiting leg has a stand-in here, whose order ID is 0.
        self.by_client_order_id: defaultdict[str, dict[str, Order]] = defaultdict(dict)
        self.quotes: dict[tuple[str, str, Side], Order] = {}  # by user, instrument and side
        self._by_holder: dict[Holder, dict[int, Order]] | None = None
        self.otc_reports: dict[int, Order] = {}
        self.blocks: dict[int, BlockBid] = {}  # in order of entry, until cancelled or their auction is over
        self.closed_auctions: dict[int, AuctionClosed] = {}  # by gate closure
        self.auctioned: dict[str, int] = {}  # by product: the latest day auctioned, as a date's ordinal
        self.timers: SortedList[tuple[int, Timer, int, str]] = SortedList()  # with order ID or instrument
        self.options: dict[str, int] = {}  # how many are listed, by underlying
        self.blocked: dict[str, str] = {}  # members who may not trade, and why
        # The clearing house, if there is one: it hears each deal in a contract, and says when it is next due.
        self.clear_deal: Callable[[Deal], None] | None = None
        self.clearing_due_us: Callable[[int], int] | None = None
        self.before_closure: Callable[[Book], None] | None = None
        self.advanced_us = 0
        self.next_due_us = 0  # nothing is due before this
        self.session = 1
        self.last_order_id = 0
        self.last_priority = 0
        self.last_execution = 0
        self.last_deal = 0
        self.last_news = 0
        # The gaps that restores leave: in session numbers, until the next session, and in references.
        self.sessions_to_skip = self.references_skipped = 0
        self.night: Night | None = None  # as last journalled; formats 1 and 2 did not
        # The command being carried out: its time, and what it has caused so far.
        self.now_us = 0
        self.events: list[Event] = []
        self.allowance = Allowance()
        self.adopt(Rules())

    def adopt(self, rules: Rules, timetable: Timetable | None = None) -> None:
        """Takes the rules from the configuration. Only their effects are journalled."""
        self.rules, self.timetable = rules, timetable or Timetable(rules)
        self.self_trade = {
            each.id: each.self_trade for each in rules.members.values() if each.self_trade != "allow"
        }
        self.find_next_due()

    def find_next_due(self) -> None:
        if not self.advanced_us:  # the clock has never advanced
            return
        self.next_due_us = self.timetable.next_after(self.advanced_us)
        if self.clearing_due_us is not None:
            self.next_due_us = min(self.next_due_us, self.clearing_due_us(self.advanced_us))
        if self.timers:
            self.next_due_us = min(self.next_due_us, self.timers[0][0])

    def set_timer(self, time_us: int, timer: Timer, order_id: int, code: str) -> None:
        self.timers.add((time_us, timer, order_id, code))
        self.next_due_us = min(self.next_due_us, time_us)

    def book(self, code: str) -> Book:
        book = self.books.get(code)
        if book is None:
            raise self.timetable.why_not_listed(code, max(self.now_us, self.advanced_us))
        return book

    def auction_books(self, closes_us: int) -> list[Book]:
        """An auction is the Auction contracts that close together. They are given in order of delivery."""
        books = [
            book
            for book in self.books.values()
            if book.sealed and book.instrument.trading_end_us == closes_us
        ]
        return sorted(books, key=lambda book: (book.instrument.delivery, book.code))

    def auction_blocks(self, closes_us: int) -> list[BlockBid]:
        return [block for block in self.blocks.values() if block.closes_us == closes_us]

    def may_list(self, code: str) -> bool:
        """Whether a contract may be listed. New hours must not reopen one that has traded and closed."""
        held = self.positions.get(code)
        return code not in self.books and (held is None or held.instrument.trading_end_us > self.now_us)

    def by_holder(self) -> dict[Holder, dict[int, Order]]:
        """The open orders by holder. The index is built at first use, so only venues that need it pay."""
        if self._by_holder is None:
            self._by_holder = {}
            for order in self.orders.values():
                _hold(self._by_holder, order)
        return self._by_holder

    def remember(self, order: Order) -> None:
        """Adds an open order to the indexes and timers, but not to its book's queues."""
        key: Any = order.order_id  # untyped, so that compiled code makes one object of it and not two
        self.orders[key] = self.books[order.instrument].orders[key] = order
        if self._by_holder is not None:
            _hold(self._by_holder, order)
        if order.client_order_id:
            self.by_client_order_id[order.user][order.client_order_id] = order
        if order.expire_us:
            self.set_timer(order.expire_us, Timer.EXPIRY, order.order_id, "")
        if order.quote_id:
            self.quotes[order.user, order.instrument, order.side] = order
        if order.counterparty:
            self.otc_reports[order.order_id] = order

    def forget(self, order: Order) -> None:
        """Takes an order out of the indexes and timers, but not out of its book's queues."""
        del self.orders[order.order_id], self.books[order.instrument].orders[order.order_id]
        if self._by_holder is not None:
            del self._by_holder[order.user, order.member, order.account][order.order_id]
        if order.client_order_id:
            del self.by_client_order_id[order.user][order.client_order_id]
        if order.expire_us:
            self.timers.discard((order.expire_us, Timer.EXPIRY, order.order_id, ""))
        if order.quote_id:
            del self.quotes[order.user, order.instrument, order.side]
        if order.counterparty:
            del self.otc_reports[order.order_id]

    def report(self, kind: ExecutionKind, order: Order) -> Execution:
        """Records a change already made to an order."""
        return self.answer(kind, order, "", "", "")

    def answer(
        self, kind: ExecutionKind, order: Order, user: str, request_id: str, previous: str
    ) -> Execution:
        """Records a change already made to an order, as the answer to a user's request."""
        self.last_execution += 1
        left = order if order.closed else order.copy()  # a closed order never changes again
        execution = Execution(self.last_execution, self.now_us, kind, left, None, user, request_id, previous)
        self.events.append(execution)
        return execution

    def withdraw(
        self, order: Order, status: Literal["Cancelled", "Expired", "Suspended"], reason: str
    ) -> Execution:
        """Cancels, expires or suspends an open order, and takes it out of the book."""
        self.books[order.instrument].remove(order)
        order.status = status
        if status != "Suspended":
            self.forget(order)
        execution = self.report(status, order)
        execution.reason = reason
        return execution


def _hold(index: dict[Holder, dict[int, Order]], order: Order) -> None:
    holder = (order.user, order.member, order.account)
    held = index.get(holder)
    if held is None:
        held = index[holder] = {}
    held[order.order_id] = order
