"""Opening a venue on its journal, starting to trade, and closing it."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from typing import NamedTuple

from engine.reconfiguration import objections
from engine.refusal import RefusalError
from venue.clock.market import ClockOptions
from venue.config.settings import Config
from venue.dry_run import dry_run, misfit
from venue.errors import VenueError
from venue.journal.data_folder import DataFolder
from venue.journal.store import Journal
from venue.options import VenueOptions
from venue.venue import Venue


class Start(NamedTuple):
    time_us: int  # the market time to start at
    objected_to: bool  # whether a reload of the configuration would be refused at the time of the stop


@asynccontextmanager
async def open_venue(
    config: Config,
    folder: DataFolder,
    journal: Journal,
    clock: ClockOptions,
    *,
    simulated: bool = False,
    options: VenueOptions | None = None,
) -> AsyncIterator[Venue]:
    """Recovers the venue in a locked data folder, and leaves a snapshot on the way out."""
    async with AsyncExitStack() as stack:
        venue = Venue(config, folder, journal, clock, simulated=simulated, options=options)
        stack.callback(venue.logins.close)
        stack.callback(venue.sequencer.close)
        stack.push_async_callback(venue.history.close)
        stack.push_async_callback(venue.reports.close)
        resets = venue.options.resets
        await venue.history.start(resets.indexer if resets else None)
        try:
            yield venue
        finally:
            venue.scheduler.stop()
        if resets and resets.due.is_set():
            await venue.sequencer.durable()
            resets.indexer = await venue.history.hand_over()
        else:
            await venue.sequencer.take_snapshot()


def take_the_lead(venue: Venue) -> None:
    """Lets the venue write to the journal from now on."""
    venue.take_the_lead()


def check_start(venue: Venue) -> Start:
    """Works out how the venue will start, or raises VenueError. Call it before anything is written."""
    held = venue.scheduler.held
    if held and not venue.state.advanced_us:
        raise VenueError("--hold-clock is for a venue that has run before, and this data folder is new.")
    start = Start(venue.clock.now_us() if held else venue.clock.starting_us(), _objected_to(venue))
    if start.objected_to:
        dry_run(venue.journal, venue.config, start.time_us)
    return start


async def start_trading(
    venue: Venue,
    start: Start | None = None,
    *,
    taking_over: bool = False,
    open_up: Callable[[], Awaitable[None]] | None = None,
) -> None:
    """Catches up and starts to trade. Add the listeners first: they must hear what the venue missed.

    A start is a reload at the time of the stop, and then a move of the clock. Only where the configuration
    waits for some orders to expire does the clock go first.
    """
    start = start or check_start(venue)
    stale = venue.stale_users(taking_over=taking_over)
    if venue.scheduler.held:  # adopting parameters runs the margin, which may be what fails
        venue.enrol_users(venue.config, stale)
    else:
        # Cancelling on disconnect may have removed an objection since the check, but cannot add one.
        reload_first = bool(venue.state.advanced_us) and not (start.objected_to and _objected_to(venue))
        if reload_first:
            _adopt_configuration(venue, stale)
        await venue.scheduler.catch_up(start.time_us)
        if not reload_first:
            await venue.scheduler.auctions_cleared()
            _adopt_configuration(venue, stale)
    await venue.begin_trading(open_up)


def _objected_to(venue: Venue) -> bool:
    return bool(objections(venue.state, venue.state.rules, venue.clock.now_us()))


def _adopt_configuration(venue: Venue, stale: list[str]) -> None:
    try:
        venue.reconfigure(venue.config, stale=stale)
    except RefusalError as refusal:
        raise misfit(refusal.text) from None
