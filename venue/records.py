"""What the journal holds: the engine's events and the venue's own, as MessagePack."""

from typing import Literal

from msgspec import msgpack

from clearing.events import ClearingEvent
from engine.events import EngineEvent, Event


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
Record = EngineEvent | ClearingEvent | Refused | ClockRead | FixSequence | ProfileRecord | Alarm

encode = msgpack.Encoder().encode
decode = msgpack.Decoder(list[Record]).decode
