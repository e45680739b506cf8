"""QuickFIX, with the stock dictionary, sends every request and must accept every answer."""

from pathlib import Path

import pytest

from gateway.fix.messages.application import HANDLERS
from tests.system.support.harness import BUY, SELL, cancel, fix_time, member, order, user, venue_config

BASE = "DB-20270114"
OTC = ["trade", "otc"]


@pytest.fixture(scope="module")
def venue(start_module_venue):
    return start_module_venue(
        venue_config(
            *(
                member(name, brokers=["BROKER"]) + user(name.lower(), name, privileges=OTC)
                for name in ("ALPHA", "BETA")
            ),
            member("BROKER") + user("broker", "BROKER", privileges=["otc"]),
            user("copy", "ALPHA", privileges=["drop_copy"]),
            user("desk", fix={"comp_id": "DESK"}),
            members=(),
        ),
        "--speed",
        "0",
    )


@pytest.fixture(scope="module")
def traders(venue, start_module_quickfix):
    return {name: start_module_quickfix(venue, name) for name in ("ALPHA", "BETA", "COPY")}


@pytest.fixture(scope="module")
def operator(venue):
    return venue.xml("operator")


@pytest.fixture
def alpha(traders, operator):
    yield traders["ALPHA"]
    operator.call("Admin", "WithdrawOrders")
    for trader in traders.values():
        trader.drain()
        assert trader.complaints == []


@pytest.fixture
def beta(traders):
    return traders["BETA"]


def market_data(request_id, kind=1, extra="264=0|265=1", types="01", symbol="DEMO"):
    entry_types = "".join(f"269={each}|" for each in types)
    return f"262={request_id}|263={kind}|{extra}|267={len(types)}|{entry_types}146=1|55={symbol}"


def trade_report(name, sides, extra=""):
    terms = f"570=N|55={BASE}|32=5|31=70|75=20270112|60={fix_time()}"
    return f"571={name}|{terms}|{extra}552={len(sides)}|{''.join(sides)}"


def side(code, member_id, role):
    return f"54={code}|37=NONE|453=1|448={member_id}|447=D|452={role}|"


def test_the_security_list_comes_in_fragments(venue, alpha):
    fragments = alpha.request("x", "320=all|559=4")

    listed = [each.get("Code") for each in venue.xml("alpha").call("MetaData", "GetInstruments")]
    assert sorted(symbol for each in fragments for symbol in each.all(55)) == sorted(listed)
    assert [each[893] for each in fragments] == ["N"] * (len(fragments) - 1) + ["Y"]
    assert {each[393] for each in fragments} == {str(len(listed))}
    assert alpha.request("x", "320=a|559=3|336=Custom")[0].all(55) == ["DEMO"]
    assert alpha.request("x", "320=b|559=0|55=NONE")[0][560] == "2"
    assert alpha.request("x", "320=c|559=0")[0].pick(35, 380) == ("j", "5")


def test_a_security_definition(alpha):
    (definition,) = alpha.request("c", f"320=a|321=0|55={BASE}")

    assert definition.pick(323, 762, 231, 15, 561, 336) == ("1", "DB", "24", "GBP", "0.1", "Spot")
    assert "DeliveryStart=20270113-23:00:00.000" in definition.all(872)
    assert alpha.request("c", "320=b|321=0|55=NONE")[0].pick(323, 58) == (
        "6",
        "Instrument NONE is not listed.",
    )


def test_states_and_news_come_only_by_subscription(venue, alpha, beta, operator):
    assert [each.pick(336, 340) for each in alpha.request("g", "335=s|263=1")] == [
        (market, "2") for market in ("Spot", "Prompt", "Auction", "Custom")
    ]
    assert alpha.request("e", "324=s|263=1|55=DEMO")[0][326] == "17"

    operator.call("Admin", "Halt", Market="Custom", Reason="one\ntwo")

    status, news, security = alpha.drain()
    assert (status.pick(35, 336, 340), security.pick(35, 326)) == (("h", "Custom", "1"), ("f", "2"))
    assert (news[148], news.all(58), beta.drain()) == ("The Custom market is halted.", ["one", "two"], [])
    assert venue.trader("DESK").request("B", "148=From the desk|33=1|58=Hello") == []
    assert alpha.drain()[0][148] == "From the desk"
    assert alpha.request("g", "335=s|263=2") + alpha.request("e", "324=s|263=2|55=DEMO") == []
    operator.call("Admin", "Resume", Market="Custom")
    assert alpha.drain() == []
    assert alpha.request("g", "335=x|263=0|336=FXCM")[0].pick(340, 567) == ("6", "1")
    assert alpha.request("e", "324=x|263=0|55=NONE")[0][326] == "20"
    assert alpha.request("B", "148=No|33=1|58=No")[0].pick(35, 380) == ("j", "6")


def test_market_data_by_level_by_order_and_in_full(alpha, beta):
    for name, price in (("a", 10), ("b", 10), ("c", 9)):
        beta.request("D", order(name, BUY, 2, price))
    (levels,) = alpha.request("V", market_data("levels", types="012BC9"))
    (orders,) = alpha.request("V", market_data("orders", extra="264=0|265=1|266=N"))
    (top,) = alpha.request("V", market_data("top", extra="264=1|265=0"))
    assert (levels.all(271)[:2], orders.all(271), top.all(271)) == (["4", "2"], ["2", "2", "2"], ["4"])

    beta.request("D", order("d", SELL, 3, 10))

    levels, orders, top = alpha.drain()
    assert list(zip(levels.all(279), levels.all(269), strict=True))[:3] == [
        ("0", "2"),
        ("0", "2"),
        ("1", "0"),
    ]
    assert (orders.all(279), top.pick(35, 271)) == (["2", "1"], ("W", "1"))
    for request_id in ("levels", "orders", "top"):
        assert alpha.request("V", market_data(request_id, 2)) == []
    beta.request("F", cancel("e", "c", BUY))
    assert alpha.drain() == []


@pytest.mark.parametrize(
    ("request_body", "reason"),
    [
        (market_data("a", symbol="NONE"), "0"),
        (market_data("a", extra="264=-1"), "5"),
        (market_data("a", types="3"), "8"),
        (market_data("a", 2), None),
    ],
)
def test_market_data_rejects(alpha, request_body, reason):
    (reject,) = alpha.request("V", request_body)

    assert (reject.pick(35, 281), bool(reject[58])) == (("Y", reason), True)


def test_mass_status_and_cancel(alpha):
    alpha.request("D", order("m1", BUY, 1, 1))
    alpha.request("G", order("m2", BUY, 1, 2, "41=m1"))
    alpha.request("D", order("m3", SELL, 1, 90, symbol=BASE))
    assert alpha.request("H", "11=m2|55=DEMO|54=1")[0][39] == "0"

    assert [each.pick(11, 911, 912) for each in alpha.request("AF", "584=a|585=7")] == [
        ("m2", "2", "N"),
        ("m3", "2", "Y"),
    ]
    cancelled, summary = alpha.request("q", f"11=q1|530=1|55=DEMO|60={fix_time()}")
    assert (cancelled.pick(11, 150), summary.pick(35, 531, 533)) == (("m2", "4"), ("r", "1", "1"))
    assert alpha.request("q", f"11=q2|530=3|60={fix_time()}")[0].pick(531, 532) == ("0", "0")
    assert alpha.request("q", f"11=q3|530=7|60={fix_time()}")[-1][533] == "1"
    assert alpha.request("AF", "584=b|585=7")[0].pick(911, 912) == ("0", "Y")


def test_quotes(alpha, beta):
    bid, ask, status = alpha.request("S", "117=q|55=DEMO|132=9|133=11|134=5|135=5")
    assert ([each.pick(11, 44) for each in (bid, ask)], status[297]) == ([("q", "9.00"), ("q", "11.00")], "0")

    beta.request("D", order("lift", BUY, 1, 11))

    assert alpha.drain()[0].pick(11, 150) == ("q", "F")
    assert alpha.request("S", "117=r|55=DEMO|132=11|133=9|134=5|135=5")[0][297] == "5"
    assert [each.pick(150, 297) for each in alpha.request("Z", "117=z|298=1|295=1|55=DEMO")] == [
        ("4", None)
    ] * 2 + [(None, "1")]
    assert alpha.request("Z", "117=y|298=4")[0][297] == "4"


def test_otc_reports_match_and_trades_can_be_requested(venue, alpha, beta, operator):
    assert alpha.request("AD", f"568=live|569=1|263=1|55={BASE}")[0].pick(35, 748, 750) == ("AQ", "0", "0")
    assert alpha.request("AE", trade_report("t1", [side(BUY, "BETA", 17)]))[0].pick(35, 939) == ("AR", "0")
    assert beta.request("AD", "568=open|569=2")[1].pick(856, 54, 31) == ("1", SELL, "70.00")

    matched, _ = beta.request("AE", trade_report("t2", [side(BUY, "ALPHA", 1), side(SELL, "BETA", 1)]))

    own, subscribed = alpha.drain()
    assert (matched.pick(572, 150), own.pick(572, 150), subscribed.pick(568, 578)) == (
        ("t2", "F"),
        ("t1", "F"),
        ("live", "OTC"),
    )
    brokered = trade_report("t3", [side(BUY, "ALPHA", 1), side(SELL, "BETA", 1)])
    assert [each.pick(35, 54) for each in venue.trader("BROKER").request("AE", brokered)] == [
        ("AE", BUY),
        ("AE", SELL),
        ("AR", None),
    ]
    operator.call("Admin", "CancelTrade", TradeID=own[527])
    assert [each[150] for each in alpha.drain()] == ["F", "H", "H"]
    ack, *reports = alpha.request("AD", f"568=day|569=0|55={BASE}|580=1|75=20270112")
    assert (ack[748], [each.pick(150, 912) for each in reports]) == ("2", [("H", "N"), ("F", "Y")])
    assert alpha.request("AD", "568=none|569=0|580=1|75=20270111")[0].pick(748, 750) == ("0", "1")
    assert alpha.request("AD", "568=bad|569=3")[0].pick(749, 750) == ("8", "2")
    assert alpha.request("AD", "568=live|569=1|263=2") == []


def test_an_otc_report_is_withdrawn_or_refused(alpha):
    alpha.request("AE", trade_report("w1", [side(BUY, "BETA", 17)]))

    withdrawn, ack = alpha.request("AE", trade_report("w2", [side(BUY, "BETA", 17)], "487=1|572=w1|"))

    assert (withdrawn.pick(572, 150), ack[939]) == (("w1", "4"), "0")
    assert alpha.request("AE", trade_report("w3", [side(BUY, "NOBODY", 17)]))[0].pick(939, 751) == ("1", "1")


def test_a_drop_copy_sees_its_members_executions_from_both_apis(venue, traders, alpha, beta):
    (new,) = alpha.request("D", order("copied", BUY, 2, 5))
    venue.xml("alpha").call("Order", "AddOrder", Instrument="DEMO", Side="Buy", Quantity=1, Price=4)
    beta.request("D", order("other", SELL, 1, 5))

    copies = traders["COPY"].drain()

    assert [each.pick(150, 1, 797) for each in copies] == [(kind, "ALPHA-T1", "Y") for kind in "00F"]
    assert (copies[0][17], len(alpha.drain())) == (new[17], 1)


def test_positions_and_a_users_status(alpha):
    asked = f"710=p|724=0|1=ALPHA-T1|581=1|715=20200101|60={fix_time()}"

    assert [each.pick(35, 729) for each in alpha.request("AN", asked)] == [("AO", "2")]
    assert [each.pick(35, 926) for each in alpha.request("BE", "923=u|924=4|553=alpha")] == [("BF", "1")]


def test_this_module_sends_every_kind_of_request():
    source = Path(__file__).read_text() + Path(__file__).with_name("test_quickfix_lists.py").read_text()

    assert {each for each in HANDLERS if f'request("{each}", ' not in source} == {"j"}
