"""An instrument's continuous trading. Volume and turnover start afresh with each trading session."""

from decimal import Decimal

from engine.events import Statistics


class Tally:
    def __init__(self) -> None:
        self.last: int | None = None
        self.last_quantity = 0
        self.last_time_us = 0
        self.last_deal = (0, 0)  # trading session and number
        self.trend = 0  # the sign of the last change in price
        self.volume = 0
        self.turnover = 0

    def count(self, deal: tuple[int, int], price: int, quantity: int, time_us: int) -> None:
        if self.last is not None and price != self.last:
            self.trend = 1 if price > self.last else -1
        self.last, self.last_quantity, self.last_time_us, self.last_deal = price, quantity, time_us, deal
        self.volume += quantity
        self.turnover += price * quantity

    def record(self, instrument: str) -> Statistics:
        last = (self.last, self.last_quantity, self.last_time_us, self.last_deal)
        return Statistics(instrument, *last, self.trend, self.volume, Decimal(self.turnover))

    def adopt(self, record: Statistics) -> None:
        self.last, self.last_quantity, self.last_time_us = (
            record.last,
            record.last_quantity,
            record.last_time_us,
        )
        self.last_deal, self.trend = record.last_deal, record.trend
        self.volume, self.turnover = record.volume, int(record.turnover)
