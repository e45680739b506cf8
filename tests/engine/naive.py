"""The matching rules in the plainest way: one list in time order, searched afresh for every trade."""

from dataclasses import dataclass


@dataclass
class Order:
    order_id: int
    side: str
    price: int
    quantity: int
    time_in_force: str
    suspended: bool
    filled: int = 0

    @property
    def leaves(self):
        return self.quantity - self.filled


class NaiveBook:
    def __init__(self):
        self.orders = []
        self.deals = []

    def add(self, order):
        if not order.suspended:
            self.match(order)
        if order.leaves and order.time_in_force not in ("IOC", "FOK"):
            self.orders.append(order)

    def modify(self, order, price, quantity, suspended):
        keeps_place = price == order.price and quantity <= order.quantity and suspended == order.suspended
        order.price, order.quantity, order.suspended = price, max(quantity, order.filled), suspended
        if not (keeps_place and order.leaves):
            self.orders.remove(order)
            self.add(order)

    def queue(self, side):
        resting = [order for order in self.orders if order.side == side and not order.suspended]
        return sorted(resting, key=lambda order: -order.price if side == "Buy" else order.price)

    def reachable(self, order):
        if order.side == "Buy":
            return [each for each in self.queue("Sell") if each.price <= order.price]
        return [each for each in self.queue("Buy") if each.price >= order.price]

    def match(self, order):
        if order.time_in_force == "FOK" and sum(each.leaves for each in self.reachable(order)) < order.leaves:
            return
        while order.leaves and self.reachable(order):
            resting = self.reachable(order)[0]
            quantity = min(order.leaves, resting.leaves)
            order.filled += quantity
            resting.filled += quantity
            self.deals.append((order.order_id, resting.order_id, quantity, resting.price))
            if not resting.leaves:
                self.orders.remove(resting)
