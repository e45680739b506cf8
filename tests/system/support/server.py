"""A real `spotgate serve` process on free loopback ports."""

import contextlib
import json
import os
import re
import resource
import socket
import sys
from pathlib import Path

from tests.system.support import forking
from tests.system.support.configuration import PASSWORD
from tests.system.support.fix_client import FixClient
from tests.system.support.forking import SPOTGATE
from tests.system.support.waiting import TIMEOUT_S, wait_until
from tests.system.support.xml_client import XmlClient

PORTS = ("fix_port", "fix_tls_port", "https_port")
WEEKDAY_MORNING = "2027-01-12T09:00:00+00:00"  # so that no test meets the night unless it means to


def spotgate(*words):
    """Runs a command to its end, with the tests' password."""
    return forking.run([SPOTGATE, *words], os.environ | {"SPOTGATE_PASSWORD": PASSWORD})


class Server:
    """`config` is the file's text, or None for the demo venue. Attributes may be changed between starts.

    `rlimits` maps resource.RLIMIT_* to a soft limit.
    """

    def __init__(self, folder, config, *flags, rlimits=None, clock=WEEKDAY_MORNING):
        self.folder, self.data = Path(folder), Path(folder) / "data"
        self.config, self.flags = config, flags
        self.rlimits, self.clock = rlimits, clock
        self.fix_port = self.fix_tls_port = self.https_port = 0
        self.endpoints = {}
        self.process = None
        self._log_file = self.folder / "server.log"
        self._log_start = 0
        self._clients = []
        self._held_ports = contextlib.ExitStack()

    def command(self):
        config = [] if self.config is None else ["--config", "venue.toml"]
        ports = [word for name in PORTS for word in ("--" + name.replace("_", "-"), str(getattr(self, name)))]
        clock = [] if self.clock is None or "--clock" in self.flags else ["--clock", self.clock]
        return [SPOTGATE, "serve", *config, "--data", str(self.data), *ports, *clock, *map(str, self.flags)]

    def start(self):
        """Start, on the same ports as last time, and wait until the venue is ready."""
        assert self._launch(), f"the server exited with {self.process.returncode}:\n{self.log}"
        return self

    def fail_to_start(self):
        """What a venue that must refuse to start says."""
        assert not self._launch(), "the server started"
        assert self.process.returncode > 0, self.log
        assert "Traceback" not in self.log, self.log
        return self.log

    def kill(self):
        self.process.kill()
        return self.wait()

    def terminate(self):
        self.process.terminate()
        return self.wait()

    def wait(self):
        """The exit status."""
        status = self.process.wait(TIMEOUT_S)
        self._hold_ports()
        return status

    def restart(self):
        """SIGKILL, unless it has already stopped, then start."""
        self.kill()
        return self.start()

    def reset(self, config, clock):
        """Makes a test venue as new, with another configuration and clock."""
        self.close_clients()
        self.config, self.clock = config, clock
        (self.folder / "venue.toml").write_text(config, "utf-8")
        self.xml("operator").call("Admin", "Reset", Time=clock)
        self._log_start = self._log_file.stat().st_size
        return self

    def close(self):
        self.close_clients()
        if self.process:
            self.kill()
        self._held_ports.close()

    def close_clients(self):
        while self._clients:
            self._clients.pop().close()

    @property
    def running(self):
        return self.process is not None and self.process.poll() is None

    @property
    def ca_file(self):
        return self.endpoints["ca_file"]

    @property
    def log(self):
        """Standard output and error since the latest start."""
        return self._log_file.read_bytes()[self._log_start :].decode(errors="replace")

    @property
    def whole_log(self):
        return self._log_file.read_text("utf-8", "replace")

    def wait_for_log(self, pattern):
        """The first match of a regular expression in `log`."""
        return wait_until(lambda: re.search(pattern, self.log), lambda: f"no {pattern!r} in:\n{self.log}")

    def fix(self, comp_id="ALPHA", *, tls=False, **options):
        """A connected FixClient that has not logged on."""
        port, ca_file = (self.fix_tls_port, self.ca_file) if tls else (self.fix_port, None)
        self._clients.append(FixClient(port, comp_id, ca_file=ca_file, **options))
        return self._clients[-1]

    def trader(self, comp_id="ALPHA", **options):
        """A FixClient that has logged on, resetting both sequence numbers."""
        client = self.fix(comp_id, **options)
        client.logon("141=Y")
        return client

    def xml(self, user=None, password=PASSWORD, **options):
        """An XmlClient, logged in if a user is named."""
        client = XmlClient(self.https_port, self.ca_file, **options)
        self._clients.append(client)
        if user:
            client.login(user, password)
        return client

    def __enter__(self):
        try:
            return self.start()
        except BaseException:
            self.close()
            raise

    def __exit__(self, *_):
        self.close()

    def _launch(self):
        assert not self.running, "the server is already running"
        self.folder.mkdir(parents=True, exist_ok=True)
        if self.config is not None:
            content = self.config if isinstance(self.config, bytes) else self.config.encode()
            (self.folder / "venue.toml").write_bytes(content)
        self._log_file.touch()
        self._log_start = self._log_file.stat().st_size
        self.process = forking.start(
            self.command(),
            self.folder,
            os.environ,
            self._log_file,
            self._log_file,
            self.rlimits and self._set_limits,
        )
        wait_until(lambda: self._read_endpoints() or not self.running, lambda: f"not ready:\n{self.log}")
        self._held_ports.close()
        return self.running

    def _set_limits(self):
        for kind, limit in self.rlimits.items():
            resource.setrlimit(kind, (limit, resource.getrlimit(kind)[1]))

    def _read_endpoints(self):
        try:
            endpoints = json.loads((self.data / "endpoints.json").read_bytes())
        except OSError:
            return False
        if endpoints["pid"] != self.process.pid:  # left by an earlier run
            return False
        self.endpoints = endpoints
        for name in PORTS:
            setattr(self, name, endpoints[name])
        return True

    def _hold_ports(self):
        """Keep other tests off the ports until the restart. Only Linux lets the server bind beside us."""
        if sys.platform != "linux":
            return
        for name in PORTS:
            holder = self._held_ports.enter_context(socket.socket())
            holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            with contextlib.suppress(OSError):
                holder.bind(("127.0.0.1", getattr(self, name)))
