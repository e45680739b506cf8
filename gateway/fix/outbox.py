"""One user's FIX session as it outlives connections: its sequence numbers and what was sent."""

from collections.abc import Iterator
from functools import partial
from typing import Protocol

from gateway.fix.framing import encode
from gateway.fix.resend import replay
from gateway.fix.values import sending_time
from venue.journal import Messages
from venue.records import FixSequence
from venue.sequencer import Batch
from venue.venue import Venue

Output = bytes | Iterator[bytes] | None  # messages, a resend, or the end of the connection


class Link(Protocol):
    def deliver(self, output: Output) -> None: ...


class Outbox:
    """Messages are numbered and journalled even while the user is away, and leave after the commit."""

    def __init__(self, venue: Venue, user: str, comp_id: str) -> None:
        self.user, self.comp_id = user, comp_id
        stored = venue.fix_sequences.get((user, comp_id)) or FixSequence(user, comp_id, 1, 1, 1)
        self.epoch, self.next_in, self.next_out = stored.epoch, stored.next_in, stored.next_out
        self.link: Link | None = None
        self._venue = venue
        self._comp_ids = f"\x0149={venue.config.venue.comp_id}\x0156={comp_id}\x0152="
        self._header = ""
        self._bodies: list[str] = []
        self._runs: list[Messages] = []
        self._deliveries: list[tuple[Link, Output]] = []
        self._changed = False

    def send(self, msg_type: str, fields: str) -> None:
        """`fields` is any further header fields, then the body."""
        if not self._bodies:  # one run leaves in one write, so one SendingTime serves it
            self._header = f"{self._comp_ids}{sending_time()}\x01"
        self._bodies.append(f"35={msg_type}\x0134={self.next_out}{self._header}{fields}")
        self.next_out += 1
        if not self._changed:
            self._change()

    def expect(self, next_in: int) -> None:
        self.next_in = next_in
        if not self._changed:
            self._change()

    def resend(self, first: int, last: int) -> None:
        self._deliver(replay(self._venue.journal, self._stream(), first, last, self._comp_ids))

    def reset(self) -> None:
        self._end_run()
        self.epoch, self.next_out = self.epoch + 1, 1
        self.expect(1)

    def connect(self, link: Link) -> None:
        self._end_run()
        self.link = link

    def disconnect(self) -> None:
        """Closes the connection after what has been sent so far."""
        self._deliver(None)
        self.link = None

    def _stream(self) -> str:
        return f"{self.user}\t{self.comp_id}\t{self.epoch}"

    def _deliver(self, output: Output) -> None:
        self._end_run()
        if self.link is not None:
            self._deliveries.append((self.link, output))
            if not self._changed:
                self._change()

    def _end_run(self) -> None:
        if self._bodies:
            body = encode(self._bodies)
            self._runs.append(
                Messages(self._stream(), self.next_out - len(self._bodies), self.next_out - 1, body)
            )
            self._bodies = []
            if self.link is not None:
                self._deliveries.append((self.link, body))

    def _change(self) -> None:
        self._changed = True
        self._venue.sequencer.on_seal(self._seal)

    def _seal(self, batch: Batch) -> None:
        self._end_run()
        sequence = FixSequence(self.user, self.comp_id, self.epoch, self.next_in, self.next_out)
        self._venue.fix_sequences[self.user, self.comp_id] = sequence
        batch.records.append(sequence)
        batch.messages += self._runs
        batch.releases += [partial(link.deliver, output) for link, output in self._deliveries]
        self._runs, self._deliveries, self._changed = [], [], False
