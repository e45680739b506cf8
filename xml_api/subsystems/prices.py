"""Public market data."""

from itertools import islice

from xml_api.actions import Call, SubSystem
from xml_api.parameters import Parameter
from xml_api.results import ASK, BID
from xml_api.values import TEXT, whole_number

MAX_DEPTH = 10_000

PRICES = SubSystem("Prices", "Public market data. It never says whose an order is.")


@PRICES.action(
    "GetOrderDepth",
    "Gives the orders in an instrument's book: the bids, then the asks, each best first.",
    access="logged in",
    read_only=True,
    parameters=(
        Parameter("Instrument", TEXT, "The instrument's code.", "DEMO", required=True),
        Parameter(
            "Depth", whole_number(1, MAX_DEPTH), "The most orders on each side.", "10", default=str(MAX_DEPTH)
        ),
    ),
    results=(BID, ASK),
)
async def get_order_depth(call: Call, instrument: str, depth: int) -> list[str]:
    book = call.venue.state.book(instrument)
    return [*map(BID.write, islice(book.bids, depth)), *map(ASK.write, islice(book.asks, depth))]
