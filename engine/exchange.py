"""Commands in, events out."""

from collections.abc import Callable
from typing import Any

from engine import commands, listing, order_entry
from engine.events import Event
from engine.state import State

_RULES: dict[type[commands.Command], Callable[[State, Any], None]] = {
    commands.AddOrder: order_entry.add_order,
    commands.ModifyOrder: order_entry.modify_order,
    commands.CancelOrder: order_entry.cancel_order,
    commands.WithdrawOrders: order_entry.withdraw_orders,
    commands.ListInstruments: listing.list_instruments,
}


def execute(state: State, command: commands.Command, now_us: int) -> list[Event]:
    """Carries out one command, or raises RefusalError having changed nothing."""
    events: list[Event] = []
    state.now_us, state.events = now_us, events
    _RULES[type(command)](state, command)
    return events
