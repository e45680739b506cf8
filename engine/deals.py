"""Recording a deal between two orders, however it came about."""

from engine.events import Deal, DealSource, Party
from engine.executions import Fill
from engine.orders import Order, Side
from engine.replay import count_deal
from engine.state import State


def execute_deal(
    state: State, first: Order, second: Order, price: int, quantity: int, source: DealSource
) -> tuple[Fill, Fill]:
    """Fills both orders without reporting them. In continuous trading `first` is the aggressor."""
    buyer, seller = (first, second) if first.side == "Buy" else (second, first)
    aggressor: Side | None = first.side if source == "Continuous" else None
    session, number = state.session, state.last_deal + 1
    deal = Deal(
        session,
        number,
        state.now_us,
        first.instrument,
        first.tick,
        first.lot,
        price,
        quantity,
        Party(buyer.order_id, buyer.client_order_id, buyer.user, buyer.member, buyer.account),
        Party(seller.order_id, seller.client_order_id, seller.user, seller.member, seller.account),
        aggressor,
        source,
    )
    state.events.append(deal)
    count_deal(state, deal)
    if state.clear_deal is not None and state.books[first.instrument].cleared:
        state.clear_deal(deal)
    _fill(state, first, price, quantity)
    _fill(state, second, price, quantity)
    took, gave = (True, False) if aggressor else (None, None)
    return Fill(session, number, price, quantity, took), Fill(session, number, price, quantity, gave)


def _fill(state: State, order: Order, price: int, quantity: int) -> None:
    order.filled += quantity
    order.turnover += price * quantity
    if order.filled == order.quantity:
        order.status = "Filled"
        state.forget(order)


def execute_and_report_deal(
    state: State, first: Order, second: Order, price: int, quantity: int, source: DealSource
) -> None:
    fills = execute_deal(state, first, second, price, quantity, source)
    state.report("Trade", first).fill = fills[0]
    state.report("Trade", second).fill = fills[1]


strike, strike_and_report = execute_deal, execute_and_report_deal  # their released names
