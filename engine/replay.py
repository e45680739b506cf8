"""How events change the state, in recovery and as they happen, and the snapshot that stands for them."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any, Final

from msgspec.structs import replace

from engine import events
from engine.blocks.legs import hold_names
from engine.blocks.records import AuctionClosed, BlockBid
from engine.book import Book
from engine.contracts import named_day
from engine.events import Event
from engine.executions import Execution
from engine.instruments import Instrument
from engine.orders import Order
from engine.state import State, Timer

ORDERS_PER_RECORD: Final = 10_000


def emit(state: State, event: Event) -> None:
    """Records an event and applies it."""
    state.events.append(event)
    apply(state, event)


def apply(state: State, event: Event) -> None:
    """Applies the engine's part of an event, if any. The journal checks that every record has an owner."""
    if (change := _CHANGES.get(type(event))) is not None:
        change(state, event)


def snapshot(state: State) -> list[Event]:
    """The fewest events that rebuild the state. They share its objects, so encode them at once."""
    books = state.books.values()
    last = (state.last_order_id, state.last_priority, state.last_execution, state.last_deal, state.last_news)
    return [
        events.ClockAdvanced(state.advanced_us),
        events.AccountsLinked(tuple(state.accounts.values())),
        *([events.NightAdopted(state.night)] if state.night else []),
        *state.markets.values(),
        *(events.MemberBlocked(member, reason) for member, reason in state.blocked.items()),
        *(state.positions[code] for code in sorted(state.positions) if state.positions[code].lots),
        *(events.Listed(book.instrument) for book in books),
        *(events.InstrumentHalted(0, book.instrument.code, True) for book in books if book.halted),
        *(book.statistics.record(book.code) for book in books if book.statistics.last is not None),
        *_open_orders(state),
        *state.blocks.values(),
        *state.closed_auctions.values(),
        events.Counters(
            state.session, *last, state.sessions_to_skip, state.references_skipped, state.auctioned
        ),
    ]


def _open_orders(state: State) -> list[Event]:
    """The open orders, in records small enough to be read one at a time.

    They are sorted by priority, which is close to their order in memory and so is quick.
    """
    orders = sorted(state.orders.values(), key=attrgetter("priority"))
    starts = range(0, len(orders), ORDERS_PER_RECORD)
    return [events.OpenOrders(orders[at : at + ORDERS_PER_RECORD]) for at in starts]


def count_deal(state: State, deal: events.Deal) -> None:
    state.last_deal = deal.number
    book, quantity = state.books[deal.instrument], deal.quantity
    _move(book.positions, deal, quantity)
    if deal.aggressor is not None:
        book.statistics.count(
            (deal.session, state.last_deal), deal.price, quantity, deal.time_us, deal.aggressor
        )


def _move(positions: dict[str, int], deal: events.Deal, lots: int) -> None:
    buyer, seller = deal.buyer.account, deal.seller.account
    positions[buyer] = positions.get(buyer, 0) + lots
    positions[seller] = positions.get(seller, 0) - lots


def _cancel_deal(state: State, event: events.DealCancelled) -> None:
    if (held := state.positions.get(event.deal.instrument)) is not None:
        _move(held.lots, event.deal, -event.deal.quantity)


def _move_position(state: State, event: events.PositionMoved) -> None:
    if (held := state.positions.get(event.instrument)) is not None:
        held.lots[event.account] = held.lots.get(event.account, 0) + event.lots


def _block(state: State, event: events.MemberBlocked) -> None:
    state.blocked.pop(event.member, None)
    if event.reason:
        state.blocked[event.member] = event.reason


def _execute(state: State, execution: Execution) -> None:
    state.last_execution = execution.number
    _restore(state, execution.order.copy())


def _restore(state: State, order: Order) -> None:
    state.last_order_id = max(state.last_order_id, order.order_id)
    state.last_priority = max(state.last_priority, order.priority)
    before = state.orders.get(order.order_id)
    if before is None and order.closed:
        return  # a trade of a closed order has been cancelled
    book = state.books[order.instrument]
    if before is None:
        book.place(order)
    else:
        state.forget(before)
        if before.status == order.status == "Active" and before.priority == order.priority:
            book.side(order.side).replace(before, order)
        else:
            book.remove(before)
            book.place(order)
    if not order.closed:
        state.remember(order)


def _restore_all(state: State, event: events.OpenOrders) -> None:
    for order in event.orders:
        _restore(state, order)


def _list(state: State, event: events.Listed) -> None:
    instrument, code = event.instrument, event.instrument.code
    held = state.positions[code] = events.Positions(instrument, _lots(state, code))
    book = state.books[code] = Book(instrument, held.lots)
    _find_state(state, book)
    _count_option(state, instrument, 1)
    for time_us, timer in ((instrument.trading_end_us, Timer.GATE_CLOSURE), (instrument.roll_us, Timer.ROLL)):
        if time_us:
            state.set_timer(time_us, timer, 0, code)


def _count_option(state: State, instrument: Instrument, change: int) -> None:
    if instrument.series is not None and (option := instrument.series.option) is not None:
        state.options[option.underlying] = state.options.get(option.underlying, 0) + change
        if not state.options[option.underlying]:
            del state.options[option.underlying]


def _lots(state: State, code: str) -> dict[str, int]:
    return state.positions[code].lots if code in state.positions else {}


def _roll(state: State, event: events.Rolled) -> None:
    book = state.books[event.instrument.code]
    state.timers.remove((book.instrument.roll_us, Timer.ROLL, 0, event.instrument.code))
    book.instrument = state.positions[event.instrument.code].instrument = event.instrument
    _find_state(state, book)


def _delist(state: State, event: events.Delisted) -> None:
    instrument, code = event.instrument, event.instrument.code
    if state.books.pop(code).closed:
        _finish_period(state, state.closed_auctions[instrument.trading_end_us], code)
    if instrument.market == "Auction" and instrument.trading_end_us <= event.time_us:
        day = named_day(instrument).toordinal()
        state.auctioned[instrument.product] = max(day, state.auctioned.get(instrument.product, 0))
    _count_option(state, instrument, -1)
    state.timers.discard((instrument.trading_end_us, Timer.GATE_CLOSURE, 0, code))
    state.timers.discard((instrument.roll_us, Timer.ROLL, 0, code))
    if not ((instrument.periods or instrument.series) and state.positions[code].lots):
        del state.positions[code]


def _keep_block(state: State, block: BlockBid) -> None:
    state.last_order_id = max([state.last_order_id, block.block_id, *[leg.order_id for leg in block.legs]])
    hold_names(state, block)
    if block.status == "Cancelled":
        del state.blocks[block.block_id]
    else:
        state.blocks[block.block_id] = block


def _close_auction(state: State, closed: AuctionClosed) -> None:
    state.closed_auctions[closed.closes_us] = closed
    for code in closed.codes:
        book = state.books[code]
        book.closed, book.state = True, "CLSD"
        state.timers.discard((closed.closes_us, Timer.GATE_CLOSURE, 0, code))
        for order in book.orders.values():
            if order.expire_us:  # a bid that stood at gate closure takes part
                state.timers.discard((order.expire_us, Timer.EXPIRY, order.order_id, ""))


def _finish_period(state: State, closed: AuctionClosed, code: str) -> None:
    if codes := tuple([each for each in closed.codes if each != code]):
        state.closed_auctions[closed.closes_us] = replace(closed, codes=codes)
        return
    del state.closed_auctions[closed.closes_us]
    for block in state.auction_blocks(closed.closes_us):
        del state.blocks[block.block_id]


def _halt(state: State, event: events.InstrumentHalted) -> None:
    book = state.books[event.code]
    book.halted = event.halted
    _find_state(state, book)


def _change_market(state: State, event: events.MarketStateChanged) -> None:
    state.markets[event.market] = event
    for book in state.books.values():
        if book.instrument.market == event.market:
            _find_state(state, book)


def _find_state(state: State, book: Book) -> None:
    market, series = state.markets[book.instrument.market], book.instrument.series
    if book.closed or (series is not None and series.calendar in market.holidays):
        book.state = "CLSD"
    else:
        book.state = "HALT" if book.halted and market.state == "COTR" else market.state


def _end_day(state: State, event: events.EndOfDay) -> None:
    for code, held in list(state.positions.items()):
        if code in state.books:
            continue
        if held.instrument.series is None:
            over = (held.instrument.delivery_end_us or 0) <= event.time_us
        else:  # clearing closes these
            over = not any(held.lots.values())
        if over:
            del state.positions[code]


def _start_session(state: State, event: events.SessionStarted) -> None:
    state.session, state.last_deal, state.sessions_to_skip = event.session, 0, 0
    for book in state.books.values():
        book.statistics.start_session()


def _set_counters(state: State, counters: events.Counters) -> None:
    state.session, state.last_order_id, state.last_priority = (
        counters.session,
        counters.order_id,
        counters.priority,
    )
    state.last_execution, state.last_deal, state.last_news = counters.execution, counters.deal, counters.news
    state.sessions_to_skip, state.references_skipped = counters.sessions_to_skip, counters.references_skipped
    state.auctioned = dict(counters.auctioned)


def _skip_numbers(state: State, gap: events.NumbersSkipped) -> None:
    state.last_order_id += gap.trading
    state.last_execution += gap.trading
    state.last_deal += gap.trading
    state.references_skipped += gap.trading
    state.last_news += gap.documents
    state.sessions_to_skip += gap.sessions


_CHANGES: Final[dict[type[Event], Callable[[State, Any], object]]] = {
    Execution: _execute,
    events.Deal: count_deal,
    events.DealCancelled: _cancel_deal,
    events.PositionMoved: _move_position,
    events.MemberBlocked: _block,
    events.Listed: _list,
    events.Rolled: _roll,
    events.Delisted: _delist,
    events.InstrumentHalted: _halt,
    events.MarketStateChanged: _change_market,
    events.MarketWithdrawn: lambda state, event: state.markets.pop(event.market),
    events.AccountsLinked: lambda state, event: setattr(state, "accounts", {a.id: a for a in event.accounts}),
    events.ClockAdvanced: lambda state, event: setattr(state, "advanced_us", event.time_us),
    events.NightAdopted: lambda state, event: setattr(state, "night", event.night),
    events.NumbersSkipped: _skip_numbers,
    events.EndOfDay: _end_day,
    events.SessionStarted: _start_session,
    events.News: lambda state, news: setattr(state, "last_news", news.number),
    events.Statistics: lambda state, each: state.books[each.instrument].statistics.adopt(each),
    events.Positions: lambda state, held: state.positions.update(
        {held.instrument.code: events.Positions(held.instrument, dict(held.lots))}
    ),
    events.OpenOrders: _restore_all,
    events.Counters: _set_counters,
    BlockBid: _keep_block,
    AuctionClosed: _close_auction,
}
APPLIED: Final[frozenset[type]] = frozenset(_CHANGES)
