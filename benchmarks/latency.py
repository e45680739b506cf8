"""Round trips one order at a time, and under a steady load."""

import re
import statistics
import threading
import time
from itertools import islice

from benchmarks import peers
from benchmarks.flow import flow
from benchmarks.load import encoded, logged_on, pour, settle, venue
from tests.system.harness import BUY, FixClient, order, venue_config

PACED_S = 20
ANSWERED = re.compile(rb"\x0111=1-(\d+)\x01")


def round_trip_us(client: FixClient) -> float:
    times = []
    for message in encoded(client, (("D", order(number, BUY, 1, 1)) for number in range(3000))):
        started = time.perf_counter()
        client.socket.sendall(message)
        reply = client.socket.recv(4096)
        times.append(time.perf_counter() - started)
        assert b"\x01150=0\x01" in reply, reply
    return statistics.median(times) * 1e6


def paced_ms(client: FixClient, rate: int) -> list[float]:
    """From when each request was due to be sent until its first answer."""
    messages, delays = encoded(client, islice(flow(1), rate * PACED_S)), {}
    started = time.perf_counter()

    def send() -> None:
        sent = 0
        while sent < len(messages):
            due = int((time.perf_counter() - started) * rate)
            client.socket.sendall(b"".join(messages[sent:due]))
            sent = due
            time.sleep(0.0005)

    threading.Thread(target=send, daemon=True).start()
    tail = b""
    while len(delays) < len(messages):
        tail = tail[-20:] + client.socket.recv(1 << 20)
        now = time.perf_counter() - started
        for number in map(int, ANSWERED.findall(tail)):
            delays.setdefault(number, (now - number / rate) * 1000)
    return sorted(delays.values())


def main() -> None:
    with peers.quickfix(["ALPHA"]) as port:
        peer_us, fsync_us = round_trip_us(logged_on(port)), peers.fsync_us()
    print(f"QuickFIX C++: {peer_us:.0f} us; a bare fsync: {fsync_us:.0f} us")
    with venue(venue_config()) as server:
        ours_us = round_trip_us(logged_on(server.fix_port))
    print(
        f"one at a time: {ours_us:.0f} us, {ours_us / (peer_us + 1.5 * fsync_us):.2f}x "
        "the peer plus 1.5 fsyncs"
    )
    with venue(venue_config(), "--no-fsync") as server:
        ours_us = round_trip_us(logged_on(server.fix_port))
    print(f"with --no-fsync: {ours_us:.0f} us, {ours_us / peer_us:.1f}x the peer")
    # The 11:00 margin run falls within the paced load, and so does a snapshot.
    with venue(venue_config(snapshot_every_events=100_000), "--clock", "2027-01-12T10:59:45Z") as server:
        client = logged_on(server.fix_port)
        rate = int(50_000 / pour(client, islice(flow(0), 50_000)) / 2)
        settle(server)
        delays = paced_ms(client, rate)
    print(
        f"paced at {rate:,}/s: median {statistics.median(delays):.1f} ms, p99 "
        f"{delays[len(delays) * 99 // 100]:.1f} ms, worst {delays[-1]:.0f} ms"
    )
