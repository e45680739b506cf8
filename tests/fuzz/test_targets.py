import pytest

from tests.fuzz.targets import TARGETS, seeds


@pytest.mark.parametrize("name", TARGETS)
def test_a_parser_fails_only_with_its_own_error_wherever_its_input_is_cut(name):
    inputs = [seed[:length] for seed in seeds(TARGETS[name])[:4] for length in range(0, len(seed) + 1, 3)]

    assert {TARGETS[name](each) for each in inputs} == {None}
