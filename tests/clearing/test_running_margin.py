"""The running margin may spare margin runs, but must never change what they would have decided."""

from random import Random
from unittest.mock import Mock

import pytest

from clearing import limits
from tests.clearing.house_desk import COLLATERAL, HouseDesk, firm

HOUR = "1H-20270113-10"
CODES = (HOUR, "HH-20270112-30", "DB-20270114", "DB-20270115", "4H-20270115-3", "DP-20270115", "WEB-20270116")
WIDE_WARNING = "[member.collateral]\nlimit_check = true\nbase = 100000000\ncash = 100020000\n"
UNEVEN_RISKS = """
[clearing]
buyer_risk = "0.9"
seller_risk = "0.2"
[[clearing.day]]
date = 2027-01-13
seller = "0.5"
"""


def near_their_limits():
    return HouseDesk(
        UNEVEN_RISKS,
        firm("A", WIDE_WARNING),
        firm("G", WIDE_WARNING, type="GCM"),
        firm("N", WIDE_WARNING, type="NCM", clearer="G"),
    )


@pytest.mark.parametrize("seed", range(3))
def test_the_running_margin_is_that_of_a_margin_run(seed):
    desk, random, compared = near_their_limits(), Random(seed), 0
    for number in range(150):
        if number % 50 == 49:
            desk.wait(random.choice((30, 1440)))
        codes = [each for each in CODES if each in desk.state.books]
        parties = random.choices("AGNXY", k=2)
        trade = desk.otc if random.random() < 0.3 and parties[0] != parties[1] else desk.trade
        trade(*parties, random.choice(("0.1", 1, 3, 20)), random.randint(-20, 150), random.choice(codes))
        running = desk.house.headroom.running
        for name in set(parties) & set("AGN"):
            summary = desk.summary(name)
            assert desk.house.standing(name).status == summary.status
            if running is not None and running.follows(name):
                assert abs(running.margin(name) - summary.margin("total")) < 0.1
                compared += 1

    assert compared > 40


@pytest.mark.parametrize(("side", "limit_mwh"), [("AX", 15_000), ("XA", 13_000)])
def test_a_member_that_creeps_up_on_its_limit_changes_status_at_the_very_trade(side, limit_mwh):
    desk, statuses = HouseDesk(firm("A", COLLATERAL)), []
    for mwh in (5_000, 4_000, 999, 1, "0.1", limit_mwh - 10_001, "0.9", "0.1"):
        desk.trade(*side, mwh, 100, HOUR)
        statuses.append(desk.house.standing("A").status)

    assert statuses == [*["OK"] * 4, *["Warning"] * 3, "Breach"]
    assert desk.house.headroom.running.follows("A")


def test_another_members_trade_that_moves_the_price_counts_at_the_members_next():
    desk = HouseDesk(firm("A", COLLATERAL))
    for _ in range(4):
        desk.trade("A", "X", 100, 100, "DB-20270118")
    assert (desk.house.headroom.running.follows("A"), desk.house.standing("A").status) == (True, "OK")

    desk.trade("X", "Y", 1, -10, "DB-20270118")
    desk.trade("A", "X", 1, 1, "DB-20270114")

    assert desk.house.standing("A").status == desk.summary("A").status == "Warning"


@pytest.mark.parametrize("side", ["AX", "XA"])
def test_a_member_that_trades_its_way_out_of_deficit_changes_status_at_the_very_trade(side):
    desk, statuses = HouseDesk(firm("A", COLLATERAL)), []
    for mwh in (5_000, 4_000, 999, 1, 100):
        desk.trade(*side, mwh, 100, HOUR)
    for mwh in (99, "0.9", "0.1"):
        desk.trade(*side[::-1], mwh, 100, HOUR)
        statuses.append(desk.house.standing("A").status)

    assert statuses == ["Warning", "Warning", "OK"]


@pytest.mark.parametrize("side", ["AX", "XA"])
@pytest.mark.parametrize(("mwh", "status"), [(990, "OK"), (2_000, "Warning")])
def test_small_trades_of_a_member_near_its_limit_need_no_margin_run(monkeypatch, side, mwh, status):
    desk, runs = HouseDesk(firm("A", COLLATERAL)), Mock(wraps=limits.summary)
    for each in (5_000, 4_000, mwh):
        desk.trade(*side, each, 100, HOUR)
    monkeypatch.setattr(limits, "summary", runs)

    for parties in (side, side[::-1]) * 3:
        desk.trade(*parties, 8, 100, HOUR)

    assert (desk.house.standing("A").status, runs.call_count) == (status, 0)


@pytest.mark.parametrize(("first", "margin_moves"), [("otc", True), ("trade", False)])
def test_an_otc_trade_moves_the_price_only_of_a_contract_that_has_no_other(first, margin_moves):
    desk = HouseDesk(firm("A", COLLATERAL))
    for _ in range(4):
        getattr(desk, first)("A", "X", 100, 100, "DB-20270118")
    before = desk.summary("A").margin("total")

    desk.otc("X", "Y", 1, 99, "DB-20270118")

    after = desk.summary("A").margin("total")
    assert abs(desk.house.headroom.running.margin("A") - after) < 0.1
    assert (after != before) == margin_moves
