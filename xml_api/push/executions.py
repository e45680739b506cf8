"""The Executions topic: each step in the life of the orders on a user's accounts."""

from collections.abc import Hashable, Iterable, Iterator
from typing import get_args

from engine.events import Deal, DealCancelled, Event
from engine.executions import Execution, ExecutionKind
from engine.identifiers import execution_id
from engine.members import User
from xml_api.elements import Attribute, Element
from xml_api.push.topic import Topic
from xml_api.results import ORDER, TRADE, Trade
from xml_api.values import TEXT, TIME, choice

EXECUTION: Element[Execution] = Element(
    "Execution",
    "One step in an order's life.",
    Attribute("Type", choice(get_args(ExecutionKind)), "What happened.", "kind"),
    Attribute("ExecID", TEXT, "Unique for ever, and the same as over FIX.", execution_id),
    Attribute("Time", TIME, "When it happened.", "time_us"),
    Attribute("Reason", TEXT, "Why, if the venue did it unasked.", "reason", optional=True),
)


class Executions(Topic):
    name = "Executions"
    snapshot_description = "Each open `Order` on your accounts."
    update_description = "An `Execution`, the `Order` as it left it and, for a fill, the `Trade`."
    elements = (EXECUTION, ORDER, TRADE)

    def routes(self, user: User, instrument: str) -> Iterable[Hashable]:
        return [(account, instrument) for account in user.accounts]

    def snapshots(self, user: User, instrument: str) -> Iterator[tuple[str, Iterable[str]]]:
        own = {
            order.order_id: order
            for order in self.venue.state.orders.values()
            if order.account in user.accounts and instrument in ("", order.instrument)
        }
        yield instrument, (ORDER.write(own[order_id]) for order_id in sorted(own))

    def hear(self, events: list[Event]) -> None:
        deal = None
        for event in events:
            if type(event) is Deal:
                deal = event  # its two fills follow
            elif type(event) is DealCancelled:
                deal = event.deal
            elif type(event) is Execution:
                order = event.order
                if audience := self.audience((order.account, ""), (order.account, order.instrument)):
                    elements = [EXECUTION.write(event), ORDER.write(order)]
                    if event.fill is not None and deal is not None:
                        elements.append(TRADE.write(Trade(deal, order.side, event.kind == "TradeCancelled")))
                    self.publish(audience, order.instrument, elements)
