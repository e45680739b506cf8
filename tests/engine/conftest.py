import pytest

from tests.engine.desk import Desk


@pytest.fixture
def book():
    return Desk()
