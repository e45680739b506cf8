"""Changing past trades, which must first be found in the history."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import date
from functools import partial
from typing import NamedTuple

from clearing.commands import AmendTrade, CancelClearedDeal, RectifyDeal
from clearing.corrections import CorrectFix
from clearing.events import Trade
from clearing.reports import carried
from clearing.tape import Tape, kin
from engine.commands import CancelDeal, PastDeal
from engine.events import Deal, Event
from engine.executions import Execution
from engine.instruments import Instrument
from engine.members import User
from engine.orders import Order
from engine.refusal import RefusalError
from venue.back_office.needs import ForAmendments
from venue.history.clearing import latest_versions
from venue.history.queries import corrections, standing_deal
from venue.history.tables import deal_key
from venue.history.tape import as_made, read_tape


class TradeName(NamedTuple):
    """The parts of a trade ID. Without an order ID it names the whole deal."""

    session: int
    deal: int
    order_id: int | None = None
    version: int | None = None


@asynccontextmanager
async def _locked_deal(
    venue: ForAmendments, name: TradeName, accounts: set[str] | None
) -> AsyncIterator[tuple[Instrument, list[Trade], Trade]]:
    """Yields the instrument, both sides of the deal and the side named, under the amendment lock."""
    async with venue.amending:
        found = await venue.history.read(partial(latest_versions, deal_key(name.session, name.deal)))
        instrument, trades = found or (None, [])
        named = [each for each in trades if name.order_id in (None, each.order_id) and each.active]
        if instrument is None or not named or (accounts is not None and named[0].account not in accounts):
            raise RefusalError(
                "UnknownTrade", "There is no such trade, or it is cancelled already.", "TradeID"
            )
        if name.version not in (None, named[0].version):
            raise RefusalError(
                "InvalidRequest",
                f"That version is inactive. The trade is now {named[0].trade_id}.",
                "TradeID",
            )
        yield instrument, trades, named[0]


async def _tape(venue: ForAmendments, instrument: Instrument, name: TradeName | None) -> tuple[Tape, int]:
    """An instrument's tape up to this moment, and the time for a command that follows with no wait."""
    query = partial(read_tape, instrument, kin(venue.house, instrument), name and (name.session, name.deal))
    heard: list[Deal] = []

    def hear(events: list[Event]) -> None:  # trading goes on while the history is read
        heard.extend(each for each in events if type(each) is Deal)

    venue.hooks.listeners.append(hear)
    try:
        while True:
            closed_day = venue.house.ledger.closed_day
            tape = await venue.history.read(query)
            now_us = venue.scheduler.run_due()
            if closed_day == venue.house.ledger.closed_day:
                break
    finally:
        venue.hooks.listeners.remove(hear)
    last, codes = tape.deals[-1].key if tape.deals else (0, 0), {instrument.code, *tape.instruments}
    late = (as_made(each) for each in heard if each.instrument in codes)
    tape.deals += [each for each in late if each.key > last]
    return tape, now_us


async def correct_fix(venue: ForAmendments, instrument: Instrument, day: date, price: str) -> list[Event]:
    async with venue.amending:
        tape, now_us = await _tape(venue, instrument, None)
        return venue.execute(CorrectFix(instrument, day, price, tape), now_us)


async def amend_trade(
    venue: ForAmendments, user: User, name: TradeName, account: str | None, comment: str | None
) -> list[Event]:
    if name.order_id is None:
        raise RefusalError("InvalidRequest", "Give the whole trade ID, as in 150-78-457.", "TradeID")
    accounts = {each.id for each in carried(venue.house, user.member)}
    async with _locked_deal(venue, name, accounts) as (instrument, _, trade):
        if account is None:  # no price or lot changes
            return venue.submit(AmendTrade(user, instrument, trade, account, comment))
        tape, now_us = await _tape(venue, instrument, name)
        return venue.execute(AmendTrade(user, instrument, trade, account, comment, tape), now_us)


async def rectify_deal(
    venue: ForAmendments, by: str, name: TradeName, price: str | None, quantity: str | None, reason: str
) -> list[Event]:
    async with _locked_deal(venue, name, None) as (instrument, trades, _):
        deal, _, earlier = await _deal_as_made(venue, name)
        tape, now_us = await _tape(venue, instrument, name)
        past = PastDeal(deal, _closed_orders(venue, trades), earlier)
        return venue.execute(RectifyDeal(by, instrument, trades, price, quantity, reason, tape, past), now_us)


async def cancel_deal(venue: ForAmendments, by: str, name: TradeName, reason: str) -> list[Event]:
    async with _locked_deal(venue, name, None) as (instrument, trades, _):
        deal, previous, earlier = await _deal_as_made(venue, name)
        tape, now_us = await _tape(venue, instrument, name)
        in_engine = CancelDeal(deal, _closed_orders(venue, trades), previous, reason, earlier)
        return venue.execute(CancelClearedDeal(by, instrument, trades, in_engine, tape), now_us)


async def _deal_as_made(
    venue: ForAmendments, name: TradeName
) -> tuple[Deal, Deal | None, tuple[Execution, ...]]:
    """The deal and the one before it, as `standing_deal` gives them, and the corrections reported so far."""
    standing = await venue.history.read(partial(standing_deal, name.session, name.deal))
    assert standing is not None
    return *standing, await venue.history.read(partial(corrections, standing[0]))


def _closed_orders(venue: ForAmendments, trades: list[Trade]) -> tuple[Order, ...]:
    """The trades' closed orders. Nothing may be awaited between this and the command, lest another close."""
    order_ids = (each.order_id for each in trades if each.order_id not in venue.state.orders)
    return tuple(filter(None, map(venue.requests.closed_order, order_ids)))
