"""QuickFIX, with each version's stock dictionary, sends every request and must accept every answer."""

from itertools import count, permutations
from pathlib import Path

import pytest

from gateway.fix.messages.application import HANDLERS
from gateway.fix.versions.catalogue import VERSIONS
from tests.system.support import forking
from tests.system.support.harness import (
    BUY,
    PASSWORD,
    SELL,
    SPOTGATE,
    cancel,
    fix_time,
    member,
    order,
    user,
    venue_config,
)
from tests.system.support.quickfix_trader import QuickFixTrader

BASE = "DB-20270114"
COMP_IDS = {"FIX.4.2": "OLD", "FIX.4.4": "MID", "FIX.5.0SP2": "NEW"}
OTHERS = ["FIX.4.2", "FIX.5.0SP2"]
RESTATED = {"unsolicited_changes": "restated"}
NUMBERS = count()


@pytest.fixture(scope="module")
def venue(start_module_venue):
    tables = [
        member(name)
        + user(name.lower(), name, privileges=["trade", "otc"], fix={"version": version} | RESTATED)
        + user(f"{name.lower()}copy", name, privileges=["drop_copy"], fix={"version": version})
        + user(f"{name.lower()}own", name, fix={"version": version, "reset_daily_at": far_from_now()})
        for version, name in COMP_IDS.items()
    ]
    return start_module_venue(venue_config(*tables, members=()), "--test-venue", "--speed", "0")


def far_from_now():
    return fix_time(12 * 3600)[9:17]


@pytest.fixture(scope="module")
def connected(venue, start_module_quickfix):
    clients = [*COMP_IDS.items(), *((each, f"{COMP_IDS[each]}COPY") for each in OTHERS)]
    return {name: start_module_quickfix(venue, name, version=version) for version, name in clients}


@pytest.fixture(scope="module")
def operator(venue):
    return venue.xml("operator")


@pytest.fixture
def traders(connected, operator):
    yield connected
    operator.call("Admin", "WithdrawOrders")
    for trader in connected.values():
        trader.drain()
        assert trader.complaints == []


def place(trader, side, quantity, price, extra="", **options):
    return trader.request("D", order(f"o{next(NUMBERS)}", side, quantity, price, f"21=1|{extra}", **options))


def market_data(name, kind, types="012", extra="264=0|265=1"):
    return (
        f"262={name}|263={kind}|{extra}|267={len(types)}|{''.join(f'269={x}|' for x in types)}146=1|55=DEMO"
    )


@pytest.mark.parametrize(("buyer", "seller"), list(permutations(COMP_IDS.values(), 2)))
def test_every_version_trades_with_every_other(traders, buyer, seller):
    place(traders[buyer], BUY, 3, 10)

    _, sold = place(traders[seller], SELL, 2, 10)

    (bought,) = traders[buyer].drain()
    assert bought.pick(150, 20, 39, 32, 31) == (
        *(("1", "0") if buyer == "OLD" else ("F", None)),
        "1",
        "2",
        "10.00",
    )
    assert sold.pick(150, 39) == ("2" if seller == "OLD" else "F", "2")


@pytest.mark.parametrize(
    ("name", "replaced", "status", "bust", "quantity_reason"),
    [
        ("OLD", ("5", "5"), ("0", "3"), ("1", "1"), "0"),
        ("NEW", ("5", "0"), ("I", None), ("H", None), "13"),
    ],
)
def test_an_orders_life(traders, operator, name, replaced, status, bust, quantity_reason):
    trader = traders[name]
    (new,) = place(trader, BUY, 5, 10, "111=2|58=Hello")
    assert trader.request("G", order("r", BUY, 5, 11, f"21=1|41={new[11]}"))[0].pick(150, 39) == replaced
    assert trader.request("H", "11=r|55=DEMO|54=1")[0].pick(150, 20) == status
    assert trader.request("H", "11=none|55=DEMO|54=1")[0].pick(39, 103) == ("8", "5")
    _, sold = place(traders["MID"], SELL, 5, 11)
    (fill,) = trader.drain()

    operator.call("Admin", "CancelTrade", TradeID=sold[527])

    assert trader.drain()[0].pick(150, 20, 19) == (*bust, fill[17])
    assert trader.request("F", cancel("late", "r", BUY))[0].pick(35, 102) == ("9", "0")
    assert place(trader, BUY, 0, 10)[0].pick(150, 103) == ("8", quantity_reason)
    (stop,) = trader.request("D", f"11=stop|21=1|55=DEMO|54=1|38=1|40=4|44=99|99=98|60={fix_time()}")
    assert trader.request("F", cancel("gone", "stop", BUY))[0].pick(37, 150) == (stop[37], "4")
    copies = traders[f"{name}COPY"].drain()
    assert [each[150] for each in copies] == ["0", "5", fill[150], bust[0], "0", "4"]


@pytest.mark.parametrize("name", ["OLD", "NEW"])
def test_market_data(traders, name):
    trader = traders[name]
    place(traders["MID"], BUY, 2, 10)
    (levels,) = trader.request("V", market_data("levels", 1, "0129"))
    (orders,) = trader.request("V", market_data("orders", 1, "01", "264=0|265=0|266=N"))
    assert (levels.pick(35, 270, 346), orders.pick(35, 271)) == (("W", "10.00", "1"), ("W", "2"))

    place(traders["NEW" if name == "OLD" else "OLD"], SELL, 1, 10)

    change, refresh = trader.drain()
    assert (change[35], change.all(269)[:2], refresh.pick(35, 271)) == ("X", ["2", "0"], ("W", "1"))
    assert trader.request("V", market_data("levels", 2)) + trader.request("V", market_data("orders", 2)) == []
    assert trader.request("V", market_data("deep", 0, extra="264=-1"))[0].pick(35, 281) == ("Y", "5")


@pytest.mark.parametrize(("name", "market_tag"), [("OLD", 336), ("NEW", 1300)])
def test_states_and_news(traders, operator, name, market_tag):
    trader = traders[name]
    assert trader.request("g", f"335=s|263=1|{market_tag}=Custom")[0].pick(market_tag, 340) == ("Custom", "2")
    assert trader.request("e", "324=s|263=1|55=DEMO")[0].pick(market_tag, 326) == ("Custom", "17")

    operator.call("Admin", "Halt", Market="Custom", Reason="Fire")

    status, news, security = trader.drain()
    assert (status[340], news.pick(35, 58), security[326]) == ("1", ("B", "Fire"), "2")
    assert trader.request("g", "335=s|263=2") + trader.request("e", "324=s|263=2|55=DEMO") == []
    operator.call("Admin", "Resume", Market="Custom")
    assert "not a market" in trader.request("g", f"335=x|263=0|{market_tag}=Other")[0][58]
    assert "admin privilege" in trader.request("B", "148=No|33=1|58=No")[0][58]


@pytest.mark.parametrize(("name", "answer"), [("OLD", "b"), ("NEW", "AI")])
def test_quotes(traders, name, answer):
    *sides, status = traders[name].request("S", "117=q|55=DEMO|132=9|133=11|134=5|135=5")

    assert ([each[44] for each in sides], status.pick(35, 297)) == (["9.00", "11.00"], (answer, "0"))
    assert traders[name].request("Z", "117=z|298=1|295=1|55=DEMO")[-1].pick(35, 297) == (answer, "1")
    assert traders[name].request("Z", "117=y|298=1|295=1|55=DEMO")[-1][297] == ("5" if name == "OLD" else "9")


@pytest.mark.parametrize(("name", "corrected"), [("OLD", ("2", "2")), ("NEW", ("G", None))])
def test_a_corrected_trade_and_the_days_prices(traders, operator, name, corrected):
    trader = traders[name]
    place(trader, BUY, 2, 10, symbol="DB-20270115")
    _, sold = place(traders["MID"], SELL, 2, 10, symbol="DB-20270115")
    (fill,) = trader.drain()

    operator.call("Clearing", "RectifyTrade", TradeID=sold[527], Price=9)

    assert trader.drain()[0].pick(150, 20, 19, 31) == (*corrected, fill[17], "9.00")
    (prices,) = trader.request("V", market_data("day", 0, "245678").replace("DEMO", "DB-20270115"))
    assert (prices.all(269), prices.all(270), prices[282]) == (["2", "4", "7", "8"], ["9.00"] * 4, "Sell")


@pytest.mark.parametrize("name", ["OLD", "MID", "NEW"])
def test_a_trades_market_data_entry_follows_its_changes(traders, operator, name):
    trader, code = traders[name], "DB-20270116"
    trader.request("V", f"262=tape|263=1|264=0|265=1|267=1|269=2|146=1|55={code}")
    place(traders["MID" if name == "OLD" else "OLD"], BUY, 5, 10, symbol=code)
    *_, sold = place(traders["MID" if name == "NEW" else "NEW"], SELL, 5, 10, symbol=code)

    operator.call("Clearing", "RectifyTrade", TradeID=sold[527], Price=9, Quantity=3)
    operator.call("Admin", "CancelTrade", TradeID=sold[527])

    updates = trader.request("V", f"262=tape|263=2|264=0|267=1|269=2|146=1|55={code}")
    assert [(each[279], each[278], float(each[270]), float(each[271])) for each in updates] == [
        (action, updates[0][278], *terms)
        for action, terms in zip("012", [(10, 5), (9, 3), (9, 3)], strict=True)
    ]


@pytest.mark.parametrize(("kind", "scope", "count"), [("9", "1300=Custom", "1"), ("8", "1301=SPOTGATE", "2")])
def test_a_mass_cancel_by_market_segment_or_market(traders, kind, scope, count):
    trader = traders["NEW"]
    for code in ("DEMO", BASE):
        place(trader, BUY, 1, 1, symbol=code)

    (refusal,) = trader.request("q", f"11=other{kind}|530={kind}|1301=OTHER|1300=Custom|60={fix_time()}")
    *_, report = trader.request("q", f"11=own{kind}|530={kind}|{scope}|60={fix_time()}")

    assert refusal.pick(531, 58) == ("0", "MarketID(1301) must be SPOTGATE.")
    assert report.pick(530, 531, 533) == (kind, kind, count)


@pytest.mark.parametrize("name", ["OLD", "MID", "NEW"])
def test_a_suspended_orders_reports_have_its_exec_inst(traders, operator, name):
    operator.call("Admin", "InjectFault", UserName=name.lower(), Fault="PendingNew")

    reports = traders[name].request("D", order("held", BUY, 2, 5, "21=1|18=S"))
    reports += traders[name].request("G", order("held2", BUY, 3, 5, "21=1|41=held|18=6 S"))
    *_, active = traders[name].request("G", order("held3", BUY, 3, 5, "21=1|41=held2"))

    assert [each[18] for each in (*reports[:2], reports[-1])] == ["S", "S", "6 S"]
    assert active.get(18) is None


@pytest.mark.parametrize("name", ["OLD", "NEW"])
def test_pending_states_and_order_conditions(traders, operator, name):
    trader = traders[name]
    for fault in ("PendingNew", "PendingReplace", "PendingCancel"):
        operator.call("Admin", "InjectFault", UserName=name.lower(), Fault=fault)

    reports = trader.request("D", order("p1", BUY, 2, 5, "21=1|18=6"))
    reports += trader.request("G", order("p2", BUY, 2, 6, "21=1|18=6|41=p1"))
    reports += trader.request("F", cancel("p3", "p2", BUY))

    assert ([each[150] for each in reports], reports[1][18]) == (list("A0E564"), "6")
    assert place(trader, BUY, 5, 5, "59=3|110=2")[-1].pick(150, 110) == ("4", "2")


@pytest.mark.parametrize("name", ["OLD", "NEW"])
def test_a_change_made_elsewhere_is_restated(venue, traders, name):
    (new,) = place(traders[name], BUY, 2, 5)

    venue.xml(f"{name.lower()}own").call("Order", "ModifyOrder", OrderID=new[37], Price=6)

    (restated,) = traders[name].drain()
    assert (restated.pick(150, 39, 44), 378 in restated) == (("D", "0", "6.00"), True)


def test_fix_50_positions_and_user_requests(traders):
    trader, terms = traders["NEW"], {"symbol": "DB-20270116"}
    place(traders["MID"], BUY, 4, 50, **terms)
    day = place(trader, SELL, 4, 50, **terms)[0][60][:8]

    _, position = trader.request("AN", f"710=r|724=0|1=NEW-T1|581=1|715={day}|60={fix_time()}|55=DB-20270116")

    assert (position[35], float(position[705])) == ("AP", 4)
    assert trader.request("BE", f"923=u|924=3|553=new|554={PASSWORD}|925=short")[0].pick(35, 926) == (
        "BF",
        "6",
    )


def test_fix_42_lists_instruments_in_security_definitions(venue, traders):
    (definition,) = traders["OLD"].request("c", f"320=a|321=0|55={BASE}")
    parts = traders["OLD"].request("c", "320=b|321=3")

    assert definition.pick(323, 393, 167, 336) == ("1", "1", "FUT", "Spot")
    assert "DeliveryStart=20270113-23:00:00.000; " in definition[107]
    listed = [each.get("Code") for each in venue.xml("old").call("MetaData", "GetInstruments")]
    assert sorted(code for each in parts for code in each.all(311)) == sorted(listed)
    assert traders["OLD"].request("c", "320=c|321=3|336=Custom")[0].all(311) == ["DEMO"]
    assert traders["OLD"].request("c", "320=d|321=3|55=NONE")[0].pick(323, 393) == ("6", "0")


def test_fix_42_names_parties_in_its_own_fields(traders):
    (named,) = place(traders["OLD"], BUY, 1, 1, "109=Client|76=Desk")
    place(traders["OLD"], BUY, 1, 1)

    assert named.pick(109, 76) == ("Client", "Desk")
    assert [each.pick(109, 76) for each in traders["OLDCOPY"].drain()] == [("Client", "Desk"), ("old", "OLD")]


def test_fix_50_names_markets_as_segments(traders):
    (definition,) = traders["NEW"].request("c", f"320=a|321=0|55={BASE}")
    (listing,) = traders["NEW"].request("x", "320=b|559=5|1300=Custom")

    assert definition.pick(323, 1310, 1301, 1300, 561) == ("1", "1", "SPOTGATE", "Spot", "0.1")
    assert (listing.all(55), listing.all(872)[-1]) == (["DEMO"], "Market=Custom")
    assert traders["NEW"].request("x", "320=c|559=4")[-1][893] == "Y"


def test_fix_50_mass_requests_and_its_own_order_fields(traders):
    trader = traders["NEW"]
    (iceberg,) = place(trader, BUY, 5, 1, "1138=2|1028=N|453=2|448=7|447=P|452=122|2376=24|448=Z|447=D|452=3")
    place(trader, BUY, 1, 2)
    assert (iceberg.pick(150, 111, 1138), iceberg.all(448)) == (("0", "2", "2"), ["Z"])
    assert [each[912] for each in trader.request("AF", "584=a|585=7")] == ["N", "Y"]

    (cancelled,) = trader.request("F", f"11=by-id|37={iceberg[37]}|55=DEMO|54=1|60={fix_time()}")
    _, summary = trader.request("q", f"11=q|530=6|1300=Custom|60={fix_time()}")

    assert (cancelled.pick(150, 41), summary.pick(533, 1369)) == (("4", iceberg[11]), ("1", summary[37]))


def test_fix_50_trade_reports(traders):
    def report(name, side, other):
        sides = f"552=1|54={side}|453=1|448={other}|447=D|452=17|37=NONE"
        return f"571={name}|570=N|55={BASE}|32=5|31=70|75=20270112|60={fix_time()}|{sides}"

    bare = report("a", BUY, "MID").replace("570=N|", "").removesuffix("|37=NONE")  # as 5.0 allows
    assert traders["NEW"].request("AE", bare)[0].pick(35, 939) == ("AR", "0")
    traders["MID"].request("AE", report("b", SELL, "NEW"))

    assert traders["NEW"].drain()[0].pick(35, 572, 150) == ("AE", "a", "F")
    ack, trade = traders["NEW"].request("AD", f"568=day|569=0|55={BASE}")
    assert (ack.pick(35, 748), trade.pick(35, 31, 1)) == (("AQ", "1"), ("AE", "70.00", "NEW-T1"))


@pytest.mark.parametrize("version", OTHERS)
def test_the_settings_that_client_config_writes_work(venue, tmp_path, version):
    name = f"{COMP_IDS[version].lower()}own"
    flags = ["--config", "venue.toml", "--data", venue.data, "--out", tmp_path]
    forking.run([SPOTGATE, "client-config", name, *flags], cwd=venue.folder, check=True)
    lines = (tmp_path / f"{name}.cfg").read_text().splitlines()
    trader = QuickFixTrader(tmp_path, venue.fix_port, name.upper())
    trader.settings = dict(line.split("=", 1) for line in lines if "=" in line)
    assert ("StartTime" in trader.settings, "NonStopSession" in trader.settings) == (True, False)

    try:
        assert place(trader.start(), BUY, 1, 1, "59=3")[-1][150] == "4"
        assert trader.request("c", f"320=a|321=0|55={BASE}")[0][323] == "1"
        assert trader.complaints == []
    finally:
        trader.close()


@pytest.mark.parametrize("version", OTHERS)
def test_this_module_sends_every_request_that_a_version_has(version):
    source = Path(__file__).read_text() + Path(__file__).with_name("test_quickfix_lists.py").read_text()
    requests = HANDLERS.keys() & VERSIONS[version].dictionary.messages.keys()

    assert {each for each in requests if f'request("{each}", ' not in source} == {"j"}
