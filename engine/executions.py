"""The steps in an order's life. Like orders they are plain classes, which compiled code reads far faster."""

from typing import Final, Literal

from librt.strings import BytesWriter
from msgspec import msgpack
from mypy_extensions import mypyc_attr

from engine.orders import Order
from engine.packing import pack_array, pack_number, pack_text, pack_truth, packed_text, packed_words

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
TAG: Final = "execution"
_KINDS: Final = packed_words(ExecutionKind)
_PACKED_TAG: Final = packed_text(TAG)


@mypyc_attr(acyclic=True)
class Fill:
    __slots__ = ("aggressor", "deal", "price", "quantity", "session")

    def __init__(self, session: int, deal: int, price: int, quantity: int, aggressor: bool | None) -> None:
        self.session, self.deal, self.price, self.quantity = session, deal, price, quantity
        self.aggressor = aggressor  # None unless it came of continuous trading

    def pack(self, out: BytesWriter) -> None:
        pack_array(out, 5)
        pack_number(out, self.session)
        pack_number(out, self.deal)
        pack_number(out, self.price)
        pack_number(out, self.quantity)
        pack_truth(out, self.aggressor)


@mypyc_attr(acyclic=True)
class Execution:  # noqa: PLW1641 - it is not hashable
    """One step, with the order as that step left it."""

    __slots__ = (
        *("number", "time_us", "kind", "order", "fill"),
        *("requested_by", "request_id", "previous_client_order_id", "reason"),
    )

    def __init__(
        self,
        number: int,
        time_us: int,
        kind: ExecutionKind,
        order: Order,
        fill: Fill | None = None,
        requested_by: str = "",
        request_id: str = "",
        previous_client_order_id: str = "",
        reason: str = "",
    ) -> None:
        self.number, self.time_us, self.order = number, time_us, order
        self.kind: ExecutionKind = kind
        self.fill = fill  # the trade made or cancelled
        self.requested_by = requested_by  # the user whose request this answers
        self.request_id = request_id  # that request's client order ID
        self.previous_client_order_id, self.reason = previous_client_order_id, reason

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Execution) and self.packed() == other.packed()

    def __repr__(self) -> str:
        return f"Execution{msgpack.decode(self.packed())[1:]}"

    def packed(self) -> bytes:
        out = BytesWriter()
        self.pack(out)
        return out.getvalue()

    def pack(self, out: BytesWriter) -> None:
        """As it is stored, without empty fields at the end. Add fields last."""
        texts = 4 if self.reason else 3 if self.previous_client_order_id else 2
        if not (texts > 2 or self.requested_by or self.request_id):
            texts = 0
        pack_array(out, 6 + texts)
        out.write(_PACKED_TAG)
        pack_number(out, self.number)
        pack_number(out, self.time_us)
        out.write(_KINDS[self.kind])
        self.order.pack(out)
        if self.fill is None:
            pack_truth(out, None)
        else:
            self.fill.pack(out)
        if texts:
            pack_text(out, self.requested_by)
            pack_text(out, self.request_id)
        if texts > 2:
            pack_text(out, self.previous_client_order_id)
        if texts > 3:
            pack_text(out, self.reason)
