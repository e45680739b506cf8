"""The result elements that both actions and push topics give."""

from typing import NamedTuple, get_args

from engine.events import Deal, DealSource, MarketStateChanged, Party, exec_id, trade_id
from engine.instruments import Market, TradingState
from engine.orders import Channel, Order, Side, Status, TimeInForce
from engine.scale import SCALES
from xml_api.elements import Attribute, Element
from xml_api.values import DECIMAL, NUMBER, TEXT, TIME, choice

SIDE = choice(get_args(Side))
TIME_IN_FORCE = choice(get_args(TimeInForce))
MARKET = choice(get_args(Market))
TRADING_STATE = choice(get_args(TradingState))


class Trade(NamedTuple):
    """One side of a deal."""

    deal: Deal
    side: Side

    @property
    def party(self) -> Party:
        return self.deal.party(self.side)

    @property
    def trade_id(self) -> str:
        return trade_id(self.deal.session, self.deal.number, self.party.order_id)

    @property
    def exec_id(self) -> str:
        return exec_id(self.side, self.deal.session, self.deal.number)

    @property
    def price(self) -> str:
        return SCALES[self.deal.tick].text(self.deal.price)

    @property
    def quantity(self) -> str:
        return SCALES[self.deal.lot].text(self.deal.quantity)


def _price(order: Order) -> str:
    return SCALES[order.tick].text(order.price)


def _remaining(order: Order) -> str:
    return SCALES[order.lot].text(order.leaves)


def _average_price(order: Order) -> str | None:
    return SCALES[order.tick].average(int(order.turnover), order.filled) if order.filled else None


ORDER: Element[Order] = Element(
    "Order",
    "An order on one of your trading accounts.",
    Attribute("OrderID", NUMBER, "The venue's ID, for the order's whole life.", "order_id"),
    Attribute("ClientOrderID", TEXT, "Its owner's name for it.", "client_order_id", optional=True),
    Attribute("Instrument", TEXT, "The instrument's code.", "instrument"),
    Attribute("Side", SIDE, "Whether it buys or sells.", "side"),
    Attribute("Price", DECIMAL, "The limit price.", _price),
    Attribute("Quantity", DECIMAL, "The total, including Filled.", lambda o: SCALES[o.lot].text(o.quantity)),
    Attribute("Filled", DECIMAL, "How much has traded.", lambda o: SCALES[o.lot].text(o.filled)),
    Attribute("Remaining", DECIMAL, "How much may still trade: zero once closed.", _remaining),
    Attribute("AveragePrice", DECIMAL, "Of its fills, weighted by quantity.", _average_price, optional=True),
    Attribute("Status", choice(get_args(Status)), "Only an Active order is in the book.", "status"),
    Attribute("TimeInForce", TIME_IN_FORCE, "How long it lasts.", "time_in_force"),
    Attribute("Account", TEXT, "The trading account.", "account"),
    Attribute("User", TEXT, "Who entered it.", "user"),
    Attribute(
        "Channel", choice(get_args(Channel)), "The API it was entered or last renamed over.", "channel"
    ),
    Attribute("Entered", TIME, "When it was accepted.", "entered_us"),
    Attribute("Text", TEXT, "Its owner's note.", "text", optional=True),
)

TRADE: Element[Trade] = Element(
    "Trade",
    "Your side of a deal. The other side is never named.",
    Attribute("TradeID", TEXT, "Trading session, deal and order, as in `150-78-457`.", "trade_id"),
    Attribute("ExecID", TEXT, "Side, trading session and deal, as in `B:150:78`.", "exec_id"),
    Attribute("OrderID", NUMBER, "The order that traded.", "party.order_id"),
    Attribute("ClientOrderID", TEXT, "That order's name then.", "party.client_order_id", optional=True),
    Attribute("Instrument", TEXT, "The instrument's code.", "deal.instrument"),
    Attribute("Side", SIDE, "Whether you bought or sold.", "side"),
    Attribute("Price", DECIMAL, "The resting order's price.", "price"),
    Attribute("Quantity", DECIMAL, "How much traded.", "quantity"),
    Attribute("Account", TEXT, "The trading account.", "party.account"),
    Attribute("Time", TIME, "When it traded.", "deal.time_us"),
    Attribute("Source", choice(get_args(DealSource)), "How the deal was made.", "deal.source"),
)

_DEPTH_ENTRY: tuple[Attribute[Order], ...] = (
    Attribute("EntryID", NUMBER, "Anonymous. At one price, the lowest is first in line.", "priority"),
    Attribute("Price", DECIMAL, "The limit price.", _price),
    Attribute("Quantity", DECIMAL, "How much is on offer.", _remaining),
)
BID = Element("Bid", "A buy order in the book.", *_DEPTH_ENTRY)
ASK = Element("Ask", "A sell order in the book.", *_DEPTH_ENTRY)

MARKET_STATE: Element[MarketStateChanged] = Element(
    "MarketState",
    "The trading state of a market.",
    Attribute("Market", MARKET, "The market.", "market"),
    Attribute("State", TRADING_STATE, "Pre-open, continuous trading, halted or closed.", "state"),
    Attribute("SessionID", NUMBER, "The trading session.", "session"),
    Attribute("Since", TIME, "When this state began.", "time_us"),
)

MORE: Element[int | str] = Element(
    "More",
    "The list was cut short.",
    Attribute("After", TEXT, "Pass this as After to get the next page.", str),
)
