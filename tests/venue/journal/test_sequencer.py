"""The rules of group commit, over a journal on disk and with no venue."""

import asyncio

import pytest

from venue.clock.market import Clock, ClockOptions
from venue.errors import VenueError
from venue.journal import records
from venue.journal.sequencer import Sequencer
from venue.journal.sqlite import SqliteJournal


def note(text):
    return records.Audited(0, "user", "", text, "OK", "")


class Disk:
    """A journal that can fill up, and that reads back what it holds."""

    def __init__(self, path, remote):
        self.journal = SqliteJournal(path, fsync=False)
        self.reader, self.remote, self.current, self.full = self.journal.reader, remote, True, False

    def commit(self, commit):
        if self.full:
            raise VenueError("The disk is full.")
        self.journal.commit(commit)

    def batches(self):
        return [records.decode(body) for body in self.reader.batches(0)]


@pytest.fixture(params=[False, True], ids=["inline", "in a thread"])
def disk(tmp_path, request):
    disk = Disk(tmp_path / "journal.sqlite", request.param)
    yield disk
    disk.journal.close()


@pytest.fixture
async def sequencer(disk):
    sequencer = Sequencer(disk, Clock(0, ClockOptions()), lambda: [note("state")], lambda count: count >= 5)
    yield sequencer
    sequencer.close()


async def commit(sequencer, *texts):
    for text in texts:
        sequencer.record([note(text)])
    await sequencer.durable()


async def test_what_happens_together_commits_together_and_in_order(sequencer, disk):
    await commit(sequencer, "a", "b")
    await commit(sequencer, "c")

    assert disk.batches() == [[note("a"), note("b")], [note("c")]]
    assert sequencer.committed == 2


async def test_nothing_leaves_before_it_is_on_disk(sequencer, disk):
    seen = []
    sequencer.on_seal(lambda batch: batch.releases.append(lambda: seen.append(disk.batches())))
    await commit(sequencer, "a")

    assert seen == [[[note("a")]]]


async def test_a_sealer_adds_to_its_own_batch_only(sequencer, disk):
    sequencer.on_seal(lambda batch: batch.records.append(note("sealed")))
    await commit(sequencer, "a")
    await commit(sequencer, "b")

    assert disk.batches() == [[note("a"), note("sealed")], [note("b")]]


async def test_an_empty_batch_is_not_written_and_uses_no_number(sequencer, disk):
    sequencer.record([])
    await sequencer.durable()

    assert (disk.batches(), sequencer.open_batch) == ([], 1)


async def test_after_a_failed_commit_nothing_leaves_and_nothing_more_is_written(sequencer, disk):
    released, disk.full = [], True
    sequencer.on_seal(lambda batch: batch.releases.append(lambda: released.append("reply")))
    with pytest.raises(VenueError, match="disk is full"):
        await commit(sequencer, "a")

    disk.full = False
    with pytest.raises(VenueError, match="disk is full"):
        await commit(sequencer, "b")
    await asyncio.sleep(0)

    assert (released, disk.batches(), sequencer.committed) == ([], [], 0)


async def test_references_are_never_repeated(sequencer):
    first = [sequencer.reference(), sequencer.reference()]
    await commit(sequencer, "a")

    assert [*first, sequencer.reference()] == ["1:1", "1:2", "2:1"]


async def test_a_snapshot_goes_with_the_batch_that_makes_it_due(sequencer, disk):
    await commit(sequencer, *"abcd")
    assert disk.reader.snapshot() is None

    await commit(sequencer, "e")
    number, body = disk.reader.snapshot()

    assert (number, records.decode(body), sequencer.records_since_snapshot) == (2, [note("state")], 0)


async def test_a_standby_takes_no_snapshot(sequencer, disk):
    sequencer.leading = False
    await sequencer.take_snapshot()

    assert disk.reader.snapshot() is None


async def test_numbering_goes_on_from_the_last_batch_that_was_followed(sequencer):
    sequencer.followed(7, 3)

    assert (sequencer.committed, sequencer.open_batch, sequencer.records_since_snapshot) == (7, 8, 3)


async def test_a_busy_client_gets_no_turn_while_held_back(sequencer):
    resumed = asyncio.Event()
    sequencer.hold_back(True)
    sequencer.next_turn(resumed.set)
    await commit(sequencer, "a")
    assert not resumed.is_set()

    sequencer.hold_back(False)
    await asyncio.sleep(0)
    assert resumed.is_set()


async def test_a_client_that_is_alone_is_answered_at_once_and_others_share_a_commit(sequencer, disk):
    for clients in ((1,), (1, 2), (1, 2, 2, 1)):
        for client in clients:
            sequencer.begin_input(client)
            sequencer.record([note(str(client))])
            sequencer.end_input()
        await sequencer.durable()

    batches = ["".join(each.action for each in batch) for batch in disk.batches()]
    assert batches == ["1", "1", "2", "1221"]


async def test_one_reminder_serves_the_commits_that_follow_it_closely(sequencer):
    calls = asyncio.Queue()
    sequencer.after_commits(lambda: calls.put_nowait(sequencer.committed), 0.01)
    for number in (1, 2):
        sequencer.followed(number, 0)
    assert await calls.get() == 2

    sequencer.followed(3, 0)
    assert await calls.get() == 3
