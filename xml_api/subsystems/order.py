"""Entering orders, and reading one's own orders and trades."""

import re
from dataclasses import replace
from itertools import islice

from engine.commands import AddOrder, CancelOrder, ModifyOrder
from engine.events import Deal, Event, Execution
from engine.order_entry import MAX_CLIENT_ORDER_ID_LENGTH, MAX_TEXT_LENGTH
from engine.orders import Order, Side, TimeInForce
from engine.refusal import RefusalError, excerpt
from engine.scale import SCALES
from xml_api import values
from xml_api.actions import Call, SubSystem
from xml_api.errors import ApiError
from xml_api.parameters import Parameter
from xml_api.results import MORE, ORDER, SIDE, TIME_IN_FORCE, TRADE, Trade
from xml_api.values import BOOLEAN, NUMBER, PRICE, QUANTITY, TEXT, ValueType, whole_number

MAX_PAGE = 10_000

ORDERS = SubSystem("Order", "Orders and trades on your trading accounts, whichever API they came by.")

_FILL_ID = re.compile(r"([BS]):([0-9]{1,18}):([0-9]{1,18})")
_CLIENT_ORDER_ID = values.text(MAX_CLIENT_ORDER_ID_LENGTH)
_NOTE = Parameter("Text", values.text(MAX_TEXT_LENGTH), "A note, seen only on your accounts.", "hedge")
_LIMIT = Parameter("Limit", whole_number(1, MAX_PAGE), "The most to give.", "100", default=str(MAX_PAGE))
_WHICH_ORDER = (
    Parameter("OrderID", NUMBER, "The order. Give this or ClientOrderID.", "1"),
    Parameter("ClientOrderID", _CLIENT_ORDER_ID, "Your name for the order, which it keeps.", "a1"),
)


@ORDERS.action(
    "AddOrder",
    "Enters a limit order, and gives it as matching left it, with the trades it made. A retry with the same "
    "ClientOrderID and terms gives the existing order as it is now, without trades.",
    access="trade",
    read_only=False,
    parameters=(
        Parameter("Instrument", TEXT, "The instrument's code.", "DEMO", required=True),
        Parameter("Side", SIDE, "Whether to buy or sell.", "Buy", required=True),
        Parameter("Quantity", QUANTITY, "A positive multiple of the lot.", "25", required=True),
        Parameter(
            "Price", PRICE, "A multiple of the tick, which a limit order needs. May be negative.", "71.50"
        ),
        Parameter("TimeInForce", TIME_IN_FORCE, "How long it lasts.", "Day", default="Day"),
        Parameter("ClientOrderID", _CLIENT_ORDER_ID, "Your name for it, once a trading session.", "a1"),
        Parameter("Account", TEXT, "The trading account, if not your first.", "ALPHA-T1"),
        _NOTE,
        Parameter("Suspended", BOOLEAN, "Keeps it out of the book for now.", "false", default="false"),
    ),
    results=(ORDER, TRADE, MORE),
)
async def add_order(
    call: Call,
    instrument: str,
    side: Side,
    quantity: str,
    price: str | None,
    time_in_force: TimeInForce,
    client_order_id: str | None,
    account: str | None,
    text: str | None,
    suspended: bool,
) -> list[str]:
    terms = (instrument, side, quantity, price, time_in_force, account or "", text or "")
    command = AddOrder(call.user, "XML", client_order_id or "", *terms, suspended=suspended)
    try:
        return _outcome(call.venue.submit(command))
    except RefusalError as refusal:
        duplicate = refusal.code == "DuplicateClientOrderID"
        existing = call.venue.order_called(call.user, command.client_order_id) if duplicate else None
        if existing is None:
            raise
        if term := _differing_term(existing, command):
            message = f"{refusal.text} It names order {existing.order_id}, whose {term} is different."
            raise ApiError(refusal.code, message, refusal.parameter) from None
        return [ORDER.write(existing)]


@ORDERS.action(
    "ModifyOrder",
    "Changes an open order. What you leave out stays as it is. The order keeps its place in line only if "
    "its price is unchanged and its quantity does not grow.",
    access="trade",
    read_only=False,
    parameters=(
        *_WHICH_ORDER,
        Parameter("Quantity", QUANTITY, "The new total, including what is filled.", "20"),
        Parameter("Price", PRICE, "The new price.", "71.60"),
        Parameter("TimeInForce", TIME_IN_FORCE, "An open order cannot become IOC or FOK.", "GTC"),
        replace(_NOTE, description="The new note. An empty one clears it.", may_be_empty=True),
        Parameter("Suspended", BOOLEAN, "Takes it out of the book, or puts it back last in line.", "false"),
    ),
    results=(ORDER, TRADE, MORE),
)
async def modify_order(
    call: Call,
    order_id: int | None,
    client_order_id: str | None,
    quantity: str | None,
    price: str | None,
    time_in_force: TimeInForce | None,
    text: str | None,
    suspended: bool | None,
) -> list[str]:
    order_id = _order_id(call, order_id, client_order_id)
    changes = (quantity, price, time_in_force, text)
    if suspended is None and all(change is None for change in changes):
        raise ApiError("MissingParameter", "Give one of Quantity, Price, TimeInForce, Text or Suspended.")
    return _outcome(call.venue.submit(ModifyOrder(call.user, "XML", "", order_id, *changes, "", suspended)))


@ORDERS.action(
    "CancelOrder",
    "Cancels what is left of an open order.",
    access="trade",
    read_only=False,
    parameters=_WHICH_ORDER,
    results=(ORDER,),
)
async def cancel_order(call: Call, order_id: int | None, client_order_id: str | None) -> list[str]:
    order_id = _order_id(call, order_id, client_order_id)
    return _outcome(call.venue.submit(CancelOrder(call.user, "XML", "", order_id)))


@ORDERS.action(
    "GetOrders",
    "Lists the open orders, and those that closed in this trading session, by OrderID.",
    access="logged in",
    read_only=True,
    parameters=(Parameter("After", NUMBER, "Start after this OrderID.", "0", default="0"), _LIMIT),
    results=(ORDER, MORE),
)
async def get_orders(call: Call, after: int, limit: int) -> list[str]:
    orders = await call.venue.session_orders(call.user.accounts, after, limit + 1)
    more = [MORE.write(orders[limit - 1].order_id)] if len(orders) > limit else []
    return [*map(ORDER.write, orders[:limit]), *more]


def _read_fill_id(exec_id: str) -> tuple[int, int, Side]:
    found = _FILL_ID.fullmatch(exec_id.upper())
    if found is None:
        raise ValueError(f"must be a trade's ExecID, such as B:150:78, not {excerpt(exec_id)}.")
    return int(found[2]), int(found[3]), "Buy" if found[1] == "B" else "Sell"


@ORDERS.action(
    "GetTrades",
    "Lists this trading session's trades, oldest first.",
    access="logged in",
    read_only=True,
    parameters=(
        Parameter("After", ValueType("ExecID", "string", _read_fill_id), "Start after this trade.", "B:1:1"),
        _LIMIT,
    ),
    results=(TRADE, MORE),
)
async def get_trades(call: Call, after: tuple[int, int, Side] | None, limit: int) -> list[str]:
    session, last_deal = call.venue.state.session, call.venue.state.last_deal
    if after is not None and after[0] > session:
        raise ApiError("InvalidParameter", f"After is beyond this trading session, {session}.", "After")
    start = after[1:] if after is not None and after[0] == session else (0, "")
    found = await call.venue.history.trades(call.user.accounts, session, start, limit + 1)
    # Accounts are read in turn, so a later deal may be there while an earlier one is missing.
    return _trade_page([Trade(deal, side) for deal, side in found if deal.number <= last_deal], limit)


def _trade_page(trades: list[Trade], limit: int) -> list[str]:
    more = [MORE.write(trades[limit - 1].exec_id)] if len(trades) > limit else []
    return [*map(TRADE.write, trades[:limit]), *more]


def _outcome(events: list[Event]) -> list[str]:
    """The order that a command concerned, as the command left it, and its trades."""
    order_id = next(event.order.order_id for event in events if type(event) is Execution)
    order = next(e.order for e in reversed(events) if type(e) is Execution and e.order.order_id == order_id)
    deals = (e for e in events if type(e) is Deal and e.party(order.side).order_id == order_id)
    trades = [Trade(deal, order.side) for deal in islice(deals, MAX_PAGE + 1)]
    return [ORDER.write(order), *_trade_page(trades, MAX_PAGE)]


def _order_id(call: Call, order_id: int | None, client_order_id: str | None) -> int:
    if client_order_id is None:
        if order_id is None:
            raise ApiError("MissingParameter", "OrderID or ClientOrderID is required.", "OrderID")
        return order_id
    order = call.venue.order_called(call.user, client_order_id)
    if order is None:
        raise ApiError(
            "UnknownOrder", f"You have no order called {excerpt(client_order_id)}.", "ClientOrderID"
        )
    if order_id not in (None, order.order_id):
        message = f"ClientOrderID {excerpt(client_order_id)} names order {order.order_id}, not {order_id}."
        raise ApiError("InvalidRequest", message, "ClientOrderID")
    return order.order_id


def _differing_term(order: Order, retry: AddOrder) -> str | None:
    if retry.instrument != order.instrument:
        return "Instrument"  # and so perhaps its tick and lot
    same = {
        "Side": retry.side == order.side,
        "Quantity": SCALES[order.lot].lots(retry.quantity) == order.quantity,
        "Price": retry.price is not None and SCALES[order.tick].ticks(retry.price) == order.price,
        "TimeInForce": retry.time_in_force == order.time_in_force,
        "Account": (retry.account or retry.user.accounts[0]) == order.account,
        "Text": retry.text == order.text,
        "Suspended": not order.leaves or retry.suspended == (order.status == "Suspended"),
    }
    return next((term for term, equal in same.items() if not equal), None)
