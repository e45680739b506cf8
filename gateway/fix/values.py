"""FIX's data types: their legal spellings, times, and text in Latin-1 or UTF-8."""

import calendar
import time
from functools import lru_cache
from typing import Final

_DAY: Final = (
    r"(?!0000)(?>[0-9]{4}(?:(?:0[1-9]|1[0-2])(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])(?:29|30)"
    r"|(?:0[13578]|1[02])31)"
    r"|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)0229)"  # leap days
)
_TIME: Final = r"(?:[01][0-9]|2[0-3]):[0-5][0-9]:(?:[0-5][0-9]|60)(?:\.[0-9]{1,12})?+"
_COUNT: Final = r"[0-9]{1,18}"
_DECIMAL: Final = r"-?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"

ANY: Final = r"[^\x01]+"
SPELLINGS: Final = {
    "INT": f"-?{_COUNT}",
    **dict.fromkeys(("LENGTH", "NUMINGROUP", "SEQNUM"), _COUNT),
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


_TIMESTAMPS: Final[dict[int, str]] = {}


def timestamp(time_ms: int) -> str:
    text = _TIMESTAMPS.get(time_ms)
    if text is None:
        if len(_TIMESTAMPS) >= 64:
            _TIMESTAMPS.clear()
        text = _TIMESTAMPS[time_ms] = f"{_second(time_ms // 1000)}.{time_ms % 1000:03}"
    return text


@lru_cache(maxsize=8)
def _second(seconds: int) -> str:
    return time.strftime("%Y%m%d-%H:%M:%S", time.gmtime(seconds))


def sending_time() -> str:
    return timestamp(time.time_ns() // 1_000_000)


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
    return value if value.isascii() or charset_of(value) == "L" else value.encode("latin-1").decode("utf-8")


def to_wire(text: str, charset: str = "U") -> str:
    """Text as a field's bytes. An SOH in it would end the field, so it becomes a space."""
    if not text.isascii():
        text = text.encode("utf-8" if charset == "U" else "latin-1", "replace").decode("latin-1")
    return text.replace("\x01", " ") if "\x01" in text else text
