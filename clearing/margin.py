"""Delivery margin on half hours up to 23:00 on D+2, and initial and variation margin on buckets beyond."""

from datetime import date, time
from decimal import Context, Decimal
from typing import NamedTuple

from clearing.days import HALF, HALF_HOUR_US, half_hours
from clearing.events import ZERO, Bucket
from clearing.house import House
from clearing.prices import Family, Priced, family_of, price_buckets
from engine.calendars import DAY, HOUR_US, local, local_us
from engine.orders import Side

DELIVERY_HORIZON_DAYS = 2
COMPONENTS = ("initial", "variation", "delivery")
_AVERAGE = Context(prec=28)  # for an average that is shown, as it may never end


class Moment(NamedTuple):
    """When a margin calculation is made."""

    today: date
    time_us: int
    closing: bool = False

    @property
    def horizon_us(self) -> int:
        return local_us(self.today + DELIVERY_HORIZON_DAYS * DAY, time(23))


class DayMargin(NamedTuple):
    buckets: list[Bucket]
    position_mwh: Decimal
    forward_mwh: Decimal  # unsigned, beyond the horizon
    initial: Decimal
    variation: Decimal
    delivery: Decimal


def day_margin(house: House, clearing_account: str, day: date, moment: Moment) -> DayMargin:
    """The margin on one calendar day's deliveries, cached until a trade, a price or the time changes it."""
    stamp, kept = _stamp(moment), house.margins.setdefault(day, {})
    if kept.get(clearing_account, (None,))[0] != stamp:
        buckets = _buckets(house, clearing_account, day, moment)
        totals = (sum((getattr(each, name) for each in buckets), ZERO) for name in COMPONENTS)
        position = sum(((each.bought - each.sold) * hours(each) for each in buckets), ZERO)
        forward = sum(
            (abs(each.bought - each.sold) * hours(each) for each in buckets if each.kind != "Delivery"), ZERO
        )
        kept[clearing_account] = (stamp, DayMargin(buckets, position, forward, *totals))
    margin: DayMargin = kept[clearing_account][1]
    return margin


def _stamp(moment: Moment) -> tuple[date, bool, int]:
    """Deliveries end on the half hour. A change of listings clears what is kept."""
    return moment.today, moment.closing, moment.time_us // HALF_HOUR_US


def hours(bucket: Bucket) -> Decimal:
    return Decimal(bucket.end_us - bucket.start_us) / HOUR_US


def _buckets(house: House, clearing_account: str, day: date, moment: Moment) -> list[Bucket]:
    ledger, horizon_us = house.ledger, moment.horizon_us
    # MW bought, MW sold, net MW times price, MW times price bought, and the MW whose split is unknown.
    # EFA and calendar contracts net only inside the horizon.
    cells: dict[tuple[Family | None, int], list[Decimal]] = {}
    for account, held in ledger.holdings.get(day, {}).items():
        if ledger.links[account].clearing_account != clearing_account:
            continue
        for code, holding in held.items():
            instrument = ledger.marks[code].instrument
            family, paid = family_of(house, instrument), holding.paid
            for start_us in half_hours(instrument.delivery)[day]:
                cell = cells.setdefault((family if start_us >= horizon_us else None, start_us), [ZERO] * 5)
                cell[0] += holding.bought
                cell[1] += holding.sold
                cell[2] += holding.value
                if paid is None:
                    cell[4] += holding.bought
                else:
                    cell[3] += paid
    buckets: list[Bucket] = []
    for (kind, start_us), cell in sorted(cells.items(), key=lambda item: (item[0][0] or "", item[0][1])):
        if not any(cell):
            continue
        if kind is None:
            buckets.append(_delivery_bucket(house, clearing_account, day, start_us, cell, moment))
        else:
            priced = bucket_prices(house, day, moment)[kind, start_us]
            _join(
                buckets,
                _forward_bucket(house, clearing_account, kind, start_us, cell, priced, moment),
                priced,
            )
    return buckets


def bucket_prices(house: House, day: date, moment: Moment) -> dict[tuple[Family, int], Priced]:
    stamp, kept = _stamp(moment), house.margins.setdefault(day, {})
    if kept.get("", (None,))[0] != stamp:  # no clearing account has an empty name
        kept[""] = (stamp, price_buckets(house, day, closing=moment.closing))
    prices: dict[tuple[Family, int], Priced] = kept[""][1]
    return prices


def delivery_risk(house: House, day: date, start_us: int, moment: Moment, *, buyer: bool) -> Decimal:
    """A sale that has been delivered carries no risk."""
    if not buyer and start_us + HALF_HOUR_US <= moment.time_us:
        return ZERO
    return house.parameters.delivery_risk(day, buyer=buyer, start_us=start_us)


def initial_risk(house: House, family: Family, start_us: int, moment: Moment) -> Decimal:
    delivery_day = local(start_us + HOUR_US * (family == "EFA")).date()
    return house.parameters.initial_risk(delivery_day, moment.today, start_us)


def _delivery_bucket(
    house: House, account: str, day: date, start_us: int, cell: list[Decimal], moment: Moment
) -> Bucket:
    bought, sold, value = cell[0], cell[1], cell[2] * HALF
    end_us = start_us + HALF_HOUR_US
    if value:
        risk = delivery_risk(house, day, start_us, moment, buyer=value > 0)
    else:  # a flat position shows the seller's rate
        risk = house.parameters.delivery_risk(day, buyer=False, start_us=start_us)
    return Bucket(
        account,
        "Delivery",
        start_us,
        end_us,
        bought,
        sold,
        value,
        None,
        risk,
        delivery=-abs(value) * risk,
        bought_value=_bought_value(cell),
    )


def _forward_bucket(
    house: House,
    account: str,
    family: Family,
    start_us: int,
    cell: list[Decimal],
    priced: Priced,
    moment: Moment,
) -> Bucket:
    bought, sold, value = cell[0], cell[1], cell[2] * HALF
    net_mwh = (bought - sold) * HALF
    if priced.price is None and net_mwh:  # with no price at all, the position is held at cost
        price, worth = _AVERAGE.divide(value, net_mwh), value
    else:
        price = ZERO if priced.price is None else priced.price
        worth = net_mwh * price
    risk = initial_risk(house, family, start_us, moment)
    # Bought times (price - WABP) plus sold times (WASP - price), without rounding either average.
    initial, variation = -abs(worth) * risk, worth - value
    return Bucket(
        account,
        family,
        start_us,
        start_us + HALF_HOUR_US,
        bought,
        sold,
        value,
        price,
        risk,
        initial,
        variation,
        bought_value=_bought_value(cell),
    )


def _bought_value(cell: list[Decimal]) -> Decimal | None:
    return None if cell[4] else cell[3] * HALF


def average_price(bucket: Bucket, side: Side) -> Decimal | None:
    """The weighted average price of a bucket's purchases (WABP) or sales (WASP)."""
    mw = bucket.bought if side == "Buy" else bucket.sold
    if bucket.bought_value is None or not mw:
        return None
    value = bucket.bought_value if side == "Buy" else bucket.bought_value - bucket.value
    return _AVERAGE.divide(value, mw * hours(bucket))


def _join(buckets: list[Bucket], half_hour: Bucket, priced: Priced) -> None:
    last = buckets[-1] if buckets else None
    if last is None or half_hour.start_us == priced.period[0] or not continues(last, half_hour):
        buckets.append(half_hour)
    else:
        extend(last, half_hour)


def continues(one: Bucket, other: Bucket) -> bool:
    terms = ("account", "kind", "bought", "sold", "price", "risk")
    return one.end_us == other.start_us and all(getattr(one, term) == getattr(other, term) for term in terms)


def extend(one: Bucket, other: Bucket) -> None:
    one.end_us = other.end_us
    one.value += other.value
    if one.bought_value is None or other.bought_value is None:
        one.bought_value = None
    else:
        one.bought_value += other.bought_value
    one.initial += other.initial
    one.variation += other.variation
