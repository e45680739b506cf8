"""A cancelled trade is as if it had never been, and a rectified one as if it had been made so."""

from collections import Counter
from datetime import date
from decimal import Decimal

import msgspec
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from clearing.commands import MarkPaid
from clearing.corrections import CorrectFix, SetClosingPrice, WithdrawCall
from clearing.derivatives.operations import SetSpotPrices
from clearing.derivatives.records import SeriesSettled, SpotPrice
from clearing.events import Invoice
from engine.calendars import DAY, local
from engine.refusal import RefusalError
from engine.requests import ListOption
from tests.clearing.house_desk import HouseDesk, firm
from venue.history import queries
from venue.history.clearing import closed_day
from venue.history.derivatives import fixes

MEMBERS = "XYZ"
DAY_BASE, FUTURE, DS_MONTH, OPTION = "DB-20270122", "ENOFUTBLQ2-27", "ENOMFEB-27", "ENOFUTBLCQ27MAR7-40"
SMALL = "[member.collateral]\ncash = 1000\n"


class Desk(HouseDesk):
    def __init__(self, *tables, markets=("Spot", "Prompt"), prefix="ENO", **terms):
        super().__init__(firm("Z"), *tables, markets=list(markets), prefix=prefix, **terms)

    def night(self):
        self.wait_until(f"{local(self.now_us).date() + DAY}T10:00:00Z")

    def spot(self, index, first, days, price):
        prices = [SpotPrice(index, first + at * DAY, "Base", None, Decimal(price)) for at in range(days)]
        self.do(SetSpotPrices(prices))

    def margins(self):
        return {name: self.summary(name).margin("total") for name in MEMBERS}

    def lots(self):
        return {
            (code, account): held.lots
            for code, series in self.house.derivatives.series.items()
            for account, held in series.holdings.items()
            if held.lots and series.priced
        }

    def cash(self, kind=None):
        totals = Counter()
        for each in (cash for day in self.all(SeriesSettled) for cash in day.cash):
            totals[each.account] += each.amount * (kind in (None, each.kind))
        for each in self.all(Invoice):
            if each.kind in ("Invoice", "SelfBilling") and each.paid_us is None:
                totals[each.member] -= sum(line.amount for line in each.lines)
        return {name: total for name, total in totals.items() if total}

    def published(self, codes):
        days = queries.statistics((date.min, date.max), ("", ""), 999, None, None, self.history())
        books = (self.state.books[code] for code in codes if code in self.state.books)
        tallies = ((each.code, each.statistics) for each in books)
        return (
            [
                (it.day, it.instrument.code, it.volume, it.open, it.high, it.low, it.last, it.open_interest)
                for it in days
                if it.trades
            ],
            [(code, it.last, it.last_quantity, it.trend, it.volume, it.turnover) for code, it in tallies],
        )

    def fixes(self, codes):
        days = [local(self.now_us).date() - back * DAY for back in reversed(range(10))]
        found = (each for day in days for code in codes for each in fixes(day, code, self.history()))
        return [(each.day, each.instrument, each.method, each.price) for each in found]

    def check_replay(self):
        house = self.replayed(self.journal)
        assert msgspec.to_builtins(house.ledger.marks) == msgspec.to_builtins(self.house.ledger.marks)
        assert house.ledger.bucket_prices == self.house.ledger.bucket_prices
        assert house.derivatives == self.house.derivatives


def derivatives(**terms):
    return Desk(markets=["Derivatives"], **terms)


def before_a_cascade():
    desk = derivatives(time="2027-03-30T10:00:00Z")
    desk.spot("SYS", date(2027, 4, 1), 9, 35)
    for code, price in (("ENOQ2-27", 30), ("ENOQ2-27", 32), (FUTURE, 31)):
        desk.trade("X", "Y", 2, price, code)
    return desk


TERMS = st.tuples(st.integers(1, 4), st.sampled_from([5, 30, 40, 41, 400]))
# The instrument, buyer, seller, right terms, mistaken terms, and how many steps later that is put right.
# A trade with no right terms is cancelled. None in place of a trade is a night.
TRADES = st.tuples(
    st.integers(0, 4),  # 3 and 4 are the first two again, off the book
    st.sampled_from(MEMBERS),
    st.sampled_from(MEMBERS),
    st.none() | TERMS,
    st.none() | TERMS,
    st.integers(0, 8),
)
HISTORIES = st.lists(st.one_of(TRADES, TRADES, TRADES, st.none()), min_size=5, max_size=12).filter(
    lambda steps: steps.count(None) <= 2
)


def play(desk, codes, steps, *, mistakes):
    if OPTION in codes:
        desk.do(ListOption(desk.user("X"), "XML", "", OPTION))
    waiting = []
    for number, step in enumerate(steps):
        if step is None:
            desk.night()
        else:
            code, buyer, seller, right, wrong, delay = step
            if terms := (wrong if mistakes else None) or right:
                make = Desk.trade if code < len(codes) else Desk.otc
                deal = make(desk, buyer, seller, *terms, codes[code % len(codes)])
                if terms != right:
                    waiting.append((min(number + delay, len(steps) - 1), deal, right))
        for _, deal, right in (each for each in waiting if each[0] == number):
            if right is None:
                desk.cancel_deal(deal)
            else:
                desk.rectify(deal, str(right[1]), str(right[0]))
    return desk


def both(make, codes, steps):
    return [play(make(), codes, steps, mistakes=mistakes) for mistakes in (True, False)]


MISTAKES_OVER_NIGHTS = [
    (0, "X", "Y", (2, 30), None, 0),
    (1, "X", "Y", (2, 30), None, 0),
    (1, "X", "Z", (1, 41), None, 0),
    (2, "Z", "Y", (2, 5), (3, 400), 8),
    (1, "Y", "X", None, (2, 400), 8),
    (0, "Z", "Y", None, (1, 400), 8),
    None,
    (0, "Z", "X", None, (1, 5), 8),
    None,
]


@settings(max_examples=10, derandomize=True, deadline=None)
@given(HISTORIES)
@example(MISTAKES_OVER_NIGHTS)
def test_mistakes_in_physical_contracts_leave_no_trace(steps):
    codes = (DAY_BASE, "DP-20270122", "DB-20270121")
    mended, clean = both(Desk, codes, steps)
    for _ in range(2):
        assert mended.margins() == clean.margins()
        assert mended.house.ledger.bucket_prices == clean.house.ledger.bucket_prices
        assert mended.published(codes) == clean.published(codes)
        mended.night(), clean.night()
    mended.check_replay()


@pytest.mark.parametrize(
    ("make", "codes"),
    [
        (derivatives, (FUTURE, DS_MONTH, OPTION)),
        (derivatives, (FUTURE, "ENOMAPR-27", "ENOQ2-27")),
        (before_a_cascade, ("ENOMMAY-27", "ENOMJUN-27", "ENOFUTBLQ3-27")),
    ],
    ids=["with an option", "with theoretical fixes", "through a cascade"],
)
@settings(max_examples=20, derandomize=True, deadline=None)
@given(HISTORIES)
@example(MISTAKES_OVER_NIGHTS)
def test_mistakes_in_derivatives_leave_no_trace(make, codes, steps):
    mended, clean = both(make, codes, steps)
    assert mended.lots() == clean.lots()
    assert mended.fixes(codes) == clean.fixes(codes)
    assert mended.published(codes) == clean.published(codes)
    mended.night(), clean.night()
    assert mended.lots() == clean.lots()
    assert mended.cash() == clean.cash()
    for name in MEMBERS:  # billing margin differs until the correction has been paid
        for part in ("initial", "variation"):
            assert mended.summary(name).margin(part) == clean.summary(name).margin(part)
    mended.check_replay()


@pytest.mark.parametrize(
    "codes",
    [("1H-20270112-20", "1H-20270112-21"), (FUTURE, "ENOFUTBLQ3-27")],
    ids=["physical", "derivatives"],
)
@settings(max_examples=10, derandomize=True, deadline=None)
@given(st.lists(TRADES, min_size=2, max_size=6))
@example([(0, "X", "Y", (2, 30), None, 0), (0, "Z", "Y", None, (1, 400), 0)])
def test_mistakes_put_right_the_next_morning_add_no_debt_and_no_default(codes, trades):
    def make():
        desk = Desk(markets=["Spot", "Derivatives"], prefix="ENOFUTBL")
        for name in MEMBERS:
            desk.post(name, 10**8)
        return desk

    desks = both(make, codes, [*((*each[:5], len(trades)) for each in trades), None])
    for desk in desks:
        desk.do(MarkPaid([each.number for each in desk.house.ledger.invoices.values() if each.kind == "Fee"]))
        desk.wait_until("2027-01-13T11:05:00Z")
    mended, clean = desks
    for name in MEMBERS:
        assert mended.summary(name).margin("billing") >= min(0, clean.summary(name).margin("billing"))
        assert mended.house.standing(name).in_default <= clean.house.standing(name).in_default


def test_a_settled_fix_gets_a_correction():
    desk = derivatives()
    desk.trade("X", "Y", 1, 40, FUTURE)
    wrong = desk.trade("Z", "Y", 1, 400, FUTURE)
    desk.night()
    desk.cancel_deal(wrong)
    desk.night()
    assert desk.cash("Correction") == {"X-T1": -360 * 2184, "Y-T1": 360 * 2184}
    assert desk.cash() == {}


def test_a_cancelled_last_trade_gives_way_to_the_spread_that_was_observed():
    desk = derivatives()
    wrong = desk.trade("X", "Y", 1, 49, FUTURE)
    desk.order("X", "Buy", 1, 30, FUTURE), desk.order("Y", "Sell", 1, 50, FUTURE)
    desk.night()
    desk.cancel_deal(wrong)
    assert desk.fixes([FUTURE]) == [(date(2027, 1, 12), FUTURE, "Spread", 40)]


def test_cancelling_a_close_out_reopens_the_lot_that_cascaded():
    desk = derivatives(time="2027-03-30T10:00:00Z")
    for price in (30, 32):
        desk.trade("X", "Y", 1, price, "ENOQ2-27")
    desk.night(), desk.night()
    before = desk.lots()["ENOMMAY-27", "X-T1"][:]
    desk.cancel_deal(desk.trade("Z", "X", 1, 40, "ENOMMAY-27"))
    assert [each.price for each in before] == [30, 32]
    assert desk.lots()["ENOMMAY-27", "X-T1"] == before
    assert desk.house.derivatives.series["ENOMMAY-27"].price == 32


def test_a_cancelled_strip_leaves_its_months_without_a_price():
    desk = derivatives(prefix="CS4TC")
    wrong = desk.trade("X", "Y", 30, 9000, "CS4TC_Q227")
    desk.night()
    assert desk.fixes(["CS4TC_MAY27"])
    desk.cancel_deal(wrong)
    desk.night()
    assert (desk.fixes(["CS4TC_MAY27", "CS4TC_Q227"]), desk.lots(), desk.cash()) == ([], {}, {})


def test_a_trade_with_oneself_sets_no_mark_and_no_fix():
    desk = Desk(markets=["Spot", "Prompt", "Derivatives"])
    for code in (DAY_BASE, FUTURE):
        desk.trade("X", "Y", 5, 100, code)
    before = desk.margins()
    for code in (DAY_BASE, FUTURE, DS_MONTH):
        desk.trade("Z", "Z", 1, 1, code)
    assert desk.margins() == before
    desk.night()
    assert desk.fixes([FUTURE, DS_MONTH]) == [(date(2027, 1, 12), FUTURE, "LastTrade", 100)]


def test_the_index_of_a_closed_day_follows_the_active_trades():
    desk = Desk(markets=["Spot"])
    desk.trade("X", "Y", 60, 50, "1H-20270112-20")
    desk.trade("Z", "Z", 60, 1, "1H-20270112-20")
    wrong = desk.trade("X", "Y", 60, 70, "1H-20270112-20")
    desk.night()
    assert max(closed_day(date(2027, 1, 12), desk.history()).index) == (60, 60)
    desk.cancel_deal(wrong)
    assert max(closed_day(date(2027, 1, 12), desk.history()).index) == (50, 30)


def test_a_closing_price_outlasts_later_trades_and_their_cancellation():
    desk = Desk()
    desk.trade("X", "Y", 1, 50, DAY_BASE)
    desk.do(SetClosingPrice(DAY_BASE, "60"))
    desk.trade("Z", "Y", 1, 70, DAY_BASE)
    desk.night()
    wrong = desk.trade("Z", "Y", 1, 80, DAY_BASE)
    desk.night()
    desk.cancel_deal(wrong)
    assert desk.summary("X").margin("variation") == 24 * 10
    with pytest.raises(RefusalError, match="not a power contract"):
        desk.do(SetClosingPrice("DEMO", "60"))
    desk.check_replay()


def test_correcting_a_fix_corrects_those_that_repeated_it():
    desk = derivatives()
    desk.trade("X", "Y", 1, 40, FUTURE)
    desk.night(), desk.night()
    desk.do(CorrectFix(desk.instrument(FUTURE), date(2027, 1, 12), "42", desk.tape(FUTURE)))
    assert [each[2:] for each in desk.fixes([FUTURE])] == [("Override", 42), ("Previous", 42)]
    desk.night()
    assert desk.cash() == desk.cash("Correction") == {"X-T1": 2 * 2184, "Y-T1": -2 * 2184}
    with pytest.raises(RefusalError, match="no fix for 2027-01-11"):
        desk.do(CorrectFix(desk.instrument(FUTURE), date(2027, 1, 11), "42", desk.tape(FUTURE)))


def test_correcting_a_fix_in_delivery_moves_margin_but_not_the_total_cash():
    desk, week = derivatives(time="2027-03-19T10:00:00Z"), "ENOW12-27"  # 167 hours, as the clocks change
    desk.spot("SYS", date(2027, 3, 22), 7, 35)
    desk.trade("X", "Y", 1, 400, week)
    desk.wait_until("2027-03-24T10:00:00Z")
    before = desk.summary("X").margin("initial")
    desk.do(CorrectFix(desk.instrument(week), date(2027, 3, 19), "40", desk.tape(week)))
    assert round(desk.summary("X").margin("initial") / before, 3) == Decimal("0.1")
    desk.wait_until("2027-03-29T10:00:00Z")
    assert abs(desk.cash()["X-T1"] - (35 - 400) * 167) < Decimal("0.05")  # each day is rounded


@pytest.mark.parametrize("remedy", ["cancel", "withdraw", "cancel a later trade"])
def test_a_call_goes_with_its_cause(remedy):
    desk = Desk(firm("A", SMALL))
    wrong = desk.trade("A", "Y", 10, 500, DAY_BASE)
    desk.wait_until("2027-01-12T11:05:00Z")
    if remedy == "cancel":
        desk.cancel_deal(wrong)
    elif remedy == "withdraw":
        desk.do(WithdrawCall("A", "Intraday"))
    else:
        desk.trade("Y", "A", 10, 500, DAY_BASE)
        desk.cancel_deal(desk.trade("A", "Y", 1, 500, DAY_BASE))
    desk.wait_until("2027-01-12T14:31:00Z")
    assert desk.house.standing("A").in_default == (remedy == "cancel a later trade")
