"""A feed's bounds."""

import asyncio

import pytest

from engine.members import User
from xml_api.errors import ApiError
from xml_api.push.feed import MAX_BYTES, MAX_EVENTS, MAX_WAITING_POLLS, Entry, Feed

SMALL = Entry(b"/>")


@pytest.fixture
def overflows():
    return []


@pytest.fixture
def feed(overflows):
    return Feed(User("alpha", "ALPHA", (), frozenset()), overflows.append)


def numbers(events):
    return [sequence for sequence, _ in events]


@pytest.mark.parametrize(("entry", "room"), [(SMALL, MAX_EVENTS), (Entry(b"x" * (MAX_BYTES // 8)), 8)])
def test_a_feed_that_is_not_read_overflows(feed, overflows, entry, room):
    for _ in range(room):
        feed.add_update(entry)
    assert overflows == []

    feed.add_update(entry)

    assert overflows == [feed]
    with pytest.raises(ApiError, match="too far behind"):
        feed.read(room)


def test_a_reader_that_keeps_up_can_go_back_as_far_as_the_feed_holds(feed, overflows):
    for after in range(MAX_EVENTS + 5):
        feed.add_update(SMALL)
        assert numbers(feed.read(after)) == [after + 1]

    assert overflows == []
    assert numbers(feed.read(5))[0] == 6
    with pytest.raises(ApiError, match="event 5 is no longer held"):
        feed.read(4)


def test_snapshots_of_any_size_fit_but_do_not_pile_up(feed, overflows):
    huge = b"x" * (MAX_BYTES + 1)
    for _ in range(3):
        after = feed.restart()
        feed.add_snapshot(Entry(huge, ("Executions", "")))
        feed.add_snapshot(Entry(huge, ("OrderDepth", "DEMO")))
        feed.add_update(SMALL)

    assert overflows == []
    assert [numbers(feed.read(after + step)) for step in range(3)] == [[7], [8], [9]]
    with pytest.raises(ApiError, match="too far behind"):
        feed.read(after - 2)


async def test_one_poll_too_many_releases_the_oldest(feed):
    polls = [asyncio.create_task(feed.wait(60)) for _ in range(MAX_WAITING_POLLS + 1)]

    await polls[0]

    assert not any(poll.done() for poll in polls[1:])
    feed.add_update(SMALL)
    await asyncio.gather(*polls)
