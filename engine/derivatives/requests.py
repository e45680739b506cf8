"""Listing series out of turn: an option on request, or a future that a position has moved into."""

from decimal import Decimal

from engine.calendars import local
from engine.derivatives.listing import terms_on
from engine.events import Listed
from engine.instruments import Instrument
from engine.order_checks import check_request
from engine.refusal import RefusalError, excerpt
from engine.replay import emit
from engine.requests import ListOption
from engine.state import State

MAX_OPTIONS_PER_UNDERLYING = 200
MAX_OPTIONS = 20_000


def ensure_listed(state: State, instrument: Instrument) -> None:
    if instrument.code not in state.books and instrument.trading_end_us > state.now_us:
        emit(state, Listed(instrument, state.now_us))


def list_option(state: State, request: ListOption) -> None:
    check_request(state, request)
    if request.instrument in state.books:
        return
    listing, today = state.timetable.listing, local(state.now_us).date()
    wanted = listing.parse(request.instrument, today)
    series = wanted and wanted.series
    family = series and listing.family(series.family)
    if not (wanted and series and series.option and family):
        text = (
            f"{excerpt(request.instrument)} is not the designation of an option, such as ENOFUTBLCQ27MAR7-35."
        )
        raise RefusalError("UnknownInstrument", text, "Instrument")
    on_offer = (
        listing.option(family, term, series.option.right, series.option.strike)
        for term in terms_on(family, today)
    )
    if wanted not in on_offer or wanted.trading_end_us <= state.now_us:
        raise RefusalError(
            "UnknownInstrument",
            f"No options on {series.option.underlying} with that expiry are open.",
            "Instrument",
        )
    if series.option.strike % Decimal(wanted.tick):
        raise RefusalError(
            "InvalidPrice", f"A strike is a multiple of the tick, {wanted.tick}.", "Instrument"
        )
    if (
        state.options.get(series.option.underlying, 0) >= MAX_OPTIONS_PER_UNDERLYING
        or sum(state.options.values()) >= MAX_OPTIONS
    ):
        text = (
            f"There are at most {MAX_OPTIONS_PER_UNDERLYING} options on "
            f"one future, and {MAX_OPTIONS:,} in all."
        )
        raise RefusalError("LimitExceeded", text, "Instrument")
    ensure_listed(state, wanted)
