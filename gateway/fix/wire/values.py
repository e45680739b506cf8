"""FIX's data types: their legal spellings, times, and text in Latin-1 or UTF-8."""

import calendar
import time
from functools import lru_cache
from typing import Final

from librt.strings import BytesWriter
from mypy_extensions import i64

from gateway.fix.wire.scanning import is_ascii

_DAY: Final = (
    r"(?!0000)(?>[0-9]{4}(?:(?:0[1-9]|1[0-2])(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])(?:29|30)"
    r"|(?:0[13578]|1[02])31)"
    r"|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)0229)"  # leap days
)
_TIME: Final = r"(?:[01][0-9]|2[0-3]):[0-5][0-9]:(?:[0-5][0-9]|60)(?:\.[0-9]{1,12})?+"
_DECIMAL: Final = r"-?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"

COUNT: Final = "[0-9]{1,18}"
ANY: Final = r"[^\x01]+"
SPELLINGS: Final = {
    "INT": f"-?{COUNT}",
    **dict.fromkeys(("LENGTH", "NUMINGROUP", "SEQNUM"), COUNT),
    **dict.fromkeys(("FLOAT", "QTY", "PRICE", "PRICEOFFSET", "AMT", "PERCENTAGE"), _DECIMAL),
    "CHAR": r"[^\x01]",
    "BOOLEAN": "[YN]",
    "UTCTIMESTAMP": f"{_DAY}-{_TIME}",
    "UTCTIMEONLY": _TIME,
    "UTCDATEONLY": _DAY,
    "LOCALMKTDATE": _DAY,
    "MONTHYEAR": r"[0-9]{4}(?:0[1-9]|1[0-2])(?:0[1-9]|[12][0-9]|3[01]|w[1-5])?",
    "DATA": r"(?s:.+)",
}


class _Stamper:
    """Formats UTCTimestamps, reusing the last text when the millisecond or second is the same."""

    def __init__(self) -> None:
        self._seconds, self._second = 0, b"19700101-00:00:00."
        self._ms, self._text = 0, "19700101-00:00:00.000"

    def write(self, out: BytesWriter, time_ms: int) -> None:
        if time_ms // 1000 != self._seconds:
            self._seconds = time_ms // 1000
            self._second = time.strftime("%Y%m%d-%H:%M:%S.", time.gmtime(self._seconds)).encode()
        out.write(self._second)
        out.write(_THREE_DIGITS[time_ms % 1000])

    def stamp(self, time_ms: int) -> str:
        if time_ms != self._ms:
            out = BytesWriter()
            self.write(out, time_ms)
            self._ms, self._text = time_ms, out.getvalue().decode()
        return self._text


_NUMBERS: Final = [b"%d" % number for number in range(1000)]
_THREE_DIGITS: Final = [digits.zfill(3) for digits in _NUMBERS]
_MARKET_TIMES: Final = _Stamper()
_WALL_TIMES: Final = _Stamper()
_time_ns: Final = time.time_ns


def timestamp(time_ms: int) -> str:
    return _MARKET_TIMES.stamp(time_ms)


def wall_ms() -> int:
    return _time_ns() // 1_000_000


def sending_time() -> str:
    return _WALL_TIMES.stamp(wall_ms())


def write_sending_time(out: BytesWriter, time_ms: int) -> None:
    _WALL_TIMES.write(out, time_ms)


def write_time(out: BytesWriter, time_us: int) -> None:
    _MARKET_TIMES.write(out, time_us // 1000)


def write_number(out: BytesWriter, number: i64) -> None:
    """Writes a number three digits at a time from a table, so that it allocates nothing."""
    if not 0 <= number < 1_000_000_000:
        out.write(str(number).encode())
    elif number < 1000:
        out.write(_NUMBERS[number])
    else:
        if number < 1_000_000:
            out.write(_NUMBERS[number // 1000])
        else:
            out.write(_NUMBERS[number // 1_000_000])
            out.write(_THREE_DIGITS[number // 1000 % 1000])
        out.write(_THREE_DIGITS[number % 1000])


@lru_cache(maxsize=64)
def whole_seconds(stamp: str) -> int:
    """Seconds since 1970 of a valid UTCTimestamp's first 17 characters."""
    day = (int(stamp[:4]), int(stamp[4:6]), int(stamp[6:8]))
    return calendar.timegm((*day, int(stamp[9:11]), int(stamp[12:14]), int(stamp[15:17])))


def microseconds(stamp: str) -> int:
    return whole_seconds(stamp[:17]) * 1_000_000 + int(stamp[18:24].ljust(6, "0"))


def charset_of(value: str) -> str:
    """U for UTF-8 if these bytes can be, which Latin-1 text almost never is; otherwise L."""
    try:
        value.encode("latin-1").decode("utf-8")
    except UnicodeDecodeError:
        return "L"
    return "U"


def from_wire(value: str) -> str:
    return value if is_ascii(value) or charset_of(value) == "L" else value.encode("latin-1").decode("utf-8")


def to_wire(text: str, charset: str = "U") -> str:
    """Text as a field's bytes. An SOH in it would end the field, so it becomes a space."""
    if not is_ascii(text):
        text = text.encode("utf-8" if charset == "U" else "latin-1", "replace").decode("latin-1")
    return text.replace("\x01", " ")
