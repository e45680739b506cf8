"""How much a member can trade before its status could change, so that most trades need no margin run.

No price is further from zero than the peak. So one MWh traded adds at most three peaks to margin:
one of initial or delivery margin and two of variation. One MWh held forward adds at most four as prices move.
"""

from decimal import Decimal
from typing import TYPE_CHECKING

from clearing.events import ZERO, Ledger, Summary

if TYPE_CHECKING:
    from clearing.running_margin import RunningMargins

PEAKS_PER_MWH_TRADED, PEAKS_PER_MWH_HELD = 3, 4


class Headroom:
    """The MWh that each member can still trade. Anything but a trade makes the figures void."""

    def __init__(self) -> None:
        self._mwh: dict[str, Decimal] = {}  # by member
        self._peak = ZERO
        self._at_cost = False  # whether a contract had no price when headroom was granted
        self.running: RunningMargins | None = None  # for the members whose headroom has run out

    def forget(self) -> None:
        self.running = None
        if self._mwh:
            self._mwh = {}

    def use_up(self, member: str) -> None:
        """Ends a member's headroom after a trade that it did not cover, and that had no margin run."""
        self._mwh.pop(member, None)

    def was_granted(self, member: str) -> bool:
        return member in self._mwh

    def see(self, price: Decimal) -> None:
        """Voids all headroom if a price is beyond the peak that it assumed."""
        if abs(price) > self._peak and self._mwh:
            self._mwh = {}

    def see_unpriced(self, *, stays_so: bool) -> None:
        """Hears of a trade in a contract with no price. The peak does not bound a bucket held at cost."""
        if stays_so or self._at_cost:
            self.forget()

    def take(self, member: str, mwh: Decimal) -> bool:
        """Uses up headroom for a trade. Returns whether the member is certain to be in surplus still."""
        left = self._mwh.get(member)
        if left is None or left < mwh:
            return False
        self._mwh[member] = left - mwh
        return True

    def grant(self, ledger: Ledger, figures: Summary, forward_mwh: Decimal) -> None:
        self._mwh.pop(figures.member, None)
        if not self._mwh:
            self._at_cost = any(marks.last is None for marks in ledger.marks.values())
            prices = [
                price for each in ledger.marks.values() for price in (each.today, each.settlement, each.last)
            ]
            self._peak = 1 + max(
                (abs(price or ZERO) for price in (*prices, *ledger.bucket_prices.values())), default=ZERO
            )
        spare = figures.surplus - len(figures.accounts)  # a pound each, for rounding
        self._mwh[figures.member] = (
            spare / self._peak - PEAKS_PER_MWH_HELD * forward_mwh
        ) / PEAKS_PER_MWH_TRADED
