"""The result elements of public market data."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, get_args

from clearing.events import Trade
from engine.book import Book
from engine.events import Deal, DealSource
from engine.members import User
from engine.scale import SCALES
from venue.market_data import Entry, Level, MarketData
from xml_api.declaring.elements import Attribute, Element
from xml_api.declaring.values import BOOLEAN, DECIMAL, NUMBER, TEXT, TIME, choice
from xml_api.results.trading import SIDE, price_text


class ViewedEntry(NamedTuple):
    """A depth entry as one user sees it. With no viewer, it is the anonymous public view."""

    book: Book
    entry: Entry
    viewer: User | None

    @property
    def owner(self) -> str:
        if self.viewer is None or self.viewer.member != self.entry.member:
            return "Market"
        return "Own" if self.viewer.name == self.entry.user else "Company"

    @property
    def order_id(self) -> int | None:
        return self.entry.order_id if self.viewer and self.entry.account in self.viewer.accounts else None


_ENTRY: tuple[Attribute[ViewedEntry], ...] = (
    Attribute(
        "EntryID",
        NUMBER,
        "The entry's anonymous ID. At one price, the lowest ID has time priority.",
        "entry.entry_id",
    ),
    Attribute("Price", DECIMAL, "The limit price.", lambda each: each.book.prices.text(each.entry.price)),
    Attribute(
        "Quantity",
        DECIMAL,
        "The displayed quantity.",
        lambda each: each.book.quantities.text(each.entry.quantity),
    ),
    Attribute(
        "AllOrNone",
        BOOLEAN,
        "Whether the order trades only in full.",
        lambda each: each.entry.all_or_none or None,
        optional=True,
    ),
    Attribute(
        "Owner",
        choice(("Own", "Company", "Market")),
        "The order's owner: you (Own), a colleague (Company) or anyone else (Market).",
        "owner",
    ),
    Attribute(
        "OrderID",
        NUMBER,
        "The order's ID, given only for an order on your accounts.",
        "order_id",
        optional=True,
    ),
)
BID = Element("Bid", "A buy order in the book.", *_ENTRY)
ASK = Element("Ask", "A sell order in the book.", *_ENTRY)

_LEVEL: tuple[Attribute[tuple[Book, Level]], ...] = (
    Attribute("Price", DECIMAL, "The price of the level.", lambda each: each[0].prices.text(each[1].price)),
    Attribute(
        "Quantity",
        DECIMAL,
        "The displayed quantity at this price. It is zero once the level has gone.",
        lambda each: each[0].quantities.text(each[1].quantity),
    ),
    Attribute("Orders", NUMBER, "The number of orders at this price.", lambda each: each[1].orders),
)
BID_LEVEL = Element("BidLevel", "The buy orders at one price.", *_LEVEL)
ASK_LEVEL = Element("AskLevel", "The sell orders at one price.", *_LEVEL)


def write_entries(book: Book, entries: Iterable[Entry], viewer: User | None) -> Iterator[str]:
    return (
        (BID if entry.side == "Buy" else ASK).write(ViewedEntry(book, entry, viewer)) for entry in entries
    )


def write_levels(book: Book, levels: Iterable[Level]) -> Iterator[str]:
    return ((BID_LEVEL if level.side == "Buy" else ASK_LEVEL).write((book, level)) for level in levels)


class Prices(NamedTuple):
    book: Book
    bid: Level | None
    ask: Level | None

    def price(self, ticks: int | None) -> str | None:
        return price_text(self.book.instrument.tick, ticks)

    def quantity(self, lots: int | None) -> str | None:
        return price_text(self.book.instrument.lot, lots)

    @property
    def vwap(self) -> str | None:
        figures = self.book.statistics
        return self.book.prices.average(figures.turnover, figures.volume) if figures.volume else None


PRICES: Element[Prices] = Element(
    "Prices",
    "An instrument's best prices and trading statistics. Last, VWAP and Volume cover continuous trading.",
    Attribute("Instrument", TEXT, "The instrument's code.", "book.instrument.code"),
    Attribute(
        "Bid", DECIMAL, "The best bid.", lambda p: p.price(p.bid.price if p.bid else None), optional=True
    ),
    Attribute(
        "BidQuantity",
        DECIMAL,
        "The displayed quantity at the best bid.",
        lambda p: p.quantity(p.bid.quantity if p.bid else None),
        optional=True,
    ),
    Attribute(
        "Ask", DECIMAL, "The best ask.", lambda p: p.price(p.ask.price if p.ask else None), optional=True
    ),
    Attribute(
        "AskQuantity",
        DECIMAL,
        "The displayed quantity at the best ask.",
        lambda p: p.quantity(p.ask.quantity if p.ask else None),
        optional=True,
    ),
    Attribute(
        "Last", DECIMAL, "The last price traded.", lambda p: p.price(p.book.statistics.last), optional=True
    ),
    Attribute(
        "LastQuantity",
        DECIMAL,
        "The quantity of the last trade.",
        lambda p: p.quantity(p.book.statistics.last_quantity or None),
        optional=True,
    ),
    Attribute(
        "LastTime",
        TIME,
        "The time of the last trade.",
        lambda p: p.book.statistics.last_time_us or None,
        optional=True,
    ),
    Attribute(
        "Trend",
        choice(("Up", "Down")),
        "The direction of the latest change in the last price.",
        lambda p: ("", "Up", "Down")[p.book.statistics.trend],
        optional=True,
    ),
    Attribute(
        "VWAP", DECIMAL, "The volume-weighted average price of this trading session.", "vwap", optional=True
    ),
    Attribute(
        "Volume",
        DECIMAL,
        "The quantity traded in this trading session.",
        lambda p: p.quantity(p.book.statistics.volume),
    ),
    Attribute(
        "OpenInterest", DECIMAL, "The sum of all long positions.", lambda p: p.quantity(p.book.open_interest)
    ),
)


def write_prices(market: MarketData, book: Book) -> str:
    return PRICES.write(
        Prices(book, next(market.levels(book, "Buy"), None), next(market.levels(book, "Sell"), None))
    )


class MarketTrade(NamedTuple):
    deal: Deal
    cancelled: bool = False

    @property
    def deal_id(self) -> str:
        return f"{self.deal.session}-{self.deal.number}"


MARKET_TRADE: Element[MarketTrade] = Element(
    "MarketTrade",
    "A deal as the market sees it, with neither side named.",
    Attribute("DealID", TEXT, "The deal's ID: its trading session and number, as in `150-78`.", "deal_id"),
    Attribute("Time", TIME, "The time of the deal.", "deal.time_us"),
    Attribute("Instrument", TEXT, "The instrument's code.", "deal.instrument"),
    Attribute(
        "Price", DECIMAL, "The traded price.", lambda each: SCALES[each.deal.tick].text(each.deal.price)
    ),
    Attribute(
        "Quantity",
        DECIMAL,
        "The traded quantity.",
        lambda each: SCALES[each.deal.lot].text(each.deal.quantity),
    ),
    Attribute("Aggressor", SIDE, "The side of the incoming order.", "deal.aggressor", optional=True),
    Attribute("Source", choice(get_args(DealSource)), "The way that the deal was made.", "deal.source"),
    Attribute(
        "Cancelled",
        BOOLEAN,
        "Whether the operator has cancelled the deal.",
        lambda each: each.cancelled or None,
        optional=True,
    ),
)
RECTIFIED_TRADE: Element[Trade] = Element(
    "RectifiedTrade",
    "The new terms that the clearing house has given an earlier deal.",
    Attribute(
        "DealID", TEXT, "The deal's ID, as in its `MarketTrade`.", lambda each: f"{each.session}-{each.deal}"
    ),
    Attribute("Time", TIME, "The time at which the deal was made.", "time_us"),
    Attribute("Instrument", TEXT, "The instrument's code.", "instrument"),
    Attribute("Price", DECIMAL, "The price from now on.", "price"),
    Attribute("Quantity", DECIMAL, "The quantity from now on.", "quantity"),
)
