"""Logging in over XML, tokens, and who may call what."""

import time

import pytest

from tests.system.support.harness import PASSWORD, user, venue_config
from tests.system.support.stored import stored_bodies
from tests.system.support.xml_client import published_schema
from xml_api.reference import example_request
from xml_api.schema import build_schema
from xml_api.subsystems import ACTIONS
from xml_api.tokens import MAX_TOKENS_PER_USER


@pytest.fixture(scope="module")
def venue(start_module_venue):
    return start_module_venue(
        venue_config(
            user("roamer", "ALPHA", allowed_ips=["127.0.0.0/29"]), user("viewer", "ALPHA", privileges=[])
        )
    )


def login(client, name, password=PASSWORD):
    return client.attempt("User", "APILogin", UserName=name, Password=password)


def test_refusals_look_alike_and_the_log_says_why(venue):
    replies = [
        login(venue.xml(), "nobody\nforged line"),
        login(venue.xml(), "alpha", "wrong-password"),
        login(venue.xml(source_ip="127.0.0.2"), "alpha"),
    ]

    assert {(reply.error, reply.body) for reply in replies} == {((401, "LoginRefused"), replies[0].body)}
    for reason in (
        r"unknown user \(the name is withheld\)",
        "wrong password",
        "127.0.0.2 is not in allowed_ips",
    ):
        venue.wait_for_log(reason)


def test_guessing_is_throttled_without_locking_out_another_address(venue):
    guesser = venue.xml(source_ip="127.0.0.3")
    replies = [login(guesser, "roamer", f"guess-{number}") for number in range(6)]

    assert replies[-1].error == (429, "Throttled")
    assert int(replies[-1].headers["Retry-After"]) > 0
    assert login(venue.xml(source_ip="127.0.0.4"), "roamer").status == 200


def test_the_address_is_checked_on_every_use_of_a_token(venue):
    token = venue.xml("roamer").token
    outside = venue.xml(source_ip="127.0.0.9", token=token)
    forwarded = {"X-Forwarded-For": "127.0.0.1", "Forwarded": "for=127.0.0.1"}

    reply = outside.request("GET", "/xml?SubSystem=Order&Action=GetOrders", headers=forwarded)

    assert reply.error == (401, "NotLoggedIn")
    assert venue.xml(source_ip="127.0.0.5", token=token).get("Order", "GetOrders").status == 200


def test_logout_ends_only_its_own_token(venue):
    leaving, staying = venue.xml("beta"), venue.xml("beta")

    leaving.call("User", "Logout")

    assert leaving.attempt("Order", "GetOrders").error == (401, "NotLoggedIn")
    assert staying.attempt("Order", "GetOrders").status == 200


def test_one_token_too_many_ends_the_idlest(venue):
    idle, busy, other = venue.xml("operator"), venue.xml("operator"), venue.xml()
    for _ in range(MAX_TOKENS_PER_USER - 1):
        other.login("operator")

    assert idle.attempt("Order", "GetOrders").error == (401, "NotLoggedIn")
    assert busy.attempt("Order", "GetOrders").status == 200


def test_a_token_expires_when_idle_but_not_during_a_poll(fresh_venue):
    server = fresh_venue(venue_config(token_idle_timeout_s=1))
    idle, polling = server.xml("alpha"), server.xml("beta")
    started_s = time.monotonic()

    assert len(polling.call("Push", "Poll", Wait=1.5)) == 0

    assert time.monotonic() - started_s >= 1.4
    assert idle.attempt("Order", "GetOrders").error == (401, "NotLoggedIn")


def test_a_made_up_token_is_refused_and_get_is_for_reading_only(venue):
    strangers, alpha = [venue.xml(token=token) for token in ("made-up", "é")], venue.xml("alpha")

    for action in ACTIONS:
        for stranger in strangers if action.access != "anyone" else ():
            assert stranger.post(example_request(action).encode()).error == (401, "NotLoggedIn")
        by_get = alpha.get(action.subsystem, action.name)
        assert (by_get.status != 405) == action.name.startswith(("Get", "Poll", "Parse"))


def test_the_served_schema_is_the_one_that_replies_are_checked_against(venue):
    assert venue.xml().request("GET", "/xml/schema.xsd").body == build_schema()
    assert not published_schema().is_valid('<Response SubSystem="" Action="" Status="OK"><Order/></Response>')


def test_passwords_and_tokens_reach_neither_log_nor_disk(server):
    client = server.xml("alpha")
    client.call("Order", "AddOrder", Instrument="DEMO", Side="Buy", Quantity=1, Price=1)
    assert login(client, "alpha", "mistyped-secret").status == 401
    assert login(client, PASSWORD, "alpha").status == 401
    assert client.get("User", "APILogin", UserName="alpha", Password=PASSWORD).status == 405
    assert client.post(f"<Request><Password>{PASSWORD}&</Password>".encode()).status == 400
    assert client.request("GET", f"/xml?Password={PASSWORD}&{'x' * 9000}").status == 413

    assert server.terminate() == 0

    stored = server.log.encode() + b"".join(p.read_bytes() for p in server.data.rglob("*") if p.is_file())
    stored += stored_bodies(server)
    assert b"alpha" in stored
    for secret in (PASSWORD, "mistyped-secret", client.token):
        assert secret.encode() not in stored
