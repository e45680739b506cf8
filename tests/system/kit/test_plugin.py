"""The fixture, in pytest runs of their own."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.system.support.harness import wait_until

PYTEST = [sys.executable, "-m", "pytest", "-q", "-p", "spotgate.pytest_plugin"]
# Other plugins would only slow these runs.
ENVIRONMENT = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
SUITE = """
import json, os, signal, socket
import pytest

pytestmark = pytest.mark.spotgate(instruments=["TIN"])

def pid(venue):
    return json.loads((venue.data / "endpoints.json").read_text())["pid"]

@pytest.mark.parametrize("turn", range(6))
def test_fresh(spotgate_venue, turn):
    assert spotgate_venue.client("alpha").buy("TIN", 1, 1).order_id == 1
    open(f"{os.environ['PYTEST_XDIST_WORKER']}-{pid(spotgate_venue)}.seen", "w").close()
"""
TROUBLE = """
def test_stops_it(spotgate_venue):
    spotgate_venue.stop()

def test_kills_it(spotgate_venue):
    os.kill(pid(spotgate_venue), signal.SIGKILL)

@pytest.mark.spotgate(clock="2028-05-02T10:00:00Z")
def test_fails(spotgate_venue):
    with socket.create_connection(("127.0.0.1", spotgate_venue.fix_port)) as fix:
        fix.sendall(b"8=FIX.4.4\\x019=5\\x0135=0\\x0110=163\\x01")
        fix.recv(1)
    spotgate_venue.client("alpha").buy("TIN", 1, 1, text=f"in {spotgate_venue.now.year}")
    assert False
"""
HANGS = """
import os, time

def test_hangs(spotgate_venue):
    os.rename(spotgate_venue.data / "endpoints.json", "endpoints.json")
    time.sleep(100)
"""


def start(folder, source, *flags):
    (folder / "test_it.py").write_text(source)
    (folder / "temporary").mkdir()
    environment = ENVIRONMENT | {"TMPDIR": str(folder / "temporary")}
    options = {"cwd": folder, "env": environment, "text": True, "start_new_session": True}
    return subprocess.Popen([*PYTEST, *flags], stdout=subprocess.PIPE, **options)


def left_behind(folder):
    """The venues' folders, and the processes that name one: each keeper, server and indexer does."""
    listed = subprocess.check_output(["ps", "-Aww", "-o", "args"], text=True).splitlines()
    return [*folder.glob("temporary/spotgate-*"), *(each for each in listed if f"{folder}/temporary" in each)]


def test_loading_the_plugin_loads_nothing_else():
    program = (
        "import sys, pytest; before = set(sys.modules); import spotgate.pytest_plugin;"
        "print(sorted(set(sys.modules) - before)); import spotgate.testing;"
        "print(sys.modules.keys() & {*spotgate._packages.NAMES, 'aiohttp', 'lxml'})"
    )

    printed = subprocess.check_output([sys.executable, "-c", program], text=True)

    assert printed == "['spotgate', 'spotgate.pytest_plugin']\nset()\n"


@pytest.mark.slow
def test_each_worker_has_one_venue_which_is_fresh_for_each_test(tmp_path):
    output = start(tmp_path, SUITE, "-p", "xdist.plugin", "-n", "2").communicate()[0]

    assert "6 passed" in output, output
    assert sorted(each.name[:3] for each in tmp_path.glob("*.seen")) == ["gw0", "gw1"]
    assert left_behind(tmp_path) == []


@pytest.mark.slow
def test_a_broken_venue_is_replaced_and_a_failure_shows_the_log_and_traffic(tmp_path):
    output = start(tmp_path, SUITE + TROUBLE, "-k", "not fresh").communicate()[0]

    assert "1 failed, 2 passed" in output, output
    log, fix, xml = output.split("- Spotgate ")[1:]
    assert "XML login of user 'alpha'" in log
    assert "Logon refused" in fix
    assert "<Text>in 2028</Text>" in xml
    assert "test-kit" not in log + xml


@pytest.mark.parametrize("kill", [os.kill, os.killpg])
def test_nothing_is_left_when_pytest_is_killed(tmp_path, kill):
    with start(tmp_path, HANGS) as run:
        try:
            wait_until(Path(tmp_path, "endpoints.json").exists)
            assert len(left_behind(tmp_path)) >= 4
        finally:
            kill(run.pid, signal.SIGKILL)

    wait_until(lambda: not left_behind(tmp_path), lambda: str(left_behind(tmp_path)))
