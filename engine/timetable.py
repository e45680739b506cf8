"""What the rules have happen when: listings, market states and the steps of the night."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable
from datetime import date, time
from functools import lru_cache, partial
from typing import Literal, NamedTuple

from msgspec.structs import replace

from engine.calendars import DAY, MINUTE_US, SATURDAY, is_bank_day, local, local_us, spoken
from engine.contracts import Contract, contracts, roll_day
from engine.derivatives.bank_days import is_open
from engine.derivatives.catalogue import Catalogue, Family
from engine.derivatives.listing import Listing
from engine.instruments import Instrument, Market, TradingState
from engine.refusal import RefusalError, excerpt
from engine.rules import Night, Rules

NightStep = Literal["warning", "halt", "close", "logout", "pre_open", "open"]
NIGHT_STEPS: tuple[NightStep, ...] = ("warning", "halt", "close", "logout", "pre_open", "open")

_NIGHT_STATES: dict[NightStep, TradingState] = {
    "halt": "HALT",
    "close": "CLSD",
    "pre_open": "PROP",
    "open": "COTR",
}
_CONTRACT_CODE = re.compile(r"[A-Z0-9]+-(2[01][0-9]{6})(?:-[0-9]+)?")


class Moment(NamedTuple):
    """What is due at one time. Market states are looked at afresh at every moment."""

    listings: list[Instrument]
    night_steps: list[NightStep]


class _ProductRules:
    """The rules without the members, users and other markets, which no power contract depends on."""

    def __init__(self, rules: Rules) -> None:
        self.rules = replace(rules, members={}, users={}, instruments=(), catalogue=Catalogue())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ProductRules) and self.rules == other.rules

    def __hash__(self) -> int:
        return hash(self.rules.markets)


# Contracts are slow to work out and never change, so a reload or a reset goes on using those it can.
@lru_cache(4)
def _contracts_under(products: _ProductRules) -> Callable[[date], list[Contract]]:
    return lru_cache(128)(partial(contracts, products.rules))


@lru_cache(4)
def _listing(families: tuple[Family, ...], closes: time) -> Listing:
    return Listing(Catalogue(families), closes)


class Timetable:
    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self.contracts = _contracts_under(_ProductRules(rules))
        self.listing = _listing(rules.catalogue.families, rules.derivatives_close)
        self._day = lru_cache(4)(self._plan_day)

    def next_after(self, time_us: int) -> int:
        day = local(time_us).date()
        while True:
            times = self._day(day)[0]
            if (index := bisect_right(times, time_us)) < len(times):
                return times[index]
            day += DAY

    def at(self, time_us: int) -> Moment:
        return self._day(local(time_us).date())[1].get(time_us) or Moment([], [])

    def listed_at(self, time_us: int) -> list[Instrument]:
        today = local(time_us).date()
        return [
            contract.as_of(time_us)
            for contract in self._in_reach(today)
            if contract.listing_us <= time_us < contract.instrument.trading_end_us
        ] + [each for each in self.listing.futures_on(today) if time_us < each.trading_end_us]

    def holidays_at(self, time_us: int) -> tuple[str, ...]:
        """The derivatives calendars in which this is not a bank day."""
        today = local(time_us).date()
        return tuple(name for name, each in self.listing.calendars.items() if not is_open(each, today))

    def state_at(self, market: Market, time_us: int) -> TradingState:
        rules, now = self._rules, local(time_us)
        if market == "Custom":
            return "COTR"
        if market == "Prompt":
            bank_day = is_bank_day(now.date(), rules.extra_bank_holidays)
            return "COTR" if bank_day and rules.prompt_open <= now.time() < rules.prompt_close else "CLSD"
        if market == "Derivatives":
            in_hours = (
                now.weekday() < SATURDAY and rules.derivatives_open <= now.time() < rules.derivatives_close
            )
            calendars = self.listing.calendars
            return (
                "COTR"
                if in_hours and (not calendars or len(self.holidays_at(time_us)) < len(calendars))
                else "CLSD"
            )
        state: TradingState = "COTR"
        for step, entered in _NIGHT_STATES.items():
            if _from_noon(getattr(rules.night, step)) <= _from_noon(now.time()):
                state = entered
        return state

    def why_not_listed(self, code: str, now_us: int) -> RefusalError:
        if (series := self.listing.parse(code, local(now_us).date())) is not None:
            return _why_no_series(series, now_us)
        contract = self._contract(code)
        for each in (each for each in self._rules.instruments if each.code == code and each.goods):
            text = f"{code} closed at {spoken(each.trading_end_us)}, when its delivery began."
            return RefusalError("InstrumentClosed", text, "Instrument")
        if contract is None:
            return RefusalError(
                "UnknownInstrument", f"Instrument {excerpt(code)} is not listed.", "Instrument"
            )
        instrument = contract.instrument
        if now_us < contract.listing_us:
            text = f"{code} is not listed until {spoken(contract.listing_us)}."
            return RefusalError("UnknownInstrument", text, "Instrument")
        if now_us < instrument.trading_end_us:
            text = f"{code} has already closed, under earlier trading hours."
            return RefusalError("InstrumentClosed", text, "Instrument")
        minutes = (instrument.delivery[0][0] - instrument.trading_end_us) // MINUTE_US
        when = "for the auction" if instrument.market == "Auction" else f"{minutes} minutes before delivery"
        text = f"{code} closed at {spoken(instrument.trading_end_us)}, {when}."
        return RefusalError("InstrumentClosed", text, "Instrument")

    def _contract(self, code: str) -> Contract | None:
        found = _CONTRACT_CODE.fullmatch(code)
        if found is None:
            return None
        try:
            day = date.fromisoformat(found[1])
        except ValueError:
            return None
        return next((each for each in self.contracts(day) if each.instrument.code == code), None)

    def _in_reach(self, today: date) -> list[Contract]:
        """The contracts that may be listed at some time today."""
        rules = self._rules
        days = max(rules.prompt_days_ahead, rules.auction_days_ahead, rules.rolling_hours // 24 + 2)
        while roll_day(rules, today + (days + 1) * DAY) <= today:
            days += 1
        return [each for ahead in range(days + 1) for each in self.contracts(today + ahead * DAY)]

    def _plan_day(self, day: date) -> tuple[list[int], dict[int, Moment]]:
        rules, start_us, end_us = self._rules, local_us(day), local_us(day + DAY)
        moments: defaultdict[int, Moment] = defaultdict(lambda: Moment([], []))
        for contract in self._in_reach(day):
            if start_us <= contract.listing_us < end_us:
                moments[contract.listing_us].listings.append(contract.as_of(contract.listing_us))
        for step in NIGHT_STEPS:
            moments[local_us(day, getattr(rules.night, step))].night_steps.append(step)
        hours = {rules.prompt_open, rules.prompt_close}
        if "Derivatives" in rules.markets:
            hours |= {rules.derivatives_open, rules.derivatives_close}
            moments[start_us].listings.extend(self.listing.futures_on(day))
        return sorted(moments.keys() | {local_us(day, at) for at in hours}), dict(moments)


def _why_no_series(series: Instrument, now_us: int) -> RefusalError:
    if series.trading_end_us <= now_us:
        text = (
            f"{series.code} expired at {spoken(series.trading_end_us)} {local(series.trading_end_us).year}."
        )
        return RefusalError("InstrumentClosed", text, "Instrument")
    hint = " An option lists on request." if series.series and series.series.option else ""
    return RefusalError("UnknownInstrument", f"{series.code} is not listed yet.{hint}", "Instrument")


def steps_taken(night: Night, time_us: int) -> int:
    """How many steps of the night have come since noon."""
    now = _from_noon(local(time_us).time())
    return sum(_from_noon(getattr(night, step)) <= now for step in NIGHT_STEPS)


def _from_noon(at: time) -> tuple[bool, time]:
    """A sort key for the times of one night, which may span midnight."""
    return at < time(12), at
