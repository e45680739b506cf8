from collections import Counter, defaultdict
from datetime import date, time
from itertools import pairwise

import pytest
from efaciency import block, sp
from efaciency.utils import dst_transition_dates
from msgspec.structs import replace

from engine.calendars import DAY, HOUR_US, MINUTE_US, instant_us, local_us
from engine.contracts import _deliveries, contracts, roll_day
from tests.engine.desk import MARKET, PRODUCTS, Desk

FIRST, LAST = date(2010, 1, 1), date(2040, 12, 31)
DAYS = [FIRST + offset * DAY for offset in range((LAST - FIRST).days + 1)]
PRODUCT = {product.code: product for product in PRODUCTS}
SHAPES = {"B": "123456", "P": "345", "OP": "126", "EP": "3456", "ON": "12", "34": "34"}


def extra_hours(day):
    """The clocks change on the last Sundays of March and October."""
    return {3: -1, 10: 1}.get(day.month, 0) if day.weekday() == 6 and day.day >= 25 else 0


def edges(blocks, days):
    """Where delivery starts and stops, in blocks from the start of the first day."""
    delivering = [False, *[number in blocks for number in "123456"] * days, False]
    return [index for index, (before, after) in enumerate(pairwise(delivering)) if before != after]


def listed(day):
    return {each.instrument.code: each.instrument for each in contracts(MARKET, day)}


def listing(desk):
    return {code: (book.instrument, book.state) for code, book in desk.state.books.items()}


def test_there_are_eighteen_products_and_the_auction():
    shapes = [prefix + shape for prefix in ("D", "WE") for shape in SHAPES]
    assert set(PRODUCT) == {"HH", "1H", "2H", "4H", *shapes, "WE5", "WE6", "DA"}


@pytest.mark.parametrize(("code", "minutes"), [("HH", 30), ("1H", 60), ("DA", 60)])
def test_calendar_products_tile_every_day(code, minutes):
    edge_us = instant_us(sp.to_ts(1, FIRST))
    for day in DAYS:
        periods = [delivery for _, delivery in _deliveries(PRODUCT[code], day)]
        end_us = edge_us + (24 + extra_hours(day)) * HOUR_US
        assert periods == [(each,) for each in pairwise(range(edge_us, end_us + 1, minutes * MINUTE_US))], day
        edge_us = end_us


def test_efaciency_agrees_on_settlement_periods():
    changes = set(dst_transition_dates())  # it knows them only ten years ahead
    for day in DAYS:
        if day in changes or (day.day == 1 and not extra_hours(day)):
            for code, ((start_us, _),) in _deliveries(PRODUCT["HH"], day):
                assert start_us == instant_us(sp.to_ts(int(code[-2:]), day)), code


def test_blocks_tile_every_day_as_efaciency_has_them():
    edge_us = instant_us(block.to_start_ts(1, FIRST))
    for day in DAYS:
        fours, twos = ([period for _, (period,) in _deliveries(PRODUCT[code], day)] for code in ("4H", "2H"))
        assert [start for start, _ in fours] == [instant_us(block.to_start_ts(n, day)) for n in range(1, 7)]
        assert [end - start for start, end in twos] == [
            hours * HOUR_US for hours in (2, 2 + extra_hours(day), *[2] * 10)
        ]
        assert [start for start, _ in twos] == [edge_us, *(end for _, end in twos[:-1])], day
        assert fours == [(first[0], second[1]) for first, second in zip(twos[::2], twos[1::2], strict=True)]
        edge_us = twos[-1][1]


def test_day_and_weekend_shapes_cover_just_their_blocks_every_day():
    starts = [instant_us(block.to_start_ts(n, day)) for day in (*DAYS, LAST + DAY) for n in range(1, 7)]
    shapes = {"D" + shape: edges(blocks, days=1) for shape, blocks in SHAPES.items()}
    shapes |= {
        "WE" + shape: edges(blocks, days=2) for shape, blocks in (SHAPES | {"5": "5", "6": "6"}).items()
    }
    for index, day in enumerate(DAYS):
        for code, offsets in shapes.items():
            expected = [starts[6 * index + each] for each in offsets if code[0] == "D" or day.weekday() == 5]
            found = _deliveries(PRODUCT[code], day)
            assert [edge for _, periods in found for period in periods for edge in period] == expected, day


@pytest.mark.parametrize(
    ("day", "change"), [(date(2027, 3, 28), -1), (date(2027, 10, 31), 1), (date(2028, 2, 29), 0)]
)
def test_a_clock_change_alters_the_count_of_periods_and_the_length_of_blocks(day, change):
    found, stamp = listed(day), f"{day:%Y%m%d}"
    counts = Counter(each.product for each in found.values())
    hours = {"DB-{}": 24 + change, "DP-{}": 12, "4H-{}-1": 4 + change, "2H-{}-01": 2, "2H-{}-02": 2 + change}

    assert (counts["HH"], counts["1H"], counts["DA"]) == (48 + 2 * change, 24 + change, 24 + change)
    assert {code: found[code.format(stamp)].hours for code in hours} == hours


@pytest.mark.parametrize(
    ("delivery", "roll"),
    [
        *[(f"2027-01-{day}", "2027-01-15") for day in (18, 19, 20)],  # Monday to Wednesday, on Friday
        *[(f"2027-01-{day}", f"2027-01-{day - 3}") for day in (21, 22, 23, 24)],
        *[(day, "2027-03-25") for day in ("2027-03-28", "2027-03-29", "2027-04-01")],  # Easter
        ("2027-04-02", "2027-03-30"),
        ("2026-12-28", "2026-12-24"),
        ("2026-12-31", "2026-12-24"),  # Boxing Day is kept on Monday 28th
        ("2027-01-01", "2026-12-29"),
        ("2027-01-06", "2026-12-31"),
        ("2028-03-03", "2028-02-29"),
        ("2022-09-22", "2022-09-16"),  # a state funeral
    ],
)
def test_a_contract_rolls_at_the_last_prompt_close_three_days_before(delivery, roll):
    day = date.fromisoformat(delivery)

    assert listed(day)[f"DB-{day:%Y%m%d}"].roll_us == local_us(date.fromisoformat(roll), time(19))


def test_an_extra_bank_holiday_brings_the_roll_forward():
    rules = replace(MARKET, extra_bank_holidays=frozenset({date(2027, 1, 15)}))

    assert roll_day(rules, date(2027, 1, 18)) == date(2027, 1, 14)


@pytest.mark.parametrize("start", ["2027-03-24", "2027-10-27", "2026-12-29", "2028-02-26"])
def test_rolling_contracts_go_one_on_and_one_off(start):
    desk = Desk(MARKET, f"{start}T00:00:00Z")
    for _ in range(5 * 48):
        desk.wait(30)
        periods = defaultdict(list)
        for book in desk.state.books.values():
            periods[book.instrument.product] += book.instrument.delivery
        for code, count in {"HH": 96, "1H": 48, "2H": 24}.items():
            assert len(periods[code]) == count
            assert all(one[1] == other[0] for one, other in pairwise(sorted(periods[code])))
            assert min(periods[code])[0] > desk.now_us + 75 * MINUTE_US


@pytest.mark.parametrize(
    ("start", "changes"),
    [
        ("2027-03-24", {}),
        ("2027-10-27", {"rolling_hours": 46, "closes_before_delivery_minutes": 240, "auction_days_ahead": 1}),
        ("2026-12-22", {"prompt_days_ahead": 1, "rolling_hours": 2, "closes_before_delivery_minutes": 0}),
        ("2028-02-25", {"markets": frozenset({"Spot"})}),
    ],
)
def test_running_the_timetable_lists_what_a_fresh_start_would(start, changes):
    rules = replace(MARKET, **changes)
    desk = Desk(rules, f"{start}T00:00:00Z")
    for offset, at in enumerate(["19:00", "00:00", "23:45", "11:00", "00:45", "21:45"]):
        moment = f"{date.fromisoformat(start) + offset * DAY}T{at}:00Z"
        desk.wait_until(moment)
        assert listing(desk) == listing(Desk(rules, moment)), moment
    assert desk.recovers()
