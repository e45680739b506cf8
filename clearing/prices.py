"""The time buckets of initial and variation margin, and their clearing prices."""

from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from clearing.days import half_hours
from clearing.events import Marks
from clearing.house import House
from engine.calendars import DAY, Period
from engine.instruments import Instrument

Family = Literal["EFA", "Calendar"]


class Priced(NamedTuple):
    period: Period
    key: str
    price: Decimal | None  # None if nothing that covers it has ever traded
    follows: Marks | None = None  # the contract whose latest trade gives the price, if one does


def family_of(house: House, instrument: Instrument) -> Family:
    calendar = instrument.market == "Auction" or any(
        each.code == instrument.product and each.day == "calendar" for each in house.state.rules.products
    )
    return "Calendar" if calendar else "EFA"


def price_buckets(house: House, day: date, *, closing: bool) -> dict[tuple[Family, int], Priced]:
    """Finds, for each family and half hour of a day, the shortest contract over it and its price."""
    covering: dict[tuple[Family, int], list[Instrument]] = {}
    # A continuous contract goes before an auction's of the same length, as its price is the later.
    for instrument in sorted(
        _contracts(house, day), key=lambda each: (each.hours, each.market == "Auction", each.code)
    ):
        family = family_of(house, instrument)
        for start_us in half_hours(instrument.delivery).get(day, ()):
            covering.setdefault((family, start_us), []).append(instrument)
    found = {}
    for (family, start_us), instruments in covering.items():
        period = next(each for each in instruments[0].delivery if each[0] <= start_us < each[1])
        key = f"{family} {period[0]} {period[1]}"
        marks = (house.ledger.marks.get(each.code) for each in instruments)
        # At the end of day only the contracts' own closing prices count.
        yesterday = None if closing else house.ledger.bucket_prices.get(key)
        prices = (step for each in marks for step in _steps(each, yesterday) if step[0] is not None)
        found[family, start_us] = Priced(period, key, *next(prices, (None, None)))
    return found


def _steps(marks: Marks | None, yesterday: Decimal | None) -> list[tuple[Decimal | None, Marks | None]]:
    """A contract's prices in the order in which they count. Those that trades move come with its marks."""
    if marks is None:
        return [(yesterday, None)]
    return [(marks.today, marks), (yesterday, None), (marks.settlement, None), (marks.last, marks)]


def _contracts(house: House, day: date) -> list[Instrument]:
    """The contracts that can deliver on the day, and that are listed or have traded."""
    state, marks = house.state, house.ledger.marks
    nearby = (
        each.instrument for offset in (-1, 0, 1) for each in state.timetable.contracts(day + offset * DAY)
    )
    # One that has traded keeps its period, even if the auction day has been moved since.
    known = {
        each.code: marks[each.code].instrument if each.code in marks else each
        for each in nearby
        if each.code in state.books or each.code in marks
    }
    held = {code for account in house.ledger.holdings.get(day, {}).values() for code in account}
    return [*known.values(), *(marks[code].instrument for code in held - known.keys())]
