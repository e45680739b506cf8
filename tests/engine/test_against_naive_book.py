from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from engine import replay
from engine.events import Deal
from engine.state import State
from tests.engine.desk import Desk
from tests.engine.naive import NaiveBook, Order
from venue import records

SIDES = ("Buy", "Sell")
prices = st.integers(-3, 3)
quantities = st.integers(1, 9)
rarely = st.sampled_from([False, False, False, True])


def text(ticks):
    return f"{ticks / 100:.2f}"


def recovered(events, state=None):
    state = state or State()
    for event in records.decode(records.encode(events)):
        replay.apply(state, event)
    return state


def queues(state):
    return [list(state.books["POWER"].side(side)) for side in SIDES]


class Books(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.desk, self.naive = Desk(), NaiveBook()
        self.follower, self.followed = State(), 0
        self.desk.state.books["POWER"].watch(True)
        self.depth = {}

    def pick(self, index):
        return self.naive.orders[index % len(self.naive.orders)]

    @rule(
        side=st.sampled_from(SIDES),
        price=prices,
        quantity=quantities,
        time_in_force=st.sampled_from(["Day", "GTC", "GTC", "IOC", "FOK"]),
        suspended=rarely,
    )
    def add(self, side, price, quantity, time_in_force, suspended):
        suspended = suspended and time_in_force == "GTC"
        name = f"order-{len(self.desk.journal)}"
        added = self.desk.add(
            side, quantity, text(price), name=name, time_in_force=time_in_force, suspended=suspended
        )
        self.naive.add(Order(added.order_id, side, price, quantity, time_in_force, suspended))

    @precondition(lambda self: self.naive.orders)
    @rule(index=st.integers(0, 99), price=st.none() | prices, quantity=quantities, suspended=rarely)
    def modify(self, index, price, quantity, suspended):
        order = self.pick(index)
        price = order.price if price is None else price
        self.desk.modify(
            order, quantity, text(price), name=f"new-{len(self.desk.journal)}", suspended=suspended
        )
        self.naive.modify(order, price, quantity, suspended)

    @precondition(lambda self: len(self.naive.orders) > 3)
    @rule(index=st.integers(0, 99))
    def cancel(self, index):
        order = self.pick(index)
        self.desk.cancel(order)
        self.naive.orders.remove(order)

    @invariant()
    def deals_and_queues_are_the_naive_ones(self):
        deals = [
            (
                deal.party(deal.aggressor).order_id,
                deal.buyer.order_id + deal.seller.order_id,
                deal.quantity,
                deal.price,
            )
            for deal in self.desk.journal
            if isinstance(deal, Deal)
        ]
        assert [(taker, both - taker, *rest) for taker, both, *rest in deals] == self.naive.deals
        for side, queue in zip(SIDES, queues(self.desk.state), strict=True):
            expected = [(order.order_id, order.price, order.leaves) for order in self.naive.queue(side)]
            assert [(order.order_id, order.price, order.leaves) for order in queue] == expected

    @invariant()
    def the_journal_and_a_snapshot_each_rebuild_the_state(self):
        live = self.desk.state
        recovered(self.desk.journal[self.followed :], self.follower)
        self.followed = len(self.desk.journal)
        for state in (self.follower, recovered(replay.snapshot(live))):
            assert (replay.snapshot(state), queues(state)) == (replay.snapshot(live), queues(live))
            assert state.by_client_order_id["alpha"] == live.by_client_order_id["alpha"]

    @invariant()
    def changes_rebuild_the_depth(self):
        resting, gone = self.desk.state.books["POWER"].take_changes()
        self.depth = {entry: size for entry, size in self.depth.items() if entry not in gone}
        self.depth |= {order.priority: order.leaves for order in resting}
        assert self.depth == {
            order.priority: order.leaves for queue in queues(self.desk.state) for order in queue
        }


TestBooks = Books.TestCase
