import gc
import os
from contextlib import contextmanager

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from gateway import compiled

compiled.activate()
# No test trusts the machine's CAs, and aiohttp would read them all in each process that imports it.
os.environ["SSL_CERT_FILE"] = os.devnull

from tests.system.support import forking  # noqa: E402
from tests.system.support.harness import Server, venue_config  # noqa: E402
from tests.system.support.server import WEEKDAY_MORNING  # noqa: E402

# The same examples on every run, however busy the machine is.
settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=100,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
# Hypothesis also draws the constants of whichever modules are loaded, and those differ between workers.
providers._get_local_constants = providers.Constants

DEFAULT_CONFIG = venue_config()

gc.set_threshold(200_000)  # as in the server: journals in memory are large, and have no cycles


def pytest_collection_finish():
    gc.freeze()  # the modules and the tests last for the whole run


def pytest_itemcollected(item):
    if {"browser", "cluster"} & set(item.fixturenames):
        item.add_marker("services")


@pytest.fixture(scope="session", autouse=True)
def _quick_starts():
    with forking.allowed():
        yield


@contextmanager
def venue_factory(tmp_path_factory):
    servers = []

    def start_venue(config=DEFAULT_CONFIG, *flags, start=True, **options):
        servers.append(Server(tmp_path_factory.mktemp("venue"), config, *flags, **options))
        return servers[-1].start() if start else servers[-1]

    try:
        yield start_venue
    finally:
        for server in servers:
            server.close()
    for server in servers:
        if server.process:
            assert "Traceback" not in server.whole_log, server.whole_log


@pytest.fixture
def start_venue(tmp_path_factory):
    """Starts servers that last for the test. Takes Server's arguments; a traceback in a log is a failure."""
    with venue_factory(tmp_path_factory) as factory:
        yield factory


@pytest.fixture(scope="module")
def start_module_venue(tmp_path_factory):
    """The same, for servers that a module's tests share."""
    with venue_factory(tmp_path_factory) as factory:
        yield factory


@pytest.fixture(scope="session")
def reusable_venues(tmp_path_factory):
    """A function that starts servers for the whole run, and the test venues that it has started, by flags."""
    with venue_factory(tmp_path_factory) as factory:
        yield factory, {}


@pytest.fixture
def fresh_venue(reusable_venues):
    """As `start_venue`, but it resets a test venue where it can, which is far quicker than a start.

    It suits a test that needs one server, never stops it, and leaves the operator's login alone. A test venue
    also has the simulated members, and its FIX passes through the fault injector.
    """
    (start, by_flags), lent = reusable_venues, []

    def lend(config=DEFAULT_CONFIG, *flags, clock=WEEKDAY_MORNING):
        assert not lent, "a test that needs two servers must start the second"
        if flags in by_flags and by_flags[flags].running:
            by_flags[flags].reset(config, clock)
        else:
            by_flags[flags] = start(config, "--test-venue", *flags, clock=clock)
        lent.append(by_flags[flags])
        return lent[0]

    yield lend
    for server in lent:
        server.close_clients()
        assert "Traceback" not in server.log, server.log


@pytest.fixture
def server(start_venue):
    """A fresh venue with ALPHA, BETA, an operator and the instrument DEMO."""
    return start_venue()
