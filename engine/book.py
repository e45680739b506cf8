"""One instrument's resting orders, in price-time priority."""

from collections import OrderedDict
from collections.abc import Iterator

from sortedcontainers import SortedList

from engine.events import Statistics
from engine.instruments import Instrument, TradingState
from engine.orders import Order, Side
from engine.scale import SCALES
from engine.stops import Stops

# A plain dict slows down when it is emptied from the front, as a queue at one price is.
Level = OrderedDict[int, Order]


class BookSide:
    """Bids or asks. A price times `sign` is its rank, and the lowest rank is the best."""

    def __init__(self, side: Side) -> None:
        self.sign = -1 if side == "Buy" else 1
        self.best_rank: int | None = None
        # By priority, with None for an order that has left. Kept only while someone watches.
        self.changes: dict[int, Order | None] | None = None
        self._levels: dict[int, Level] = {}
        self._ranks: SortedList[int] = SortedList()

    def __iter__(self) -> Iterator[Order]:
        for rank in self._ranks:
            yield from self._levels[rank].values()

    def reaches(self, limit: int) -> bool:
        """Whether any price is `limit` or better."""
        return self.best_rank is not None and self.best_rank <= limit * self.sign

    def levels(self) -> Iterator[tuple[int, Level]]:
        """Each price and its queue, best first."""
        best = self.best_rank
        if best is not None:
            yield best * self.sign, self._levels[best]  # most orders look no further
            for rank in self._ranks:
                if rank != best:
                    yield rank * self.sign, self._levels[rank]

    def add(self, order: Order) -> None:
        rank = (order.price or 0) * self.sign
        level = self._levels.get(rank)
        if level is None:
            level = self._levels[rank] = OrderedDict()
            self._ranks.add(rank)
            if self.best_rank is None or rank < self.best_rank:
                self.best_rank = rank
        level[order.priority] = order
        self.touch(order)

    def remove(self, order: Order) -> None:
        rank = (order.price or 0) * self.sign
        level = self._levels[rank]
        del level[order.priority]
        if not level:
            del self._levels[rank]
            self._ranks.remove(rank)
            if rank == self.best_rank:
                self.best_rank = self._ranks[0] if self._levels else None
        if self.changes is not None:
            self.changes[order.priority] = None

    def replace(self, order: Order) -> None:
        """Puts a later state of a resting order in its place."""
        self._levels[(order.price or 0) * self.sign][order.priority] = order
        self.touch(order)

    def touch(self, order: Order) -> None:
        if self.changes is not None:
            self.changes[order.priority] = order


class Book:
    def __init__(self, instrument: Instrument, positions: dict[str, int]) -> None:
        self.instrument = instrument
        self.prices = SCALES[instrument.tick]
        self.quantities = SCALES[instrument.lot]
        self.sealed = instrument.market == "Auction"  # bids neither match nor show until gate closure
        self.halted = False
        self.state: TradingState = "CLSD"
        self.bids = BookSide("Buy")
        self.asks = BookSide("Sell")
        self.stops = Stops()
        self.orders: dict[int, Order] = {}  # all open ones, in the book or not
        self.positions = positions
        self.statistics = Statistics(instrument.code)

    @property
    def open_interest(self) -> int:
        return sum(lots for lots in self.positions.values() if lots > 0)

    def depth(self, side: Side) -> Iterator[Order]:
        """What the market may see, best first."""
        return iter(() if self.sealed else self.side(side))

    def place(self, order: Order) -> None:
        """Puts an open order where its status says, without matching."""
        if order.status == "Active":
            self.side(order.side).add(order)
        elif order.status == "Waiting":
            self.stops.add(order)

    def lift(self, order: Order) -> None:
        if order.status == "Active":
            self.side(order.side).remove(order)
        elif order.status == "Waiting":
            self.stops.remove(order)

    def side(self, side: Side) -> BookSide:
        return self.bids if side == "Buy" else self.asks

    def opposite(self, side: Side) -> BookSide:
        return self.asks if side == "Buy" else self.bids

    def watch(self, watched: bool) -> None:
        """Starts or stops keeping the changes that `take_changes` gives."""
        for side in (self.bids, self.asks):
            side.changes = (side.changes or {}) if watched and not self.sealed else None

    def take_changes(self) -> tuple[list[Order], list[int]]:
        """Since the last call: the resting orders that are new or changed, and the priorities gone."""
        resting: list[Order] = []
        gone: list[int] = []
        for side in (self.bids, self.asks):
            if not side.changes:
                continue
            for priority, order in sorted(side.changes.items()):
                if order is None:
                    gone.append(priority)
                else:
                    resting.append(order)
            side.changes = {}
        return resting, gone
