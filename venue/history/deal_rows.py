"""The rows that deals add to the history, and their sums. Like executions, deals are read where they lie."""

from collections.abc import Callable
from typing import Final

from mypy_extensions import i64

from engine.events import Deal
from engine.packing import packed_text
from venue.history.unpacking import array_length, first_item, number_at, skip, text_at

DEAL: Final = packed_text(str(Deal.__struct_config__.tag))


def deal_key(session: int, number: int) -> int:
    """A deal's key, which rises with time. A trade's key is twice this, plus one for the seller."""
    return session << 36 | number if session < 1 << 25 and number < 1 << 36 else 0


class DealSums:
    """Some consecutive deals in one instrument and one day. OTC trades count in all but the prices."""

    def __init__(self, market: str, until_us: int) -> None:
        self.market, self.until_us = market, until_us
        self.trades = self.volume = self.turnover = 0
        self.open: int | None = None
        self.high = self.low = self.last = 0
        self.bought: dict[str, int] = {}  # net lots, by account

    def count(self, price: int, quantity: int, source: str, buyer: str, seller: str) -> None:
        self.trades += 1
        self.volume += quantity
        self.turnover += price * quantity
        if source in ("Continuous", "Auction"):
            if self.open is None:
                self.open = self.high = self.low = price
            self.high, self.low, self.last = max(self.high, price), min(self.low, price), price
        if buyer != seller:
            self.bought[buyer] = self.bought.get(buyer, 0) + quantity
            self.bought[seller] = self.bought.get(seller, 0) - quantity


class DealRows:
    """Adds to lists of values, which hold each table's rows end to end."""

    def __init__(
        self,
        deals: list[object],
        trades: list[object],
        sums: dict[str, DealSums],
        start_sums: Callable[[str, int], DealSums],
    ) -> None:
        self._deals, self._trades, self._sums, self._start_sums = deals, trades, sums, start_sums

    def add(self, data: bytes, start: i64) -> i64:
        """Reads a deal. Returns the offset after it."""
        session_from = first_item(data, start) + len(DEAL)
        number_from = skip(data, session_from, 1)
        time_from = skip(data, number_from, 1)
        code_from = skip(data, time_from, 1)
        price_from = skip(data, code_from, 3)
        quantity_from = skip(data, price_from, 1)
        buyer_from = skip(data, quantity_from, 1)
        seller_from = skip(data, buyer_from, 1)
        source_from = skip(data, seller_from, 2)
        end = skip(data, source_from, array_length(data, start) - 12)

        key, time_us = (
            deal_key(number_at(data, session_from), number_at(data, number_from)),
            number_at(data, time_from),
        )
        code, source = text_at(data, code_from), text_at(data, source_from)
        buyer, seller = _account(data, buyer_from), _account(data, seller_from)
        sums = self._sums.get(code)
        if sums is None or time_us >= sums.until_us:
            sums = self._start_sums(code, time_us)
        sums.count(number_at(data, price_from), number_at(data, quantity_from), source, buyer, seller)
        self._deals += (key, time_us, code, sums.market, source, data[int(start) : int(end)])
        self._trades += (buyer, 2 * key, code, seller, 2 * key + 1, code)
        return end


def _account(data: bytes, party_from: i64) -> str:
    return text_at(data, skip(data, first_item(data, party_from), 4))
