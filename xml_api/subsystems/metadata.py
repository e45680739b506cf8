"""What can be traded."""

from engine.instruments import Market
from xml_api.actions import Call, SubSystem
from xml_api.parameters import Parameter
from xml_api.results import INSTRUMENT, MARKET, Listing

METADATA = SubSystem("MetaData", "What can be traded.")


@METADATA.action(
    "GetInstruments",
    "Lists the instruments that have not expired, by the start of delivery.",
    access="logged in",
    read_only=True,
    parameters=(Parameter("Market", MARKET, "Only this market's.", "Spot"),),
    results=(INSTRUMENT,),
)
async def get_instruments(call: Call, market: Market | None) -> list[str]:
    books = (book for book in call.venue.state.books.values() if market in (None, book.instrument.market))
    in_order = sorted(
        books, key=lambda book: (book.instrument.delivery_start_us or 0, book.instrument.hours or 0)
    )
    return [INSTRUMENT.write(Listing(book.instrument, book.state)) for book in in_order]
