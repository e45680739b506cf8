"""Mails the clearing house's notices, in order. After a crash one may be sent twice, but none is lost."""

import asyncio
import logging
from email.message import EmailMessage
from email.utils import formatdate
from functools import partial

from clearing.events import Notice, NoticesMailed
from venue import history_clearing
from venue.config_clearing import SmtpSettings
from venue.venue import Venue

RETRY_S = (1, 5, 30, 120)
TIMEOUT_S = 30
NOTICES_AT_ONCE = 100

log = logging.getLogger("spotgate.clearing")


class Mailer:
    def __init__(self, venue: Venue) -> None:
        self._venue = venue
        self._work = asyncio.Event()
        venue.sequencer.on_commit.append(self._wake)

    async def run(self) -> None:
        venue, failures = self._venue, 0
        while True:
            self._work.clear()
            ledger = venue.house.ledger
            if ledger.last_mailed == ledger.last_notice:
                await self._work.wait()
            elif venue.config.smtp is None:  # so that configuring a server later sends no old news
                venue.record(NoticesMailed(ledger.last_notice))
            elif venue.available and await self._send_next(venue.config.smtp):
                failures = 0
            else:
                await asyncio.sleep(RETRY_S[min(failures, len(RETRY_S) - 1)])
                failures += 1

    def _wake(self) -> None:
        ledger = self._venue.house.ledger
        if ledger.last_mailed != ledger.last_notice:
            self._work.set()

    async def _send_next(self, smtp: SmtpSettings) -> bool:
        import aiosmtplib  # most venues never need it

        venue = self._venue
        query = partial(history_clearing.notices, None, venue.house.ledger.last_mailed, NOTICES_AT_ONCE)
        for notice in await venue.history.read(query):
            try:
                if (message := self._message(smtp, notice)) is not None:
                    await aiosmtplib.send(
                        message,
                        hostname=smtp.host,
                        port=smtp.port,
                        username=smtp.username,
                        password=smtp.password,
                        use_tls=smtp.security == "tls",
                        start_tls=smtp.security == "starttls",
                        timeout=TIMEOUT_S,
                    )
            except (aiosmtplib.SMTPException, OSError) as error:
                # One address that is refused for good must not hold up everyone's mail.
                for_good = isinstance(error, aiosmtplib.SMTPRecipientsRefused) and all(
                    each.code >= 500 for each in error.recipients
                )
                log.warning(
                    "Notice %d was not mailed%s: %r", notice.number, "" if for_good else " yet", error
                )
                if not for_good:
                    return False
            venue.record(NoticesMailed(notice.number))
        return True

    def _message(self, smtp: SmtpSettings, notice: Notice) -> EmailMessage | None:
        """To the member and its clearer, and to the operator unless it is routine."""
        members = {each.id: each for each in self._venue.config.members}
        member = members.get(notice.member)
        told = (member, members.get(member.clearer or "")) if member else ()
        recipients = [address for each in told if each for address in each.email]
        recipients += smtp.operator if notice.kind != "Invoices" else ()
        if not recipients:
            return None
        message = EmailMessage()
        message["From"], message["To"] = smtp.sender, ", ".join(dict.fromkeys(recipients))
        message["Subject"] = (
            f"{self._venue.config.venue.comp_id} clearing: {notice.kind} {notice.member}".strip()
        )
        message["Date"] = formatdate()
        message.set_content(notice.text)
        return message
