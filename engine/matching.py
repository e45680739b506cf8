"""Continuous matching: best price first, then earliest, at the resting order's price."""

from engine.book import Book, BookSide
from engine.events import Deal, Fill, Party
from engine.orders import IMMEDIATE, Order
from engine.state import State


def match(state: State, book: Book, order: Order) -> None:
    """Trades an order that has just become active, then rests or cancels what is left."""
    opposite = book.opposite(order.side)
    if order.time_in_force != "FOK" or _can_fill(opposite, order):
        while order.status == "Active" and (resting := opposite.first_within(order.price)) is not None:
            _trade(state, order, resting)
            if resting.status == "Filled":
                opposite.remove(resting)
            else:
                opposite.touch(resting)
    if order.status != "Active":
        return
    if order.time_in_force in IMMEDIATE:
        order.status = "Cancelled"
        state.forget(order)
        state.report("Cancelled", order)
    else:
        book.side(order.side).add(order)


def _can_fill(opposite: BookSide, order: Order) -> bool:
    wanted = order.leaves
    for resting in opposite.within(order.price):
        wanted -= resting.leaves
        if wanted <= 0:
            return True
    return False


def _trade(state: State, incoming: Order, resting: Order) -> None:
    price, quantity = resting.price, min(incoming.leaves, resting.leaves)
    buyer, seller = (incoming, resting) if incoming.side == "Buy" else (resting, incoming)
    state.last_deal += 1
    state.events.append(
        Deal(
            state.session,
            state.last_deal,
            state.now_us,
            incoming.instrument,
            incoming.tick,
            incoming.lot,
            price,
            quantity,
            _party(buyer),
            _party(seller),
            incoming.side,
            "Continuous",
        )
    )
    for order in (incoming, resting):
        order.filled += quantity
        order.turnover += price * quantity
        if order.filled == order.quantity:
            order.status = "Filled"
            state.forget(order)
        fill = Fill(state.session, state.last_deal, price, quantity, order is incoming)
        state.report("Trade", order).fill = fill


def _party(order: Order) -> Party:
    return Party(order.order_id, order.client_order_id, order.user, order.member, order.account)
