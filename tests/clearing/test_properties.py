"""Random trading and amending over a clock change, against plain sums over the trades that stand."""

from collections import Counter
from datetime import timedelta
from decimal import Decimal
from random import Random

import pytest

from clearing import reports
from clearing.days import HALF_HOUR_US
from clearing.events import DayClosed, Invoice
from clearing.house import House
from engine import replay
from engine.calendars import local
from engine.events import Deal
from tests.clearing.house_desk import HouseDesk, firm

MEMBERS = "XYGN"


def step(desk, random):
    standing = [deal for deal in desk.all(Deal) if desk.sides(deal)[0].active]
    movable = [deal for deal in standing if desk.sides(deal)[0].account[0] in "GN"]
    open_now = [
        code
        for code, book in desk.state.books.items()
        if book.state == "COTR" and code[:2] not in ("DA", "DE")
    ]
    chance, price = random.random(), f"{random.uniform(-30, 120):.2f}"
    if chance < 0.2 or not open_now:
        desk.wait(random.choice((7, 45, 200, 500)))
    elif chance < 0.3 and movable:
        deal = random.choice(movable)
        desk.transfer("G", deal, random.choice(sorted({"G1", "G2", "N-T1"} - {desk.sides(deal)[0].account})))
    elif chance < 0.36 and standing:
        desk.rectify(random.choice(standing), price, str(random.randint(1, 50)))
    elif chance < 0.4 and standing:
        desk.cancel_deal(random.choice(standing))
    else:
        product = random.choice(open_now)[:2]
        code = random.choice([each for each in open_now if each[:2] == product or random.random() < 0.2])
        desk.trade(*random.sample(MEMBERS, 2), random.randint(1, 50), price, code)


def deliveries(desk):
    """Each standing trade's member, half hour, MWh and cost."""
    instruments = desk.instruments()
    for trade in (each for deal in desk.all(Deal) for each in desk.sides(deal) if each.active):
        mwh = trade.quantity / (2 if trade.side == "Buy" else -2)
        for start_us, end_us in instruments[trade.instrument].delivery:
            for time_us in range(start_us, end_us, HALF_HOUR_US):
                yield trade.account[0], time_us, mwh, mwh * trade.price


def reports_of(house, now_us):
    return [reports.full_report(house, each, reports.live(now_us), "Live") for each in MEMBERS]


@pytest.mark.parametrize("seed", range(4))
def test_the_books_balance(seed):
    firms = firm("G", type="GCM", trading_accounts=["G1", "G2"]), firm("N", type="NCM", clearer="G")
    desk, random = (
        HouseDesk(*firms, time=("2027-03-23T10:00:00Z", "2027-10-27T10:00:00Z")[seed % 2]),
        Random(seed),
    )
    for number in range(90):
        step(desk, random)
        kept = reports_of(desk.house, desk.now_us)
        if number % 30 == 29:
            assert reports_of(desk.replayed(desk.journal), desk.now_us) == kept
            snapshot = [*replay.snapshot(desk.state), desk.house.ledger]
            assert reports_of(desk.replayed(snapshot), desk.now_us) == kept
        afresh = House(desk.state, desk.house.parameters)
        afresh.ledger = desk.house.ledger
        assert reports_of(afresh, desk.now_us) == kept
        for day in desk.house.ledger.holdings:
            assert not any(reports.net_mw(desk.house, list(desk.house.ledger.links), day).values())
    last_us = max(time_us for _, time_us, _, _ in deliveries(desk))
    desk.wait_until((local(max(last_us, desk.now_us)) + timedelta(days=1)).isoformat())

    for closed in desk.all(DayClosed):
        assert not any(map(sum, zip(*closed.volumes.values(), strict=True)))
    owed, invoiced, roundings = Counter(), Counter(), Counter()
    for name, time_us, _, cost in deliveries(desk):
        owed[name, local(time_us).date()] += cost
    energy = [
        each for each in desk.all(Invoice) if each.kind in ("Invoice", "SelfBilling") and not each.paid_us
    ]
    for each in energy:
        invoiced[each.member, each.delivery_day] += each.amount * (1 if each.kind == "Invoice" else -1)
        roundings[each.member, each.delivery_day] += Decimal("0.005")
    assert len(energy) > 10
    assert all(abs(owed[key] - invoiced[key]) <= roundings[key] for key in owed.keys() | invoiced.keys())
    assert abs(invoiced.total()) <= roundings.total()
    assert desk.house.ledger.holdings == {}
