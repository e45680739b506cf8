"""Trades against the engine and the clearing house together, set up from a configuration file's text."""

import tempfile
from collections import defaultdict
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path

import apsw
from msgspec.structs import replace

from clearing import commands, reports
from clearing.events import Invoice, MarginReport, Notice, TradesAmended
from clearing.exchange import execute, open_house
from clearing.house import original
from clearing.tape import kin
from engine import replay
from engine.commands import CancelDeal, Configure
from engine.events import Deal, Listed
from engine.executions import Execution
from engine.requests import ReportTrade
from engine.state import State
from tests.engine.desk import Desk, Outcome
from tests.system.support.configuration import member, user, venue_config
from venue.clock.market import read_time
from venue.config.file import load_config
from venue.config.rules import parameters_from, rules_from
from venue.history.tables import SCHEMA, Tables
from venue.history.tape import read_tape
from venue.journal import records

COLLATERAL = "[member.collateral]\nlimit_check = true\nbase = 1000000\ncash = 2000000\n"


def firm(name, tables="", **keys):
    return member(name, **keys) + tables + user(name.lower(), name, privileges=["trade", "otc", "clearing"])


@cache
def _configured(text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "venue.toml")
        path.write_text(text)
        config = load_config(path)
    return rules_from(config), parameters_from(config)


class HouseDesk(Desk):
    """With the members X and Y, who have no collateral terms, and those in `tables`."""

    def __init__(
        self, *tables, time="2027-01-12T10:00:00Z", markets=("Spot", "Prompt", "Auction"), prefix=""
    ):
        """`prefix` keeps only the derivatives whose designations have it, so that a year passes quickly."""
        rules, parameters = _configured(
            venue_config(firm("X"), firm("Y"), *tables, members=(), markets=markets)
        )
        self.state, self.journal, self.now_us = State(), [], read_time(time)
        self._by_kind, self._tables, self._indexed = defaultdict(list), None, 0
        self.house = open_house(self.state, parameters)
        families = tuple(each for each in rules.catalogue.families if each.designation.startswith(prefix))
        self.do(Configure(replace(rules, catalogue=replace(rules.catalogue, families=families))))

    def do(self, command):
        # Through the journal's encoding, as later commands may change what an event refers to.
        events = list(records.decode(records.encode(execute(self.house, command, self.now_us))))
        self.journal += events
        for event in events:
            self._by_kind[type(event)].append(event)
        return Outcome(events)

    def user(self, name):
        return self.state.rules.users[name.lower()]

    def order(self, member, side, quantity, price, instrument, **terms):
        return self.add(side, quantity, str(price), user=self.user(member), instrument=instrument, **terms)

    def trade(self, buyer, seller, quantity, price, instrument):
        self.order(seller, "Sell", quantity, price, instrument)
        (deal,) = self.order(buyer, "Buy", quantity, price, instrument).of(Deal)
        return deal

    def otc(self, buyer, seller, quantity, price, code):
        for name, side, other in ((buyer, "Buy", seller), (seller, "Sell", buyer)):
            outcome = self.do(
                ReportTrade(self.user(name), "XML", "", code, side, str(quantity), str(price), other)
            )
        return outcome.of(Deal)[0]

    def sides(self, deal):
        """The latest version of the buyer's trade and of the seller's."""
        latest = {side: original(deal, side) for side in ("Buy", "Sell")}
        for trade in (each for event in self.all(TradesAmended) for each in event.created):
            if (trade.session, trade.deal) == (deal.session, deal.number):
                latest[trade.side] = trade
        return [replace(each, own=any(it.own for it in latest.values())) for each in latest.values()]

    def instrument(self, code):
        return self.instruments().get(code)

    def instruments(self):
        return {each.instrument.code: each.instrument for each in self.all(Listed)}

    def history(self):
        """The history's tables, derived from the journal so far."""
        if self._tables is None:
            self._db = apsw.Connection(":memory:")
            self._db.execute(SCHEMA)
            self._tables = Tables(self._db, 0, 1)
        self._tables.add(records.encode(self.journal[self._indexed :]))
        self._tables.write()
        self._indexed = len(self.journal)
        return self._db

    def tape(self, code, deal=None):
        instrument, key = self.instrument(code), deal and (deal.session, deal.number)
        return read_tape(instrument, kin(self.house, instrument), key, self.history())

    def transfer(self, name, deal, account, side=0):
        trade = self.sides(deal)[side]
        return self.do(
            commands.AmendTrade(
                self.user(name),
                self.instrument(deal.instrument),
                trade,
                account,
                None,
                self.tape(deal.instrument, deal),
            )
        )

    def rectify(self, deal, price=None, quantity=None):
        instrument = self.instrument(deal.instrument)
        return self.do(
            commands.RectifyDeal(
                "operator",
                instrument,
                self.sides(deal),
                price,
                quantity,
                "",
                self.tape(deal.instrument, deal),
            )
        )

    def cancel_deal(self, deal):
        latest = {each.order.order_id: each.order for each in self.all(Execution)}
        closed = tuple(latest[each.order_id].copy() for each in (deal.buyer, deal.seller))
        instrument, in_engine = self.instrument(deal.instrument), CancelDeal(deal, closed, None, "")
        return self.do(
            commands.CancelClearedDeal(
                "operator", instrument, self.sides(deal), in_engine, self.tape(deal.instrument, deal)
            )
        )

    def all(self, kind):
        return list(self._by_kind[kind])

    def summary(self, name):
        return reports.summary(self.house, name, reports.live(self.now_us))

    def buckets(self, name):
        return reports.buckets(self.house, name, reports.live(self.now_us))

    def stored(self, name, day, run):
        wanted = (name, date.fromisoformat(day), run)
        (found,) = (
            each
            for each in self.all(MarginReport)
            if (each.summary.member, each.day, each.summary.run) == wanted
        )
        return found

    def invoices(self, name, *kinds):
        return [
            each
            for each in self.all(Invoice)
            if each.member == name and each.kind in kinds and not each.paid_us
        ]

    def notices(self, name):
        return [each.kind for each in self.all(Notice) if each.member == name and each.kind != "Invoices"]

    def post(self, name, cash):
        return self.do(commands.SetCollateral(name, Decimal(cash), None))

    def replayed(self, events):
        house = open_house(State(), self.house.parameters)
        for event in records.decode(records.encode(events)):
            replay.apply(house.state, event)
            house.apply(event)
        house.state.adopt(self.state.rules)
        return house
