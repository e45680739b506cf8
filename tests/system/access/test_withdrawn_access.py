"""Access that has been taken away stays away: passwords, lock-outs and a user's former member."""

import base64
from concurrent.futures import ThreadPoolExecutor

import argon2
import pytest

from tests.system.support.harness import (
    BUY,
    PASSWORD,
    SELL,
    member,
    order,
    spotgate,
    user,
    venue_config,
    wait_until,
)
from tests.system.support.push_client import PushSocket
from tests.system.support.reloading import reload

NEW = "a-second-password"
TERMS = {"Instrument": "DEMO", "Side": "Buy", "Quantity": 1, "Price": 5}


def login(server, name, password=PASSWORD):
    return server.xml().attempt("User", "APILogin", UserName=name, Password=password).status


def status(client):
    return client.attempt("User", "GetProfile").status


def scrape(server, name, password=PASSWORD):
    basic = base64.b64encode(f"{name}:{password}".encode()).decode()
    headers = {"X-Forwarded-For": "127.0.0.1", "Authorization": f"Basic {basic}"}
    return server.xml().request("GET", "/metrics", headers=headers).status


def change_password(client, old=PASSWORD, new=NEW):
    client.call("User", "ChangePassword", OldPassword=old, NewPassword=new)


def restart(server, config):
    server.xml("operator")  # its reply waits for the disk
    server.config = config
    server.restart()


def held_start(server, config):
    server.flags += ("--hold-clock",)
    restart(server, config)
    server.flags = server.flags[:-1]


def resent(server, comp_id, earlier):
    """The application messages that a resend from 1 brings."""
    client = server.fix(comp_id, next_seq=earlier.next_seq)
    client.logon()
    return [each for each in client.request("2", "7=1|16=0") if each[35] != "4"]


def test_a_change_or_a_reset_ends_tokens_polls_sockets_and_fix(server):
    caller, other, trader = server.xml("alpha"), server.xml("alpha"), server.trader()
    socket = PushSocket(server, other.token)
    with ThreadPoolExecutor() as pool:
        poll = pool.submit(other.attempt, "Push", "Poll", Wait=60)
        change_password(caller)
        assert poll.result().status == 401
    assert list(iter(socket.receive, None))[-1].find("Error").get("Code") == "NotLoggedIn"
    socket.close()
    assert [each.pick(35, 58) for each in trader.expect_closed()] == [("5", "The password has been changed")]
    assert status(caller) == 200

    trader = server.fix()
    trader.logon("141=Y", password=NEW)
    server.xml("operator").call("Admin", "ResetPassword", UserName="alpha")

    assert [each[35] for each in trader.expect_closed()] == ["5"]
    assert (status(caller), login(server, "alpha", NEW), login(server, "alpha")) == (401, 401, 200)


@pytest.mark.parametrize("adopt", [reload, restart, held_start])
def test_a_changed_password_does_not_come_back(start_venue, adopt):
    first = venue_config(user("gone", "ALPHA"), user("rekeyed", "ALPHA"), user("kept", "ALPHA"))
    server, names = start_venue(first), ("gone", "rekeyed", "kept")
    for name in names:
        change_password(server.xml(name))

    adopt(server, venue_config(user("rekeyed", "ALPHA", password="for a while"), user("kept", "ALPHA")))
    adopt(server, first)

    assert [login(server, name, NEW) for name in names] == [401, 401, 200]
    assert [login(server, name) for name in names] == [200, 200, 401]


def test_a_lock_suspends_orders_and_holds_until_it_is_lifted(start_venue):
    config = venue_config(user("deputy"), user("mate", "ALPHA"))
    server = start_venue(config, "--speed", 0)
    alpha, trader, operator = server.xml("alpha"), server.trader(), server.xml("operator")
    trader.request("D", order("f", BUY, 1, 5, "59=1"))
    for client in (alpha, server.xml("mate")):
        client.call("Order", "AddOrder", **TERMS, TimeInForce="GTC")

    done = spotgate("admin", "lock-user", "--user-name", "alpha", "--data", server.data)
    operator.call("Admin", "LockUser", UserName="deputy")

    assert done.returncode == 0, done.stderr
    assert (status(alpha), trader.expect_closed()[-1][58]) == (401, "Locked out by the operator")
    last = operator.attempt("Admin", "LockUser", UserName="operator")
    assert (last.status, "last operator" in last.error_text) == (400, True)
    operator.call("Admin", "SetClock", Time="2027-01-13T09:00:00+00:00")
    reload(server, config)
    server.clock = "2027-01-13T09:00:00+00:00"
    for stop in (server.kill, server.terminate):  # from the events, and then from a snapshot
        stop()
        trader = server.start().fix()
        trader.send_logon("141=Y")
        assert (trader.expect_closed(), login(server, "alpha"), scrape(server, "deputy")) == ([], 401, 401)
    operator = server.xml("operator")
    locked = [
        each.get("UserName") for each in operator.call("Admin", "GetUsers") if each.get("Locked") == "true"
    ]
    assert locked == ["alpha", "deputy"]
    assert [login(server, "alpha") for _ in range(4)][-1] == 429

    operator.call("Admin", "UnlockUser", UserName="alpha")

    orders = server.xml("alpha").call("Order", "GetOrders")
    assert [each.get("Status") for each in orders] == ["Suspended", "Suspended", "Active"]


@pytest.mark.parametrize("adopt", [reload, restart])
def test_a_resend_keeps_to_what_the_user_may_read_now(start_venue, adopt):
    def config(*users):
        return venue_config(member("GAMMA", trading_accounts=["G1", "G2"]), *users)

    server = start_venue(
        config(
            user("mover", "GAMMA"),
            user("cut", "GAMMA"),
            user("copier", "GAMMA", privileges=["trade", "drop_copy"]),
            user("leaver", "GAMMA", fix={"comp_id": "DESK"}),
        ),
        "--fix-log",
    )
    clients = {name: server.trader(name) for name in ("MOVER", "CUT", "COPIER")}
    clients["DESK"] = server.fix("DESK")
    clients["DESK"].logon(user="leaver")
    server.trader("BETA").request("D", order("s", SELL, 1, 5))
    for client in clients.values():
        for account in ("G1", "G2"):
            client.request("D", order(account, BUY, 1, 5, f"1={account}|59=3"))
        client.logout()
    mover = server.xml("mover")
    trade = mover.call("Order", "GetTrades")[0].get("TradeID")
    mover.call("User", "SetSetting", Name="plan", Value="buy")
    mover.call("Watchlist", "CreateWatchlist", Name="mine", Instrument="DEMO")
    mover.call("Alarm", "AddAlarm", Instrument="DEMO", Field="Bid", Condition="Above", Price=9)
    operator = server.xml("operator")

    adopt(
        server,
        config(
            user("mover", "ALPHA"),
            user("cut", "GAMMA", trading_accounts=["G2"]),
            user("copier", "GAMMA"),
            user("desk", "ALPHA"),
        ),
    )
    operator.login("operator")
    operator.call("Admin", "CancelTrade", TradeID=trade)

    mover = server.xml("mover")
    kept = [("User", "GetSettings"), ("Watchlist", "GetWatchlists"), ("Alarm", "GetAlarms")]
    assert [len(mover.call(*each)) for each in (*kept, ("Monitor", "GetFixLog"))] == [0] * 4
    assert (
        mover.attempt("Order", "AddOrder", **TERMS, ClientOrderID="G1").root.find("*[@Account='G1']") is None
    )
    server.restart()
    assert resent(server, "MOVER", clients["MOVER"]) == []
    assert [each[1] for each in resent(server, "CUT", clients["CUT"])] == ["G2", "G2"]
    assert [each.pick(1, 797) for each in resent(server, "COPIER", clients["COPIER"])] == [
        *[("G1", None)] * 2,
        *[("G2", None)] * 2,
    ]
    assert resent(server, "DESK", server.fix("DESK")) == []


def test_a_password_in_the_wrong_field_is_kept_nowhere(start_venue):
    hashed = "Only-its-hash-is-known"
    keeper = user("keeper", password=None, password_hash=argon2.PasswordHasher(1, 8, 1).hash(hashed), fix={})
    server = start_venue(venue_config(keeper), "--fix-log")
    change_password(server.xml("beta"))
    operator = server.xml("keeper", hashed)

    for secret, comp_id in ((PASSWORD, "ALPHA"), (NEW, "BETA"), (hashed, "KEEPER")):
        assert (login(server, secret, "x"), scrape(server, secret)) == (401, 401)
        for client, name in (
            (server.fix(secret), "x"),
            (server.fix(secret, target="ELSEWHERE"), "x"),
            (server.fix(comp_id, target=secret), ""),
            (server.fix(comp_id), secret),
        ):
            client.send_logon(user=name, password="wrong")
            assert client.expect_closed() == []
        assert operator.attempt("Admin", "ResetPassword", UserName=secret).status == 404
        assert operator.attempt("Admin", "ResetPassword", UserName="alpha", Password=secret).status == 400
    assert operator.attempt("Admin", "Halt", Instrument=hashed, Reason=f"it is {PASSWORD}").status == 404

    trail = operator.attempt("Admin", "GetAuditTrail").body.decode()
    kept = server.log + trail + operator.attempt("Monitor", "GetFixLog").body.decode()
    assert [secret for secret in (PASSWORD, NEW, hashed) if secret in kept] == []
    assert (server.log.count("/metrics login from 127.0.0.1 refused"), trail.count("Metrics/Login")) == (3, 3)


def test_a_standby_withdraws_what_the_leader_does(start_venue, cluster):
    config, url = venue_config(user("gone", "ALPHA"), user("rekeyed", "ALPHA")), cluster.new_database()
    leader, standby = (start_venue(config, "--journal", url) for _ in range(2))
    names = ("alpha", "beta", "gone", "rekeyed")
    tokens = [standby.xml(name) for name in names]

    change_password(leader.xml("alpha"))
    leader.xml("operator").call("Admin", "LockUser", UserName="beta")
    reload(leader, venue_config(user("rekeyed", "ALPHA", password=NEW)))

    wait_until(lambda: [status(each) for each in tokens] == [401] * 4, lambda: standby.log)
    assert [login(standby, name) for name in names] == [401] * 4
    reload(standby, leader.config)
    assert [login(standby, name, NEW) for name in ("alpha", "rekeyed")] == [200] * 2
    standby.kill()
    leader.kill()


@pytest.mark.parametrize("adopt", [reload, restart])
def test_a_takeover_with_an_old_file_brings_back_nobody(start_venue, cluster, adopt):
    old, url = venue_config(user("gone", "ALPHA"), user("rekeyed", "ALPHA")), cluster.new_database()
    leader = start_venue(old, "--journal", url)
    adopt(leader, venue_config(user("rekeyed", "ALPHA", password="rotated")))
    change_password(leader.xml("rekeyed", "rotated"), "rotated")
    standby = start_venue(old, "--journal", url)

    assert leader.terminate() == 0
    standby.wait_for_log("has taken over")

    assert [login(standby, name) for name in ("gone", "rekeyed", "alpha")] == [401, 401, 200]
    assert "credentials: gone, rekeyed." in standby.log
    assert standby.terminate() == 0
    assert [login(standby.start(), "gone"), login(standby, "rekeyed")] == [401, 401]
    reload(standby, venue_config(user("gone", "ALPHA"), user("rekeyed", "ALPHA", password="rotated")))
    assert [login(standby, "gone"), login(standby, "rekeyed", NEW)] == [200, 200]
    standby.kill()
