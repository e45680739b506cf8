"""The Daily and Expiration Day Fix: what the market shows near the close, and what stands in for that."""

from collections.abc import Collection
from datetime import date, time
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from zlib import crc32

from clearing.derivatives.records import FixMethod, FixOffered, SeriesLedger
from clearing.events import ZERO
from clearing.house import House
from engine.book import Book
from engine.calendars import DAY, local, local_us
from engine.instruments import Instrument

WINDOW_S = 300


def observation_us(house: House, day: date) -> int:
    """When the day's fixes are observed: a seeded second in the last five minutes of trading."""
    rules = house.state.rules
    return _seeded_second_us(rules.derivatives_seed, day, rules.derivatives_close)


@lru_cache(maxsize=4)  # every step of the clock asks
def _seeded_second_us(seed: int, day: date, close: time) -> int:
    return local_us(day, close) - (1 + crc32(f"{seed} {day}".encode()) % WINDOW_S) * 1_000_000


def next_observation_us(house: House, after_us: int) -> int:
    today = local(after_us).date()
    return (
        time_us
        if (time_us := observation_us(house, today)) > after_us
        else observation_us(house, today + DAY)
    )


def observe_if_due(house: House) -> None:
    now_us = house.state.now_us
    if now_us == observation_us(house, local(now_us).date()):
        for book in house.state.books.values():
            if book.state != "CLSD" and book.instrument.series is not None:
                _observe(house, book)


def observe_early_close(house: House, book: Book) -> None:
    """Observes the fix of a series that expires before the day's observation."""
    now_us = house.state.now_us
    if book.instrument.series is not None and now_us <= observation_us(house, local(now_us).date()):
        _observe(house, book)


def _observe(house: House, book: Book) -> None:
    """Offers the last trade as the fix, or the middle of the spread if there is no trade within it."""
    held = house.derivatives.series.get(book.code)
    if not (book.orders or held or book.statistics.volume):
        return
    trades: list[tuple[int, Decimal]] = []
    if book.code in house.derivatives.traded:
        trades += filter(None, [house.derivatives.traded[book.code]])
    elif book.statistics.last is not None:  # a snapshot from before `traded` was kept
        trades.append((book.statistics.last_time_us, book.prices.amount(book.statistics.last)))
    if held is not None and held.block is not None and held.terms.settlement == "monthly":
        trades.append(held.block)
    today_us = local_us(local(house.state.now_us).date())
    last = next((price for time_us, price in sorted(trades, reverse=True) if time_us >= today_us), None)
    spread = None
    if book.bids.best is not None and book.asks.best is not None:
        spread = (book.prices.amount(book.bids.best), book.prices.amount(book.asks.best))
    if (offer := observed(book.instrument, last, spread)) is not None:
        house.emit(offer)


def observed(
    instrument: Instrument, last: Decimal | None, spread: tuple[Decimal, Decimal] | None
) -> FixOffered | None:
    if spread is not None and (last is None or not spread[0] <= last <= spread[1]):
        middle = on_tick((spread[0] + spread[1]) / 2, instrument.tick)
        return FixOffered(instrument.code, "Spread", middle, spread=spread)
    return None if last is None else FixOffered(instrument.code, "LastTrade", last, spread=spread)


def on_tick(price: Decimal, tick: str) -> Decimal:
    return (price / Decimal(tick)).quantize(1, ROUND_HALF_UP) * Decimal(tick) + 0


def best_offer(offers: Collection[FixOffered], tick: str) -> tuple[FixMethod, Decimal] | None:
    for method in ("Override", "LastTrade", "Spread", "ChiefTrader"):
        if prices := [each.price for each in offers if each.method == method]:
            return method, on_tick(sum(prices, ZERO) / len(prices), tick)
    return None


def chosen(ledger: SeriesLedger, code: str, tick: str) -> tuple[FixMethod, Decimal] | None:
    """The method and price of today's fix, from the candidates offered so far."""
    if (found := best_offer(ledger.offers.get(code, {}).values(), tick)) is not None:
        return found
    if (fix := ledger.fixes.get(code)) is not None:
        return "Previous", fix.price
    series = ledger.series.get(code)
    return ("Previous", series.price) if series is not None and series.priced else None
