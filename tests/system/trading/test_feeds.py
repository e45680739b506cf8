"""Books rebuilt from every feed equal the engine's, under random order flow and across reconnects."""

import random

import aiohttp
import pytest

from tests.system.support.harness import BUY, SELL, order, user, venue_config, wait_until
from tests.system.support.push_client import PushSocket
from tests.system.support.stored import stored_bodies

VIEWS = {"orders": "264=0|266=N", "levels": "264=0", "top-orders": "264=2|266=N", "top": "264=1"}


@pytest.fixture(scope="module")
def venue(start_module_venue):
    return start_module_venue(venue_config(user("watcher", "BETA"), user("resender", "BETA")))


def random_request(chance, client, open_orders):
    terms = {"Quantity": chance.randint(1, 9), "Price": chance.randint(-3, 3)}
    if open_orders and chance.random() < 0.4:
        action, changes = chance.choice(
            [("ModifyOrder", terms), ("CancelOrder", {}), ("SuspendOrder", {}), ("ActivateOrder", {})]
        )
        client.attempt("Order", action, OrderID=chance.choice(open_orders[-15:]), **changes)
        return
    terms |= chance.choice(
        [{}, {}, {"Clip": 2}, {"AllOrNone": "true"}, {"TimeInForce": "IOC"}, {"StopPrice": 0}]
    )
    added = client.call("Order", "AddOrder", Instrument="DEMO", Side=chance.choice(["Buy", "Sell"]), **terms)
    open_orders.append(added[0].get("OrderID"))


class FixBooks:
    def __init__(self, venue):
        self.client, self.books = venue.trader("WATCHER"), {}
        for name, view in VIEWS.items():
            self.client.send("V", f"262={name}|263=1|265=1|{view}|267=2|269=0|269=1|146=1|55=DEMO")

    def catch_up(self):
        for message in self.client.drain():
            book = self.books.setdefault(message[262], {})
            for entry in entries(message, 269 if message[35] == "W" else 279):
                key = entry.get(37) or (entry[269], entry[270])
                assert (key in book) == (entry.get(279, "0") != "0"), message
                book[key] = (entry[269], entry[270], entry[271])
                if entry.get(279) == "2":
                    del book[key]


def entries(message, first_tag):
    found = []
    for tag, value in message.fields:
        found += [{}] if tag == first_tag else []
        if found:
            found[-1][tag] = value
    return found


def rebuild(events):
    """The order depth and the price depth, as the FIX books hold them."""
    assert [int(each.get("Sequence")) for each in events] == list(range(1, len(events) + 1))
    orders, levels = {}, {}
    for each in (child for event in events for child in event):
        row = ("0" if each.tag.startswith("Bid") else "1", each.get("Price"), each.get("Quantity"))
        if each.tag == "Removed":
            del orders[each.get("EntryID")]
        elif each.tag.endswith("Level"):
            levels[row[:2]] = row
        else:
            orders[each.get("EntryID")] = row
    return orders, {key: row for key, row in levels.items() if row[2] != "0"}


def test_every_feed_rebuilds_the_book(venue):
    chance, trader, open_orders = random.Random(4), venue.xml("alpha"), []
    poller, listener, polled = venue.xml("beta"), venue.xml("alpha"), []
    for client in (poller, listener):
        for topic in ("OrderDepth", "PriceDepth"):
            client.call("Push", "Subscribe", Topic=topic, Instrument="DEMO")
    fix, pushed = FixBooks(venue), []
    for round_number in range(6):
        socket = PushSocket(venue, listener.token, len(pushed), as_browser=bool(round_number % 2))
        for _ in range(50):
            random_request(chance, trader, open_orders)
        depth = [
            trader.call("Prices", action, Instrument="DEMO") for action in ("GetOrderDepth", "GetPriceDepth")
        ]
        for number, response in enumerate(depth, 1):
            response.set("Sequence", str(number))
        orders, levels = rebuild(depth)
        while events := poller.call("Push", "Poll", After=len(polled)).findall("Event"):
            polled += events
        while len(pushed) + len(socket.events) < len(polled):
            socket.receive()
        pushed += socket.events
        socket.close()
        fix.catch_up()

        assert orders
        assert (
            rebuild(polled)
            == rebuild(pushed)
            == (fix.books["orders"], fix.books["levels"])
            == (orders, levels)
        )
        best = {
            depth: [key for side in "01" for key in [each for each in levels if each[0] == side][:depth]]
            for depth in (1, 2)
        }
        assert fix.books["top"] == {key: levels[key] for key in best[1]}
        assert fix.books["top-orders"] == {key: row for key, row in orders.items() if row[:2] in best[2]}
        if round_number % 2:
            fix.client.logout()
            fix = FixBooks(venue)
    fix.client.logout()


def test_a_resend_gap_fills_market_data_and_replies_keep_their_order(venue):
    client = venue.trader("RESENDER")
    client.send("V", "262=a|263=1|264=0|267=2|269=0|269=1|146=1|55=DB-20270114")
    client.send_raw(
        client.encode("D", order("a", BUY, 1, 1, symbol="DB-20270114"))
        + client.encode("AD", "568=a|569=0|55=DB-20270114")
        + client.encode("D", order("b", SELL, 1, 2, symbol="DB-20270114"))
    )
    assert [each[35] for each in client.drain()] == ["W", "8", "X", "AQ", "8", "X"]

    assert [each[35] for each in client.request("2", "7=1|16=0")] == ["4", "8", "4", "AQ", "8", "4"]


def test_the_socket_takes_requests_and_tells_of_a_gap_and_of_the_end(venue):
    client = venue.xml("alpha")
    socket = PushSocket(venue, client.token, after=7)
    assert socket.receive().find("Error").get("Code") == "FeedGap"

    assert socket.call("Push", "Subscribe", Topic="SessionState").get("Status") == "OK"
    while not socket.events:
        socket.receive()
    client.call("User", "Logout")

    assert socket.events[0].get("Snapshot") == "true"
    assert list(iter(socket.receive, None))[-1].find("Error").get("Code") == "NotLoggedIn"
    socket.close()


def test_a_socket_that_is_not_read_is_dropped_while_others_trade(start_venue):
    server = start_venue(venue_config(stalled_client_timeout_s=0.5))
    stalled, beta = server.xml("alpha"), server.xml("beta")
    socket = PushSocket(server, stalled.token)

    def load_it_and_trade():
        stalled.call("Push", "Subscribe", Topic="InstrumentState")  # a large snapshot each time
        beta.call("Order", "AddOrder", Instrument="DEMO", Side="Buy", Quantity=1, Price=1)
        return "it stopped reading" in server.log

    assert wait_until(load_it_and_trade)
    socket.close()


def test_the_socket_needs_a_token(venue):
    with pytest.raises(aiohttp.WSServerHandshakeError, match="401"):
        PushSocket(venue, "made-up", as_browser=True)


def test_market_data_is_not_stored_and_a_resend_fills_its_gaps_after_a_crash(server):
    alpha, beta = server.trader(), server.trader("BETA")
    alpha.request("D", order("first", BUY, 1, "1"))
    alpha.request("V", "262=depth|263=1|264=0|265=1|267=1|269=0|146=1|55=DEMO")
    for name in ("between", "after"):
        beta.request("D", order(name, BUY, 1, "2"))
        last = alpha.receive("X")
        if name == "between":
            alpha.request("D", order("second", SELL, 1, "9"))

    back = server.restart().fix(next_seq=alpha.next_seq)
    back.logon()
    resent = back.request("2", f"7=1|16={last[34]}")

    assert [each.get(11, "gap") for each in resent] == ["gap", "first", "gap", "second", "gap"]
    assert int(resent[-1][36]) == int(last[34]) + 1
    stored = stored_bodies(server)
    assert (b"\x0111=second\x01" in stored, b"\x0135=X\x01" in stored) == (True, False)
