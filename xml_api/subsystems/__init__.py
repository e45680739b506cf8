"""One module for each SubSystem."""

from xml_api.subsystems import metadata, monitor, order, prices, push, user

_IN_ORDER = (user.USER, metadata.METADATA, monitor.MONITOR, prices.PRICES, order.ORDERS, push.PUSH)

SUBSYSTEMS = {subsystem.name.lower(): subsystem for subsystem in _IN_ORDER}
ACTIONS = tuple(action for subsystem in _IN_ORDER for action in subsystem.actions.values())
