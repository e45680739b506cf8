from engine.identifiers import execution_id, trade_id
from tests.engine.desk import BETA, Fill


def test_best_price_trades_first_then_earliest(book):
    worse = book.sell(5, at="50.10").order_id
    first = book.sell(5, at="50.00").order_id
    second = book.sell(5, at="50.00").order_id

    fills = book.buy(12, at="51.00").fills

    assert fills == [Fill(first, 5, "50.00"), Fill(second, 5, "50.00"), Fill(worse, 2, "50.10")]


def test_remainder_rests_at_its_limit(book):
    book.sell(5, at="50.00")
    book.sell(5, at="50.02")

    assert book.buy(8, at="50.01").kinds == ["New", "Trade"]
    assert (book.depth("Buy"), book.depth("Sell")) == ([(3, "50.01")], [(5, "50.02")])


def test_zero_and_negative_prices_are_ordinary(book):
    negative = book.buy(1, at="-0.05").order_id
    zero = book.buy(1, at="0").order_id

    assert book.sell(2, at="-10").fills == [Fill(zero, 1, "0.00"), Fill(negative, 1, "-0.05")]


def test_ioc_cancels_what_it_cannot_fill(book):
    book.sell(5, at="50.00")

    outcome = book.buy(8, at="50.00", time_in_force="IOC")

    assert outcome.kinds == ["New", "Trade", "Cancelled"]
    assert (outcome.order.filled, outcome.order.leaves, book.depth("Buy")) == (5, 0, [])


def test_fok_is_killed_unless_it_fills_whole_within_its_limit(book):
    book.sell(5, at="50.00")
    book.sell(5, at="50.01")

    assert book.buy(8, at="50.00", time_in_force="FOK").kinds == ["New", "Cancelled"]
    assert book.buy(8, at="50.01", time_in_force="FOK").kinds == ["New", "Trade", "Trade"]


def test_reducing_size_keeps_priority(book):
    first = book.buy(10, at="50.00")
    book.buy(10, at="50.00")
    book.modify(first, quantity=5)

    assert book.sell(5, at="50.00").fills == [Fill(first.order_id, 5, "50.00")]


def test_growing_loses_priority(book):
    first = book.buy(10, at="50.00")
    second = book.buy(10, at="50.00")
    book.modify(first, quantity=11)

    assert book.sell(5, at="50.00").fills == [Fill(second.order_id, 5, "50.00")]


def test_repricing_through_the_spread_trades(book):
    ask = book.sell(5, at="50.10", user=BETA)
    bid = book.buy(5, at="50.00")

    outcome = book.modify(bid, at="50.20")

    assert (outcome.kinds, outcome.fills) == (["Replaced", "Trade"], [Fill(ask.order_id, 5, "50.10")])


def test_reducing_to_what_is_filled_or_less_completes_the_order(book):
    bid = book.buy(10, at="50.00")
    book.sell(6, at="50.00")

    order = book.modify(bid, quantity=4).order

    assert (order.status, order.quantity, order.leaves, book.depth("Buy")) == ("Filled", 6, 0, [])


def test_suspended_order_does_not_trade_and_returns_at_the_back(book):
    first = book.buy(1, at="50.00")
    second = book.buy(1, at="50.00")
    book.modify(first, suspended=True)
    assert book.depth("Buy") == [(1, "50.00")]

    book.modify(first, suspended=False)

    assert [fill.resting for fill in book.sell(2, at="50.00").fills] == [second.order_id, first.order_id]


def test_each_side_of_a_deal_has_its_own_ids(book):
    book.sell(1, at="50.00")

    fills = [each for each in book.buy(1, at="50.00").executions if each.fill]

    assert [execution_id(each) for each in fills] == ["B:1:1", "S:1:1"]
    assert [trade_id(each.fill.session, each.fill.deal, each.order.order_id) for each in fills] == [
        "1-1-2",
        "1-1-1",
    ]


def test_cancelling_touches_only_an_orders_neighbours(book):
    ids = [book.buy(1, at="50.00").order_id for _ in range(5)]
    first, second, third, fourth, fifth = (book.state.orders[each] for each in ids)

    for order in (third, first, fifth):
        book.cancel(order)

    assert list(book.state.books["POWER"].bids) == [second, fourth]
    assert (second.ahead, second.behind, fourth.ahead, fourth.behind) == (None, fourth, second, None)
