"""The `spotgate` command."""

import errno
import getpass
import logging
import os
import sys
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from gateway.cli import back_office as cli_back_office
from gateway.cli import journal as cli_journal
from gateway.cli import testing as cli_testing
from gateway.cli.file_commands import open_prices
from gateway.cli.options import (
    DEFAULT_DATA,
    ConfigFile,
    DateOrderFlag,
    Host,
    JournalUrl,
    PeriodMinutesFlag,
    PriceColumnFlag,
    SheetFlag,
    TimeColumnFlag,
    TimeZoneFlag,
    UnitFlag,
    WhereFlag,
    choices,
    configuration,
    port,
)
from gateway.logs import LogFormat, fatal, log_ready, start_logging
from venue.errors import VenueError

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # the boxed layout cuts long words short, and shows a switch as taking a <bool>
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"spotgate {version('spotgate')}")
        raise typer.Exit


@app.callback()
def spotgate(
    _version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """An exchange in one process: FIX 4.4 and XML over HTTPS.

    Start with `spotgate serve --simulate`, which runs a demo venue with a simulated market.
    """


@app.command()
def serve(
    config: ConfigFile = None,
    data: Annotated[Path, typer.Option(metavar="DIR", help="The venue's data folder.")] = DEFAULT_DATA,
    certs: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The folder of TLS certificates.", show_default="DATA/certs"),
    ] = None,
    host: Host = "127.0.0.1",
    fix_port: Annotated[int, port("FIX")] = 9878,
    fix_tls_port: Annotated[int, port("FIX over TLS")] = 9879,
    https_port: Annotated[int, port("the XML API")] = 8443,
    clock: Annotated[
        str | None,
        typer.Option(
            metavar="TIME", help="Start the market clock at this time, as in 2027-03-27T22:00:00+00:00."
        ),
    ] = None,
    speed: Annotated[
        float, typer.Option(metavar="X", help="Market seconds per real second; 0 stops the market clock.")
    ] = 1,
    trust_wall_clock: Annotated[
        bool,
        typer.Option(
            "--trust-wall-clock",
            help="Accept a wall clock that has jumped more than two hours forwards, and catch up with it.",
        ),
    ] = False,
    no_fsync: Annotated[
        bool,
        typer.Option(
            "--no-fsync",
            help="Answer before the disk has the order. This is for tests: a power cut may lose orders.",
        ),
    ] = False,
    test_venue: Annotated[
        bool,
        typer.Option(
            "--test-venue",
            help="Let operators arrange books, positions and prices, script a counterparty, inject faults, "
            "read the FIX and XML traffic, and reset the venue, which deletes its data.",
        ),
    ] = False,
    fix_log: Annotated[
        bool,
        typer.Option(
            "--fix-log", help="Keep the latest FIX traffic in memory, for `spotgate fix-log` to show."
        ),
    ] = False,
    simulate: Annotated[
        bool, typer.Option("--simulate", help="Add simulated market makers and takers.")
    ] = False,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="The simulation's random seed.", show_default="1")
    ] = None,
    prices: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A file of power prices for the simulation to follow."),
    ] = None,
    date_order: DateOrderFlag = None,
    time_zone: TimeZoneFlag = None,
    journal: JournalUrl = None,
    log_format: Annotated[
        LogFormat, typer.Option(help="The log's format. json writes one object a line, and no banner.")
    ] = LogFormat.TEXT,
    hold_clock: Annotated[
        bool,
        typer.Option(
            "--hold-clock",
            help="Keep the market clock where the journal left it, with trading closed, so that an "
            "operator can cancel a trade before the next timed step.",
        ),
    ] = False,
    check: Annotated[
        bool,
        typer.Option(
            "--check",
            help="Check that the venue would start with these options, then exit. Nothing is written, so the "
            "venue may be running.",
        ),
    ] = False,
    price_column: PriceColumnFlag = None,
    time_column: TimeColumnFlag = None,
    unit: UnitFlag = None,
    where: WhereFlag = None,
    period_minutes: PeriodMinutesFlag = None,
    sheet: SheetFlag = None,
) -> None:
    """Run the venue until it is interrupted."""
    # Imported here so that --help and the other commands start at once.
    from gateway.cli.banner import show_banner
    from gateway.process import run
    from gateway.server import Options
    from venue.clock.market import clock_options
    from venue.simulation.curve import Curve

    start_logging(log_format)
    settings = configuration(config, host)
    if not simulate and (prices or seed is not None):
        raise VenueError("--prices and --seed are for the simulation. Add --simulate.")
    file_choices = choices(
        date_order, time_zone, price_column, time_column, unit, where, period_minutes, sheet
    )
    recorded, notes = open_prices(prices, file_choices) if prices else ({}, [])
    for note in notes:
        logging.getLogger("spotgate").info("%s: %s", prices, note)
    options = Options(
        data,
        certs or data / "certs",
        host,
        *(fix_port, fix_tls_port, https_port),
        clock_options(clock, speed),
        config,
        fsync=not no_fsync,
        test_venue=test_venue,
        fix_log=fix_log,
        curve=Curve(1 if seed is None else seed, recorded) if simulate else None,
        journal=journal,
        trust_wall_clock=trust_wall_clock,
        hold_clock=hold_clock,
    )
    if check:
        from gateway.cli.check import check_serving

        print(check_serving(settings, options))
        return
    run(
        settings,
        options,
        log_ready if log_format == LogFormat.JSON else partial(show_banner, settings, options),
    )


app.add_typer(cli_testing.app)
app.add_typer(cli_back_office.app)
app.add_typer(cli_journal.app)


@app.command(
    add_help_option=False, context_settings={"allow_extra_args": True, "ignore_unknown_options": True}
)
def admin(context: typer.Context) -> None:
    """Operate a running venue. The actions halt a market, set the clock, cancel a trade, and so on."""
    from gateway.cli import admin_actions as admin

    admin.main(context.args or ["--help"])


@app.command("hash-password")
def hash_password() -> None:
    """Print a password_hash for the configuration. The password is asked for, or read from a pipe."""
    from venue.access.login import hash_password
    from venue.config.values import MAX_PASSWORD_LENGTH

    if sys.stdin.isatty():
        password = getpass.getpass("Password: ")
        if getpass.getpass("Again: ") != password:
            raise VenueError("The two passwords differ.")
    else:
        try:
            password = sys.stdin.buffer.readline(8 * MAX_PASSWORD_LENGTH).decode("utf-8-sig").rstrip("\r\n")
        except UnicodeDecodeError:
            raise VenueError("The password is not UTF-8 text.") from None
    print(hash_password(password))


def main() -> None:
    try:
        try:
            app()
        finally:
            if sys.stdout is not None:
                sys.stdout.flush()
    except VenueError as error:
        sys.exit(fatal(error))
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python would try the output again as it exits
        unwritten = error.filename is None and error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
        cause = f"Cannot write the output: {error.strerror}." if unwritten else f"{error}."
        sys.exit(1 if isinstance(error, BrokenPipeError) else fatal(VenueError(cause)))
    except MemoryError as error:
        error.__traceback__ = None  # the traceback holds whatever filled the memory
        sys.exit(fatal(VenueError("There is not enough memory. If it was reading a large file, split that.")))
