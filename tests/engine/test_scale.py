from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.refusal import RefusalError
from engine.scale import MAX_STEPS, Scale


@pytest.mark.parametrize("spelling", ["23.5", "23.50", "0023.5000", "23.500000000000000000000000000000000"])
def test_every_spelling_gives_the_same_ticks(spelling):
    assert Scale("0.05").ticks(spelling) == 470


@pytest.mark.parametrize(("spelling", "ticks"), [(".5", 50), ("-.5", -50), ("5.", 500), ("-0", 0)])
def test_digits_may_be_missing_on_one_side_of_the_point(spelling, ticks):
    assert Scale("0.01").ticks(spelling) == ticks


@pytest.mark.parametrize(
    "text", ["NaN", "inf", "1e400", "1_0", "١", "", ".", "-", "1\n", "9" * 500, "1" + "0" * 10]
)
def test_anything_else_is_refused(text):
    with pytest.raises(RefusalError) as refusal:
        Scale("0.01").ticks(text)

    assert (refusal.value.code, len(refusal.value.text) < 120) == ("InvalidPrice", True)


@given(st.sampled_from(["1", "5", "0.1", "0.25", "0.000000001"]), st.integers(-MAX_STEPS, MAX_STEPS))
def test_text_is_exact_and_reads_back(step, count):
    text = Scale(step).text(count)

    assert (Decimal(text), Scale(step).ticks(text)) == (count * Decimal(step), count)


@pytest.mark.parametrize(
    ("step", "total", "weight", "average"),
    [
        ("0.01", 10000, 2, "50.00"),
        ("0.01", 10001, 2, "50.005"),
        ("0.01", -1, 3, "-0.00333333"),
        ("5", 1, 5, "1"),
    ],
)
def test_average(step, total, weight, average):
    assert Scale(step).average(total, weight) == average
