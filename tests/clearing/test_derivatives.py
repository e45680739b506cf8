from collections import Counter
from datetime import date
from decimal import Decimal
from random import Random

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from clearing.derivatives.cash import balanced
from clearing.derivatives.operations import InstructExercise, OfferFix, SetSpotPrices
from clearing.derivatives.records import Fix, SeriesSettled, SpotPrice
from engine.calendars import DAY, HOUR_US, local
from engine.derivatives.loads import hours_in
from engine.derivatives.periods import days_of
from engine.refusal import RefusalError
from engine.requests import ListOption, ReportTrade
from tests.clearing.house_desk import COLLATERAL, HouseDesk, firm

QUARTER = "ENOFUTBLQ2-27"  # 2,184 hours


class Desk(HouseDesk):
    def __init__(self, *tables, time="2027-01-12T10:00:00Z", markets=("Derivatives",), prefix=""):
        super().__init__(firm("Z"), *tables, time=time, markets=list(markets), prefix=prefix)

    def end_day(self, day=None):
        self.wait_until(f"{day or local(self.now_us).date()}T23:59:00Z")

    def next_morning(self):
        self.wait_until(f"{local(self.now_us - 3 * HOUR_US).date() + DAY}T10:00:00Z")

    def spot(self, index, first, last, price, load="Base"):
        days = days_of(date.fromisoformat(first), date.fromisoformat(last))
        self.do(SetSpotPrices([SpotPrice(index, day, load, None, Decimal(price)) for day in days]))

    def cash(self, name, by="kind"):
        totals = Counter()
        for each in (
            cash for day in self.all(SeriesSettled) for cash in day.cash if cash.account == f"{name}-T1"
        ):
            totals[str(getattr(each, by))] += each.amount
        return dict(totals)

    def held(self, name):
        lots = ((held.instrument, held.lots.get(f"{name}-T1")) for held in self.state.positions.values())
        return {instrument.code: count * Decimal(instrument.lot) for instrument, count in lots if count}

    def fix(self, code):
        fix = [each for each in self.all(Fix) if each.instrument == code][-1]
        return fix.method, str(fix.price)

    def option(self, code):
        self.do(ListOption(self.user("X"), "XML", "", code))
        return code

    def check(self):
        """Cash sums to zero each day, and the journal rebuilds the same ledger and positions."""
        for day in self.all(SeriesSettled):
            for currency in {each.currency for each in day.cash}:
                assert sum(each.amount for each in day.cash if each.currency == currency) == 0
        rebuilt = self.replayed(self.journal)
        assert msgspec.to_builtins(rebuilt.derivatives) == msgspec.to_builtins(self.house.derivatives)
        assert rebuilt.state.positions == self.state.positions


@pytest.fixture
def desk():
    desk = Desk()
    yield desk
    desk.check()


@pytest.mark.parametrize(
    ("traded", "spread", "offers", "fix"),
    [
        ("40", ("39", "42"), [], ("LastTrade", "40.00")),
        ("40", ("41", "42.01"), [], ("Spread", "41.51")),
        (None, ("41", "43"), [("9", "a")], ("Spread", "42.00")),
        (None, ("41", None), [("40", "a"), ("99", "b"), ("43", "b")], ("ChiefTrader", "41.50")),
        ("40", ("39", "42"), [("38", "")], ("Override", "38.00")),
    ],
)
def test_the_daily_fix(desk, traded, spread, offers, fix):
    if traded:
        desk.trade("X", "Y", 1, traded, QUARTER)
    for side, price in zip(("Buy", "Sell"), spread, strict=True):
        if price:
            desk.order("X", side, 1, price, QUARTER)
    for price, source in offers:
        desk.do(OfferFix(QUARTER, price, source))

    desk.end_day()

    assert desk.fix(QUARTER) == fix


def test_a_block_trade_sets_the_fix_of_a_monthly_ds_future_only(desk):
    for code in ("TTFM_MFEB-27", QUARTER):
        desk.trade("X", "Y", 1, 30, code)
        desk.wait(1)
        for name, side, other in (("X", "Buy", "Y"), ("Y", "Sell", "X")):
            desk.do(ReportTrade(desk.user(name), "XML", "", code, side, "5", "33", other))

    desk.end_day()

    assert (desk.fix("TTFM_MFEB-27")[1], desk.fix(QUARTER)[1], desk.held("X")[QUARTER]) == (
        "33.0000",
        "30.00",
        6,
    )


def test_a_future_is_marked_daily_and_a_close_out_settles_against_the_last_fix(desk):
    desk.trade("X", "Y", 5, 40, QUARTER)
    desk.do(OfferFix(QUARTER, "41"))
    desk.next_morning()
    desk.trade("Z", "X", 2, 44, QUARTER)

    desk.end_day()

    assert desk.cash("X", by="due") == {"2027-01-13": 5 * 2184, "2027-01-14": 5 * 3 * 2184}
    assert desk.cash("X") == {"DailyMarket": (5 + 3 * 3) * 2184, "CloseOut": 2 * 3 * 2184}


def test_a_ds_future_closes_out_the_oldest_first_and_pays_nothing_until_delivery(desk):
    code = "ENOMFEB-27"
    for buyer, seller, quantity, price in (("X", "Y", 2, 30), ("X", "Y", 2, 36), ("Y", "X", 3, 40)):
        desk.trade(buyer, seller, quantity, price, code)
    desk.spot("SYS", "2027-02-01", "2027-02-28", 50)
    desk.end_day("2027-01-31")
    assert desk.cash("X") == {}

    desk.end_day("2027-02-28")

    assert desk.cash("X") == {
        "CloseOut": (2 * 10 + 4) * 672,
        "ExpiryMarket": 4 * 672,
        "SpotReference": 10 * 672,
    }
    assert desk.held("X") == {}


@pytest.mark.parametrize(
    ("code", "index", "due", "gain"),
    [("NBPM_K02-27", "NBP", "2027-02-22", 2 * 10), ("EUKMPD1401-27", "UK", "2027-02-12", 12)],
)
def test_a_monthly_ds_future_pays_once_in_the_next_month(desk, code, index, due, gain):
    desk.trade("X", "Y", 1, 80, code)
    desk.spot(index, "2027-01-14", "2027-01-17", 83)

    desk.end_day("2027-01-17")

    assert desk.cash("X", by="due") == {due: 3 * gain}


def test_a_missing_day_takes_the_last_price_until_it_is_corrected(desk):
    desk.trade("X", "Y", 1, 2, "SYHELW03-27")
    desk.spot("SYS", "2027-01-18", "2027-01-24", 40)
    desk.spot("HEL", "2027-01-18", "2027-01-19", 45)
    desk.end_day("2027-01-25")
    assert desk.cash("X") == {"SpotReference": 3 * 168}

    desk.spot("HEL", "2027-01-24", "2027-01-24", 35)
    desk.end_day("2027-01-26")

    assert desk.cash("X")["Correction"] == -10 * 24


def test_uk_futures_settle_against_the_venues_own_auction():
    desk = Desk(markets=("Auction", "Derivatives"), time="2027-01-15T10:00:00Z")
    desk.trade("X", "Y", 2, 70, "EUKBLW03-27")
    for code, price in (("DA-20270117-24", 60), ("DA-20270118-09", 100), ("DA-20270118-24", 999)):
        desk.order("Z", "Buy", 1, price, code)
        desk.order("Z", "Sell", 1, price, code)

    desk.end_day("2027-01-18")

    assert desk.cash("X") == {"SpotReference": 2 * (80 - 70) * 24}  # the day ends at 23:00
    desk.check()


@pytest.mark.parametrize(
    ("code", "quantity", "months"),
    [
        ("C4_AVG_Q227", "1.01", "0.33 0.34 0.34"),
        ("CS4TC_Q227", "45.5", "15 15.5 15"),
        ("TC2USD_Q227", "0.5", "0.5 0.5 0.5"),
    ],
)
def test_freight_splits_as_it_trades_and_a_cancelled_trade_leaves_nothing(desk, code, quantity, months):
    deal = desk.trade("X", "Y", quantity, 20, code)

    parts = [code.replace("Q2", month) for month in ("APR", "MAY", "JUN")]
    assert desk.held("X") == dict(zip(parts, map(Decimal, months.split()), strict=True))
    desk.cancel_deal(deal)
    desk.end_day()
    assert (desk.held("X"), desk.cash("X")) == ({}, {})


def test_freight_settles_on_its_last_seven_index_days_and_its_option_with_it(desk):
    desk.trade("X", "Y", 2, 9000, "P1A_JAN27")
    desk.trade("Z", "Y", 1, 50, desk.option("P1A_CJAN27-9500"))
    desk.spot("P1A", "2027-01-01", "2027-01-31", 1)
    desk.spot("P1A", "2027-01-21", "2027-01-28", 10_000)
    desk.spot("P1A", "2027-01-29", "2027-01-29", 10_700)

    desk.end_day("2027-01-29")

    assert desk.fix("P1A_JAN27") == ("Average", "10100.00")
    assert (desk.cash("X"), desk.cash("Z")) == ({"DailyMarket": 2200}, {"Premium": -50, "DailyMarket": 600})


def test_allowances_are_delivered_on_their_schedule(desk):
    deal = desk.trade("X", "Y", 3, 70, "NED1401-27")

    desk.end_day("2027-01-14")

    assert (desk.cash("X", by="due"), desk.cash("Y", by="due")) == (
        {"2027-01-15": -210_000},
        {"2027-01-19": 210_000},
    )
    deliveries = [
        (each.units, f"{local(each.deadline_us):%d %H:%M}") for each in desk.all(SeriesSettled)[-1].deliveries
    ]
    assert deliveries == [(3000, "19 15:00"), (-3000, "14 18:00")]
    with pytest.raises(RefusalError, match="trades are final"):
        desk.rectify(deal, price="71")


def test_a_swedish_holiday_puts_certificates_off_by_a_day():
    desk = Desk(time="2027-01-05T10:00:00Z")
    desk.trade("X", "Y", 1, 2, "ELCSEKD0501-27")

    desk.end_day()

    assert desk.cash("Y", by="due") == {"2027-01-11": 2000}


def test_each_calendar_has_its_own_holidays():
    desk = Desk(time="2027-05-17T10:00:00Z")

    desk.order("X", "Buy", 1, 1, "EUKBLQ3-27")
    with pytest.raises(RefusalError, match="not a bank day in its calendar, Norway"):
        desk.order("X", "Buy", 1, 1, "ENOFUTBLQ3-27")


def test_strikes_list_around_the_last_fix(desk):
    desk.trade("X", "Y", 1, "40.60", QUARTER)

    desk.next_morning()

    listed = {
        code
        for code, book in desk.state.books.items()
        if book.instrument.series and book.instrument.series.option
    }
    assert listed == {f"ENOFUTBL{right}Q27MAR7-{strike}" for right in "CP" for strike in range(39, 44)}


@pytest.mark.parametrize(
    ("fix", "instructed", "taken"),
    [("40.05", None, 60), ("40.04", None, 0), ("50", "0", 0), ("30", "25", 25)],
)
def test_exercise_by_the_standard_rule_or_as_instructed(fix, instructed, taken):
    desk = Desk(time="2027-03-17T10:00:00Z")
    code = desk.option("ENOFUTBLCQ27MAR7-40")
    for writer in "YZ":
        desk.trade("X", writer, 30, "1.50", code)
    desk.next_morning()
    desk.do(InstructExercise(desk.user("X"), code, "X-T1", instructed))
    desk.do(OfferFix(QUARTER, fix))

    desk.end_day()

    assert desk.held("X") == ({QUARTER: taken} if taken else {})
    assert sum(desk.cash("X").values()) == (taken * (Decimal(fix) - 40) - 90) * 2184
    assigned = [-desk.held(writer).get(QUARTER, 0) for writer in "YZ"]
    assert sum(assigned) == taken
    assert not taken or 5 < min(assigned) <= max(assigned) <= 30
    desk.check()


def test_margin_on_a_future_and_a_written_option_can_breach_the_limit():
    desk = Desk(firm("A", COLLATERAL))
    pounds = 2184 * Decimal("0.87")
    desk.trade("A", "X", 10, 40, QUARTER)
    desk.trade("X", "Y", 1, 38, QUARTER)
    desk.trade("X", "A", 5, 3, desk.option("ENOFUTBLPQ27MAR7-42"))

    summary = desk.summary("A")

    assert summary.margin("initial") == round(-(10 * 38 + 5 * 42) * Decimal("0.14") * pounds, 2)
    assert summary.margin("variation") == round((10 * -2 + 5 * (3 - 4)) * pounds, 2)
    desk.trade("A", "X", 200, 38, QUARTER)
    assert "A" in desk.state.blocked


@given(st.lists(st.decimals(-1000, 1000, places=4), max_size=12))
def test_rounding_keeps_the_sum_at_zero_and_moves_nobody_by_a_cent(amounts):
    exact = {(str(at), "Premium"): amount for at, amount in enumerate([*amounts, -sum(amounts, Decimal(0))])}

    rounded = balanced(exact)

    assert sum(rounded.values()) == 0
    assert all(abs(rounded.get(key, 0) - amount) < Decimal("0.01") for key, amount in exact.items())


CASCADING = [
    ("ENOFUTBLYR-28", "2027-12-23", "SYS"),
    ("SYRIGYR-28", "2027-12-23", "RIG"),
    ("EDEFUTPLYR-28", "2027-12-23", "DEAT"),
    ("EUKBLSW-27", "2027-09-28", "UK"),
    ("EDEMOQ4-27", "2027-09-28", "DEAT"),
]


@pytest.mark.parametrize(("code", "start", "index"), CASCADING)
@pytest.mark.slow
def test_a_series_held_to_the_end_pays_average_spot_less_its_price_however_it_cascades(code, start, index):
    desk, random = Desk(time=f"{start}T10:00:00Z", prefix=code[:4]), Random(code)
    instrument = desk.state.books[code].instrument
    terms, family = instrument.series, desk.state.timetable.listing.family(instrument.series.family)
    quantity, price = random.randint(1, 50), Decimal(random.randint(-500, 9000)) / 100
    spots = {
        day: Decimal(random.randint(-2000, 20_000)) / 100 for day in days_of(terms.first_day, terms.last_day)
    }
    if family.less_index:
        desk.do(SetSpotPrices([SpotPrice(family.less_index, day, "Base", None, Decimal(0)) for day in spots]))
    desk.do(SetSpotPrices([SpotPrice(index, day, "Base", None, spot) for day, spot in spots.items()]))
    desk.trade("X", "Y", quantity, price, code)

    while (today := local(desk.now_us).date()) < terms.last_day + 5 * DAY:
        held = desk.held("X")
        if today < terms.first_day:
            assert (
                sum(desk.state.positions[each].instrument.hours * mw for each, mw in held.items())
                == quantity * terms.hours
            )
        trading = [
            each for each in held if each in desk.state.books and desk.state.books[each].state == "COTR"
        ]
        if trading and random.random() < 0.3:  # others move the fixes
            desk.trade(
                "Z", "Y", random.randint(1, 9), Decimal(random.randint(1, 9000)) / 100, random.choice(trading)
            )
        desk.next_morning()

    owed = sum((spot - price) * hours_in(family, day, day) * quantity for day, spot in spots.items())
    assert abs(sum(desk.cash("X").values()) - owed) <= Decimal("0.02") * len(spots)
    assert desk.held("X") == {}
    desk.check()
