"""The IDs that users see on executions and trades."""

from engine.executions import Execution
from engine.orders import Side


def exec_id(side: Side, session: int, deal: int) -> str:
    return f"{'B' if side == 'Buy' else 'S'}:{session}:{deal}"


def trade_id(session: int, deal: int, order_id: int) -> str:
    return f"{session}-{deal}-{order_id}"


def step_id(number: int) -> str:
    """The ExecID of anything but a fill."""
    return f"E:{number}"


def execution_id(execution: Execution) -> str:
    fill = execution.fill
    if fill is None or execution.kind != "Trade":
        return step_id(execution.number)
    return exec_id(execution.order.side, fill.session, fill.deal)
