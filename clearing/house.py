"""The clearing house's state, and how events change it. Memory follows positions, not trades."""

from collections.abc import Callable
from copy import copy
from datetime import date, time
from decimal import Decimal
from functools import lru_cache
from typing import Any, Final

from msgspec.structs import replace

from clearing import events
from clearing.days import GATE_CLOSURE_US, HALF, half_hours
from clearing.derivatives.ledger import CHANGES as SERIES_CHANGES
from clearing.derivatives.records import SeriesLedger, SeriesTraded
from clearing.events import ZERO, Holding, Ledger, Marks, NoticeKind, Standing, Trade
from clearing.headroom import Headroom
from clearing.parameters import MemberTerms, Parameters
from clearing.securities.records import CHANGES as SECURITIES_CHANGES
from clearing.securities.records import Register
from engine.calendars import DAY, HOUR_US, local, local_us
from engine.contracts import named_day
from engine.events import AccountsLinked, Deal, Delisted, Event, Listed, NumbersSkipped
from engine.instruments import Instrument
from engine.orders import Side
from engine.scale import SCALES
from engine.state import State

INDEX_PRODUCTS: Final = frozenset({"HH", "1H", "2H", "4H"})
INDEX_WINDOW_US: Final = 12 * HOUR_US
LATE_FROM: Final = time(19)
_NO_TERMS: Final = MemberTerms()
OFF_BOOK: Final = ("OTC", "Broker")


class House:
    def __init__(self, state: State, parameters: Parameters) -> None:
        self.state = state
        self.parameters = parameters
        self.ledger = Ledger()
        self.derivatives = SeriesLedger()
        self.securities = Register()
        self.headroom = Headroom()
        # Derived, so neither journalled nor in snapshots. An entry goes when its inputs change.
        self.margins: dict[date, dict[str, tuple[object, Any]]] = {}  # then by clearing account
        self.late_gains: dict[str, Decimal] = {}  # by series
        # The trading accounts that have traded since the last notification; None stands for all.
        self.changed: dict[date, set[str]] | None = None
        self.pressing: set[str] = set()  # those whose trades in this command cannot wait for the next one

    def emit(self, event: Event) -> None:
        self.state.events.append(event)
        self.apply(event)

    def apply(self, event: Event) -> None:
        if (change := _CHANGES.get(type(event))) is not None:
            change(self, event)
        elif (series_change := SERIES_CHANGES.get(type(event))) is not None:
            series_change(self.derivatives, event)
            if self.late_gains and type(event) is not SeriesTraded:
                self.late_gains = {}
        elif (securities_change := SECURITIES_CHANGES.get(type(event))) is not None:
            securities_change(self.securities, event)

    def notify(
        self,
        member: str,
        kind: NoticeKind,
        text: str,
        *,
        invoices: tuple[int, ...] = (),
        public: bool = False,
    ) -> None:
        number, now_us = self.ledger.last_notice + 1, self.state.now_us
        self.emit(events.Notice(number, now_us, member, kind, text, invoices=invoices, public=public))

    def terms(self, member: str) -> MemberTerms:
        return self.parameters.members.get(member) or _NO_TERMS

    def standing(self, member: str) -> Standing:
        return self.ledger.standings.get(member) or Standing(member=member)

    def withholds(self, invoice: events.Invoice) -> bool:
        """Whether the clearing house keeps back what it owes on an invoice, because of a default."""
        standings = (self.ledger.standings.get(each) for each in (invoice.member, invoice.clearer))
        return any(each is not None and each.in_default for each in standings)

    def posted(self, member: str) -> tuple[Decimal, Decimal]:
        """The member's cash and guarantees, as last recorded or else as configured."""
        terms, standing = self.terms(member), self.standing(member)
        cash = terms.cash if standing.cash is None else standing.cash
        return cash, terms.guarantees if standing.guarantees is None else standing.guarantees

    def note_traded(self, deal: Deal) -> None:
        """Takes a deal's members, and their clearers, off the list of those that have yet to trade."""
        if untraded := self.ledger.untraded:
            for party in (deal.buyer, deal.seller):
                link = self.ledger.links[party.account]
                untraded.pop(link.member, None)
                untraded.pop(link.clearer, None)

    def record_collateral(self, member: str) -> None:
        """Journals any change in the collateral that a member has posted."""
        cash, guarantees = self.posted(member)
        for kind, balance in (("Cash", cash), ("Guarantee", guarantees)):
            if (before := self.ledger.posted.get(member, {}).get(kind, ZERO)) != balance:
                self.emit(events.CollateralMoved(self.state.now_us, member, kind, before, balance))  # type: ignore[arg-type]

    def change_standing(self, member: str, **changes: object) -> None:
        if (changed := replace(self.standing(member), **changes)) != self.standing(member):
            self.emit(changed)

    def post(self, instrument: Instrument, trade: Trade, sign: int) -> None:
        """Adds a trade to its account's holdings, or with -1 takes it out."""
        ledger, code, quantity = self.ledger, instrument.code, trade.quantity * sign
        value, fee = quantity * trade.price, fee_name(instrument, trade)
        if instrument.goods is not None:
            for day, starts in half_hours(instrument.periods).items():
                hours = len(starts) * HALF
                _hold(ledger.goods, day, trade, quantity * hours, value * hours, fee)
            return
        if code not in ledger.marks:
            ledger.marks[code] = Marks(instrument)
        for day in half_hours(instrument.delivery):
            _hold(ledger.holdings, day, trade, quantity, value, fee)
            if self.changed is not None:
                self.changed.setdefault(day, set()).add(trade.account)
        if trade.side == "Buy":
            self.index(instrument, trade, quantity, value)

    def index(self, instrument: Instrument, trade: Trade, quantity: Decimal, value: Decimal) -> None:
        """Adds a deal to the market index if it qualifies, given one of its trades."""
        if trade.source == "Continuous" and instrument.product in INDEX_PRODUCTS and not trade.own:
            self._count_in_index(instrument, trade.time_us, quantity, value)

    def forget_margins(self, instrument: Instrument, accounts: tuple[str, ...] | None) -> None:
        """Drops the cached margins of these trading accounts.

        None, for a change of price, drops everyone's.
        """
        for day in half_hours(instrument.delivery) if self.margins else ():
            if accounts is None:
                self.margins.pop(day, None)
            for account in accounts or ():
                self.margins.get(day, {}).pop(self.ledger.links[account].clearing_account, None)

    def _count_in_index(
        self, instrument: Instrument, time_us: int, quantity: Decimal, value: Decimal
    ) -> None:
        for day, starts in half_hours(instrument.delivery).items():
            for start_us in starts:
                if day <= self.ledger.closed_day:
                    continue
                ahead_us = start_us - GATE_CLOSURE_US - time_us
                bands = self.ledger.index_bands.setdefault(start_us, {}).setdefault(instrument.product, {})
                volume, total = bands.get(hours := -(-ahead_us // HOUR_US), (ZERO, ZERO))
                bands[hours] = (volume + quantity, total + value)
                if ahead_us <= INDEX_WINDOW_US:
                    volume, total = self.ledger.index.get(start_us, (ZERO, ZERO))
                    self.ledger.index[start_us] = (volume + quantity, total + value)


def _hold(
    holdings: dict[date, dict[str, dict[str, Holding]]],
    day: date,
    trade: Trade,
    quantity: Decimal,
    value: Decimal,
    fee: str,
) -> None:
    held = holdings.setdefault(day, {}).setdefault(trade.account, {})
    holding = held.get(trade.instrument) or held.setdefault(trade.instrument, Holding(bought_value=ZERO))
    if holding.bought_value is None:
        holding.bought_value = holding.paid
    if trade.side == "Buy":
        if holding.bought_value is not None:
            holding.bought_value += value
        holding.bought += quantity
        holding.value += value
    else:
        holding.sold += quantity
        holding.value -= value
    holding.by_fee[fee] = holding.by_fee.get(fee, ZERO) + quantity


def original(deal: Deal, side: Side) -> Trade:
    """One side of a deal as a trade, in the version before any amendment."""
    party = deal.party(side)
    price, quantity = SCALES[deal.tick].amount(deal.price), SCALES[deal.lot].amount(deal.quantity)
    numbers = (deal.session, deal.number, party.order_id, 0)
    return Trade(
        *numbers,
        side,
        "ORIGINAL",
        True,
        party.account,
        deal.instrument,
        price,
        quantity,
        deal.time_us,
        deal.source,
        own=deal.buyer.member == deal.seller.member,
    )


def fee_name(instrument: Instrument, trade: Trade) -> str:
    """The name of the parameter that holds a trade's fee rate.

    The rate is looked up at invoicing, so recovery needs no configuration.
    """
    fee = "otc_fee" if trade.source in OFF_BOOK else "trading_fee"
    # All of an auction's periods pay one rate, though the first may begin on the evening before its day.
    start_us = local_us(named_day(instrument)) if instrument.market == "Auction" else instrument.periods[0][0]
    return f"late_{fee}" if trade.time_us >= _late_from_us(start_us) else fee


@lru_cache(1024)
def _late_from_us(delivery_start_us: int) -> int:
    return local_us(local(delivery_start_us).date() - DAY, LATE_FROM)


def count_for_fee(house: House, instrument: Instrument, account: str, quantity: Decimal) -> None:
    """Adds to the volume of derivatives on which an account pays a fee at the end of day."""
    assert instrument.series is not None
    volumes = house.ledger.series_volumes
    volumes[account] = volumes.get(account, ZERO) + quantity * instrument.series.volume


def _capture(house: House, deal: Deal) -> None:
    house.note_traded(deal)
    instrument = house.state.books[deal.instrument].instrument
    if instrument.series is not None:
        for party in (deal.buyer, deal.seller):
            count_for_fee(house, instrument, party.account, SCALES[deal.lot].amount(deal.quantity))
        if deal.aggressor is not None:
            _note_last_trade(house.derivatives, deal)
    if not instrument.delivery and instrument.goods is None:
        return
    for trade in (original(deal, "Buy"), original(deal, "Sell")):
        house.post(instrument, trade, 1)
    if instrument.goods is not None:
        return
    marks = house.ledger.marks[deal.instrument]
    before = (marks.today, marks.last)
    house.headroom.see(trade.price)
    if marks.last is None:
        house.headroom.see_unpriced(stays_so=trade.own)
    if not trade.own:
        marks.last = trade.price
        if deal.source not in OFF_BOOK and marks.set_today is None:
            marks.today, marks.last_deal = trade.price, (deal.session, deal.number)
    if before[1] is None or (before[0] is None and marks.today is not None):
        house.headroom.running = None  # buckets may take their prices from this contract now
    house.forget_margins(
        instrument, (deal.buyer.account, deal.seller.account) if before == (marks.today, marks.last) else None
    )


def _note_last_trade(ledger: SeriesLedger, deal: Deal) -> None:
    if deal.buyer.member == deal.seller.member:
        ledger.traded.setdefault(deal.instrument, None)
    else:
        ledger.traded[deal.instrument] = (deal.time_us, SCALES[deal.tick].amount(deal.price))


def _amend(house: House, event: events.TradesAmended) -> None:
    if event.instrument.series is not None:
        for trades, direction in ((event.retired, -1), (event.created, 1)):
            for each in trades:
                count_for_fee(house, event.instrument, each.account, each.quantity * direction * each.active)
    if event.instrument.periods:
        for trade, sign in (
            *((each, -1) for each in event.retired),
            *((each, 1) for each in event.created if each.active),
        ):
            house.post(event.instrument, trade, sign)
        old = event.retired[0]
        if old.side == "Sell" and event.created[0].own and len(event.created) == 1:
            # The index counts the buyer's side, which the seller's transfer has not posted again.
            house.index(event.instrument, old, -old.quantity, -old.quantity * old.price)
        house.forget_margins(event.instrument, None)


def _correct_marks(house: House, event: events.MarksCorrected) -> None:
    house.ledger.marks[event.marks.instrument.code] = copy(event.marks)
    house.forget_margins(event.marks.instrument, None)


def _reprice_buckets(house: House, event: events.BucketsRepriced) -> None:
    prices = house.ledger.bucket_prices | event.prices
    house.ledger.bucket_prices = {key: price for key, price in prices.items() if price is not None}
    house.margins.clear()


def _close_day(house: House, event: events.DayClosed) -> None:
    ledger, end_us = house.ledger, local_us(event.day + DAY)
    ledger.series_volumes = {}
    ledger.closed_day, ledger.bucket_prices = event.day, event.bucket_prices
    ledger.holdings = {day: held for day, held in ledger.holdings.items() if day > event.day}
    ledger.goods = {day: held for day, held in ledger.goods.items() if day > event.day}
    # The day's last gates may be still to come, so what was notified for it is kept for a day more.
    ledger.closed_volumes = event.volumes
    for by_day in (ledger.notified, ledger.notified_under, ledger.unmatched):
        for day in [each for each in by_day if each < event.day]:
            del by_day[day]
    ledger.index_bands = {
        start_us: each for start_us, each in ledger.index_bands.items() if start_us >= end_us
    }
    ledger.index = {start_us: figures for start_us, figures in ledger.index.items() if start_us >= end_us}
    ledger.marks = {
        code: marks for code, marks in ledger.marks.items() if marks.instrument.delivery[-1][1] > end_us
    }
    for marks in ledger.marks.values():
        marks.settlement, marks.today = marks.settlement if marks.today is None else marks.today, None
        marks.closing = marks.last if marks.settlement is None else marks.settlement
        marks.set_before, marks.set_today = marks.set_today or marks.set_before, None
    house.margins.clear()


def _invoice(house: House, invoice: events.Invoice) -> None:
    house.ledger.last_invoice = max(house.ledger.last_invoice, invoice.number)
    if invoice.status == "Invoiced":
        house.ledger.invoices[invoice.number] = replace(invoice, lines=[])
    else:
        del house.ledger.invoices[invoice.number]


def _notify_elexon(house: House, sent: events.Notification) -> None:
    house.ledger.last_notification = sent.sequence
    house.ledger.notified.setdefault(sent.day, {})[sent.account] = sent.volumes
    house.ledger.unstaged[sent.sequence] = sent
    if sent.authorisation is not None:
        house.ledger.notified_under.setdefault(sent.day, {})[sent.account] = sent.authorisation


def _leave_unmatched(house: House, event: events.VolumesUnmatched) -> None:
    house.ledger.unmatched.setdefault(event.day, {})[event.account] = event.mwh


def _join(house: House, event: events.MembersJoined) -> None:
    house.ledger.untraded |= dict.fromkeys(event.members, event.time_us)


def _stage(house: House, event: events.NotificationsStaged) -> None:
    house.ledger.unstaged = {
        number: each for number, each in house.ledger.unstaged.items() if number > event.sequence
    }


def _skip_numbers(house: House, gap: NumbersSkipped) -> None:
    house.ledger.last_invoice += gap.documents
    house.ledger.last_notification += gap.documents
    register = house.securities
    register.last_message += gap.documents
    register.numbers_skipped += gap.documents
    register.numbers = {series: number + gap.documents for series, number in register.numbers.items()}


def _link(house: House, event: AccountsLinked) -> None:
    house.ledger.links |= {account.id: account for account in event.accounts}
    house.margins.clear()
    house.changed = None


_CHANGES: Final[dict[type[Event], Callable[[House, Any], object]]] = {
    Deal: _capture,
    AccountsLinked: _link,
    NumbersSkipped: _skip_numbers,
    Listed: lambda house, listed: house.forget_margins(listed.instrument, None),
    Delisted: lambda house, delisted: house.forget_margins(delisted.instrument, None),
    events.TradesAmended: _amend,
    events.MarksCorrected: _correct_marks,
    events.BucketsRepriced: _reprice_buckets,
    events.DayClosed: _close_day,
    events.Invoice: _invoice,
    events.Notification: _notify_elexon,
    events.NotificationsStaged: _stage,
    events.VolumesUnmatched: _leave_unmatched,
    events.MembersJoined: _join,
    events.ParametersPublished: lambda house, event: setattr(house.ledger, "published", event.values),
    events.Standing: lambda house, standing: house.ledger.standings.update({standing.member: standing}),
    events.CollateralMoved: lambda house, moved: house.ledger.posted.setdefault(moved.member, {}).update(
        {moved.kind: moved.balance}
    ),
    events.Notice: lambda house, notice: setattr(house.ledger, "last_notice", notice.number),
    events.NoticesMailed: lambda house, mailed: setattr(house.ledger, "last_mailed", mailed.number),
    events.Ledger: lambda house, ledger: setattr(house, "ledger", ledger),
    Register: lambda house, register: setattr(house, "securities", register),
    SeriesLedger: lambda house, ledger: setattr(house, "derivatives", ledger),
}
APPLIED: Final[frozenset[type]] = frozenset([*_CHANGES, *SERIES_CHANGES, *SECURITIES_CHANGES])
