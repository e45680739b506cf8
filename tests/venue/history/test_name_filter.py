from hypothesis import given
from hypothesis import strategies as st

from venue.history.name_filter import NameFilter


@given(st.lists(st.tuples(st.sampled_from(["alpha", "beta"]), st.text(max_size=5))))
def test_every_name_that_was_added_may_be_held(names):
    added = NameFilter()
    for name in names:
        added.add(*name)

    assert all(added.may_hold(*name) for name in names)


def test_a_new_filter_holds_nothing_of_an_earlier_one():
    earlier, names = NameFilter(), [f"order-{number}" for number in range(1000)]
    for name in names:
        earlier.add("alpha", name)

    later = NameFilter()

    assert not any(later.may_hold("alpha", name) for name in names)
