"""Whatever passes the order checks is carried through clearing, the history, the reports and the outboxes."""

import os
import re
from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from lxml import etree

from clearing.ecc.layouts import LAYOUTS
from engine.scale import SCALES
from tests.clearing.swift_checks import check_messages
from tests.conftest import venue_factory
from tests.system.support import edge_venues as edges

DAYS = ("2027-03-30", "2027-03-31", "2027-04-01")
EXAMPLES = int(os.environ.get("EDGE_EXAMPLES", "3"))


@cache
def schema(root):
    layout = next(each for each in LAYOUTS.values() if each.root.name == root)
    return etree.XMLSchema(etree.fromstring(layout.xsd()))


def is_valid(path):
    root = etree.parse(path).getroot()
    return schema(root.tag).validate(root)


class Market:
    """It keeps its own account of what has traded, in fractions."""

    def __init__(self, server, draw):
        self.server, self.draw, self.values = server, draw, defaultdict(Fraction)
        self.log_in()
        for code in edges.OPTIONS:
            self.a.call("Order", "ListOption", Instrument=code)
        self.listed = {each.get("Code"): each for each in self.a.call("MetaData", "GetInstruments")}

    def log_in(self):
        self.operator, self.a, self.b = map(self.server.xml, ("operator", "a", "b"))

    def go_to(self, time):
        self.operator.call("Admin", "SetClock", Time=time)
        self.log_in()

    def first(self, market, prefix):
        found = (code for code, each in self.listed.items() if each.get("Market") == market)
        return min(code for code in found if code.startswith(prefix))

    def price(self, code):
        listed, ticks = self.listed[code], self.draw(edges.TICKS)
        scale = SCALES[listed.get("Tick")]
        for name, nearer in (("MinPrice", max), ("MaxPrice", min)):
            if listed.get(name) is not None:
                ticks = nearer(ticks, scale.ticks(listed.get(name)))
        return scale.text(ticks)

    def terms(self, code):
        quantity = SCALES[self.listed[code].get("Lot")].text(self.draw(edges.LOTS))
        return {"Instrument": code, "Price": self.price(code), "Quantity": quantity}

    def trade(self, code, how="order"):
        """A buys from B. Returns A's trade, unless that awaits the auction."""
        terms = self.terms(code)
        if how == "otc":
            self.b.call("Order", "ReportTrade", Side="Sell", Counterparty="A", **terms)
            reply = self.a.call("Order", "ReportTrade", Side="Buy", Counterparty="B", **terms)
        else:
            if how == "quote":
                self.b.call(
                    "Order", "Quote", Instrument=code, AskPrice=terms["Price"], AskQuantity=terms["Quantity"]
                )
            else:
                self.b.call("Order", "AddOrder", Side="Sell", **terms)
            reply = self.a.call("Order", "AddOrder", Side="Buy", **terms)
        listed = self.listed[code]
        worth = Fraction(listed.get("Multiplier") or listed.get("Hours") or 1)
        self.values[code] += Fraction(terms["Price"]) * Fraction(terms["Quantity"]) * worth
        return reply.find("Trade")

    def amend(self, trade):
        """Rectifies it, and then perhaps cancels it."""
        code, number = trade.get("Instrument"), trade.get("TradeID")
        terms = self.terms(code)
        if (terms["Price"], terms["Quantity"]) != (trade.get("Price"), trade.get("Quantity")):
            self.operator.call(
                "Clearing", "RectifyTrade", TradeID=number, Price=terms["Price"], Quantity=terms["Quantity"]
            )
            number += "-1"
        if self.draw(st.booleans()):
            self.operator.call("Clearing", "CancelTrade", TradeID=number)

    def margins(self):
        summaries = (self.operator.call("Clearing", "GetMarginSummary", Member=each) for each in "ABL")
        return [each.attrib for reply in summaries for each in reply]


def trade_everything(market):
    operator, draw = market.operator, market.draw
    prompt, auction = market.first("Prompt", "DB-"), market.first("Auction", "")
    for code in ("HH-20270331-20", "DB-20270331", prompt, *edges.CUSTOM, *edges.SERIES):
        for how in ("order", "quote", "otc"):
            market.trade(code, how)
    market.trade(auction)
    for code in ("1H-20270331-09", market.first("Prompt", "DP-"), "ENOFUTBLYR-29"):
        market.amend(market.trade(code))
        del market.values[code]
    limited = market.server.xml("l")
    for code in (market.first("Prompt", "DOP-"), "ENOFUTBLYR-30"):
        terms = market.terms(code)
        reply = limited.attempt("Order", "AddOrder", Side="Sell", **terms)
        assert reply.status == 200 or reply.error[1] == "MemberBlocked"
        market.b.call("Order", "AddOrder", Side="Buy", **terms)
    for code in ("ZD3103-27", "ZAMAR-27"):
        operator.call("Clearing", "SetFix", Instrument=code, Price=market.price(code))
    for day in DAYS:
        operator.call("Clearing", "SetSpotPrice", Index="Z", Date=day, Price=draw(edges.SPOT_PRICES))
    operator.call("Clearing", "SetCollateral", Member="A", Guarantees="9999999999999.99")
    operator.call("Clearing", "CallExtraordinaryMargin", Member="A", Amount="9999999999999.99")


def read_everything(market):
    """The client checks each reply against the XSD."""
    for action in ("GetMarginDetails", "GetExposure", "GetPositions", "GetSeriesPositions", "GetMarginCalls"):
        market.a.call("Clearing", action)
    for action in ("GetInstructions", "GetInvoices", "GetTrades"):
        market.a.call("Clearing", action)
    market.a.call("Prices", "GetPrices")
    for day in DAYS:
        for action in ("GetNotifications", "GetMarketIndex", "GetDeliveries"):
            market.a.call("Clearing", action, Date=day)
        for action in ("GetFixes", "GetAuctionResults"):
            market.a.call("Prices", action, Date=day)
    for kind in LAYOUTS:
        market.a.call("Clearing", "GetReport", Type=kind, Date=DAYS[1])


def check_fix_numbers(market):
    with market.server.trader("A") as client:
        for code in edges.SERIES:
            (definition,) = client.request("c", f"320={code}|321=0|55={code}|")
            for tag in (202, 231):
                assert re.fullmatch(r"[0-9.]*", definition.get(tag) or "")
            assert Fraction(definition[231]) == Fraction(market.listed[code].get("Multiplier"))


def check_sums(market):
    statistics = market.a.call("History", "GetStatistics", Date=DAYS[0])
    values = {each.get("Instrument"): Fraction(each.get("Value")) for each in statistics}
    assert {code: values[code] for code in market.values} == market.values

    owed = Counter()
    for member in "ABL":
        for day in DAYS:
            for each in market.operator.call("Clearing", "GetCashSettlement", Member=member, Date=day):
                owed[day, each.get("Currency")] += Fraction(each.get("Amount"))
        for each in market.operator.call("Clearing", "GetInvoices", Member=member):
            sign = {"Invoice": 1, "SelfBilling": -1}.get(each.get("Type"), 0)
            owed["energy"] += sign * Fraction(each.get("Amount"))
    assert not any(owed.values())


def check_outbox(market):
    outbox = market.server.data / "outbox"
    notices = market.operator.call("Clearing", "GetNotices", After=0, Limit=1000)
    alarms = "\n".join(each.get("Text") for each in notices if each.get("Kind") == "Alarm")
    sent, aside = (list(outbox.glob(f"{each}/*/*")) for each in ("reports", "set-aside"))

    assert "cannot be written" not in alarms
    assert all(map(is_valid, sent))
    assert all(not is_valid(path) and path.name in alarms for path in aside)
    assert any(path.name.startswith(f"C_A_TRD_DAILY_{DAYS[0]}") for path in (*sent, *aside))
    for path in outbox.glob("elexon/*"):
        for volume in re.findall(r"CD9\|[0-9]+\|(.*)\|", path.read_text()):
            assert re.fullmatch(r"-?[0-9]{1,7}(\.[0-9]{1,3})?", volume)
    messages = [path.read_bytes().decode() for path in sorted(outbox.glob("depository/*"))]
    check_messages(messages)
    assert len(messages) + alarms.count("cannot settle") == 6  # both sides of three trades


@settings(max_examples=EXAMPLES, phases=[Phase.generate])
@given(venue=edges.edge_venues(), data=st.data())
@pytest.mark.slow
def test_amounts_at_the_limits_last_through_the_nights(tmp_path_factory, venue, data):
    with venue_factory(tmp_path_factory) as start_venue:
        server = start_venue(venue.config, "--speed", "0", clock=f"{DAYS[0]}T08:00:00Z", start=False)
        (server.folder / "edges.toml").write_text(venue.catalogue)
        market = Market(server.start(), data.draw)
        trade_everything(market)
        check_fix_numbers(market)
        read_everything(market)

        market.go_to(f"{DAYS[1]}T08:00:00Z")
        market.operator.call(
            "Clearing", "SetSpotPrice", Index="Z", Date=DAYS[0], Price=data.draw(edges.SPOT_PRICES)
        )
        market.go_to(f"{DAYS[2]}T16:00:00Z")
        read_everything(market)
        check_sums(market)
        check_outbox(market)

        before, server.clock = market.margins(), None
        server.restart()
        market.log_in()
        assert market.margins() == before
