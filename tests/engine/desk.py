"""Trades against the engine in the words of its rules."""

from typing import NamedTuple

from engine.commands import AddOrder, Advance, CancelOrder, Configure, ModifyOrder
from engine.events import Deal, Execution
from engine.exchange import execute
from engine.instruments import Instrument
from engine.members import Member, TradingAccount, User
from engine.rules import Rules
from engine.scale import SCALES
from engine.state import State
from venue.clock import read_time

ALPHA = User("alpha", "ALPHA", ("ALPHA-T1", "ALPHA-T2"), frozenset({"trade"}))
BETA = User("beta", "BETA", ("BETA-T1",), frozenset({"trade"}))
POWER = Instrument("POWER", "Custom", "0.01", "1", "GBP")


def member(user, **options):
    links = (user.member, user.member, f"{user.member}-C1", f"{user.member}-S1", f"{user.member}-D1")
    return Member(
        user.member, "DCM", tuple(TradingAccount(each, *links) for each in user.accounts), **options
    )


RULES = Rules(
    instruments=(POWER,),
    members={user.member: member(user) for user in (ALPHA, BETA)},
    users={user.name: user for user in (ALPHA, BETA)},
)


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
    def __init__(self, rules=RULES, time="2027-01-12T10:00:00Z"):
        self.state = State()
        self.journal = []
        self.now_us = read_time(time)
        self.do(Configure(rules))

    def wait_until(self, time):
        start, until_us = len(self.journal), read_time(time)
        while self.state.next_due_us <= until_us:
            self.now_us = self.state.next_due_us
            self.do(Advance())
        self.now_us = until_us
        return Outcome(self.journal[start:])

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
