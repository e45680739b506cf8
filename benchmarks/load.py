"""Drives a real server as fast as it will go."""

import tempfile
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from tests.system.harness import FixClient, Server


@contextmanager
def venue(config: str, *flags: str) -> Iterator[Server]:
    with tempfile.TemporaryDirectory() as folder, Server(folder, config, *flags) as server:
        yield server


def pour(client: FixClient, requests: Iterable[tuple[str, str]]) -> float:
    """Sends the requests without waiting, and returns the seconds until the last is answered."""
    stream = b"".join(client.encode(*request) for request in (*requests, ("1", "112=poured")))
    started, tail = time.perf_counter(), b""
    threading.Thread(target=client.socket.sendall, args=(stream,), daemon=True).start()
    while b"\x01112=poured\x01" not in tail:
        chunk = client.socket.recv(1 << 20)
        assert chunk, "disconnected"
        assert b"\x01150=8\x01" not in chunk, chunk[:400]
        tail = tail[-100:] + chunk
    return time.perf_counter() - started
