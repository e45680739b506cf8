"""Records a data folder of the current format, and what the venue says about it.

    python -m tests.stored.record

Run it once for each format version. Every later release must open the result and say the same.
"""

import contextlib
import json
import lzma
import tempfile
from pathlib import Path

from tests.system.support.harness import BUY, SELL, Server, instrument, member, order, user, venue_config
from venue.journal.locations import open_reader
from venue.journal.store import FORMAT_VERSION

BESIDE_THE_JOURNAL = ("journal.sqlite-tail", "journal.mark")
START = "2027-01-12T09:00:00+00:00"
CONFIG = venue_config(
    member("GAMMA") + user("gamma", "GAMMA", privileges=["trade", "otc", "clearing"]),
    instrument("ACME", isin="GB00SPOTGAT4", order_book_id=80),
    instrument("NBP", commodity="NATGAS", delivery_point="NBP", first_day="2027-01-20"),
    markets=None,
    retention_days=400,
    snapshot_every_events=1000,
)
QUESTIONS = [
    ("alpha", "Order", "GetOrders", {}),
    ("gamma", "Order", "GetOrders", {}),
    ("alpha", "History", "GetOrderTransactions", {"Date": "2027-01-12"}),
    ("alpha", "History", "GetTrades", {"Date": "2027-01-12"}),
    ("alpha", "History", "GetStatistics", {"Date": "2027-01-12"}),
    ("alpha", "Prices", "GetOrderDepth", {"Instrument": "DEMO"}),
    ("alpha", "Clearing", "GetPositions", {}),
    ("alpha", "Clearing", "GetMarginSummary", {}),
    ("alpha", "Clearing", "GetInvoices", {"Date": "2027-01-12"}),
    ("alpha", "Clearing", "GetNotifications", {"Date": "2027-01-12"}),
    ("gamma", "Clearing", "GetTrades", {"Date": "2027-01-12"}),
    ("alpha", "Clearing", "GetSeriesPositions", {}),
    ("alpha", "Clearing", "GetCashSettlement", {"Date": "2027-01-12"}),
    ("alpha", "Clearing", "GetInstructions", {}),
    ("alpha", "Clearing", "GetInstructionMessages", {"Reference": "B0000100002G87P0"}),
    ("alpha", "Alarm", "GetAlarms", {}),
    ("alpha", "User", "GetSettings", {}),
    ("alpha", "Watchlist", "GetWatchlists", {}),
    ("alpha", "News", "GetNews", {}),
    *(("alpha", "Order", "GetBlockBids", {"Date": day}) for day in ("2027-01-13", "2027-01-16")),
]


def ask(server, name, subsystem, action, parameters):
    reply = server.xml(name).call(subsystem, action, **parameters)
    return [[each.tag, each.attrib] for each in reply.iter()]


def resent_reports(server, next_seq):
    client = server.fix("ALPHA", next_seq=next_seq)
    client.logon()
    reports = (each for each in client.request("2", "7=1|16=0") if each[35] == "8")
    return [list(each.pick(34, 11, 17, 150, 151)) for each in reports]


def trade(server):
    """Returns ALPHA's next sequence number."""
    alpha, beta = server.trader(), server.trader("BETA")
    for name, extra in (("rests", "59=1|58=caf\xe9"), ("iceberg", "59=1|111=2"), ("held", "59=1|18=S")):
        alpha.request("D", order(name, BUY, 10, "50.25", extra))
    alpha.request("D", order("stop", SELL, 1, "10", "59=6|432=20270301|99=20").replace("40=2", "40=4"))
    beta.request("D", order("hits", SELL, 13, "50.25"))
    for code in ("HH-20270112-30", "DB-20270120"):
        alpha.request("D", order(code, BUY, "2.5", "-3.10", symbol=code))
        beta.request("D", order(code, SELL, "2.5", "-3.10", symbol=code))
    for code in ("ENOFUTBLQ2-27", "NED1201-27", "NBP", "ACME"):
        alpha.request(
            "D", "453=1|448=A|447=D|452=1|802=1|523=12 34|803=10|" + order(code, BUY, 3, 40, symbol=code)
        )
        beta.request("D", order(code, SELL, 2, 40, symbol=code))
    gamma, xml = server.xml("gamma"), server.xml("alpha")
    for side in ("Buy", "Sell"):
        terms = {"Instrument": "1H-20270113-12", "Quantity": 4, "Price": 80, "Counterparty": "GAMMA"}
        gamma.call("Order", "ReportTrade", Side=side, **terms)
    beta.request("D", order("gate", SELL, 1, 50, symbol="HH-20270112-40"))
    late = gamma.call("Order", "AddOrder", Instrument="HH-20270112-40", Side="Buy", Quantity=1, Price=50)
    xml.call("Alarm", "AddAlarm", Instrument="DEMO", Field="Last", Condition="Above", Price=99)
    xml.call("User", "SetSetting", Name="theme", Value="dark")
    xml.call("Watchlist", "CreateWatchlist", Name="mine", Instrument="DEMO")
    terms = {"Instrument": "DEMO", "Side": "Buy", "Quantity": 1, "Price": 1}
    named = xml.call("Order", "AddOrder", ClientOrderID="named", **terms)
    xml.call("Order", "ModifyOrder", OrderID=named[0].get("OrderID"), Price=2, RequestID="change")
    bid_blocks(server)
    for action in ("LockUser", "UnlockUser"):
        server.xml("operator").call("Admin", action, UserName="gamma")
    server.xml("operator").call("Clearing", "CeaseIndex", Index="TRS")
    alpha.logout()
    beta.logout()
    server.xml("operator").call("Admin", "SetClock", Time="2027-01-12T20:00:00Z")
    server.xml("operator").call("Clearing", "CancelTrade", TradeID=late.find("Trade").get("TradeID"))
    server.xml("operator").call("Admin", "SetClock", Time="2027-01-13T09:00:00Z")
    failed = {
        "Account": "BETA-T1",
        "Instrument": "NED1201-27",
        "Date": "2027-01-12",
        "Units": 500,
        "Price": 41,
    }
    server.xml("operator").call("Clearing", "FailDelivery", **failed)
    correct(server)
    server.xml("gamma").call("Order", "AddOrder", Instrument="DEMO", Side="Sell", Quantity=1, Price="50.25")
    return alpha.next_seq


def bid_blocks(server):
    """Bids a block that is accepted, one that is rejected and one that stays open."""
    server.xml("beta").call(
        "Order", "AddOrder", Instrument="DA-20270113-05", Side="Sell", Quantity=3, Price=30
    )
    for code, price in (("DA-20270113-05", 40), ("DA-20270113-05", 20), ("DA-20270116-05", 40)):
        leg = f"<Leg><Instrument>{code}</Instrument><Quantity>2</Quantity></Leg>"
        terms = f"<Side>Buy</Side><Price>{price}</Price>{leg}"
        reply = server.xml("alpha").post(
            f'<Request SubSystem="Order" Action="AddBlockBid">{terms}</Request>'.encode()
        )
        assert reply.status == 200, reply.body


def correct(server):
    """Corrects a closing price, a fix and a day's index."""
    operator = server.xml("operator")
    trades = server.xml("alpha").call("Clearing", "GetTrades", Date="2027-01-12")
    for code, change in (("DB-20270120", {"Price": 3}), ("HH-20270112-30", {"Quantity": 60})):
        trade_id = next(each.get("TradeID") for each in trades if each.get("Instrument") == code)
        operator.call("Clearing", "RectifyTrade", TradeID=trade_id, **change)
    operator.call("Clearing", "SetClosingPrice", Instrument="DB-20270120", Price=4)
    operator.call("Clearing", "CorrectFix", Instrument="ENOFUTBLQ2-27", Date="2027-01-12", Price=41)


def main():
    target = Path(__file__).with_name(f"format-{FORMAT_VERSION}")
    target.mkdir()
    with tempfile.TemporaryDirectory() as folder, Server(folder, CONFIG, "--speed", 0, clock=START) as server:
        next_seq = trade(server)
        answers = [[*each, ask(server, *each)] for each in QUESTIONS]
        server.xml("operator")  # a last commit, which the kill leaves in the journal's tail
        server.kill()
        with contextlib.closing(open_reader(str(server.data))) as journal:
            assert journal.beyond_tables()
            journal.database.rows("VACUUM INTO ?", (f"{folder}/journal.sqlite",))
        for file in (Path(folder, "journal.sqlite"), *map(server.data.joinpath, BESIDE_THE_JOURNAL)):
            (target / f"{file.name}.xz").write_bytes(lzma.compress(file.read_bytes()))
        said = {"answers": answers, "next_seq": next_seq, "resent": resent_reports(server.start(), next_seq)}
    (target / "venue.toml").write_text(CONFIG)
    (target / "said.json").write_text(json.dumps(said) + "\n")


if __name__ == "__main__":
    main()
