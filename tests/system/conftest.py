"""XML clients of whatever a module calls `venue`, QuickFIX clients, and a PostgreSQL cluster."""

import os

import pytest

from tests.system.support import postgres
from tests.system.support.quickfix_trader import quickfix_factory


@pytest.fixture
def alpha(venue):
    return venue.xml("alpha")


@pytest.fixture
def beta(venue):
    return venue.xml("beta")


@pytest.fixture
def operator(venue):
    return venue.xml("operator")


@pytest.fixture
def start_quickfix(tmp_path_factory):
    """Starts QuickFIX clients that last for the test. Any complaint of theirs is a failure."""
    with quickfix_factory(tmp_path_factory) as factory:
        yield factory


@pytest.fixture(scope="module")
def start_module_quickfix(tmp_path_factory):
    """The same, for clients that a module's tests share."""
    with quickfix_factory(tmp_path_factory) as factory:
        yield factory


@pytest.fixture(scope="module")
def cluster():
    if not postgres.INSTALLED:
        (pytest.fail if os.environ.get("REQUIRE_POSTGRESQL") else pytest.skip)("PostgreSQL is not installed")
    with postgres.Cluster() as cluster:
        yield cluster
