from contextlib import closing
from pathlib import Path

from tests.venue.journal.test_tail import Writer
from venue.history.indexer import KEPT_LOG_BYTES, Indexer
from venue.journal.locations import open_reader
from venue.journal.sqlite_connection import connect


def test_the_log_that_a_long_read_made_grow_is_cut_back_afterwards(tmp_path):
    writer, history = Writer(tmp_path), tmp_path / "history.sqlite"
    with closing(writer.journal), closing(Indexer(open_reader(str(writer.path)), history)) as indexer:

        def log_bytes_after(commits):
            for _ in range(commits):
                writer.commit(KEPT_LOG_BYTES // 8, compressible=True)
                indexer.advance()
            return Path(f"{history}-wal").stat().st_size

        with closing(connect(history, read_only=True)) as reader:
            reader.execute("BEGIN; SELECT * FROM progress").fetchall()
            assert log_bytes_after(10) > KEPT_LOG_BYTES

        assert log_bytes_after(2) <= KEPT_LOG_BYTES
