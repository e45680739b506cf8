from decimal import Decimal

import pytest

from clearing import commands
from engine.requests import ReportTrade
from tests.clearing.house_desk import COLLATERAL, HouseDesk, firm

NO_FEES_OR_VAT = "[clearing]\nvat = 0\ntrading_fee = 0\nnotification_fee = 0\n"
ENERGY = ("Invoice", "SelfBilling")


def billing(desk, name, day, run):
    return desk.stored(name, day, run).summary.margin("billing")


def test_the_published_timeline_of_a_buyer():
    desk = HouseDesk(NO_FEES_OR_VAT)
    for day in (15, 16, 17):
        desk.trade("X", "Y", 1, 25, f"4H-202701{day}-3")
    desk.wait_until("2027-01-18T09:00:00Z")
    invoices = desk.invoices("X", *ENERGY)
    desk.do(commands.MarkPaid([each.number for each in invoices[:2]]))
    desk.wait_until("2027-01-18T11:00:00Z")

    assert [str(each.due) for each in invoices] == ["2027-01-18"] * 3
    assert billing(desk, "X", "2027-01-17", "EndOfDay") == -300
    assert billing(desk, "X", "2027-01-18", "Intraday") == -100


def test_the_published_timeline_of_a_seller():
    desk = HouseDesk(NO_FEES_OR_VAT)
    desk.trade("X", "Y", 1, 100, "1H-20270113-10")
    desk.wait_until("2027-01-18T11:00:00Z")

    runs = (
        (13, "EndOfDay"),
        (14, "Intraday"),
        (14, "EndOfDay"),
        (15, "Intraday"),
        (17, "EndOfDay"),
        (18, "Intraday"),
    )
    assert [billing(desk, "Y", f"2027-01-{day}", run) for day, run in runs] == [100, 100, 100, 100, 0, 0]
    assert [str(each.due) for each in desk.invoices("Y", *ENERGY)] == ["2027-01-18"]


@pytest.mark.parametrize(("time", "fee"), [("18:59:59", "24.70"), ("19:00:00", "50.70")])
def test_the_fee_steps_up_at_19_on_the_day_before(time, fee):
    desk = HouseDesk(time=f"2027-01-12T{time}Z")
    desk.trade("X", "Y", 1000, 50, "1H-20270113-10")
    desk.wait_until("2027-01-14T00:00:00Z")

    for name in "XY":
        assert [(str(each.amount), each.vat) for each in desk.invoices(name, "Fee")] == [
            (fee, Decimal(fee) / 5)
        ]


def test_otc_pays_its_own_fee():
    desk = HouseDesk('[clearing]\notc_fee = "0.01"\n')
    for name, side, other in (("X", "Buy", "Y"), ("Y", "Sell", "X")):
        desk.do(ReportTrade(desk.user(name), "XML", "", "1H-20270113-10", side, "1000", "50", other))
    desk.wait_until("2027-01-14T00:00:00Z")

    assert [str(each.amount) for each in desk.invoices("X", "Fee")] == ["10.70"]


def test_at_a_negative_price_the_seller_pays():
    desk = HouseDesk()
    desk.trade("X", "Y", 10, -5, "1H-20270112-20")
    desk.wait_until("2027-01-13T00:00:00Z")

    found = [
        (each.kind, each.amount, str(each.due)) for name in "XY" for each in desk.invoices(name, *ENERGY)
    ]
    assert found == [("SelfBilling", 50, "2027-01-15"), ("Invoice", 50, "2027-01-13")]


def test_a_change_to_an_invoiced_day_is_a_correction():
    desk = HouseDesk()
    deal = desk.trade("X", "Y", 100, 50, "1H-20270112-20")
    desk.wait_until("2027-01-13T09:00:00Z")
    desk.rectify(deal, price="51")
    desk.wait_until("2027-01-14T09:00:00Z")
    desk.cancel_deal(deal)
    desk.wait_until("2027-01-16T09:00:00Z")

    invoices = desk.invoices("X", *ENERGY, "FeeCredit")
    assert [(each.kind, each.amount, each.correction) for each in invoices] == [
        ("Invoice", 5000, False),
        ("Invoice", 100, True),
        ("SelfBilling", 5100, True),
        ("FeeCredit", 5, True),
    ]
    assert {str(each.delivery_day) for each in invoices} == {"2027-01-12"}


def test_an_invoice_unpaid_at_11_on_its_due_day_is_a_default():
    desk = HouseDesk(firm("A", COLLATERAL), firm("B", COLLATERAL))
    for name in "AB":
        desk.trade(name, "X", 1, 50, "1H-20270112-20")
    desk.wait_until("2027-01-13T10:00:00Z")
    desk.do(commands.MarkPaid([each.number for each in desk.invoices("B", "Invoice", "Fee")]))
    desk.wait(60)

    assert (desk.notices("A"), desk.notices("B")) == (["Default"], [])
    with desk.refuses("no unpaid invoice 99"):
        desk.do(commands.MarkPaid([1, 99]))
    assert 1 in desk.house.ledger.invoices
