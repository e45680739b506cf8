"""Round trips one order at a time, and under a steady load."""

import gc
import re
import select
import statistics
import time
from collections.abc import Callable
from itertools import islice

from benchmarks import peers
from benchmarks.flow import CONTRACTS, flow
from benchmarks.load import encoded, logged_on, pour, settle, venue
from tests.system.support.harness import BUY, FixClient, order, venue_config

ROUNDS, TRIPS = 10, 300
PACED_S = 20
ANSWERED = re.compile(rb"\x0111=1-(\d+)\x01")


def round_trips(client: FixClient, answer: bytes = b"\x01150=0\x01") -> Callable[[], float]:
    def median_us() -> float:
        times, names = [], range(client.next_seq, client.next_seq + TRIPS)
        for message in encoded(client, (("D", order(name, BUY, 1, 1)) for name in names)):
            started = time.perf_counter()
            client.socket.sendall(message)
            reply = client.socket.recv(4096)
            times.append(time.perf_counter() - started)
            assert answer in reply, reply
        return statistics.median(times) * 1e6

    return median_us


def one_at_a_time() -> None:
    """The four take turns, as the disk's speed changes from second to second."""
    with (
        peers.quickfix(["ALPHA"]) as port,
        peers.durable_echo() as echo_port,
        venue(venue_config(markets=None)) as durable,
        venue(venue_config(markets=None), "--no-fsync") as rig,
    ):
        measures = [round_trips(logged_on(each)) for each in (port, durable.fix_port, rig.fix_port)]
        measures.append(round_trips(FixClient(echo_port, "ALPHA"), b"\x0135=D\x01"))
        operators = [each.xml("operator") for each in (durable, rig)]

        def alone(measure: Callable[[], float]) -> float:
            for operator in operators:  # or one server's indexing would fall into another's turn
                operator.call("History", "GetStatistics")
            return measure()

        rounds = [[alone(measure) for measure in measures] for _ in range(ROUNDS)]
    peer_us, ours_us, rig_us, echo_us = map(statistics.median, zip(*rounds, strict=True))
    print(f"QuickFIX C++: {peer_us:.0f} us; the durable echo: {echo_us:.0f} us")
    print(f"one at a time: {ours_us:.0f} us, {ours_us / echo_us:.2f}x the echo")
    print(f"with --no-fsync: {rig_us:.0f} us, {rig_us / peer_us:.1f}x the peer")


def paced_ms(client: FixClient, messages: list[bytes], rate: int) -> list[float]:
    """From when each request was due to be sent until its first answer. Replies are read afterwards."""
    last, sent, arrivals = b"\x0111=1-%d\x01" % (len(messages) - 1), 0, [(0.0, b"")]
    gc.disable()
    started = time.perf_counter()
    while sent < len(messages) or last not in b"".join(chunk for _, chunk in arrivals[-2:]):
        due = int((time.perf_counter() - started) * rate) + 1
        client.socket.sendall(b"".join(messages[sent:due]))
        sent = due
        if select.select([client.socket], [], [], 0.0005)[0]:
            chunk = client.socket.recv(1 << 18)
            arrivals.append((time.perf_counter() - started, chunk))
    gc.enable()
    delays, tail = {}, b""
    for arrived_s, chunk in arrivals:
        tail = tail[-20:] + chunk
        for number in map(int, ANSWERED.findall(tail)):
            delays.setdefault(number, (arrived_s - number / rate) * 1000)
    assert len(delays) == len(messages)
    return list(delays.values())


def paced() -> None:
    """The 11:00 margin run falls within the load, with positions to work on, and so do snapshots."""
    with venue(venue_config(snapshot_every_events=100_000), "--clock", "2027-01-12T10:50:00Z") as server:
        client, operator = logged_on(server.fix_port), server.xml("operator")
        codes = [code for code in CONTRACTS if not code.startswith("HH")]
        poured_s, answered = pour(client, islice(flow(0, codes), 50_000)), time.perf_counter()
        settle(server)
        rate = int(50_000 / (poured_s + time.perf_counter() - answered) / 2)
        messages = encoded(client, islice(flow(1, codes), rate * PACED_S))
        operator.call("Admin", "SetClock", Time="2027-01-12T10:59:50Z")
        delays = paced_ms(client, messages, rate)
    with peers.durable_echo() as port:  # it shows the stalls that are the machine's own
        least = paced_ms(FixClient(port, "ALPHA"), messages, rate)
    for name, found in ((f"paced at {rate:,}/s", sorted(delays)), ("the durable echo", sorted(least))):
        p99 = found[len(found) * 99 // 100]
        print(f"{name}: median {statistics.median(found):.1f} ms, p99 {p99:.1f} ms, worst {found[-1]:.0f} ms")


def main() -> None:
    one_at_a_time()
    paced()
