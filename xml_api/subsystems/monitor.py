"""The state of the venue."""

from xml_api.actions import Call, SubSystem
from xml_api.results import CLOCK, MARKET_STATE

MONITOR = SubSystem("Monitor", "The state of the venue.")


@MONITOR.action(
    "GetSessionState",
    "Gives the trading state and trading session of each market.",
    access="logged in",
    read_only=True,
    results=(MARKET_STATE,),
)
async def get_session_state(call: Call) -> list[str]:
    return [MARKET_STATE.write(state) for state in call.venue.state.markets.values()]


@MONITOR.action("GetClock", "Gives the market's time.", access="logged in", read_only=True, results=(CLOCK,))
async def get_clock(call: Call) -> list[str]:
    return [CLOCK.write((call.venue.scheduler.tell_time(), call.venue.clock))]
