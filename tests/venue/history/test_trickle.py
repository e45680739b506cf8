from contextlib import closing

import pytest

from venue.history import trickle
from venue.history.trickle import PIECE_BYTES, Trickle
from venue.journal.sqlite_connection import connect

PAGE_BYTES = 4096


@pytest.mark.parametrize("on", [True, False])
def test_no_sync_is_of_much_more_than_a_piece_while_it_is_on(tmp_path, monkeypatch, on):
    path, size, synced, sync = tmp_path / "file.sqlite", 10 * PIECE_BYTES, [], trickle._File.xSync

    def measured(file, flags):
        synced.append(file._unsynced_bytes)
        sync(file, flags)

    monkeypatch.setattr(trickle._File, "xSync", measured)
    files = Trickle()
    files.on = on
    with closing(connect(path, vfs=files.name)) as db:
        db.pragma("journal_mode", "wal")
        db.execute("CREATE TABLE rows AS SELECT randomblob(?) AS body", (size,))
        written = db.execute("SELECT body FROM rows").get

    assert sum(synced) > 2 * size  # the log, and then the file
    assert (max(synced) <= PIECE_BYTES + PAGE_BYTES) == on
    with closing(connect(path, read_only=True)) as db:
        assert db.execute("SELECT body FROM rows").get == written
