"""Execution reports: an order's state and what just happened to it, as FIX fields."""

from typing import Final

from librt.strings import BytesWriter

from engine.executions import Execution, ExecutionKind, Fill
from engine.orders import Order, OrderType, Side, Status, TimeInForce
from gateway.fix.messages.orders import echo
from gateway.fix.wire.fields import Fields
from gateway.fix.wire.message import Message, return_route
from gateway.fix.wire.scanning import soh_from
from gateway.fix.wire.values import charset_of, timestamp, to_wire, write_number, write_time

SIDES: Final[dict[Side, str]] = {"Buy": "1", "Sell": "2"}
TIMES_IN_FORCE: Final[dict[TimeInForce, str]] = {"Day": "0", "GTC": "1", "IOC": "3", "FOK": "4", "GTD": "6"}
ORDER_TYPES: Final[dict[OrderType, str]] = {"Market": "1", "Limit": "2", "Stop": "3", "StopLimit": "4"}
_PARTLY_FILLED: Final = "1"
_SUSPENDED: Final = "9"
_STATUSES: Final[dict[Status, str]] = {
    "Active": "0",
    "Waiting": "0",
    "Suspended": _SUSPENDED,
    "Filled": "2",
    "Cancelled": "4",
    "Expired": "C",
}
_EXEC_TYPES: Final[dict[ExecutionKind, str]] = {
    "New": "0",
    "Trade": "F",
    "Replaced": "5",
    "Cancelled": "4",
    "Suspended": "9",
    "Expired": "C",
    "Activated": "D",
    "Triggered": "D",
    "TradeCancelled": "H",
    "TradeCorrected": "G",
}
_STATUS_FIELDS: Final = {code: f"\x0139={code}".encode() for code in (_PARTLY_FILLED, *_STATUSES.values())}
_EXEC_TYPE_FIELDS: Final = {kind: f"\x01150={code}".encode() for kind, code in _EXEC_TYPES.items()}
_TIME_IN_FORCE_FIELDS: Final = {name: f"\x0159={code}".encode() for name, code in TIMES_IN_FORCE.items()}
_ALL_UTF8: Final = "UUU"


def reply_to(fields: Fields, before: str = "") -> str:
    """What an order keeps so that later reports echo its bytes and go back by its route.

    That is the charsets of ClOrdID, OrigClOrdID and Text, then the routing fields; empty if all is plain.
    """
    text = text_of(fields)
    charsets = charset_of(fields.get(11, "")) + charset_of(fields.get(41, ""))
    address = charsets + (charset_of(text) if text else (before or _ALL_UTF8)[2]) + return_route(fields)
    return "" if address == _ALL_UTF8 else address


def order_address(message: Message, before: str = "") -> str:
    """The `reply_to` of an order that a request makes or changes, followed by the fields that it echoes."""
    if message.everyday:
        address = _ALL_UTF8 + message.parties if echo.parties(message) else ""
        if before in ("", address):
            return address
    return with_echo(reply_to(message.fields, before), message, before)


def with_echo(address: str, message: Message, before: str = "") -> str:
    echoed = echo.of_request(message, before)
    return (address or _ALL_UTF8) + echoed if echoed else address


def text_of(fields: Fields) -> str:
    """An order's Text, or else its EncodedText. A cancel's is not the order's."""
    return "" if fields[35] == "F" else fields.get(58) or fields.get(355, "")


def order_status(order: Order) -> str:
    return _PARTLY_FILLED if order.filled and order.status == "Active" else _STATUSES[order.status]


def execution_report(execution: Execution, address: str, ids: tuple[str, str] | None = None) -> str:
    """An ExecutionReport's body. `address` replaces `reply_to`, and `ids` the ClOrdID and OrigClOrdID."""
    out = BytesWriter()
    current, previous = ids or (_name(execution.order), execution.previous_client_order_id)
    _write_execution(out, execution, address, current, previous)
    return out.getvalue().decode("latin-1")


def write_report(out: BytesWriter, execution: Execution) -> None:
    """Writes the body of the ExecutionReport that goes to the order's owner."""
    order = execution.order
    _write_execution(out, execution, order.reply_to, _name(order), execution.previous_client_order_id)


def restated(report: str) -> str:
    """Turns the body of a Replaced report into that of a Restated one."""
    return report.replace("\x01150=5\x01", "\x01378=99\x01150=D\x01")


def status_report(order: Order, fields: str, report_id: str, time_us: int) -> str:
    name = wire_name(order)
    return state_report(order, f"{fields}11={name}\x01" if name else fields, report_id, time_us, "I")


def state_report(order: Order, fields: str, report_id: str, time_us: int, exec_type: str) -> str:
    """The body of a report that changes nothing, and shows the order as it stands."""
    out = BytesWriter()
    _write_state(out, order, time_us)
    return (
        f"{echo.of_order(order.reply_to)}37={order.order_id or 'NONE'}\x01{fields}17={report_id}\x01"
        f"150={exec_type}{out.getvalue().decode('latin-1')}"
    )


def wire_name(order: Order) -> str:
    """The order's ClOrdID in the bytes that it was sent in. Empty if it has none."""
    return to_wire(_name(order), (order.reply_to or _ALL_UTF8)[0])


def _name(order: Order) -> str:
    return order.client_order_id or order.quote_id


# From here on a field is written with the SOH that ends the one before, which halves the writes.


def _write_execution(
    out: BytesWriter, execution: Execution, address: str, current: str, previous: str
) -> None:
    order, fill, kind = execution.order, execution.fill, execution.kind
    if address:
        out.write(address[3:].encode("latin-1"))
    out.write(b"37=")
    write_number(out, order.order_id)
    if current:
        _write_text(out, b"\x0111=", current, address[0] if address else "U")
    if previous and previous != current:
        _write_text(out, b"\x0141=", previous, address[1] if address else "U")
    if text := execution.reason or order.text:
        _write_text(out, b"\x0158=", text, address[2] if address else "U")
    if fill is not None:
        _write_fill(out, order, fill, b"\x0117=" if kind == "Trade" else b"\x0119=")
    elif kind in ("Activated", "Triggered"):
        out.write(b"\x01378=99")
    if kind != "Trade":
        out.write(b"\x0117=E:")
        write_number(out, execution.number)
    out.write(_EXEC_TYPE_FIELDS[kind])
    _write_state(out, order, execution.time_us)


def _write_text(out: BytesWriter, start: bytes, text: str, charset: str) -> None:
    out.write(start)
    data = text.encode()
    usual = len(data) == len(text) and soh_from(data, 0) < 0
    out.write(data if usual else to_wire(text, charset).encode("latin-1"))


def _write_fill(out: BytesWriter, order: Order, fill: Fill, before_exec_id: bytes) -> None:
    """Writes a fill's fields, spelling its IDs as `engine.identifiers` does."""
    out.write(b"\x01527=")
    write_number(out, fill.session)
    out.write(b"-")
    write_number(out, fill.deal)
    out.write(b"-")
    write_number(out, order.order_id)
    out.write(b"\x0132=")
    out.write(order.quantities.text_bytes(fill.quantity))
    out.write(b"\x0131=")
    out.write(order.prices.text_bytes(fill.price))
    if fill.aggressor is not None:
        out.write(b"\x01851=2" if fill.aggressor else b"\x01851=1")
    out.write(before_exec_id)
    if fill.follows:
        out.write(b"E:")
        write_number(out, fill.follows)
        return
    out.write(b"B:" if order.side == "Buy" else b"S:")
    write_number(out, fill.session)
    out.write(b":")
    write_number(out, fill.deal)


def _write_state(out: BytesWriter, order: Order, time_us: int) -> None:
    origin, filled = order.origin, order.filled
    prices, lots = origin.prices, origin.quantities
    status = order_status(order)
    out.write(_STATUS_FIELDS[status])
    out.write(b"\x011=")
    out.write(origin.account_bytes)
    out.write(b"\x0155=")
    out.write(origin.instrument_bytes)
    out.write(b"\x0154=1\x0138=" if order.side == "Buy" else b"\x0154=2\x0138=")
    out.write(lots.text_bytes(order.quantity))
    if order.conditional or status == _SUSPENDED:
        out.write(f"\x01{_conditions(order)[:-1]}".encode())
    else:
        out.write(b"\x0140=2\x0144=")
        out.write(prices.text_bytes(order.price or 0))
    out.write(_TIME_IN_FORCE_FIELDS[order.time_in_force])
    out.write(b"\x01151=")
    out.write(lots.text_bytes(order.leaves))
    out.write(b"\x0114=")
    out.write(lots.text_bytes(filled))
    out.write(b"\x016=")
    out.write(prices.average(order.turnover, filled).encode() if filled else b"0")
    out.write(b"\x0160=")
    write_time(out, time_us)
    out.write(b"\x01")


def _conditions(order: Order) -> str:
    prices = order.prices
    fields = f"40={ORDER_TYPES.get(order.order_type, 'D')}\x01"  # an OTC report was previously quoted
    fields += "" if order.price is None else f"44={prices.text(order.price)}\x01"
    if order.stop_price is not None:
        fields += f"99={prices.text(order.stop_price)}\x01636={'Y' if order.triggered else 'N'}\x01"
    fields += f"126={timestamp(order.expire_us // 1000)}\x01" if order.expire_us else ""
    fields += f"111={order.quantities.text(order.clip)}\x01" if order.clip else ""
    fields += f"110={order.quantities.text(order.min_quantity)}\x01" if order.min_quantity else ""
    instructions = " ".join(
        "6" * order.post_only + "G" * order.all_or_none + "S" * (order.status == "Suspended")
    )
    return fields + (f"18={instructions}\x01" if instructions else "")
