"""An operator's tasks that need more than one command to the engine."""

import logging
from functools import partial

from engine.commands import CancelDeal
from engine.events import Event
from engine.refusal import RefusalError
from venue.config_file import demo_config, load_config
from venue.errors import VenueError
from venue.history_queries import standing_deal
from venue.venue import Venue

log = logging.getLogger("spotgate")


def reload_configuration(venue: Venue) -> None:
    """Reads the file again, or raises RefusalError having changed nothing."""
    try:
        try:
            config = demo_config() if venue.config_file is None else load_config(venue.config_file)
        except VenueError as error:
            raise RefusalError("InvalidRequest", str(error)) from None
        venue.reconfigure(config)
    except RefusalError as refusal:
        log.error("Configuration not reloaded: %s", refusal.text)
        raise
    log.info("Configuration reloaded")


async def cancel_deal(
    venue: Venue, session: int, number: int, order_id: int | None, reason: str
) -> list[Event]:
    """`order_id`, if given, must be one of the deal's two."""
    async with venue.cancelling:  # or two operators could both find it standing
        deal, previous = await venue.history.read(partial(standing_deal, session, number)) or (None, None)
        order_ids = (deal.buyer.order_id, deal.seller.order_id) if deal else ()
        if deal is None or order_id not in (None, *order_ids):
            raise RefusalError(
                "UnknownTrade", "There is no such trade, or it is cancelled already.", "TradeID"
            )
        now_us = venue.scheduler.run_due()
        closed = (venue.requests.closed_order(each) for each in order_ids if each not in venue.state.orders)
        return venue.execute(CancelDeal(deal, tuple(filter(None, closed)), previous, reason), now_us)
