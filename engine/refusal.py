"""Why a command was not carried out."""

from typing import Literal

Code = Literal[
    "DuplicateClientOrderID",
    "InstrumentClosed",
    "InvalidPrice",
    "InvalidQuantity",
    "InvalidRequest",
    "LimitExceeded",
    "MarketClosed",
    "MemberBlocked",
    "NotAllowed",
    "NotFound",
    "OrderClosed",
    "Throttled",
    "UnknownAccount",
    "UnknownInstrument",
    "UnknownMember",
    "UnknownOrder",
    "UnknownTrade",
    "Unsupported",
]

MAX_QUOTED = 40


class RefusalError(Exception):
    """Raised before anything has changed. `parameter` names the part of the request at fault."""

    def __init__(self, code: Code, text: str, parameter: str = "") -> None:
        super().__init__(text)
        self.code: Code = code
        self.text = text
        self.parameter = parameter


def excerpt(text: str) -> str:
    """A user's value, short enough to quote in a refusal."""
    return text if len(text) <= MAX_QUOTED else text[:MAX_QUOTED] + "..."
