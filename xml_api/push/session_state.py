"""The SessionState topic: the trading state of each market."""

from collections.abc import Hashable, Iterable, Iterator

from engine.events import Event, MarketStateChanged
from engine.members import User
from venue.venue import Venue
from xml_api.push.topic import Topic
from xml_api.results import MARKET_STATE


class SessionState(Topic):
    name = "SessionState"
    snapshot_description = "The `MarketState` of each market, or of the instrument's market."
    update_description = "The new `MarketState`."
    elements = (MARKET_STATE,)

    def __init__(self, venue: Venue) -> None:
        super().__init__(venue)
        self._markets = {"": ""}  # by instrument; kept, as a subscription may outlive its instrument

    def routes(self, user: User, instrument: str) -> Iterable[Hashable]:
        return [self._market(instrument)]

    def snapshots(self, user: User, instrument: str) -> Iterator[tuple[str, Iterable[str]]]:
        market = self._market(instrument)
        states = self.venue.state.markets.values()
        yield instrument, (MARKET_STATE.write(state) for state in states if market in ("", state.market))

    def hear(self, events: list[Event]) -> None:
        for event in events:
            if type(event) is MarketStateChanged:
                self.publish(self.audience("", event.market), "", [MARKET_STATE.write(event)])

    def _market(self, instrument: str) -> str:
        if instrument not in self._markets:
            self._markets[instrument] = self.venue.state.book(instrument).instrument.market
        return self._markets[instrument]
