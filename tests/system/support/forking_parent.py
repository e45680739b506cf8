"""Imports the `spotgate` command, and then forks it as often as `forking.py` asks."""

import gc
import json
import os
import sys
from contextlib import redirect_stderr, suppress
from functools import cache
from importlib import import_module
from importlib.metadata import version
from io import StringIO
from pathlib import Path
from tempfile import NamedTemporaryFile

from spotgate._packages import put_first


def answer_until_forked():
    """Returns only in a child, with what it is to run."""
    for line in sys.stdin.buffer:
        kind, *arguments = json.loads(line)
        if kind == "poll":
            ended, status = os.waitpid(arguments[0], os.WNOHANG)
            answer = os.waitstatus_to_exitcode(status) if ended else None
        elif not (answer := os.fork()):
            return arguments
        os.write(1, json.dumps(answer).encode() + b"\n")
    sys.exit()


def warm_up():
    """Does what every start would repeat: late imports, the command's parser, dictionaries and contracts."""
    import typer

    from engine.timetable import Timetable
    from gateway.cli.commands import app
    from gateway.fix.versions.catalogue import VERSIONS
    from venue.clock.market import read_time
    from venue.config.file import load_config
    from venue.config.rules import rules_from

    typer.main.get_command = cache(typer.main.get_command)
    assert version("spotgate")
    assert all(each.dictionary for each in VERSIONS.values())
    with redirect_stderr(StringIO()), suppress(SystemExit):
        app(["serve", "--speed", "unreadable"])
    for markets in ("", 'markets = ["Spot", "Prompt", "Auction"]'):
        with NamedTemporaryFile("w") as file:
            print(f"[venue]\n{markets}", file=file, flush=True)
            Timetable(rules_from(load_config(Path(file.name)))).listed_at(read_time("2027-01-12T09:00:00Z"))


if __name__ == "__main__":
    gc.disable()
    put_first()
    import_module("gateway.compiled").activate()
    for name in (
        "cryptography.hazmat.backends.openssl",
        "encodings.idna",
        "gateway.__main__",
        "gateway.cli.banner",
        "gateway.certify.run",
        "gateway.cli.admin_actions",
        "gateway.cli.check",
        "gateway.cli.commands",
        "gateway.cli.remote",
        "gateway.cli.starter_files",
        "gateway.process",
        "uvloop",
    ):
        import_module(name)
    warm_up()
    gc.freeze()
    gc.enable()

    sys.argv, cwd, environment, output, errors = answer_until_forked()
    for descriptor, path in enumerate((os.devnull, output, errors)):
        os.dup2(os.open(path, os.O_RDWR | os.O_CREAT | os.O_APPEND), descriptor)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    import_module("gateway.__main__").main()
