"""A series' life over the real APIs, with the default markets, across a crash."""

import pytest

from tests.engine.test_catalogue import OWN
from tests.system.support import forking
from tests.system.support.harness import BUY, PASSWORD, SELL, SPOTGATE, member, order, user, venue_config

WEEK, OPTION = "ENOW03-27", "ENOFUTBLCQ27MAR7-35"


def config(*tables):
    gamma = member("GAMMA") + user("gamma", "GAMMA", privileges=["trade", "clearing"])
    return venue_config(gamma, *tables, markets=None)


def test_a_week_future_from_trade_to_cash(start_venue, tmp_path, monkeypatch):
    server = start_venue(config(), "--speed", "0")
    server.trader("BETA").request("D", order("s", SELL, 5, "40.00", symbol=WEEK))
    assert server.trader().request("D", order("b", BUY, 5, "40.00", "167=FUT", symbol=WEEK))[1][150] == "F"
    prices = tmp_path / "spot.csv"
    prices.write_text("Date;Price\n" + "".join(f"{day}.01.2027;42,5\n" for day in range(18, 25)), "utf-16")
    monkeypatch.setenv("SPOTGATE_PASSWORD", PASSWORD)
    forking.run(
        [SPOTGATE, "admin", "load-spot-prices", "--csv", prices, "--index", "SYS", "--data", server.data],
        check=True,
    )
    operator = server.xml("operator")
    assert operator.call("Clearing", "SetFix", Instrument=WEEK, Price=41)[0].get("Method") == "Override"
    operator.call("Admin", "SetClock", Time="2027-01-20T10:00:00Z")

    assert server.terminate() == 0
    server.start().xml("operator").call("Admin", "SetClock", Time="2027-01-25T10:00:00Z")
    alpha = server.restart().xml("alpha")

    paid = [
        (day, each.get("Currency"), each.get("Amount"))
        for day in range(12, 26)
        for each in alpha.call("Clearing", "GetCashSettlement", DueDate=f"2027-01-{day}")
    ]
    assert paid == [
        (13, "EUR", "840.00"),
        *((day, "EUR", "180.00") for day in range(19, 23)),
        (25, "EUR", "540.00"),
    ]
    assert alpha.call("Prices", "GetFixes", Date="2027-01-15")[0].attrib.items() >= {
        ("Kind", "Expiration"),
        ("Price", "41.00"),
    }
    assert [each.get("Price") for each in alpha.call("Prices", "GetSpotReferences", Instrument=WEEK)] == [
        "42.5"
    ] * 7
    assert len(alpha.call("Clearing", "GetPositions")) == 0
    assert (
        "expired at 17:00 on 15 January"
        in alpha.attempt("Order", "AddOrder", Instrument=WEEK, Side="Buy", Quantity=1).error_text
    )


def test_an_option_lists_on_request_with_its_fix_fields_and_stays_over_a_restart(start_venue):
    server = start_venue(config())
    alpha = server.trader()

    (definition,) = alpha.request("c", f"320=r|321=1|55={OPTION}")

    assert definition.pick(167, 201, 202, 200, 541, 231, 15) == (
        "OPT",
        "1",
        "35",
        "202704",
        "20270318",
        "2184",
        "EUR",
    )
    assert alpha.request("D", order("put", SELL, 2, "1", "201=0", symbol=OPTION))[0][150] == "8"
    alpha = server.restart().trader()
    assert (
        alpha.request("D", order("call", SELL, 2, "1", "167=OPT|201=1|202=35.0", symbol=OPTION))[0][150]
        == "0"
    )
    gamma = server.xml("gamma")
    gamma.call("Order", "AddOrder", Instrument=OPTION, Side="Buy", Quantity=2, Price=1)
    assert gamma.call("Clearing", "ExerciseOption", Instrument=OPTION, Quantity=1)[0].get("Exercise") == "1"
    assert gamma.attempt("Clearing", "ExerciseOption", Instrument=OPTION, Quantity=3).error == (
        400,
        "InvalidQuantity",
    )
    assert gamma.attempt("Order", "ListOption", Instrument="ENOFUTBLCQ29MAR9-35").error == (
        404,
        "UnknownInstrument",
    )
    assert len(gamma.call("MetaData", "GetDerivatives")) == 89
    assert gamma.call("MetaData", "ParseDesignation", Instrument="ENOFUTBLQ1-27")[0].get("Hours") == "2159"


@pytest.mark.parametrize("change", ["listed = 3\ntick = '0.5'", None])
def test_a_users_product_trades_and_keeps_its_terms_while_it_is_held(start_venue, change):
    server = start_venue(config('[derivatives]\ncatalogues = ["own.toml"]'), start=False)
    (server.folder / "own.toml").write_text(OWN, "utf-16")
    server.start().xml("alpha").call(
        "Order", "AddOrder", Instrument="PLMFEB-27", Side="Buy", Quantity=1, Price=1
    )

    (server.folder / "own.toml").write_text(OWN.replace("listed = 3", change) if change else "")

    refusal = server.xml("operator").attempt("Admin", "ReloadConfiguration").error_text
    assert "PLMFEB-27 has open orders" in refusal
