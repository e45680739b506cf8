"""The OrderDepth topic: each book's net changes, gathered once per batch."""

from collections.abc import Iterable, Iterator
from itertools import chain

from engine.events import Delisted, Event, Execution, Listed
from engine.members import User
from venue.venue import Venue
from xml_api.elements import Attribute, Element
from xml_api.push.feed import Feed
from xml_api.push.topic import Topic
from xml_api.results import ASK, BID
from xml_api.values import NUMBER

REMOVED: Element[int] = Element(
    "Removed",
    "An entry has left the book. Ignore one you do not hold: it came and went between two events.",
    Attribute("EntryID", NUMBER, "The entry.", int),
)


class OrderDepth(Topic):
    name = "OrderDepth"
    snapshot_description = "One event for each instrument, with every `Bid` and `Ask`, best first."
    update_description = "Each `Removed` entry, and each new or changed `Bid` and `Ask`, by EntryID."
    elements = (BID, ASK, REMOVED)

    def __init__(self, venue: Venue) -> None:
        super().__init__(venue)
        self._changed: dict[str, None] = {}  # instruments, in order

    def snapshots(self, user: User, instrument: str) -> Iterator[tuple[str, Iterable[str]]]:
        self._flush()  # or changes that the snapshot already shows would follow it
        for book in self.books(instrument):
            yield (
                book.instrument.code,
                chain(map(BID.write, book.depth("Buy")), map(ASK.write, book.depth("Sell"))),
            )

    def join(self, feed: Feed, instrument: str) -> None:
        super().join(feed, instrument)
        self._watch(instrument)

    def leave(self, feed: Feed, instrument: str) -> None:
        super().leave(feed, instrument)
        self._watch(instrument)

    def hear(self, events: list[Event]) -> None:
        flush_due = bool(self._changed)
        for event in events:
            if type(event) is Execution:
                self._changed[event.order.instrument] = None
            elif type(event) is Listed:
                self._watch(event.instrument.code)
            elif type(event) is Delisted and (code := event.instrument.code) in self._changed:
                self.publish(self.audience("", code), code, (), snapshot=True)  # its book has gone
        if self._changed and not flush_due:
            self.venue.sequencer.on_seal(lambda batch: self._flush())

    def _watch(self, instrument: str) -> None:
        for book in self.books(instrument):
            book.watch("" in self.listeners or book.instrument.code in self.listeners)

    def _flush(self) -> None:
        changed, self._changed = self._changed, {}
        for code in changed:
            book = self.venue.state.books.get(code)
            resting, gone = book.take_changes() if book else ([], [])
            if resting or gone:
                entries = ((BID if order.side == "Buy" else ASK).write(order) for order in resting)
                self.publish(self.audience("", code), code, chain(map(REMOVED.write, gone), entries))
