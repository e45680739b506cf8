"""What a server's journal holds, for tests that something is, or is not, kept."""

from venue.journal.compression import expanded
from venue.journal.copying import consistent_view
from venue.journal.store import TABLES, rows_of


def stored_bodies(server):
    """Every batch, run of messages and snapshot, uncompressed and end to end."""
    with consistent_view(str(server.data)) as reader:
        rows = [
            row
            for table in TABLES
            for row in reader.database.rows(f"SELECT body FROM {table}")
            + rows_of(table, reader.beyond_tables())
        ]
    return b"".join(expanded(row[-1]) for row in rows)
