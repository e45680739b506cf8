"""An unmodified QuickFIX client trades across a night and both clock changes."""

from datetime import UTC, datetime

import pytest

from tests.system.support.harness import BUY, SELL, order, venue_config, wait_until


@pytest.fixture
def open_market(start_venue, start_quickfix):
    def start(time):
        server = start_venue(venue_config(), "--clock", time, "--speed", "0")
        operator = server.xml("operator")
        return start_quickfix(server), operator, lambda time: operator.call("Admin", "SetClock", Time=time)

    return start


def pass_night(trader, set_clock, time):
    """Returns the reports that the night brought, once the client has logged on again by itself."""
    logons = sum(message[35] == "A" for message in trader.received)
    set_clock(time)
    wait_until(lambda: sum(message[35] == "A" for message in trader.received) > logons)
    trader.wait_for_logon()
    return trader.drain()


def test_a_night(open_market):
    trader, _, set_clock = open_market("2027-01-14T23:00:00+00:00")
    base = "DB-20270116"
    for name, time_in_force in (("day", "59=0"), ("gtc", "59=1"), ("gtd", "59=6|126=20270115-12:00:00")):
        trader.request("D", order(name, BUY, 1, "70", time_in_force, symbol=base))
    trader.request("D", order("gate", BUY, 1, "70", "59=1", symbol="HH-20270115-03"))

    set_clock("2027-01-14T23:46:00+00:00")
    assert trader.receive()[0].pick(11, 150, 60) == ("gate", "C", "20270114-23:45:00.000")
    assert trader.request("D", order("halted", BUY, 1, "70", symbol=base))[0].pick(150, 103) == ("8", "2")
    (late,) = trader.request("D", order("late", BUY, 1, "70", symbol="HH-20270115-03"))
    assert late[58] == "HH-20270115-03 closed at 23:45 on 14 January, 75 minutes before delivery."

    assert [each.pick(11, 150) for each in pass_night(trader, set_clock, "2027-01-15T00:05:00+00:00")] == [
        ("day", "C")
    ]

    fills = trader.request("D", order("day", SELL, "1.5", "70", symbol=base))
    assert [each.pick(11, 17) for each in fills if each[54] == BUY] == [("gtc", "B:2:1"), ("gtd", "B:2:2")]
    set_clock("2027-01-15T12:00:00+00:00")
    assert trader.receive()[0].pick(11, 150, 14, 151) == ("gtd", "C", "0.5", "0.0")


@pytest.mark.parametrize(
    ("eve", "morning", "day", "periods", "last_gate"),
    [
        (
            "2027-03-27T23:00:00+00:00",
            "2027-03-28T03:00:00+01:00",
            "20270328",
            46,
            "2027-03-28T22:15:00+01:00",
        ),
        (
            "2027-10-30T23:00:00+01:00",
            "2027-10-31T01:30:00+00:00",
            "20271031",
            50,
            "2027-10-31T22:15:00+00:00",
        ),
    ],
    ids=["spring", "autumn"],
)
def test_a_clock_change(open_market, eve, morning, day, periods, last_gate):
    trader, _, set_clock = open_market(eve)
    last = f"HH-{day}-{periods}"
    trader.request("D", order("rests", BUY, 2, "-5", "59=1", symbol=last))
    assert trader.request("D", order("none", BUY, 1, "1", symbol=f"HH-{day}-{periods + 1}"))[0][103] == "1"

    assert pass_night(trader, set_clock, morning) == []

    assert trader.request("D", order("hit", SELL, 1, "-5", symbol=last))[-1].pick(11, 17) == (
        "rests",
        "B:2:1",
    )
    set_clock(last_gate)
    closed_at = f"{datetime.fromisoformat(last_gate).astimezone(UTC):%Y%m%d-%H:%M:%S}.000"
    assert trader.receive()[0].pick(11, 150, 60) == ("rests", "C", closed_at)


def test_every_kind_of_report_passes_the_stock_dictionary(open_market):
    trader, operator, set_clock = open_market("2027-01-14T10:00:00+00:00")
    stop_limit = order("stop", BUY, 1, "1", "99=5").replace("40=2", "40=4")
    for body in (stop_limit, order("ice", SELL, 3, "5", "111=1"), order("whole", BUY, 2, "5", "18=G")):
        trader.request("D", body)
    trader.request("D", order("held", BUY, 1, "1", "18=S"))
    for name, side in (("bid", BUY), ("offer", SELL)):
        trader.request("D", order(name, side, 5, "60", symbol="DA-20270115-01"))

    operator.call("Admin", "CancelTrade", TradeID="1-1")
    operator.call("Admin", "WithdrawOrders", Instrument="DEMO", Suspend="true")
    set_clock("2027-01-14T11:00:00+00:00")

    assert [each.pick(150, 31, 851) for each in trader.drain()[-2:]] == [("F", "60.00", None)] * 2
    assert {each.get(150) for each in trader.received} >= {"0", "F", "D", "H", "9"}
