"""Subscriptions and long polling."""

import random
from decimal import Decimal

import pytest

from tests.system.support.harness import BUY, Reply, envelope, order, venue_config
from tests.system.support.push_client import PushSocket
from tests.system.support.trading import Subscriber, add, pick, rows
from xml_api.push.feed import MAX_BYTES


@pytest.fixture(scope="module")
def venue(start_module_venue):
    return start_module_venue(venue_config(instruments=("DEMO", "OTHER", "QUIET", "FLOW1", "FLOW2", "TAPE")))


def bid(client, code="DEMO", **terms):
    return client.call("Order", "AddOrder", Instrument=code, Side="Buy", Quantity=1, Price=1, **terms)[0]


def start_poll(client, after):
    headers = {"Authorization": f"Bearer {client.token}"}
    client.connection.request("POST", "/xml", envelope("Push", "Poll", After=after, Wait=60), headers)


def finish_poll(client):
    response = client.connection.getresponse()
    return Reply(response.status, response.headers, response.read())


def test_a_snapshot_then_numbered_updates_for_own_accounts_only(venue):
    alpha, beta = venue.xml("alpha"), venue.xml("beta")
    resting = bid(alpha)
    bid(beta)
    assert alpha.call("Push", "Subscribe", Topic="Executions", Instrument="DEMO")[0].get("After") == "0"
    alpha.call("Push", "Subscribe", Topic="SessionState")
    bid(beta)
    bid(alpha, "OTHER")
    alpha.call("Order", "CancelOrder", OrderID=resting.get("OrderID"))

    reply = alpha.attempt("Push", "Poll", After=0)

    assert [
        (e.get("Sequence"), e.get("Topic"), e.get("Snapshot"), [c.tag for c in e]) for e in reply.root
    ] == [
        ("1", "Executions", "true", ["Order"]),
        ("2", "SessionState", "true", ["MarketState"] * 4),
        ("3", "Executions", None, ["Execution", "Order"]),
    ]
    assert reply.root[0][0].attrib == resting.attrib
    assert reply.root[2][0].get("Type") == "Cancelled"
    assert alpha.get("Push", "Poll", After=0).body == reply.body
    alpha.call("Push", "Unsubscribe", Topic="Executions")
    bid(alpha)
    assert len(alpha.call("Push", "Poll", After=3)) == 0


def test_overlapping_subscriptions_give_each_update_once(venue):
    alpha = venue.xml("alpha")
    for code in (None, "OTHER", "OTHER"):
        (subscription,) = alpha.call("Push", "Subscribe", Topic="Executions", Instrument=code)

    bid(alpha, "OTHER")

    events = alpha.call("Push", "Poll", After=subscription.get("After"))
    assert [event.get("Snapshot") for event in events] == ["true", None]
    assert alpha.attempt("Push", "Subscribe", Topic="Executions", Instrument="X").status == 404


def test_a_waiting_poll_ends_with_the_next_event_or_with_logout(venue):
    watcher = venue.xml("alpha")
    watcher.call("Push", "Subscribe", Topic="OrderDepth", Instrument="QUIET")

    start_poll(watcher, 1)
    bid(venue.xml("beta"), "QUIET")
    (event,) = finish_poll(watcher).root
    assert (event.get("Instrument"), [child.tag for child in event]) == ("QUIET", ["Bid"])

    start_poll(watcher, 2)
    venue.xml(token=watcher.token).call("User", "Logout")
    assert finish_poll(watcher).error == (401, "NotLoggedIn")


def test_stopping_the_venue_ends_a_poll(server):
    watcher = server.xml("alpha")
    start_poll(watcher, 0)
    bid(server.xml("beta"))  # by now the poll has been read

    assert server.terminate() == 0
    assert finish_poll(watcher).error == (503, "Unavailable")


class RebuiltBooks:
    def __init__(self, client, instrument):
        self.client, self.after, self.books = client, 0, {}
        client.call("Push", "Subscribe", Topic="OrderDepth", Instrument=instrument)

    def depth(self, code):
        while len(events := self.client.call("Push", "Poll", After=self.after)):
            for event in events:
                self.after += 1
                assert int(event.get("Sequence")) == self.after
                self.apply(event)
        return sorted(self.books[code].values(), key=self.rank)

    def apply(self, event):
        if event.get("Snapshot"):
            self.books[event.get("Instrument")] = {}
        book = self.books[event.get("Instrument")]
        for entry in event:
            if entry.tag == "Removed":
                book.pop(entry.get("EntryID"), None)
            else:
                book[entry.get("EntryID")] = (entry.tag, entry.attrib)

    @staticmethod
    def rank(entry):
        tag, values = entry
        return tag == "Ask", Decimal(values["Price"]) * (1 if tag == "Ask" else -1), int(values["EntryID"])


def random_step(rng, client, code, order_ids):
    terms = {"Quantity": rng.randint(1, 9), "Price": rng.randint(-3, 3)}
    terms["Suspended"] = rng.choice([None, None, None, "true", "false"])
    if rng.random() < 0.6 or not order_ids:
        terms |= {
            "Side": rng.choice(["Buy", "Sell"]),
            "TimeInForce": rng.choice(["Day"] * 6 + ["IOC", "FOK"]),
        }
        reply = client.attempt("Order", "AddOrder", Instrument=code, **terms)
        order_ids += [each.get("OrderID") for each in reply.root.findall("Order")]
    elif rng.random() < 0.7:
        del terms[rng.choice(["Quantity", "Price"])]
        client.attempt("Order", "ModifyOrder", OrderID=rng.choice(order_ids[-10:]), **terms)
    else:
        client.attempt("Order", "CancelOrder", OrderID=rng.choice(order_ids[-10:]))


def test_books_rebuilt_from_push_equal_the_depth_under_random_flow(venue):
    rng, alpha, fix, order_ids = random.Random(7), venue.xml("alpha"), venue.trader("BETA"), []
    watchers = [RebuiltBooks(venue.xml("beta"), None)]
    for turn in range(6):
        for _ in range(50):
            random_step(rng, alpha, rng.choice(["FLOW1", "FLOW2"]), order_ids)
        for number in range(30):  # a burst, so that batches hold several commands
            terms = (rng.choice("12"), rng.randint(1, 9), rng.randint(-3, 3))
            fix.send("D", order(f"{turn}-{number}", *terms, symbol="FLOW1"))
        if turn % 2:
            watchers[-1].client.call("Push", "Subscribe", Topic="OrderDepth", Instrument="FLOW1")
        elif turn < 4:
            watchers.append(RebuiltBooks(venue.xml("operator"), "FLOW1"))
        fix.drain()

        for code, rebuilders in (("FLOW1", watchers), ("FLOW2", watchers[:1])):
            for each in rebuilders:  # the marks of ownership differ from viewer to viewer
                depth = each.client.call("Prices", "GetOrderDepth", Instrument=code)
                assert each.depth(code) == [(entry.tag, entry.attrib) for entry in depth] != []


def test_a_client_too_far_behind_or_ahead_subscribes_again(fresh_venue):
    server = fresh_venue()
    watcher, fix = server.xml("alpha"), server.trader("ALPHA")
    watcher.call("Push", "Subscribe", Topic="Executions")
    note = "&" * 1000  # five bytes each in XML
    for number in range(MAX_BYTES // 10_000 + 1):
        fix.send("D", order(number, BUY, 1, 1, f"59=3|58={note}"))
        if number % 100 == 0:
            fix.drain()
    fix.drain()

    for after in (1, 1_000_000):
        reply = watcher.attempt("Push", "Poll", After=after, Wait=60)
        assert reply.error == (409, "FeedGap")
        assert "Subscribe again" in reply.error_text
    (subscription,) = watcher.call("Push", "Subscribe", Topic="Executions")
    bid(watcher)
    events = watcher.call("Push", "Poll", After=subscription.get("After"))
    assert [(event.get("Snapshot"), len(event)) for event in events] == [("true", 0), (None, 2)]


def test_a_waiting_poll_is_told_of_the_night_that_ends_its_token(fresh_venue):
    server = fresh_venue()
    alpha = server.xml("alpha")
    bid(alpha)
    alpha.call("Push", "Subscribe", Topic="Executions")
    start_poll(alpha, 1)

    server.xml("operator").call("Admin", "SetClock", Time="2027-01-13T01:00:00Z")

    assert finish_poll(alpha).root.find("Event/Execution").get("Type") == "Expired"
    assert alpha.attempt("Push", "Poll", After=2).error == (401, "NotLoggedIn")


def test_a_snapshot_shows_the_orders_as_they_were_when_it_was_asked_for(fresh_venue):
    server = fresh_venue()
    alpha = server.xml("alpha")
    order_id = bid(alpha).get("OrderID")
    alpha.call("Push", "Subscribe", Topic="Executions")
    alpha.call("Push", "Subscribe", Topic="OrderDepth", Instrument="DEMO")
    alpha.call("Order", "SuspendOrder", OrderID=order_id)

    orders, depth, suspended, removed = alpha.call("Push", "Poll")

    assert (orders[0].get("Status"), suspended[1].get("Status")) == ("Active", "Suspended")
    assert (depth[0].tag, removed[0].tag) == ("Bid", "Removed")


def test_every_event_up_to_the_nights_logout_can_be_read_after_it(fresh_venue):
    server = fresh_venue()
    alpha, beta, operator = map(server.xml, ("alpha", "beta", "operator"))
    fix, count = server.trader("ALPHA"), MAX_BYTES // 5_000 + 1  # their expiries outgrow an unread feed
    for number in range(count):
        fix.send("D", order(number, BUY, 1, 1, f"58={'&' * 1000}"))
        if number % 100 == 0:
            fix.drain()
    fix.logout()
    for client in (alpha, beta):
        client.call("Push", "Subscribe", Topic="Executions")
    alpha.call("Push", "Poll")

    operator.call("Admin", "SetClock", Time="2027-01-13T01:00:00Z")

    assert alpha.attempt("Order", "GetOrders").error == (401, "NotLoggedIn")
    after = 1
    while after < count // 2:
        after += len(alpha.call("Push", "Poll", After=after))
    socket = PushSocket(server, alpha.token, after)
    assert list(iter(socket.receive, None))[-1].find("Error").get("Code") == "NotLoggedIn"
    socket.close()
    assert after - 1 + len(socket.events) == count
    assert alpha.attempt("Push", "Poll", After=count + 1, Wait=60).error == (401, "NotLoggedIn")

    assert len(beta.call("Push", "Poll")) == 1
    operator.call("Admin", "ResetPassword", UserName="beta")
    assert beta.attempt("Push", "Poll").error == (401, "NotLoggedIn")


def test_the_ticker_follows_a_deal_through_its_rectification_and_cancellation(venue):
    alpha, operator = venue.xml("alpha"), venue.xml("operator")
    ticker = Subscriber(venue.xml("beta"), "Ticker", code="TAPE")
    add(venue.xml("beta"), "TAPE", "Sell", 5, 50)
    add(alpha, "TAPE", "Buy", 5, 50)
    (made,) = ticker.read()

    operator.call("Clearing", "RectifyTrade", TradeID=made.get("DealID"), Price="-4.5", Quantity=3)
    operator.call("Admin", "CancelTrade", TradeID=made.get("DealID"))

    heard = ticker.read()
    assert [(each.tag, *pick(each, "Price", "Quantity", "Cancelled")) for each in heard] == [
        ("RectifiedTrade", "-4.50", "3", None),
        ("MarketTrade", "50.00", "5", "true"),
    ]
    same = ("DealID", "Time", "Instrument")
    assert rows(heard, *same) == rows([made, made], *same)
