from datetime import date
from decimal import Decimal

import pytest

from clearing import reports
from clearing.events import Bucket, Marks, MarksCorrected
from clearing.margin import day_margin, hours
from clearing.parameters import risk_from_volatility
from tests.clearing.house_desk import HouseDesk, firm
from venue.clock.market import read_time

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


def bucket(kind, start, end, *figures):
    times = (read_time(f"2027-01-{each}:00Z") for each in (start, end))
    made = Bucket("X-C1", kind, *times, *(None if each is None else Decimal(each) for each in figures))
    if not made.sold:
        made.bought_value = made.value
    return made


def test_a_bucket_adds_up_what_was_bought_and_sold_in_every_contract_over_it():
    desk = HouseDesk()
    for code in (FRIDAY_BLOCK, "DP-20270115"):
        desk.trade("X", "Y", 5, 50, code)
        desk.trade("Y", "X", 2, 60, code)

    assert desk.buckets("X") == [
        # Bought, sold, value, price, risk, initial, variation and delivery margin, and value bought.
        bucket("EFA", "15T07:00", "15T11:00", 10, 4, 1040, 60, "0.5", -720, 400, 0, 2000),
        bucket("EFA", "15T11:00", "15T15:00", 5, 2, 520, 60, "0.5", -360, 200, 0, 1000),
        bucket("EFA", "15T15:00", "15T19:00", 5, 2, 520, 60, "0.5", -360, 200, 0, 1000),
    ]
    assert desk.summary("X").position_mwh == 48
    assert reports.forward_mwh(desk.house, "Y", reports.live(desk.now_us)) == 48


@pytest.mark.parametrize(
    ("time", "price", "risk"),
    [
        ("13:29", "0.5", "0.9"),
        ("13:29", "-0.5", "0.7"),
        ("13:29", "0", "0.7"),
        ("13:30", "0.5", "0.9"),
        ("13:30", "-0.5", "0"),
        ("13:30", "0", "0.7"),
    ],
)
def test_delivery_risk_goes_by_who_pays_and_a_sales_ends_with_its_delivery(time, price, risk):
    desk = HouseDesk('[[clearing.day]]\ndate = 2027-01-12\nbuyer = "0.9"\nseller = "0.7"')
    desk.trade("X", "Y", 2, price, "HH-20270112-27")

    desk.wait_until(f"2027-01-12T{time}:00Z")

    margin = -abs(Decimal(price)) * Decimal(risk)
    assert desk.buckets("X") == [
        bucket("Delivery", "12T13:00", "12T13:30", 2, 0, price, None, risk, 0, 0, margin)
    ]
    assert reports.forward_mwh(desk.house, "X", reports.live(desk.now_us)) == 0


def test_a_cancelled_trade_leaves_no_bucket_and_hides_no_other():
    desk = HouseDesk()
    desk.cancel_deal(desk.trade("X", "Y", 1, 50, "HH-20270113-01"))
    desk.trade("X", "Y", 1, 50, "HH-20270113-02")

    assert desk.buckets("X") == [bucket("Delivery", "13T00:30", "13T01:00", 1, 0, 25, None, 1, 0, 0, -25)]


@pytest.mark.parametrize(
    ("sold", "figures"), [(1, (360, 45, "0.5", -180, 0)), (3, (-120, 0, "0.5", 0, 120))], ids=["open", "flat"]
)
def test_with_no_price_at_all_a_position_is_held_at_cost(sold, figures):
    desk = HouseDesk()
    desk.otc("X", "Y", 3, 50, FRIDAY_BLOCK)
    desk.otc("Y", "X", sold, 60, FRIDAY_BLOCK)

    desk.house.emit(MarksCorrected(Marks(desk.instrument(FRIDAY_BLOCK))))  # as older journals may have

    assert desk.buckets("X") == [bucket("EFA", "15T07:00", "15T11:00", 3, sold, *figures, 0, 600)]


def test_the_last_hour_of_a_day_has_that_days_risk_in_a_calendar_contract_and_the_next_days_in_a_block():
    desk = HouseDesk('[[clearing.day]]\ndate = 2027-01-14\ninitial = "0.9"', time="2027-01-12T23:00:00Z")
    desk.trade("X", "Y", 1, 50, "HH-20270114-47")
    desk.trade("X", "Y", 1, 60, "4H-20270115-1")

    assert desk.buckets("X") == [
        bucket("Calendar", "14T23:00", "14T23:30", 1, 0, 25, 50, "0.9", "-22.5"),
        bucket("EFA", "14T23:00", "15T03:00", 1, 0, 240, 60, "0.5", -120),
    ]


def test_buckets_are_in_time_order_whatever_order_they_were_traded_in():
    desk = HouseDesk()
    desk.trade("X", "Y", 1, 50, "4H-20270115-4")
    desk.trade("Y", "X", 3, 50, "DP-20270115")

    found = day_margin(desk.house, "X-C1", date(2027, 1, 15), reports.live(desk.now_us)).buckets

    assert [(hours(each), each.bought) for each in found] == [(4, 0), (4, 1), (4, 0)]


def test_the_closing_price_of_a_bucket_is_todays_trade_in_a_longer_contract_and_not_yesterdays_price():
    desk = HouseDesk()
    desk.trade("X", "Y", 1, 60, "DP-20270118")
    desk.wait_until("2027-01-13T10:00:00Z")
    desk.trade("X", "Y", 1, 70, "DP-20270118")

    moment = reports.live(desk.now_us)
    prices = [
        reports.buckets(desk.house, "X", moment._replace(closing=each))[0].price for each in (False, True)
    ]

    assert prices == [60, 70]


def test_a_days_margin_is_kept_until_the_half_hour_ends():
    desk = HouseDesk()
    desk.trade("X", "Y", 1, 50, FRIDAY_BLOCK)

    def margin(time):
        return day_margin(
            desk.house, "X-C1", date(2027, 1, 15), reports.live(read_time(f"2027-01-12T{time}Z"))
        )

    first = margin("10:00:00")
    assert margin("10:29:59") is first
    assert margin("10:30:00") is not first
