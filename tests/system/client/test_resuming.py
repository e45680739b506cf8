"""The clients carry on by themselves after a night, a restart and a failover."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest

from spotgate import AsyncClient, Unreachable
from tests.system.support.configuration import PASSWORD
from tests.system.support.harness import venue_config


def test_a_night_and_a_new_password(start_venue, connect):
    venue = start_venue(venue_config(), "--speed", 0)
    alpha = connect(venue, "alpha")
    feed = alpha.events("Executions", "OrderDepth", instrument="DEMO")
    alpha.buy("DEMO", 1, 5)
    alpha.buy("DEMO", 2, 4, time_in_force="GTC")
    alpha.user.change_password(PASSWORD, "another-password")
    feed.drain()

    connect(venue, "operator").admin.set_clock(datetime(2027, 1, 13, 9, tzinfo=UTC))

    steps = [execution.type for event in feed.drain() for execution in event.executions]
    assert (steps, feed.gaps, feed.book("DEMO").bids) == (["Expired"], 2, [(4, 2)])
    assert alpha.sell("DEMO", 1).filled == 1
    assert feed.wait_for(lambda event: event.trades).trades[0].price == 4


def test_a_reset(spotgate_venue):
    alpha = spotgate_venue.client("alpha")
    feed = alpha.events("OrderDepth", instrument="DEMO")
    alpha.buy("DEMO", 1, 5)
    feed.drain()
    book = feed.book("DEMO")

    spotgate_venue.reset()

    assert alpha.sell("DEMO", 2, 4).filled == 0
    feed.drain()
    assert (feed.gaps, book.bids, book.asks) == (1, [], [(4, 2)])


@pytest.mark.parametrize("fault", ["Unavailable", "LoseReply", "ExpireToken", "FeedGap"])
def test_an_injected_fault_leaves_one_order_and_a_true_book(spotgate_venue, fault):
    alpha = spotgate_venue.client("alpha")
    feed = alpha.events("OrderDepth", instrument="DEMO")
    feed.drain()
    assert spotgate_venue.operator.admin.inject_fault("alpha", fault).fault == fault

    alpha.buy("DEMO", 1, 5)

    feed.drain()
    assert (len(list(alpha.orders())), feed.book("DEMO").bids) == (1, [(5, 1)])
    assert spotgate_venue.operator.admin.get_faults() == []
    assert feed.gaps == 1 or fault != "FeedGap"


async def test_a_restart(server, connect):
    alpha = connect(server, "alpha")
    feed = alpha.events("OrderDepth")
    alpha.buy("DEMO", 1, 5)
    operator = connect(server, "operator").login()
    async with connect(server, "beta", kind=AsyncClient) as beta:
        server.kill()
        with pytest.raises(Unreachable, match="did not answer"):
            connect(server, "alpha").login()
        with ThreadPoolExecutor(1) as pool:
            waiting = pool.submit(alpha.buy, "DEMO", 1, 6)
            server.start()
            assert waiting.result().status == "Active"

        await beta.watchlist.create_watchlist("Not safe to repeat")
        await beta.user.logout()
        await asyncio.gather(*(beta.buy("DEMO", 1, 4) for _ in range(70)))

        logins = [each for each in operator.admin.get_connections() if each.user == "beta"]
    feed.drain()
    assert (feed.gaps, feed.book("DEMO").bids) == (1, [(6, 1), (5, 1), (4, 70)])
    assert len(logins) == 1


def test_a_failover_after_the_leader_has_taken_an_order(start_venue, cluster, connect, relay_to, tmp_path):
    flags = ("--journal", cluster.new_database(), "--speed", 0, "--certs", tmp_path / "certs")
    leader, standby = (start_venue(venue_config(), *flags) for _ in range(2))
    relay = relay_to(leader)
    alpha = connect(leader, "alpha", [f"https://127.0.0.1:{standby.https_port}", relay.url])
    alpha.buy("DEMO", 1, 5)  # the standby turns it away, so it goes to the leader
    feed = alpha.events("OrderDepth", instrument="DEMO")

    relay.lose_next_reply(then=leader.kill)
    order = alpha.buy("DEMO", 2, 6)

    feed.drain()
    assert (relay.lost, leader.running, order.order_id) == (1, False, 2)
    assert (feed.gaps, feed.book("DEMO").bids) == (1, [(6, 2), (5, 1)])
    standby.terminate()
