"""The `spotgate` command."""

import getpass
import ipaddress
import logging
import sys
import time
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from venue.errors import VenueError

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


def _port(purpose: str) -> object:
    return typer.Option(min=0, max=65535, metavar="N", help=f"Port for {purpose}; 0 picks a free one.")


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
    """An exchange in one process: FIX 4.4 and XML over HTTPS."""


@app.command()
def serve(
    config: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The venue's TOML file. Without one, the demo venue.")
    ] = None,
    data: Annotated[Path, typer.Option(metavar="DIR", help="Where the venue is kept.")] = Path(
        "spotgate-data"
    ),
    certs: Annotated[
        Path | None, typer.Option(metavar="DIR", help="TLS certificates.", show_default="DATA/certs")
    ] = None,
    host: Annotated[str, typer.Option(metavar="ADDR", help="The address to listen on.")] = "127.0.0.1",
    fix_port: Annotated[int, _port("FIX")] = 9878,
    fix_tls_port: Annotated[int, _port("FIX over TLS")] = 9879,
    https_port: Annotated[int, _port("the XML API")] = 8443,
    clock: Annotated[
        str | None,
        typer.Option(metavar="TIME", help="Start the market clock here, as in 2027-03-27T22:00:00+00:00."),
    ] = None,
    speed: Annotated[
        float, typer.Option(metavar="X", help="Market seconds to a real one; 0 freezes it.")
    ] = 1,
    no_fsync: Annotated[
        bool, typer.Option("--no-fsync", help="For test rigs: answer before the disk has the order.")
    ] = False,
) -> None:
    """Run the venue until it is interrupted."""
    # Imported here so that --help and the other commands start at once.
    from gateway.banner import show_banner
    from gateway.server import Options, resolve, run
    from venue.clock import clock_options
    from venue.config_file import demo_config, load_config

    if config is None and not ipaddress.ip_address(resolve(host)).is_loopback:
        raise VenueError(
            f"The demo venue's passwords are public, so it cannot listen on {host}. Give a --config."
        )
    settings = demo_config() if config is None else load_config(config)
    _log_to_stderr()
    ports = (fix_port, fix_tls_port, https_port)
    options = Options(
        data, certs or data / "certs", host, *ports, clock_options(clock, speed), config, not no_fsync
    )
    run(settings, options, partial(show_banner, settings, data, demo=config is None))


@app.command(
    add_help_option=False, context_settings={"allow_extra_args": True, "ignore_unknown_options": True}
)
def admin(context: typer.Context) -> None:
    """Operate a running venue: halt, set the clock, cancel a trade, and so on."""
    from gateway import admin

    admin.main(context.args or ["--help"])


@app.command("hash-password")
def hash_password() -> None:
    """Print a password_hash for the configuration. Asks for the password, or reads it from a pipe."""
    from venue.config_values import MAX_PASSWORD_LENGTH
    from venue.login import hash_password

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


def _log_to_stderr() -> None:
    formatter = logging.Formatter("%(asctime)s.%(msecs)03dZ %(levelname)s %(message)s", "%Y-%m-%dT%H:%M:%S")
    formatter.converter = time.gmtime
    handler = logging.StreamHandler()
    handler.setFormatter(formatter)
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.getLogger("spotgate").setLevel(logging.INFO)
    logging.raiseExceptions = False  # a full disk must not turn into tracebacks


def main() -> None:
    try:
        app()
    except VenueError as error:
        sys.exit(f"spotgate: {error}")
