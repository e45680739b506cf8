"""Trade on the demo venue with QuickFIX: place an order, replace it, trade with it, cancel the rest.

With `make run` going in another terminal:

    make quickfix
    .venv/bin/python examples/quickfix_client.py [DATA_FOLDER]
"""

import json
import queue
import sys
import sysconfig
import uuid
from pathlib import Path

import quickfix as fix

USER, PASSWORD = "alpha", "alpha-demo"
SESSION = fix.SessionID("FIX.4.4", "ALPHA", "SPOTGATE")
BUY, SELL = fix.Side_BUY, fix.Side_SELL
TIMEOUT_S = 20
EXEC_TYPES = {"0": "New", "4": "Canceled", "5": "Replaced", "8": "Rejected", "F": "Trade"}
SHOWN = {37: "order", 38: "quantity", 44: "price", 32: "traded", 31: "at", 151: "left", 58: "because"}


class Trader(fix.Application):
    """QuickFIX calls these methods on its own thread; a queue hands the news to ours."""

    def __init__(self):
        super().__init__()
        self.news = queue.Queue()

    def onCreate(self, session):
        pass

    def onLogon(self, session):
        self.news.put("logon")

    def onLogout(self, session):
        pass

    def toAdmin(self, message, session):
        if message.getHeader().getField(35) == fix.MsgType_Logon:
            message.setField(fix.Username(USER))
            message.setField(fix.Password(PASSWORD))

    def fromAdmin(self, message, session):
        if message.isSetField(58) and message.getHeader().getField(35) == fix.MsgType_Reject:
            print("Reject:", message.getField(58))

    def toApp(self, message, session):
        pass

    def fromApp(self, message, session):
        kind = message.getField(150) if message.isSetField(150) else "8"
        details = [
            f"{name} {message.getField(tag)}" for tag, name in SHOWN.items() if message.isSetField(tag)
        ]
        print(f"{EXEC_TYPES.get(kind, kind):9}", ", ".join(details))
        if message.isSetField(11):
            self.news.put(message.getField(11))

    def wait_for(self, news):
        while self.news.get(timeout=TIMEOUT_S) != news:
            pass

    def request(self, msg_type, side, quantity, price=None, original=None):
        """Send a request, wait for the first answer, and return the request's ClOrdID."""
        client_order_id = uuid.uuid4().hex[:16]  # the venue refuses one it has seen before
        message = fix.Message()
        message.getHeader().setField(fix.MsgType(msg_type))
        message.setField(fix.ClOrdID(client_order_id))
        message.setField(fix.Symbol("DEMO"))
        message.setField(fix.Side(side))
        message.setField(fix.TransactTime())
        message.setField(38, quantity)  # as text: QuickFIX's OrderQty and Price go through floats
        if price:
            message.setField(fix.OrdType(fix.OrdType_LIMIT))
            message.setField(44, price)
        if original:
            message.setField(fix.OrigClOrdID(original))
        fix.Session.sendToTarget(message, SESSION)
        self.wait_for(client_order_id)
        return client_order_id


def settings_for(port):
    options = fix.Dictionary()
    for name, value in {
        "ConnectionType": "initiator",
        "SocketConnectHost": "127.0.0.1",
        "SocketConnectPort": port,
        "HeartBtInt": 30,
        "NonStopSession": "Y",
        "ResetOnLogon": "Y",  # a real client keeps its sequence numbers, so that it can recover fills
        "DataDictionary": Path(sysconfig.get_path("data")) / "share/quickfix/FIX44.xml",
    }.items():
        options.setString(name, str(value))
    settings = fix.SessionSettings()
    settings.set(SESSION, options)
    return settings


def main():
    endpoints = Path(sys.argv[1] if len(sys.argv) > 1 else "spotgate-data") / "endpoints.json"
    if not endpoints.exists():
        sys.exit(f"{endpoints} is missing. Start the venue with `make run`, or name its data folder.")
    trader = Trader()
    settings = settings_for(json.loads(endpoints.read_text())["fix_port"])
    initiator = fix.SocketInitiator(trader, fix.MemoryStoreFactory(), settings)
    initiator.start()
    try:
        trader.wait_for("logon")
        bid = trader.request(fix.MsgType_NewOrderSingle, BUY, "10", "49.50")
        bid = trader.request(fix.MsgType_OrderCancelReplaceRequest, BUY, "10", "50.00", original=bid)
        trader.request(fix.MsgType_NewOrderSingle, SELL, "4", "50.00")
        trader.request(fix.MsgType_OrderCancelRequest, BUY, "10", original=bid)
    except queue.Empty:
        sys.exit("No answer. Is the demo venue running? Its log says why it refused a logon.")
    finally:
        initiator.stop()
        del initiator  # QuickFIX can crash if its settings or store are freed first


if __name__ == "__main__":
    main()
