"""One user's FIX session as it outlives connections: its sequence numbers and what was sent."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import Any, Final, Protocol

from librt.strings import BytesWriter

from engine.executions import Execution
from gateway.fix.messages.carry_over import carry_over
from gateway.fix.messages.orders.reports import write_report
from gateway.fix.messages.resend import replay
from gateway.fix.messages.scope import may_resend
from gateway.fix.session.store import SessionStore
from gateway.fix.wire.framing import write_frame
from gateway.fix.wire.values import wall_ms, write_number, write_sending_time
from venue.journal.batch import Batch, Delivery
from venue.journal.records import FixSequence, Stretch
from venue.journal.store import Messages
from venue.venue import Venue

MAX_RUN_MESSAGES: Final = 10_000  # a resend reads a whole run

Output = bytes | Iterator[bytes] | None  # messages, a resend, or the end of the connection


class Link(Protocol):
    def deliver(self, output: Output) -> None: ...
    def abort(self, reason: str) -> None: ...


class _Delivery(Delivery):
    def __init__(self, link: Link, output: Output) -> None:
        self._link, self._output = link, output

    def send(self) -> None:
        self._link.deliver(self._output)


class Outbox(SessionStore):
    """Messages are numbered and journalled even while the user is away, and leave after the commit."""

    def __init__(self, venue: Venue, user: str, comp_id: str) -> None:
        stored = venue.fix_sequences.get((user, comp_id)) or FixSequence(user, comp_id, 1, 1, 1)
        super().__init__(comp_id, stored.next_in, stored.next_out)
        self.user = user
        self.epoch = stored.epoch  # it rises with each sequence reset
        self.reset_due_s = stored.reset_due_s
        self._inherited = stored.inherited
        self._unsent = stored.unsent
        self.link: Link | None = None
        self.accounts: frozenset[str] = frozenset()  # the user's own trading accounts
        self._stored_to = stored.next_out - 1 - stored.unstored
        self._venue = venue
        self._comp_ids = f"\x0149={venue.config.venue.comp_id}\x0156={comp_id}\x0152="
        self._comp_id_bytes = self._comp_ids.encode()
        self._unwritten: list[Execution | tuple[str, str]] = []
        self._run: list[bytes] = []
        self._run_from = 0
        self._worth_storing = False
        self._runs: list[Messages] = []
        self._deliveries: list[Delivery] = []
        self._changed = False
        # Each commit would otherwise make these anew.
        self._writer: Callable[[], None] = self._write
        self._sealer: Callable[[Batch], None] = self._seal
        self._key: Any = (user, comp_id)
        self._stream_epoch, self._stream_name = -1, ""

    def send(self, msg_type: str, fields: str) -> None:
        if self._venue.market_data.pending:  # or this could overtake the prices that earlier requests moved
            self._venue.market_data.flush()
        self.add((msg_type, fields))

    def add(self, message: Execution | tuple[str, str]) -> None:
        if not self._unwritten:
            self._venue.sequencer.on_pack(self._writer)
        self._unwritten.append(message)
        self.next_out += 1
        if not self._changed:
            self._change()
        elif not self.next_out % MAX_RUN_MESSAGES:
            self._end_run()

    def expect(self, next_in: int) -> None:
        self.next_in = next_in
        if not self._changed:
            self._change()

    def skip(self, count: int) -> None:
        """Uses up sequence numbers, which a resend fills as a gap."""
        self._end_run()
        self.next_out += count
        self.expect(self.next_in)

    def resend(self, first: int, last: int) -> None:
        self._end_run()
        journal, parts = self._venue.journal, list[Iterator[bytes]]()
        for each in self._stretches():
            if first <= (to := min(last, each.last)):
                allowed = partial(may_resend, self._venue, self.user, self.comp_id, each.epoch)
                stream = self._stream(each.epoch)
                parts.append(
                    replay(
                        journal,
                        stream,
                        first,
                        to,
                        each.stored_to,
                        self._comp_ids,
                        allowed,
                        shift=each.shift,
                        carried=each.carried,
                    )
                )
                first = to + 1
        self._note_unsent(max(self._unsent[0], last + 1), self._unsent[1])
        self._deliver(chain.from_iterable(parts))

    def reset(self) -> None:
        self._end_run()
        self.epoch, self.next_out, self._stored_to, self._inherited = self.epoch + 1, 1, 0, ()
        self._unsent = (0, 0)
        self.expect(1)

    def start_day(self) -> None:
        """Resets both numbers. The messages that the user was never sent become the first of the new day."""
        self._end_run()
        carried = carry_over(self._stretches(), self._unsent[0], self._unsent[1])
        self.reset()
        if carried:
            self._inherited, self.next_out = carried, carried[-1].last + 1
            self._note_unsent(1, carried[-1].last)

    def renumber(self, next_in: int | None, next_out: int | None) -> None:
        """Sets either number. Messages from `next_out` on are forgotten, and earlier ones can be resent."""
        self._end_run()
        if next_out is not None and next_out < self.next_out:
            kept: list[Stretch] = []
            for each in self._stretches():
                last = min(each.last, next_out - 1)
                kept.append(Stretch(each.epoch, last, each.stored_to, each.shift, each.carried))
                if last == next_out - 1:
                    break
            self._note_unsent(self._unsent[0], min(self._unsent[1], next_out - 1))
            self.epoch, self._stored_to, self._inherited = self.epoch + 1, 0, tuple(kept)
        self.next_out = next_out or self.next_out
        self.expect(next_in or self.next_in)

    def plan_reset(self, due_s: int) -> None:
        if due_s != self.reset_due_s:
            self.reset_due_s = due_s
            self.expect(self.next_in)

    def connect(self, link: Link) -> None:
        self._end_run()
        self.link = link

    def disconnect(self) -> None:
        """Closes the connection after what has been sent so far."""
        self._deliver(None)
        self.link = None

    def _stretches(self) -> list[Stretch]:
        """Where the present numbering's messages are stored."""
        return [*self._inherited, Stretch(self.epoch, self.next_out - 1, self._stored_to)]

    def _note_unsent(self, first: int, last: int) -> None:
        self._unsent = (first, last) if 0 < first <= last else (0, 0)

    def _stream(self, epoch: int) -> str:
        if epoch != self._stream_epoch:
            self._stream_epoch, self._stream_name = epoch, f"{self.user}\t{self.comp_id}\t{epoch}"
        return self._stream_name

    def _deliver(self, output: Output) -> None:
        self._end_run()
        if self.link is not None:
            self._deliveries.append(_Delivery(self.link, output))
            if not self._changed:
                self._change()

    def _write(self) -> None:
        """Encodes the waiting messages together, which is much faster than one at a time."""
        if not self._unwritten:
            return
        sequence, run, body = self.next_out - len(self._unwritten), BytesWriter(), BytesWriter()
        if not self._run:
            self._run_from = sequence
        now_ms = wall_ms()
        for each in self._unwritten:
            if isinstance(each, Execution):
                body.write(b"35=8\x0134=")
                self._write_header(body, sequence, now_ms)
                write_report(body, each)
                self._worth_storing = True
            else:
                body.write(f"35={each[0]}\x0134=".encode())
                self._write_header(body, sequence, now_ms)
                body.write(each[1].encode("latin-1"))
                self._worth_storing |= each[0] not in ("W", "X")  # a resend skips market data
            write_frame(run, body.getvalue())
            body.truncate(0)
            sequence += 1
        self._run.append(run.getvalue())
        self._unwritten = []

    def _write_header(self, body: BytesWriter, sequence: int, now_ms: int) -> None:
        """Writes the header from MsgSeqNum's value on."""
        write_number(body, sequence)
        body.write(self._comp_id_bytes)
        write_sending_time(body, now_ms)
        body.append(1)

    def _end_run(self) -> None:
        self._write()
        if not self._run:
            return
        body = b"".join(self._run)
        if self._worth_storing:
            self._runs.append(
                Messages(self._stream(self.epoch), self._stored_to + 1, self.next_out - 1, body)
            )
            self._stored_to = self.next_out - 1
        self._run, self._worth_storing = [], False
        if self.link is not None:
            self._deliveries.append(_Delivery(self.link, body))
        else:
            self._note_unsent(self._unsent[0] or self._run_from, self.next_out - 1)

    def _change(self) -> None:
        self._changed = True
        self._venue.sequencer.on_seal(self._sealer)

    def _seal(self, batch: Batch) -> None:
        self._end_run()
        unstored = self.next_out - 1 - self._stored_to
        sequence = FixSequence(
            self.user,
            self.comp_id,
            self.epoch,
            self.next_in,
            self.next_out,
            unstored,
            self.reset_due_s,
            self._inherited,
            self._unsent,
        )
        self._venue.fix_sequences[self._key] = sequence
        batch.records.append(sequence)
        batch.messages += self._runs
        batch.deliveries += self._deliveries
        self._runs, self._deliveries, self._changed = [], [], False
