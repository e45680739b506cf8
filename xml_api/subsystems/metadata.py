"""What can be traded."""

from typing import NamedTuple

from engine.instruments import Instrument, Market, TradingState
from xml_api.actions import Call, SubSystem
from xml_api.elements import Attribute, Element
from xml_api.parameters import Parameter
from xml_api.results import MARKET, TRADING_STATE
from xml_api.values import DECIMAL, TEXT

METADATA = SubSystem("MetaData", "What can be traded.")


class Listing(NamedTuple):
    instrument: Instrument
    state: TradingState


INSTRUMENT: Element[Listing] = Element(
    "Instrument",
    "Something that can be traded.",
    Attribute("Code", TEXT, "Names it in every request. Letter case matters.", "instrument.code"),
    Attribute("Market", MARKET, "Configured instruments are in Custom.", "instrument.market"),
    Attribute("State", TRADING_STATE, "Pre-open, continuous trading, halted or closed.", "state"),
    Attribute("Tick", DECIMAL, "Prices are multiples of this.", "instrument.tick"),
    Attribute("Lot", DECIMAL, "Quantities are multiples of this.", "instrument.lot"),
    Attribute("Currency", TEXT, "The currency of its prices.", "instrument.currency"),
)


@METADATA.action(
    "GetInstruments",
    "Lists the instruments.",
    access="logged in",
    read_only=True,
    parameters=(Parameter("Market", MARKET, "Only this market's.", "Custom"),),
    results=(INSTRUMENT,),
)
async def get_instruments(call: Call, market: Market | None) -> list[str]:
    state = call.venue.state
    return [
        INSTRUMENT.write(Listing(book.instrument, state.markets[book.instrument.market].state))
        for book in state.books.values()
        if market in (None, book.instrument.market)
    ]
