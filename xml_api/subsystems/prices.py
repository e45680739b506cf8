"""Public market data."""

from datetime import date
from itertools import islice

from engine.calendars import DAY, local_us
from xml_api.actions import Call, SubSystem
from xml_api.parameters import Parameter
from xml_api.results import ASK, AUCTION_RESULT, BID
from xml_api.values import DATE, TEXT, whole_number

MAX_DEPTH = 10_000

PRICES = SubSystem("Prices", "Public market data. It never says whose an order is.")


@PRICES.action(
    "GetOrderDepth",
    "Gives the orders in an instrument's book: bids, then asks, each best first. Auction bids are sealed.",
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
    return [
        *map(BID.write, islice(book.depth("Buy"), depth)),
        *map(ASK.write, islice(book.depth("Sell"), depth)),
    ]


@PRICES.action(
    "GetAuctionResults",
    "Gives the day-ahead auction's price and volume for each hour of a day, once it has run.",
    access="logged in",
    read_only=True,
    parameters=(Parameter("Date", DATE, "The day of delivery.", "2027-01-15", required=True),),
    results=(AUCTION_RESULT,),
)
async def get_auction_results(call: Call, date: date) -> list[str]:
    results = await call.venue.history.auction_results(local_us(date), local_us(date + DAY))
    return [AUCTION_RESULT.write(result) for result in results]
