"""What may be asked of the exchange. Prices and quantities are decimal text, as the user wrote them."""

from typing import Literal

from msgspec import Struct

from engine.events import Deal
from engine.instruments import Market
from engine.members import User
from engine.orders import Channel, Order, OrderType, Side, TimeInForce
from engine.rules import Rules


class Command(Struct, gc=False):
    pass


class Request(Command):
    """A user's command. Its client order ID, if it has one, may be used once."""

    user: User
    channel: Channel
    client_order_id: str


class AddOrder(Request):
    instrument: str
    side: Side
    quantity: str
    price: str | None
    time_in_force: TimeInForce = "Day"
    account: str = ""
    text: str = ""
    reply_to: str = ""
    suspended: bool = False
    order_type: OrderType = "Limit"
    stop_price: str | None = None
    expire_us: int | None = None
    all_or_none: bool = False
    clip: str | None = None
    auto_suspend: bool | None = None  # the user's setting by default
    csd_account: str = ""


class ModifyOrder(Request):
    """None leaves a term as it is. `quantity` is the new total, including what is filled."""

    order_id: int
    quantity: str | None = None
    price: str | None = None
    time_in_force: TimeInForce | None = None
    text: str | None = None
    reply_to: str = ""
    suspended: bool | None = None
    stop_price: str | None = None
    expire_us: int | None = None
    all_or_none: bool | None = None
    clip: str | None = None  # zero shows the whole order
    auto_suspend: bool | None = None
    csd_account: str | None = None


class CancelOrder(Request):
    order_id: int
    reply_to: str = ""


class TakeOrder(Request):
    """A test venue's: trades with one resting order, at its price, whatever is ahead of it."""

    order_id: int
    lots: int


class ListOption(Request):
    instrument: str


class Selection(Struct, frozen=True):
    """The open orders that meet every condition given. OTC reports are never among them."""

    member: str = ""
    user: str = ""
    account: str = ""
    market: Market | None = None
    instrument: str = ""
    side: Side | None = None
    channel: Channel | None = None
    quotes: bool = False  # only the sides of quotes
    auto_suspend: bool = False  # only those so marked


class ChangeOrders(Request):
    """Acts on the selected orders of the user's accounts, where their instruments are open."""

    action: Literal["Cancel", "Suspend", "Activate"]
    selection: Selection


class WithdrawOrders(Command):
    """The venue's own cancelling or suspending, in any market state."""

    selection: Selection
    suspend: bool
    reason: str


class Quote(Request):
    """Replaces the user's quote in an instrument. A side with no quantity is withdrawn."""

    quote_id: str
    instrument: str
    bid_quantity: str | None
    bid_price: str | None
    ask_price: str | None
    ask_quantity: str | None
    account: str = ""
    reply_to: str = ""


class ReportTrade(Request):
    """One side of an OTC trade."""

    instrument: str
    side: Side
    quantity: str
    price: str
    counterparty: str
    account: str = ""
    text: str = ""
    reply_to: str = ""
    csd_account: str = ""


class ReportBrokeredTrade(Request):
    """Both sides of an OTC trade. The accounts default to each member's first."""

    instrument: str
    quantity: str
    price: str
    buyer: str
    seller: str
    buyer_account: str = ""
    seller_account: str = ""
    text: str = ""
    reply_to: str = ""


class Halt(Command):
    """Halts or resumes an instrument, or else a market."""

    market: Market | None
    instrument: str
    halted: bool
    reason: str = ""


class CancelDeal(Command):
    """The engine holds no history, so the command brings what it needs."""

    deal: Deal
    closed_orders: tuple[Order, ...]  # those of the deal's two that are no longer open
    previous: Deal | None  # the instrument's last continuous deal before it that still stands
    reason: str


class PublishNews(Command):
    headline: str
    text: str = ""


class Configure(Command):
    """Adopts the rules, and lists what they would have listed by now."""

    rules: Rules


class Advance(Command):
    """Does what is due at the command's time, which must be `State.next_due_us`."""
