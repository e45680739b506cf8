"""Seeded order flow that keeps a steady book."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import count
from random import Random

from tests.system.support.harness import BUY, SELL, fix_time, member, user, venue_config

MEMBERS = [f"M{number}" for number in range(20)]
# On the day that the clock starts: invoiced that night, under delivery margin, and under initial margin.
CONTRACTS = [
    *(f"HH-20270112-{period}" for period in range(25, 49)),
    *(f"1H-20270113-{hour:02}" for hour in range(1, 25)),
    *(f"{shape}-202701{day}" for shape in ("DB", "DP") for day in (14, 15, 18)),
]
BASE_COLLATERAL = 1_000_000_000  # so large that a member in deficit is warned, and goes on trading
_LIMITS = f"[member.collateral]\nlimit_check = true\nbase = {BASE_COLLATERAL}\ncash = 1100000000\n"
POWER_VENUE = venue_config(
    *(member(each) + _LIMITS + user(each.lower(), each) for each in MEMBERS), members=(), markets=None
)
RESTING = 200  # orders that each flow keeps, filled or not


def flow(seed: int, codes: Sequence[str] = ("DEMO",)) -> Iterator[tuple[str, str]]:
    """A fifth are IOC orders that cross. The rest are, in equal parts, resting orders and their cancels."""
    random, resting, now = Random(seed), deque(), fix_time()
    for number in count():
        name = f"{seed}-{number}"
        if len(resting) > RESTING and number % 5:
            yield "F", f"11={name}|{resting.popleft()}60={now}|"
            continue
        side, crosses = random.choice((BUY, SELL)), number % 5 == 0
        ticks = 7000 + (-50 if crosses else random.randint(1, 50)) * (1 if side == SELL else -1)
        what = f"55={random.choice(codes)}|54={side}|"
        if not crosses:
            resting.append(f"41={name}|{what}")
        terms = f"38={random.randint(1, 25)}|40=2|44={ticks / 100:.2f}|59={3 if crosses else 1}|"
        yield "D", f"11={name}|{what}{terms}60={now}|"
