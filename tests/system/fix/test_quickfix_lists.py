"""Blocks, loops and curves as lists, through QuickFIX with each version's stock dictionary."""

import pytest

from tests.system.support.harness import BUY, SELL, fix_time, member, user, venue_config
from tests.system.support.trading import STOPPED, set_clock

NIGHT, PEAK = "DH-20270113-08", "DH-20270113-36"
AUCTIONS = '[auction]\nhalf_hourly_close = "14:30"\nday_starts = "23:00"\n'


def order_list(name, instruction, *orders, total=None, extra=""):
    entries = "".join(
        f"|11={name}-{at}|67={at}|55={code}|54={side}|38={mw}|40=2|44={price}{extra}"
        for at, (code, side, mw, price) in enumerate(orders, 1)
    )
    return f"66={name}|394=3|69={instruction}|68={total or len(orders)}|73={len(orders)}{entries}"


@pytest.fixture(params=["FIX.4.4", "FIX.4.2", pytest.param("FIX.5.0SP2", marks=pytest.mark.slow)])
def market(request, fresh_venue, start_quickfix):
    tables = member("STORE") + user("store", "STORE", fix={"version": request.param})
    venue = fresh_venue(venue_config(tables, AUCTIONS, markets=["Auction"]), *STOPPED)
    return venue, start_quickfix(venue, "STORE", version=request.param)


def test_lists_are_entered_refused_cancelled_and_cleared(market):
    venue, store = market
    curve = order_list("c", "Curve", (NIGHT, SELL, 50, 20), (PEAK, BUY, 15, 90), (PEAK, BUY, 50, 10))
    loop = order_list("loop", "Loop", (NIGHT, BUY, 10, 15), (PEAK, SELL, 10, 60))
    one = (PEAK, SELL, 20, 70)

    store.request("E", order_list("old", "Curve", one))
    answers = store.request("E", curve)
    assert [each.pick(35, 66, 11, 39) for each in answers] == [
        ("8", "old", "old-1", "4"),
        *(("8", "c", f"c-{at}", "0") for at in (1, 2, 3)),
        ("N", "c", "c-1", "0"),
    ]
    assert [each.pick(429, 431, 68) for each in store.request("E", loop)] == [("1", "2", "2")]
    for repeat in (curve, loop):
        store.send("E", repeat)
        assert store.receive()[0].pick(429, 431) == ("2", "2")
    for body, cause in (
        (order_list("loop", "Block", one), "used already"),
        (order_list("x", "Block", one).replace("x-1", "c-1"), "c-1"),
        (order_list("x", "Block", one).replace("x-1", "loop-1"), "loop-1"),
        (order_list("x", "Curve", one).replace("x-1", "loop-1"), "loop-1"),
        (order_list("x", "Basket", one), "Block, Loop or Curve"),
        (order_list("x", "Loop", one), "a loop on both"),
        (order_list("x", "Block", one, (NIGHT, SELL, 1, 71)), "same Price"),
        (order_list("x", "Block", one, ("DA-20270113-01", SELL, 1, 70)), "different auctions"),
        (order_list("x", "Block", one, total=2), "one message"),
        (order_list("x", "Block", one, extra="|59=3"), "TimeInForce"),
        (order_list("x", "Block; Parent=nobody", one), "not one of your open blocks"),
        (order_list("x", "Curve", one, (PEAK, SELL, 1, 9999)), "Step 2"),
    ):
        (refusal,) = store.request("E", body)
        assert (refusal[431], cause in refusal[444]) == ("7", True), refusal[444]

    leg = f"55={NIGHT}|54={BUY}"
    assert store.request("H", f"11=loop-1|{leg}")[0].pick(37, 39, 151) == ("NONE", "0", "10.0")
    (taken,) = store.request("D", f"11=loop-1|21=1|{leg}|38=1|40=2|44=1|60={fix_time()}")
    assert taken.pick(150, 103) == ("8", "6")
    (alone,) = store.request("F", f"11=cancel|41=loop-1|{leg}|38=10|60={fix_time()}")
    assert (alone.pick(35, 39), "leg of a block" in alone[58]) == (("9", "0"), True)

    store.request("E", order_list("parent", "Block; Group=g", one))
    store.request("E", order_list("child", "Block; Parent=parent", one))
    cancelled = store.request("K", f"66=parent|60={fix_time()}")
    assert [each.pick(66, 431, 39) for each in cancelled] == [("parent", "6", "4"), ("child", "6", "4")]
    assert store.request("K", f"66=parent|60={fix_time()}")[0].pick(35, 379, 380) == ("j", "parent", "1")
    store.request("E", order_list("big", "Block", one))
    store.request("E", order_list("hourly", "Curve", ("DA-20270113-01", BUY, 1, 5)))
    assert store.request("M", "66=hourly")[0].pick(431, 151) == ("2", "1.0")
    assert store.request("K", f"66=hourly|60={fix_time()}")[-1].pick(431, 39, 84) == ("6", "4", "1.0")

    set_clock(venue.xml("operator"), "2027-01-12T14:30")

    accepted, rejected, *reports = store.drain()
    assert (accepted.pick(66, 431), rejected.pick(66, 431, 39)) == (("loop", "3"), ("big", "6", "C"))
    assert "ParadoxicallyRejected=Y" in rejected[444]
    fills = [each.pick(11, 31) for each in reports if each.pick(66, 39) == ("loop", "2")]
    assert fills == [("loop-1", "20.00"), ("loop-2", "90.00")]
    assert store.request("H", f"11=loop-1|{leg}")[0].pick(11, 39, 14) == ("loop-1", "2", "10.0")
    store.send("M", "66=loop")
    (done,) = store.receive()
    assert (done[431], done.all(39), done.all(6)) == ("6", ["2", "2"], ["20.00", "90.00"])
    results = [
        venue.xml("operator").call("Prices", "GetAuctionResults", Date="2027-01-13", **product)
        for product in ({}, {"Product": "DH"})
    ]
    assert [(len(each), each[0].get("Instrument")) for each in results] == [
        (24, "DA-20270113-01"),
        (48, "DH-20270113-01"),
    ]
