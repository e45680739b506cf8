from decimal import Decimal

import pytest

from clearing import reports
from clearing.margin import hours
from clearing.parameters import risk_from_volatility
from tests.clearing.house_desk import HouseDesk, firm

# On Tuesday 12 January, delivery margin reaches to 23:00 on Thursday.
FRIDAY_BLOCK, FRIDAY_BASE = "4H-20270115-3", "DB-20270115"


def parts(summary):
    return [summary.margin(each) for each in ("delivery", "initial", "variation", "billing")]


def test_the_published_margin_summary():
    terms = "[member.collateral]\nbase = 1000000\ncash = 500000\nguarantees = 1000000\n"
    desk = HouseDesk(firm("A", terms), time="2027-01-11T10:00:00Z")
    desk.trade("X", "A", 100, "785.93", "1H-20270112-10")
    desk.trade("X", "A", 1, "0.81", "1H-20270112-10")
    desk.wait_until("2027-01-13T10:00:00Z")
    desk.trade("A", "X", 100, "149.07", "1H-20270114-10")
    desk.trade("A", "X", 1, "0.93", "1H-20270114-10")
    for buyer, quantity, price in (("A", 4, "96.43"), ("A", 4, "96.44"), ("Y", 1, "151.31")):
        desk.trade(buyer, "X", quantity, price, "4H-20270116-3")

    summary = desk.summary("A")

    assert list(map(str, parts(summary))) == ["-14907.93", "-2420.96", "1756.00", "94309.58"]
    assert [(each.account, str(each.total)) for each in summary.accounts] == [
        ("A-C1", "-15572.89"),
        ("A-S1", "94309.58"),
    ]
    assert summary.margin("total") == Decimal("78736.69")
    assert (summary.collateral_call, summary.surplus) == (-1_000_000, 500_000)


def test_delivery_margin_ends_at_23_on_the_second_day():
    desk = HouseDesk()
    desk.trade("X", "Y", 10, 50, "DB-20270114")
    desk.trade("X", "Y", 10, 50, FRIDAY_BASE)

    assert parts(desk.summary("X")) == parts(desk.summary("Y")) == [-12_000, -6_000, 0, 0]
    assert [hours(each) for each in desk.buckets("X") if each.kind == "EFA"] == [4] * 6
    desk.wait_until("2027-01-13T10:00:00Z")
    assert parts(desk.summary("X")) == [-24_000, 0, 0, 0]


def test_delivery_margin_is_on_net_value_and_drops_what_a_seller_has_delivered():
    desk = HouseDesk()
    desk.trade("X", "Y", 10, 50, "1H-20270112-14")
    desk.trade("Y", "X", 10, 60, "HH-20270112-27")

    assert parts(desk.summary("X"))[0] == -(50 + 250)
    desk.wait_until("2027-01-12T14:00:00Z")
    assert (parts(desk.summary("X"))[0], parts(desk.summary("Y"))[0]) == (-250, -50)


def test_blocks_net_against_base_but_calendar_hours_do_not():
    desk = HouseDesk()
    desk.trade("X", "Y", 10, 50, FRIDAY_BASE)
    desk.trade("Y", "X", 10, 50, FRIDAY_BLOCK)
    assert parts(desk.summary("X"))[1] == -20 * 10 * 50 / 2

    desk.wait_until("2027-01-12T23:00:00Z")
    desk.trade("Y", "X", 10, 50, "HH-20270114-47")
    assert parts(desk.summary("X"))[1] == -20 * 10 * 50 / 2 - 10 * 50 / 4


def test_a_buckets_price_follows_the_six_steps():
    desk = HouseDesk(firm("A"))

    def price():
        return desk.buckets("A")[2].price

    desk.trade("A", "Y", 1, 50, "DB-20270118")
    assert price() == 50  # the shorter contracts have never traded
    desk.trade("X", "Y", 1, 60, "DP-20270118")
    assert price() == 60
    desk.wait_until("2027-01-13T10:00:00Z")
    desk.trade("X", "Y", 1, 70, "DP-20270118")
    assert price() == 60  # the block has no trade, so its bucket keeps yesterday's price
    desk.trade("X", "Y", 1, 80, "4H-20270118-3")
    assert price() == 80
    desk.wait_until("2027-01-14T10:00:00Z")
    closing = desk.stored("A", "2027-01-13", "EndOfDay").buckets
    assert [each.price for each in closing] == [50, 50, 80, 70, 70, 50]
    assert [each.variation for each in closing] == [0, 0, 120, 80, 80, 0]


@pytest.mark.parametrize(
    ("tables", "risk"),
    [
        ("", "0.4"),
        ('[[clearing.day]]\ndate = 2027-01-17\ninitial = "0.9"', "0.9"),
        ('[[clearing.risk]]\ndays = 1\ndaily_volatility = "0.05"', "0.259808"),
    ],
)
def test_the_risk_parameter(tables, risk):
    desk = HouseDesk(tables)
    desk.trade("X", "Y", 10, -50, "4H-20270117-2")

    assert [each.initial for each in desk.buckets("X")] == [-2000 * Decimal(risk)]
    assert risk_from_volatility(Decimal("0.5")) == 1


def test_accounts_net_within_a_clearing_account_only_and_a_gcm_carries_its_ncm():
    apart = "".join(
        f'[[member.clearing_account]]\nid = "G-C{n}"\ntrading_accounts = {each}\n'
        for n, each in enumerate((["G1", "G2"], ["G3"]))
    )
    desk = HouseDesk(
        firm("G", apart, type="GCM", trading_accounts=["G1", "G2", "G3"]), firm("N", type="NCM", clearer="G")
    )
    desk.trade("X", "G", 10, 50, "1H-20270113-10")
    deal = desk.trade("G", "X", 10, 50, "1H-20270113-10")

    margins = []
    for account in ("G2", "G3", "N-T1"):
        desk.transfer("G", deal, account)
        margins.append([desk.summary(each).margin("total") for each in "GN"])

    assert margins == [[0, 0], [-1000, 0], [-1000, -500]]


def test_overnight_exposure_counts_longs_only_in_deficit_and_grows_before_easter():
    terms = "[member.collateral]\novernight_short_mwh = 100\ncash = 100000\n"
    desk = HouseDesk(firm("A", terms), time="2027-03-25T10:00:00Z")
    desk.trade("X", "A", 12, 50, "DB-20270329")
    desk.trade("A", "X", 10, 50, "1H-20270326-10")

    def exposure():
        found = reports.full_report(desk.house, "A", reports.live(desk.now_us), "Live").exposure
        return found.days, found.amount, found.limit, found.alarm

    assert exposure() == (5, 12 * 24 * 50, 15_000, True)
    desk.post("A", 0)
    assert exposure()[1] == (12 * 24 - 10) * 50
