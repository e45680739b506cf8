"""Price alerts. Each fires once, when its price is reached or if it already is."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from msgspec.structs import replace

from engine.book import Book
from engine.events import Delisted, Event
from engine.refusal import RefusalError
from engine.state import State
from venue.clock import Clock
from venue.market_data import MarketData, Update
from venue.records import Alarm, AlarmCondition, AlarmField

MAX_ALARMS = 200  # for one user, who loses the oldest spent one to make room


class Alarms:
    def __init__(
        self, state: State, clock: Clock, market_data: MarketData, record: Callable[[Event], None]
    ) -> None:
        self.by_user: defaultdict[str, dict[int, Alarm]] = defaultdict(dict)
        self._state, self._clock, self._market_data, self._record = state, clock, market_data, record
        self._armed: dict[str, dict[int, Alarm]] = {}  # by instrument
        self._newest: Alarm | None = None  # kept even once deleted, so that no ID is used twice

    def add(
        self, user: str, code: str, field: AlarmField, condition: AlarmCondition, price: str, text: str
    ) -> Alarm:
        book, own = self._state.book(code), self.by_user[user]
        alarm_id = self._newest.alarm_id + 1 if self._newest else 1
        terms = (code, book.instrument.tick, field, condition, book.prices.ticks(price), text)
        if len(own) >= MAX_ALARMS:
            spent = next((alarm for alarm in own.values() if alarm.status != "Armed"), None)
            if spent is None:
                raise RefusalError(
                    "InvalidRequest", f"You may have {MAX_ALARMS} armed alarms. Delete one first."
                )
            self._change(replace(spent, status="Deleted"))
        self._change(Alarm(alarm_id, user, *terms, "Armed", self._clock.now_us()))
        self._check(own[alarm_id], book, [book.statistics.last])
        return own[alarm_id]

    def delete(self, user: str, alarm_id: int) -> None:
        if alarm_id not in self.by_user[user]:
            raise RefusalError("NotFound", f"You have no alarm {alarm_id}.", "AlarmID")
        self._change(replace(self.by_user[user][alarm_id], status="Deleted"))

    def apply(self, alarm: Alarm) -> None:
        if self._newest is None or alarm.alarm_id >= self._newest.alarm_id:
            self._newest = alarm
        self.by_user[alarm.user][alarm.alarm_id] = alarm
        if alarm.status == "Deleted":
            del self.by_user[alarm.user][alarm.alarm_id]
        if alarm.status == "Armed":
            self._armed.setdefault(alarm.instrument, {})[alarm.alarm_id] = alarm
        else:
            self._armed.get(alarm.instrument, {}).pop(alarm.alarm_id, None)

    def start(self) -> None:
        """Once this server leads."""
        for code in list(self._armed):
            self._follow(code)

    def hear(self, events: list[Event]) -> None:
        if self._armed:
            for code in (event.instrument.code for event in events if type(event) is Delisted):
                for alarm in list(self._armed.get(code, {}).values()):
                    self._change(replace(alarm, status="Expired"))

    def snapshot(self) -> Iterator[Alarm]:
        for own in self.by_user.values():
            yield from own.values()
        if self._newest is not None:
            yield self._newest

    def _change(self, alarm: Alarm) -> None:
        self._record(alarm)
        self._follow(alarm.instrument)

    def _follow(self, code: str) -> None:
        if self._armed.get(code):
            self._market_data.subscribe(code, self._update)
        else:
            self._armed.pop(code, None)
            self._market_data.unsubscribe(code, self._update)

    def _update(self, update: Update) -> None:
        traded: list[int | None] = [
            deal.price for deal in update.deals if deal.source in ("Continuous", "Auction")
        ]
        for alarm in list(self._armed.get(update.book.instrument.code, {}).values()):
            self._check(alarm, update.book, traded)

    def _check(self, alarm: Alarm, book: Book, traded: list[int | None]) -> None:
        if alarm.field == "Last":
            prices = traded
        else:
            best = next(book.depth("Buy" if alarm.field == "Bid" else "Sell"), None)
            prices = [best.price] if best else []
        sign = 1 if alarm.condition == "Above" else -1
        reached = next(
            (price for price in prices if price is not None and (price - alarm.price) * sign >= 0), None
        )
        if reached is not None and self.by_user[alarm.user].get(alarm.alarm_id) is alarm:
            self._change(replace(alarm, status="Fired", fired_us=self._clock.now_us(), fired_price=reached))
