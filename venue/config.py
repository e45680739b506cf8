"""What a venue is configured with. The annotations drive the checks and the error messages."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, cast

from msgspec import Meta, Struct, field, structs

from venue.config_values import Currency, Name, Network, Password, PasswordHash, Step

Privilege = Literal["trade", "otc", "clearing", "drop_copy", "admin"]

LOOPBACK = ("127.0.0.0/8", "::1")

# Stands for "not given", because an empty list of privileges is a user who may only look.
_BY_ROLE = cast("tuple[Privilege, ...]", ("by role",))


class VenueSettings(Struct, frozen=True):
    comp_id: Name = "SPOTGATE"
    logon_timeout_s: Annotated[float, Meta(ge=0.1, le=600)] = 10
    max_clock_skew_s: Annotated[float, Meta(ge=1, le=86_400)] = 120
    stalled_client_timeout_s: Annotated[float, Meta(ge=0.1, le=3_600)] = 10
    token_idle_timeout_s: Annotated[float, Meta(ge=0.1, le=604_800)] = 1_800
    snapshot_every_events: Annotated[int, Meta(ge=1, le=100_000_000)] = 200_000


class MemberConfig(Struct, frozen=True):
    id: Name
    trading_accounts: Annotated[tuple[Name, ...], Meta(min_length=1)] = ()

    def __post_init__(self) -> None:
        if not self.trading_accounts:
            structs.force_setattr(self, "trading_accounts", (f"{self.id}-T1",))


class FixOptions(Struct, frozen=True):
    comp_id: Name
    reset_on_logon: bool = False
    require_password: bool = True
    ignore_unknown_tags: bool = False
    on_disconnect: Literal["keep", "cancel", "suspend"] = "keep"


class UserConfig(Struct, frozen=True):
    name: Name
    member: Name | None = None
    password: Password | None = None
    password_hash: PasswordHash | None = None
    allowed_ips: Annotated[tuple[Network, ...], Meta(min_length=1)] = LOOPBACK
    privileges: tuple[Privilege, ...] = _BY_ROLE
    trading_accounts: Annotated[tuple[Name, ...], Meta(min_length=1)] = ()
    fix: FixOptions | None = None

    def __post_init__(self) -> None:
        if self.privileges is _BY_ROLE:
            structs.force_setattr(self, "privileges", ("admin",) if self.member is None else ("trade",))

    def __rich_repr__(self) -> Iterator[tuple[str, Any]]:  # type: ignore[override]
        return ((key, getattr(self, key)) for key in self.__struct_fields__ if "password" not in key)

    def __repr__(self) -> str:
        return f"UserConfig({', '.join(f'{key}={value!r}' for key, value in self.__rich_repr__())})"


class InstrumentConfig(Struct, frozen=True):
    code: Name
    tick: Step = "0.01"
    lot: Step = "1"
    currency: Currency = "GBP"


class Config(Struct, frozen=True):
    venue: VenueSettings = VenueSettings()
    members: tuple[MemberConfig, ...] = field(default=(), name="member")
    users: tuple[UserConfig, ...] = field(default=(), name="user")
    instruments: tuple[InstrumentConfig, ...] = field(default=(), name="instrument")

    def __post_init__(self) -> None:
        accounts = {member.id: member.trading_accounts for member in self.members}
        users = tuple(
            structs.replace(user, trading_accounts=user.trading_accounts or accounts[user.member])
            if user.member in accounts
            else user
            for user in self.users
        )
        structs.force_setattr(self, "users", users)
