"""A document with its HTTP status, and how it is sent."""

from typing import NamedTuple

from aiohttp import web

from engine.refusal import RefusalError
from xml_api.envelope import write_error
from xml_api.errors import ERRORS, ApiError

SLICE_BYTES = 128 << 10

HEADERS = {
    "Content-Type": "application/xml; charset=utf-8",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "Server": "Spotgate",
}


class Reply(NamedTuple):
    status: int
    body: bytes
    headers: dict[str, str] = HEADERS


def error_reply(error: ApiError | RefusalError, subsystem: str = "", action: str = "") -> Reply:
    status = ERRORS[error.code].status
    headers = HEADERS | (error.headers if isinstance(error, ApiError) else {})
    if status == web.HTTPUnauthorized.status_code:
        headers["WWW-Authenticate"] = "Bearer"
    elif error.code == "Throttled":
        headers.setdefault("Retry-After", "1")  # every message rate refills within a second
    return Reply(status, write_error(subsystem, action, error), headers)


def http_response(reply: Reply) -> web.Response:
    return web.Response(body=reply.body, status=reply.status, headers=reply.headers)


async def send_in_slices(request: web.BaseRequest, reply: Reply) -> web.StreamResponse:
    """TLS would swallow one large write whole, and hide whether the client is slow or has stopped."""
    response = web.StreamResponse(status=reply.status, headers=reply.headers)
    response.content_length = len(reply.body)
    try:
        await response.prepare(request)
        for start in range(0, len(reply.body), SLICE_BYTES):
            await response.write(reply.body[start : start + SLICE_BYTES])
    except ConnectionError:
        response.force_close()
    return response
