"""Every reader must see every commit exactly once, wherever the journal holds it just then."""

import shutil
from base64 import b85encode
from contextlib import closing
from pathlib import Path
from random import Random

import pytest

from venue.errors import VenueError
from venue.journal import records
from venue.journal.checkpoints import EVERY_BYTES
from venue.journal.copying import consistent_view, copy_to_file
from venue.journal.locations import open_reader
from venue.journal.mark import mark_path, read_mark
from venue.journal.sqlite import SqliteJournal
from venue.journal.store import Commit, JournalReader, Messages
from venue.journal.tail import CAPACITY_BYTES, MAX_COMMIT_BYTES, tail_path


class Writer:
    """Commits a record and a message each time, and remembers both."""

    def __init__(self, folder, fsync=False):
        folder.mkdir(exist_ok=True)
        self.path, self.written = folder / "journal.sqlite", []
        self.journal = SqliteJournal(self.path, fsync=fsync)

    def commit(self, size=10, compressible=False):
        number = len(self.written) + 1
        filler = "0" * size if compressible else b85encode(Random(number).randbytes(size)).decode()[:size]
        body = records.encode([records.Audited(0, "user", "", f"{number:09} x{filler}", "OK")])
        message = f"8=FIX {number:09} y{filler}".encode()
        self.journal.commit(Commit(number, number, body, [Messages("s", number, number, message)], None))
        self.written.append((body, message))

    def crashed(self, folder):
        """The journal's files, as they would be left if the process were killed now."""
        return shutil.copytree(self.path.parent, folder) / self.path.name


@pytest.fixture
def writer(tmp_path):
    writer = Writer(tmp_path / "data")
    yield writer
    writer.journal.close()


def contents(reader):
    bodies = []
    while more := reader.batches(len(bodies)):
        bodies += more
    assert reader.last() == (len(bodies), len(bodies))
    return [(body, reader.messages("s", number).body) for number, body in enumerate(bodies, 1)]


def read(path):
    with closing(open_reader(str(path))) as reader:
        return contents(reader)


def reopened(path):
    """What the tables alone hold once a server has started and stopped."""
    SqliteJournal(path).close()
    tail_path(path).unlink()
    return read(path)


@pytest.mark.parametrize("seed", range(4))
def test_readers_copies_and_restarts_see_every_commit(writer, tmp_path, seed):
    random = Random(seed)
    for step in range(80):
        writer.commit(
            random.choice((1, 1, 1, 3000, MAX_COMMIT_BYTES // 3, MAX_COMMIT_BYTES * (step % 9 == 0))),
            compressible=random.random() < 0.3,
        )
        if random.random() < 0.05:
            writer.journal.move_tail()
        assert writer.journal.reader.batches(step) == [writer.written[-1][0]]
        if step % 16 == 5:
            assert contents(writer.journal.reader) == writer.written
            with consistent_view(str(writer.path)) as view:
                copy_to_file(view, tmp_path / f"{step}.backup")
            assert read(tmp_path / f"{step}.backup") == writer.written
            assert reopened(writer.crashed(tmp_path / str(step))) == writer.written


def test_a_full_tail_moves_into_the_tables_and_never_grows(writer):
    for _ in range(3 * CAPACITY_BYTES // 20_000):
        writer.commit(10_000)

    assert (read(writer.path), tail_path(writer.path).stat().st_size) == (writer.written, CAPACITY_BYTES)
    assert 0 < len(writer.journal.reader.beyond_tables()) < len(writer.written) / 2


def test_a_backup_keeps_its_moment_while_the_tail_moves_and_is_written_over(writer, tmp_path):
    for _ in range(3):
        writer.commit()
    with consistent_view(str(writer.path)) as view:
        writer.journal.move_tail()
        writer.commit()
        copy_to_file(view, tmp_path / "backup")

    assert read(tmp_path / "backup") == writer.written[:3]


class Moving:
    """A database whose tail moves and is written over, just before or just after it is read."""

    def __init__(self, writer, when):
        self._writer, self._when, self._database = writer, when, writer.journal.reader.database
        self.name, self.location, self.rows = "moving", "moving", self._database.rows

    def tail(self):
        seen = self._database.tail()
        self._writer.journal.move_tail()
        self._writer.commit()
        return self._database.tail() if self._when == "before" else seen


@pytest.mark.parametrize("when", ["before", "after"])
def test_a_move_in_the_midst_of_a_read_hides_nothing(writer, when):
    writer.commit()
    reader = JournalReader(Moving(writer, when))

    assert reader.batches(0)[0] == writer.written[0][0]
    assert reader.messages("s", 2).body == writer.written[1][1]
    assert reader.last()[0] >= 3


def test_a_commit_cut_short_by_a_power_failure_is_dropped_and_the_rest_stay(writer, tmp_path):
    writer.commit()
    before = tail_path(writer.path).read_bytes(), mark_path(writer.path).read_bytes()
    writer.commit()
    after = tail_path(writer.path).read_bytes()
    changed = [at for at in range(1000) if before[0][at] != after[at]]
    path = writer.crashed(tmp_path / "cut")
    mark_path(path).write_bytes(before[1])

    for at in changed:
        tail_path(path).write_bytes(after[:at] + before[0][at:])
        assert read(path) == writer.written[:1]
    assert reopened(path) == writer.written[:1]


@pytest.mark.parametrize("damage", ["deleted", "emptied", "first entry", "last entry", "another journal's"])
def test_a_damaged_tail_is_refused_and_left_as_it_is(writer, tmp_path, damage):
    other = Writer(tmp_path / "other")
    for each in (writer, other) * 3:
        each.commit()
    path = writer.crashed(tmp_path / "damaged")
    whole = tail_path(path).read_bytes()
    left = {
        "emptied": b"",
        "first entry": whole.replace(b"000000001 x", b"000000001 z"),
        "last entry": whole.replace(b"000000003 y", b"000000003 z"),
        "another journal's": tail_path(other.path).read_bytes(),
    }.get(damage)
    other.journal.close()
    tail_path(path).unlink() if left is None else tail_path(path).write_bytes(left)

    with pytest.raises(VenueError, match="but 3 were committed"):
        SqliteJournal(path)
    with pytest.raises(VenueError, match="but 3 were committed"), consistent_view(str(path.parent)):
        pass
    assert (tail_path(path).read_bytes() if tail_path(path).exists() else None) == left


@pytest.mark.parametrize(
    "harm", [Path.unlink, lambda path: path.write_bytes(b"")], ids=["removed", "emptied"]
)
@pytest.mark.parametrize("path_of", [tail_path, mark_path])
def test_a_tail_or_mark_that_is_lost_in_a_pause_is_made_again(writer, tmp_path, path_of, harm):
    writer.commit()
    writer.journal.move_tail()
    harm(path_of(writer.path))

    writer.commit()

    assert read_mark(writer.path) == 2
    assert reopened(writer.crashed(tmp_path / "crashed")) == writer.written


@pytest.mark.parametrize("name", ["journal.sqlite", "journal.sqlite-wal"])
def test_nothing_is_committed_to_a_file_that_has_been_replaced(writer, tmp_path, name):
    writer.commit()
    writer.journal.move_tail()
    (tmp_path / "other").touch()
    (tmp_path / "other").replace(writer.path.with_name(name))

    with pytest.raises(VenueError, match=f"{name} was removed or replaced"):
        writer.commit()


def test_commits_that_were_given_up_for_lost_never_come_back(writer, tmp_path):
    writer.commit()
    writer.journal.move_tail()
    old = writer.crashed(tmp_path / "old")
    writer.commit()
    writer.journal.move_tail()
    writer.commit()
    shutil.copy(tail_path(writer.path), tail_path(old))
    mark_path(old).unlink()

    again = Writer(old.parent)
    again.written = writer.written[:1]
    again.commit(MAX_COMMIT_BYTES)

    assert contents(again.journal.reader) == again.written
    again.journal.close()


def test_a_clean_stop_leaves_everything_in_the_tables(tmp_path):
    writer = Writer(tmp_path, fsync=True)
    writer.commit()
    writer.journal.close()
    tail_path(writer.path).unlink()

    assert read(writer.path) == writer.written


def test_large_bodies_are_stored_compressed(writer):
    writer.commit(1 << 20, compressible=True)
    assert (len(writer.journal.reader.beyond_tables()), read(writer.path)) == (1, writer.written)
    writer.journal.move_tail()

    sizes = writer.journal.reader.database.rows(
        "SELECT length(b.body), length(m.body) FROM batches b, messages m"
    )
    assert (max(sizes[0]) < 1 << 14, read(writer.path)) == (True, writer.written)


@pytest.mark.parametrize("size", [EVERY_BYTES // 16, EVERY_BYTES // 2])
def test_sqlites_log_stays_short_whether_commits_are_small_or_large(writer, size):
    log, longest = Path(f"{writer.path}-wal"), 0
    for number in range(1, 15 * EVERY_BYTES // size):
        writer.journal.commit(Commit(number, number, Random(number).randbytes(size), [], None))
        longest = max(longest, log.stat().st_size)

    assert EVERY_BYTES < longest < 10 * EVERY_BYTES
