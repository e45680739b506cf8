"""What an order's fields ask for. One that would change its meaning is honoured or refused, never ignored."""

from engine.orders import Side, TimeInForce
from engine.refusal import RefusalError, excerpt
from gateway.fix.dictionary import venue_dictionary
from gateway.fix.message import Fields
from gateway.fix.reports import SIDES, TIMES_IN_FORCE
from gateway.fix.values import from_wire, microseconds
from venue.venue import Venue

_SIDES = {code: side for side, code in SIDES.items()}
_TIMES_IN_FORCE = {code: name for name, code in TIMES_IN_FORCE.items()}

# ExecInst values that are honoured, or that describe what the venue does anyway.
_INSTRUCTIONS = frozenset("S125BEFHJNb")

_NEVER = frozenset(
    {
        64,
        126,
        432,
        152,
        516,
        218,
        236,
        192,
        193,
        640,
    }  # settlement date, expiry, cash size, spread, yield, swap
    | {211, 835, 836, 837, 838, 840}  # pegging
    | {388, 389, 841, 842, 843, 844, 846}  # discretion
    | {847, 848, 849}  # strategies
)
_ONLY_ZERO = frozenset({99, 110, 111, 210, 232})  # StopPx, MinQty, MaxFloor, MaxShow, NoStipulations
_ONLY = {63: "0", 121: "N", 423: "2"}  # regular settlement, no currency trade, price per unit
CONDITIONAL_TAGS = _NEVER | _ONLY_ZERO | frozenset({*_ONLY, 15, 18, 120, 168, 854})


def side(fields: Fields) -> Side:
    if fields[54] not in _SIDES:
        raise _unsupported(fields, 54, "use 1 (buy) or 2 (sell)")
    return _SIDES[fields[54]]


def time_in_force(fields: Fields) -> TimeInForce:
    code = fields.get(59, "0")
    if code not in _TIMES_IN_FORCE:
        raise _unsupported(fields, 59, "use 0 (day), 1 (GTC), 3 (IOC) or 4 (FOK)")
    return _TIMES_IN_FORCE[code]


def price(fields: Fields) -> str:
    if fields[40] != "2":
        raise _unsupported(fields, 40, "use 2 (limit)")
    if 44 not in fields:
        raise RefusalError("InvalidPrice", "A limit order needs Price(44).")
    return fields[44]


def quantity(fields: Fields) -> str:
    if 38 not in fields:
        raise RefusalError("InvalidQuantity", "OrderQty(38) is missing.")
    return fields[38]


def instrument(fields: Fields) -> str:
    """Symbol, or failing that SecurityID."""
    symbol = fields.get(55, "[N/A]")
    return fields.get(48, "") if symbol == "[N/A]" else symbol


def is_suspended(fields: Fields) -> bool:
    return "S" in fields.get(18, "")


def check_conditions(venue: Venue, fields: Fields, code: str) -> None:
    listed = venue.state.book(code).instrument
    for tag in sorted(CONDITIONAL_TAGS.intersection(fields)):
        value = fields[tag]
        if tag in _NEVER or (tag in _ONLY_ZERO and value.strip("-.0")):
            raise _unsupported(fields, tag, "leave it out")
        if tag in _ONLY and value != _ONLY[tag]:
            raise _unsupported(fields, tag, f"use {_ONLY[tag]} or leave it out")
        if tag in (15, 120) and value != listed.currency:
            raise _unsupported(fields, tag, f"{code} trades in {listed.currency}")
        if tag == 18 and (unknown := sorted(set(value.split(" ")) - _INSTRUCTIONS)):
            raise _unsupported(fields, tag, f"leave out {' and '.join(unknown)}")
        if tag == 168 and microseconds(value) > venue.clock.now_us():
            raise _unsupported(fields, tag, "an order takes effect when it arrives")
        if tag == 854 and value != "0" and listed.lot != "1":
            raise _unsupported(fields, tag, "quantities are units, not contracts")


def _unsupported(fields: Fields, tag: int, remedy: str) -> RefusalError:
    field = f"{venue_dictionary().name(tag)}={excerpt(from_wire(fields[tag]))}"
    return RefusalError("Unsupported", f"{field} is not supported: {remedy}.")
