from decimal import Decimal

import pytest

from clearing import commands
from clearing.corrections import WithdrawCall
from clearing.events import Notice
from tests.clearing.house_desk import HouseDesk, firm

NO_FEES_OR_VAT = "[clearing]\nvat = 0\nlate_trading_fee = 0\nnotification_fee = 0\n"
TONIGHT, THURSDAY = "1H-20270112-20", "1H-20270114-10"


def with_terms(terms="cash = 100", time="2027-01-12T15:00:00Z"):
    return HouseDesk(firm("A", f"[member.collateral]\n{terms}\n"), NO_FEES_OR_VAT, time=time)


def told(desk, kind):
    return [each.text for each in desk.all(Notice) if (each.member, each.kind) == ("A", kind)]


def owing_1000_and_holding_500():
    desk = with_terms()
    desk.trade("A", "X", 10, 100, TONIGHT)
    desk.trade("A", "X", 5, 100, THURSDAY)
    return desk


def pay(desk):
    desk.do(commands.MarkPaid([each.number for each in desk.invoices("A", "Invoice")]))


def test_a_payment_before_8_reduces_the_overnight_call():
    desk = owing_1000_and_holding_500()
    desk.wait_until("2027-01-13T07:00:00Z")

    pay(desk)
    desk.wait(60)

    assert told(desk, "MarginCall") == ["A must post GBP 400.00 more collateral by 11:00 on 13 January."]
    assert desk.house.standing("A").overnight is None
    assert [each.kind for each in desk.house.standing("A").calls] == ["EndOfDay"]


@pytest.mark.parametrize(
    ("cash", "default"), [("500", []), ("499.99", ["A is in default: a margin call is short by GBP 0.01."])]
)
def test_a_payment_and_collateral_together_meet_a_call_that_has_been_issued(cash, default):
    desk = owing_1000_and_holding_500()
    desk.wait_until("2027-01-13T09:00:00Z")

    pay(desk)
    desk.post("A", cash)
    desk.wait(120)

    assert (told(desk, "Default"), desk.house.standing("A").in_default) == (default, bool(default))


@pytest.mark.parametrize(
    ("guarantees", "calls"),
    [("400", []), ('"399.99"', ["A must post GBP 0.01 more collateral by 14:30 on 12 January."])],
)
def test_cash_and_guarantees_together_cover_the_base_and_the_margin(guarantees, calls):
    desk = with_terms(f"base = 200\ncash = 300\nguarantees = {guarantees}", "2027-01-12T10:59:00Z")
    desk.trade("A", "X", 5, 100, THURSDAY)

    desk.wait(1)

    assert told(desk, "MarginCall") == calls


@pytest.mark.parametrize(
    ("terms", "called"), [("", False), ("limit_check = true", True), ("base = 1", True), ("cash = 1", True)]
)
def test_a_member_with_any_collateral_term_is_called(terms, called):
    desk = with_terms(terms, "2027-01-12T10:59:00Z")
    desk.trade("A", "X", 5, 100, THURSDAY)

    desk.wait(1)

    assert bool(told(desk, "MarginCall")) == called


def test_each_call_keeps_its_own_deadline():
    desk = with_terms("", "2027-01-12T10:59:00Z")
    desk.do(commands.CallExtraordinaryMargin(["A"], Decimal(70), 10))
    desk.wait(1)
    assert [(each.kind, each.required) for each in desk.house.standing("A").calls] == [
        ("Extraordinary", 70),
        ("Intraday", 70),
    ]

    desk.wait(9)

    assert [each.kind for each in desk.house.standing("A").calls] == ["Intraday"]
    assert told(desk, "Default") == ["A is in default: a margin call is short by GBP 70.00."]


def test_a_gcm_defaults_on_the_invoices_that_its_ncm_leaves_unpaid_however_small():
    gcm = firm("A", "[member.collateral]\ncash = 1000\n", type="GCM")
    desk = HouseDesk(gcm, firm("N", type="NCM", clearer="A"), time="2027-01-12T15:00:00Z")
    desk.trade("N", "X", 1, "0.10", TONIGHT)

    desk.wait_until("2027-01-13T11:00:00Z")

    assert told(desk, "Default") == ["A is in default: invoice 1, 2 has not been paid."]


def test_only_an_invoice_that_a_member_with_collateral_terms_owes_that_day_is_a_default():
    desk = HouseDesk(
        firm("A", "[member.collateral]\ncash = 10000\n"), NO_FEES_OR_VAT, time="2027-01-12T15:00:00Z"
    )
    desk.trade("X", "A", 10, 100, TONIGHT)

    desk.wait_until("2027-01-13T11:00:00Z")

    assert [each.due.day for name in "XA" for each in desk.invoices(name, "Invoice", "SelfBilling")] == [
        13,
        15,
    ]
    assert [desk.house.standing(name).in_default for name in "XA"] == [False, False]


@pytest.mark.parametrize(
    ("kind", "left", "which"),
    [
        ("Extraordinary", (["Intraday"], 0), "the Extraordinary margin call"),
        ("Intraday", (["Extraordinary"], 70), "the Intraday margin call"),
        (None, ([], 0), "every margin call"),
    ],
)
def test_calls_are_withdrawn_by_kind_or_all_together(kind, left, which):
    desk = with_terms("", "2027-01-12T10:59:00Z")
    desk.do(commands.CallExtraordinaryMargin(["A"], Decimal(70), 10))
    desk.wait(1)

    desk.do(WithdrawCall("A", kind))

    standing = desk.house.standing("A")
    assert ([each.kind for each in standing.calls], standing.extraordinary) == left
    assert told(desk, "MarginCall")[-1] == f"The clearing house has withdrawn {which} on A."
