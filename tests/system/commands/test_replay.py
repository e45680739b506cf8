import pytest

from tests.system.support import forking
from tests.system.support.harness import PASSWORD, SPOTGATE, instrument, venue_config
from tests.venue.sheets.test_price_shapes import workbook

OWN = """Time,Action,Order,Instrument,Side,Quantity,Price,TimeInForce
09:00:00,Add,a,DEMO,Buy,10,49.50,GTC
09:00:00.2,Add,b,DEMO,Sell,5,51,GTC
09:00:00.3,Modify,a,,,8,50
09:00:00.4,Add,c,DEMO,Sell,3,50,IOC
09:00:00.5,Cancel,b
09:00:00.6,Cancel,never-entered
"""
LOBSTER = """Time,Type,OrderId,Size,Price,Direction
34200.1,1,11,10,500000,1
34200.2,1,12,5,510000,-1
34200.3,2,11,2,500000,1
34200.4,4,11,3,500000,1
34200.45,5,0,1,505050,1
34200.5,3,12,5,510000,-1
34200.6,3,99,5,510000,-1
"""


@pytest.fixture(scope="module")
def replay(start_module_venue, tmp_path_factory):
    server = start_module_venue(venue_config(*map(instrument, "ABCD"), markets=[]))
    file = tmp_path_factory.mktemp("replay") / "orders.csv"

    def play(content, *flags):
        file.write_bytes(content)
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("SPOTGATE_PASSWORD", PASSWORD)
            words = [SPOTGATE, "replay", file, "--data", server.data, *flags]
            return forking.run(words)

    play.beta = server.xml("beta")
    return play


def outcome(client, code):
    depth = client.call("Prices", "GetOrderDepth", Instrument=code)
    ticker = client.call("Prices", "GetTicker", Instrument=code)
    return [(each.get("Quantity"), each.get("Price")) for each in (*depth, *ticker)]


@pytest.mark.parametrize(("content", "code"), [(OWN, "A"), (LOBSTER, "B")])
def test_a_file_is_played(replay, content, code):
    run = replay(content.encode(), "--instrument", code, "--speed", "10")

    assert (run.returncode, run.stdout) == (
        0,
        "5 accepted, 0 refused, 1 skipped as their orders were not open.\n",
    )
    assert outcome(replay.beta, code) == [("5", "50.00"), ("3", "50.00")]


def test_the_venues_own_export_plays_again(replay):
    replay(OWN.encode(), "--instrument", "C", "--speed", "max")
    export = replay.beta.get("History", "GetOrderTransactions", Instrument="C", Format="CSV").body

    assert replay(export, "--instrument", "D", "--speed", "max").returncode == 0
    assert outcome(replay.beta, "D") == outcome(replay.beta, "C") != []


def test_a_bad_file_sends_nothing_and_refusals_are_summed_up(replay):
    bad = replay((OWN + "09:00:01,Add,d,DEMO,Hold,1,1").encode())
    assert (bad.returncode, "line 8: 'Hold' is not a side" in bad.stderr) == (1, True)
    assert outcome(replay.beta, "DEMO") == []

    refused = replay(OWN.replace("49.50", "49.505").encode(), "--speed", "max")
    assert (refused.returncode, "1 InvalidPrice, first on line 2" in refused.stdout) == (1, True)


def test_rows_go_to_several_users_and_drive_the_clock(start_venue, tmp_path, monkeypatch):
    server = start_venue(
        venue_config(markets=[]), "--test-venue", "--clock", "2027-01-12T09:00:00Z", "--speed", 0
    )
    (tmp_path / "day.csv").write_text(
        "Time,Trader,Action,Order,Symbol,Side,Qty,Price\n2027-01-12 10:00,Ann,Add,a,DEMO,Buy,5,50\n"
        "2027-01-12 12:30,beta,Add,b,DEMO,Sell,2,50\n2027-01-12 13:00,,Cancel,a"
    )
    monkeypatch.setenv("SPOTGATE_PASSWORD", PASSWORD)
    flags = ["--user-column", "Trader", "--as", "Ann=alpha", "--drive-clock", "--data", server.data]

    run, again = (forking.run([SPOTGATE, "replay", tmp_path / "day.csv", *flags]) for _ in range(2))

    assert run.stdout.startswith("3 accepted, 0 refused, 0 skipped"), run.stderr
    trades = [server.xml(user).call("Order", "GetTrades")[0] for user in ("alpha", "beta")]
    assert [(each.get("Side"), each.get("Time")) for each in trades] == [
        (side, "2027-01-12T12:30:00+00:00") for side in ("Buy", "Sell")
    ]
    assert (again.returncode, "earlier --clock" in again.stderr) == (1, True)


def test_a_price_file_is_loaded_with_the_same_choices_everywhere(start_venue, tmp_path, monkeypatch):
    server = start_venue(
        venue_config(markets=["Spot", "Derivatives"]),
        "--test-venue",
        "--clock",
        "2027-01-12T09:00:00Z",
        "--speed",
        0,
    )
    file = tmp_path / "prices.xlsx"
    file.write_bytes(workbook(Data=[["Hour", "Area", "North", "South"], ["2027-01-13 12:00", "A", 6, 7]]))
    monkeypatch.setenv("SPOTGATE_PASSWORD", PASSWORD)
    flags = ["--price-column", "South", "--time-zone", "cet", "--unit", "øre/kWh DKK", "--where", "Area=A"]
    admin = ["--data", server.data, "--csv", file]

    def said(*words):
        run = forking.run([SPOTGATE, *words])
        return run.stdout + run.stderr

    assert "11:00     70.00 ####" in said("check-prices", file, *flags)
    assert "PriceColumn (--price-column)" in said("admin", "set-price-day", *admin)
    assert "DKK, and power trades in GBP" in said("admin", "set-price-day", *admin, *flags)
    assert "DKK, and SYS has contracts in EUR" in said(
        "admin", "load-spot-prices", "--index", "SYS", *admin, *flags
    )
