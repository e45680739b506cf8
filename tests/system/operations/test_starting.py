"""A start that is refused writes nothing, and a venue that a timed step has stopped can be started again."""

import socket

import pytest

from tests.system.support import forking
from tests.system.support.harness import (
    BUY,
    PASSWORD,
    instrument,
    member,
    order,
    spotgate,
    user,
    venue_config,
    wait_until,
)

EVENING, LATER = "2027-01-12T23:20:00Z", "2027-01-15T09:00:00Z"
CONTRACT = "HH-20270113-20"
EARLY_NIGHT = (
    '[night]\nwarning = "22:00"\nhalt = "22:10"\nclose = "22:20"\nlogout = "22:30"\n'
    'pre_open = "22:40"\nopen = "22:50"\n'
)
# Makes the end of day fail for as long as anyone has a position.
PLANTED_FAULT = """
import sys
if sys.argv[1:2] == ["serve"]:
    from gateway import compiled
    compiled.activate()
    from clearing import routine

    def end_day(house, real=routine.end_day):
        if any(any(held.lots.values()) for held in house.state.positions.values()):
            raise OverflowError("planted")
        real(house)

    routine.end_day = end_day
"""


def trade(server, code=CONTRACT):
    for name, side in (("beta", "Sell"), ("alpha", "Buy")):
        server.xml(name).call("Order", "AddOrder", Instrument=code, Side=side, Quantity=10, Price=50)
    return server.xml("alpha").call("Order", "GetTrades")[-1].attrib


def last_batch(server):
    return (server.data / "journal.mark").read_text()


def check(server):
    (server.folder / "venue.toml").write_text(server.config)
    command = [*server.command(), "--check"]
    return forking.run(command, cwd=server.folder)


@pytest.fixture
def server(start_venue):
    return start_venue(venue_config(), "--speed", 0, clock=EVENING)


def test_a_refused_start_writes_nothing_and_check_says_the_same(server):
    trade(server)
    server.trader().request("D", order("kept", BUY, 1, 5, "59=1"))
    server.terminate()
    good, before, server.clock = server.config, last_batch(server), LATER

    for server.config, cause in (
        (venue_config(members=("ALPHA", "GAMMA")), "BETA-T1 of BETA has positions"),
        (venue_config(instruments=()), "DEMO has open orders"),
        (good + EARLY_NIGHT, "skip or repeat a step tonight. They were warning 23:30, halt 23:45"),
    ):
        checked = check(server)
        assert (checked.returncode, cause in checked.stderr) == (1, True), checked.stderr
        assert cause in server.fail_to_start()
    server.config = good
    with socket.create_server(("127.0.0.1", 0)) as taken:
        server.fix_port = taken.getsockname()[1]
        assert "is in use" in server.fail_to_start()
    assert "would start at 2027-01-15T09:00:00" in check(server).stdout

    assert last_batch(server) == before
    server.fix_port = 0
    assert len(server.start().xml("alpha").call("Clearing", "GetInvoices", Date="2027-01-13")) == 2
    assert len(list(server.data.glob("outbox/elexon/*"))) == 2
    assert check(server).returncode == 0  # beside the running venue


def test_orders_that_expire_while_it_is_down_do_not_hold_on_to_their_instrument(server):
    server.trader().request("D", order("today", BUY, 1, 5))
    server.terminate()
    server.config = venue_config(instrument("OTHER"), instruments=())
    assert "DEMO has open orders" in server.fail_to_start()

    server.clock = LATER

    listed = server.start().xml("alpha").call("MetaData", "GetInstruments", Market="Custom")
    assert [each.get("Code") for each in listed] == ["OTHER"]


def test_an_order_that_the_stop_suspends_is_not_expected_to_strand_a_position(start_venue):
    def config(*accounts):
        gamma = member("GAMMA", trading_accounts=list(accounts))
        return venue_config(gamma + user("gamma", "GAMMA", fix={"on_disconnect": "suspend"}))

    server, hour = start_venue(config("G1", "G2"), "--speed", 0, clock=EVENING), "DA-20270114-10"
    server.xml("beta").call(
        "Order", "AddOrder", Instrument=hour, Side="Sell", Quantity=1, Price=5, TimeInForce="GTC"
    )
    (report,) = server.trader("GAMMA").request("D", order("bid", BUY, 1, 5, "59=1|1=G2", symbol=hour))
    server.kill()
    server.config, server.clock = config("G1"), LATER

    deals = server.start().xml("beta").call("History", "GetMarketTrades", Date="2027-01-13")

    assert (report[150], len(deals)) == ("0", 0)


def test_check_makes_no_data_folder(start_venue):
    server = start_venue(start=False)

    assert "would open a new venue" in check(server).stdout
    assert not server.data.exists()


def test_the_clock_can_be_held_to_cancel_a_trade_that_stops_a_timed_step(start_venue, tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(PLANTED_FAULT)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    server = start_venue(venue_config(), "--speed", 0, clock=EVENING)
    poison = trade(server)["TradeID"]
    assert server.xml("operator").attempt("Admin", "SetClock", Time=LATER).status == 503
    assert server.wait() == 1
    server.clock = LATER
    message = server.fail_to_start()
    assert "due at 2027-01-12T23:50:00+00:00 failed: OverflowError('planted')" in message
    assert "--hold-clock" in message

    server.flags += ("--hold-clock",)
    alpha, operator = server.start().xml("alpha"), server.xml("operator")

    refused = alpha.attempt("Order", "AddOrder", Instrument="DEMO", Side="Buy", Quantity=1, Price=1)
    assert (refused.status, "clock is held" in refused.error_text) == (503, True)
    assert operator.request("GET", "/ready")[::2] == (503, b"held\n")
    assert operator.attempt("Admin", "SetClock", Time=LATER).status == 403
    with pytest.raises(ConnectionRefusedError):
        server.fix()
    assert spotgate("admin", "cancel-trade", "--trade-id", poison, "--data", server.data).returncode == 0
    passwords = {"OldPassword": PASSWORD, "NewPassword": "a-second-password"}
    assert [each.attempt("User", "ChangePassword", **passwords).status for each in (alpha, operator)] == [
        503,
        200,
    ]
    assert server.terminate() == 0
    server.flags = server.flags[:-1]
    assert server.start().xml("alpha").call("Monitor", "GetClock")[0].get("Time").startswith("2027-01-15T09")


def numbers_used(server):
    """Trades today and in a later session, and returns every number that was given out."""
    client, used = server.trader(), set()
    for name, quantity in (("taken", 1), ("refused", 0)):
        (report,) = client.request("D", order(name, BUY, quantity, 5))
        used |= {report[17], report[37]} - {"NONE"}
    used.add(trade(server)["TradeID"].rpartition("-")[0])
    server.xml("operator").call("Admin", "SetClock", Time=LATER)
    used.add(trade(server, "DEMO")["TradeID"].rpartition("-")[0])
    used |= {
        f"invoice {each.get('InvoiceID')}" for each in server.xml("alpha").call("Clearing", "GetInvoices")
    }
    return used | {each.name for each in server.data.glob("outbox/elexon/*")}


def test_a_restored_venue_gives_out_no_number_that_the_lost_one_used(start_venue, server, tmp_path):
    restored = start_venue(server.config, "--speed", 0, clock=EVENING, start=False)
    assert spotgate("backup", tmp_path / "backup", "--data", server.data).returncode == 0
    lost = numbers_used(server)

    assert spotgate("restore", tmp_path / "backup", "--data", restored.data).returncode == 0

    restored.start().terminate()  # the gap outlives a snapshot
    again = numbers_used(restored.start())
    assert (len(again), again & lost) == (len(lost), set())
    assert "is whole" in spotgate("journal", "verify", "--data", restored.data).stdout


def test_files_that_a_dead_server_staged_are_written_again_elsewhere(start_venue, server, tmp_path):
    (server.data / "outbox").write_text("A file, so that nothing can be moved into it.")
    trade(server)
    server.xml("operator").call("Admin", "SetClock", Time=LATER)
    staged = {each.name: each.read_bytes() for each in server.data.glob("staging/*/*/**/*") if each.is_file()}
    assert {name[:2] for name in staged} >= {"EN", "C_"}
    server.kill()
    heir = start_venue(server.config, "--speed", 0, clock=LATER, start=False)
    assert spotgate("journal", "copy", server.data, heir.data).returncode == 0

    heir.start()

    def delivered():
        return {each.name: each.read_bytes() for each in heir.data.glob("outbox/**/*") if each.is_file()}

    wait_until(lambda: delivered().keys() >= staged.keys())
    assert delivered().items() >= staged.items()


def test_the_journal_and_the_history_are_private_even_if_they_were_not(server):
    server.kill()
    for each in server.data.glob("*.sqlite*"):
        each.chmod(0o644)

    modes = {each.name: each.stat().st_mode & 0o777 for each in server.start().data.glob("*.sqlite*")}

    assert (len(modes), set(modes.values())) == (7, {0o600})
