from datetime import UTC, datetime, timedelta

from hypothesis import given
from hypothesis import strategies as st
from librt.strings import BytesWriter

from gateway.fix.wire.values import timestamp, write_time


@given(st.integers(0, 4 * 10**12), st.lists(st.integers(0, 2_500), min_size=1))
def test_a_time_is_spelt_the_same_whichever_was_spelt_before(start_ms, offsets_ms):
    for time_ms in (start_ms + each for each in offsets_ms):
        moment, out = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(milliseconds=time_ms), BytesWriter()

        write_time(out, time_ms * 1000 + 999)

        assert out.getvalue().decode() == timestamp(time_ms) == f"{moment:%Y%m%d-%H:%M:%S.%f}"[:-3]
