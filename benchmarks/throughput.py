"""Requests a second, beside QuickFIX C++ given the same ones."""

import os
import statistics
import time
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from itertools import islice

from benchmarks import peers
from benchmarks.flow import BASE_COLLATERAL, CONTRACTS, MEMBERS, POWER_VENUE, flow
from benchmarks.load import logged_on, pour_together, venue
from tests.system.support.harness import XmlClient, venue_config

REQUESTS = 300_000
WARM_UP_REQUESTS = 30_000
ROUNDS = 3
SPARE = Decimal("0.05")  # of its margin, which is all the surplus that a member near its limit has


def rates(
    port: int,
    comp_ids: Sequence[str],
    codes: Sequence[str],
    catch_up: Callable[[], object] = lambda: None,
    prepare: Callable[[], object] = lambda: None,
) -> tuple[float, float]:
    """The median rates until the last answer, and until `catch_up` has returned too."""
    flows = {logged_on(port, each): flow(seed, codes) for seed, each in enumerate(comp_ids)}

    def pour_s(count: int) -> tuple[float, float]:
        burst_s = pour_together({client: islice(own, count // len(flows)) for client, own in flows.items()})
        answered = time.perf_counter()
        catch_up()
        sustained_s = burst_s + time.perf_counter() - answered
        prepare()
        return burst_s, sustained_s

    pour_s(WARM_UP_REQUESTS)
    rounds = [pour_s(REQUESTS) for _ in range(ROUNDS)]
    burst, sustained = (REQUESTS / statistics.median(each) for each in zip(*rounds, strict=True))
    return burst, sustained


def bring_near_limits(operator: XmlClient, members: Sequence[str]) -> None:
    for member in members:
        summary = operator.call("Clearing", "GetMarginSummary", Member=member).find("MarginSummary")
        margin = -Decimal(summary.get("DailyMarginCall"))
        assert margin > 0
        cash = BASE_COLLATERAL + round(margin * (1 + SPARE))
        operator.call("Clearing", "SetCollateral", Member=member, Cash=cash)


def compare(
    name: str,
    config: str,
    comp_ids: Sequence[str],
    codes: Sequence[str],
    *flags: str,
    near_limits: Sequence[str] = (),
) -> None:
    """Each server runs alone, so that neither's background work can slow the other."""
    with venue(config, *flags) as server:
        operator = server.xml("operator", timeout_s=600)
        catch_up = partial(operator.call, "History", "GetStatistics")
        prepare = partial(bring_near_limits, operator, near_limits)
        burst, sustained = rates(server.fix_port, comp_ids, codes, catch_up, prepare)
    os.sync()
    with peers.quickfix(comp_ids) as port:
        peer, _ = rates(port, comp_ids, codes)
    print(
        f"{name}: {sustained:,.0f} requests/s sustained, {sustained / peer:.2f}x the peer's {peer:,.0f}; "
        f"{burst:,.0f}/s in a burst"
    )


def main() -> None:
    compare("one instrument", venue_config(markets=None), ["ALPHA"], ["DEMO"])
    compare(
        "power, 20 members, 5 near their limits", POWER_VENUE, MEMBERS, CONTRACTS, near_limits=MEMBERS[::4]
    )
