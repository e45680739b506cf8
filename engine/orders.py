"""An order and its vocabulary. Orders are stored by field position: add fields last, with defaults."""

from decimal import Decimal
from typing import TYPE_CHECKING, Literal, Self

from msgspec import Struct

Side = Literal["Buy", "Sell"]
TimeInForce = Literal["Day", "GTC", "IOC", "FOK"]
Status = Literal["Active", "Suspended", "Filled", "Cancelled"]
Channel = Literal["FIX", "XML"]

CLOSED = frozenset({"Filled", "Cancelled"})
IMMEDIATE = frozenset({"IOC", "FOK"})
NO_TURNOVER = Decimal(0)


class Order(Struct, array_like=True, gc=False):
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
    price: int  # ticks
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

    if TYPE_CHECKING:  # msgspec provides it, and it is twice as fast as copy.copy

        def __copy__(self) -> Self: ...

    @property
    def leaves(self) -> int:
        return 0 if self.status in CLOSED else self.quantity - self.filled
