"""XML clients of whatever a module calls `venue`."""

import pytest


@pytest.fixture
def alpha(venue):
    return venue.xml("alpha")


@pytest.fixture
def beta(venue):
    return venue.xml("beta")


@pytest.fixture
def operator(venue):
    return venue.xml("operator")
