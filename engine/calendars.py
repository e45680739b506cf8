"""UK time: local days, EFA days and bank days. Everywhere else a time is microseconds since 1970 UTC."""

from datetime import UTC, date, datetime, time, timedelta
from functools import cache, lru_cache
from itertools import pairwise
from zoneinfo import ZoneInfo

Period = tuple[int, int]  # from, and up to but not including

LONDON = ZoneInfo("Europe/London")
DAY = timedelta(days=1)
MINUTE_US = 60_000_000
HOUR_US = 60 * MINUTE_US
DAY_US = 24 * HOUR_US
SATURDAY = 5

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)


def instant_us(moment: datetime) -> int:
    return (moment - _EPOCH) // _MICROSECOND


@lru_cache(maxsize=16)  # one step of the clock asks for the same few instants many times
def local(time_us: int) -> datetime:
    return (_EPOCH + time_us * _MICROSECOND).astimezone(LONDON)


def local_us(day: date, at: time = time(0)) -> int:
    """The instant of a UK date and time.

    A repeated time is the first of the two. A skipped one is read as if the clocks had not changed.
    """
    return instant_us(datetime.combine(day, at, LONDON))


def calendar_periods(day: date, minutes: int) -> list[Period]:
    """Cuts a day into equal periods from local midnight, so a clock change alters their number."""
    length_us = minutes * MINUTE_US
    return [(start, start + length_us) for start in range(local_us(day), local_us(day + DAY), length_us)]


@lru_cache(8)  # every shape of a day is cut from the same blocks
def efa_periods(day: date, minutes: int) -> tuple[Period, ...]:
    """Cuts an EFA day, from 23:00 the day before, by the wall clock. A clock change alters one length."""
    start = datetime.combine(day - DAY, time(23), LONDON)
    edges = [instant_us(start + timedelta(minutes=offset)) for offset in range(0, 24 * 60 + 1, minutes)]
    return tuple(pairwise(edges))


def is_bank_day(day: date, extra_holidays: frozenset[date] = frozenset()) -> bool:
    return day.weekday() < SATURDAY and day not in _bank_holidays(day.year) and day not in extra_holidays


@cache
def _bank_holidays(year: int) -> frozenset[date]:
    import holidays  # slow to import, and the history indexer has no use for it

    return frozenset(holidays.country_holidays("GB", subdiv="ENG", years=year))


def spoken(time_us: int) -> str:
    """Writes a UK time for a message, as in `23:45 on 14 January`."""
    moment = local(time_us)
    return f"{moment:%H:%M} on {moment.day} {moment:%B}"
