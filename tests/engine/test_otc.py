from dataclasses import replace

import pytest
from msgspec import structs

from engine.commands import Selection
from engine.events import Deal
from engine.members import User
from engine.requests import ChangeOrders, ReportBrokeredTrade, ReportTrade
from tests.engine import desk
from tests.engine.desk import RULES, Desk, member

OTC = frozenset({"trade", "otc"})
ALPHA, BETA = structs.replace(desk.ALPHA, privileges=OTC), structs.replace(desk.BETA, privileges=OTC)
BROKER = User("broker", "BROKER", ("BROKER-T1",), frozenset({"otc"}))
BOUGHT = ReportTrade(ALPHA, "FIX", "bought", "POWER", "Buy", "5", "50.00", "BETA")
SOLD = ReportTrade(BETA, "XML", "sold", "POWER", "Sell", "5", "50.00", "ALPHA")
BROKERED = ReportBrokeredTrade(BROKER, "XML", "", "POWER", "5", "50.00", "ALPHA", "BETA", "ALPHA-T2")


def brokered_by(*clients):
    members = [
        member(user, brokers=frozenset({"BROKER"} if user in clients else ()))
        for user in (ALPHA, BETA, BROKER)
    ]
    return Desk(structs.replace(RULES, members={each.id: each for each in members}))


def test_two_reports_that_agree_are_a_deal_off_the_book(book):
    book.sell(5, at="40.00")
    book.buy(1, order_type="Stop", stop_price="45.00")
    book.do(BOUGHT)
    book.do(replace(BOUGHT, client_order_id="again"))

    outcome = book.do(SOLD)

    assert outcome.reports == [(5, "New"), (5, "Trade"), (3, "Trade")]
    assert [(deal.source, deal.aggressor) for deal in outcome.of(Deal)] == [("OTC", None)]
    assert book.state.books["POWER"].statistics.last is None
    assert book.recovers()


@pytest.mark.parametrize(
    "slip", [{"price": "50.01"}, {"quantity": "4"}, {"side": "Buy"}, {"counterparty": "BETA"}]
)
def test_reports_that_differ_wait_and_expire(book, slip):
    book.do(BOUGHT)

    assert book.do(replace(SOLD, **slip)).kinds == ["New"]
    assert book.wait(59).reports == []
    assert book.wait(1).reports == [(1, "Expired"), (2, "Expired")]


def test_a_report_can_be_cancelled_singly_but_not_changed(book):
    report = book.do(BOUGHT)

    with book.refuses("cannot be changed"):
        book.modify(report, quantity=4)
    assert book.do(ChangeOrders(ALPHA, "FIX", "", "Cancel", Selection())).events == []
    assert book.cancel(report, user=structs.replace(ALPHA, privileges=frozenset({"otc"}))).kinds == [
        "Cancelled"
    ]
    assert book.do(SOLD).kinds == ["New"]


def test_a_broker_reports_for_both():
    book = brokered_by(ALPHA, BETA)

    (deal,) = book.do(BROKERED).of(Deal)

    assert (deal.source, deal.buyer.account, deal.seller.account) == ("Broker", "ALPHA-T2", "BETA-T1")
    assert book.recovers()


@pytest.mark.parametrize(
    ("report", "cause"),
    [
        (BROKERED, "BETA has not named your member"),
        (replace(BROKERED, seller="BROKER", seller_account="BETA-T1"), "not one of your accounts"),
        (replace(BOUGHT, counterparty="GAMMA"), "no member GAMMA"),
        (replace(BOUGHT, user=desk.ALPHA), "otc privilege"),
    ],
)
def test_refused_reports(report, cause):
    book = brokered_by(ALPHA)
    with book.refuses(cause):
        book.do(report)
