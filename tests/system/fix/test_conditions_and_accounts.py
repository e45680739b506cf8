"""Post-only, MinQty, session prices, positions and passwords, as a FIX client sees them."""

import pytest

from tests.system.support.harness import BUY, PASSWORD, SELL, fix_time, order, venue_config

BASE = "DB-20270115"


@pytest.fixture(scope="module")
def venue(start_module_venue):
    config = venue_config(fix={"ignore_unknown_entry_types": True}, instruments=("DEMO", "ONE", "TWO"))
    return start_module_venue(config, "--speed", "0", "--fix-log")


@pytest.fixture(scope="module")
def quickfix(venue, start_module_quickfix):
    return start_module_quickfix(venue)


@pytest.fixture
def alpha(quickfix):
    quickfix.drain()
    yield quickfix
    assert quickfix.complaints == []


def add(client, symbol, side, quantity, price, **terms):
    return client.call(
        "Order", "AddOrder", Instrument=symbol, Side=side, Quantity=quantity, Price=price, **terms
    )


def test_post_only_and_a_minimum_quantity(venue, alpha):
    beta = venue.xml("beta")
    assert add(beta, "ONE", "Sell", 3, 50, PostOnly="true")[0].get("PostOnly") == "true"
    assert add(beta, "ONE", "Buy", 9, 50, MinQuantity=4)[0].get("Status") == "Cancelled"

    def reports(*terms):
        return [each.pick(150, 18, 110) for each in alpha.request("D", order(*terms, symbol="ONE"))]

    assert reports("p1", BUY, 1, 50, "18=6")[0][0] == "8"
    assert reports("p2", BUY, 1, 49, "18=6") == [("0", "6", None)]
    assert [each[35] for each in alpha.request("G", order("p3", BUY, 1, 50, "18=6|41=p2", symbol="ONE"))] == [
        "9"
    ]
    assert reports("m1", BUY, 5, 50, "110=4") == [("0", None, "4"), ("4", None, "4")]
    assert reports("m2", BUY, 5, 50, "110=3") == [("0", None, "3"), ("F", None, "3")]
    assert alpha.request("G", order("m3", BUY, 5, 48, "110=3|41=m2", symbol="ONE"))[0].pick(150, 151) == (
        "5",
        "2",
    )


def test_positions_are_those_of_an_own_account_today(venue, alpha):
    add(venue.xml("beta"), "TWO", "Buy", 4, 50)
    day = alpha.request("D", order("short", SELL, 4, 50, symbol="TWO"))[0][60][:8]

    def ask(account="ALPHA-T1", day=day, more="55=TWO"):
        return alpha.request("AN", f"710=r|724=0|1={account}|581=1|715={day}|60={fix_time()}|{more}|")

    ack, report = ask()

    assert ack.pick(35, 727, 728, 729) == ("AO", "1", "0", "0")
    assert report.pick(35, 55, 704, 705) == ("AP", "TWO", "0", "4")
    refused = [*ask("BETA-T1"), *ask(day="20200101"), *ask(more="167=OPT"), *ask(more="55=DEMO")]
    assert [each.pick(728, 729) for each in refused] == [("3", "2"), ("1", "2"), ("4", "2"), ("2", "0")]


def test_a_change_of_password_ends_other_logins_and_is_in_no_log(venue, alpha):
    token, new = venue.xml("alpha"), "a new secret"

    def change(old, new, name="alpha"):
        return alpha.request("BE", f"923=u|924=3|553={name}|554={old}|925={new}|")[0][926]

    assert [change("not the one", new), change(PASSWORD, "short"), change(PASSWORD, new, new)] == [
        "4",
        "6",
        "3",
    ]
    assert change(PASSWORD, new) == "5"

    assert token.attempt("User", "GetProfile").error == (401, "NotLoggedIn")
    venue.xml("alpha", new)
    logged = [each.get("Text") for each in venue.xml("operator").call("Monitor", "GetFixLog", Limit=1000)]
    assert any("925=" in each for each in logged)
    assert new not in "".join(logged) + venue.log


def test_session_prices_follow_cancelled_trades_and_the_night(start_venue):
    venue = start_venue(
        venue_config(fix={"ignore_unknown_entry_types": True}), "--speed", "0", clock="2027-01-13T10:00:00Z"
    )
    maker, taker, operator, watcher = (
        venue.xml("alpha"),
        venue.xml("beta"),
        venue.xml("operator"),
        venue.trader(),
    )
    trades = []
    for price, side in [
        (50, "Buy"),
        (58, "Buy"),
        (56, "Buy"),
        (41, "Buy"),
        (52, "Buy"),
        (53, "Sell"),
        (54, "Buy"),
    ]:
        add(maker, BASE, "Sell" if side == "Buy" else "Buy", 1, price)
        trades.append(add(taker, BASE, side, 1, price).find("Trade").get("TradeID"))

    def prices(kind=0):
        types = "".join(f"269={each}|" for each in "2345678")
        (found,) = watcher.request("V", f"262=m{kind}|263={kind}|264=1|267=7|{types}146=1|55={BASE}")
        return dict(zip(found.all(269), map(float, found.all(270)), strict=True)), found.get(282)

    assert prices(1) == ({"2": 54, "4": 50, "7": 58, "8": 41}, "Buy")
    for at in (0, 1, 6):
        operator.call("Admin", "CancelTrade", TradeID=trades[at], Reason="Mistaken.")
    assert [each.all(270)[-1] for each in watcher.drain() if each[35] == "X"][:2] == ["58.00", "56.00"]
    assert prices() == ({"2": 53, "4": 56, "7": 56, "8": 41}, "Sell")

    watcher.logout()
    operator.call("Admin", "SetClock", Time="2027-01-14T09:00:00Z")
    venue.restart()
    watcher = venue.fix()
    watcher.logon("141=Y")
    assert prices() == ({"2": 53, "5": 53, "6": 53}, "Sell")
    venue.xml("operator").call("Admin", "CancelTrade", TradeID=trades[5], Reason="Mistaken.")
    assert prices() == ({"2": 52, "5": 52, "6": 52}, "Buy")


@pytest.mark.parametrize("version", ["FIX.4.2", pytest.param("FIX.5.0SP2", marks=pytest.mark.slow)])
def test_the_other_versions_validate_these_too(start_venue, start_quickfix, version):
    venue = start_venue(venue_config(fix={"version": version}), "--speed", "0")
    add(venue.xml("beta"), "DEMO", "Sell", 3, 50)
    trader = start_quickfix(venue, version=version)
    reports = trader.request("D", order("m", BUY, 3, 50, "21=1|110=2"))
    reports += trader.request("D", order("p", BUY, 1, 49, "21=1|18=6"))
    assert [each.pick(110, 18) for each in reports] == [("2", None), ("2", None), (None, "6")]
    (prices,) = trader.request("V", "262=m|263=0|264=1|267=3|269=2|269=4|269=7|146=1|55=DEMO")
    assert (prices.all(269), prices[282]) == (["2", "4", "7"], "Buy")
    if version != "FIX.4.2":
        asked = f"710=r|724=0|1=ALPHA-T1|581=1|715={reports[0][60][:8]}|60={fix_time()}"
        assert [each[35] for each in trader.request("AN", asked)] == ["AO", "AP"]
        assert trader.request("BE", "923=u|924=4|553=alpha")[0][926] == "1"
