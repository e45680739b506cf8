"""Adopting new rules, unless they would strand an open order or a position."""

from collections.abc import Iterator

from engine import events
from engine.book import Book
from engine.calendars import local
from engine.commands import Configure
from engine.cycle import set_market_states
from engine.instruments import Instrument
from engine.members import TradingAccount
from engine.refusal import RefusalError
from engine.replay import emit
from engine.rules import Rules
from engine.state import State
from engine.timetable import Timetable, steps_taken


def configure(state: State, command: Configure) -> None:
    rules = command.rules
    accounts = {account.id: account for member in rules.members.values() for account in member.accounts}
    timetable = state.timetable if rules == state.rules else Timetable(rules)
    custom = (each for each in rules.instruments if not 0 < each.trading_end_us <= state.now_us)
    wanted = {each.code: each for each in (*timetable.listed_at(state.now_us), *custom)}
    today = local(state.now_us).date()
    # Series that were listed out of turn stay, while the catalogue has them.
    extras = (code for code, book in state.books.items() if book.instrument.series and code not in wanted)
    wanted |= {each.code: each for code in extras if (each := timetable.listing.parse(code, today))}
    for objection in (
        *_disturbed_night(state, rules),
        *_stranded_instruments(state, rules, wanted),
        *_stranded_holders(state, rules, accounts),
    ):
        raise RefusalError("InvalidRequest", objection)

    emit(state, events.ClockAdvanced(state.now_us))
    state.adopt(rules, timetable)
    if accounts != state.accounts:
        emit(state, events.AccountsLinked(tuple(accounts.values())))
    halted = {code for code, book in state.books.items() if book.halted}
    # A contract in use keeps the terms it was listed with.
    for code, book in list(state.books.items()):
        if book.instrument != wanted.get(code) and not _in_use(book):
            emit(state, events.Delisted(book.instrument, state.now_us))
    for market in [each for each in state.markets if each != "Custom" and each not in rules.markets]:
        emit(state, events.MarketWithdrawn(market))
    set_market_states(state)
    for code, instrument in wanted.items():
        if state.may_list(code):
            emit(state, events.Listed(instrument, state.now_us))
            if code in halted:
                emit(state, events.InstrumentHalted(state.now_us, code, True))


def _disturbed_night(state: State, rules: Rules) -> Iterator[str]:
    taken = {steps_taken(night, state.now_us) for night in (state.rules.night, rules.night)}
    if state.advanced_us and len(taken) > 1:
        yield "The night's new times would skip or repeat a step tonight. Reload between 01:00 and 22:00."


def _in_use(book: Book) -> str:
    return "open orders" if book.orders else "positions" if any(book.positions.values()) else ""


def _stranded_instruments(state: State, rules: Rules, wanted: dict[str, Instrument]) -> Iterator[str]:
    for code, held in state.positions.items():
        if held.instrument.goods and code in wanted and code not in state.books:
            yield f"Instrument {code} is being delivered, so its code cannot be used again yet."
    for code, book in state.books.items():
        old = book.instrument
        if not (use := _in_use(book)):
            continue
        if old.market == "Custom" and old != wanted.get(code):
            yield (
                f"Instrument {code} has {use}, so it cannot be removed or changed. "
                f"Keep it with tick {old.tick}, lot {old.lot} and currency "
                f"{old.currency}, and its other keys as they were."
            )
        elif old.market != "Custom" and old.market not in rules.markets:
            yield f"The {old.market} market cannot be removed: {code} has {use}."
        elif old.series is not None and not _same_terms(old, wanted.get(code)):
            yield f"{code} has {use}, so its product, {old.product}, must keep its terms in the catalogue."


def _same_terms(old: Instrument, new: Instrument | None) -> bool:
    """Dates may differ, as when a holiday is added; a series in use keeps those it was listed with."""
    if old.series is None or new is None or new.series is None:
        return False
    before, after = ((each.tick, each.lot, each.currency) for each in (old, new))
    return before == after and (old.series.family, old.series.multiplier) == (
        new.series.family,
        new.series.multiplier,
    )


def _stranded_holders(state: State, rules: Rules, accounts: dict[str, TradingAccount]) -> Iterator[str]:
    holders = {(order.user, order.account) for order in state.orders.values()}
    uses = {
        account: "positions"
        for held in state.positions.values()
        for account, lots in held.lots.items()
        if lots
    }
    uses |= {account: "open orders" for _, account in holders}
    for account, use in sorted(uses.items()):
        if (old := state.accounts[account]) != accounts.get(account):
            yield f"Account {account} of {old.member} has {use}, so it cannot be removed or relinked."
    for name, account in sorted(holders):
        if name not in rules.users or account not in rules.users[name].accounts:
            yield f"User {name} has open orders on {account}, so it cannot be removed or lose that account."
