"""Each instrument's figures for each UK day, kept up as deals are indexed so that no query adds them up."""

from datetime import date
from decimal import Decimal

import apsw
from msgspec import Struct, msgpack

from clearing.events import Trade, TradesAmended
from clearing.house import original
from engine.calendars import DAY, local, local_us
from engine.events import Deal, Listed, Positions, Rolled
from engine.instruments import Instrument
from venue.history.deal_rows import DealSums
from venue.journal.records import encode


class DayFigures(Struct, array_like=True):
    """An instrument's figures for a day. OTC trades count in all of them but the prices."""

    day: date
    instrument: Instrument
    trades: int = 0
    volume: int = 0
    turnover: Decimal = Decimal(0)
    open: int | None = None
    high: int | None = None
    low: int | None = None
    last: int | None = None
    open_interest: int = 0  # after the day's last trade

    def count(self, deal: Deal) -> None:
        self.add(_sums_of(deal))

    def add(self, sums: DealSums) -> None:
        self.trades += sums.trades
        self.volume += sums.volume
        self.turnover += sums.turnover
        if sums.open is None:
            return
        if self.high is None or self.low is None:
            self.open, self.high, self.low = sums.open, sums.high, sums.low
        self.high, self.low, self.last = max(self.high, sums.high), min(self.low, sums.low), sums.last


def _sums_of(deal: Deal, sums: DealSums | None = None) -> DealSums:
    sums = sums or DealSums("", 0)
    sums.count(deal.price, deal.quantity, deal.source, deal.buyer.account, deal.seller.account)
    return sums


class _Held(Struct, array_like=True):
    instrument: Instrument
    positions: dict[str, int]

    def move(self, deal: Deal, lots: int) -> None:
        self.positions[deal.buyer.account] = self.positions.get(deal.buyer.account, 0) + lots
        self.positions[deal.seller.account] = self.positions.get(deal.seller.account, 0) - lots

    @property
    def open_interest(self) -> int:
        return sum(lots for lots in self.positions.values() if lots > 0)


decode_figures = msgpack.Decoder(DayFigures, strict=False).decode
decode_held = msgpack.Decoder(_Held, strict=False).decode
_decode_trade = msgpack.Decoder(Trade).decode
_decode_deal = msgpack.Decoder(Deal).decode


class Statistician:
    def __init__(self, db: apsw.Connection) -> None:
        self._db = db
        self._held: dict[str, _Held] = {}
        self._today: dict[str, DayFigures] = {}
        self.sums: dict[str, DealSums] = {}  # of the deals that are not in the two above yet
        self._day, self._day_end_us = date.min, 0

    def define(self, event: Listed | Rolled | Positions) -> None:
        self._take_sums(event.instrument.code)
        held = self._holding(event.instrument.code) or _Held(event.instrument, getattr(event, "lots", {}))
        held.instrument = event.instrument
        self._held[event.instrument.code] = held

    def count(self, deal: Deal) -> str:
        """Adds a deal to its day's figures, and returns the market in which it was made."""
        return _sums_of(deal, self.start_sums(deal.instrument, deal.time_us)).market

    def start_sums(self, code: str, time_us: int) -> DealSums:
        """The sums to which an instrument's deals are added, from this time until the end of its day."""
        if time_us >= self._day_end_us:
            self.write()
            self._day = local(time_us).date()
            self._day_end_us = local_us(self._day + DAY)
        held = self._holding(code)
        assert held is not None
        if code not in self._today:
            self._today[code] = self._stored(self._day, held.instrument)
        return self.sums.setdefault(code, DealSums(held.instrument.market, self._day_end_us))

    def _take_sums(self, code: str) -> None:
        if (sums := self.sums.pop(code, None)) is not None:
            self._today[code].add(sums)
            positions = self._held[code].positions
            for account, lots in sums.bought.items():
                positions[account] = positions.get(account, 0) + lots

    def recount(self, cancelled: Deal) -> None:
        """Works out a day's figures again. Every deal must be written, and this one marked cancelled."""
        if (held := self._holding(cancelled.instrument)) is not None:  # or else retention has deleted it
            held.move(cancelled, -cancelled.quantity)
            self._count_again(held, cancelled.time_us)

    def amend(self, amended: TradesAmended) -> None:
        """Follows an amendment, whose versions must be written. `recount` has taken out a cancelled deal."""
        first = amended.retired[0]
        if (held := self._holding(first.instrument)) is None:
            return
        moves = [(each, -1) for each in amended.retired] + [
            (each, 1) for each in amended.created if each.active
        ]
        if not amended.created[0].active:
            statement = "SELECT body FROM deals WHERE instrument = ? AND time_us = ? AND cancelled"
            deals = (
                _decode_deal(body)
                for (body,) in self._db.execute(statement, (first.instrument, first.time_us))
            )
            made = [each for each in deals if (each.session, each.number) == (first.session, first.deal)]
            moves += [(original(deal, each.side), 1) for deal in made for each in amended.retired]
        for trade, sign in moves:
            lots = int(trade.quantity / Decimal(amended.instrument.lot)) * (
                sign if trade.side == "Buy" else -sign
            )
            held.positions[trade.account] = held.positions.get(trade.account, 0) + lots
        if amended.created[0].status != "OVERTAKING":
            self._count_again(held, first.time_us)
        self._restate_open_interest(held, local(first.time_us).date())

    def _restate_open_interest(self, held: _Held, since: date) -> None:
        """Works back from the present positions to those at the end of each day since an amended trade."""
        code, then = held.instrument.code, _Held(held.instrument, dict(held.positions))
        day, interest = date.max, dict[date, int]()
        for body, *sides in self._db.execute(
            "SELECT body, (SELECT body FROM trade_versions v WHERE v.key = 2 * d.key ORDER BY version DESC), "
            "(SELECT body FROM trade_versions v WHERE v.key = 2 * d.key + 1 ORDER BY version DESC), "
            "cancelled FROM deals d WHERE instrument = ? AND time_us >= ? ORDER BY key DESC",
            (code, local_us(since)),
        ):
            deal, cancelled = _decode_deal(body), sides.pop()
            if day == date.max or deal.time_us < local_us(day):
                day = local(deal.time_us).date()
                interest[day] = then.open_interest
            if day <= since:
                break
            for party, version, sign in zip((deal.buyer, deal.seller), sides, (-1, 1), strict=True):
                trade = None if version is None else _decode_trade(version)
                account = trade.account if trade else party.account
                lots = int(trade.quantity / Decimal(deal.lot)) if trade else deal.quantity
                then.positions[account] = then.positions.get(account, 0) + (0 if cancelled else sign * lots)
        for day, lots in interest.items():
            if (figures := self._stored(day, held.instrument)).trades or figures.open_interest:
                figures.open_interest = lots
                self._store(figures)

    def _count_again(self, held: _Held, time_us: int) -> None:
        day = local(time_us).date()
        figures, sums = DayFigures(day, held.instrument, open_interest=held.open_interest), DealSums("", 0)
        for body, version in self._db.execute(
            "SELECT body, (SELECT body FROM trade_versions v WHERE v.key = 2 * d.key ORDER BY version DESC) "
            "FROM deals d WHERE instrument = ? AND time_us >= ? AND time_us < ? AND NOT cancelled "
            "ORDER BY key",
            (held.instrument.code, local_us(day), local_us(day + DAY)),
        ):
            deal = _decode_deal(body)
            if version is not None:
                trade = _decode_trade(version)
                deal.price = int(trade.price / Decimal(deal.tick))
                deal.quantity = int(trade.quantity / Decimal(deal.lot))
            _sums_of(deal, sums)
        figures.add(sums)
        self._store(figures)

    def write(self) -> None:
        for code, figures in self._today.items():
            self._take_sums(code)
            figures.open_interest = self._held[code].open_interest
            self._store(figures)
        rows = ((code, encode(held)) for code, held in self._held.items())
        self._db.executemany("INSERT OR REPLACE INTO instruments VALUES (?, ?)", rows)
        self._today, self._held = {}, {}

    def _holding(self, code: str) -> _Held | None:
        if code not in self._held:
            row = self._db.execute("SELECT body FROM instruments WHERE code = ?", (code,)).fetchone()
            if row is None:
                return None
            self._held[code] = decode_held(row[0])
        return self._held[code]

    def _stored(self, day: date, instrument: Instrument) -> DayFigures:
        key = (day.isoformat(), instrument.code)
        row = self._db.execute("SELECT body FROM statistics WHERE day = ? AND instrument = ?", key).fetchone()
        figures = decode_figures(row[0]) if row else DayFigures(day, instrument)
        same_scale = (figures.instrument.tick, figures.instrument.lot) == (instrument.tick, instrument.lot)
        return figures if same_scale else DayFigures(day, instrument)

    def _store(self, figures: DayFigures) -> None:
        row = (
            figures.day.isoformat(),
            figures.instrument.code,
            figures.instrument.market,
            encode(figures),
        )
        self._db.execute("INSERT OR REPLACE INTO statistics VALUES (?, ?, ?, ?)", row)
