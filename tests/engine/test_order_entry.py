import pytest
from msgspec.structs import replace

from engine.commands import Configure, Selection, WithdrawOrders
from engine.members import User
from engine.refusal import RefusalError
from engine.replay import snapshot
from tests.engine.desk import ALPHA, BETA, POWER, RULES

COLLEAGUE = replace(ALPHA, name="alpha-2")


@pytest.mark.parametrize(
    ("terms", "code", "text"),
    [
        ({"at": "71.505"}, "InvalidPrice", "Price 71.505 is not a multiple of the tick, 0.01."),
        ({"at": None}, "InvalidPrice", "needs a Price"),
        ({"quantity": 0}, "InvalidQuantity", "above zero"),
        ({"quantity": -1}, "InvalidQuantity", "above zero"),
        ({"quantity": "1.5"}, "InvalidQuantity", "multiple of the lot"),
        ({"instrument": "GAS"}, "UnknownInstrument", "GAS"),
        ({"account": "BETA-T1"}, "UnknownAccount", "BETA-T1"),
        ({"name": "taken"}, "DuplicateClientOrderID", "taken"),
        ({"name": "x" * 129}, "InvalidRequest", "128"),
        ({"text": "x" * 1025}, "InvalidRequest", "1024"),
        ({"suspended": True, "time_in_force": "IOC"}, "InvalidRequest", "suspended"),
        ({"user": User("operator", "", (), frozenset({"admin"}))}, "NotAllowed", "trade privilege"),
    ],
)
def test_refusal_names_its_cause_and_changes_nothing(book, terms, code, text):
    book.sell(1, at="1.00", name="taken")
    before = repr(snapshot(book.state))

    with pytest.raises(RefusalError, match=text) as refusal:
        book.buy(**{"quantity": 1, "at": "50.00", **terms})

    assert (refusal.value.code, repr(snapshot(book.state))) == (code, before)


def test_another_member_cannot_tell_that_an_order_exists(book):
    order = book.buy(1, at="50.00")

    with pytest.raises(RefusalError, match="no order 1 on your accounts"):
        book.cancel(order, user=BETA)


def test_only_the_owners_request_renames_an_order(book):
    order = book.buy(5, at="50.00", name="a")

    assert book.modify(order, quantity=4, name="b").order.client_order_id == "b"
    assert book.cancel(order, user=COLLEAGUE, name="c").order.client_order_id == "b"


@pytest.mark.parametrize(("suspend", "status"), [(True, "Suspended"), (False, "Cancelled")])
def test_withdrawing_takes_one_users_orders_of_one_channel(book, suspend, status):
    book.buy(1, at="1.00")
    book.buy(2, at="1.00", channel="XML")
    book.buy(3, at="1.00", user=COLLEAGUE)

    outcome = book.do(WithdrawOrders(Selection(user="alpha", channel="FIX"), suspend, "Gone."))

    assert [(each.order.status, each.reason) for each in outcome.executions] == [(status, "Gone.")]
    assert book.depth("Buy") == [(2, "1.00"), (3, "1.00")]


def test_an_instrument_changes_only_once_it_has_no_open_orders(book):
    order = book.buy(1, at="50.00")
    finer = Configure(replace(RULES, instruments=(replace(POWER, tick="0.001"),)))
    with pytest.raises(RefusalError, match="POWER has open orders"):
        book.do(finer)

    book.cancel(order)
    book.do(finer)

    assert book.buy(1, at="50.001").order.price == 50001
