"""An order and its vocabulary. Orders are stored by field position: add fields last, with defaults."""

from decimal import Decimal
from typing import TYPE_CHECKING, Literal, Self

from msgspec import Struct

Side = Literal["Buy", "Sell"]
OrderType = Literal["Limit", "Market", "Stop", "StopLimit", "OTC"]
TimeInForce = Literal["Day", "GTC", "GTD", "IOC", "FOK"]
# Waiting is a stop order before its trigger, or an OTC report before its match.
Status = Literal["Active", "Waiting", "Suspended", "Filled", "Cancelled", "Expired"]
Channel = Literal["FIX", "XML"]

CLOSED = frozenset({"Filled", "Cancelled", "Expired"})
IMMEDIATE = frozenset({"IOC", "FOK"})
NO_TURNOVER = Decimal(0)


class Order(Struct, array_like=True, gc=False, omit_defaults=True):
    """Carries its own tick and lot, so that it reads the same after its instrument has gone."""

    order_id: int
    client_order_id: str
    user: str
    member: str
    account: str
    instrument: str
    tick: str
    lot: str
    side: Side
    price: int | None  # ticks; a market or stop order has none
    quantity: int  # lots, including what is filled
    time_in_force: TimeInForce
    status: Status
    entered_us: int
    text: str
    channel: Channel  # where its reports go
    reply_to: str  # the channel's own note of how to address them
    priority: int = 0  # its place in time; also its anonymous ID in the depth
    filled: int = 0
    turnover: Decimal = NO_TURNOVER  # ticks times lots, summed over its fills
    order_type: OrderType = "Limit"
    expire_us: int = 0  # GTD only
    auto_suspend: bool = False  # when its user logs out
    all_or_none: bool = False
    clip: int = 0  # an iceberg shows this much at a time
    shown: int = 0  # what is left of an iceberg's clip
    stop_price: int | None = None
    triggered: bool = False
    quote_id: str = ""  # set on each side of a quote
    counterparty: str = ""  # the member that an OTC report names

    if TYPE_CHECKING:  # msgspec provides it, and it is twice as fast as copy.copy

        def __copy__(self) -> Self: ...

    @property
    def leaves(self) -> int:
        return 0 if self.status in CLOSED else self.quantity - self.filled

    @property
    def visible(self) -> int:
        return self.shown or self.leaves

    @property
    def working_status(self) -> Status:
        """Its status when it is neither suspended nor closed."""
        return "Active" if self.stop_price is None or self.triggered else "Waiting"
