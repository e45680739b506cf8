"""Logging in and out."""

import logging
from decimal import Decimal

from venue.login import LoginRefusedError
from xml_api.actions import Call, SubSystem
from xml_api.elements import Attribute, Element
from xml_api.errors import ApiError
from xml_api.parameters import Parameter
from xml_api.values import DECIMAL, TEXT

log = logging.getLogger("spotgate.xml")

USER = SubSystem("User", "Logging in and out.")


def _idle_timeout_s(call: Call) -> str:
    return f"{Decimal(str(call.venue.config.venue.token_idle_timeout_s)).normalize():f}"


SESSION: Element[Call] = Element(
    "Session",
    "A login.",
    Attribute("Token", TEXT, "Send it as `Authorization: Bearer TOKEN`.", "session.token"),
    Attribute("UserName", TEXT, "Who is logged in.", "user.name"),
    Attribute("Member", TEXT, "The user's member. An operator has none.", "user.member", optional=True),
    Attribute("IdleTimeout", DECIMAL, "The token expires after this many seconds unused.", _idle_timeout_s),
)


@USER.action(
    "APILogin",
    "Logs in with a password, from one of the user's allowed addresses.",
    access="anyone",
    read_only=False,
    parameters=(
        Parameter("UserName", TEXT, "The user's name.", "alpha", required=True),
        Parameter("Password", TEXT, "The user's password.", "alpha-demo", required=True),
    ),
    results=(SESSION,),
)
async def api_login(call: Call, user_name: str, password: str) -> list[str]:
    try:
        user = await call.venue.logins.check(user_name, password, call.address)
    except LoginRefusedError as refusal:
        log.warning("XML login from %s refused: %s", call.address, refusal.reason)
        if wait_s := refusal.retry_after_s:
            message = f"Too many failed logins. Try again in {wait_s} s."
            raise ApiError("Throttled", message, headers={"Retry-After": str(wait_s)}) from None
        raise ApiError("LoginRefused", "The user name, password or address is not accepted.") from None
    if not call.venue.logins.still_admits(user, call.address):
        raise ApiError("LoginRefused", "The configuration changed during the login. Try again.")
    log.info("XML login of user %r from %s", user.name, call.address)
    call.caller = call.tokens.issue(call.venue.users[user.name])
    return [SESSION.write(call)]


@USER.action(
    "Logout",
    "Ends this token and its feed. Orders stay open, but for auto-suspend.",
    access="logged in",
    read_only=False,
)
async def logout(call: Call) -> list[str]:
    call.tokens.end(call.session, "logged out")
    return []
