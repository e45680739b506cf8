"""The bot against a real exchange. Run it with `pytest examples`."""

import pytest
from bot import Api, Bot

CONTRACT = "HH-20270112-25"  # delivers at noon, and closes at 10:45


def test_it_buys_only_below_its_limit_and_stops_at_its_position(venue):
    seller = Api(venue.data, "alpha", "alpha-demo")
    bot = Bot(Api(venue.data, "beta", "beta-demo"), CONTRACT, limit="70", wanted="10")

    bought = []
    for price, quantity in (("70.01", 50), ("69.00", 4), ("68.00", 50), ("60.00", 50)):
        seller.call("Order/AddOrder", Instrument=CONTRACT, Side="Sell", Quantity=quantity, Price=price)
        bought.append(bot.step())

    assert (bought, bot.position()) == ([0, 4, 6, 0], 10)


def test_it_is_told_when_the_contract_has_closed(venue):
    bot = Bot(Api(venue.data, "beta", "beta-demo"), CONTRACT, limit="70", wanted="10")

    Api(venue.data, "operator", "operator-demo").call("Admin/SetClock", Time="2027-01-12T10:45:00Z")

    with pytest.raises(RuntimeError, match="closed at 10:45"):
        bot.step()
