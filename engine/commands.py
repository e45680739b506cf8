"""What may be asked of the exchange. Prices and quantities are decimal text, as the user wrote them."""

from msgspec import Struct

from engine.instruments import Instrument
from engine.members import User
from engine.orders import Channel, Side, TimeInForce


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


class ModifyOrder(Request):
    """None leaves a term as it is. `quantity` is the new total, including what is filled."""

    order_id: int
    quantity: str | None = None
    price: str | None = None
    time_in_force: TimeInForce | None = None
    text: str | None = None
    reply_to: str = ""
    suspended: bool | None = None


class CancelOrder(Request):
    order_id: int
    reply_to: str = ""


class WithdrawOrders(Command):
    """Cancels or suspends what a user has entered over one channel."""

    user: str
    channel: Channel
    suspend: bool
    reason: str


class ListInstruments(Command):
    """Makes these the Custom market's instruments."""

    instruments: tuple[Instrument, ...]
