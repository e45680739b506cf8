"""Blocks, loops and curves through the real process: retries, privacy, crashes and a solver that fails."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

import pytest

from spotgate import ApiError, Client
from spotgate.parameters import NewLeg, NewStep
from tests.system.support import forking
from tests.system.support.harness import PASSWORD, user, venue_config
from tests.system.support.trading import STOPPED, set_clock
from tests.system.support.waiting import wait_until

DAY, GATE = "2027-01-13", "2027-01-12T11:00"
NIGHT, PEAK = "DA-20270113-04", "DA-20270113-18"
CONFIG = venue_config(user("watcher", "ALPHA", privileges=["drop_copy"]), markets=["Auction"])


def client(server, name):
    return Client(f"https://127.0.0.1:{server.https_port}", name, PASSWORD, ca_file=server.ca_file)


def legs(quantity, *codes):
    return [NewLeg(instrument=code, quantity=quantity) for code in codes]


def curve(*steps):
    return [NewStep(instrument=code, side=side, quantity=mw, price=price) for code, side, mw, price in steps]


def refused(call, *arguments, **terms):
    with pytest.raises(ApiError) as raised:
        call(*arguments, **terms)
    return raised.value.code


def statuses(server):
    return [each.get("Status") for each in server.xml("alpha").call("Order", "GetBlockBids", Date=DAY)]


def bid(server):
    """A loop that gains, and a block that is in the money but would push the price below its limit."""
    with client(server, "alpha") as alpha, client(server, "beta") as beta:
        beta.order.set_curve(
            step=curve((NIGHT, "Sell", 50, 20), (PEAK, "Buy", 15, 90), (PEAK, "Buy", 50, 10))
        )
        alpha.order.add_loop_bid(15, legs(10, NIGHT), 60, legs(10, PEAK))
        alpha.order.add_block_bid("Sell", 70, legs(20, PEAK))


def test_blocks_become_trades_that_are_published_copied_and_amended(fresh_venue):
    server = fresh_venue(CONFIG, *STOPPED)
    watcher = server.trader("WATCHER")
    bid(server)

    set_clock(server.xml("operator"), GATE)

    assert statuses(server) == ["Accepted", "Accepted", "Rejected"]
    with client(server, "alpha") as alpha:
        bought, sold, rejected = alpha.order.get_block_bids(DAY)
        assert (bought.loop, rejected.paradoxically_rejected) == (sold.block_id, True)
        trades = list(alpha.history.get_trades(date="2027-01-12"))
        assert [(each.side, each.quantity, each.price) for each in trades] == [
            ("Buy", 10, 20),
            ("Sell", 10, 90),
        ]
        assert [each.order_id for each in trades] == [each.block_legs[0].order_id for each in (bought, sold)]
        peak = alpha.prices.get_auction_results(DAY)[17]
        assert (peak.volume, peak.accepted_block_sell_volume, peak.rejected_block_sell_volume) == (10, 10, 20)
        assert (peak.accepted_block_buy_volume, peak.rejected_block_buy_volume) == (0, 0)
        points = [(each.side, each.price, each.quantity) for each in alpha.prices.get_auction_curves(PEAK)]
        assert points == [("Buy", 90, 15), ("Buy", 10, 65), ("Sell", -500, 10)]
        assert refused(alpha.order.cancel_block_bid, sold.block_id) == "OrderClosed"
        operator = server.xml("operator")
        operator.call("Clearing", "RectifyTrade", TradeID=trades[0].trade_id, Quantity=4)
        operator.call("Clearing", "CancelTrade", TradeID=trades[1].trade_id)
        held = {each.instrument: each.net for each in alpha.clearing.get_positions() if each.net}
        assert held == {NIGHT: 4}
    copies = [each.pick(150, 55) for each in watcher.drain() if each[35] == "8"]
    assert copies == [("0", NIGHT), ("F", NIGHT), ("0", PEAK), ("F", PEAK), ("G", NIGHT), ("H", PEAK)]


def test_the_operator_is_told_how_many_blocks_were_cancelled(fresh_venue):
    server = fresh_venue(CONFIG, *STOPPED)
    operator = server.xml("operator")
    bid(server)

    (changed,) = operator.call("Admin", "WithdrawOrders", Member="ALPHA", Suspend="true")

    assert changed.attrib == {"Count": "0", "Blocks": "3"}
    blocks = server.xml("alpha").call("Order", "GetBlockBids", Date=DAY)
    assert {each.get("Reason") for each in blocks} == {"Cancelled by the operator."}
    bid(server)
    assert operator.call("Admin", "LockUser", UserName="alpha")[0].get("Blocks") == "3"


def test_retries_do_nothing_twice_and_other_members_see_nothing(fresh_venue):
    server = fresh_venue(CONFIG, *STOPPED)
    later = "DA-20270116-01"
    with client(server, "alpha") as alpha, client(server, "beta") as beta:
        add = alpha.order.add_block_bid
        block = add("Buy", 50, legs(5, later), client_order_id="b").block_id
        assert add("Buy", "50.0", legs("5.00", later), client_order_id="b").block_id == block
        assert refused(add, "Buy", 50, legs(6, later), client_order_id="b") == "DuplicateClientOrderID"
        steps = curve((later, "Buy", 1, 5))
        assert alpha.order.set_curve(step=steps, request_id="c") == alpha.order.set_curve(
            step=steps, request_id="c"
        )

        assert list(beta.order.get_block_bids("2027-01-16")) == []
        assert refused(beta.order.modify_block_bid, block, price=1) == "UnknownOrder"
        assert refused(beta.order.cancel_block_bid, block) == "UnknownOrder"
        assert refused(beta.order.add_block_bid, "Buy", 1, legs(1, later), parent=block) == "UnknownOrder"

        set_clock(server.xml("operator"), "2027-01-14T09:00")
        assert add("Buy", 50, legs(5, later), client_order_id="b").block_id == block
        alpha.order.modify_block_bid(block, price=51, request_id="m")
        alpha.order.modify_block_bid(block, price=52)
        assert alpha.order.modify_block_bid(block, price=51, request_id="m").price == Decimal(52)
        first = alpha.order.cancel_block_bid(block, request_id="x")
        assert alpha.order.cancel_block_bid(block, request_id="x") == first
        assert [each.status for each in alpha.order.get_block_bids("2027-01-16")] == ["Cancelled"]


def solver_of(server):
    for child in Path(f"/proc/{server.process.pid}/task/{server.process.pid}/children").read_text().split():
        with suppress(OSError):
            if b"auctions.solver" in Path(f"/proc/{child}/cmdline").read_bytes():
                return int(child)
    return None


@pytest.fixture
def mid_solve(start_venue):
    """A venue whose SetClock waits for a solver, which has been stopped before it could answer."""
    server = start_venue(CONFIG, *STOPPED, "--test-venue")
    bid(server)
    with ThreadPoolExecutor(1) as thread:
        setting = thread.submit(set_clock, server.xml("operator"), "2027-01-12T12:00")
        solver = wait_until(lambda: solver_of(server))
        os.kill(solver, signal.SIGSTOP)
        try:
            yield server, solver, setting
        finally:
            with suppress(ProcessLookupError):
                os.kill(solver, signal.SIGCONT)


def test_others_trade_during_a_solve_and_a_failed_one_clears_without_blocks(mid_solve):
    server, solver, setting = mid_solve
    with client(server, "alpha") as alpha:
        alpha.buy("DEMO", 1, 5)
        assert alpha.sell("DEMO", 1, 5).status == "Filled"
        assert refused(alpha.buy, PEAK, 1, 5) == "InstrumentClosed"
        assert not setting.done()

        os.kill(solver, signal.SIGKILL)

        setting.result()
        assert statuses(server) == ["Rejected"] * 3
        assert any("without blocks" in (each.text or "") for each in alpha.news.get_news())
    assert "The solver failed" in str(
        [each.attrib for each in server.xml("operator").call("Clearing", "GetNotices")]
    )


def test_a_crash_in_mid_solve_is_solved_again_and_a_result_never_is(mid_solve):
    server, _, _ = mid_solve

    server.restart()

    assert statuses(server) == ["Accepted", "Accepted", "Rejected"]
    server.restart()
    assert statuses(server) == ["Accepted", "Accepted", "Rejected"]
    assert (server.whole_log.count("was solved"), len(server.xml("alpha").call("Order", "GetTrades"))) == (
        1,
        2,
    )


def test_a_reset_in_mid_solve_ends_the_solver(mid_solve):
    server, solver, _ = mid_solve
    server.xml("operator").call("Admin", "Reset")

    wait_until(lambda: not Path(f"/proc/{solver}").exists())
    assert statuses(server) == []


def test_check_and_a_start_both_clear_an_auction_that_was_missed(start_venue):
    server = start_venue(CONFIG, *STOPPED)
    bid(server)
    server.terminate()
    server.clock = "2027-01-14T09:00:00Z"

    checked = forking.run([*server.command(), "--check"], cwd=server.folder)
    server.start()

    assert checked.returncode == 0, checked.stderr
    blocks = server.xml("alpha").call("Order", "GetBlockBids", Date=DAY)
    assert [each.get("Status") for each in blocks] == ["Accepted", "Accepted", "Rejected"]
    assert {each.get("Time") for each in blocks} == {f"{GATE}:00+00:00"}
    invoices = server.xml("alpha").call("Clearing", "GetInvoices", Date=DAY)
    amounts = {each.get("Type"): each.get("Amount") for each in invoices}
    assert amounts["SelfBilling"] == "700.00"  # 10 MWh sold at 90, less 10 MWh bought at 20


def test_a_fast_clock_waits_for_the_result(start_venue):
    server = start_venue(CONFIG, *STOPPED)
    bid(server)
    server.terminate()
    server.flags = ("--speed", 7200)
    server.clock = "2027-01-12T10:30:00Z"
    alpha = server.start().xml("alpha")

    results = wait_until(lambda: alpha.call("Prices", "GetAuctionResults", Date=DAY)[23:])

    assert f"{GATE}:00" <= results[0].get("Time")[:19] <= "2027-01-12T11:05:00"
