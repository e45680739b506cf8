"""Reading MessagePack in place must agree with a real decoder."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from librt.strings import BytesWriter
from msgspec import msgpack

from engine.packing import pack_number, packed_text
from venue.history.unpacking import array_length, first_item, number_at, skip, text_at

NUMBERS = st.integers(-(1 << 63), (1 << 63) - 1)
LEAVES = st.one_of(
    st.none(),
    st.booleans(),
    NUMBERS,
    st.floats(),
    st.text(),
    st.binary(),
    st.builds(msgpack.Ext, st.just(5), st.binary(max_size=20)),
)
VALUES = st.recursive(LEAVES, lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner))
SIZES = (0, 15, 16, 31, 32, 255, 256, 32_768, 65_535, 65_536)


@given(st.lists(VALUES, max_size=4))
@example([kind * size for size in SIZES for kind in ("x", b"x", [0])])
@example([*(dict.fromkeys(range(size)) for size in SIZES), *(msgpack.Ext(1, bytes(size)) for size in SIZES)])
def test_skipping_ends_where_each_value_does(values):
    pieces = [msgpack.encode(each) for each in values]

    for count in range(len(values) + 1):
        assert skip(b"".join(pieces), 0, count) == sum(map(len, pieces[:count]))


@pytest.mark.parametrize("bits", [0, 5, 7, 8, 15, 16, 31, 32, 62])
def test_numbers_read_the_same_from_either_encoder(bits):
    for number in (sign * (1 << bits) + step for sign in (1, -1) for step in (-1, 0, 1)):
        out = BytesWriter()
        pack_number(out, number)

        assert number_at(out.getvalue(), 0) == number_at(msgpack.encode(number), 0) == number


@pytest.mark.parametrize("size", SIZES)
def test_texts_and_arrays_of_every_length_are_read_whole(size):
    text, array = "x" * (size % 2) + "é" * (size // 2), msgpack.encode([7] * size)

    assert text_at(msgpack.encode(text), 0) == text_at(packed_text(text), 0) == text
    assert (array_length(array, 0), array[first_item(array, 0) :]) == (size, b"\x07" * size)
