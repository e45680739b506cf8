"""Health and readiness probes for load balancers, and metrics for Prometheus."""

import base64
import logging
import resource
import shutil
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping

from aiohttp import hdrs

from venue.access.login import LoginRefusedError, within
from venue.back_office.backlogs import mail_backlog, outbox_backlog
from venue.config.settings import LOOPBACK
from venue.venue import Venue
from xml_api.actions import Call
from xml_api.declaring.errors import ApiError
from xml_api.transport.replies import HEADERS, Reply

Probe = Callable[[Venue], Reply]

_TEXT = HEADERS | {"Content-Type": "text/plain; version=0.0.4; charset=utf-8"}
_FORWARDING = (hdrs.X_FORWARDED_FOR, hdrs.FORWARDED, "X-Real-IP")

log = logging.getLogger("spotgate.xml")


def _state(venue: Venue) -> str:
    if venue.sequencer.failure.done():
        return "failed"
    if venue.sequencer.stuck or venue.sequencer.stalled or not venue.available:
        return "waiting"
    if venue.trading:
        return "leader"
    return "held" if venue.scheduler.held and venue.sequencer.leading else "standby"


_GOOD_STATES = {
    "/health": ("leader", "standby", "waiting", "held"),
    "/ready": ("leader",),
    "/ready/reads": ("leader", "standby", "held"),
}


def probe_reply(path: str, state: str) -> Reply:
    return Reply(200 if state in _GOOD_STATES[path] else 503, f"{state}\n".encode(), _TEXT)


def _probe(path: str) -> Probe:
    return lambda venue: probe_reply(path, _state(venue))


PROBES = {path: _probe(path) for path in _GOOD_STATES}


async def admit_to_metrics(call: Call, headers: Mapping[str, str]) -> None:
    """Admits a loopback request that no proxy forwarded, or an operator with a token or password."""
    if within(LOOPBACK, call.address) and not any(each in headers for each in _FORWARDING):
        return
    try:
        name = await _scraper(call, headers.get(hdrs.AUTHORIZATION, ""))
    except LoginRefusedError as refusal:
        log.warning("/metrics login from %s refused: %s", call.address, refusal.reason)
        raise ApiError("LoginRefused", "The user name, password or address is not accepted.") from None
    except ApiError:
        log.warning("/metrics login from %s refused: no password or valid token was sent", call.address)
        raise
    if "admin" not in call.venue.users[name].privileges:
        log.warning("/metrics login from %s refused: user %r lacks the admin privilege", call.address, name)
        raise ApiError("NotAllowed", f"User {name} lacks the admin privilege.")


async def _scraper(call: Call, authorization: str) -> str:
    if not authorization.lower().startswith("basic "):
        return call.tokens.session(authorization, call.address).user.name
    try:
        name, _, password = base64.b64decode(authorization[6:]).decode().partition(":")
    except ValueError:
        raise LoginRefusedError("its Basic credentials are not UTF-8 in Base64") from None
    try:
        return (await call.venue.logins.check(name, password, call.address)).name
    except LoginRefusedError as refusal:
        if not refusal.retry_after_s:
            known = name if name in call.venue.users else ""  # an unknown name may be a password
            call.venue.audit(known, call.address, "Metrics/Login", "Refused", refusal.reason)
        raise


def metrics(venue: Venue) -> Reply:
    lines = []
    for name, meaning, value in _readings(venue):
        kind = "counter" if name.endswith("_total") else "gauge"
        lines += [f"# HELP spotgate_{name} {meaning}", f"# TYPE spotgate_{name} {kind}"]
        samples = value.items() if isinstance(value, dict) else [("", value)]
        lines += [f"spotgate_{name}{labels} {float(each)!r}" for labels, each in samples]
    return Reply(200, "\n".join([*lines, ""]).encode(), _TEXT)


def _readings(venue: Venue) -> Iterator[tuple[str, str, float | dict[str, float]]]:
    state, sequencer, usage = venue.state, venue.sequencer, resource.getrusage(resource.RUSAGE_SELF)
    logins = Counter(each.channel for each in venue.connections.values())
    yield "leader", "1 if this server leads.", venue.trading
    yield "journal_available", "0 while the journal's database is out of reach.", venue.available
    yield "oldest_uncommitted_batch_seconds", "How long the commit under way has taken.", sequencer.waiting_s
    yield "batches_total", "Commits to the journal.", sequencer.committed
    yield "commit_seconds_total", "Time that this server has waited for commits.", sequencer.commit_s
    yield (
        "history_lag_batches",
        "Commits not yet indexed.",
        max(0, sequencer.committed - venue.history.indexed),
    )
    yield "orders_total", "Orders accepted.", state.last_order_id
    yield "executions_total", "Steps in the lives of orders.", state.last_execution
    yield "session_deals", "Deals in this trading session.", state.last_deal
    yield "open_orders", "Open orders.", len(state.orders)
    yield "instruments", "Listed instruments.", len(state.books)
    yield (
        "logins",
        "FIX sessions and XML tokens.",
        {f'{{channel="{each}"}}': logins[each] for each in ("FIX", "XML")},
    )
    markets: dict[str, float] = {
        f'{{market="{name}"}}': each.state == "COTR" for name, each in state.markets.items()
    }
    yield "market_open", "1 in continuous trading.", markets
    yield "blocked_members", "Members who may not trade.", len(state.blocked)
    yield "market_time_seconds", "The market clock, since 1970.", venue.clock.now_us() / 1e6
    yield (
        "clock_offset_seconds",
        "The market clock less the wall clock.",
        venue.clock.now_us() / 1e6 - time.time(),
    )
    yield (
        "outbox_backlog",
        "Notifications, issues of reports and instructions that are due and not yet in the outbox.",
        {f'{{feed="{feed}"}}': count for feed, count in outbox_backlog(venue).items()},
    )
    yield "mail_backlog", "Notices that some recipient is still owed.", mail_backlog(venue)
    yield (
        "certificate_expiry_time_seconds",
        "When the served certificate, or one sent with it, runs out, since 1970.",
        venue.certificate_expiry_s(),
    )
    yield "disk_free_bytes", "Free space for the data folder.", shutil.disk_usage(venue.folder.path).free
    yield "cpu_seconds_total", "Processor time of the server.", usage.ru_utime + usage.ru_stime
    yield (
        "peak_memory_bytes",
        "The server's peak resident memory.",
        usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024),
    )
