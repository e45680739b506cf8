"""Tries a start in memory, so that one which would be refused writes nothing."""

from clearing.commands import AdoptParameters
from clearing.exchange import execute
from clearing.house import House
from engine.commands import Advance, Command, Configure
from engine.events import Deal, Event
from engine.reconfiguration import objections
from engine.refusal import RefusalError
from engine.state import State
from venue.access.connections import withdrawal_on_disconnect
from venue.auctions.auctioneer import rehearse_auction
from venue.config.rules import parameters_from, rules_from
from venue.config.settings import Config
from venue.config.simulated_members import has_simulated_members, with_simulated_members
from venue.errors import VenueError
from venue.journal.recovery import recovered
from venue.journal.store import JournalReader
from venue.scheduler import step_failure

_WAY_OUT = (
    "Nothing was changed. Start with the configuration that it last ran with, and reload once that is over."
)


def dry_run(journal: JournalReader, config: Config, start_us: int, *, simulated: bool = False) -> None:
    """Recovers the venue, catches up to `start_us` and adopts the configuration, or raises VenueError."""
    house = recovered(journal, config, journal.snapshot())
    state, stopped_us = house.state, journal.last()[1]
    if simulated or has_simulated_members(state, config):
        config = with_simulated_members(config)
    rules = rules_from(config)
    state.adopt(rules)
    if objections(state, rules, stopped_us):
        _catch_up_with_stranded_orders(house, config, stopped_us, start_us)
        stopped_us = start_us
    now_us = stopped_us if state.advanced_us else start_us
    try:
        execute(house, Configure(rules), now_us)
        execute(house, AdoptParameters(parameters_from(config)), now_us)
    except RefusalError as refusal:
        raise misfit(refusal.text) from None
    while state.closed_auctions or state.next_due_us <= start_us:
        _advance(house, config)


def misfit(objection: str) -> VenueError:
    return VenueError(f"The configuration does not fit the data folder. {objection} {_WAY_OUT}")


def _catch_up_with_stranded_orders(house: House, config: Config, stopped_us: int, start_us: int) -> None:
    """Catches up under a configuration that strands orders. It is refused if it strands a position."""
    state = house.state
    _refuse_stranded_positions(state, stopped_us)
    for user in config.users:  # a stop disconnects everyone
        if user.fix and (withdrawal := withdrawal_on_disconnect(user.name, user)) is not None:
            execute(house, withdrawal, stopped_us)
    state.now_us = stopped_us
    while state.closed_auctions or state.next_due_us <= start_us:
        if any(type(event) is Deal for event in _advance(house, config)):
            _refuse_stranded_positions(state, state.now_us)


def _refuse_stranded_positions(state: State, now_us: int) -> None:
    for objection in objections(state, state.rules, now_us, orders=False):
        raise misfit(objection)


def _advance(house: House, config: Config) -> list[Event]:
    """Clears the auction that has closed, or else takes the next timed step."""
    state, events = house.state, list[Event]()
    due_us = min(state.now_us, state.next_due_us) if state.closed_auctions else state.next_due_us

    def submit(command: Command) -> None:
        events.extend(execute(house, command, due_us))

    try:
        if state.closed_auctions:
            rehearse_auction(state, min(state.closed_auctions), config.venue.auction_time_limit_s, submit)
        else:
            submit(Advance())
    except Exception as error:
        raise step_failure(due_us, error) from None
    return events
