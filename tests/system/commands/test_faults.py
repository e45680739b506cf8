"""Injected faults, and the FIX log."""

import pytest

from tests.system.support import forking
from tests.system.support.harness import (
    BUY,
    PASSWORD,
    SELL,
    SPOTGATE,
    Message,
    cancel,
    order,
    venue_config,
    wait_until,
)


@pytest.fixture(scope="module")
def rig(start_module_venue):
    return start_module_venue(venue_config(markets=[]), "--test-venue")


@pytest.fixture
def operator(rig):
    client = rig.xml("operator")
    yield client
    client.call("Admin", "ClearFaults")
    client.call("Admin", "WithdrawOrders")


@pytest.fixture
def alpha(rig, operator):
    with rig.trader() as client:
        yield client
    wait_until(lambda: operator.call("Admin", "GetConnections").find("*[@Channel='FIX']") is None)


@pytest.fixture
def inject(operator):
    return lambda fault, **more: operator.call("Admin", "InjectFault", UserName="alpha", Fault=fault, **more)


def command(server, monkeypatch, *words):
    monkeypatch.setenv("SPOTGATE_PASSWORD", PASSWORD)
    return forking.run([SPOTGATE, *words, "--data", server.data], check=True).stdout


def test_an_ordinary_venue_has_no_faults_no_log_and_no_simulated_members(server):
    operator = server.xml("operator")

    reply = operator.attempt("Admin", "InjectFault", UserName="alpha", Fault="RejectOrder")

    assert (reply.error, "--test-venue" in reply.error_text) == ((403, "NotAllowed"), True)
    assert "--fix-log" in operator.attempt("Monitor", "GetFixLog").error_text
    assert {each.get("Member") for each in operator.call("Admin", "GetMembers")} == {"ALPHA", "BETA"}


def test_drop_from_the_command_line_sends_no_logout(rig, alpha, monkeypatch):
    command(rig, monkeypatch, "admin", "inject-fault", "--user-name", "alpha", "--fault", "drop")

    assert alpha.expect_closed() == []


def test_skipped_numbers_are_gap_filled(alpha, inject):
    inject("SkipSequence", Count=5)

    assert alpha.receive("0")[34] == "7"
    assert alpha.request("2", "7=2|16=6")[0].pick(35, 34, 123, 36) == ("4", "2", "Y", "7")


def test_a_lost_report_comes_by_resend(alpha, inject):
    inject("LoseMessage")

    assert alpha.request("D", order("lost", BUY, 1, 1)) == []
    assert alpha.request("2", "7=2|16=2")[0].pick(11, 43) == ("lost", "Y")


def test_a_duplicate_is_the_last_report_again(operator, alpha, inject):
    assert operator.attempt("Admin", "InjectFault", UserName="alpha", Fault="Duplicate").error == (
        404,
        "NotFound",
    )
    (report,) = alpha.request("D", order("twice", BUY, 1, 1))

    inject("Duplicate")

    assert alpha.receive("8").pick(34, 17, 43, 122) == (*report.pick(34, 17), "Y", report[52])


def test_a_checksum_is_wrong_on_the_wire_and_right_in_the_journal(alpha, inject):
    inject("CorruptChecksum")

    alpha.send("D", order("spoilt", BUY, 1, 1))

    raw = alpha.socket.recv(4096)
    assert int(Message(raw)[10]) != sum(raw[:-7]) % 256
    assert alpha.request("2", "7=2|16=2")[0][11] == "spoilt"


def test_withheld_heartbeats_use_no_numbers(operator, alpha, inject):
    inject("WithholdHeartbeats")

    alpha.send("1", "112=ignored")
    alpha.send("D", order("heard", BUY, 1, 1))

    assert alpha.receive().pick(34, 11) == ("2", "heard")
    assert [each.get("Fault") for each in operator.call("Admin", "ClearFaults")] == ["WithholdHeartbeats"]
    assert alpha.drain() == []


def test_replies_are_delayed_after_the_commit_and_keep_their_order(rig, operator, alpha, inject):
    inject("DelayReplies", Seconds=300)
    alpha.send("D", order("slow", BUY, 1, 1))
    wait_until(
        lambda: rig.xml("alpha").call("Order", "GetOrders").find("*[@ClientOrderID='slow']") is not None
    )
    assert operator.call("Monitor", "GetFixLog", Order="slow").find("*[@Direction='Out']") is None

    inject("DelayReplies", Seconds="0.05")  # a new delay applies to what is already waiting

    assert [each[11] for each in alpha.request("D", order("later", BUY, 1, 1))] == ["slow", "later"]


def test_only_so_many_orders_are_rejected(alpha, inject):
    inject("RejectOrder", Count=2)

    assert [alpha.request("D", order(f"r{each}", BUY, 1, 1))[0][150] for each in range(3)] == ["8", "8", "0"]


@pytest.mark.parametrize(("extra", "sizes"), [("", "3 3 4"), ("111=4", "3 1 2 2 2"), ("18=G", "10")])
def test_an_order_fills_in_parts_as_real_trades_ahead_of_better_ones(rig, alpha, inject, extra, sizes):
    alpha.request("D", order(f"better{extra}", SELL, 1, 5))
    inject("FillInParts")

    _, *fills = alpha.request("D", order(f"parts{extra}", SELL, 10, 9, extra))

    assert [each[32] for each in fills] == sizes.split()
    trades = rig.xml("alpha").call("Order", "GetTrades")
    assert {each[17] for each in fills} <= {each.get("ExecID") for each in trades}


def test_a_fill_overtakes_a_cancel(alpha, inject):
    alpha.request("D", order("raced", BUY, 7, 1))
    inject("FillBeforeCancel")

    fill, refusal = alpha.request("F", cancel("late", "raced", BUY))

    assert (fill.pick(150, 32), refusal.pick(35, 102, 39)) == (("F", "7"), ("9", "0", "2"))


def test_the_log_follows_an_order_through_its_names_and_spells_it_out(rig, alpha, monkeypatch):
    alpha.request("D", order("one", BUY, 1, 1, "58=\x1b[2J<b>"))
    alpha.request("D", order("other", BUY, 1, 1))
    alpha.request("G", order("two", BUY, 1, 2, "41=one"))
    alpha.request("F", cancel("three", "two", BUY))

    shown = command(rig, monkeypatch, "fix-log", "--order", "three", "--login", "alpha")

    headings = [line.split()[4] for line in shown.splitlines() if not line.startswith(" ")]
    requests = ["NewOrderSingle", "OrderCancelReplaceRequest", "OrderCancelRequest"]
    assert headings == [each for request in requests for each in (request, "ExecutionReport")]
    assert "40 OrdType 2 (Limit)" in [" ".join(line.split()) for line in shown.splitlines()]
    assert "\x1b" not in shown


def test_passwords_are_masked_refusals_explained_and_others_traffic_hidden(rig, operator, alpha):
    for options in ({"password": "wrong-secret"}, {"user": PASSWORD}):
        stranger = rig.fix("BETA")
        stranger.send_logon("95=9|96=raw|58=ab", **options)
        stranger.expect_closed()

    everything, own = (
        client.get("Monitor", "GetFixLog", Limit=1000) for client in (operator, rig.xml("beta"))
    )

    assert [
        secret for secret in (PASSWORD, "wrong-secret", "58=ab") if secret.encode() in everything.body
    ] == []
    assert {each.get("User") for each in everything.root} == {"alpha", "beta"}
    assert [(each.get("User"), each.get("Direction")) for each in own.root] == [
        ("beta", "In"),
        ("beta", "Note"),
    ] * 2
    assert "Username(553) is not beta" in own.root[-1].get("Text")
    assert rig.xml("beta").get("Monitor", "GetFixLog", UserName="alpha").error == (403, "NotAllowed")
