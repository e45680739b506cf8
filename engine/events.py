"""What has happened. Events are outcomes: applying one never matches or decides anything.

They are stored by tag and field position, so keep tags, and add fields last, with defaults.
"""

from typing import Literal

from msgspec import Struct

from engine.instruments import Instrument, Market, TradingState
from engine.orders import Order, Side

ExecutionKind = Literal["New", "Trade", "Replaced", "Cancelled", "Suspended"]
DealSource = Literal["Continuous"]


class Event(Struct, array_like=True, gc=False):
    pass


class Fill(Struct, array_like=True, gc=False):
    session: int
    deal: int
    price: int
    quantity: int
    aggressor: bool


class Execution(Event, tag="execution"):
    """One step in an order's life, with the order as that step left it."""

    number: int
    time_us: int
    kind: ExecutionKind
    order: Order
    fill: Fill | None = None
    requested_by: str = ""  # the user whose request this answers
    request_id: str = ""  # that request's client order ID
    previous_client_order_id: str = ""
    reason: str = ""

    @property
    def exec_id(self) -> str:
        if self.fill is None:
            return f"E:{self.number}"
        return exec_id(self.order.side, self.fill.session, self.fill.deal)


class Party(Struct, array_like=True, gc=False):
    order_id: int
    client_order_id: str
    user: str
    member: str
    account: str


class Deal(Event, tag="deal"):
    """A match. Each of its two sides is a trade."""

    session: int
    number: int
    time_us: int
    instrument: str
    tick: str
    lot: str
    price: int
    quantity: int
    buyer: Party
    seller: Party
    aggressor: Side | None
    source: DealSource

    def party(self, side: Side) -> Party:
        return self.buyer if side == "Buy" else self.seller


class Listed(Event, tag="listed"):
    instrument: Instrument


class Delisted(Event, tag="delisted"):
    code: str


class MarketStateChanged(Event, tag="market-state"):
    time_us: int
    market: Market
    state: TradingState
    session: int


class Counters(Event, tag="counters"):
    """In snapshots only: the last number of each kind given out."""

    session: int
    order_id: int
    priority: int
    execution: int
    deal: int


class OpenOrders(Event, tag="open-orders"):
    """In snapshots only, in priority order."""

    orders: list[Order]


EngineEvent = Execution | Deal | Listed | Delisted | MarketStateChanged | Counters | OpenOrders


def exec_id(side: Side, session: int, deal: int) -> str:
    return f"{side[0]}:{session}:{deal}"


def trade_id(session: int, deal: int, order_id: int) -> str:
    return f"{session}-{deal}-{order_id}"
