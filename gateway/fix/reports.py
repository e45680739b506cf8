"""Execution reports: an order's state and what just happened to it, as FIX fields."""

from typing import Final

from engine.events import Execution, ExecutionKind
from engine.identifiers import exec_id, step_id, trade_id
from engine.orders import Order, OrderType, Side, Status, TimeInForce
from gateway.fix.message import Fields, return_route
from gateway.fix.values import charset_of, timestamp, to_wire

SIDES: Final[dict[Side, str]] = {"Buy": "1", "Sell": "2"}
TIMES_IN_FORCE: Final[dict[TimeInForce, str]] = {"Day": "0", "GTC": "1", "IOC": "3", "FOK": "4", "GTD": "6"}
ORDER_TYPES: Final[dict[OrderType, str]] = {"Market": "1", "Limit": "2", "Stop": "3", "StopLimit": "4"}
_STATUSES: Final[dict[Status, str]] = {
    "Active": "0",
    "Waiting": "0",
    "Suspended": "9",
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
}
_LIQUIDITY: Final = {True: "851=2\x01", False: "851=1\x01", None: ""}
_PLAIN: Final = "UUU"


def reply_to(fields: Fields, before: str = "") -> str:
    """What an order keeps so that later reports echo its bytes and go back by its route.

    That is the charsets of ClOrdID, OrigClOrdID and Text, then the routing fields; empty if all is plain.
    """
    text = text_of(fields)
    charsets = charset_of(fields.get(11, "")) + charset_of(fields.get(41, ""))
    address = charsets + (charset_of(text) if text else (before or _PLAIN)[2]) + return_route(fields)
    return "" if address == _PLAIN else address


def text_of(fields: Fields) -> str:
    """An order's Text, or else its EncodedText. A cancel's is not the order's."""
    return "" if fields[35] == "F" else fields.get(58) or fields.get(355, "")


def order_status(order: Order) -> str:
    return "1" if order.filled and order.status == "Active" else _STATUSES[order.status]


def execution_report(
    execution: Execution, address: str | None = None, ids: tuple[str, str] | None = None, head: str = ""
) -> str:
    """`address` stands in for the order's `reply_to`, and `ids` for its ClOrdID and OrigClOrdID."""
    order, fill, kind = execution.order, execution.fill, execution.kind
    address = order.reply_to if address is None else address
    route, charsets = (head + address[3:], address) if address else (head, _PLAIN)
    current, previous = order.client_order_id or order.quote_id, execution.previous_client_order_id
    if ids is not None:
        current, previous = ids
    fields = f"11={to_wire(current, charsets[0])}\x01" if current else ""
    if previous and previous != current:
        fields = f"{fields}41={to_wire(previous, charsets[1])}\x01"
    if text := execution.reason or order.text:
        fields = f"{fields}58={to_wire(text, charsets[2])}\x01"
    if fill is not None:
        session, deal = fill.session, fill.deal
        fields = (
            f"{fields}527={trade_id(session, deal, order.order_id)}\x01"
            f"32={order.quantities.text(fill.quantity)}\x0131={order.prices.text(fill.price)}\x01"
            f"{_LIQUIDITY[fill.aggressor]}"
        )
        if kind == "Trade":
            return _report(order, route, fields, exec_id(order.side, session, deal), "F", execution.time_us)
        fields += f"19={exec_id(order.side, session, deal)}\x01"
    elif kind in ("Activated", "Triggered"):
        fields += "378=99\x01"
    return _report(order, route, fields, step_id(execution.number), _EXEC_TYPES[kind], execution.time_us)


def status_report(order: Order, fields: str, report_id: str, time_us: int) -> str:
    if name := order.client_order_id or order.quote_id:
        fields += f"11={to_wire(name, (order.reply_to or _PLAIN)[0])}\x01"
    return _report(order, "", fields, report_id, "I", time_us)


def _report(order: Order, route: str, fields: str, report_id: str, exec_type: str, time_us: int) -> str:
    lots, filled = order.quantities, order.filled
    terms = (
        _conditions(order) if order.conditional else f"40=2\x0144={order.prices.text(order.price or 0)}\x01"
    )
    average = order.prices.average(order.turnover, filled) if filled else "0"
    return (
        f"{route}37={order.order_id}\x01{fields}17={report_id}\x01150={exec_type}\x01"
        f"39={order_status(order)}\x011={order.account}\x0155={order.instrument}"
        f"\x0154={'1' if order.side == 'Buy' else '2'}\x0138={lots.text(order.quantity)}\x01"
        f"{terms}59={TIMES_IN_FORCE[order.time_in_force]}\x01"
        f"151={lots.text(order.leaves)}\x0114={lots.text(filled)}\x01"
        f"6={average}\x0160={timestamp(time_us // 1000)}\x01"
    )


def _conditions(order: Order) -> str:
    prices = order.prices
    fields = f"40={ORDER_TYPES.get(order.order_type, 'D')}\x01"  # an OTC report was previously quoted
    fields += "" if order.price is None else f"44={prices.text(order.price)}\x01"
    if order.stop_price is not None:
        fields += f"99={prices.text(order.stop_price)}\x01636={'Y' if order.triggered else 'N'}\x01"
    fields += f"126={timestamp(order.expire_us // 1000)}\x01" if order.expire_us else ""
    fields += f"111={order.quantities.text(order.clip)}\x01" if order.clip else ""
    return fields + ("18=G\x01" if order.all_or_none else "")
