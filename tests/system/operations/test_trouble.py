"""A disk that hangs, a wall clock that steps, an early SIGHUP and a history process that dies."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import apsw
import pytest
from cryptography import x509

from tests.system.support.harness import BUY, order, venue_config, wait_until
from tests.system.support.machine_faults import (
    faulty_machine,  # noqa: F401
    metric,
    probe,
    set_days_ahead,
)
from venue.history.reader import MAX_RESTARTS

DAY_S = 86_400
TERMS = {"Instrument": "DEMO", "Side": "Buy", "Quantity": 1, "Price": 5}
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")


@pytest.mark.usefixtures("faulty_machine")
def test_a_commit_that_hangs_in_fsync_shows_and_trading_resumes_after_it(start_venue):
    server = start_venue()
    trader = server.trader()
    (server.folder / "hang").touch()
    trader.send("D", order("slow", BUY, 1, 5))
    server.wait_for_log("is stuck")

    assert (probe(server), probe(server, "/health")) == ((503, "waiting"), (200, "waiting"))
    assert "Nothing was done" in server.xml().attempt("Order", "AddOrder", **TERMS).error_text

    (server.folder / "hang").unlink()
    assert [each.pick(11, 150) for each in trader.drain()] == [("slow", "0")]
    wait_until(lambda: probe(server) == (200, "leader"))
    server.wait_for_log("is committed")
    assert server.terminate() == 0


@pytest.mark.usefixtures("faulty_machine")
def test_sigterm_ends_a_server_that_hangs_in_fsync(start_venue):
    server = start_venue()
    trader = server.trader()
    trader.request("D", order("safe", BUY, 1, 5))
    (server.folder / "hang").touch()
    trader.send("D", order("stuck", BUY, 1, 5))
    server.wait_for_log("is stuck")

    assert (server.terminate(), "a commit is stuck" in server.log, trader.expect_closed()) == (1, True, [])

    assert not (server.data / "endpoints.json").exists()
    (server.folder / "hang").unlink()
    assert server.start().xml("alpha").call("Order", "GetOrders")[0].get("ClientOrderID") == "safe"


@pytest.mark.usefixtures("faulty_machine")
@pytest.mark.parametrize("running", [True, False], ids=["while running", "between starts"])
def test_a_step_of_the_wall_clock_is_followed_only_when_the_operator_says_so(start_venue, running):
    server = start_venue(venue_config(), clock=None)
    wait_until((server.data / "clock.mark").exists)

    def days_ahead():
        return round((metric(server, "market_time_seconds") - time.time()) / DAY_S)

    if running:
        set_days_ahead(server, 3)
        server.wait_for_log("stepped forwards by 72.0 hours")
        assert days_ahead() == 0
    server.kill()
    set_days_ahead(server, 3)

    assert "--trust-wall-clock" in server.start().log
    assert (days_ahead(), round(metric(server, "clock_offset_seconds") / DAY_S)) == (0, -3)
    server.flags = ("--trust-wall-clock",)
    server.restart()
    assert (days_ahead(), round(metric(server, "clock_offset_seconds") / DAY_S)) == (3, 0)


@pytest.mark.usefixtures("faulty_machine")
def test_a_start_after_the_machine_has_been_off_for_days_catches_up(start_venue):
    server = start_venue(venue_config(), clock=None)
    mark = server.data / "clock.mark"
    wait_until(mark.exists)
    server.kill()
    mark.write_text(f"an-earlier-boot {mark.read_text().split()[1]}")
    set_days_ahead(server, 3)

    assert round((metric(server.start(), "market_time_seconds") - time.time()) / DAY_S) == 3


@linux_only
def test_sighup_early_in_start_up_reloads_once_the_venue_is_up(start_venue):
    server = start_venue(start=False)
    (server.folder / "venue.toml").write_text(server.config)
    with (server.folder / "server.log").open("wb") as log:
        server.process = subprocess.Popen(server.command(), cwd=server.folder, stdout=log, stderr=log)
    status = Path(f"/proc/{server.process.pid}/status")
    # SIGHUP, the lowest bit, is blocked before the command loads the rest.
    wait_until(lambda: int(re.search(r"SigBlk:\t(\w+)", status.read_text())[1], 16) & 1)

    server.process.send_signal(signal.SIGHUP)

    server.wait_for_log("Configuration reloaded")
    assert server.terminate() == 0


def kill_indexer(server):
    def indexers():
        found = subprocess.run(
            ["pgrep", "-P", str(server.process.pid), "-f", "history.indexer"],
            capture_output=True,
            check=False,
        )
        return found.stdout.split()

    restarts = server.log.count("Starting it again")
    os.kill(int(wait_until(indexers)[0]), signal.SIGKILL)
    wait_until(lambda: server.log.count("Starting it again") > restarts or not server.running)


def test_the_history_process_is_started_again_until_it_has_died_too_often(server):
    alpha, beta = server.xml("alpha"), server.xml("beta")
    for trades in range(1, MAX_RESTARTS + 1):
        kill_indexer(server)
        alpha.call("Order", "AddOrder", **TERMS)
        beta.call("Order", "AddOrder", **TERMS | {"Side": "Sell"})
        assert len(alpha.call("History", "GetTrades")) == trades

    kill_indexer(server)

    assert (server.wait(), "6 times in a row" in server.log) == (1, True)


def test_a_history_that_has_gone_is_not_made_again_under_its_readers(server):
    (server.data / "history.sqlite").unlink()

    kill_indexer(server)

    assert (server.wait(), "removed while the venue ran" in server.log) == (1, True)
    server.start()


def test_metrics_give_the_certificates_expiry_and_files_that_cannot_reach_the_outbox(server):
    certificate = x509.load_pem_x509_certificate((server.data / "certs/local-server.crt").read_bytes())
    assert metric(server, "certificate_expiry_time_seconds") == certificate.not_valid_after_utc.timestamp()
    assert metric(server, "outbox_backlog", "elexon") == 0
    (server.data / "outbox").write_text("in the way")
    for name, side in (("alpha", "Buy"), ("beta", "Sell")):
        server.xml(name).call("Order", "AddOrder", **TERMS | {"Instrument": "HH-20270112-30", "Side": side})

    server.xml("operator").call("Admin", "SetClock", Time="2027-01-12T14:00:00Z")

    assert metric(server, "outbox_backlog", "elexon") > 0
    (server.data / "outbox").unlink()
    wait_until(lambda: metric(server, "outbox_backlog", "elexon") == 0)


def test_the_venue_waits_for_another_process_to_release_its_files(start_venue):
    server = start_venue()
    trader = server.trader()
    journal, history = (
        apsw.Connection(str(server.data / f"{name}.sqlite")) for name in ("journal", "history")
    )
    with closing(journal), closing(history):
        for db in (history, journal):
            db.set_busy_timeout(10_000)
        history.execute("BEGIN IMMEDIATE")
        trader.request("D", order("first", BUY, 1, 5))
        server.wait_for_log("has locked the history")
        journal.execute("BEGIN IMMEDIATE")
        trader.send("D", order("slow", BUY, 1, 5))
        server.wait_for_log("is stuck")

        with pytest.raises(subprocess.TimeoutExpired):  # it outlasts a connection's usual 5 seconds
            server.process.wait(3)
        assert probe(server) == (503, "waiting")

    assert [each.pick(11, 150) for each in trader.drain()] == [("slow", "0")]
    assert len(server.xml("alpha").call("Order", "GetOrders")) == 2
