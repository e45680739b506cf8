"""Execution reports: an order's state and what just happened to it, as FIX fields."""

from typing import Final

from engine.events import Execution, ExecutionKind
from engine.identifiers import exec_id, execution_id, trade_id
from engine.orders import CLOSED, Order, OrderType, Side, Status, TimeInForce
from engine.scale import SCALES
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


def execution_report(execution: Execution, address: str, ids: tuple[str, str] | None = None) -> str:
    """`address` is from `reply_to`. `ids` stands in for the order's ClOrdID and OrigClOrdID."""
    order, fill, kind = execution.order, execution.fill, execution.kind
    route, charsets = (address[3:], address) if address else ("", _PLAIN)
    current, previous = order.client_order_id or order.quote_id, execution.previous_client_order_id
    if ids is not None:
        current, previous = ids
    fields = f"11={to_wire(current, charsets[0])}\x01" if current else ""
    if previous and previous != current:
        fields = f"{fields}41={to_wire(previous, charsets[1])}\x01"
    if text := execution.reason or order.text:
        fields = f"{fields}58={to_wire(text, charsets[2])}\x01"
    if fill is not None:
        fields = (
            f"{fields}527={trade_id(fill.session, fill.deal, order.order_id)}\x01"
            f"32={SCALES[order.lot].text(fill.quantity)}\x0131={SCALES[order.tick].text(fill.price)}\x01"
            f"{_LIQUIDITY[fill.aggressor]}"
        )
        if kind == "TradeCancelled":
            fields += f"19={exec_id(order.side, fill.session, fill.deal)}\x01"
    elif kind in ("Activated", "Triggered"):
        fields += "378=99\x01"
    return _report(order, route, fields, execution_id(execution), _EXEC_TYPES[kind], execution.time_us)


def status_report(order: Order, fields: str, report_id: str, time_us: int) -> str:
    if name := order.client_order_id or order.quote_id:
        fields += f"11={to_wire(name, (order.reply_to or _PLAIN)[0])}\x01"
    return _report(order, "", fields, report_id, "I", time_us)


def _report(order: Order, route: str, fields: str, report_id: str, exec_type: str, time_us: int) -> str:
    prices, lots = SCALES[order.tick], SCALES[order.lot]
    price, quantity, filled, status = order.price, order.quantity, order.filled, order.status
    if price is None or order.stop_price is not None or order.expire_us or order.clip or order.all_or_none:
        terms = _conditions(order)
    else:
        terms = f"40=2\x0144={prices.text(price)}\x01"
    leaves = 0 if status in CLOSED else quantity - filled
    return (
        f"{route}37={order.order_id}\x01{fields}17={report_id}\x01150={exec_type}\x01"
        f"39={'1' if filled and status == 'Active' else _STATUSES[status]}\x011={order.account}\x01"
        f"55={order.instrument}\x0154={SIDES[order.side]}\x0138={lots.text(quantity)}\x01"
        f"{terms}59={TIMES_IN_FORCE[order.time_in_force]}\x01"
        f"151={lots.text(leaves)}\x0114={lots.text(filled)}\x01"
        f"6={prices.average(int(order.turnover), filled) if filled else '0'}\x01"
        f"60={timestamp(time_us // 1000)}\x01"
    )


def _conditions(order: Order) -> str:
    prices = SCALES[order.tick]
    fields = f"40={ORDER_TYPES.get(order.order_type, 'D')}\x01"  # an OTC report was previously quoted
    fields += "" if order.price is None else f"44={prices.text(order.price)}\x01"
    if order.stop_price is not None:
        fields += f"99={prices.text(order.stop_price)}\x01636={'Y' if order.triggered else 'N'}\x01"
    fields += f"126={timestamp(order.expire_us // 1000)}\x01" if order.expire_us else ""
    fields += f"111={SCALES[order.lot].text(order.clip)}\x01" if order.clip else ""
    return fields + ("18=G\x01" if order.all_or_none else "")
