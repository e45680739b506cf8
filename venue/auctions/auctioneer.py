"""Takes each closed auction through the solver and then through its periods, while other markets trade."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from tempfile import TemporaryFile

from msgspec import DecodeError, json

from clearing.commands import RaiseAlarm
from engine.blocks.clearing import problem_of
from engine.blocks.commands import ClearPeriod, DecideAuction
from engine.blocks.problem import Choice, Problem
from engine.calendars import spoken
from engine.commands import Command
from engine.refusal import RefusalError
from engine.state import State
from venue.children import child_command

DEFAULT_LIMIT_S = 20.0
OVERRUN_S = 8  # a solver that is still running this long after its limit is killed
MAX_ANSWER_BYTES = 1 << 24
PAUSE_S = 0.002  # between two steps on the event loop, so that waiting requests are served

log = logging.getLogger("spotgate")


async def clear_auction(
    state: State,
    closes_us: int,
    limit_s: float,
    submit: Callable[[Command], object],
    durable: Callable[[], Awaitable[object]],
    log: logging.Logger = log,
) -> None:
    """Goes on from wherever the journal left the auction. One that has been decided is not solved again."""
    await durable()
    if state.closed_auctions[closes_us].prices is None:
        started_s = time.monotonic()
        found, failure = await solve(problem_of(state, closes_us), limit_s)
        log.info("The auction of %s was solved in %.1f s", spoken(closes_us), time.monotonic() - started_s)
        if alarm := await _decide(closes_us, found, failure, submit):
            log.error("%s", alarm)
            submit(RaiseAlarm(alarm))
    while closes_us in state.closed_auctions:
        await durable()
        await asyncio.sleep(PAUSE_S)
        submit(ClearPeriod(closes_us))


def rehearse_auction(
    state: State, closes_us: int, limit_s: float, submit: Callable[[Command], object]
) -> None:
    """Clears an auction with no journal or log. It uses a thread, as the caller's may be running a loop."""
    silent = logging.Logger("rehearsal", logging.CRITICAL)  # noqa: LOG001 - nobody else may configure it
    with ThreadPoolExecutor(1) as thread:
        clearing = clear_auction(state, closes_us, limit_s, submit, lambda: asyncio.sleep(0), silent)
        thread.submit(asyncio.run, clearing).result()


async def _decide(
    closes_us: int, found: list[Choice], failure: str, submit: Callable[[Command], object]
) -> str:
    """Submits the best valid choice. Returns the text of an alarm if the solver failed in any way."""
    outcome, choice = "It has cleared without blocks.", None
    for choice in (*reversed(found), None):
        try:
            submit(DecideAuction(closes_us, choice))
            break
        except RefusalError as refusal:
            failure = refusal.text
            await asyncio.sleep(PAUSE_S)
    if choice is not None:
        outcome = "Its best valid answer stands."
    return (
        failure
        and f"The solver failed in the auction that closed at {spoken(closes_us)}. {failure} {outcome}"
    )


async def solve(problem: Problem, limit_s: float) -> tuple[list[Choice], str]:
    """The choices that the solver's process found, the best last, and what went wrong if anything did."""
    found: list[Choice] = []
    try:
        async with asyncio.timeout(limit_s + OVERRUN_S):
            failure = await _run_solver(problem, limit_s, found)
    except TimeoutError:
        failure = f"It overran its time limit of {limit_s:g} s."
    except (OSError, ValueError, DecodeError) as error:
        failure = f"Its process could not be used: {error}."
    return found, failure or ("" if found else f"It found no answer within {limit_s:g} s.")


async def _run_solver(problem: Problem, limit_s: float, found: list[Choice]) -> str:
    pipe, command = asyncio.subprocess.PIPE, child_command("venue.auctions.solver")
    with TemporaryFile() as errors:
        # In a session of its own, it does not get the Ctrl-C that is meant for the server.
        process = await asyncio.create_subprocess_exec(
            *command,
            str(limit_s),
            stdin=pipe,
            stdout=pipe,
            stderr=errors,
            limit=MAX_ANSWER_BYTES,
            start_new_session=True,
        )
        assert process.stdin is not None
        assert process.stdout is not None
        try:
            process.stdin.write(json.encode(problem) + b"\n")
            async for line in process.stdout:
                choice = json.decode(line, type=Choice)
                if found and found[-1].accepted == choice.accepted:
                    found.pop()
                found.append(choice)
            if not (status := await process.wait()):
                return ""
        finally:
            process.stdin.close()
            if process.returncode is None:
                with suppress(ProcessLookupError):
                    process.kill()
                await process.wait()
        errors.seek(0)
        last_line = errors.read().decode(errors="replace").strip().rpartition("\n")[2]
    return f"Its process ended with status {status}{f': {last_line!a:.200}' if last_line else ''}."
