"""The FIX session rules for one connection. Frames and the time come in, and messages go to a store.

It touches no socket, clock or venue. Its states and their transitions are in `states`.
"""

import logging
from collections.abc import Callable, Coroutine
from typing import Final

from gateway.fix.session.gap import HANDLED, MAX_HELD_BYTES, MAX_HELD_MESSAGES, Gap
from gateway.fix.session.heartbeat import Heartbeat
from gateway.fix.session.states import TRANSITIONS, State, Trigger
from gateway.fix.session.store import SessionStore
from gateway.fix.wire.decoder import Decoder
from gateway.fix.wire.framing import Garbled
from gateway.fix.wire.message import Fault, Message, RejectReason, return_route
from gateway.fix.wire.scanning import whole_number
from gateway.fix.wire.values import microseconds, to_wire, whole_seconds
from venue.config.settings import VenueSettings

ADMIN_TYPES: Final = frozenset("012345A")
LOGOUT_WAIT_S: Final = 2.0
RESEND_WAIT_S: Final = 10.0
MAX_RESEND_REQUESTS: Final = 3  # in a row with no progress
MAX_LOGGED_FAULTS: Final = 20  # for one connection
_LOGGED_ON: Final = State.LOGGED_ON  # a constant is quicker to look up
_ENDED: Final = State.ENDED

Answer = Coroutine[None, None, None]  # the rest of a request's work

log = logging.getLogger("spotgate.fix")


class Session:
    """Set `now_s` before `log_on`, `receive` and `tick`, and `utc_s` before `receive`."""

    def __init__(
        self,
        outbox: SessionStore,
        decoder: Decoder,
        settings: VenueSettings,
        application: Callable[[Message], Answer | None],
        begin_string: str = "FIX.4.4",
    ) -> None:
        self.outbox = outbox
        self.state = State.CONNECTED
        self.gap = Gap()
        self.awaited: Answer | None = None  # the rest of a request's work, which the next must wait for
        self.unread: list[str | Garbled] = []  # the frames that are waiting for that work
        self.now_s = 0.0  # on a monotonic clock, for the timers
        self.utc_s = 0  # since 1970, to judge SendingTime by
        self.is_mute: Callable[[], bool] = lambda: False  # whether heartbeats are being withheld
        self._decoder, self._settings, self._application = decoder, settings, application
        self._begin_string = begin_string
        self._heartbeat = Heartbeat(outbox, 0, 0.0)
        self._reason = ""  # the first one given for leaving
        self._logout_sent_s = self._gap_moved_s = 0.0
        self._timely_second, self._timely_at_s = "", 0  # a SendingTime that passed, and `utc_s` when it did
        self._gap_at = self._resend_requests = self._faults = 0
        self._admin: dict[str, Callable[[Message], None]] = {
            "0": lambda _: None,
            "1": self._answer_test,
            "2": self._resend,
            "3": self._note_reject,
            "4": self._fill_gap,
            "A": lambda _: self.end("Logon received while logged on"),
        }

    @property
    def ended(self) -> str:
        """Why the connection is to close, or empty while it is not."""
        return self._reason if self.state is _ENDED else ""

    @ended.setter
    def ended(self, reason: str) -> None:
        if reason:
            self.disconnected(reason)

    @property
    def leaving(self) -> str:
        """Why the session is logging out or has ended, or empty before that."""
        return self._reason

    def log_on(self, logon: Message, *, reset: bool) -> None:
        """Answers an authenticated Logon."""
        fields, outbox = logon.fields, self.outbox
        sequence, asked_to_reset = int(fields[34]), fields.get(141) == "Y"
        peer_expects = int(fields[789]) if 789 in fields else None
        if refusal := self._logon_refusal(logon, reset or asked_to_reset):
            self.end(refusal)
            return
        self._move(Trigger.LOGON_ACCEPTED)
        if reset or asked_to_reset:
            outbox.reset()
            self.gap = Gap()
        self._heartbeat = Heartbeat(outbox, int(fields[108]), self.now_s)
        if in_turn := sequence == outbox.next_in:
            outbox.expect(sequence + 1)
        reply = f"{return_route(fields)}98=0\x01108={int(fields[108])}\x01"
        reply += "141=Y\x01" if asked_to_reset else ""
        outbox.send("A", reply if peer_expects is None else f"{reply}789={outbox.next_in}\x01")
        if peer_expects is not None and 0 < peer_expects < outbox.next_out - 1:
            outbox.resend(peer_expects, outbox.next_out - 1)
        # NextExpectedMsgSeqNum in the reply stands for a ResendRequest.
        if (
            not in_turn
            and self.gap.hold(sequence, HANDLED, outbox.next_in, resent=False)
            and peer_expects is None
        ):
            self._ask_for_resend()

    def receive(self, frames: list[str | Garbled]) -> int:
        """Handles frames until one ends the session or leaves work `awaited`. Returns how many it got."""
        outbox, decoder, application = self.outbox, self._decoder, self._application
        sender, target, timely = outbox.comp_id, self._settings.comp_id, self._shortcut_second()
        # Decoding them all first keeps each stage in the processor's caches.
        messages = [decoder.decode(frame) if isinstance(frame, str) else frame for frame in frames]
        for at, message in enumerate(messages):
            if not isinstance(message, Message):
                self._log_fault(f"garbled message ignored: {message.cause}")
                continue
            fields = message.fields
            # The usual case, a faultless application message in its turn, needs none of the other rules.
            if (
                message.fault is None
                and timely
                and fields[52].startswith(timely)
                and (sequence := int(whole_number(fields[34]))) == outbox.next_in
                and fields[49] == sender
                and fields[56] == target
                and fields[8] == self._begin_string
                and 43 not in fields
                and self.state is _LOGGED_ON
                and fields[35] not in ADMIN_TYPES
            ):
                self._heartbeat.heard_s = self.now_s
                outbox.expect(sequence + 1)
                if (answer := application(message)) is None:
                    continue
                self.awaited = answer
            else:
                self._apply_rules(message, str(frames[at]))
            while (
                self.gap.held and len(frames) > 1 and not (self.ended or self.awaited) and self.receive_held()
            ):
                pass
            if self.awaited:
                self.unread = frames[at + 1 :]
            if self.awaited or self.ended:
                break
            timely = self._shortcut_second()
        return len(frames)

    def _shortcut_second(self) -> str:
        """The second of SendingTime that the full rules have passed at this very `utc_s`, or empty.

        It is empty behind a gap too, where any message may release the held ones.
        """
        return self._timely_second if self._timely_at_s == self.utc_s and not self.gap.held else ""

    def _apply_rules(self, message: Message, frame: str) -> None:
        self._heartbeat.heard_s = self.now_s
        fields = message.fields
        sequence = self._sequence(message)
        if sequence is None or not self._accept_header(message, sequence):
            return
        if fields[35] in "245A" and self._handle_out_of_turn(message, sequence):
            return
        if sequence == self.outbox.next_in:
            self._handle(message, sequence)
        elif sequence > self.outbox.next_in:
            self._hold(sequence, frame, resent=fields.get(43) == "Y")
        elif fields.get(43) != "Y":
            self.end(_too_low(self.outbox.next_in, sequence))
        elif message.fault is None:
            self._accept_duplicate(message, sequence)

    def receive_held(self) -> bool:
        """Handles the held message whose turn has come, if there is one."""
        if not self.gap.held:
            return False
        sequence = self.outbox.next_in
        frame = self.gap.take(sequence)
        if frame == HANDLED:
            self.outbox.expect(sequence + 1)
        elif frame is not None and isinstance(message := self._decoder.decode(frame), Message):
            self._handle(message, sequence)
        return frame is not None

    def tick(self, *, listening: bool) -> None:
        """Sends what is due by `now_s`. Silence does not count while the connection is not being read."""
        if not listening:
            self._heartbeat.heard_s = self._gap_moved_s = self.now_s
        if self.leaving:
            if self.now_s - self._logout_sent_s >= LOGOUT_WAIT_S:
                self._move(Trigger.LOGOUT_TIMED_OUT)
            return
        self._watch_gap()
        if not self.ended and not self._heartbeat.tick(self.now_s, mute=self.is_mute()):
            self.end("No answer to TestRequest")

    def log_out(self, reason: str) -> None:
        """Sends Logout and waits a moment for the peer's."""
        self._move(Trigger.LOGOUT_WANTED, reason)

    def end(self, reason: str) -> None:
        """Sends Logout and closes without waiting."""
        self._move(Trigger.LOGOUT_FORCED, reason)

    def disconnected(self, reason: str) -> None:
        """Ends the session without a Logout, as its connection is going."""
        self._move(Trigger.DISCONNECTED, reason)

    def _move(self, trigger: Trigger, reason: str = "") -> None:
        """The only place where the state changes."""
        transition = TRANSITIONS[self.state].get(trigger)
        if transition is None:
            return
        self.state = transition.to
        if self.state is not State.LOGGED_ON:
            self._reason = self._reason or reason or "logged out"
        if transition.sends_logout:
            self._logout_sent_s = self.now_s
            self.outbox.send("5", f"58={to_wire(reason)}\x01" if reason else "")

    def _logon_refusal(self, logon: Message, reset: bool) -> str:
        fields = logon.fields
        next_in, next_out = (1, 1) if reset else (self.outbox.next_in, self.outbox.next_out)
        if fields[98] != "0":
            return "EncryptMethod(98) must be 0; use the TLS port for encryption"
        if int(fields[108]) < 0:
            return "HeartBtInt(108) must not be negative"
        if fields.get(141) == "Y" and int(fields[34]) != 1:
            return "MsgSeqNum must be 1 with ResetSeqNumFlag"
        if int(fields[34]) < next_in:
            return _too_low(next_in, int(fields[34]))
        if int(fields.get(789, "0")) > next_out:
            return f"NextExpectedMsgSeqNum too high, expecting at most {next_out} but received {fields[789]}"
        return ""

    def _sequence(self, message: Message) -> int | None:
        text = message.fields.get(34, "")
        if message.fault is None or whole_number(text) >= 0:
            return int(text)
        self.end("MsgSeqNum(34) is missing or not a number")
        return None

    def _accept_header(self, message: Message, sequence: int) -> bool:
        """Returns False, having logged the peer out, for a wrong BeginString, CompID or SendingTime."""
        fields, settings = message.fields, self._settings
        if fields[8] != self._begin_string:
            self.end(f"BeginString must be {self._begin_string}")
            return False
        if message.fault is not None:
            return True  # it is rejected in its turn, and nothing in it is acted on
        if fields[49] != self.outbox.comp_id or fields[56] != settings.comp_id:
            text = f"SenderCompID must be {self.outbox.comp_id} and TargetCompID {settings.comp_id}"
            fault = Fault(RejectReason.COMP_ID, 49 if fields[49] != self.outbox.comp_id else 56, text)
        elif not is_within_skew(fields[52], self.utc_s, settings.max_clock_skew_s):
            text = f"SendingTime is more than {settings.max_clock_skew_s:g} seconds from UTC"
            fault = Fault(RejectReason.SENDING_TIME, 52, text)
        else:
            self._timely_second, self._timely_at_s = fields[52][:17], self.utc_s
            return True
        if sequence == self.outbox.next_in:
            self.outbox.expect(sequence + 1)
        self._reject(message, sequence, fault)
        self.log_out(fault.text)
        return False

    def _handle_out_of_turn(self, message: Message, sequence: int) -> bool:
        """Acts on the session messages that do not wait for their turn. Returns whether this was one."""
        fields, expected = message.fields, self.outbox.next_in
        if message.fault is not None or (sequence < expected and fields.get(43) == "Y" and 36 not in fields):
            return False
        if fields[35] == "5":
            if sequence == expected:
                self.outbox.expect(sequence + 1)
            self._move(Trigger.LOGOUT_RECEIVED)
        elif fields[35] == "2" and sequence != expected:  # or each side would wait for the other's resend
            self._resend(message)
            if sequence > expected:
                self._hold(sequence, HANDLED, resent=False)
        elif fields[35] == "4" and fields.get(123) != "Y":
            self._move_sequence(message, sequence)
        elif fields[35] == "A" and fields.get(141) == "Y" and not self.leaving:
            self.log_on(message, reset=True)
        else:
            return False
        return True

    def _handle(self, message: Message, sequence: int) -> None:
        fields = message.fields
        admin = self._admin.get(fields[35])
        if self.leaving and admin is None:
            return  # left uncounted, so it is asked for again after the next Logon
        self.outbox.expect(sequence + 1)
        if message.fault is not None:
            self._reject(message, sequence, message.fault)
        elif fields.get(43) != "Y" or self._accept_duplicate(message, sequence):
            self.awaited = (admin or self._application)(message)

    def _accept_duplicate(self, message: Message, sequence: int) -> bool:
        """Returns False, having rejected it, if a possible duplicate has no sound OrigSendingTime."""
        fields = message.fields
        if fields[35] == "4":
            return True
        if 122 not in fields:
            text = "OrigSendingTime(122) is required with PossDupFlag"
            self._reject(message, sequence, Fault(RejectReason.REQUIRED_TAG_MISSING, 122, text))
            return False
        if microseconds(fields[122][: len(fields[52])]) > microseconds(fields[52]):
            text = "OrigSendingTime(122) is later than SendingTime"
            self._reject(message, sequence, Fault(RejectReason.SENDING_TIME, 122, text))
            self.log_out(text)
            return False
        return True

    def _hold(self, sequence: int, frame: str, *, resent: bool) -> None:
        if self.leaving:
            return
        ask = self.gap.hold(sequence, frame, self.outbox.next_in, resent=resent)
        if self.gap.overflowing:
            self.end(
                f"More than {MAX_HELD_MESSAGES} messages or {MAX_HELD_BYTES} bytes are waiting for "
                f"MsgSeqNum {self.outbox.next_in} to be resent"
            )
        elif ask:
            self._ask_for_resend()

    def _ask_for_resend(self) -> None:
        self._gap_moved_s = self.now_s
        self.outbox.send("2", f"7={self.outbox.next_in}\x0116=0\x01")

    def _answer_test(self, request: Message) -> None:
        if not self.is_mute():
            self.outbox.send("0", f"112={request.fields[112]}\x01")

    def _resend(self, request: Message) -> None:
        first, last, sent = max(1, int(request.fields[7])), int(request.fields[16]), self.outbox.next_out - 1
        if first > sent + 1 or 0 < last < first:
            text = f"Cannot resend from {first} to {last}: the last MsgSeqNum sent is {sent}"
            self._reject(request, int(request.fields[34]), Fault(RejectReason.WRONG_VALUE, 7, text))
        else:
            self.outbox.resend(first, min(last or sent, sent))

    def _fill_gap(self, message: Message) -> None:
        self._move_sequence(message, int(message.fields[34]))

    def _move_sequence(self, message: Message, sequence: int) -> None:
        new, expected = int(message.fields[36]), self.outbox.next_in
        if new < expected:
            text = f"NewSeqNo(36) {new} would lower the sequence number from {expected}"
            self._reject(message, sequence, Fault(RejectReason.WRONG_VALUE, 36, text))
        else:
            self.gap.skip(expected, new)
            self.outbox.expect(new)

    def _note_reject(self, reject: Message) -> None:
        self._log_fault(f"rejected our message {reject.fields[45]}: {reject.fields.get(58, '')[:200]!a}")

    def _reject(self, message: Message, sequence: int, fault: Fault) -> None:
        self._log_fault(f"message {sequence} rejected: {fault.text}")
        msg_type = message.fields[35]
        body = f"45={sequence}\x01" + ("" if fault.tag is None else f"371={fault.tag}\x01")
        body += f"372={msg_type}\x01" if msg_type else ""
        self.outbox.send(
            "3", f"{return_route(message.fields)}{body}373={fault.reason}\x0158={fault.text}\x01"
        )

    def _log_fault(self, text: str) -> None:
        self._faults += 1
        if self._faults <= MAX_LOGGED_FAULTS:
            more = " (further faults on this connection are not logged)" * (self._faults == MAX_LOGGED_FAULTS)
            log.warning("FIX %s: %s%s", self.outbox.comp_id, text, more)

    def _watch_gap(self) -> None:
        if not self.gap.held or self._gap_at != self.outbox.next_in:
            self._gap_at, self._gap_moved_s, self._resend_requests = self.outbox.next_in, self.now_s, 1
        elif self.now_s - self._gap_moved_s >= RESEND_WAIT_S:
            self._resend_requests += 1
            if self._resend_requests > MAX_RESEND_REQUESTS:
                self.end(f"MsgSeqNum {self._gap_at} was not resent")
            else:
                self._ask_for_resend()


def is_within_skew(sending_time: str, utc_s: int, max_skew_s: float) -> bool:
    return abs(whole_seconds(sending_time[:17]) - utc_s) <= max_skew_s


def _too_low(expected: int, received: int) -> str:
    return f"MsgSeqNum too low, expecting {expected} but received {received}"
