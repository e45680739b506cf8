"""What is traded, and the markets it is traded in."""

from typing import Literal

from msgspec import Struct

Market = Literal["Spot", "Prompt", "Auction", "Derivatives", "Custom"]
TradingState = Literal["PROP", "COTR", "HALT", "CLSD"]


class Instrument(Struct, frozen=True, array_like=True, gc=False):
    code: str
    market: Market
    tick: str
    lot: str
    currency: str
