"""Writes settlement reports in a process of its own, so that a large one does not slow trading.

Each line of its input is a Job. It answers with a line for each alarm, which starts with `!`, and then
with an empty line, or with why it could not go on.
"""

import os
import signal
import sys
from contextlib import closing
from itertools import chain
from pathlib import Path

import apsw
from msgspec import Struct, json

from clearing.ecc.fields import unmarked
from clearing.ecc.requests import Request, Terms
from venue.back_office.reports.documents import Document
from venue.files import write_steadily
from venue.history.damage import mark_if_damaged
from venue.history.postings import Postings
from venue.journal.sqlite_connection import connect

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
SET_ASIDE = "set-aside"


class Order(Struct):
    request: Request
    path: str
    since_us: int = 0  # the report is written only if something was posted after this time
    aside: str = ""  # where the report goes instead if a number is too large for its field


class Job(Struct):
    history: str
    terms: Terms
    orders: list[Order]
    wrapping: tuple[str, str] = (DECLARATION, "")
    skips_empty: bool = False


def carry_out(job: Job) -> list[str]:
    """Returns an alarm for each report left out or set aside. A failing disk or history raises."""
    alarms = []
    with closing(connect(Path(job.history), read_only=True, timeout_s=30)) as db:
        db.execute("BEGIN")  # one view of the history for all of them
        postings = Postings(db)
        for order in job.orders:
            try:
                alarms.append(_write(job, order, Document(order.request, job.terms, db, postings)))
            except (apsw.Error, OSError) as trouble:
                mark_if_damaged(Path(job.history), trouble)
                raise
            except Exception as error:  # one report's fault must not hold up the others for ever
                Path(order.path).unlink(missing_ok=True)
                alarms.append(f"The report {order.request.name} cannot be written: {repr(error)[:200]}.")
    return [each for each in alarms if each]


def _write(job: Job, order: Order, document: Document) -> str:
    """Returns an alarm if the report was set aside."""
    if order.since_us and not document.has_postings(order.since_us):
        return ""
    body = document.body()
    if not (first := next(body, "")) and job.skips_empty:
        return ""
    path, (head, tail), too_large = Path(order.path), job.wrapping, set[str]()
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb", buffering=1 << 20) as file:
        texts = chain([head], document.around(chain([first], body)), [tail])
        write_steadily(file, map(str.encode, unmarked(texts, too_large)))
    if not (too_large and order.aside):
        return ""
    Path(order.aside).parent.mkdir(parents=True, exist_ok=True)
    path.replace(order.aside)
    return (
        f"The report {path.name} is in the outbox's {SET_ASIDE} folder, as it fails its XSD: "
        f"{', '.join(sorted(too_large))} cannot hold so large a number."
    )


def main() -> None:
    for stop in (signal.SIGINT, signal.SIGHUP):
        signal.signal(stop, signal.SIG_IGN)  # the server ends this process
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.nice(15)
    for line in sys.stdin.buffer:
        if not line.endswith(b"\n"):  # the server has been killed
            return
        try:
            for alarm in carry_out(json.decode(line, type=Job)):
                print(f"!{alarm}")
        except (apsw.Error, OSError) as error:
            print(repr(getattr(error, "strerror", None) or str(error))[1:-1], flush=True)
        else:
            print(flush=True)


if __name__ == "__main__":
    main()
