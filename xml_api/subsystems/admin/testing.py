"""What a test venue adds to Admin and Monitor: faults, and the logs of FIX and XML traffic."""

from collections.abc import Callable
from typing import get_args

from engine.orders import Channel
from engine.refusal import excerpt
from venue.controls.panel import Controls
from venue.faults import AT_ONCE, IN_TRADING, LASTING, Fault, FaultKind, Faults, channels_of
from venue.fix_log import Direction, Entry, Spelt, TrafficLog
from xml_api.actions import Call
from xml_api.declaring.elements import Attribute, Element
from xml_api.declaring.errors import ApiError
from xml_api.declaring.parameters import Parameter
from xml_api.declaring.values import DECIMAL, NUMBER, TEXT, TIME, choice, seconds, text, whole_number
from xml_api.results.trading import MORE
from xml_api.subsystems.admin.markets import ADMIN
from xml_api.subsystems.monitor import MONITOR
from xml_api.tokens import Session

MAX_LOG_PAGE = 1_000
MAX_PAGE_CHARACTERS = 1 << 20
KIND = choice(get_args(FaultKind))
_USER = Parameter("UserName", TEXT, "The user to filter by.", "")
_CHANNEL = choice(get_args(Channel))
_PAGE = (
    Parameter(
        "After", NUMBER, "The Number after which to start. Without it, the latest entries are listed.", ""
    ),
    Parameter(
        "Limit",
        whole_number(1, MAX_LOG_PAGE),
        "The maximum number of entries to list.",
        "20",
        default="100",
    ),
)

FAULT: Element[Fault] = Element(
    "Fault",
    "A fault on a user's FIX connection or XML requests.",
    Attribute("User", TEXT, "The user who has the fault.", "user"),
    Attribute("Fault", KIND, "The kind of fault.", "kind"),
    Attribute(
        "Count",
        NUMBER,
        "The fault's remaining count, in the unit of InjectFault's Count.",
        lambda f: None if f.kind in LASTING else f.number,
        optional=True,
    ),
    Attribute(
        "Seconds",
        DECIMAL,
        "The delay, in seconds.",
        lambda f: f"{f.seconds:.3f}" if f.seconds else None,
        optional=True,
    ),
    Attribute("Channel", _CHANNEL, "The API that has the fault, unless both do.", "channel", optional=True),
)
FIELD: Element[Spelt] = Element(
    "Field",
    "One field of a FIX message.",
    Attribute("Tag", whole_number(-(10**9), 10**9), "The field's tag number.", "tag"),
    Attribute("Name", TEXT, "The field's name, if it has one.", "name", optional=True),
    Attribute("Value", TEXT, "The value as it was sent, or *** for a secret.", "value"),
    Attribute("Meaning", TEXT, "The meaning of a coded value.", "meaning", optional=True),
)
_NUMBER_AND_TIME: tuple[Attribute[Entry], ...] = (
    Attribute("Number", NUMBER, "The entry's number, counted from 1 since the venue started.", "number"),
    Attribute("Time", TIME, "The time of the entry, by the wall clock.", "wall_us"),
)
_DIRECTION: Attribute[Entry] = Attribute(
    "Direction",
    choice(get_args(Direction)),
    "The direction of the message. In is towards the venue.",
    "direction",
)
MESSAGE: Element[Entry] = Element(
    "FixMessage",
    "A FIX message, or the venue's note on a connection.",
    *_NUMBER_AND_TIME,
    Attribute(
        "Connection", NUMBER, "The connection's number, counted from 1 since the venue started.", "connection"
    ),
    Attribute("User", TEXT, "The user whose CompID the connection gave.", "user", optional=True),
    _DIRECTION,
    Attribute(
        "Text", TEXT, "The note, or the message with | for SOH.", lambda each: each.text.replace("\x01", "|")
    ),
    children=(FIELD,),
)


XML_MESSAGE: Element[Entry] = Element(
    "XmlMessage",
    "An XML request, reply or pushed document, or the venue's note on one.",
    *_NUMBER_AND_TIME,
    Attribute("Request", NUMBER, "A number that a request shares with its reply.", "connection"),
    Attribute("User", TEXT, "The user, if the token or the login named one.", "user", optional=True),
    _DIRECTION,
    Attribute(
        "Text",
        TEXT,
        "The note, or the start of the document, with *** for a secret.",
        lambda each: each.text.encode("latin-1").decode(),
    ),
)


@ADMIN.action(
    "InjectFault",
    "Injects a fault into a user's FIX connection or XML requests, in a test venue. Drop, SkipSequence, "
    "Duplicate, ExpireToken and FeedGap happen at once. The others wait until they apply, even across "
    "reconnections. A fault that cannot apply to the user is refused.",
    access="admin",
    read_only=False,
    parameters=(
        Parameter("UserName", TEXT, "The user who gets the fault.", "alpha", required=True),
        Parameter("Fault", KIND, "The kind of fault to inject.", "RejectOrder", required=True),
        Parameter(
            "Count",
            whole_number(1, 1_000),
            "The number of sequence numbers, messages, requests or orders affected, 1 by default. For "
            "FillInParts it is the number of parts, 3 by default.",
            "",
        ),
        Parameter("Seconds", seconds(300), "The delay for DelayReplies, in seconds. The default is 2.", ""),
        Parameter(
            "Channel",
            _CHANNEL,
            "The only API to affect. The default is each that has the fault, but DelayReplies then spares "
            "XML while the user is logged on over FIX.",
            "",
        ),
    ),
    results=(FAULT,),
)
async def inject_fault(
    call: Call,
    user_name: str,
    fault: FaultKind,
    count: int | None,
    seconds: float | None,
    channel: Channel | None,
) -> list[str]:
    faults = _faults(call)
    channel = _reached(call, user_name, fault, channel)
    if fault in IN_TRADING or fault == "LoseReply":
        check_trades(call, user_name)
    if seconds is not None and fault != "DelayReplies":
        raise ApiError("InvalidParameter", f"{fault} takes no Seconds.", "Seconds")
    if count is not None and fault != "SkipSequence" and fault in (*AT_ONCE, *LASTING):
        raise ApiError("InvalidParameter", f"{fault} takes no Count.", "Count")
    delay_s = (2 if seconds is None else seconds) if fault == "DelayReplies" else 0
    wanted = Fault(user_name, fault, count or (3 if fault == "FillInParts" else 1), delay_s, channel)
    if fault in AT_ONCE and channel == "XML":
        _strike_tokens(call, wanted)
    else:
        faults.inject(wanted)
    return [FAULT.write(wanted)]


def _reached(call: Call, name: str, kind: FaultKind, only: Channel | None) -> Channel | None:
    """The API in which a fault can reach a user, or None for both. If there is none, it is refused."""
    possible = channels_of(kind)
    if only is not None and only not in possible:
        raise ApiError("InvalidParameter", f"{kind} is a fault of {possible[0]} only.", "Channel")
    login = call.venue.logins.users.get(name)
    if login is None:
        raise ApiError("NotFound", f"There is no user {excerpt(name)}.", "UserName")
    has = {"FIX": login.fix is not None, "XML": bool(login.password or login.password_hash)}
    wanted = possible if only is None else (only,)
    reached = [each for each in wanted if has[each]]
    if not reached:
        message = f"There is no user {name} with {' or '.join(wanted)}, so {kind} would never happen."
        raise ApiError("NotFound", message, "UserName")
    return reached[0] if len(reached) == 1 else None


def _strike_tokens(call: Call, fault: Fault) -> None:
    sessions = [
        each for each in call.venue.connections if isinstance(each, Session) and each.user.name == fault.user
    ]
    if not sessions:
        raise ApiError("NotFound", f"User {fault.user} is not logged in over XML.", "UserName")
    if fault.kind == "FeedGap" and not any(each.feed.subjects for each in sessions):
        raise ApiError("NotFound", f"User {fault.user} has no subscription, so no feed to break.", "UserName")
    controls_of(call).xml_log.add(0, fault.user, "Note", f"Fault injected: {fault.kind}")
    for session in sessions:
        if fault.kind == "ExpireToken":
            call.tokens.end(session, "expired on request")
        elif session.feed.subjects:
            session.feed.lose_events()


@ADMIN.action(
    "GetFaults",
    "Lists the faults that are waiting or in force.",
    access="admin",
    read_only=True,
    results=(FAULT,),
)
async def get_faults(call: Call) -> list[str]:
    return [FAULT.write(each) for each in _faults(call).armed.values()]


@ADMIN.action(
    "ClearFaults",
    "Clears faults, and lists those that were cleared.",
    access="admin",
    read_only=False,
    parameters=(_USER,),
    results=(FAULT,),
)
async def clear_faults(call: Call, user_name: str | None) -> list[str]:
    return [FAULT.write(each) for each in _faults(call).clear(user_name)]


@MONITOR.action(
    "GetFixLog",
    "Lists your latest FIX traffic and refused logons, oldest first. An operator sees everyone's.",
    access="logged in",
    read_only=True,
    parameters=(
        _USER,
        Parameter("Connection", NUMBER, "The connection number to filter by.", ""),
        Parameter(
            "Order", text(128), "The order to filter by: its OrderID, or any ClOrdID that it has had.", ""
        ),
        *_PAGE,
    ),
    results=(MESSAGE, MORE),
)
async def get_fix_log(
    call: Call,
    user_name: str | None,
    connection: int | None,
    order: str | None,
    after: int | None,
    limit: int,
) -> list[str]:
    log = call.venue.fix_log
    user_name = _whose_traffic(call, user_name)
    if log is None:
        raise ApiError("Unsupported", "This venue keeps no FIX log. Start it with --fix-log or --test-venue.")
    found = log.find(user_name, connection, order and order.encode().decode("latin-1"))

    def write(entry: Entry) -> str:
        fields = [] if entry.direction == "Note" else log.spell(entry.text)
        return MESSAGE.write(entry, "".join(map(FIELD.write, fields)))

    return _page(call, log, found, after, limit, write)


@MONITOR.action(
    "GetXmlLog",
    "Lists your latest XML requests, replies and pushed events, oldest first, in a test venue. An operator "
    "sees everyone's.",
    access="logged in",
    read_only=True,
    parameters=(_USER, *_PAGE),
    results=(XML_MESSAGE, MORE),
)
async def get_xml_log(call: Call, user_name: str | None, after: int | None, limit: int) -> list[str]:
    user_name = _whose_traffic(call, user_name)
    if (controls := call.venue.controls) is None:
        raise ApiError("Unsupported", "This venue keeps no XML log. Start it with --test-venue.")
    found = [each for each in controls.xml_log.entries if user_name in (None, each.user)]
    return _page(call, controls.xml_log, found, after, limit, XML_MESSAGE.write)


def _whose_traffic(call: Call, user_name: str | None) -> str | None:
    if "admin" in call.user.privileges:
        return user_name
    if user_name not in (None, call.user.name):
        raise ApiError("NotAllowed", "Only an operator may read another user's traffic.", "UserName")
    return call.user.name


def _page(
    call: Call,
    log: TrafficLog,
    found: list[Entry],
    after: int | None,
    limit: int,
    write: Callable[[Entry], str],
) -> list[str]:
    if "admin" not in call.user.privileges:
        found = [each for each in found if each.number > log.hidden_to.get(each.user, 0)]
    found = found[-limit:] if after is None else [each for each in found if each.number > after]
    written, size = list[str](), 0
    for at, entry in enumerate(found):
        if at == limit or size > MAX_PAGE_CHARACTERS:
            return [*written, MORE.write(found[at - 1].number)]
        written.append(write(entry))
        size += len(entry.text)
    return written


def check_trades(call: Call, name: str) -> None:
    """Refuses a user who can send no order."""
    user = call.venue.users.get(name)
    if user is None:
        raise ApiError("NotFound", f"There is no user {excerpt(name)}.", "UserName")
    if "trade" not in user.privileges:
        raise ApiError(
            "InvalidRequest", f"User {name} lacks the trade privilege, so sends no orders.", "UserName"
        )


def controls_of(call: Call) -> Controls:
    if (controls := call.venue.controls) is None:
        raise ApiError("NotAllowed", "This action exists only in a venue started with --test-venue.")
    return controls


def _faults(call: Call) -> Faults:
    return controls_of(call).faults
