"""A user as the FIX application layer sees it."""

from dataclasses import dataclass

from engine.members import User
from gateway.fix.message import Message, return_route
from gateway.fix.outbox import Outbox
from gateway.fix.values import timestamp, to_wire
from venue.config import UserConfig
from venue.venue import Venue

UNSUPPORTED_MESSAGE_TYPE = 3


@dataclass(slots=True)
class Client:
    venue: Venue
    user: User
    outbox: Outbox
    login: UserConfig  # as it was at the logon
    address: str

    def transact_time(self) -> str:
        return timestamp(self.venue.clock.now_us() // 1000)

    def reply(self, request: Message, msg_type: str, body: str) -> None:
        self.outbox.send(msg_type, return_route(request.fields) + body)

    def reject(self, request: Message, reason: int, text: str) -> None:
        """Sends a BusinessMessageReject."""
        fields = request.fields
        self.reply(
            request,
            "j",
            f"45={int(fields[34])}\x01372={fields[35]}\x01380={reason}\x0158={to_wire(text)}\x01",
        )
