"""Mails the clearing house's notices, in order for each address.

After a crash one may be sent twice, but none is lost.
"""

import asyncio
import logging
import time
from collections.abc import Sequence
from contextlib import suppress
from email.message import EmailMessage
from email.utils import formatdate
from functools import partial

from clearing.events import Notice, NoticesMailed
from clearing.invoice_text import invoice_text
from venue.back_office.needs import ForMail
from venue.config.clearing import SmtpSettings
from venue.history import clearing as history_clearing
from venue.journal.records import MailDeferred

RETRY_S = (1, 5, 30, 120)
TIMEOUT_S = 30
NOTICES_AT_ONCE = 100
MAX_DEFERRED = 1_000  # notices for one address
# These SMTP codes are not the address's fault: the server wants a login, or fewer recipients.
_NOT_FOR_GOOD = (530, 552)
WAKE_DELAY_S = 0.05

log = logging.getLogger("spotgate.clearing")


class _NoServiceError(Exception):
    """The mail server takes nobody's mail for now."""


class Mailer:
    def __init__(self, venue: ForMail) -> None:
        self._venue = venue
        self._work = asyncio.Event()
        self._retries: dict[str, tuple[int, float]] = {}  # by address: its failures, and when to try again
        venue.sequencer.after_commits(self._wake, WAKE_DELAY_S)

    async def run(self) -> None:
        venue, failures = self._venue, 0
        while True:
            self._work.clear()
            ledger = venue.house.ledger
            due_s = min((self._due_s(each) for each in self._queues()), default=None)
            wait_s = None if due_s is None else due_s - time.monotonic()
            if ledger.last_mailed == ledger.last_notice and (wait_s is None or wait_s > 0):
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._work.wait(), wait_s)
            elif venue.config.smtp is None:  # so that configuring a server later sends no old news
                venue.record(NoticesMailed(ledger.last_notice))
                for each in list(venue.deferred_mail.values()):
                    venue.record(MailDeferred(each.notice, ()))
            elif venue.available and await self._send_round(venue.config.smtp):
                failures = 0
            else:
                await asyncio.sleep(_pause_s(failures))
                failures += 1

    def _wake(self) -> None:
        ledger = self._venue.house.ledger
        if ledger.last_mailed != ledger.last_notice:
            self._work.set()

    def _queues(self) -> dict[str, list[Notice]]:
        """The notices that each address is still owed, oldest first."""
        queues: dict[str, list[Notice]] = {}
        for _, each in sorted(self._venue.deferred_mail.items()):
            for address in each.recipients:
                queues.setdefault(address, []).append(each.notice)
        return queues

    def _due_s(self, address: str) -> float:
        return self._retries.get(address, (0, 0.0))[1]

    async def _send_round(self, smtp: SmtpSettings) -> bool:
        venue = self._venue
        query = partial(history_clearing.notices, None, venue.house.ledger.last_mailed, NOTICES_AT_ONCE)
        try:
            for notice in await venue.history.read(query):
                await self._send_new(smtp, notice)
            for address, queue in self._queues().items():
                if self._due_s(address) <= time.monotonic():
                    await self._send_again(smtp, queue[0], address)
        except _NoServiceError:
            return False
        return True

    async def _send_new(self, smtp: SmtpSettings, notice: Notice) -> None:
        queues, recipients = self._queues(), self._recipients(smtp, notice)
        behind = [each for each in recipients if each in queues]
        deferred = await self._send(smtp, notice, [each for each in recipients if each not in queues])
        for address in behind:
            if len(queues[address]) >= MAX_DEFERRED:
                oldest = queues[address][0]
                log.error("Notice %d will not be mailed to %s: too many wait for it.", oldest.number, address)
                self._settle(oldest, address)
        if behind or deferred:
            self._venue.record(MailDeferred(notice, (*behind, *deferred)))
        self._venue.record(NoticesMailed(notice.number))

    async def _send_again(self, smtp: SmtpSettings, notice: Notice, address: str) -> None:
        if address not in self._recipients(smtp, notice):
            log.warning(
                "Notice %d will not be mailed to %s, which is no longer configured.", notice.number, address
            )
        elif await self._send(smtp, notice, [address]):
            return
        self._retries.pop(address, None)
        self._settle(notice, address)

    def _settle(self, notice: Notice, address: str) -> None:
        owed = self._venue.deferred_mail[notice.number].recipients
        self._venue.record(MailDeferred(notice, tuple(each for each in owed if each != address)))

    async def _send(self, smtp: SmtpSettings, notice: Notice, recipients: Sequence[str]) -> list[str]:
        """Mails a notice, and returns the recipients to try again."""
        deferred = []
        refusals = await self._transmit(smtp, notice, recipients) if recipients else {}
        for address, (code, text, for_good) in refusals.items():
            if for_good:
                log.error(
                    "Notice %d was refused for good for %s: %d %.200r", notice.number, address, code, text
                )
            else:
                log.warning(
                    "Notice %d was not mailed yet to %s: %d %.200r", notice.number, address, code, text
                )
                failures = self._retries.get(address, (0, 0.0))[0]
                self._retries[address] = (failures + 1, time.monotonic() + _pause_s(failures))
                deferred.append(address)
        return deferred

    async def _transmit(
        self, smtp: SmtpSettings, notice: Notice, recipients: Sequence[str]
    ) -> dict[str, tuple[int, str, bool]]:
        """Returns for each refused recipient the server's code, its text, and whether that is final."""
        import aiosmtplib  # most venues never need it

        message = self._message(smtp, notice)
        await self._attach_invoices(message, notice)
        try:
            refused, _ = await aiosmtplib.send(
                message,
                recipients=recipients,
                hostname=smtp.host,
                port=smtp.port,
                username=smtp.username,
                password=smtp.password,
                use_tls=smtp.security == "tls",
                start_tls=smtp.security == "starttls",
                timeout=TIMEOUT_S,
            )
            answers = {address: (each.code, each.message) for address, each in refused.items()}
        except aiosmtplib.SMTPRecipientsRefused as error:
            answers = {each.recipient: (each.code, each.message) for each in error.recipients}
        except aiosmtplib.SMTPDataError as error:
            # The server refuses this message only, which must not hold up the next.
            return dict.fromkeys(recipients, (error.code, error.message, error.code >= 500))
        except (aiosmtplib.SMTPException, OSError) as error:
            log.warning("Notice %d was not mailed yet: %r", notice.number, error)
            raise _NoServiceError from error
        return {
            address: (code, text, code >= 500 and code not in _NOT_FOR_GOOD)
            for address, (code, text) in answers.items()
        }

    def _recipients(self, smtp: SmtpSettings, notice: Notice) -> list[str]:
        """The addresses of the member and its clearer, and the operator's unless the notice is routine.

        A public notice goes to every member.
        """
        members = {each.id: each for each in self._venue.config.members}
        member = members.get(notice.member)
        told = (member, members.get(member.clearer or "")) if member else ()
        recipients = [
            address
            for each in (members.values() if notice.public else told)
            if each
            for address in each.email
        ]
        recipients += smtp.operator if notice.kind != "Invoices" else ()
        return list(dict.fromkeys(recipients))

    async def _attach_invoices(self, message: EmailMessage, notice: Notice) -> None:
        if notice.invoices:
            first, count = min(notice.invoices), len(notice.invoices)
            query = partial(history_clearing.invoices, [notice.member], {}, first - 1, count)
            for each in await self._venue.history.read(query):
                if each.number in notice.invoices:  # retention may have removed one that has been paid
                    text = invoice_text(each, self._venue.config.venue.comp_id)
                    message.add_attachment(text, filename=f"invoice-{each.number}.txt")

    def _message(self, smtp: SmtpSettings, notice: Notice) -> EmailMessage:
        message = EmailMessage()
        message["From"] = smtp.sender
        # Members are not shown each other's addresses.
        message["To"] = (
            "undisclosed-recipients:;" if notice.public else ", ".join(self._recipients(smtp, notice))
        )
        message["Subject"] = (
            f"{self._venue.config.venue.comp_id} clearing: {notice.kind} {notice.member}".strip()
        )
        message["Date"] = formatdate()
        message.set_content(notice.text)
        return message


def _pause_s(failures: int) -> float:
    return RETRY_S[min(failures, len(RETRY_S) - 1)]
