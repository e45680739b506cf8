from decimal import Decimal
from random import Random

import pytest

from clearing import commands
from engine.events import Deal
from engine.requests import ReportTrade
from tests.clearing.house_desk import COLLATERAL, HouseDesk, firm

HOUR = "1H-20270113-10"


def row(desk, name):
    summary = desk.summary(name)
    return summary.margin("total"), summary.surplus, summary.actual_limit, summary.status


def in_breach():
    desk = HouseDesk(firm("A", COLLATERAL))
    desk.trade("A", "X", 16_000, 100, HOUR)
    return desk


def test_the_published_limit_tables():
    desk, long, short = HouseDesk(firm("A", COLLATERAL), firm("B", COLLATERAL)), [], []
    for quantity in (2_000, 10_000, 4_000):
        desk.trade("A", "B", quantity, 100, HOUR)
        long.append(row(desk, "A"))
        short.append(row(desk, "B"))

    assert long == [
        (-200_000, 800_000, 1_300_000, "OK"),
        (-1_200_000, -200_000, 300_000, "Warning"),
        (-1_600_000, -600_000, -100_000, "Breach"),
    ]
    assert short == [
        (-200_000, 800_000, 1_100_000, "OK"),
        (-1_200_000, -200_000, 100_000, "Warning"),
        (-1_600_000, -600_000, -300_000, "Breach"),
    ]
    assert desk.notices("A") == desk.notices("B") == ["Warning", "Breach"]


def test_a_breach_stops_the_breaching_members_sweep_and_suspends_its_orders():
    desk = HouseDesk(firm("A", COLLATERAL))
    desk.order("A", "Buy", 1, 1, "DEMO")
    for _ in range(3):
        desk.order("X", "Sell", 8_000, 100, HOUR)

    assert len(desk.order("A", "Buy", 24_000, 100, HOUR).of(Deal)) == 2
    assert [each.status for each in desk.state.orders.values() if each.member == "A"] == ["Suspended"] * 2
    with desk.refuses("A has breached its collateral limit"):
        desk.order("A", "Buy", 1, 1, HOUR)
    with desk.refuses("A has breached"):
        desk.do(ReportTrade(desk.user("A"), "XML", "", HOUR, "Sell", "1", "100", "X"))


def test_a_sweep_passes_over_the_orders_of_a_member_it_has_just_breached():
    desk = HouseDesk(firm("A", COLLATERAL))
    for name, quantity in (("A", 14_000), ("A", 5), ("Y", 5)):
        desk.order(name, "Sell", quantity, 100, HOUR)

    deals = desk.order("X", "Buy", 14_005, 100, HOUR).of(Deal)

    assert [each.seller.account for each in deals] == ["A-T1", "Y-T1"]


def test_collateral_reopens_a_member_once_its_limit_is_above_zero():
    desk = in_breach()

    desk.post("A", 2_100_000)
    assert "A" in desk.state.blocked
    desk.post("A", "2100000.01")
    assert (desk.state.blocked, desk.notices("A")) == ({}, ["Breach", "Reopened"])


def test_a_reopened_member_may_reduce_its_position_but_not_add_to_it():
    desk = in_breach()
    desk.do(commands.ReopenMember("A"))

    desk.wait(30)
    desk.trade("X", "A", 10, 100, HOUR)
    assert desk.state.blocked == {}
    desk.trade("A", "X", 11, 100, HOUR)
    assert "A" in desk.state.blocked


def test_a_gcms_breach_by_its_ncms_trade_blocks_both():
    desk = HouseDesk(firm("G", COLLATERAL, type="GCM"), firm("N", type="NCM", clearer="G"))

    deal = desk.trade("N", "X", 16_000, 100, HOUR)
    assert desk.state.blocked.keys() == {"G", "N"}
    desk.cancel_deal(deal)
    assert desk.state.blocked == {}


def test_a_suspension_begins_after_five_minutes():
    desk = HouseDesk()
    desk.do(commands.SuspendMember("X", "Default"))

    desk.wait(4)
    resting = desk.order("X", "Buy", 1, 50, HOUR).order_id
    desk.wait(1)

    assert desk.state.orders[resting].status == "Suspended"
    with desk.refuses("suspended by the clearing house"):
        desk.order("X", "Buy", 1, 50, HOUR)
    desk.do(commands.ReopenMember("X"))
    assert desk.order("X", "Buy", 1, 50, HOUR).kinds == ["New"]


def test_the_intraday_call_is_met_by_collateral_and_not_by_closing_out():
    terms = "[member.collateral]\ncash = 100\n"
    desk = HouseDesk(firm("A", terms), firm("B", terms))
    desk.trade("A", "B", 10, 100, HOUR)
    desk.wait_until("2027-01-12T11:00:00Z")
    desk.trade("B", "A", 10, 100, HOUR)
    desk.post("B", 1000)

    desk.wait_until("2027-01-12T14:29:59Z")
    assert desk.notices("A") == ["MarginCall"]
    desk.wait(1)
    assert (desk.notices("A"), desk.notices("B")) == (["MarginCall", "Default"], ["MarginCall"])


def test_the_end_of_day_call_comes_at_8_on_the_next_bank_day_and_falls_due_at_11():
    desk = HouseDesk(firm("A", "[member.collateral]\ncash = 100\n"), time="2027-01-15T15:00:00Z")
    desk.trade("A", "X", 10, 100, "DB-20270119")

    seen = []
    for time in ("07:59", "08:00", "10:59", "11:00"):
        desk.wait_until(f"2027-01-18T{time}:00Z")
        seen.append(desk.notices("A")[:2])

    assert seen == [[], ["MarginCall"], ["MarginCall"], ["MarginCall", "Default"]]


def test_an_extraordinary_call_adds_to_the_collateral_call():
    desk = HouseDesk(firm("A", COLLATERAL))
    desk.do(commands.CallExtraordinaryMargin(["A"], Decimal(1_200_000), 10))

    assert row(desk, "A") == (0, -200_000, 300_000, "Warning")
    desk.wait(10)
    assert desk.house.standing("A").in_default


@pytest.mark.parametrize("seed", range(4))
def test_the_status_after_each_trade_is_that_of_a_full_margin_run(seed):
    wide_warning = "[member.collateral]\nlimit_check = true\nbase = 100000000\ncash = 100020000\n"
    desk, random, seen = HouseDesk(firm("A", wide_warning)), Random(seed), set()
    codes = (HOUR, "HH-20270113-19", "4H-20270115-3", "DP-20270115")[: seed + 1]
    for number in range(200):
        parties = random.choice(("AX", "AX", "XA", "XY"))
        desk.trade(
            *parties,
            random.randint(1, 20),
            random.randint(-20, 150) * (1 + number // 150),
            random.choice(codes),
        )
        if "A" in parties:
            assert desk.house.standing("A").status == desk.summary("A").status
            seen.add(desk.summary("A").status)

    assert seen == {"OK", "Warning"}
