"""The running exchange, as FIX and XML see it."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Container
from pathlib import Path

from clearing.commands import AdoptParameters
from clearing.exchange import execute, open_house
from engine.blocks.commands import ClearPeriod
from engine.blocks.requests import CancelBlock
from engine.commands import Advance, Command, Configure
from engine.events import ClockAdvanced, Event
from engine.members import User
from engine.order_checks import check_request, duplicate
from engine.orders import Order
from engine.refusal import RefusalError
from engine.requests import CancelOrder, ChangeOrders, ModifyOrder, Request
from engine.state import State
from venue.access.connections import Login
from venue.access.enrolment import enrol, server_name, stale_users
from venue.access.gate import Gate
from venue.access.login import Logins
from venue.access.message_rate import MessageRates
from venue.access.profiles import Profiles
from venue.alarms import Alarms
from venue.back_office.reports.service import Reports
from venue.clock.market import Clock, ClockOptions
from venue.config.rules import parameters_from, rules_from
from venue.config.settings import Config, UserConfig
from venue.config.simulated_members import has_simulated_members, with_simulated_members
from venue.controls.panel import Controls
from venue.faults import Faults
from venue.fix_log import FixLog
from venue.history.order_finder import OrderFinder
from venue.history.reader import History
from venue.history.requests import REFUSED, RequestLog
from venue.hooks import Hooks, Listener
from venue.journal import records
from venue.journal.data_folder import DataFolder
from venue.journal.records import (
    Audited,
    Enrolled,
    FilesStaged,
    FixSequence,
    LockChanged,
    MailDeferred,
    PasswordChanged,
    Refused,
)
from venue.journal.recovery import applying, recover
from venue.journal.sequencer import Sequencer
from venue.journal.store import Journal, JournalReader
from venue.market_data import MarketData
from venue.options import VenueOptions
from venue.registers import Registers
from venue.scheduler import Scheduler, step_failure


class Venue:
    """Puts the parts together, and carries each command through them.

    State changes at once, in `submit`. Await `sequencer.durable()` before telling anyone of the change.
    """

    def __init__(
        self,
        config: Config,
        folder: DataFolder,
        journal: Journal,
        clock: ClockOptions,
        *,
        simulated: bool,
        options: VenueOptions | None = None,
        make_history: Callable[[str, Path, Sequencer], History] = History,
    ) -> None:
        """Recovers the venue from its journal, as a standby: it writes nothing until it takes the lead.

        `simulated` adds the simulated members, who then stay for as long as the data folder has them.
        """
        self.options = options or VenueOptions()
        self.folder, self._journal, self._simulated = folder, journal, simulated
        self.hooks = Hooks()
        self._controls: Controls | None = None
        self.trading = False  # true once it leads, has caught up and takes orders through every API

        self.state = state = State()
        self.house = open_house(state, parameters_from(config))
        self.clock = Clock(0, clock)
        self.sequencer = Sequencer(journal, self.clock, self._snapshot, self._snapshot_due, leading=False)
        self.scheduler = Scheduler(
            state,
            self.clock,
            self.sequencer,
            self.execute,
            held=self.options.hold_clock,
            auction_limit_s=self._auction_limit_s,
        )
        self.market_data = MarketData(state, self.sequencer)
        self.hooks.listeners.append(self.market_data.hear)
        self.registers = Registers(self.house, Alarms(state, self.clock, self.market_data, self.record))

        reader = journal.reader
        self.sequencer.followed(*recover(reader, reader.snapshot(), self.registers.apply))
        self.clock.stop_at(reader.last()[1])
        self.config = self._with_simulated(config)
        state.adopt(rules_from(self.config))

        self.gate = Gate(self.config, self.registers.profiles, self.record)
        self.history = make_history(reader.database.location, folder.history, self.sequencer)
        self.requests = RequestLog(self.history, self.sequencer, state.session)
        self._finder = OrderFinder(state, self.requests, self.history)
        self.reports = Reports(self, folder)
        self.amending = asyncio.Lock()  # held while a past trade is looked up and changed

    def take_the_lead(self) -> None:
        """Lets the venue write to the journal from now on."""
        self.sequencer.lead(self.state.references_skipped)
        self.hooks.cycle_listeners.insert(0, self.alarms.hear)
        self.alarms.start()

    async def begin_trading(self, open_up: Callable[[], Awaitable[None]] | None = None) -> None:
        """Starts the timetable and accepts orders, unless the clock is held. Call it after catching up.

        `open_up` opens the other ways in, such as FIX. The venue says that it trades only after that.
        """
        if not self.scheduler.held:
            self.scheduler.start()
        await self.sequencer.durable()
        if not self.scheduler.held:
            if open_up is not None:
                await open_up()
            self.trading = True

    def submit(self, command: Command | Request) -> list[Event]:
        """Carries out a command, or raises RefusalError having changed nothing."""
        if isinstance(command, Request):
            return self.request(command)
        return self.execute(command, self.scheduler.run_due())

    def request(self, command: Request) -> list[Event]:
        """Carries out a user's request, as `submit` does."""
        if self.hooks.carry_out is not None:
            return self.hooks.carry_out(command, self._admit(command))
        return self.execute(command, self._admit(command))

    def too_late(self, command: CancelOrder | ModifyOrder, order: Order) -> RefusalError:
        """Returns the refusal of a request about a closed order, far more quickly than `request` raises it.

        A refusal that would come before that one is raised.
        """
        self._admit(command)
        check_request(self.state, command)
        return _closed(order)

    def _admit(self, command: Request) -> int:
        """Checks the user's message rate and the client order ID, and returns the market time."""
        now_us = self.clock.now_us()
        if now_us >= self.state.next_due_us or self.state.closed_auctions:
            now_us = self.scheduler.run_due()
        name, client_order_id = command.user.name, command.client_order_id
        if name in self.gate.rate_limited and not _takes_orders_out(command):
            self.gate.rates.take(name)
        if client_order_id and self.requests.order_id(name, client_order_id):
            raise duplicate(client_order_id)
        return now_us

    def execute(self, command: Command | Request, now_us: int) -> list[Event]:
        """Carries out a command without admission checks, at a time that `run_due` has just returned."""
        try:
            events = execute(self.house, command, now_us)
            self.sequencer.record(events)
            self.requests.note(events)
            for listener in self.hooks.listeners:
                listener(events)
            if not isinstance(command, Request):
                for listener in self.hooks.cycle_listeners:
                    listener(events)
        except RefusalError as refusal:
            if refusal.code == "UnknownOrder" and isinstance(command, ModifyOrder | CancelOrder):
                self._refuse_if_closed(command.user, command.order_id)
            raise
        except Exception as error:
            if type(command) is Advance or type(command) is ClearPeriod:
                self.sequencer.fail(step_failure(now_us, error))
                raise self.sequencer.failure.result() from None
            self.sequencer.fail(error)
            raise
        return events

    def record(self, record: Event) -> None:
        """Makes a change that is not the engine's, or raises RefusalError having changed nothing."""
        if not self.sequencer.leading:
            raise RefusalError(
                "NotAllowed", "This server is a standby, and cannot record that. Use the leader."
            )
        self.registers.apply(record)
        self.sequencer.record([record])
        for listener in self.hooks.listeners:
            listener([record])

    def audit(self, user: str, address: str, action: str, outcome: str, detail: str = "") -> None:
        if self.sequencer.leading:
            self.sequencer.record([Audited(time.time_ns() // 1000, user, address, action, outcome, detail)])

    def follow(self, body: bytes) -> None:
        """Applies the leader's next batch on a standby, and tells the listeners as the leader did."""
        batch, heard = self.sequencer.committed + 1, list[Event]()
        with applying(self.journal, batch):
            events = records.decode(body)
            for at, event in enumerate(events, 1):
                self.registers.apply(event)
                heard.append(event)
                if isinstance(event, (PasswordChanged, LockChanged, Enrolled)):
                    self.logins.hear(event)
                elif type(event) is Refused:
                    self.requests.remember(event.user, event.client_order_id, REFUSED)
                if type(event) is ClockAdvanced or at == len(events):
                    self.requests.note(heard)
                    for listener in (*self.hooks.listeners, *self.hooks.cycle_listeners):
                        listener(heard)
                    heard = []
        self.sequencer.followed(batch, len(events))

    def reconfigure(self, config: Config, *, stale: Container[str] = ()) -> None:
        """Adopts a configuration, or raises RefusalError having changed nothing. `stale` is as in `enrol`."""
        if config.venue.comp_id != self.config.venue.comp_id:
            raise RefusalError("InvalidRequest", "The venue's comp_id can change only at a restart.")
        config = self._with_simulated(config)
        if self.sequencer.leading:
            self.submit(Configure(rules_from(config)))
            self.submit(AdoptParameters(parameters_from(config)))
            self.enrol_users(config, stale)
        else:
            self.state.adopt(rules_from(config))
            self.house.parameters = parameters_from(config)
            self.house.margins.clear()
        self.gate.adopt(config)
        self.config = config
        for callback in self.hooks.on_reconfigured:
            callback()

    def enrol_users(self, config: Config, stale: Container[str]) -> None:
        enrol(
            config,
            self.logins,
            self.profiles,
            self.record,
            self._forget,
            stale=stale,
            server=self._server_name(),
            last_order_id=self.state.last_order_id,
        )

    def stale_users(self, *, taking_over: bool) -> list[str]:
        """The users that a start leaves refused, as this server's file may be out of date."""
        if not self._journal.remote:
            return []
        return stale_users(self.config, self.profiles, unless_by=None if taking_over else self._server_name())

    def _server_name(self) -> str:
        return server_name(self.folder.path) if self._journal.remote else ""

    def _with_simulated(self, config: Config) -> Config:
        self._simulated |= has_simulated_members(self.state, config)
        return with_simulated_members(config) if self._simulated else config

    def _forget(self, user: str) -> None:
        """Removes what a user kept outside its profile, when its name passes to another member."""
        for alarm_id in list(self.alarms.by_user[user]):
            self.alarms.delete(user, alarm_id)
        if self.options.fix_log is not None:
            self.options.fix_log.hide_from(user)
        if self._controls is not None:
            self._controls.xml_log.hide_from(user)

    def _refuse_if_closed(self, user: User, order_id: int) -> None:
        if (order := self.order(user, order_id)) is not None:
            raise _closed(order)

    def _auction_limit_s(self) -> float:
        return self.config.venue.auction_time_limit_s

    def _snapshot(self) -> list[Event]:
        return self.registers.snapshot()

    def _snapshot_due(self, records_since: int) -> bool:
        # A snapshot larger than the records it replaces would make no restart quicker.
        return records_since >= self.config.venue.snapshot_every_events and records_since >= len(
            self.state.orders
        )

    @property
    def controls(self) -> Controls | None:
        """A test venue's controls, which are made at first use. Any other venue has none."""
        if self._controls is None and self.options.faults is not None:
            self._controls = Controls(self, self.options.faults)
        return self._controls

    # The rest are read-only short cuts to what the parts hold.

    @property
    def available(self) -> bool:
        """False while the journal's database is out of reach."""
        return self._journal.current

    @property
    def journal(self) -> JournalReader:
        return self._journal.reader

    @property
    def users(self) -> dict[str, User]:
        return self.state.rules.users

    @property
    def config_file(self) -> Path | None:
        return self.options.config_file

    @property
    def faults(self) -> Faults | None:
        return self.options.faults

    @property
    def fix_log(self) -> FixLog | None:
        return self.options.fix_log

    @property
    def listeners(self) -> list[Listener]:
        return self.hooks.listeners

    @property
    def cycle_listeners(self) -> list[Listener]:
        return self.hooks.cycle_listeners

    @property
    def on_reconfigured(self) -> list[Callable[[], None]]:
        return self.hooks.on_reconfigured

    @property
    def after_clock_is_set(self) -> list[Callable[[], Awaitable[object]]]:
        return self.hooks.after_clock_is_set

    @property
    def alarms(self) -> Alarms:
        return self.registers.alarms

    @property
    def profiles(self) -> Profiles:
        return self.registers.profiles

    @property
    def fix_sequences(self) -> dict[tuple[str, str], FixSequence]:
        return self.registers.fix_sequences

    @property
    def staged(self) -> dict[str, FilesStaged]:
        return self.registers.staged

    @property
    def deferred_mail(self) -> dict[int, MailDeferred]:
        return self.registers.deferred_mail

    @property
    def logins(self) -> Logins:
        return self.gate.logins

    @property
    def connections(self) -> dict[object, Login]:
        return self.gate.connections

    @property
    def rates(self) -> MessageRates:
        return self.gate.rates

    @property
    def fix_users(self) -> dict[str, UserConfig]:
        return self.gate.fix_users

    def order(self, user: User, order_id: int) -> Order | None:
        return self._finder.by_id(user, order_id)

    def order_called(self, user: User, client_order_id: str) -> Order | None:
        return self._finder.by_name(user, client_order_id)

    async def session_orders(self, accounts: tuple[str, ...], after: int, limit: int) -> list[Order]:
        return await self._finder.of_session(accounts, after, limit)

    def certificate_expiry_s(self) -> float:
        return self.options.certificate_expiry_s()


def _closed(order: Order) -> RefusalError:
    return RefusalError(
        "OrderClosed", f"Order {order.order_id} is already {order.status.lower()}.", "OrderID"
    )


def _takes_orders_out(request: Request) -> bool:
    """Whether a request withdraws orders. A user over its rate must still be able to leave the market."""
    return isinstance(request, (CancelOrder, CancelBlock)) or (
        isinstance(request, ChangeOrders) and request.action != "Activate"
    )
