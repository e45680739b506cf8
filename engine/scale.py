"""Exact conversion between decimal text and whole ticks or lots."""

import re
from decimal import Decimal
from typing import Final

from engine.refusal import Code, RefusalError, excerpt

MAX_STEPS: Final = 10**12 - 1  # ticks times lots then stays exact within Decimal's 28 digits
MAX_NUMBER_LENGTH: Final = 64
AVERAGE_EXTRA_DECIMALS: Final = 6
_CACHE_SIZE: Final = 4096
_DECIMAL: Final = re.compile(r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")


class _Spelling:
    def __init__(self, count: int, text: str) -> None:
        self.count, self.text, self.data = count, text, text.encode()


class Scale:
    """The multiples of one step. Both directions are cached, as a market repeats few numbers."""

    def __init__(self, step: str) -> None:
        self.step = step
        whole, _, fraction = step.partition(".")
        self._decimals = len(fraction)
        self._units = int(whole + fraction)
        self._spellings = [_Spelling(0, _plain(0, self._decimals))] * _CACHE_SIZE  # by the count's low bits
        self._amounts: dict[int, Decimal] = {}
        self._counts: dict[str, int] = {}

    def ticks(self, price: str, name: str = "Price") -> int:
        count = self._counts.get(price)
        return self._count(price, "InvalidPrice", name, "tick") if count is None else count

    def lots(self, quantity: str, name: str = "Quantity") -> int:
        count = self._counts.get(quantity)
        if count is None:
            count = self._count(quantity, "InvalidQuantity", name, "lot")
        if count <= 0:
            raise RefusalError("InvalidQuantity", f"{name} must be above zero, not {quantity}.", name)
        return count

    def text(self, count: int) -> str:
        return self._spelling(count).text

    def text_bytes(self, count: int) -> bytes:
        return self._spelling(count).data

    def amount(self, count: int) -> Decimal:
        amount = self._amounts.get(count)
        if amount is None:
            if len(self._amounts) >= _CACHE_SIZE:
                self._amounts.clear()
            amount = self._amounts[count] = Decimal(self.text(count))
        return amount

    def average(self, total: int, weight: int) -> str:
        """The price of `total` tick-lots over `weight` lots, rounded to the nearest."""
        if not total % weight:
            return self.text(total // weight)
        units = (2 * total * self._units * 10**AVERAGE_EXTRA_DECIMALS + weight) // (2 * weight)
        text = _plain(units, self._decimals + AVERAGE_EXTRA_DECIMALS)
        kept, extra = text[:-AVERAGE_EXTRA_DECIMALS], text[-AVERAGE_EXTRA_DECIMALS:]
        return (kept + extra.rstrip("0")).rstrip(".")

    def _spelling(self, count: int) -> _Spelling:
        at = count & (_CACHE_SIZE - 1)
        spelling = self._spellings[at]
        if spelling.count != count:
            spelling = self._spellings[at] = _Spelling(count, _plain(count * self._units, self._decimals))
        return spelling

    def _count(self, text: str, code: Code, name: str, step_name: str) -> int:
        if len(text) > MAX_NUMBER_LENGTH:
            raise RefusalError(code, f"{name} is longer than {MAX_NUMBER_LENGTH} characters.", name)
        if not _DECIMAL.fullmatch(text):
            raise RefusalError(code, f"{name} {excerpt(text)} is not a plain decimal number.", name)
        whole, _, fraction = text.partition(".")
        count, remainder = divmod(
            int(whole + fraction) * 10**self._decimals, self._units * 10 ** len(fraction)
        )
        if remainder:
            raise RefusalError(
                code, f"{name} {text} is not a multiple of the {step_name}, {self.step}.", name
            )
        if abs(count) > MAX_STEPS:
            raise RefusalError(code, f"{name} {text} is beyond the limit of {self.text(MAX_STEPS)}.", name)
        if len(self._counts) >= _CACHE_SIZE:
            self._counts.clear()
        self._counts[text] = count
        return int(count)


def _plain(units: int, decimals: int) -> str:
    if not decimals:
        return str(units)
    digits = str(abs(units)).zfill(decimals + 1)
    return f"{'-' if units < 0 else ''}{digits[:-decimals]}.{digits[-decimals:]}"


class _Scales:
    def __init__(self) -> None:
        self._by_step: dict[str, Scale] = {}

    def __getitem__(self, step: str) -> Scale:
        return self._by_step.get(step) or self._by_step.setdefault(step, Scale(step))


SCALES: Final = _Scales()
"""The scale of any step: `SCALES[order.tick].text(order.price)`."""
