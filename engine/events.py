"""What has happened. Events are outcomes: applying one never matches or decides anything.

They are stored by tag and field position, so keep tags, and add fields last, with defaults.
"""

from decimal import Decimal
from typing import Literal

from msgspec import Struct

from engine.executions import Execution
from engine.instruments import Instrument, Market, TradingState
from engine.members import TradingAccount
from engine.orders import Order, Side
from engine.rules import Night

DealSource = Literal["Continuous", "Auction", "OTC", "Broker"]
NewsSource = Literal["Operator", "Cycle", "Auction"]


class Stored(Struct, array_like=True, gc=False):
    """The base of every journalled record except an execution."""


Event = Stored | Execution


class Party(Struct, array_like=True, gc=False):
    order_id: int
    client_order_id: str
    user: str
    member: str
    account: str


class Deal(Stored, tag="deal"):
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


class DealCancelled(Stored, tag="deal-cancelled"):
    time_us: int
    deal: Deal
    reason: str


class BlockVolumes(Struct, frozen=True, array_like=True, gc=False):
    """The lots of the block bids in one period."""

    accepted_buy: int
    accepted_sell: int
    rejected_buy: int
    rejected_sell: int


class AuctionResult(Stored, tag="auction-result"):
    time_us: int
    instrument: Instrument
    price: int | None  # None if nothing traded
    volume: int
    # The lots bid and offered at each price, best first. Journal formats 1 and 2 did not keep them.
    bids: tuple[tuple[int, int], ...] = ()
    offers: tuple[tuple[int, int], ...] = ()
    blocks: BlockVolumes | None = None  # None if its auction had no block bids


class Listed(Stored, tag="listed"):
    instrument: Instrument
    time_us: int = 0


class Rolled(Stored, tag="rolled"):
    """A contract has moved from Prompt to Spot, with its orders."""

    instrument: Instrument
    time_us: int


class Delisted(Stored, tag="delisted"):
    instrument: Instrument
    time_us: int


class InstrumentHalted(Stored, tag="instrument-halted"):
    time_us: int
    code: str
    halted: bool


class MarketStateChanged(Stored, tag="market-state"):
    time_us: int
    market: Market
    scheduled: TradingState  # by the timetable
    halted: bool  # by an operator
    session: int
    holidays: tuple[str, ...] = ()  # the calendars whose series stay closed

    @property
    def state(self) -> TradingState:
        return "HALT" if self.halted and self.scheduled == "COTR" else self.scheduled


class MarketWithdrawn(Stored, tag="market-withdrawn"):
    market: Market


class AccountsLinked(Stored, tag="accounts"):
    """Every trading account, whenever the configuration changes one."""

    accounts: tuple[TradingAccount, ...]


class MemberBlocked(Stored, tag="member-blocked"):
    """The clearing house stops a member trading, or with no reason lets it trade again."""

    member: str
    reason: str


class PositionMoved(Stored, tag="position-moved"):
    """An amendment in clearing has changed an account's position."""

    instrument: str
    account: str
    lots: int


class ClockAdvanced(Stored, tag="clock"):
    """All that the timetable has up to this time has happened."""

    time_us: int


class NightAdopted(Stored, tag="night"):
    """The night's times, so that a restart can tell whether new ones would skip a step."""

    night: Night


class NumbersSkipped(Stored, tag="numbers-skipped"):
    """A restore leaves a gap after the last number of each kind, as the lost venue may have used those."""

    trading: int  # orders, executions, deals and the IDs of refusals
    documents: int  # files, invoices, news and the trade numbers of securities
    sessions: int


class EndOfDay(Stored, tag="end-of-day"):
    time_us: int
    session: int


class UsersLoggedOut(Stored, tag="logout"):
    time_us: int


class SessionStarted(Stored, tag="session"):
    time_us: int
    session: int


class News(Stored, tag="news"):
    number: int
    time_us: int
    source: NewsSource
    headline: str
    text: str = ""


class Statistics(Stored, tag="statistics"):
    """An instrument's Tally, in a snapshot or after a correction."""

    instrument: str
    last: int | None = None
    last_quantity: int = 0
    last_time_us: int = 0
    last_deal: tuple[int, int] = (0, 0)  # trading session and number
    trend: int = 0  # the sign of the last change in price
    volume: int = 0
    turnover: Decimal = Decimal(0)
    open: int | None = None
    high: int | None = None
    low: int | None = None
    close: int | None = None
    last_aggressor: Side | None = None


class Positions(Stored, tag="positions"):
    """Net lots bought, by trading account, kept until the contract is delivered."""

    instrument: Instrument
    lots: dict[str, int]


class Counters(Stored, tag="counters"):
    """The last number of each kind given out. Only snapshots hold this record."""

    session: int
    order_id: int
    priority: int
    execution: int
    deal: int
    news: int
    sessions_to_skip: int = 0
    references_skipped: int = 0
    auctioned: dict[str, int] = {}


class OpenOrders(Stored, tag="open-orders"):
    """Open orders in a snapshot. Those at one price are in priority order."""

    orders: list[Order]


EngineEvent = (
    Deal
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
    | NightAdopted
    | NumbersSkipped
    | EndOfDay
    | UsersLoggedOut
    | SessionStarted
    | News
    | Statistics
    | Positions
    | Counters
    | OpenOrders
)
