"""Listing and delisting the Custom market's instruments."""

from engine.commands import ListInstruments
from engine.events import Delisted, Listed, MarketStateChanged
from engine.refusal import RefusalError
from engine.state import State


def list_instruments(state: State, command: ListInstruments) -> None:
    wanted = {instrument.code: instrument for instrument in command.instruments}
    outdated = [
        code
        for code, book in state.books.items()
        if book.instrument.market == "Custom" and book.instrument != wanted.get(code)
    ]
    in_use = {order.instrument for order in state.orders.values()} if outdated else set()
    for code in outdated:
        if code in in_use:
            old = state.books[code].instrument
            raise RefusalError(
                "InvalidRequest",
                f"Instrument {code} has open orders, so it cannot be removed or changed. Keep it with tick "
                f"{old.tick}, lot {old.lot} and currency {old.currency} until they are cancelled.",
            )
    for code in outdated:
        state.emit(Delisted(code))
    for code, instrument in wanted.items():
        if code not in state.books:
            state.emit(Listed(instrument))
    if "Custom" not in state.markets:
        state.emit(MarketStateChanged(state.now_us, "Custom", "COTR", state.session))
