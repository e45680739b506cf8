"""The margin of members near their limits, kept up trade by trade, so that few trades need a margin run.

It starts from a run's figures, and follows physical trades and the prices that they set. Anything else voids
it. It only ever shows that a status stands: a margin run decides every change.
"""

from datetime import date
from decimal import Decimal
from typing import Final

from clearing.days import HALF, HALF_HOUR_US, half_hours
from clearing.events import ZERO, Marks, Summary
from clearing.house import House
from clearing.margin import Moment, bucket_prices, day_margin, delivery_risk, initial_risk
from clearing.prices import Family, family_of
from clearing.reports import held_days
from engine.instruments import Instrument

_ROUNDING: Final = Decimal("0.05")  # two runs each round four figures of an account to the penny


class _Price:
    """The price of some forward half hours, which follows a contract's trades or else is fixed."""

    def __init__(self, marks: Marks | None, fixed: Decimal) -> None:
        self._marks, self._fixed = marks, fixed

    def now(self) -> Decimal:
        if self._marks is None:
            return self._fixed
        return (self._marks.last or ZERO) if self._marks.today is None else self._marks.today


class _HalfHour:
    """A half hour's terms. One without a price is under delivery margin."""

    def __init__(self, price: _Price | None, long_risk: Decimal, short_risk: Decimal) -> None:
        self.price, self.long_risk, self.short_risk = price, long_risk, short_risk

    def weighted(self, net: Decimal) -> Decimal:
        return net * self.long_risk if net > ZERO else -net * self.short_risk


class _Member:
    def __init__(self, figures: Summary) -> None:
        self.base_call = figures.base_call
        self.collateral = figures.surplus - min(ZERO, figures.margin("total"))
        self.rounding = _ROUNDING * len(figures.accounts)
        self.position_mwh = ZERO
        self.unpriced = ZERO  # the margin that does not move with prices
        # By clearing account: the net value under delivery margin, and the net MWh beyond it.
        self._nets: dict[str, dict[_HalfHour, Decimal]] = {}
        self._mwh: dict[_Price, Decimal] = {}
        self._mwh_at_risk: dict[_Price, Decimal] = {}

    def add(self, clearing_account: str, periods: list[_HalfHour], mwh: Decimal, value: Decimal) -> None:
        """Adds the same net MWh and value to each half hour."""
        nets = self._nets.setdefault(clearing_account, {})
        self.position_mwh += mwh * len(periods)
        for period in periods:
            before, price = nets.get(period, ZERO), period.price
            after = nets[period] = before + (value if price is None else mwh)
            at_risk = period.weighted(after) - period.weighted(before)
            if price is None:
                self.unpriced -= at_risk
            else:
                self.unpriced -= value
                self._mwh[price] = self._mwh.get(price, ZERO) + mwh
                self._mwh_at_risk[price] = self._mwh_at_risk.get(price, ZERO) + at_risk

    def margin(self) -> Decimal:
        total = self.unpriced
        for source, mwh in self._mwh.items():
            price = source.now()
            total += mwh * price - self._mwh_at_risk[source] * abs(price)
        return total


class RunningMargins:
    """Valid within one half hour, and for as long as each forward bucket's price has the same source."""

    def __init__(self, house: House, moment: Moment) -> None:
        self._house, self._moment = house, moment
        self._members: dict[str, _Member] = {}
        self._contracts: dict[str, list[_HalfHour] | None] = {}
        self._half_hours: dict[tuple[Family | None, int], _HalfHour | None] = {}
        self._prices: dict[object, _Price] = {}

    def covers(self, time_us: int) -> bool:
        return time_us // HALF_HOUR_US == self._moment.time_us // HALF_HOUR_US

    def follows(self, member: str) -> bool:
        return member in self._members

    def margin(self, member: str) -> Decimal:
        return self._members[member].margin()

    def follow(self, figures: Summary) -> None:
        """Starts from a live margin run, unless the member holds a position that has no price."""
        self._members.pop(figures.member, None)
        member = _Member(figures)
        for clearing_account, (_, days) in held_days(self._house, figures.member).items():
            for day in days:
                for bucket in day_margin(self._house, clearing_account, day, self._moment).buckets:
                    family = None if bucket.kind == "Delivery" else bucket.kind
                    value = bucket.value if family is None else ZERO  # a forward value is a constant here
                    periods = self._periods(
                        family, day, list(range(bucket.start_us, bucket.end_us, HALF_HOUR_US))
                    )
                    if periods is None:
                        return
                    member.add(clearing_account, periods, (bucket.bought - bucket.sold) * HALF, value)
        member.unpriced += figures.margin("total") - member.margin()
        self._members[figures.member] = member

    def add(
        self, member: str, clearing_account: str, instrument: Instrument, mw: Decimal, price: Decimal
    ) -> None:
        """Adds a trade that the member carries. A sale's MW are negative."""
        if instrument.code not in self._contracts:
            self._contracts[instrument.code] = self._delivery(instrument)
        periods = self._contracts[instrument.code]
        if periods is None:
            del self._members[member]
        else:
            mwh = mw * HALF
            self._members[member].add(clearing_account, periods, mwh, mwh * price)

    def status_stands(self, name: str) -> bool:
        """Whether a margin run is certain to give the member the same status, OK or Warning, as the last."""
        member, standing = self._members.get(name), self._house.standing(name)
        if member is None or standing.over_limit:
            return False
        parameters = self._house.parameters
        surplus = member.collateral + min(ZERO, member.margin())
        doubt = member.rounding
        status = standing.status
        if status == "OK":
            return surplus >= doubt
        factor = parameters.long_factor if member.position_mwh >= ZERO else parameters.short_factor
        return status == "Warning" and surplus < -doubt and surplus - member.base_call * factor > doubt

    def _delivery(self, instrument: Instrument) -> list[_HalfHour] | None:
        found: list[_HalfHour] = []
        family = family_of(self._house, instrument)
        for day, starts in half_hours(instrument.delivery).items() if instrument.goods is None else ():
            periods = self._periods(family, day, list(starts))
            if periods is None:
                return None
            found += periods
        return found

    def _periods(self, family: Family | None, day: date, starts: list[int]) -> list[_HalfHour] | None:
        """The terms of some of a day's half hours, or None if one is forward and has no price."""
        found: list[_HalfHour] = []
        horizon_us = self._moment.horizon_us
        for start_us in starts:
            key = (family if start_us >= horizon_us else None, start_us)
            if key not in self._half_hours:
                self._half_hours[key] = self._terms(key[0], day, start_us)
            period = self._half_hours[key]
            if period is None:
                return None
            found.append(period)
        return found

    def _terms(self, family: Family | None, day: date, start_us: int) -> _HalfHour | None:
        house, moment = self._house, self._moment
        if family is None:
            long_risk = delivery_risk(house, day, start_us, moment, buyer=True)
            return _HalfHour(None, long_risk, delivery_risk(house, day, start_us, moment, buyer=False))
        priced = bucket_prices(house, day, moment)[family, start_us]
        if priced.price is None:
            return None
        source = priced.price if priced.follows is None else priced.follows.instrument.code
        risk = initial_risk(house, family, start_us, moment)
        return _HalfHour(self._prices.setdefault(source, _Price(priced.follows, priced.price)), risk, risk)
