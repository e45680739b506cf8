"""Arranged books, positions, prices and time, and the scripted counterparty."""

import os

import pytest

from tests.system.support import forking
from tests.system.support.harness import BUY, PASSWORD, SPOTGATE, cancel, order, venue_config

HALF_HOUR = "HH-20270113-20"


@pytest.fixture(scope="module")
def shared(start_module_venue):
    return start_module_venue(
        venue_config(markets=["Spot", "Prompt", "Auction", "Derivatives"]), "--test-venue", "--speed", "0"
    )


@pytest.fixture
def venue(shared):
    yield shared
    shared.xml("operator").call("Admin", "Reset")


@pytest.fixture
def admin(operator):
    return lambda action, **parameters: operator.call("Admin", action, **parameters)


def send(client, side, quantity, price, instrument="DEMO", **terms):
    terms = {"Instrument": instrument, "Side": side, "Quantity": quantity, "Price": price, **terms}
    return client.call("Order", "AddOrder", **terms)


def outcome(reply):
    return reply[0].get("Status"), fills(reply)


def fills(reply):
    return [(float(each.get("Quantity")), float(each.get("Price"))) for each in reply.iter("Trade")]


def trades(client):
    return fills(client.call("Order", "GetTrades"))


def depth(client, instrument="DEMO"):
    reply = client.call("Prices", "GetOrderDepth", Instrument=instrument)
    return sorted(
        (float(each.get("Price")), float(each.get("Quantity"))) for each in reply.iterfind(".//*[@Price]")
    )


@pytest.mark.parametrize("instrument", ["DEMO", HALF_HOUR])
def test_a_book_replaces_the_last_and_leaves_users_orders(admin, alpha, instrument):
    send(alpha, "Buy", 1, 40, instrument)
    admin("SetBook", Instrument=instrument, Bids="3@45", Asks="3@46")
    admin("SetBook", Instrument=instrument, Bids="10@49.00 20@-1", Asks="5@51")

    assert depth(alpha, instrument) == [(-1, 20), (40, 1), (49, 10), (51, 5)]
    assert outcome(send(alpha, "Buy", 8, 51, instrument)) == ("Active", [(5, 51)])


def test_a_refused_book_changes_nothing(admin, operator):
    admin("SetBook", Instrument="DEMO", Bids="10@49")

    for bids, code in [
        ("1@48 1@48.00001", "InvalidPrice"),
        ("1@60", "InvalidRequest"),
        ("49", "InvalidParameter"),
    ]:
        assert (
            operator.attempt("Admin", "SetBook", Instrument="DEMO", Bids=bids, Asks="1@55").error[1] == code
        )
    assert depth(operator) == [(49, 10)]


@pytest.mark.parametrize("flags", [(), ("--simulate",)])
def test_a_book_outlasts_nights_restarts_and_the_simulation(start_venue, flags):
    config = venue_config(markets=[]) + '\n[simulation]\ninstruments = ["DEMO"]\n'
    server = start_venue(config, "--test-venue", *flags)
    operator = server.xml("operator")
    operator.call("Admin", "SetBook", Instrument="DEMO", Bids="10@49", Asks="6@500")
    operator.call("Admin", "ScriptCounterparty", Reaction="Fill", Parts=2)
    assert outcome(send(server.xml("alpha"), "Buy", 2, 48, TimeInForce="IOC"))[0] == "Filled"
    operator.call("Admin", "AdvanceClock", ThroughNight="true")

    server.restart()

    server.xml("operator").call("Admin", "AdvanceClock", Hours=2)
    assert depth(server.xml("alpha")) == [(49, 10), (500, 6)]


@pytest.mark.parametrize("instrument", ["DEMO", HALF_HOUR])
def test_a_position_is_reached_by_trading_the_difference(admin, alpha, instrument):
    for quantity in (10, 10, -5, 0):
        admin("SetPosition", Member="ALPHA", Instrument=instrument, Quantity=quantity, Price=50)

    made = [(each.get("Side"), float(each.get("Quantity"))) for each in alpha.call("Order", "GetTrades")]
    assert made == [("Buy", 10), ("Sell", 15), ("Buy", 5)]


def test_a_price_day_sets_books_now_and_later_and_the_auction(admin, operator, alpha):
    admin("SetPriceDay", Date="2027-01-14", Prices=" ".join(str(50 + hour) for hour in range(24)))
    assert depth(operator, "HH-20270114-03") == [(50.5, 100), (51.5, 100)]
    assert depth(operator, "DB-20270114") == [(61, 100), (62, 100)]
    send(alpha, "Buy", 10, 200, "DA-20270114-05")

    admin("AdvanceClock", ToGateClosure="DA-20270114-05")

    results = operator.call("Prices", "GetAuctionResults", Date="2027-01-14")
    assert [float(each.get("Price")) for each in results] == list(range(50, 74))
    assert depth(operator, "HH-20270114-20") == [(58.5, 100), (59.5, 100)]  # it was not listed at first


def test_the_clock_moves_by_a_duration_to_a_gate_closure_and_through_the_night(admin, operator):
    admin("SetClock", Time="2027-01-12T12:00:00Z")
    steps = [{"Hours": 1, "Seconds": "1.5"}, {"ThroughNight": "true"}, {"ToGateClosure": HALF_HOUR}]

    times = [admin("AdvanceClock", **step)[0].get("Time") for step in steps]

    assert [each[8:21] for each in times] == ["12T13:00:01.5", "13T00:05:00+0", "13T08:15:00+0"]
    for wrong in ({}, {"Hours": 1, "ThroughNight": "true"}, {"ToGateClosure": "DEMO"}):
        assert operator.attempt("Admin", "AdvanceClock", **wrong).status == 400


def test_rules_are_chosen_by_user_instrument_side_and_count(admin, alpha, beta):
    admin("ScriptCounterparty", Reaction="Fill", UserName="alpha", Instrument="DEMO", Side="Buy")
    admin("ScriptCounterparty", Reaction="Reject", UserName="alpha", Count=1, Text="No.")
    admin("ScriptCounterparty", Reaction="Ignore", UserName="alpha", Count=1)
    terms = {"Instrument": "DEMO", "Side": "Buy", "Price": 10}

    assert alpha.attempt("Order", "AddOrder", Quantity=0, **terms).error[1] == "InvalidQuantity"
    assert alpha.attempt("Order", "AddOrder", Quantity=1, **terms).error_text == "No."
    assert [outcome(send(alpha, "Buy", 1, 10))[0] for _ in range(3)] == ["Active", "Filled", "Filled"]
    others = (send(beta, "Buy", 1, 10), send(alpha, "Sell", 1, 90), send(alpha, "Buy", 1, 10, HALF_HOUR))
    assert [outcome(each) for each in others] == [("Active", [])] * 3


def test_orders_that_cannot_rest_are_filled_after_the_book_and_leave_nothing(admin, alpha):
    admin("SetBook", Instrument="DEMO", Bids="10@49", Asks="2@51")
    admin("ScriptCounterparty", Reaction="Fill", Parts=2)

    assert outcome(send(alpha, "Buy", 6, 40, TimeInForce="FOK")) == ("Filled", [(3, 40), (3, 40)])
    assert outcome(send(alpha, "Buy", 6, None)) == ("Filled", [(2, 51), (3, 51), (1, 51)])
    admin("ScriptCounterparty", Reaction="Fill", Quantity=2)
    assert outcome(send(alpha, "Buy", 6, 50, TimeInForce="IOC")) == ("Cancelled", [(2, 50)])
    assert depth(alpha) == [(49, 10)]


def test_delayed_fills_follow_amendments_cancels_and_halts(admin, alpha):
    admin("ScriptCounterparty", Reaction="Fill", Parts=2, Delay=60, Interval=10)
    kept, dropped = (send(alpha, "Buy", 10, 50)[0].get("OrderID") for _ in range(2))
    alpha.call("Order", "ModifyOrder", OrderID=kept, Quantity=8, Price=49)
    alpha.call("Order", "CancelOrder", OrderID=dropped)

    admin("AdvanceClock", Seconds=59)
    assert trades(alpha) == []
    admin("AdvanceClock", Seconds=1)
    assert trades(alpha) == [(4, 49)]
    admin("Halt", Instrument="DEMO")
    admin("AdvanceClock", Hours=1)
    assert trades(alpha) == [(4, 49)]
    admin("Resume", Instrument="DEMO")
    assert trades(alpha) == [(4, 49), (4, 49)]


def test_a_fill_that_falls_due_in_the_night_comes_at_the_opening(venue, admin, alpha):
    admin("SetClock", Time="2027-01-12T23:00:00Z")
    admin("ScriptCounterparty", Reaction="Fill", Delay=3_600)
    send(alpha, "Buy", 1, 50, HALF_HOUR, TimeInForce="GTC")

    admin("AdvanceClock", Hours=3)

    assert [each.get("Time")[11:16] for each in venue.xml("alpha").call("Order", "GetTrades")] == ["00:05"]


def test_the_counterparty_answers_fix_orders(venue, admin):
    admin("ScriptCounterparty", Reaction="Reject", Count=1)
    admin("ScriptCounterparty", Reaction="Fill", Parts=2, Quantity=4)
    with venue.trader() as trader:
        assert [each[150] for each in trader.request("D", order("a", BUY, 5, 50))] == ["8"]
        assert [each[150] for each in trader.request("D", order("b", BUY, 5, 50))] == ["0", "F", "F"]
        assert [each.pick(150, 14) for each in trader.request("F", cancel("c", "b", BUY))] == [("4", "4")]
        assert [each[150] for each in trader.request("D", order("d", BUY, 4, 50, "59=3"))] == ["0", "F", "F"]


def test_only_a_test_venue_has_the_controls(start_venue):
    operator = start_venue(venue_config(markets=[])).xml("operator")
    needed = {"Instrument": "DEMO"}
    for action, parameters in {
        "SetBook": needed,
        "SetPosition": {"Member": "ALPHA", "Quantity": 1, "Price": 1, **needed},
        "SetPriceDay": {},
        "AdvanceClock": {"Hours": 1},
        "ScriptCounterparty": {"Reaction": "Fill"},
    }.items():
        assert operator.attempt("Admin", action, **parameters).error == (403, "NotAllowed")


def test_a_price_day_comes_from_a_file_by_an_admin_command(venue, operator, tmp_path):
    prices = tmp_path / "prices.csv"
    rows = [f"2027-01-13,{period},{40 + period % 2 * 10}" for period in range(1, 49)]
    prices.write_text("\n".join(["settlementDate,settlementPeriod,price", *rows]))
    command = [SPOTGATE, "admin", "set-price-day", "--csv", prices, "--spread", "0.2", "--data", venue.data]

    forking.run(command, os.environ | {"SPOTGATE_PASSWORD": PASSWORD}, check=True)

    assert depth(operator, HALF_HOUR) == [(39.9, 100), (40.1, 100)]


def test_a_price_day_settles_a_future_even_after_its_auction(venue, admin):
    admin("SetPosition", Member="ALPHA", Instrument="EUKMBD1401-27", Quantity=1, Price=40)
    admin("AdvanceClock", ToGateClosure="DA-20270114-01")

    admin("SetPriceDay", Date="2027-01-14", Prices="45")

    admin("AdvanceClock", Days=3)
    alpha = venue.xml("alpha")
    days = (alpha.call("Clearing", "GetCashSettlement", Date=f"2027-01-{day}") for day in range(12, 17))
    lines = [line for day in days for total in day for line in total if "Fee" not in line.get("Kind", "")]
    assert sum(float(each.get("Amount")) for each in lines) == (45 - 40) * 24, [each.attrib for each in lines]


def test_a_derivative_takes_a_book_and_a_position(admin, operator, alpha):
    listed = operator.call("MetaData", "GetInstruments", Market="Derivatives")
    code = next(each.get("Code") for each in listed if each.get("State") == "COTR")

    admin("SetBook", Instrument=code, Asks="2@51")
    admin("SetPosition", Member="ALPHA", Instrument=code, Quantity=-1, Price=50)

    assert (depth(alpha, code), trades(alpha)) == ([(51, 2)], [(1, 50)])


def test_suspended_and_stop_orders_are_filled_once_they_can_trade(admin, alpha, beta):
    admin("ScriptCounterparty", Reaction="Fill", UserName="alpha", Parts=2)
    suspended = send(alpha, "Buy", 4, 30, Suspended="true")[0].get("OrderID")
    send(alpha, "Buy", 6, 40, StopPrice=60, AllOrNone="true")
    assert trades(alpha) == []

    alpha.call("Order", "ActivateOrder", OrderID=suspended)
    assert trades(alpha) == [(2, 30), (2, 30)]
    admin("SetBook", Instrument="DEMO", Asks="1@60")
    send(beta, "Buy", 1, 60)
    assert trades(alpha)[2:] == [(6, 40)]
