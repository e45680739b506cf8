"""Starts the `spotgate` command by forking a process that has already imported it.

Importing is most of a start. The result is still a process of its own, which runs the command's real entry
point. Whatever needs a new interpreter, such as another PYTHONPATH, gets one, and so do the benchmarks.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager
from pathlib import Path

SPOTGATE = str(Path(sys.executable).with_name("spotgate"))
_READ_AT_START = ("LD_PRELOAD", "PYTHONPATH", "SPOTGATE_PLAIN", "TZ")

_parents = []


class _Parent:
    """Asks the process in `forking_parent.py`, which it starts at first use."""

    def __init__(self):
        self.environment, self.process, self._lock = dict(os.environ), None, threading.Lock()

    def ask(self, *request):
        with self._lock:
            self.process = self.process or subprocess.Popen(
                [sys.executable, "-P", Path(__file__).with_name("forking_parent.py")],
                env=self.environment,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
            )
            self.process.stdin.write(json.dumps(request, default=str).encode() + b"\n")
            self.process.stdin.flush()
            return json.loads(self.process.stdout.readline())


@contextmanager
def allowed():
    _parents.append(_Parent())
    try:
        yield
    finally:
        if process := _parents.pop().process:
            process.communicate()


class Forked:
    """As much of subprocess.Popen as the tests use."""

    def __init__(self, parent, command, *arguments):
        self._parent, self.returncode = parent, None
        self.pid = parent.ask("start", list(map(str, command)), *arguments)

    def poll(self):
        if self.returncode is None:
            self.returncode = self._parent.ask("poll", self.pid)
        return self.returncode

    def wait(self, timeout=float("inf")):
        deadline = time.monotonic() + timeout
        while self.poll() is None:
            if time.monotonic() > deadline:
                raise subprocess.TimeoutExpired(SPOTGATE, timeout)
            time.sleep(0.005)
        return self.returncode

    def send_signal(self, number):
        if self.poll() is None:
            os.kill(self.pid, number)

    def terminate(self):
        self.send_signal(signal.SIGTERM)

    def kill(self):
        self.send_signal(signal.SIGKILL)


def start(command, cwd, environment, output, errors, prepare=None):
    """Starts a command whose output is added to two files. `prepare` runs in a new process before it."""
    for parent in _parents:
        alike = all(environment.get(name) == parent.environment.get(name) for name in _READ_AT_START)
        if alike and command[0] == SPOTGATE and not prepare:
            return Forked(parent, command, Path(cwd).absolute(), dict(environment), output, errors)
    with Path(output).open("ab") as stdout, Path(errors).open("ab") as stderr:
        streams = {"stdin": subprocess.DEVNULL, "stdout": stdout, "stderr": stderr}
        return subprocess.Popen(command, cwd=cwd, env=environment, preexec_fn=prepare, **streams)  # noqa: PLW1509


def run(command, environment=os.environ, cwd=".", *, check=False):
    """As subprocess.run, with no input and with the output captured as text."""
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in ("output", "errors")]
        process = start(command, cwd, environment, *files)
        try:
            process.wait()
        finally:
            process.kill()
        ran = subprocess.CompletedProcess(command, process.returncode, *(each.read_text() for each in files))
    assert not (check and ran.returncode), ran
    return ran
