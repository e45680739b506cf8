"""One module for each SubSystem, and further ones for the larger."""

from xml_api.subsystems import (
    admin,
    admin_users,
    alarm,
    clearing,
    clearing_back_office,
    clearing_delivery,
    clearing_house,
    clearing_trades,
    derivative_prices,
    derivatives,
    history,
    metadata,
    metadata_api,
    monitor,
    news,
    order,
    order_mass,
    order_otc,
    prices,
    push,
    testing,
    user,
    watchlist,
)

__all__ = [
    "ACTIONS",
    "SUBSYSTEMS",
    "admin_users",
    "clearing_back_office",
    "clearing_delivery",
    "clearing_house",
    "clearing_trades",
    "derivative_prices",
    "derivatives",
    "metadata_api",
    "order_mass",
    "order_otc",
    "testing",
]

_IN_ORDER = (
    user.USER,
    metadata.METADATA,
    monitor.MONITOR,
    prices.PRICES,
    order.ORDERS,
    history.HISTORY,
    push.PUSH,
    alarm.ALARMS,
    watchlist.WATCHLISTS,
    news.MARKET_NEWS,
    clearing.CLEARING,
    admin.ADMIN,
)

SUBSYSTEMS = {subsystem.name.lower(): subsystem for subsystem in _IN_ORDER}
ACTIONS = tuple(action for subsystem in _IN_ORDER for action in subsystem.actions.values())
