"""Members trade through nights, cut wires, crashes, failed writes, amendments, late prices and a default.

SEEDS="7 100-200" runs other seeds.
"""

import asyncio
import os
from collections import Counter, defaultdict
from contextlib import suppress
from decimal import Decimal
from random import Random
from xml.etree import ElementTree

import pytest
from msgspec import to_builtins
from msgspec.structs import replace

from clearing.close_out import TransferPositions
from clearing.commands import MarkPaid
from clearing.derivatives.operations import SetSpotPrices
from clearing.derivatives.records import SpotPrice
from clearing.events import Notice, TradesAmended
from engine import replay
from engine.calendars import DAY, MINUTE_US, local
from engine.derivatives.periods import days_of
from engine.events import Deal, DealCancelled, OpenOrders
from engine.executions import Execution
from engine.identifiers import execution_id
from engine.orders import Order
from engine.refusal import RefusalError
from engine.requests import ReportTrade
from tests.clearing.house_desk import firm
from tests.proof.books import Books
from tests.proof.machine import Disk, Machine
from tests.proof.traders import Trader
from tests.system.support.harness import PASSWORD, envelope, venue_config
from venue.back_office import amendments
from venue.clock.market import read_time
from venue.config import rules
from venue.config.file import load_config
from venue.errors import VenueError
from venue.journal import records
from xml_api.dispatcher import dispatch
from xml_api.transport.envelope import read_document

START_US = read_time("2027-10-29T09:00:00Z")  # the clocks go back on the second night
STEPS = 900
TIGHT = "[member.collateral]\nlimit_check = true\nbase = 100\ncash = 400\n"
FIRMS = (
    firm("A", type="GCM"),
    firm("B", type="NCM", clearer="A"),
    firm("C", TIGHT, self_trade="cancel_oldest"),
    firm("X"),
)
CONFIG = venue_config(
    *FIRMS, members=(), snapshot_every_events=400, markets=["Spot", "Prompt", "Auction", "Derivatives"]
)
FUTURES = ("ENOD", "ENOW")  # Nordic days and weeks, which settle against the index SYS
OPENING_TRADES = (
    ("C", "A", "ENOD3110-27"),
    ("A", "B", "ENOD3010-27"),
    ("C", "B", "ENOW46-27"),
    ("C", "X", "HH-20271029-40"),
)
FINAL_PRICE = Decimal("1.37")
SEEDS = [
    seed
    for word in os.environ.get("SEEDS", "1-4").split()
    for seed in range(int(word.split("-")[0]), int(word.split("-")[-1]) + 1)
]


@pytest.fixture(autouse=True)
def few_derivatives(monkeypatch):
    """Listing the whole catalogue at every restart would take most of a run's time."""
    whole = rules.catalogue_of

    def trimmed(config):
        catalogue = whole(config)
        return replace(
            catalogue, families=tuple(each for each in catalogue.families if each.product in FUTURES)
        )

    monkeypatch.setattr(rules, "catalogue_of", trimmed)


def state_of(venue):
    """Without the order of what is kept in dictionaries, but with the order of the queues."""
    events = replay.snapshot(venue.state)
    queues = defaultdict(list)
    for order in (order for each in events if isinstance(each, OpenOrders) for order in each.orders):
        queues[order.instrument].append(Order.row(order))
    rest = sorted(
        repr(to_builtins(each, order="sorted")) for each in events if not isinstance(each, OpenOrders)
    )
    return (
        dict(queues),
        rest,
        to_builtins([venue.house.ledger, venue.house.derivatives, sorted(venue.fix_sequences.items())]),
    )


class Run:
    def __init__(self, seed, folder):
        folder.mkdir(exist_ok=True)
        (folder / "venue.toml").write_text(CONFIG)
        self.random, self.folder, self.disk = Random(seed), folder, Disk()
        self.config, self.traders = load_config(folder / "venue.toml"), [Trader(name) for name in "ABC"]
        self.acknowledged = set()  # order IDs, over XML
        self.happened, self._deals, self._batch = Counter(), [], 0

    async def play(self):
        await self.boot()
        await self.open_positions()
        steps = {self.request: 60, self.carry: 50, self.over_xml: 8, self.cut: 1.5, self.wait: 1.5}
        steps |= {self.crash: 0.4, self.crash_at_rest: 0.3, self.fail_a_write: 0.5}
        steps |= {self.amend: 2, self.give_a_price: 0.7, self.pay: 0.5, self.close_out: 0.5}
        for step in self.random.choices(list(steps), list(steps.values()), k=STEPS):
            await step()
            if self.machine.failed:
                assert "disk has failed" in str(self.machine.venue.sequencer.failure.result())
                await self.crash()
        self.disk.fault = None
        await self.pass_days(3)
        await self.close_out()
        self.set_prices(local(START_US).date(), self.today + DAY, FINAL_PRICE)
        await self.pass_days(1)
        for _ in range(3):
            for each in self.traders:
                each.send("1", "112=any gap shows now")
            await self.come_to_rest()
        await self.crash_at_rest()
        await self.machine.crash()
        return self

    async def boot(self, expected=None):
        self.disk.fault, self.token = None, ""
        self.machine = Machine(self.config, self.folder, self.disk, START_US)
        if expected is not None:
            assert state_of(self.machine.venue) == expected
        await self.machine.start()

    def codes(self):
        books = self.machine.venue.state.books
        by_product = {book.instrument.product: code for code, book in sorted(books.items(), reverse=True)}
        return [
            "DEMO",
            *(by_product[each] for each in ("HH", "4H", "DB", "DA", *FUTURES) if each in by_product),
        ]

    async def request(self):
        self.random.choice(self.traders).make_request(self.random, self.codes())

    async def carry(self):
        trader = self.random.choice(self.traders)
        trader.read(self.random.randint(1, 40))
        if not trader.connected:
            trader.connect(self.machine.acceptor)
        trader.wire.carry(self.random.choice((7, 100, 1000, 100_000)))
        await turns(self.random.randint(0, 6))

    async def over_xml(self):
        terms = {
            "Instrument": self.random.choice(self.codes()),
            "Quantity": 2,
            "Price": self.random.randint(-3, 3),
        }
        action, extra = self.random.choice(
            (("AddOrder", {"TimeInForce": "GTC"}), ("ReportTrade", {"Counterparty": "X"}))
        )
        for side in self.random.sample(("Buy", "Sell"), 1 if action == "AddOrder" else 2):
            reply = await self.ask("Order", action, Side=side, **terms, **extra)
            self.acknowledged |= {int(each.get("OrderID")) for each in reply.iterfind("Order")}
            if reply.find("Error[@Code='NotLoggedIn']") is not None:
                login = await self.ask("User", "APILogin", UserName="x", Password=PASSWORD)
                self.token = login[0].get("Token")

    async def ask(self, subsystem, action, **parameters):
        request = read_document(envelope(subsystem, action, **parameters).decode())
        reply = await dispatch(self.machine.call(), request, f"Bearer {self.token}", by_get=False)
        assert reply.status != 500
        return ElementTree.fromstring(reply.body)

    @property
    def today(self):
        return local(self.machine.venue.clock.now_us()).date()

    def submit(self, command):
        with suppress(RefusalError, VenueError):
            self.machine.venue.submit(command)

    async def pass_days(self, days):
        venue = self.machine.venue
        await venue.scheduler.set_clock(venue.clock.now_us() + days * 1440 * MINUTE_US)

    async def open_positions(self):
        """Makes sure of debts and of futures in delivery, however soon a seed reaches the weekend."""
        venue = self.machine.venue
        for buyer, seller, code in OPENING_TRADES:
            for name, side, other in ((buyer, "Buy", seller), (seller, "Sell", buyer)):
                terms = {"side": side, "quantity": "1", "price": "2", "counterparty": other}
                venue.submit(ReportTrade(venue.state.rules.users[name.lower()], "XML", "", code, **terms))
        await turns(30)
        self.kept = len(self.deals())

    def deals(self):
        """The deals on the disk, reading only the batches that are new."""
        for body in self.bodies(self._batch):
            self._batch += 1
            self._deals += [each for each in records.decode(body) if type(each) is Deal]
        return self._deals

    async def amend(self):
        venue, deals = self.machine.venue, self.deals()[self.kept :]
        if deals:
            deal = self.random.choice(deals[-20:])
            name = amendments.TradeName(deal.session, deal.number)
            price, quantity = self.random.choice(((None, None), ("2.02", None), (None, "7"), ("-1", "1")))
            with suppress(RefusalError, VenueError):
                if price or quantity:
                    await amendments.rectify_deal(venue, "operator", name, price, quantity, "")
                else:
                    await amendments.cancel_deal(venue, "operator", name, "")

    def set_prices(self, first, last, price):
        self.submit(
            SetSpotPrices([SpotPrice("SYS", day, "Base", None, price) for day in days_of(first, last)])
        )

    async def give_a_price(self):
        day = self.today - self.random.randint(0, 3) * DAY
        self.set_prices(day, day, Decimal(self.random.randint(-300, 300)) / 100)

    async def pay(self):
        """C never pays, and so comes to be in default."""
        invoices = self.machine.venue.house.ledger.invoices.values()
        self.submit(MarkPaid([each.number for each in invoices if each.owed < 0 and each.member != "C"]))

    async def close_out(self):
        self.submit(TransferPositions(self.machine.venue.state.rules.users["operator"], "C", "X-T1"))

    async def cut(self):
        if (trader := self.random.choice(self.traders)).connected:
            self.happened["cut"] += 1
            trader.wire.abort()
            await turns(1)

    async def wait(self):
        venue = self.machine.venue
        with suppress(VenueError):
            await venue.scheduler.set_clock(
                venue.clock.now_us() + self.random.choice((5, 45, 200, 1440)) * MINUTE_US
            )

    async def fail_a_write(self):
        self.disk.fault = self.random.choice(("before", "after"))

    async def crash(self, expected=None):
        self.happened["crash"] += 1
        await self.machine.crash()
        await self.boot(expected)

    async def crash_at_rest(self):
        await turns(30)
        await self.crash(None if self.machine.failed else state_of(self.machine.venue))

    async def come_to_rest(self):
        for _ in range(12):
            for each in self.traders:
                each.read(-1)
                if not each.connected:
                    each.connect(self.machine.acceptor)
                each.wire.carry(1 << 30)
            await turns(30)

    def journal(self):
        stored = (each for body in self.bodies(0) for each in records.decode(body))
        return [each for each in stored if not isinstance(each, records.Audited)]

    def bodies(self, after):
        while bodies := self.disk.reader.batches(after):
            after += len(bodies)
            yield from bodies


async def turns(count):
    for _ in range(count):
        await asyncio.sleep(0)


@pytest.mark.parametrize("seed", SEEDS)
async def test_nothing_is_lost_or_repeated_and_clearing_balances(seed, tmp_path):
    run = await Run(seed, tmp_path).play()
    journal = run.journal()
    executions, deals = ([each for each in journal if type(each) is kind] for kind in (Execution, Deal))

    assert len(deals) > 10
    assert run.happened["crash"] > 1
    for trader in run.traders:
        heard = [each[17] for each in trader.reports if not each[17].startswith("R:")]
        own = [
            each for each in executions if (each.order.member, each.order.channel) == (trader.comp_id, "FIX")
        ]
        assert heard == [execution_id(each) for each in own]
    accepted = [each.order for each in executions if each.kind == "New"]
    assert run.acknowledged <= {each.order_id for each in accepted}
    assert (
        max(Counter((each.user, each.client_order_id) for each in accepted if each.client_order_id).values())
        == 1
    )
    check_fills(journal, deals, {each.order.order_id: each.order for each in executions})
    check_clearing(journal, run.machine.venue.house.ledger)


def check_fills(journal, deals, orders):
    """Each order's filled quantity and turnover are those of its trades as they now stand."""
    terms = {(each.session, each.number): (each.price, each.quantity) for each in deals}
    for each in journal:
        if type(each) is DealCancelled:
            terms[each.deal.session, each.deal.number] = (0, 0)
        elif type(each) is TradesAmended and (trade := each.created[0]).status == "RECTIFIED":
            tick, lot = Decimal(each.instrument.tick), Decimal(each.instrument.lot)
            terms[trade.session, trade.deal] = (trade.price / tick, trade.quantity / lot)
    filled, turnover = Counter(), Counter()
    for deal in deals:
        ticks, lots = terms[deal.session, deal.number]
        for party in (deal.buyer, deal.seller):
            filled[party.order_id] += lots
            turnover[party.order_id] += ticks * lots
    assert filled == Counter({order_id: each.filled for order_id, each in orders.items()})
    assert turnover == Counter({order_id: each.turnover for order_id, each in orders.items()})


def check_clearing(journal, ledger):
    books = Books(journal, ledger.links)

    assert books.nights >= 4
    assert books.energy_invoices
    assert books.cash_invoiced
    assert books.unpaid == {number: each.owed for number, each in ledger.invoices.items()}
    assert any(type(each) is TradesAmended for each in journal)
    assert any(type(each) is Notice and (each.member, each.kind) == ("C", "Default") for each in journal)
    # Whatever the fixes and early prices were, a delivered future pays the final price less its own.
    due, settled = Counter(), Counter()
    for member, instrument, price, bought in books.active():
        if instrument.series and instrument.series.last_day <= ledger.closed_day:
            due[member, instrument.code] += bought * (FINAL_PRICE - price) * instrument.series.multiplier
    for each in books.cash:
        settled[ledger.links[each.account].member, each.instrument] += each.amount
    untouched = [key for key in due if key[0] in "AB"]  # C's futures in delivery pass to X without a trade
    assert untouched
    assert {key: settled[key] for key in untouched} == {key: due[key] for key in untouched}


async def test_a_seed_replays_exactly(tmp_path):
    first, second = [(await Run(5, tmp_path / name).play()).journal() for name in "ab"]

    assert first == second
