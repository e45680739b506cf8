"""What has happened. Events are outcomes: applying one never matches or decides anything.

They are stored by tag and field position, so keep tags, and add fields last, with defaults.
"""

from decimal import Decimal
from typing import Literal

from msgspec import Struct

from engine.instruments import Instrument, Market, TradingState
from engine.members import TradingAccount
from engine.orders import Order, Side

ExecutionKind = Literal[
    "New",
    "Trade",
    "Replaced",
    "Cancelled",
    "Expired",
    "Suspended",
    "Activated",
    "Triggered",
    "TradeCancelled",
]
DealSource = Literal["Continuous", "Auction", "OTC", "Broker"]
NewsSource = Literal["Operator", "Cycle", "Auction"]


class Event(Struct, array_like=True, gc=False):
    pass


class Fill(Struct, array_like=True, gc=False):
    session: int
    deal: int
    price: int
    quantity: int
    aggressor: bool | None  # None unless it came of continuous trading


class Execution(Event, tag="execution", omit_defaults=True):
    """One step in an order's life, with the order as that step left it."""

    number: int
    time_us: int
    kind: ExecutionKind
    order: Order
    fill: Fill | None = None  # the trade made or cancelled
    requested_by: str = ""  # the user whose request this answers
    request_id: str = ""  # that request's client order ID
    previous_client_order_id: str = ""
    reason: str = ""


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


class DealCancelled(Event, tag="deal-cancelled"):
    time_us: int
    deal: Deal
    reason: str


class AuctionResult(Event, tag="auction-result"):
    time_us: int
    instrument: Instrument
    price: int | None  # None if nothing traded
    volume: int


class Listed(Event, tag="listed"):
    instrument: Instrument
    time_us: int = 0


class Rolled(Event, tag="rolled"):
    """A contract has moved from Prompt to Spot, with its orders."""

    instrument: Instrument
    time_us: int


class Delisted(Event, tag="delisted"):
    instrument: Instrument
    time_us: int


class InstrumentHalted(Event, tag="instrument-halted"):
    time_us: int
    code: str
    halted: bool


class MarketStateChanged(Event, tag="market-state"):
    time_us: int
    market: Market
    scheduled: TradingState  # by the timetable
    halted: bool  # by an operator
    session: int
    holidays: tuple[str, ...] = ()  # the calendars whose series stay closed

    @property
    def state(self) -> TradingState:
        return "HALT" if self.halted and self.scheduled == "COTR" else self.scheduled


class MarketWithdrawn(Event, tag="market-withdrawn"):
    market: Market


class AccountsLinked(Event, tag="accounts"):
    """Every trading account, whenever the configuration changes one."""

    accounts: tuple[TradingAccount, ...]


class MemberBlocked(Event, tag="member-blocked"):
    """The clearing house stops a member trading, or with no reason lets it trade again."""

    member: str
    reason: str


class PositionMoved(Event, tag="position-moved"):
    """By an amendment in clearing."""

    instrument: str
    account: str
    lots: int


class ClockAdvanced(Event, tag="clock"):
    """All that the timetable has up to this time has happened."""

    time_us: int


class EndOfDay(Event, tag="end-of-day"):
    time_us: int
    session: int


class UsersLoggedOut(Event, tag="logout"):
    time_us: int


class SessionStarted(Event, tag="session"):
    time_us: int
    session: int


class News(Event, tag="news"):
    number: int
    time_us: int
    source: NewsSource
    headline: str
    text: str = ""


class Statistics(Event, tag="statistics"):
    """An instrument's Tally, in a snapshot or after a correction."""

    instrument: str
    last: int | None = None
    last_quantity: int = 0
    last_time_us: int = 0
    last_deal: tuple[int, int] = (0, 0)  # trading session and number
    trend: int = 0  # the sign of the last change in price
    volume: int = 0
    turnover: Decimal = Decimal(0)


class Positions(Event, tag="positions"):
    """Net lots bought, by trading account, kept until the contract is delivered."""

    instrument: Instrument
    lots: dict[str, int]


class Counters(Event, tag="counters"):
    """In snapshots only: the last number of each kind given out."""

    session: int
    order_id: int
    priority: int
    execution: int
    deal: int
    news: int


class OpenOrders(Event, tag="open-orders"):
    """In snapshots only. Those at one price are in priority order."""

    orders: list[Order]


EngineEvent = (
    Execution
    | Deal
    | DealCancelled
    | AuctionResult
    | Listed
    | Rolled
    | Delisted
    | InstrumentHalted
    | MarketStateChanged
    | MarketWithdrawn
    | AccountsLinked
    | MemberBlocked
    | PositionMoved
    | ClockAdvanced
    | EndOfDay
    | UsersLoggedOut
    | SessionStarted
    | News
    | Statistics
    | Positions
    | Counters
    | OpenOrders
)
