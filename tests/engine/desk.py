"""Trades against the engine in the words of its rules."""

from typing import NamedTuple

from engine.commands import AddOrder, CancelOrder, ListInstruments, ModifyOrder
from engine.events import Deal, Execution
from engine.exchange import execute
from engine.instruments import Instrument
from engine.members import User
from engine.scale import SCALES
from engine.state import State

ALPHA = User("alpha", "ALPHA", ("ALPHA-T1", "ALPHA-T2"), frozenset({"trade"}))
BETA = User("beta", "BETA", ("BETA-T1",), frozenset({"trade"}))
POWER = Instrument("POWER", "Custom", "0.01", "1", "GBP")


class Fill(NamedTuple):
    resting: int
    quantity: int
    price: str


class Outcome(NamedTuple):
    events: list

    @property
    def executions(self):
        return [event for event in self.events if isinstance(event, Execution)]

    @property
    def order_id(self):
        return self.executions[0].order.order_id

    @property
    def kinds(self):
        return [each.kind for each in self.executions if each.order.order_id == self.order_id]

    @property
    def order(self):
        return [each.order for each in self.executions if each.order.order_id == self.order_id][-1]

    @property
    def fills(self):
        return [
            Fill(
                (deal.seller if deal.aggressor == "Buy" else deal.buyer).order_id, deal.quantity, _price(deal)
            )
            for deal in self.events
            if isinstance(deal, Deal)
        ]


class Desk:
    def __init__(self):
        self.state = State()
        self.journal = []
        self.now_us = 0
        self.do(ListInstruments((POWER,)))

    def do(self, command):
        events = execute(self.state, command, self.now_us)
        self.journal += events
        return Outcome(events)

    def buy(self, quantity, at=None, **terms):
        return self.add("Buy", quantity, at, **terms)

    def sell(self, quantity, at=None, **terms):
        return self.add("Sell", quantity, at, **terms)

    def add(self, side, quantity, at, user=ALPHA, name="", channel="FIX", instrument="POWER", **terms):
        return self.do(AddOrder(user, channel, name, instrument, side, str(quantity), at, **terms))

    def modify(self, order, quantity=None, at=None, user=ALPHA, name="", **terms):
        quantity = None if quantity is None else str(quantity)
        return self.do(ModifyOrder(user, "FIX", name, order.order_id, quantity, at, **terms))

    def cancel(self, order, user=ALPHA, name=""):
        return self.do(CancelOrder(user, "FIX", name, order.order_id))

    def depth(self, side):
        return [(order.leaves, _price(order)) for order in self.state.books["POWER"].side(side)]


def _price(priced):
    return SCALES[priced.tick].text(priced.price)
