"""The history's tables, and the rows that each record of the journal adds to them."""

import re
from collections import defaultdict
from collections.abc import Callable
from datetime import date
from functools import cache
from typing import Any, Union, get_args

import apsw
from msgspec import msgpack

from clearing import events as cleared
from clearing.days import half_hours
from clearing.derivatives.records import DeliveryFailed, Fix, FixesCorrected, PositionsExpired, SeriesSettled
from clearing.securities.records import Instruction, SwiftMessage
from engine import events
from engine.blocks.records import BlockBid
from engine.calendars import local
from venue.history import names as history_names
from venue.history.deal_rows import DealRows
from venue.history.deal_rows import deal_key as deal_key
from venue.history.execution_rows import ExecutionRows
from venue.history.executions import EXECUTIONS_SCHEMA, NewExecutions
from venue.history.statistics import Statistician
from venue.history.unpacking import array_length, first_item
from venue.journal import records

LAYOUT_VERSION = 11  # a history of any other version is deleted and derived again

SCHEMA = f"""
{history_names.NAMES_SCHEMA}
{EXECUTIONS_SCHEMA}
CREATE TABLE progress (journal TEXT, batch INTEGER, session INTEGER, base INTEGER);
CREATE TABLE closed_orders (order_id INTEGER PRIMARY KEY, session INTEGER, account TEXT, execution INTEGER,
                            expired INTEGER);
CREATE INDEX closed_orders_by_account ON closed_orders (session, account);
CREATE TABLE requests (session INTEGER, user TEXT, client_order_id TEXT, order_id INTEGER, execution INTEGER,
                       PRIMARY KEY (session, user, client_order_id)) WITHOUT ROWID;
CREATE TABLE deals (key INTEGER PRIMARY KEY, time_us INTEGER, instrument TEXT, market TEXT, source TEXT,
                    cancelled INTEGER, body BLOB);
CREATE INDEX deals_by_instrument ON deals (instrument);
CREATE INDEX deals_by_market ON deals (market);
CREATE TABLE trades (account TEXT, key INTEGER, instrument TEXT, PRIMARY KEY (account, key)) WITHOUT ROWID;
CREATE INDEX trades_by_instrument ON trades (account, instrument);
CREATE TABLE instruments (code TEXT PRIMARY KEY, body BLOB) WITHOUT ROWID;
CREATE TABLE statistics (day TEXT, instrument TEXT, market TEXT, body BLOB,
                         PRIMARY KEY (day, instrument)) WITHOUT ROWID;
CREATE TABLE auction_results (delivery_us INTEGER, instrument TEXT, body BLOB,
                              PRIMARY KEY (delivery_us, instrument));
CREATE TABLE blocks (block_id INTEGER PRIMARY KEY, day TEXT, account TEXT, body BLOB);
CREATE INDEX blocks_by_day ON blocks (day, account);
CREATE TABLE news (number INTEGER PRIMARY KEY, body BLOB);
CREATE TABLE trade_versions (number INTEGER PRIMARY KEY, key INTEGER, version INTEGER, account TEXT,
                             instrument TEXT, time_us INTEGER, body BLOB, UNIQUE (key, version));
CREATE INDEX trade_versions_by_time ON trade_versions (time_us);
CREATE INDEX trade_versions_by_instrument ON trade_versions (instrument);
CREATE INDEX trade_versions_by_account ON trade_versions (account);
CREATE TABLE invoices (number INTEGER PRIMARY KEY, member TEXT, day TEXT, due TEXT, paid_us INTEGER,
                       cancelled_us INTEGER, reason TEXT, kind TEXT, currency TEXT, body BLOB);
CREATE INDEX invoices_by_member ON invoices (member);
CREATE TABLE margin_reports (day TEXT, run TEXT, member TEXT, body BLOB, PRIMARY KEY (day, run, member));
CREATE TABLE closed_days (day TEXT PRIMARY KEY, time_us INTEGER, body BLOB);
CREATE TABLE notifications (sequence INTEGER PRIMARY KEY, day TEXT, account TEXT, body BLOB);
CREATE INDEX notifications_by_day ON notifications (day, account);
CREATE TABLE notices (number INTEGER PRIMARY KEY, member TEXT, body BLOB);
CREATE INDEX notices_by_member ON notices (member);
CREATE TABLE fixes (day TEXT, instrument TEXT, body BLOB);
CREATE INDEX fixes_by_day ON fixes (day, instrument);
CREATE TABLE cash (day TEXT, due TEXT, account TEXT, body BLOB);
CREATE INDEX cash_by_day ON cash (day, account);
CREATE INDEX cash_by_due ON cash (due, account);
CREATE TABLE deliveries (day TEXT, account TEXT, unit TEXT, body BLOB);
CREATE INDEX deliveries_by_day ON deliveries (account, day);
CREATE TABLE expiries (number INTEGER PRIMARY KEY, time_us INTEGER, body BLOB);
CREATE INDEX expiries_by_time ON expiries (time_us);
CREATE TABLE definitions (code TEXT, after_deal INTEGER, body BLOB, PRIMARY KEY (code, after_deal));
CREATE TABLE delivering (day TEXT, instrument TEXT, PRIMARY KEY (day, instrument)) WITHOUT ROWID;
CREATE TABLE audit (number INTEGER PRIMARY KEY AUTOINCREMENT, batch INTEGER, user TEXT, body BLOB);
CREATE TABLE collateral (member TEXT, body BLOB);
CREATE INDEX collateral_by_member ON collateral (member);
CREATE TABLE instructions (reference TEXT UNIQUE, member TEXT, day TEXT, status TEXT, body BLOB);
CREATE INDEX instructions_by_member ON instructions (member);
CREATE TABLE swift_messages (number INTEGER PRIMARY KEY, reference TEXT, body BLOB);
CREATE INDEX swift_messages_by_reference ON swift_messages (reference);
"""
# OR FAIL spares SQLite the means to undo half a statement: any failure undoes the whole transaction.
_ORDER_EXECUTION = "INSERT OR FAIL INTO order_executions VALUES (?, ?)"
_CLOSED_ORDER = "INSERT OR REPLACE INTO closed_orders VALUES (?, ?, ?, ?, ?)"
_REQUEST = "INSERT OR REPLACE INTO requests VALUES (?, ?, ?, ?, ?)"
_REFUSAL = "INSERT OR IGNORE INTO requests VALUES (?, ?, ?, 0, NULL)"
_OVERNIGHT_NAME = (
    "INSERT INTO requests VALUES (?, ?, ?, ?, NULL) "
    "ON CONFLICT DO UPDATE SET order_id = excluded.order_id WHERE order_id = 0"
)
_RECEIPT = "INSERT OR REPLACE INTO receipts VALUES (?, ?, ?, ?)"
_DEAL = "INSERT OR FAIL INTO deals VALUES (?, ?, ?, ?, ?, 0, ?)"
_TRADE = "INSERT OR FAIL INTO trades VALUES (?, ?, ?)"
_AUCTION_RESULT = "INSERT OR REPLACE INTO auction_results VALUES (?, ?, ?)"
_BLOCK = "INSERT OR REPLACE INTO blocks VALUES (?, ?, ?, ?)"
_NEWS = "INSERT INTO news VALUES (?, ?)"
_TRADE_VERSION = "INSERT INTO trade_versions VALUES (?, ?, ?, ?, ?, ?, ?)"
_INVOICE = (
    "INSERT INTO invoices VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE "
    "SET paid_us = excluded.paid_us, cancelled_us = excluded.cancelled_us, reason = excluded.reason"
)
_MARGIN_REPORT = "INSERT OR REPLACE INTO margin_reports VALUES (?, ?, ?, ?)"
_CLOSED_DAY = "INSERT INTO closed_days VALUES (?, ?, ?)"
_NOTIFICATION = "INSERT INTO notifications VALUES (?, ?, ?, ?)"
_NOTICE = "INSERT INTO notices VALUES (?, ?, ?)"
_FIX = "INSERT INTO fixes VALUES (?, ?, ?)"
_CASH = "INSERT INTO cash VALUES (?, ?, ?, ?)"
_DELIVERY = "INSERT INTO deliveries VALUES (?, ?, ?, ?)"
_EXPIRY = "INSERT INTO expiries VALUES (?, ?, ?)"
_DEFINITION = "INSERT OR REPLACE INTO definitions SELECT ?, coalesce(max(key), 0), ? FROM deals"
_DELIVERING = "INSERT OR IGNORE INTO delivering VALUES (?, ?)"
_AUDIT = "INSERT INTO audit VALUES (?, ?, ?, ?)"
_COLLATERAL = "INSERT INTO collateral VALUES (?, ?)"
_INSTRUCTION = (
    "INSERT INTO instructions VALUES (?, ?, ?, ?, ?) "
    "ON CONFLICT DO UPDATE SET status = excluded.status, body = excluded.body"
)
_SWIFT_MESSAGE = "INSERT INTO swift_messages VALUES (?, ?, ?)"
_FREQUENT = (_ORDER_EXECUTION, _REQUEST, _CLOSED_ORDER, _DEAL, _TRADE)
_ROW = re.compile(r"\(\?[^)]*\)")
ROWS_PER_STATEMENT = 100
RECORDS_AT_ONCE = 512  # their rows are written while they are still in the processor's caches

_OTHERS = (
    kind for kind in get_args(records.Record) if kind not in (records.StoredExecution, events.OpenOrders)
)
_decode = msgpack.Decoder(Union[*_OTHERS], strict=False).decode


@cache
def _widened(statement: str) -> tuple[str, int]:
    """The form of a statement that inserts many rows, and the number of values in a row."""
    head, row, tail = statement.partition(_ROW.findall(statement)[0])
    return f"{head}{', '.join([row] * ROWS_PER_STATEMENT)}{tail}", row.count("?")


class Tables:
    """Gathers the rows of one transaction."""

    def __init__(self, db: apsw.Connection, batch: int, session: int) -> None:
        self.batch, self.session = batch, session
        self._db = db
        self._day_ended_us = self._unwritten = 0
        self._rows: defaultdict[str, list[Any]] = defaultdict(list)  # their values, end to end
        self._executions = NewExecutions(db)
        lists = (self._rows[each] for each in (_ORDER_EXECUTION, _REQUEST, _CLOSED_ORDER, _OVERNIGHT_NAME))
        self._execution_rows = ExecutionRows(self._executions, *lists)
        self._enter(session, db.execute(history_names.SESSION_START, (session,)).get)
        self._statistician = statistician = Statistician(db)
        self._deal_rows = DealRows(
            self._rows[_DEAL], self._rows[_TRADE], statistician.sums, statistician.start_sums
        )
        self._adders: dict[type, Callable[[Any], object]] = {
            events.DealCancelled: self._cancel_deal,
            events.Listed: self._list,
            events.Positions: self._statistician.define,  # when starting from a milestone
            events.Rolled: self._statistician.define,
            events.AuctionResult: lambda result: self._keep(
                _AUCTION_RESULT, result, result.instrument.delivery_start_us, result.instrument.code
            ),
            BlockBid: lambda each: self._keep(_BLOCK, each, each.block_id, str(each.day), each.account),
            events.News: lambda news: self._keep(_NEWS, news, news.number),
            cleared.TradesAmended: self._amend,
            cleared.Invoice: self._invoice,
            cleared.MarginReport: lambda each: self._keep(
                _MARGIN_REPORT, each, str(each.day), each.summary.run, each.summary.member
            ),
            cleared.DayClosed: lambda each: self._keep(_CLOSED_DAY, each, str(each.day), self._day_ended_us),
            events.EndOfDay: lambda each: setattr(self, "_day_ended_us", each.time_us),  # in the same batch
            cleared.CollateralMoved: lambda each: self._keep(_COLLATERAL, each, each.member),
            Instruction: lambda each: self._keep(
                _INSTRUCTION, each, each.reference, each.member, str(local(each.time_us).date()), each.status
            ),
            SwiftMessage: lambda each: self._keep(_SWIFT_MESSAGE, each, each.number, each.reference),
            cleared.Notification: lambda each: self._keep(
                _NOTIFICATION, each, each.sequence, str(each.day), each.account
            ),
            cleared.Notice: lambda each: self._keep(_NOTICE, each, each.number, each.member),
            records.Audited: lambda each: self._keep(_AUDIT, each, None, self.batch, each.user),
            Fix: lambda each: self._keep(_FIX, each, str(each.day), each.instrument),
            FixesCorrected: self._correct_fixes,
            cleared.IndexCorrected: self._correct_index,
            SeriesSettled: lambda each: self._settle(each, each.day),
            DeliveryFailed: lambda each: self._settle(each, each.expiry),
            PositionsExpired: lambda each: self._keep(_EXPIRY, each, None, each.time_us),
            events.SessionStarted: self._start_session,
            records.NamesCarried: self._restore_names,
            records.Receipt: lambda each: self._keep(_RECEIPT, each, each.session, each.user, each.name),
            records.Refused: lambda each: self._rows[_REFUSAL].extend(
                (self.session, each.user, each.client_order_id)
            ),
        }

    def add(self, batch: bytes) -> None:
        self.batch += 1
        at, left = first_item(batch, 0), array_length(batch, 0)
        while left:
            count = min(left, RECORDS_AT_ONCE - self._unwritten)
            at = self._execution_rows.read(batch, at, count, self._deal_rows, self._add)
            left, self._unwritten = left - count, (self._unwritten + count) % RECORDS_AT_ONCE
            if not self._unwritten:
                for statement in _FREQUENT:
                    self._write_hundreds(statement)
                self._executions.write_full_runs()

    def write(self) -> None:
        for statement, values in self._rows.items():
            self._write_hundreds(statement)
            if values:
                self._db.executemany(statement, zip(*[iter(values)] * _widened(statement)[1], strict=True))
            values.clear()
        self._executions.write()
        self._execution_rows.forget_lists()
        self._statistician.write()

    def _write_hundreds(self, statement: str) -> None:
        """Writes as many of a statement's rows as fill its many-row form."""
        many, columns = _widened(statement)
        values, size = self._rows[statement], columns * ROWS_PER_STATEMENT
        if whole := len(values) - len(values) % size:
            self._db.executemany(many, [values[at : at + size] for at in range(0, whole, size)])
            del values[:whole]

    def _add(self, body: bytes) -> None:
        record = _decode(body)
        if (adder := self._adders.get(type(record))) is not None:
            adder(record)

    def _keep(self, statement: str, record: object, *columns: object) -> None:
        self._rows[statement] += (*columns, records.encode(record))

    def _start_session(self, started: events.SessionStarted) -> None:
        self.write()
        history_names.carry_names(self._db, self.session)
        history_names.note_session_start(self._db, started.session, started.time_us)
        self._enter(started.session, started.time_us)

    def _enter(self, session: int, started_us: int) -> None:
        self.session = self._execution_rows.session = session
        self._execution_rows.session_started_us = started_us

    def _restore_names(self, carried: records.NamesCarried) -> None:
        if carried.session == self.session:  # otherwise an end of day came between reading and writing them
            history_names.restore_names(self._db, carried.names)

    def _list(self, listed: events.Listed) -> None:
        instrument = listed.instrument
        self._statistician.define(listed)
        for day in half_hours(instrument.periods):
            self._rows[_DELIVERING] += (str(day), instrument.code)
        if instrument.market == "Custom":  # its code may come to mean something else
            self.write()
            self._db.execute(_DEFINITION, (instrument.code, records.encode(instrument)))

    def _settle(self, settled: SeriesSettled | DeliveryFailed, expiry: date) -> None:
        for cash in settled.cash:
            self._keep(_CASH, cash, str(settled.day), str(cash.due), cash.account)
        for delivery in settled.deliveries:
            self._keep(_DELIVERY, delivery, str(expiry), delivery.account, delivery.unit)

    def _invoice(self, each: cleared.Invoice) -> None:
        days, status = (str(each.delivery_day), str(each.due)), (each.paid_us, each.cancelled_us, each.reason)
        self._keep(_INVOICE, each, each.number, each.member, *days, *status, each.kind, each.currency)

    def _amend(self, amended: cleared.TradesAmended) -> None:
        for each in amended.created:
            key = 2 * deal_key(each.session, each.deal) + (each.side == "Sell")
            self._keep(
                _TRADE_VERSION, each, None, key, each.version, each.account, each.instrument, each.changed_us
            )
        if amended.retired[0].account != amended.created[0].account or len(amended.created) > 1:
            self.write()
            self._statistician.amend(amended)

    def _correct_fixes(self, corrected: FixesCorrected) -> None:
        self.write()
        for day, fix in corrected.days.items():
            self._db.execute(
                "DELETE FROM fixes WHERE day = ? AND instrument = ?", (str(day), corrected.instrument)
            )
            if fix is not None:
                self._keep(_FIX, fix, str(day), fix.instrument)

    def _correct_index(self, corrected: cleared.IndexCorrected) -> None:
        self.write()
        day = str(corrected.day)
        if (body := self._db.execute("SELECT body FROM closed_days WHERE day = ?", (day,)).get) is not None:
            closed = msgpack.decode(body, type=cleared.DayClosed)
            closed.index = [corrected.periods.get(at, each) for at, each in enumerate(closed.index)]
            self._db.execute("UPDATE closed_days SET body = ? WHERE day = ?", (records.encode(closed), day))

    def _cancel_deal(self, cancelled: events.DealCancelled) -> None:
        self.write()
        key = deal_key(cancelled.deal.session, cancelled.deal.number)
        self._db.execute("UPDATE deals SET cancelled = 1 WHERE key = ?", (key,))
        self._statistician.recount(cancelled.deal)
