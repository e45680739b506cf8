"""An unmodified QuickFIX, validating with its stock dictionary, trades with the real process."""

import subprocess
import sys
from decimal import Decimal
from functools import partial
from pathlib import Path

import pytest

from tests.system.support.harness import BUY, INSTRUMENT, SELL, TIMEOUT_S, cancel, order

EXAMPLE = Path(__file__).parents[3] / "examples/quickfix_client.py"
both_ways_to_recover = pytest.mark.parametrize("next_expected", ["N", "Y"], ids=["resend request", "tag 789"])


@pytest.fixture
def start_trader(server, start_quickfix):
    return partial(start_quickfix, server)


def summary(reports):
    """ClOrdID, ExecType, CumQty and LeavesQty of each."""
    return [(report[11], report[150], Decimal(report[14]), Decimal(report[151])) for report in reports]


def test_the_example_runs_twice_on_the_demo_venue(start_venue):
    demo = start_venue(None)

    for _ in range(2):
        run = subprocess.run(
            [sys.executable, EXAMPLE, demo.data],
            capture_output=True,
            text=True,
            timeout=TIMEOUT_S,
            check=False,
        )

        assert (run.returncode, run.stderr) == (0, "")
        kinds = [line.split()[0] for line in run.stdout.splitlines()]
        assert kinds == ["New", "Replaced", "New", "Trade", "Trade", "Canceled"]


def test_an_order_is_placed_replaced_filled_and_cancelled(server, start_trader):
    alpha = start_trader()
    parties = "453=1|448=DESK|447=D|452=11|802=1|523=Floor 2|803=1|21=1"

    reports = alpha.request("D", order("a1", BUY, 10, "-0.50", parties))
    reports += alpha.request("G", order("a2", BUY, 8, "0", "41=a1"))
    server.trader("BETA").request("D", order("b1", SELL, 3, "-1"))
    reports += alpha.request("H", f"11=a2|55={INSTRUMENT}|54={BUY}")
    reports += alpha.request("F", cancel("a3", "a2", BUY))

    assert summary(reports) == [
        ("a1", "0", 0, 10),
        ("a2", "5", 0, 8),
        ("a2", "F", 3, 5),
        ("a2", "I", 3, 5),
        ("a3", "4", 3, 0),
    ]
    assert len({report[37] for report in reports}) == 1
    assert Decimal(reports[2][31]) == 0
    assert summary(alpha.request("D", order("a4", BUY, 5, "1", "59=4"))) == [
        ("a4", "0", 0, 5),
        ("a4", "4", 0, 0),
    ]
    alpha.stop()
    assert alpha.received[-1][35] == "5"


def test_every_kind_of_refusal_passes_quickfixs_validation(start_trader):
    alpha = start_trader()
    alpha.request("D", order("a1", BUY, 10, "50"))

    for msg_type, body, expected in [
        ("D", order("a1", BUY, 10, "50"), {35: "8", 150: "8", 103: "6"}),
        ("D", order("r1", BUY, 10, "50", symbol="NONE"), {35: "8", 150: "8", 103: "1"}),
        ("D", order("r2", BUY, 10, "50.005"), {35: "8", 150: "8"}),
        ("D", order("r3", BUY, 0, "50"), {35: "8", 150: "8", 103: "13"}),
        ("D", order("r4", BUY, 10, "50").replace(f"55={INSTRUMENT}|", ""), {35: "8", 150: "8"}),
        ("F", cancel("r5", "none", BUY), {35: "9", 434: "1", 102: "1"}),
        ("G", order("r6", BUY, 10, "50.005", "41=a1"), {35: "9", 434: "2"}),
        ("H", f"11=none|55={INSTRUMENT}|54={BUY}", {35: "8", 39: "8"}),
        ("D", order("r7", "Z", 10, "50"), {35: "3", 371: "54", 373: "5"}),
        ("BB", "909=1", {35: "j", 372: "BB", 380: "3"}),
    ]:
        (reply,) = alpha.request(msg_type, body)

        assert {tag: reply.get(tag) for tag in expected} == expected, reply
        assert reply[58]


@both_ways_to_recover
def test_the_session_and_its_orders_survive_a_kill(server, start_trader, next_expected):
    alpha = start_trader(SendNextExpectedMsgSeqNum=next_expected)
    (placed,) = alpha.request("D", order("a1", BUY, 10, "50", "59=1"))

    server.kill()
    alpha.wait_for_logout()
    server.start()
    alpha.wait_for_logon()
    server.trader("BETA").request("D", order("b1", SELL, 4, "50"))
    (fill,) = alpha.receive()

    assert summary([fill]) == [("a1", "F", 4, 6)]
    assert fill[37] == placed[37]
    assert int(fill[34]) > int(placed[34])
    assert [reply.pick(150, 103) for reply in alpha.request("D", order("a1", BUY, 1, "50"))] == [("8", "6")]
    assert summary(alpha.request("F", cancel("a2", "a1", BUY))) == [("a2", "4", 4, 0)]


@both_ways_to_recover
def test_fills_while_away_arrive_once_by_resend_even_after_a_kill(server, start_trader, next_expected):
    alpha = start_trader(SendNextExpectedMsgSeqNum=next_expected)
    alpha.request("D", order("a1", BUY, 10, "50", "59=1"))
    alpha.stop()
    beta = server.trader("BETA")
    beta.request("D", order("b1", SELL, 3, "50"))
    beta.request("D", order("b2", SELL, 7, "50"))

    server.restart()
    fills = alpha.start().receive(2)

    assert summary(fills) == [("a1", "F", 3, 7), ("a1", "F", 10, 0)]
    assert [fill[43] for fill in fills] == ["Y", "Y"]
    assert alpha.drain() == []
    assert {789 in message for message in alpha.sent if message[35] == "A"} == {next_expected == "Y"}
