"""Opening a venue in its data folder, and closing it."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager

from engine.commands import ListInstruments
from engine.instruments import Instrument
from engine.refusal import RefusalError
from venue.config import Config
from venue.data_folder import DataFolder
from venue.errors import VenueError
from venue.journal import Journal
from venue.requests import RequestLog
from venue.venue import Venue


@asynccontextmanager
async def open_venue(config: Config, folder: DataFolder) -> AsyncIterator[Venue]:
    """Recovers the venue in a locked data folder, and leaves a snapshot on the way out."""
    async with AsyncExitStack() as stack:
        journal = Journal(folder.journal)
        stack.callback(journal.close)
        venue = Venue(config, folder, journal)
        stack.callback(venue.logins.close)
        stack.callback(venue.sequencer.close)
        stack.push_async_callback(venue.history.close)
        await venue.history.start()
        venue.requests = RequestLog(venue.history, venue.sequencer, venue.state.session)
        instruments = (
            Instrument(each.code, "Custom", each.tick, each.lot, each.currency) for each in config.instruments
        )
        try:
            venue.submit(ListInstruments(tuple(instruments)))
        except RefusalError as refusal:
            raise VenueError(
                f"The configuration does not fit the data in {folder.path}. {refusal.text}"
            ) from None
        await venue.sequencer.durable()
        yield venue
        await venue.sequencer.take_snapshot()
