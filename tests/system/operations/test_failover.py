"""A leader and a standby on a real PostgreSQL, with a QuickFIX client that knows both."""

import signal
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psycopg
import pytest

from tests.system.support import postgres
from tests.system.support.harness import BUY, SELL, order, spotgate, user, venue_config, wait_until
from tests.system.support.reloading import reload
from tests.system.trading import test_block_bids as blocks
from venue.journal import lease
from venue.journal.postgres import PostgresJournal

CONFIG = venue_config(snapshot_every_events=150)
TERMS = {"Instrument": "DEMO", "Side": "Buy", "Quantity": 1, "Price": 5}
BURST = 60


@pytest.fixture
def url(cluster):
    return cluster.new_database()


@pytest.fixture
def pair(start_venue, url):
    return [start_venue(CONFIG, "--journal", url, "--speed", 0) for _ in range(2)]


@pytest.fixture
def trader(pair, start_quickfix):
    second = {"SocketConnectHost1": "127.0.0.1", "SocketConnectPort1": pair[1].fix_port}
    return start_quickfix(pair[0], HeartBtInt=1, LogonTimeout=2, **second)


def role(server):
    return server.xml().request("GET", "/health").body.decode().strip()


def burst(trader, number):
    """Every second order fills the one before it."""
    for at in range(number * BURST, (number + 1) * BURST):
        trader.send("D", order(f"o{at}", (BUY, SELL)[at % 2], 1, 5, "59=1"))


def reports(trader):
    return [each for each in trader.received if each[35] == "8"]


def check_exactly_once(trader, server, bursts):
    """Each order is acknowledged once and filled once, in one unbroken FIX session."""
    wait_until(lambda: len(reports(trader)) >= 2 * bursts * BURST, lambda: trader.log + server.log)
    trader.drain()
    expected = {(f"o{at}", step): 1 for at in range(bursts * BURST) for step in "0F"}
    assert Counter(each.pick(11, 150) for each in reports(trader)) == expected
    assert (trader.complaints, [each for each in trader.received if each.get(141) == "Y"]) == ([], [])
    trades = server.xml("alpha").call("Order", "GetTrades")
    assert {each.get("ExecID") for each in trades} == {
        each[17] for each in reports(trader) if each[150] == "F"
    }


def test_a_standby_serves_reads_and_takes_over_from_a_killed_leader(pair, trader, url):
    leader, standby = pair
    reader = standby.xml("alpha")
    for topic in ("Executions", "OrderDepth", "Ticker"):
        reader.call("Push", "Subscribe", Topic=topic, Instrument=None if topic == "Executions" else "DEMO")
    assert (role(leader), role(standby), reader.request("GET", "/ready").status) == ("leader", "standby", 503)
    assert "standby" in reader.attempt("Order", "AddOrder", **TERMS).error_text
    burst(trader, 0)
    wait_until(lambda: len(reader.call("History", "GetTrades")) == BURST)
    assert len(reader.call("Push", "Poll", After=0).findall("Event[@Topic='Executions']")) == 1 + 2 * BURST

    burst(trader, 1)
    leader.kill()
    burst(trader, 2)

    check_exactly_once(trader, standby, 3)
    assert reader.call("Order", "AddOrder", **TERMS).find("Order").get("OrderID") == str(3 * BURST + 1)
    assert role(leader.start()) == "standby"
    assert standby.terminate() == 0
    wait_until(lambda: role(leader) == "leader")
    assert "is whole" in spotgate("journal", "verify", url).stdout


def test_a_standby_is_ready_only_once_its_fix_ports_are_open(pair):
    leader, standby = pair
    staging = standby.data / "staging" / "elexon"
    staging.mkdir(parents=True, exist_ok=True)
    for number in range(20_000):  # a new leader clears these away before it opens FIX
        (staging / f"ENZ{number}").touch()

    assert leader.terminate() == 0
    wait_until(lambda: role(standby) == "leader")

    assert [standby.fix(name, tls=tls).logon()[35] for name, tls in (("ALPHA", False), ("BETA", True))] == [
        "A",
        "A",
    ]


def test_a_standby_that_takes_over_recognises_retries_from_before_the_night(pair):
    leader, standby = pair
    leader.xml("operator").call("Admin", "SetClock", Time="2027-01-12T23:00:00Z")
    alpha, terms = leader.xml("alpha"), TERMS | {"TimeInForce": "GTC", "ClientOrderID": "kept"}
    order_id = alpha.call("Order", "AddOrder", **terms)[0].get("OrderID")
    change = {"ClientOrderID": "kept", "Price": 6, "RequestID": "move"}
    alpha.call("Order", "ModifyOrder", **change)
    leader.xml("operator").call("Admin", "SetClock", Time="2027-01-13T00:10:00Z")
    leader.xml("beta").call("Order", "AddOrder", **TERMS | {"Side": "Sell"})

    assert leader.terminate() == 0
    wait_until(lambda: standby.xml().request("GET", "/ready").status == 200)

    alpha = standby.xml("alpha")
    for action, parameters in (("AddOrder", terms), ("ModifyOrder", change)):
        (again,) = alpha.call("Order", action, **parameters)
        assert (again.get("OrderID"), again.get("Status")) == (order_id, "Filled")
    assert standby.trader().request("D", order("kept", BUY, 1, 5))[0][103] == "6"


def test_the_daily_reset_is_made_once_whichever_server_leads_when_it_is_due(start_venue, url):
    def scheduled(**due_s):
        tables = []
        for name in ("early", "late"):
            at = {"reset_daily_at": time.strftime("%H:%M:%S", time.gmtime(due_s[name]))} if due_s else {}
            tables.append(user(name, "ALPHA", fix={"on_disconnect": "cancel"} | at))
        return venue_config(*tables)

    leader, standby = (start_venue(scheduled(), "--journal", url, "--speed", 0) for _ in range(2))
    for name in ("EARLY", "LATE"):
        client = leader.trader(name)
        client.request("D", order(name, BUY, 1, 5))
        client.logout()  # the report of the cancel on disconnect is never sent
    due_s = int(time.time()) + 3
    for server in (leader, standby):
        reload(server, scheduled(early=due_s, late=due_s + 2))
    leader.wait_for_log("EARLY: the daily reset")
    assert leader.fix("EARLY").logon()[34] == "2"

    standby.process.send_signal(signal.SIGSTOP)  # so that nobody leads when the second reset is due
    leader.kill()
    wait_until(lambda: time.time() > due_s + 2)
    standby.process.send_signal(signal.SIGCONT)
    wait_until(lambda: standby.xml().request("GET", "/ready").status == 200)

    for name, next_seq, logon_number in (("EARLY", 2, "3"), ("LATE", 1, "2")):
        client = standby.fix(name, next_seq=next_seq)
        assert client.logon()[34] == logon_number
        assert [each.pick(34, 11, 150, 97) for each in client.request("2", "7=1|16=1")] == [
            ("1", name, "4", "Y")
        ]


def test_a_frozen_leader_that_wakes_can_neither_commit_nor_acknowledge(pair, trader, url):
    leader, standby = pair
    stranded = leader.fix("BETA")
    stranded.logon("141=Y", heartbeat_s=0)
    burst(trader, 0)
    leader.process.send_signal(signal.SIGSTOP)
    burst(trader, 1)
    stranded.send("D", order("too late", BUY, 1, 5))
    check_exactly_once(trader, standby, 2)

    leader.process.send_signal(signal.SIGCONT)

    assert (leader.wait(), "has taken over" in leader.log, stranded.expect_closed()) == (1, True, [])
    assert len(standby.xml("beta").call("Order", "GetOrders")) == 0
    with psycopg.connect(url) as db:
        terms = [term for (term,) in db.execute("SELECT term FROM spotgate.batches ORDER BY number")]
    assert (terms, set(terms)) == (sorted(terms), {1, 2})


def test_the_database_refuses_a_deposed_leader_that_does_not_know_it_yet(start_venue, url):
    server = start_venue(CONFIG, "--journal", url, "--speed", 0)
    trader = server.trader()
    with psycopg.connect(url) as db:
        db.execute("UPDATE spotgate.leader SET term = term + 1")
        trader.send("D", order("unlucky", BUY, 1, 5))
        waiting = (
            "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = "
            "'Lock' AND query LIKE '%INSERT INTO batches%'"
        )
        with psycopg.connect(url, autocommit=True) as watcher:
            wait_until(lambda: watcher.execute(waiting).fetchone()[0])

    assert (server.wait(), trader.expect_closed()) == (1, [])
    assert len(server.start().xml("alpha").call("Order", "GetOrders")) == 0


def test_trading_stops_while_the_database_is_away_and_resumes(cluster, pair, trader):
    leader, standby = pair
    xml = leader.xml("beta")
    burst(trader, 0)
    cluster.crash()
    try:
        burst(trader, 1)
        wait_until(lambda: role(leader) == "waiting")
        assert "Nothing was done" in xml.attempt("Order", "AddOrder", **TERMS).error_text
    finally:
        cluster.start()

    check_exactly_once(trader, leader, 2)
    wait_until(lambda: role(standby) == "standby")
    wait_until(lambda: len(standby.xml("alpha").call("History", "GetTrades")) == 2 * BURST)


def test_trading_goes_on_when_a_synchronous_replica_is_promoted(cluster, start_venue, start_quickfix):
    with postgres.Cluster() as primary, postgres.Cluster(primary) as replica:
        url = primary.new_database().replace(
            f":{primary.port}/", f":{primary.port},127.0.0.1:{replica.port}/"
        )
        server = start_venue(CONFIG, "--journal", url, "--speed", 0)
        trader = start_quickfix(server)
        burst(trader, 0)
        wait_until(lambda: reports(trader))
        burst(trader, 1)
        primary.crash()
        burst(trader, 2)

        replica.promote()

        check_exactly_once(trader, server, 3)
        trader.close()
        assert "is whole" in spotgate("journal", "verify", url).stdout


def test_a_leader_whose_event_loop_hangs_gives_up_the_lease(url, monkeypatch):
    monkeypatch.setattr(lease, "LEASE_S", 1)
    with closing(PostgresJournal(url)) as leader, closing(PostgresJournal(url)) as standby:
        assert (leader.term, standby.term) == (1, 0)

        leader.lease.turned_s = time.monotonic() - lease.HUNG_S

        wait_until(lambda: standby.lease.contend() and standby.term == 2)
        leader.lease.turned_s = time.monotonic()
        wait_until(lambda: leader.lease.deposed)


@pytest.mark.parametrize("landed", [True, False])
def test_a_commit_whose_answer_is_lost_happens_once(start_venue, cluster, url, landed):
    with closing(postgres.Relay(cluster.port)) as relay:
        server = start_venue(
            CONFIG, "--journal", url.replace(str(cluster.port), str(relay.port)), "--speed", 0
        )
        trader = server.trader()
        for at in range(10):  # until the driver has prepared the statement, and sends it in one piece
            trader.request("D", order(f"early{at}", BUY, 1, 5))
        relay.cut_at, relay.lets_it_through = b"doubtful", landed

        assert [each[11] for each in trader.request("D", order("doubtful", BUY, 1, 5))] == ["doubtful"]

        assert relay.cut_at is None
        assert server.terminate() == 0
        assert len(server.start().xml("alpha").call("Order", "GetOrders")) == 11


def test_only_the_leader_writes_files_through_a_night(pair):
    leader, standby = pair
    watcher, alpha = standby.xml("operator"), leader.xml("alpha")
    for topic in ("Prices", "SessionState", "InstrumentState", "News", "AuctionResults", "Notices"):
        watcher.call("Push", "Subscribe", Topic=topic)
    for code in ("HH-20270112-30", "DA-20270113-10"):
        for client, side in ((alpha, "Buy"), (leader.xml("beta"), "Sell")):
            client.call("Order", "AddOrder", **TERMS | {"Instrument": code, "Side": side})

    leader.xml("operator").call("Admin", "SetClock", Time="2027-01-13T09:00:00Z")

    wait_until(lambda: len(watcher.call("Clearing", "GetInvoices")) == 4)
    assert {path.name for path in (leader.data / "outbox").iterdir()} == {"elexon", "reports"}
    assert watcher.call("Push", "Poll", After=0).find("Event[@Topic='AuctionResults']/*") is not None
    summaries = [
        [each.attrib for each in client.call("Clearing", "GetMarginSummary")]
        for client in (watcher, leader.xml("operator"))
    ]
    assert summaries[0] == summaries[1]
    assert leader.terminate() == 0
    wait_until(lambda: role(standby) == "leader")
    assert not (standby.data / "outbox").exists()


def test_a_venue_moves_to_postgresql_and_back(start_venue, url):
    first = start_venue(CONFIG, "--speed", 0)
    client = first.trader()
    client.request("D", order("kept", BUY, 1, 5))
    assert "Another server" in spotgate("journal", "copy", first.data, url).stderr
    first.kill()
    assert spotgate("journal", "copy", first.data, url).returncode == 0
    assert "holds a venue already" in spotgate("journal", "copy", first.data, url).stderr
    second, third = start_venue(CONFIG, "--journal", url), start_venue(CONFIG, start=False)
    assert second.trader("BETA").request("D", order("hits", SELL, 1, 5))[1][150] == "F"
    assert second.terminate() == 0

    assert spotgate("journal", "copy", url, third.data).returncode == 0

    client = third.start().fix(next_seq=client.next_seq)
    client.logon()
    assert [each.pick(11, 150) for each in client.request("2", "7=1|16=0") if each[35] == "8"] == [
        ("kept", "0"),
        ("kept", "F"),
    ]
    second.flags = ()
    assert "Give that URL with --journal" in second.fail_to_start()


def test_retention_prunes_the_database_and_a_new_standby_starts_from_what_is_left(start_venue, url):
    config = venue_config(markets=[], retention_days=35)
    leader = start_venue(config, "--journal", url, "--speed", 0)
    leader.trader().request("D", order("old", BUY, 1, 5, "59=1"))
    for day in ("01-13", "02-20"):
        leader.xml("operator").call("Admin", "SetClock", Time=f"2027-{day}T09:00:00Z")

    standby = start_venue(config, "--journal", url, "--speed", 0)

    assert "batches 1 to" not in spotgate("journal", "verify", url).stdout != ""
    assert [each.get("ClientOrderID") for each in standby.xml("alpha").call("Order", "GetOrders")] == ["old"]


def test_a_database_that_cannot_be_reached_is_named_without_its_password(start_venue, url):
    wrong = url.replace("venue@", "venue:s3cret@") + "x"

    message = start_venue(CONFIG, "--journal", wrong, start=False).fail_to_start()

    assert ("does not exist" in message, "s3cret" in message) == (True, False)


def test_a_standby_finishes_an_auction_that_its_leader_was_solving(start_venue, url):
    leader, standby = (start_venue(blocks.CONFIG, "--journal", url, "--speed", 0) for _ in range(2))
    blocks.bid(leader)
    with ThreadPoolExecutor(1) as thread:
        thread.submit(leader.xml("operator").call, "Admin", "SetClock", Time=f"{blocks.GATE}Z")
        wait_until(lambda: blocks.solver_of(leader))
        leader.kill()

    standby.wait_for_log("has taken over")

    assert blocks.statuses(standby) == ["Accepted", "Accepted", "Rejected"]
    assert len(standby.xml("alpha").call("Order", "GetTrades")) == 2
