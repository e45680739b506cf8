"""An order and its vocabulary."""

from sys import intern
from typing import Any, Final, Literal, cast

from librt.strings import BytesWriter
from msgspec import msgpack
from mypy_extensions import mypyc_attr

from engine.origins import Origin, origin_of
from engine.packing import pack_array, pack_number, pack_optional, pack_text, pack_truth, packed_words
from engine.scale import Scale

Side = Literal["Buy", "Sell"]
OrderType = Literal["Limit", "Market", "Stop", "StopLimit", "OTC"]
TimeInForce = Literal["Day", "GTC", "GTD", "IOC", "FOK"]
# Waiting is a stop order before its trigger, or an OTC report before its match.
Status = Literal["Active", "Waiting", "Suspended", "Filled", "Cancelled", "Expired"]
Channel = Literal["FIX", "XML"]

IMMEDIATE: Final = frozenset({"IOC", "FOK"})
_WORDS: Final = packed_words(Side, OrderType, TimeInForce, Status, Channel)


@mypyc_attr(acyclic=True)  # an order leaves its queue before it dies, so the collector need not track it
class Order:  # noqa: PLW1641 - it is not hashable
    """Unlike most records it is a plain class, as compiled code reads those many times faster."""

    __slots__ = (
        *("order_id", "client_order_id", "origin"),
        *("side", "price", "quantity", "time_in_force", "status", "entered_us", "text", "channel"),
        *("reply_to", "priority", "filled", "turnover", "order_type", "expire_us", "auto_suspend"),
        *("all_or_none", "clip", "shown", "stop_price", "triggered", "quote_id", "counterparty"),
        *("csd_account", "ahead", "behind"),
    )

    def __init__(
        self,
        client_order_id: str,
        origin: Origin,
        side: Side,
        price: int | None,
        quantity: int,
        time_in_force: TimeInForce,
        entered_us: int,
        text: str,
        channel: Channel,
        reply_to: str,
    ) -> None:
        self.order_id = 0
        self.client_order_id = client_order_id
        self.origin = origin
        self.side: Side = side
        self.price = price  # ticks; a market or stop order has none
        self.quantity = quantity  # lots, including what is filled
        self.time_in_force: TimeInForce = time_in_force
        self.status: Status = "Active"
        self.entered_us = entered_us
        self.text = text
        self.channel: Channel = channel  # where its reports go
        self.reply_to = reply_to  # the channel's own note of how to address them
        self.priority = 0  # its place in time; also its anonymous ID in the depth
        self.filled = 0
        self.turnover = 0  # ticks times lots, summed over its fills
        self.order_type: OrderType = "Limit"
        self.expire_us = 0  # GTD only
        self.auto_suspend = False  # when its user logs out
        self.all_or_none = False
        self.clip = 0  # an iceberg shows this much at a time
        self.shown = 0  # what is left of an iceberg's clip
        self.stop_price: int | None = None
        self.triggered = False
        self.quote_id = ""  # set on each side of a quote
        self.counterparty = ""  # the member that an OTC report names
        self.csd_account = ""  # where a security settles, if not on the member's default
        # Its neighbours in the queue at its price. They are neither copied nor stored.
        self.ahead: Order | None = None
        self.behind: Order | None = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Order) and self.packed() == other.packed()

    def __repr__(self) -> str:
        return f"Order{self.row()}"

    @property
    def user(self) -> str:
        return self.origin.user

    @property
    def member(self) -> str:
        return self.origin.member

    @property
    def account(self) -> str:
        return self.origin.account

    @property
    def instrument(self) -> str:
        return self.origin.instrument

    @property
    def prices(self) -> Scale:
        return self.origin.prices

    @property
    def quantities(self) -> Scale:
        return self.origin.quantities

    @property
    def tick(self) -> str:
        return self.prices.step

    @property
    def lot(self) -> str:
        return self.quantities.step

    @property
    def closed(self) -> bool:
        return self.status in ("Filled", "Cancelled", "Expired")

    @property
    def leaves(self) -> int:
        return 0 if self.closed else self.quantity - self.filled

    @property
    def visible(self) -> int:
        return self.shown or self.leaves

    @property
    def working_status(self) -> Status:
        """Its status when it is neither suspended nor closed."""
        return "Active" if self.stop_price is None or self.triggered else "Waiting"

    @property
    def conditional(self) -> bool:
        """Whether it is more than a plain limit order."""
        return (
            self.order_type != "Limit"
            or self.expire_us != 0
            or self.clip != 0
            or self.all_or_none
            or self.auto_suspend
            or self.quote_id != ""
            or self.csd_account != ""
        )

    def copy(self) -> "Order":
        twin = Order(
            self.client_order_id,
            self.origin,
            self.side,
            self.price,
            self.quantity,
            self.time_in_force,
            self.entered_us,
            self.text,
            self.channel,
            self.reply_to,
        )
        twin.order_id, twin.status, twin.priority = self.order_id, self.status, self.priority
        twin.filled, twin.turnover = self.filled, self.turnover
        if self.conditional:
            twin.order_type, twin.expire_us = self.order_type, self.expire_us
            twin.auto_suspend, twin.all_or_none = self.auto_suspend, self.all_or_none
            twin.clip, twin.shown = self.clip, self.shown
            twin.stop_price, twin.triggered = self.stop_price, self.triggered
            twin.quote_id, twin.counterparty = self.quote_id, self.counterparty
            twin.csd_account = self.csd_account
        return twin

    def row(self) -> list[object]:
        row: list[object] = msgpack.decode(self.packed())
        return row

    def packed(self) -> bytes:
        out = BytesWriter()
        self.pack(out)
        return out.getvalue()

    def pack(self, out: BytesWriter) -> None:
        """As it is stored, without what is still as it began. Add fields last."""
        conditional = self.conditional
        pack_array(out, 31 if conditional else 20 if self.filled else 18)
        pack_number(out, self.order_id)
        pack_text(out, self.client_order_id)
        out.write(self.origin.packed)
        out.write(_WORDS[self.side])
        pack_optional(out, self.price)
        pack_number(out, self.quantity)
        out.write(_WORDS[self.time_in_force])
        out.write(_WORDS[self.status])
        pack_number(out, self.entered_us)
        pack_text(out, self.text)
        out.write(_WORDS[self.channel])
        pack_text(out, self.reply_to)
        pack_number(out, self.priority)
        if self.filled or conditional:
            pack_number(out, self.filled)
            pack_text(out, str(self.turnover))  # as text, for it can outgrow 64 bits
        if conditional:
            self._pack_conditions(out)

    def _pack_conditions(self, out: BytesWriter) -> None:
        out.write(_WORDS[self.order_type])
        pack_number(out, self.expire_us)
        pack_truth(out, self.auto_suspend)
        pack_truth(out, self.all_or_none)
        pack_number(out, self.clip)
        pack_number(out, self.shown)
        pack_optional(out, self.stop_price)
        pack_truth(out, self.triggered)
        pack_text(out, self.quote_id)
        pack_text(out, self.counterparty)
        pack_text(out, self.csd_account)


_UNCHANGED: Final = (
    0,
    0,
    "0",
    "Limit",
    0,
    False,
    False,
    0,
    0,
    None,
    False,
    "",
    "",
    "",
)  # from the priority on


def from_row(row: list[Any]) -> Order:
    """Words are interned, or a million recovered orders would each hold their own."""
    order = Order(
        row[1],
        origin_of(row[2], row[3], row[4], row[5], row[6], row[7]),
        cast("Side", intern(row[8])),
        row[9],
        row[10],
        cast("TimeInForce", intern(row[11])),
        row[13],
        row[14],
        cast("Channel", intern(row[15])),
        row[16],
    )
    order.order_id, order.status = row[0], cast("Status", intern(row[12]))
    if len(row) == 18:
        order.priority = row[17]
        return order
    rest: list[Any] = [*row[17:], *_UNCHANGED[len(row) - 17 :]]
    order.priority, order.filled, order.turnover = rest[0], rest[1], int(rest[2])
    order.order_type, order.expire_us = cast("OrderType", intern(rest[3])), rest[4]
    order.auto_suspend, order.all_or_none, order.clip, order.shown = rest[5], rest[6], rest[7], rest[8]
    order.stop_price, order.triggered = rest[9], rest[10]
    order.quote_id, order.counterparty, order.csd_account = rest[11], rest[12], rest[13]
    return order
