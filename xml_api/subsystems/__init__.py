"""One module for each SubSystem."""

from xml_api.subsystems import (
    admin,
    metadata,
    monitor,
    news,
    order,
    order_mass,
    order_otc,
    prices,
    push,
    user,
)

__all__ = ["ACTIONS", "SUBSYSTEMS", "order_mass", "order_otc"]  # the last two add their actions to Order

_IN_ORDER = (
    user.USER,
    metadata.METADATA,
    monitor.MONITOR,
    prices.PRICES,
    order.ORDERS,
    news.MARKET_NEWS,
    push.PUSH,
    admin.ADMIN,
)

SUBSYSTEMS = {subsystem.name.lower(): subsystem for subsystem in _IN_ORDER}
ACTIONS = tuple(action for subsystem in _IN_ORDER for action in subsystem.actions.values())
