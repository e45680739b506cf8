"""Post-only orders, minimum quantities, and orders that meet offers made only for them."""

import pytest

from engine.matching import BELOW_MINIMUM
from engine.requests import AddOrder, MeetOrder
from tests.engine.desk import ALPHA, BETA

WOULD_TRADE = "InvalidPrice(PostOnly) The order is post-only, and at this price it would trade at once."


def test_a_post_only_order_rests_unless_it_would_trade(book):
    book.sell(5, at="50.00", user=BETA)

    assert book.refusal(book.buy, 1, at="50.00", post_only=True) == WOULD_TRADE
    rests = book.buy(1, at="49.99", post_only=True)
    assert book.refusal(book.modify, rests, at="50.01") == WOULD_TRADE
    assert book.depth("Buy") == [(1, "49.99")]
    assert book.buy(2, at="50.00").fills == [(1, 2, "50.00")]


def test_a_post_only_order_may_cross_what_it_cannot_trade_with(book):
    book.sell(5, at="0.00", user=BETA, all_or_none=True)

    assert book.buy(4, at="0.00", post_only=True).kinds == ["New"]
    assert book.buy(6, at="0.00", post_only=True, all_or_none=True).kinds == ["New"]
    assert book.refusal(book.buy, 5, at="0.00", post_only=True, all_or_none=True) == WOULD_TRADE
    assert book.refusal(book.buy, 6, at="0.00", post_only=True) == WOULD_TRADE


def test_a_suspended_post_only_order_is_checked_when_it_is_activated(book):
    book.sell(5, at="50.00", user=BETA)
    waiting = book.buy(1, at="50.00", post_only=True, suspended=True)

    assert book.refusal(book.modify, waiting, suspended=False) == WOULD_TRADE


@pytest.mark.parametrize(
    "terms", [{"time_in_force": "IOC"}, {"min_quantity": "1"}, {"order_type": "StopLimit", "stop_price": "5"}]
)
def test_a_post_only_order_must_be_able_to_rest(book, terms):
    assert book.refusal(book.buy, 2, at="5", post_only=True, **terms) == (
        "InvalidRequest(PostOnly) A post-only order is a limit order that can rest: "
        "not IOC or FOK, and with no minimum quantity."
    )


@pytest.mark.parametrize(
    ("minimum", "outcome"), [("5", (5, "Active", "")), ("6", (0, "Cancelled", BELOW_MINIMUM))]
)
def test_a_minimum_quantity_may_be_made_up_from_several_orders(book, minimum, outcome):
    book.sell(2, at="50.00", user=BETA)
    book.sell(3, at="50.01", user=BETA)

    bid = book.buy(8, at="50.01", min_quantity=minimum)

    assert (bid.order.filled, bid.order.status, bid.executions[-1].reason) == outcome
    assert book.recovers()


def test_a_minimum_quantity_is_at_most_the_quantity(book):
    book.sell(2, at="5", user=BETA)

    assert book.refusal(book.buy, 2, at="5", min_quantity="3") == (
        "InvalidQuantity(MinQuantity) The minimum quantity is above the quantity."
    )
    assert book.buy(2, at="5", min_quantity="2").order.status == "Filled"


def test_only_an_order_that_has_yet_to_arrive_takes_a_new_minimum_quantity(book):
    resting, waiting = book.buy(4, at="5"), book.buy(4, at="5", suspended=True)

    assert book.refusal(book.modify, resting, min_quantity="2") == (
        "InvalidRequest(MinQuantity) "
        "An order that is in the book or has traded cannot take a new minimum quantity."
    )
    assert book.modify(waiting, min_quantity="2").order.min_quantity == 2
    assert book.modify(waiting, min_quantity="0").order.min_quantity == 0


def test_offers_made_for_an_order_trade_with_no_other_and_leave_with_it(book):
    book.buy(1, at="60.00")
    bid = AddOrder(ALPHA, "FIX", "bid", "POWER", "Buy", "3", "51.00")
    offers = [AddOrder(BETA, "XML", "", "POWER", "Sell", "2", price) for price in ("50.00", "51.00")]

    met = book.do(MeetOrder(BETA, "XML", "", bid, offers))

    assert met.fills == [(3, 2, "50.00"), (4, 1, "51.00")]
    last = met.executions[-1]
    assert (last.order.order_id, last.kind, last.order.status, last.reason) == (
        4,
        "Cancelled",
        "Cancelled",
        "",
    )
    assert (book.depth("Buy"), book.depth("Sell")) == ([(1, "60.00")], [])
    assert book.recovers()
