"""The Prices, Watchlist and Ticker topics."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import chain
from typing import Any, ClassVar

from engine.book import Book
from engine.events import Event
from engine.members import User
from venue.journal.records import WatchlistStored
from venue.market_data import EVERYTHING, Update
from venue.venue import Venue
from xml_api.declaring.elements import Attribute, Element
from xml_api.declaring.values import TEXT
from xml_api.push.drafts import Unwritten
from xml_api.push.topic import BookTopic
from xml_api.results import markets as results

MARKET_TRADE_BYTES = 220  # an estimate, which the feed counts until the trade is written

WATCHED: Element[str] = Element(
    "Watched",
    "An instrument on a watch list. It may have expired.",
    Attribute("Instrument", TEXT, "The instrument's code.", str),
)
WATCHLIST: Element[str] = Element(
    "Watchlist",
    "A named list of instruments.",
    Attribute("Name", TEXT, "The watch list's name.", str),
    children=(WATCHED,),
)


def write_watchlist(stored: WatchlistStored) -> str:
    return WATCHLIST.write(stored.name, "".join(map(WATCHED.write, stored.instruments or ())))


class Prices(BookTopic):
    name = "Prices"
    snapshot_description = "The `Prices` of each instrument."
    update_description = "An instrument's `Prices`, whole, when any of them changes."
    elements: ClassVar[tuple[Element[Any], ...]] = (results.PRICES,)

    def __init__(self, venue: Venue) -> None:
        super().__init__(venue)
        self._told: dict[Book, str] = {}

    def snapshots(self, user: User, instrument: str) -> Iterator[tuple[str, Iterable[str]]]:
        yield instrument, self._current(self.books(instrument))

    def update(self, update: Update) -> None:
        prices = results.write_prices(self.venue.market_data, update.book)
        if prices != self._told.get(update.book):  # a change deep in the book leaves Prices as it was
            self._note(update.book, prices)
            code = update.book.instrument.code
            self.publish(self.audience(*self._routes_of(code)), code, [prices])

    def _current(self, books: Iterable[Book]) -> Iterator[str]:
        for book in books:
            self._note(book, results.write_prices(self.venue.market_data, book))
            yield self._told[book]

    def _note(self, book: Book, prices: str) -> None:
        listed = self.venue.state.books
        if len(self._told) > 2 * len(listed):
            self._told = {each: self._told[each] for each in listed.values() if each in self._told}
        self._told[book] = prices

    def _routes_of(self, code: str) -> Iterable[Hashable]:
        return "", code


class WatchlistPrices(Prices):
    """The prices of a watch list. A subscription names the list in place of an instrument."""

    name = "Watchlist"
    snapshot_description = (
        "By Watchlist/Subscribe: the `Watchlist` and its `Prices`, again whenever the list changes."
    )
    elements = (WATCHLIST, results.PRICES)

    def routes(self, user: User, instrument: str) -> Iterable[Hashable]:
        return [(user.name, instrument)]

    def followed(self, instrument: str) -> str:
        return EVERYTHING

    def snapshots(self, user: User, instrument: str) -> Iterator[tuple[str, Iterable[str]]]:
        yield "", self._picture(self.venue.profiles.watchlists[user.name][instrument])

    def hear(self, events: list[Event]) -> None:
        for event in events:
            if type(event) is WatchlistStored:
                self.venue.market_data.flush()
                self.publish(self.audience((event.user, event.name)), "", self._picture(event), snapshot=True)

    def _picture(self, stored: WatchlistStored) -> list[str]:
        books = (book for code in stored.instruments or () for book in self.books(code))
        return [write_watchlist(stored), *self._current(books)]

    def _routes_of(self, code: str) -> Iterable[Hashable]:
        for route in list(self.listeners):
            assert isinstance(route, tuple)
            stored = self.venue.profiles.watchlists[route[0]].get(route[1])
            if stored is not None and code in (stored.instruments or ()):
                yield route


class Ticker(BookTopic):
    name = "Ticker"
    snapshot_description = "Empty. Prices/GetTicker has the earlier deals."
    update_description = (
        "Each `MarketTrade` made or cancelled, and a `RectifiedTrade` for each rectification."
    )
    elements = (results.MARKET_TRADE, results.RECTIFIED_TRADE)

    def update(self, update: Update) -> None:
        rectified = [trade for trade in update.amended if trade.active]
        if count := len(update.deals) + len(rectified) + len(update.cancelled_deals):
            elements = chain(
                (results.MARKET_TRADE.write(results.MarketTrade(each)) for each in update.deals),
                map(results.RECTIFIED_TRADE.write, rectified),
                (
                    results.MARKET_TRADE.write(results.MarketTrade(each, True))
                    for each in update.cancelled_deals
                ),
            )
            code = update.book.instrument.code
            self.publish(self.audience("", code), code, Unwritten(elements, MARKET_TRADE_BYTES * count))
