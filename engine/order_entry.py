"""Adding, changing and cancelling orders. Every check comes before the first change."""

from engine.commands import AddOrder, CancelOrder, ModifyOrder, WithdrawOrders
from engine.events import ExecutionKind
from engine.matching import match
from engine.members import User
from engine.orders import IMMEDIATE, Order, Status
from engine.refusal import RefusalError, excerpt
from engine.state import State

MAX_CLIENT_ORDER_ID_LENGTH = 128
MAX_TEXT_LENGTH = 1024


def add_order(state: State, request: AddOrder) -> None:
    user = request.user
    _check_request(state, user, request.client_order_id, request.text)
    book = state.book(request.instrument)
    account = request.account or user.accounts[0]
    if account not in user.accounts:
        raise RefusalError("UnknownAccount", f"{excerpt(account)} is not one of your accounts.", "Account")
    if request.price is None:
        raise RefusalError("InvalidPrice", "A limit order needs a price.", "Price")
    if request.suspended and request.time_in_force in IMMEDIATE:
        raise RefusalError("InvalidRequest", "An IOC or FOK order cannot be suspended.", "Suspended")
    instrument = book.instrument
    order = Order(
        state.last_order_id + 1,
        request.client_order_id,
        user.name,
        user.member,
        account,
        instrument.code,
        instrument.tick,
        instrument.lot,
        request.side,
        book.prices.ticks(request.price),
        book.quantities.lots(request.quantity),
        request.time_in_force,
        "Suspended" if request.suspended else "Active",
        state.now_us,
        request.text,
        request.channel,
        request.reply_to,
        state.last_priority + 1,
    )
    state.last_order_id += 1
    state.last_priority += 1
    state.remember(order)
    execution = state.report("New", order)
    execution.requested_by, execution.request_id = user.name, request.client_order_id
    if not request.suspended:
        match(state, book, order)


def modify_order(state: State, request: ModifyOrder) -> None:
    _check_request(state, request.user, request.client_order_id, request.text or "")
    order = _open_order(state, request.user, request.order_id)
    book = state.books[order.instrument]
    price = order.price if request.price is None else book.prices.ticks(request.price)
    quantity = order.quantity if request.quantity is None else book.quantities.lots(request.quantity)
    if request.time_in_force in IMMEDIATE:
        raise RefusalError("InvalidRequest", "An open order cannot become IOC or FOK.", "TimeInForce")

    status = _status_after(order, request, quantity)
    was_active, active = order.status == "Active", status == "Active"
    keeps_place = was_active and active and price == order.price and quantity <= order.quantity
    if keeps_place:
        book.side(order.side).touch(order)
    elif was_active:
        book.side(order.side).remove(order)
    if active and not keeps_place:
        state.last_priority += 1
        order.priority = state.last_priority
    order.price, order.quantity, order.status = price, max(quantity, order.filled), status
    order.time_in_force = request.time_in_force or order.time_in_force
    order.text = order.text if request.text is None else request.text
    _answer(state, "Replaced", order, request)
    if active and not keeps_place:
        match(state, book, order)


def cancel_order(state: State, request: CancelOrder) -> None:
    _check_request(state, request.user, request.client_order_id, "")
    order = _open_order(state, request.user, request.order_id)
    _leave_book(state, order, "Cancelled")
    _answer(state, "Cancelled", order, request)


def withdraw_orders(state: State, command: WithdrawOrders) -> None:
    for order in list(state.orders.values()):
        if order.user != command.user or order.channel != command.channel:
            continue
        if not command.suspend:
            _leave_book(state, order, "Cancelled")
            state.forget(order)
            state.report("Cancelled", order).reason = command.reason
        elif order.status != "Suspended":
            _leave_book(state, order, "Suspended")
            state.report("Suspended", order).reason = command.reason


def _check_request(state: State, user: User, client_order_id: str, text: str) -> None:
    if "trade" not in user.privileges:
        raise RefusalError("NotAllowed", f"User {user.name} lacks the trade privilege.")
    if len(client_order_id) > MAX_CLIENT_ORDER_ID_LENGTH:
        message = f"A client order ID has at most {MAX_CLIENT_ORDER_ID_LENGTH} characters."
        raise RefusalError("InvalidRequest", message, "ClientOrderID")
    if len(text) > MAX_TEXT_LENGTH:
        raise RefusalError("InvalidRequest", f"Text has at most {MAX_TEXT_LENGTH} characters.", "Text")
    if client_order_id in state.by_client_order_id[user.name]:
        raise duplicate(client_order_id)


def duplicate(client_order_id: str) -> RefusalError:
    message = f"Client order ID {excerpt(client_order_id)} has been used already."
    return RefusalError("DuplicateClientOrderID", message, "ClientOrderID")


def _open_order(state: State, user: User, order_id: int) -> Order:
    order = state.orders.get(order_id)
    if order is None or order.account not in user.accounts:
        raise RefusalError("UnknownOrder", f"There is no order {order_id} on your accounts.", "OrderID")
    return order


def _status_after(order: Order, request: ModifyOrder, quantity: int) -> Status:
    if quantity <= order.filled:  # a fill overtook the request, and nothing more is wanted
        return "Filled"
    if request.suspended is None:
        return order.status
    return "Suspended" if request.suspended else "Active"


def _leave_book(state: State, order: Order, status: Status) -> None:
    if order.status == "Active":
        state.books[order.instrument].side(order.side).remove(order)
    order.status = status


def _answer(state: State, kind: ExecutionKind, order: Order, request: ModifyOrder | CancelOrder) -> None:
    """Reports a requested change. The owner's request renames the order; a colleague's does not."""
    previous = order.client_order_id
    state.forget(order)
    if request.client_order_id and request.user.name == order.user:
        order.client_order_id = request.client_order_id
        order.channel, order.reply_to = request.channel, request.reply_to
    if order.leaves:
        state.remember(order)
    execution = state.report(kind, order)
    execution.requested_by, execution.request_id = request.user.name, request.client_order_id
    execution.previous_client_order_id = previous
