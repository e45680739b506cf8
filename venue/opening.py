"""Opening a venue on its journal, starting to trade, and closing it."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager

from engine.refusal import RefusalError
from venue.clock import ClockOptions
from venue.config import Config
from venue.data_folder import DataFolder
from venue.errors import VenueError
from venue.journal import Journal
from venue.requests import RequestLog
from venue.venue import Venue


@asynccontextmanager
async def open_venue(
    config: Config, folder: DataFolder, journal: Journal, clock: ClockOptions, *, simulated: bool = False
) -> AsyncIterator[Venue]:
    """Recovers the venue in a locked data folder, and leaves a snapshot on the way out."""
    async with AsyncExitStack() as stack:
        venue = Venue(config, folder, journal, clock, simulated=simulated)
        stack.callback(venue.logins.close)
        stack.callback(venue.sequencer.close)
        stack.push_async_callback(venue.history.close)
        stack.push_async_callback(venue.reports.close)
        await venue.history.start()
        venue.requests = RequestLog(venue.history, venue.sequencer, venue.state.session)
        try:
            yield venue
        finally:
            venue.scheduler.stop()
        await venue.sequencer.take_snapshot()


def take_the_lead(venue: Venue) -> None:
    """From here on it may write."""
    venue.sequencer.leading = True
    venue.cycle_listeners.insert(0, venue.alarms.hear)
    venue.alarms.start()


async def start_trading(venue: Venue) -> None:
    """Call it once the listeners are there, as they must hear what the venue missed while it was down."""
    await venue.scheduler.catch_up()
    try:
        venue.reconfigure(venue.config)
    except RefusalError as refusal:
        raise VenueError(f"The configuration does not fit the data folder. {refusal.text}") from None
    venue.scheduler.start()
    await venue.sequencer.durable()
    venue.trading = True
