"""Users' text in XML."""

import re

_UNSAFE = re.compile(r'[&<>"\x00-\x1f\ud800-\udfff\ufffe\uffff]')
# A parser would turn a literal tab or newline in an attribute into a space.
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}


def escape(text: str) -> str:
    """Text for an attribute or element. What XML cannot hold becomes U+FFFD."""
    return text if text.isalnum() else _UNSAFE.sub(_escape_one, text)


def _escape_one(found: re.Match[str]) -> str:
    return _ESCAPES.get(found[0], "\ufffd")
