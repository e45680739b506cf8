"""Who trades, and on which accounts."""

from msgspec import Struct


class User(Struct, frozen=True):
    name: str
    member: str  # empty for an operator
    accounts: tuple[str, ...]  # trading accounts; the first is the default
    privileges: frozenset[str]
