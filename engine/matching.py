"""Continuous matching: best price first, then earliest, at the resting order's price."""

from collections import deque
from typing import Final

from engine.book import Book, BookSide, Level
from engine.deals import strike
from engine.orders import IMMEDIATE, Order
from engine.safeguards import market_order_limit
from engine.state import State

SELF_TRADE: Final = "Cancelled to prevent a trade with the same member."


class Plan:
    """What an order would do. Planning first lets FOK and all-or-none count only what they could trade."""

    def __init__(self, unfilled: int) -> None:
        self.steps: list[tuple[Order, int]] = []  # a resting order and the lots to trade, or 0 to cancel it
        self.unfilled = unfilled
        self.prevented = False  # by self-trade prevention, which then cancels the rest


def enter(state: State, book: Book, order: Order) -> None:
    """Sets an open order that is not in its place to work, and then any stop orders that it triggers."""
    if order.status != "Active" or book.sealed:
        book.place(order)
        return
    prices = _match(state, book, order)
    if prices and book.stops.count:
        _cascade(state, book, prices)


def take(state: State, book: Book, order: Order, resting: Order) -> None:
    """Fills an order from one that has at least as much left."""
    while order.leaves:
        _trade(state, book.side(resting.side), order, resting, min(order.leaves, resting.visible))
    if book.stops.count:
        _cascade(state, book, [resting.price or 0])


def can_fill(state: State, book: Book, order: Order) -> bool:
    return not _plan(state, book.opposite(order.side), order, order.price or 0).unfilled


def _cascade(state: State, book: Book, prices: list[int]) -> None:
    queue = deque(book.stops.take_triggered(min(prices), max(prices)))
    while queue:
        order = queue.popleft()
        state.last_priority += 1
        order.status, order.triggered, order.priority = "Active", True, state.last_priority
        if prices := _match(state, book, order):
            queue += book.stops.take_triggered(min(prices), max(prices))
        elif order.status == "Active":  # otherwise its fill or its cancel has told of the trigger
            state.report("Triggered", order)


def _match(state: State, book: Book, order: Order) -> list[int]:
    """Trades, then rests or cancels what is left. Returns the prices traded at."""
    own, opposite = (book.bids, book.asks) if order.side == "Buy" else (book.asks, book.bids)
    limit = market_order_limit(state, book, order) if order.price is None else order.price
    prices: list[int] = []
    prevented = opposite.reaches(limit) and _sweep(state, opposite, order, limit, prices)
    if order.status == "Filled":
        return prices
    if prevented or order.time_in_force in IMMEDIATE or order.price is None:
        order.status = "Cancelled"
        state.forget(order)
        state.report("Cancelled", order).reason = SELF_TRADE if prevented else ""
    else:
        own.add(order)
    return prices


def _sweep(state: State, opposite: BookSide, order: Order, limit: int, prices: list[int]) -> bool:
    """Makes the order's trades. Returns whether self-trade prevention stopped it."""
    whole = order.all_or_none or order.time_in_force == "FOK"
    while order.status == "Active" and order.member not in state.blocked:
        barred = len(state.blocked)
        plan = _plan(state, opposite, order, limit)
        if plan.unfilled and whole:
            break
        for resting, quantity in plan.steps:
            if quantity:
                prices.append(_trade(state, opposite, order, resting, quantity))
            else:
                state.withdraw(resting, "Cancelled", SELF_TRADE)
            if len(state.blocked) != barred and not whole:
                break  # that trade breached a member's limit, so the rest of the plan is void
        else:
            return plan.prevented
    return False


def _plan(state: State, opposite: BookSide, order: Order, limit: int) -> Plan:
    plan = Plan(order.quantity - order.filled)
    at = len(opposite.ladder) - 1
    while at >= 0 and plan.unfilled and not plan.prevented:
        level = opposite.ladder[at]
        if opposite.worse(level.price, limit):
            break
        _plan_level(state, level, order, plan)
        at -= 1
    return plan


def _plan_level(state: State, level: Level, order: Order, plan: Plan) -> None:
    self_trade, barred = state.self_trade.get(order.member), state.blocked
    hidden: list[tuple[Order, int]] = []  # icebergs, whose next clips go to the back of this queue
    following: Order | None = level.first
    while following is not None and plan.unfilled:
        resting, following = following, following.behind
        leaves = resting.quantity - resting.filled
        if (resting.all_or_none and leaves > plan.unfilled) or resting.member in barred:
            continue
        if self_trade and resting.member == order.member:
            plan.steps += [] if self_trade == "cancel_newest" else [(resting, 0)]
            if self_trade == "cancel_oldest":
                continue
            plan.prevented = True
            return
        quantity = min(plan.unfilled, resting.shown or leaves)
        plan.steps.append((resting, quantity))
        plan.unfilled -= quantity
        if quantity < leaves and plan.unfilled:
            hidden.append((resting, leaves - quantity))
    if hidden:
        plan.unfilled = _plan_clips(deque(hidden), plan.unfilled, plan.steps)


def _plan_clips(icebergs: deque[tuple[Order, int]], wanted: int, steps: list[tuple[Order, int]]) -> int:
    while icebergs and wanted:
        resting, leaves = icebergs.popleft()
        quantity = min(wanted, resting.clip, leaves)
        steps.append((resting, quantity))
        wanted -= quantity
        if quantity < leaves:
            icebergs.append((resting, leaves - quantity))
    return wanted


def _trade(state: State, side: BookSide, incoming: Order, resting: Order, quantity: int) -> int:
    price = resting.price or 0
    taken, given = strike(state, incoming, resting, price, quantity, "Continuous")
    if incoming.clip:
        incoming.shown = min(incoming.clip, incoming.leaves)
    if resting.clip:
        resting.shown -= quantity
    if resting.status == "Filled":
        side.remove(resting)
    elif resting.clip and not resting.shown:
        side.remove(resting)
        state.last_priority += 1
        resting.priority, resting.shown = state.last_priority, min(resting.clip, resting.leaves)
        side.add(resting)
    else:
        side.touch(resting)
    state.report("Trade", incoming).fill = taken
    state.report("Trade", resting).fill = given
    return price
