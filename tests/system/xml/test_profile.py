"""One-time codes, passwords, settings, alarms, watch lists and connections."""

import pyotp
import pytest

from tests.system.support.harness import BUY, PASSWORD, envelope, order, user, venue_config
from tests.system.support.stored import stored_bodies

SECRET = "JBSWY3DPEHPK3PXP" * 2
CONFIG = venue_config(
    user("person", "ALPHA", totp_secret=SECRET), '[[safeguard]]\nuser = "beta"\nmax_messages_per_s = 500'
)
BASE = "DB-20270114"


@pytest.fixture(scope="module")
def venue(start_module_venue):
    return start_module_venue(CONFIG)


def login(client, name, password=PASSWORD, action="Login", **more):
    return client.attempt("User", action, UserName=name, Password=password, **more)


def add(client, side, price, instrument="DEMO"):
    client.call("Order", "AddOrder", Instrument=instrument, Side=side, Quantity=1, Price=price)


def updates(client, after):
    return [child for event in client.call("Push", "Poll", After=after) for child in event]


def test_a_code_stands_in_for_the_address_and_works_once(start_venue):
    server, code = start_venue(CONFIG), pyotp.TOTP(SECRET).now()
    away = server.xml(source_ip="127.0.0.2")
    for refused in (
        login(away, "person"),
        login(away, "person", action="APILogin"),
        login(away, "alpha", Code=code),
    ):
        assert refused.error == (401, "LoginRefused")

    away.token = login(away, "person", Code=code).root[0].get("Token")

    assert away.call("User", "GetProfile")[0].get("TOTP") == "true"
    assert server.xml(source_ip="127.0.0.3", token=away.token).attempt("User", "GetProfile").status == 401
    assert login(server.restart().xml(), "person", Code=code).status == 401
    assert login(server.xml(), "alpha").status == 200


def test_a_changed_password_lasts_until_the_configured_one_changes(server):
    alpha, other = server.xml("alpha"), server.xml("alpha")
    assert alpha.attempt("User", "ChangePassword", OldPassword="wrong", NewPassword="brand new").error == (
        403,
        "NotAllowed",
    )

    alpha.call("User", "ChangePassword", OldPassword=PASSWORD, NewPassword="brand new")

    assert [each.attempt("User", "GetProfile").status for each in (alpha, other)] == [200, 401]
    assert login(server.restart().xml(), "alpha").status == 401
    server.fix("ALPHA").logon(password="brand new")
    server.xml("operator").call("Admin", "ResetPassword", UserName="alpha")
    server.xml("alpha").call("User", "ChangePassword", OldPassword=PASSWORD, NewPassword="brand new")
    server.config = server.config.replace(PASSWORD, "from the file")
    assert login(server.restart().xml(), "alpha", "from the file").status == 200
    assert not any(b"brand new" in path.read_bytes() for path in server.data.glob("*.sqlite*"))
    assert b"brand new" not in stored_bodies(server)


@pytest.mark.parametrize("stop", ["kill", "terminate"])
def test_settings_lists_and_alarms_survive(server, stop):
    alpha = server.xml("alpha")
    alpha.call("User", "SetSetting", Name="layout", Value="<wide>")
    alpha.call("Watchlist", "CreateWatchlist", Name="mine", Instrument="DEMO")
    for _ in range(2):
        alpha.call("Alarm", "AddAlarm", Instrument="DEMO", Field="Bid", Condition="Above", Price=5)
    alpha.call("Alarm", "DeleteAlarm", AlarmID=2)
    getattr(server, stop)()

    alpha = server.start().xml("alpha")
    add(alpha, "Buy", 6)

    assert alpha.call("User", "GetSettings")[0].attrib == {"Name": "layout", "Value": "<wide>"}
    assert alpha.call("Watchlist", "GetWatchlists")[0][0].get("Instrument") == "DEMO"
    assert [(each.get("Status"), each.get("FiredPrice")) for each in alpha.call("Alarm", "GetAlarms")] == [
        ("Fired", "6.00")
    ]
    assert (
        alpha.call("Alarm", "AddAlarm", Instrument="DEMO", Field="Last", Condition="Above", Price=5)[0].get(
            "AlarmID"
        )
        == "3"
    )


def test_alarms_fire_once_and_are_pushed(venue):
    alpha = venue.xml("alpha")
    for field, condition in (("Ask", "Below"), ("Last", "Above"), ("Bid", "Above")):
        alpha.call("Alarm", "AddAlarm", Instrument=BASE, Field=field, Condition=condition, Price=50)
    alpha.call("Push", "Subscribe", Topic="Alarms")

    for side, price in (("Sell", 51), ("Sell", 50), ("Buy", 50), ("Sell", 49)):
        add(alpha, side, price, BASE)

    assert [(each.get("Field"), each.get("FiredPrice")) for each in updates(alpha, 1)] == [
        ("Ask", "50.00"),
        ("Last", "50.00"),
    ]


def test_a_watch_list_subscription_follows_the_list(venue):
    alpha, peak = venue.xml("alpha"), "DP-20270114"
    alpha.call("Watchlist", "CreateWatchlist", Name="mine", Instrument="DEMO")
    assert alpha.attempt("Watchlist", "ModifyWatchlist", Name="mine", Instrument="NONE").status == 404
    alpha.call("Watchlist", "Subscribe", Name="mine")
    add(alpha, "Buy", 1, peak)
    add(alpha, "Buy", 2)
    add(alpha, "Buy", 1)  # not the best bid

    alpha.call("Watchlist", "ModifyWatchlist", Name="mine", Instrument=peak)
    add(alpha, "Buy", 3)

    assert [(each.tag, each.get("Instrument"), each.get("Bid")) for each in updates(alpha, 1)] == [
        ("Prices", "DEMO", "2.00"),
        ("Watchlist", None, None),
        ("Prices", peak, "1.00"),
    ]
    alpha.call("Watchlist", "RenameWatchlist", Name="mine", NewName="old")
    alpha.call("Watchlist", "DeleteWatchlist", Name="old")
    assert len(alpha.call("Watchlist", "GetWatchlists")) == 0


def test_settings_have_a_limit(venue):
    person = venue.xml("person")

    statuses = [
        person.post(envelope("User", "SetSetting", Name=number, Value="x")).status for number in range(101)
    ]

    assert statuses == [200] * 100 + [400]


def test_own_connections_and_throttles_and_the_operators_disconnect(venue):
    fix, beta = venue.trader("BETA"), venue.xml("beta")
    fix.request("D", order("a", BUY, 1, -9))

    assert [(each.get("Channel"), each.get("NextIn")) for each in beta.call("Monitor", "GetConnections")] == [
        ("FIX", "4"),
        ("XML", None),
    ]
    assert beta.call("Monitor", "GetThrottles")[0].get("Limit") == "500"
    venue.xml("operator").call("Admin", "Disconnect", UserName="beta")
    assert (fix.receive("5")[58], beta.attempt("User", "GetProfile").status) == (
        "Logged out by the operator",
        401,
    )


def test_the_calendar_and_the_list_of_actions(venue):
    days = venue.xml("alpha").call("MetaData", "GetCalendar", Date="2027-03-26", Days=3)
    actions = venue.xml().call("MetaData", "GetActions")

    assert [(each.get("BankDay"), each.get("Periods")) for each in days] == [
        ("false", "48"),
        ("false", "48"),
        ("false", "46"),
    ]
    assert (
        actions.find(
            "SubSystem[@Name='Order']/Action[@Name='AddOrders']/Parameter/Parameter[@Name='Side']"
        ).get("Choices")
        == "Buy Sell"
    )
    assert [each.tag for each in venue.xml().call("MetaData", "GetVenue")] == ["Venue"]
