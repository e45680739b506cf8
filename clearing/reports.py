"""A member's margin summary, its buckets, its overnight exposure and its positions."""

from copy import copy
from datetime import date
from decimal import Decimal

from clearing.days import HALF, half_hours, pennies
from clearing.derivatives import margin as series_margin
from clearing.events import (
    ZERO,
    AccountMargin,
    Bucket,
    Exposure,
    Invoice,
    MarginReport,
    Position,
    Run,
    Summary,
)
from clearing.house import House
from clearing.margin import COMPONENTS, Moment, continues, day_margin, extend
from clearing.offsets import pools, total
from engine.calendars import DAY, SATURDAY, is_bank_day, local
from engine.members import TradingAccount
from engine.scale import SCALES


def live(time_us: int) -> Moment:
    return Moment(local(time_us).date(), time_us)


def carried(house: House, member: str) -> list[TradingAccount]:
    """A member's own accounts and, for a GCM, its NCMs'."""
    return [account for account in house.ledger.links.values() if member in (account.member, account.clearer)]


def summary(house: House, member: str, moment: Moment, run: Run = "Live") -> Summary:
    accounts, position_mwh = [], ZERO
    billing, given_up = _billing(house, member, moment)
    for clearing_account, (owner, days) in held_days(house, member).items():
        margins = [day_margin(house, clearing_account, day, moment) for day in days]
        position_mwh += sum(each.position_mwh for each in margins)
        totals = [sum((getattr(each, name) for each in margins), ZERO) for name in COMPONENTS]
        if house.derivatives.series or house.derivatives.pending:
            own = {each.id for each in carried(house, member) if each.clearing_account == clearing_account}
            initial, variation = series_margin.netted(house, own)
            totals[0] += initial
            totals[1] += variation - given_up.get(clearing_account, ZERO)
            totals.append(series_margin.pending(house, *own))
        accounts.append(AccountMargin(clearing_account, owner, *map(pennies, totals)))
    terms, standing, parameters = house.terms(member), house.standing(member), house.parameters
    cash, guarantees = house.posted(member)
    return Summary(
        member,
        moment.time_us,
        run,
        accounts + billing,
        cash=cash,
        guarantees=guarantees,
        base_call=-terms.base_collateral,
        extraordinary_call=-standing.extraordinary,
        position_mwh=position_mwh,
        factor=parameters.long_factor if position_mwh >= 0 else parameters.short_factor,
        limit_check=terms.limit_check,
    )


def live_margin(house: House, member: str) -> Decimal:
    return summary(house, member, live(house.state.now_us)).margin("total")


def forward_mwh(house: House, member: str, moment: Moment) -> Decimal:
    """The unsigned sum of a member's net positions whose margin moves with prices."""
    held = held_days(house, member).items()
    return sum(
        (day_margin(house, account, day, moment).forward_mwh for account, (_, days) in held for day in days),
        ZERO,
    )


def buckets(house: House, member: str, moment: Moment) -> list[Bucket]:
    found = [
        copy(bucket)
        for clearing_account, (_, days) in held_days(house, member).items()
        for day in days
        for bucket in day_margin(house, clearing_account, day, moment).buckets
    ]
    joined: list[Bucket] = []
    for bucket in sorted(found, key=lambda each: (each.account, each.kind, each.start_us)):
        # Margin is worked out by calendar day, and an EFA day's first block spans two.
        if (
            bucket.kind == "EFA"
            and local(bucket.start_us).hour == 0
            and joined
            and continues(joined[-1], bucket)
        ):
            extend(joined[-1], bucket)
        else:
            joined.append(bucket)
    return sorted(joined, key=lambda each: (each.account, each.start_us, each.kind))


def exposure(house: House, member: str, moment: Moment, in_deficit: bool) -> Exposure:
    parameters = house.parameters
    long_days, short_days = day_factors(house, moment.today)
    accounts, days = [account.id for account in carried(house, member)], max(long_days, short_days)
    net = [
        (ahead, mw * HALF)
        for ahead in range(1, days + 1)
        for mw in net_mw(house, accounts, moment.today + ahead * DAY).values()
    ]
    long_mwh = sum((mwh for ahead, mwh in net if mwh > 0 and ahead <= long_days), ZERO)
    short_mwh = -sum((mwh for ahead, mwh in net if mwh < 0 and ahead <= short_days), ZERO)
    amount = abs(long_mwh * parameters.volatility_long * in_deficit - short_mwh * parameters.volatility_short)
    limit, levels = (
        house.terms(member).base_collateral,
        (parameters.overnight_alarm, *parameters.alarm_levels),
    )
    level = max((each for each in levels if amount > limit * each > 0), default=None)
    return Exposure(
        days, long_mwh, short_mwh, pennies(amount), limit, level is not None, level, long_days, short_days
    )


def positions(house: House, member: str) -> list[Position]:
    accounts = {account.id: account for account in carried(house, member)}
    return [
        Position(accounts[account], code, SCALES[held.instrument.lot].amount(held.lots[account]))
        for code, held in sorted(house.state.positions.items())
        for account in sorted(accounts.keys() & held.lots.keys())
        if held.lots[account]
    ]


def full_report(house: House, member: str, moment: Moment, run: Run) -> MarginReport:
    totals = summary(house, member, moment, run)
    overnight = exposure(house, member, moment, totals.surplus < 0)
    return MarginReport(
        moment.today, totals, buckets(house, member, moment), overnight, positions(house, member)
    )


def net_mw(house: House, accounts: list[str], day: date) -> dict[int, Decimal]:
    """The accounts' net MW by the start of each half hour, for a day that has not been invoiced."""
    net: dict[int, Decimal] = {}
    for account in accounts:
        for code, holding in house.ledger.holdings.get(day, {}).get(account, {}).items():
            if bought := holding.bought - holding.sold:
                for start_us in half_hours(house.ledger.marks[code].instrument.delivery)[day]:
                    net[start_us] = net.get(start_us, ZERO) + bought
    return net


def held_days(house: House, member: str) -> dict[str, tuple[str, list[date]]]:
    """Each clearing account's owner, and the days on which it has holdings."""
    found: dict[str, tuple[str, set[date]]] = {}
    for account in carried(house, member):
        days = {day for day, held in house.ledger.holdings.items() if account.id in held}
        found.setdefault(account.clearing_account, (account.member, set()))[1].update(days)
    return {name: (owner, sorted(days)) for name, (owner, days) in found.items()}


def owed_in_pounds(house: House, invoice: Invoice) -> Decimal:
    return pennies(invoice.owed * series_margin.rate_of(house, invoice.currency))


def _billing(house: House, member: str, moment: Moment) -> tuple[list[AccountMargin], dict[str, Decimal]]:
    """The billing margin on unpaid invoices, and what each clearing account's variation margin gives up.

    What the member owes counts until it is paid, less what corrections offset. What it is owed stops
    counting on the day it is due, unless it is withheld.
    """
    covered_on = max(moment.today, house.ledger.closed_day + DAY)

    netted = pools(house, member)
    held = {each.number for pool in netted if pool.is_taken_back for each in pool.credits}

    def counts(invoice: Invoice) -> bool:
        return (
            invoice.owed < 0 or covered_on < invoice.due or invoice.number in held or house.withholds(invoice)
        )

    offsets: dict[int, Decimal] = {}
    given_up: dict[str, Decimal] = {}
    for pool in netted:
        counted = total([each for each in pool.credits if counts(each)])
        parts = pool.spread(min(pool.pending + total(pool.credits), -total(pool.debts)) - counted)
        offsets |= parts
        if pool.in_variation:  # a correction counts once, and not at all against a cancelled invoice
            twice = min(sum(parts.values(), ZERO), max(ZERO, pool.in_variation + pool.waived))
            amount = (twice - pool.waived) * series_margin.rate_of(house, pool.currency)
            given_up[pool.clearing_account] = given_up.get(pool.clearing_account, ZERO) + amount
    totals: dict[tuple[str, str], Decimal] = {}
    for invoice in house.ledger.invoices.values():
        if member in (invoice.member, invoice.clearer) and counts(invoice):
            key, owed = (
                (invoice.settlement_account, invoice.member),
                invoice.owed + offsets.get(invoice.number, ZERO),
            )
            totals[key] = totals.get(key, ZERO) + pennies(
                owed * series_margin.rate_of(house, invoice.currency)
            )
    return [AccountMargin(*key, billing=amount) for key, amount in totals.items()], given_up


def day_factors(house: House, today: date) -> tuple[int, int]:
    """The days of long and of short exposure, each with the bank holidays before the next bank day."""
    parameters, holidays, day = house.parameters, 0, today + DAY
    while not is_bank_day(day, house.state.rules.extra_bank_holidays):
        holidays, day = holidays + (day.weekday() < SATURDAY), day + DAY
    return (
        (parameters.overnight_days_long or parameters.overnight_days) + holidays,
        (parameters.overnight_days_short or parameters.overnight_days) + holidays,
    )
