"""Imports the `spotgate` command, and then forks it as often as `forking.py` asks."""

import gc
import json
import os
import sys
from contextlib import redirect_stderr, suppress
from datetime import date
from importlib import import_module
from io import StringIO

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


if __name__ == "__main__":
    gc.disable()
    put_first()
    import_module("gateway.compiled").activate()
    for name in (
        "gateway.__main__",
        "gateway.cli.commands",
        "gateway.cli.remote",
        "gateway.process",
        "uvloop",
    ):
        import_module(name)
    # A venue makes these imports only as it starts.
    import_module("engine.calendars").is_bank_day(date(2027, 1, 12))
    with redirect_stderr(StringIO()), suppress(SystemExit):
        import_module("gateway.cli.commands").app(["serve", "--speed", "unreadable"])
    gc.freeze()
    gc.enable()

    sys.argv, cwd, environment, output, errors = answer_until_forked()
    for descriptor, path in enumerate((os.devnull, output, errors)):
        os.dup2(os.open(path, os.O_RDWR | os.O_CREAT | os.O_APPEND), descriptor)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    import_module("gateway.__main__").main()
