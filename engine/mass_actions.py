"""Cancelling, suspending and reactivating many orders at once."""

from contextlib import suppress
from operator import attrgetter

from engine.commands import Selection, WithdrawOrders
from engine.order_checks import check_request, not_open, own_account
from engine.order_entry import modify_order
from engine.orders import Order
from engine.refusal import RefusalError
from engine.requests import ChangeOrders, ModifyOrder
from engine.state import State

_CONDITIONS = ("member", "user", "account", "side", "channel", "auto_suspend")


def selected(state: State, selection: Selection) -> list[Order]:
    """In order of time priority."""
    pool = state.book(selection.instrument).orders if selection.instrument else state.orders
    orders = [
        order for order in (state.quotes if selection.quotes else pool).values() if order.order_id in pool
    ]
    for name in _CONDITIONS:
        if wanted := getattr(selection, name):
            orders = [order for order in orders if getattr(order, name) == wanted]
    if selection.market:
        orders = [
            order for order in orders if state.books[order.instrument].instrument.market == selection.market
        ]
    return sorted((order for order in orders if order.order_type != "OTC"), key=attrgetter("priority"))


def withdraw_orders(state: State, command: WithdrawOrders) -> None:
    for order in selected(state, command.selection):
        if not (command.suspend and order.status == "Suspended"):
            state.withdraw(order, "Suspended" if command.suspend else "Cancelled", command.reason)


def change_orders(state: State, request: ChangeOrders) -> None:
    check_request(state, request)
    user, action = request.user, request.action
    if action == "Activate" and user.member in state.blocked:
        raise RefusalError("MemberBlocked", state.blocked[user.member])
    if request.selection.account:
        own_account(user, request.selection.account)
    orders = [
        order
        for order in selected(state, request.selection)
        if order.account in user.accounts
        and (action == "Cancel" or (order.status == "Suspended") == (action == "Activate"))
    ]
    manageable = [order for order in orders if state.books[order.instrument].state == "COTR"]
    if orders and not manageable:
        raise not_open(state, state.books[orders[0].instrument])
    for order in manageable:
        if action == "Activate":
            with suppress(RefusalError):  # one that a safeguard now forbids stays suspended
                modify_order(state, ModifyOrder(user, request.channel, "", order.order_id, suspended=False))
        else:
            state.withdraw(
                order, "Cancelled" if action == "Cancel" else "Suspended", ""
            ).requested_by = user.name
