"""What the journal holds: the engine's events and the venue's own, as MessagePack."""

from msgspec import msgpack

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


Record = EngineEvent | Refused | ClockRead | FixSequence

encode = msgpack.Encoder().encode
decode = msgpack.Decoder(list[Record]).decode
