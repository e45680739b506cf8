"""Who is logged in, over either API, and what becomes of a FIX user's orders when it leaves."""

from collections.abc import Callable
from typing import NamedTuple

from engine.commands import Selection, WithdrawOrders
from engine.orders import Channel
from venue.config.settings import UserConfig


class Login(NamedTuple):
    user: str
    channel: Channel
    address: str
    since_us: int
    end: Callable[[str], None]  # called with the reason
    sequences: Callable[[], tuple[int, int] | None] = lambda: None  # FIX's next numbers, in and out
    # Ends the connection at once, whereas `end` waits for the peer.
    revoke: Callable[[str], None] | None = None


def withdrawal_on_disconnect(name: str, user: UserConfig) -> WithdrawOrders | None:
    """The command that the user's settings call for when the FIX connection of `name` ends, if any."""
    rule = user.fix.on_disconnect if user.fix else "keep"
    if rule == "keep" and not user.auto_suspend:
        return None
    orders = Selection(user=name, channel="FIX", auto_suspend=rule == "keep")
    reason = f"{'Cancelled' if rule == 'cancel' else 'Suspended'} on disconnect."
    return WithdrawOrders(orders, rule != "cancel", reason, "Cancelled on disconnect.")
