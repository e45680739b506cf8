"""Finds a user's orders, whether they are in the books or have closed."""

from functools import partial
from heapq import nsmallest
from operator import attrgetter

from engine.members import User
from engine.orders import Order
from engine.state import State
from venue.history.queries import closed_orders
from venue.history.reader import History
from venue.history.requests import RequestLog


class OrderFinder:
    def __init__(self, state: State, requests: RequestLog, history: History) -> None:
        self._state, self._requests, self._history = state, requests, history

    def by_id(self, user: User, order_id: int) -> Order | None:
        """An order on one of the user's accounts, open or closed."""
        order = self._state.orders.get(order_id)
        if order is None and order_id <= self._state.last_order_id:
            order = self._requests.closed_order(order_id)
        return order if order is not None and order.account in user.accounts else None

    def by_name(self, user: User, client_order_id: str) -> Order | None:
        """The user's open order with this client order ID, or else the last one remembered to have it."""
        order = self._state.by_client_order_id[user.name].get(client_order_id)
        if order is not None:  # a block's waiting leg has the name, but is not an order yet
            return order if order.order_id and order.account in user.accounts else None
        order_id = self._requests.order_id(user.name, client_order_id) or self._requests.former_order_id(
            user.name, client_order_id, self._state.orders
        )
        return self.by_id(user, order_id) if order_id else None

    async def of_session(self, accounts: tuple[str, ...], after: int, limit: int) -> list[Order]:
        """The open orders, and those that closed in this trading session, by order ID."""
        wanted = (order for order in self._state.orders.values() if order.account in accounts)
        page = nsmallest(limit, (order for order in wanted if order.order_id > after), attrgetter("order_id"))
        closed = await self._history.read(partial(closed_orders, accounts, self._state.session, after, limit))
        orders = {order.order_id: order for order in (*closed, *page)}
        return [orders[order_id] for order_id in sorted(orders)[:limit]]
