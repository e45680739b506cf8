"""Adopting new rules, unless they would strand an open order or a position."""

from collections.abc import Iterator

from engine import events
from engine.book import Book
from engine.calendars import local, spoken
from engine.commands import Configure
from engine.contracts import delivers_as_listed, named_day
from engine.cycle import set_market_states
from engine.instruments import Instrument
from engine.members import TradingAccount
from engine.refusal import RefusalError
from engine.replay import emit
from engine.rules import Rules
from engine.state import State
from engine.timetable import NIGHT_STEPS, Timetable, steps_taken


def configure(state: State, command: Configure) -> None:
    rules = command.rules
    accounts = _accounts(rules)
    timetable = state.timetable if rules == state.rules else Timetable(rules)
    wanted = _wanted(state, rules, timetable, state.now_us)
    for objection in _objections(state, rules, wanted, state.now_us, orders=True):
        raise RefusalError("InvalidRequest", objection)

    emit(state, events.ClockAdvanced(state.now_us))
    state.adopt(rules, timetable)
    if rules.night != state.night:
        emit(state, events.NightAdopted(rules.night))
    if accounts != state.accounts:
        emit(state, events.AccountsLinked(tuple(accounts.values())))
    halted = {code for code, book in state.books.items() if book.halted}
    auctions = _auctions_with_bids(state)
    # A contract in use keeps the terms it was listed with.
    for code, book in list(state.books.items()):
        if book.instrument != wanted.get(code) and not _in_use(book, auctions):
            emit(state, events.Delisted(book.instrument, state.now_us))
    for market in [each for each in state.markets if each != "Custom" and each not in rules.markets]:
        emit(state, events.MarketWithdrawn(market))
    set_market_states(state)
    for code, instrument in wanted.items():
        if state.may_list(code):
            emit(state, events.Listed(instrument, state.now_us))
            if code in halted:
                emit(state, events.InstrumentHalted(state.now_us, code, True))


def objections(state: State, rules: Rules, now_us: int, *, orders: bool = True) -> list[str]:
    """Why Configure would refuse these rules at that time. Without `orders`, open orders do not count."""
    if not state.advanced_us:
        return []
    timetable = state.timetable if rules == state.rules else Timetable(rules)
    return list(_objections(state, rules, _wanted(state, rules, timetable, now_us), now_us, orders=orders))


def _accounts(rules: Rules) -> dict[str, TradingAccount]:
    return {account.id: account for member in rules.members.values() for account in member.accounts}


def _wanted(state: State, rules: Rules, timetable: Timetable, now_us: int) -> dict[str, Instrument]:
    """The instruments that the rules would have listed by now."""
    custom = (each for each in rules.instruments if not 0 < each.trading_end_us <= now_us)
    listed = (each for each in timetable.listed_at(now_us) if not _is_auctioned(state, each))
    wanted = {each.code: each for each in (*listed, *custom)}
    today = local(now_us).date()
    # Series that were listed out of turn stay, while the catalogue has them.
    extras = (code for code, book in state.books.items() if book.instrument.series and code not in wanted)
    return wanted | {each.code: each for code in extras if (each := timetable.listing.parse(code, today))}


def _is_auctioned(state: State, contract: Instrument) -> bool:
    """Whether the contract's auction has been held. A later gate closure must not hold it again."""
    return contract.market == "Auction" and named_day(contract).toordinal() <= state.auctioned.get(
        contract.product, 0
    )


def _objections(
    state: State, rules: Rules, wanted: dict[str, Instrument], now_us: int, *, orders: bool
) -> Iterator[str]:
    yield from _disturbed_night(state, rules, now_us)
    yield from _stranded_instruments(state, rules, wanted, orders=orders)
    yield from _stranded_holders(state, rules, orders=orders)


def _disturbed_night(state: State, rules: Rules, now_us: int) -> Iterator[str]:
    old = state.night or state.rules.night
    times = (state.advanced_us, now_us) if state.advanced_us else ()
    if any(steps_taken(old, each) != steps_taken(rules.night, each) for each in times):
        steps = ", ".join(f"{step} {getattr(old, step):%H:%M}" for step in NIGHT_STEPS)
        yield (
            f"The night's new times would skip or repeat a step tonight. They were {steps}. "
            "Reload between 01:00 and 22:00."
        )


def _auctions_with_bids(state: State) -> dict[int, str]:
    """What each auction holds, by gate closure. Its contracts stay together, so that the auction does."""
    stepped = {book.instrument.trading_end_us for book in state.books.values() if book.sealed and book.orders}
    in_blocks = {block.closes_us for block in state.blocks.values()}
    return dict.fromkeys(stepped, "open orders") | dict.fromkeys(in_blocks, "block bids")


def _in_use(book: Book, auctions: dict[int, str], *, orders: bool = True) -> str:
    if orders and book.sealed and not book.orders and book.instrument.trading_end_us in auctions:
        return f"{auctions[book.instrument.trading_end_us]} in its auction"
    return "open orders" if orders and book.orders else "positions" if any(book.positions.values()) else ""


def _stranded_instruments(
    state: State, rules: Rules, wanted: dict[str, Instrument], *, orders: bool
) -> Iterator[str]:
    for code, held in state.positions.items():
        if held.instrument.goods and code in wanted and code not in state.books:
            yield f"Instrument {code} is being delivered, so its code cannot be used again yet."
    auctions = _auctions_with_bids(state)
    for code, book in state.books.items():
        old = book.instrument
        if not (use := _in_use(book, auctions, orders=orders)):
            continue
        if old.market == "Custom" and old != wanted.get(code):
            yield (
                f"Instrument {code} has {use}, so it cannot be removed or changed. "
                f"Keep it with tick {old.tick}, lot {old.lot} and currency "
                f"{old.currency}, and its other keys as they were."
            )
        elif old.market != "Custom" and old.market not in rules.markets:
            yield f"The {old.market} market cannot be removed: {code} has {use}."
        elif book.sealed:
            yield from _disturbed_auction(rules, wanted, old, use)
        elif old.series is not None and not _same_terms(old, wanted.get(code)):
            yield f"{code} has {use}, so its product, {old.product}, must keep its terms in the catalogue."


def _disturbed_auction(
    rules: Rules, wanted: dict[str, Instrument], old: Instrument, use: str
) -> Iterator[str]:
    """An auction contract in use keeps its period and its gate closure, so the rest must fit around it."""
    product = next((each for each in rules.products if each.code == old.product), None)
    if product is None:
        yield f"The auction of {old.product} contracts cannot be removed: {old.code} has {use}."
    elif not delivers_as_listed(product, old):
        yield f"The auction day cannot start at another time: {old.code} has {use}."
    elif old != wanted.get(old.code) and any(
        each.market == "Auction" and each.product != old.product and each.trading_end_us == old.trading_end_us
        for each in wanted.values()
    ):
        yield (
            f"{old.code} has {use}, so it still closes at {spoken(old.trading_end_us)}. "
            "The other auction cannot close then too."
        )


def _same_terms(old: Instrument, new: Instrument | None) -> bool:
    """Whether a series keeps its terms. Its dates may differ, as one in use keeps those it had."""
    if old.series is None or new is None or new.series is None:
        return False
    before, after = ((each.tick, each.lot, each.currency) for each in (old, new))
    return before == after and (old.series.family, old.series.multiplier) == (
        new.series.family,
        new.series.multiplier,
    )


def _stranded_holders(state: State, rules: Rules, *, orders: bool) -> Iterator[str]:
    accounts = _accounts(rules)
    holders = {(order.user, order.account) for order in state.orders.values()} if orders else set()
    bidders = {(block.user, block.account) for block in state.blocks.values()} if orders else set()
    uses = {
        account: "positions"
        for held in state.positions.values()
        for account, lots in held.lots.items()
        if lots
    }
    held_by = dict.fromkeys(bidders, "block bids") | dict.fromkeys(holders, "open orders")
    uses |= {account: use for (_, account), use in sorted(held_by.items())}
    for account, use in sorted(uses.items()):
        if (old := state.accounts[account]) != accounts.get(account):
            yield f"Account {account} of {old.member} has {use}, so it cannot be removed or relinked."
    for (name, account), use in sorted(held_by.items()):
        if name not in rules.users or account not in rules.users[name].accounts:
            yield f"User {name} has {use} on {account}, so it cannot be removed or lose that account."
