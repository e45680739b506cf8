from datetime import time

import pytest
from msgspec.structs import replace

from engine.commands import CancelDeal, Configure, Halt
from engine.events import AuctionResult, Deal
from engine.replay import snapshot
from engine.rules import Night, Terms
from tests.engine.desk import ALPHA, BETA, MARKET, POWER, RULES, Desk, member, recovered

SPOT = "DB-20270114"


def test_a_cancelled_deal_does_not_return_to_the_market(book):
    book.sell(10, at="50.00", user=BETA)
    book.sell(1, at="49.00", user=BETA)
    (previous,) = book.buy(1, at="49.00").of(Deal)
    bought = book.buy(4, at="50.00")

    outcome = book.do(CancelDeal(*bought.of(Deal), (bought.order,), previous, "Mistaken."))

    orders = [
        (each.kind, each.order.status, each.order.quantity, each.order.filled) for each in outcome.executions
    ]
    assert orders == [("TradeCancelled", "Cancelled", 4, 0), ("TradeCancelled", "Active", 6, 0)]
    assert book.depth("Sell") == [(6, "50.00")]
    power = book.state.books["POWER"]
    assert (power.positions, power.statistics.last, power.statistics.volume) == (
        {"ALPHA-T1": 1, "BETA-T1": -1},
        4900,
        1,
    )
    assert book.recovers()


def test_a_deal_can_be_cancelled_after_its_contract_has_closed():
    desk, code = Desk(MARKET), "HH-20270112-25"
    desk.sell(1, at="50.00", user=BETA, instrument=code)
    bought = desk.buy(1, at="50.00", instrument=code)
    desk.wait(60)

    desk.do(CancelDeal(*bought.of(Deal), tuple(each.order for each in bought.executions[1:]), None, ""))

    assert desk.state.positions[code].lots == {"ALPHA-T1": 0, "BETA-T1": 0}
    assert desk.recovers()


RELINKED = replace(member(BETA), accounts=(replace(member(BETA).accounts[0], clearing_account="BETA-C2"),))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"markets": frozenset({"Auction"})}, f"Spot market cannot be removed: {SPOT} has open orders"),
        ({"instruments": ()}, "POWER has positions"),
        ({"members": {"ALPHA": member(ALPHA)}}, "BETA-T1 of BETA has positions"),
        ({"members": {"ALPHA": member(ALPHA), "BETA": RELINKED}}, "BETA-T1 .* relinked"),
        ({"users": {"beta": BETA}}, "alpha has open orders"),
        ({"users": {"alpha": replace(ALPHA, accounts=("ALPHA-T2",))}}, "alpha has open orders on ALPHA-T1"),
    ],
)
def test_new_rules_may_not_strand_an_order_or_a_position(changes, cause):
    desk = Desk(MARKET)
    desk.buy(1, at="50.00", instrument=SPOT)
    desk.buy(1, at="50.00")
    desk.sell(1, at="50.00", user=BETA)

    with desk.refuses(cause):
        desk.do(Configure(replace(MARKET, **changes)))
    assert desk.state.rules == MARKET


def test_a_contract_in_use_keeps_its_terms():
    desk = Desk(MARKET)
    desk.buy(1, at="50.01", instrument=SPOT)

    desk.do(Configure(replace(MARKET, continuous_terms=Terms(tick="0.05"))))

    assert [desk.state.books[code].instrument.tick for code in (SPOT, "DP-20270114")] == ["0.01", "0.05"]
    assert desk.recovers()


def test_new_terms_do_not_lift_a_halt(book):
    book.do(Halt(None, "POWER", True))

    book.do(Configure(replace(RULES, instruments=(replace(POWER, tick="0.05"),))))

    with book.refuses("halted"):
        book.buy(1, at="50.00")
    assert book.recovers()


@pytest.mark.parametrize("now", ["22:45", "23:52"])
def test_new_times_may_not_skip_or_repeat_the_end_of_day(book, now):
    minutes = range(0, 30, 5) if now == "22:45" else range(54, 60)
    night = Night(*(time(int(now[:2]), minute) for minute in minutes))
    book.wait_until(f"2027-01-12T{now}:00Z")

    with book.refuses("skip or repeat"):
        book.do(Configure(replace(RULES, night=night)))
    book.wait_until("2027-01-13T01:00:00Z")
    book.do(Configure(replace(RULES, night=night)))
    assert book.state.rules.night == night


def test_a_later_gate_closure_does_not_reopen_an_auction_that_has_traded():
    desk, hour = Desk(MARKET), "DA-20270113-01"
    desk.buy(1, at="50.00", instrument=hour)
    desk.sell(1, at="50.00", instrument=hour, user=BETA)
    desk.wait(90)

    desk.do(Configure(replace(MARKET, auction_close=time(12))))

    assert hour not in desk.state.books


@pytest.mark.parametrize("restart", ["none", "from the journal", "from a snapshot"])
def test_a_later_gate_closure_does_not_hold_an_auction_again_where_nothing_traded(restart):
    desk, later = Desk(MARKET), replace(MARKET, auction_close=time(12))
    desk.wait(90)
    if restart != "none":
        desk.state = recovered(desk.journal if restart == "from the journal" else snapshot(desk.state))
        desk.state.adopt(later)

    desk.do(Configure(later))

    with desk.refuses("DA-20270113-02 has already closed"):
        desk.buy(1, at="50.00", instrument="DA-20270113-02")
    assert desk.wait_until("2027-01-13T11:59:00Z").of(AuctionResult) == []
    assert len(desk.wait(1).of(AuctionResult)) == 24


def test_an_auction_that_an_earlier_gate_closure_skipped_can_be_brought_back():
    desk = Desk(MARKET)
    desk.do(Configure(replace(MARKET, auction_close=time(9))))
    assert "DA-20270113-01" not in desk.state.books

    desk.do(Configure(MARKET))

    assert len(desk.wait(90).of(AuctionResult)) == 24
