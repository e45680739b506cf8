"""From a request to its reply: find the action, check the caller and the parameters, wait for the disk."""

import asyncio
import logging
from time import monotonic

from engine.refusal import RefusalError, excerpt
from venue.errors import VenueError
from venue.history.damage import HistoryError
from venue.venue import Venue
from xml_api.actions import Action, Call, Outcome
from xml_api.audit import MAX_AUDIT_DETAIL as MAX_AUDIT_DETAIL
from xml_api.audit import detail, refused_detail
from xml_api.declaring.errors import ApiError, suggestion
from xml_api.subsystems import SUBSYSTEMS
from xml_api.transport.envelope import Request, write_response
from xml_api.transport.replies import Reply, error_reply

_ON_STANDBY = ("APILogin", "Login", "AddToken", "Logout", "Subscribe", "Unsubscribe")

log = logging.getLogger("spotgate.xml")


async def dispatch(call: Call, request: Request, authorization: str, *, by_get: bool) -> Reply:
    try:
        action = _find(request)
    except ApiError as error:
        return error_reply(error, excerpt(request.subsystem), excerpt(request.action))
    if not (call.venue.trading and call.venue.available) and (
        cause := await _turned_away(call.venue, action)
    ):
        return error_reply(
            ApiError("Unavailable", cause, headers={"Retry-After": "1"}), action.subsystem, action.name
        )
    try:
        reply = await _answer(call, action, request, authorization, by_get)
        # Reads and refusals wait too: they may show what another client has just done.
        await call.venue.sequencer.durable()
    except VenueError:
        return error_reply(unavailable(), action.subsystem, action.name)
    return reply


def unavailable() -> ApiError:
    return ApiError(
        "Unavailable",
        "The venue is stopping, and cannot confirm this request. When it is back, log in and send the "
        "request again: the same ClientOrderID never makes a second order.",
    )


async def _answer(call: Call, action: Action, request: Request, authorization: str, by_get: bool) -> Reply:
    try:
        if by_get and not action.read_only:
            message = f"{action.subsystem}/{action.name} is not read-only, so it must be sent by POST."
            raise ApiError("MethodNotAllowed", message, headers={"Allow": "POST"})
        if action.access != "anyone":
            call.caller = call.tokens.session(authorization, call.address, for_feed=action.name == "Poll")
            call.caller.calls_in_progress += 1
        outcome = await _perform(call, action, request)
        if isinstance(outcome, Reply):
            return outcome
        return Reply(200, write_response(action.subsystem, action.name, "OK", outcome))
    except (ApiError, RefusalError) as error:
        return error_reply(error, action.subsystem, action.name)
    except HistoryError as trouble:
        log.error("%s/%s was not answered. %s", action.subsystem, action.name, trouble)
        failure = ApiError("InternalError", "The venue cannot read its history. Its log has the details.")
        return error_reply(failure, action.subsystem, action.name)
    except VenueError:
        raise
    except Exception:
        log.exception("Internal error in %s/%s", action.subsystem, action.name)
        failure = ApiError("InternalError", "The venue could not answer. Its log has the details.")
        return error_reply(failure, action.subsystem, action.name)
    finally:
        if call.caller is not None and action.access != "anyone":
            call.caller.calls_in_progress -= 1
            call.caller.last_used_s = monotonic()


async def _perform(call: Call, action: Action, request: Request) -> Outcome:
    if action.access not in ("anyone", "logged in") and action.access not in call.user.privileges:
        raise ApiError("NotAllowed", f"User {call.user.name} lacks the {action.access} privilege.")
    call.venue.scheduler.run_due()
    if action.access == "admin" and not action.read_only:
        return await _audited(call, action, request)
    return await action.handler(call, **action.parameters.read(request.fields))


async def _audited(call: Call, action: Action, request: Request) -> Outcome:
    name = f"{action.subsystem}/{action.name}"
    try:
        outcome = await action.handler(call, **action.parameters.read(request.fields))
    except (ApiError, RefusalError) as error:
        refusal = error
    else:
        call.venue.audit(call.user.name, call.address, name, "OK", detail(call, action, request.fields))
        return outcome
    parameters = await refused_detail(call, action, request.fields)
    call.venue.audit(call.user.name, call.address, name, refusal.code, parameters)
    raise refusal


async def _turned_away(venue: Venue, action: Action) -> str:
    """Why this server cannot answer now, if it cannot."""
    waits = 0
    while not venue.available:
        if (waits := waits + 1) > 10:  # a long pause of its own looks the same, for a moment
            return (
                "The journal's database is out of reach, so trading has stopped. Nothing was done. Try again."
            )
        await asyncio.sleep(0.05)
    if venue.trading or action.read_only or action.subsystem == "Push" or action.name in _ON_STANDBY:
        return ""
    if venue.scheduler.held and venue.sequencer.leading:
        for_operators = action.access == "admin" or action.name == "ChangePassword"  # which checks its caller
        return "" if for_operators else "The market clock is held, so trading is closed."
    return "This server is a standby, which only reads. Nothing was done. Send it to the leader."


def _find(request: Request) -> Action:
    subsystem = SUBSYSTEMS.get(request.subsystem.lower())
    if subsystem is None:
        hint = suggestion(request.subsystem, (each.name for each in SUBSYSTEMS.values()))
        raise _unknown("SubSystem", request.subsystem, hint)
    action = subsystem.actions.get(request.action.lower())
    if action is None:
        homes = [each.name for each in SUBSYSTEMS.values() if request.action.lower() in each.actions]
        hint = suggestion(request.action, (each.name for each in subsystem.actions.values()))
        raise _unknown("Action", request.action, f"It is in SubSystem {homes[0]}." if homes else hint)
    return action


def _unknown(kind: str, name: str, hint: str) -> ApiError:
    problem = f"{kind} {excerpt(name)} is not known here." if name else f"{kind} is missing."
    return ApiError("UnknownAction", f"{problem} {hint}", kind)
