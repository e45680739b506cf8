"""What the journal holds: the engine's events and the venue's own, as MessagePack."""

from collections.abc import Callable
from typing import Any, Literal

from msgspec import Raw, msgpack

from clearing.derivatives.records import DerivativeEvent
from clearing.events import ClearingEvent
from clearing.securities.records import SecuritiesEvent
from engine.events import EngineEvent, Event
from engine.orders import Order, from_row


class Refused(Event, tag="refused"):
    """A request that was answered with a refusal, so that its repeat can be recognised."""

    user: str
    client_order_id: str


class ClockRead(Event, tag="clock-read"):
    """Makes a batch, whose time a restart will not fall behind."""


class FixSequence(Event, tag="fix-sequence"):
    """A FIX session's next sequence numbers. Each reset begins a new epoch."""

    user: str
    comp_id: str
    epoch: int
    next_in: int
    next_out: int
    unstored: int = 0  # how many of the last messages sent are not in the journal, as none would be resent


class FilesStaged(Event, tag="files-staged"):
    """A feed's files up to a mark are whole on disk, and will never be written again."""

    feed: str
    mark: int
    folder: str


class Audited(Event, tag="audited"):
    """A login, or something that an operator did."""

    time_us: int  # by the wall clock
    user: str
    address: str
    action: str
    outcome: str  # OK, or why not
    detail: str = ""


class SettingStored(Event, tag="setting"):
    user: str
    name: str
    value: str | None  # None deletes it


class WatchlistStored(Event, tag="watchlist"):
    user: str
    name: str
    instruments: tuple[str, ...] | None  # None deletes it


class PasswordChanged(Event, tag="password"):
    """It holds only while the configuration has the password that it replaced."""

    user: str
    password_hash: str  # empty after an operator's reset
    replaces: bytes  # a slow digest of the configured one


class CodeUsed(Event, tag="code"):
    user: str
    step: int  # the TOTP time step, up to which codes are spent


AlarmField = Literal["Bid", "Ask", "Last"]
AlarmCondition = Literal["Above", "Below"]
AlarmStatus = Literal["Armed", "Fired", "Expired", "Deleted"]


class Alarm(Event, tag="alarm"):
    alarm_id: int
    user: str
    instrument: str
    tick: str
    field: AlarmField
    condition: AlarmCondition
    price: int
    text: str
    status: AlarmStatus
    created_us: int
    fired_us: int | None = None
    fired_price: int | None = None


ProfileRecord = SettingStored | WatchlistStored | PasswordChanged | CodeUsed
Record = (
    EngineEvent
    | ClearingEvent
    | DerivativeEvent
    | SecuritiesEvent
    | FilesStaged
    | Audited
    | Refused
    | ClockRead
    | FixSequence
    | ProfileRecord
    | Alarm
)


def decoder(kind: Any) -> Callable[[bytes | Raw], Any]:
    """For a record that may hold orders."""
    return msgpack.Decoder(kind, dec_hook=lambda _, row: from_row(row)).decode


encode = msgpack.Encoder(enc_hook=Order.row).encode
decode: Callable[[bytes], list[Event]] = decoder(list[Record])
decode_one: Callable[[Raw], Event] = decoder(Record)
split = msgpack.Decoder(list[Raw]).decode
