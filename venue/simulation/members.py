"""The members that simulated traders and injected fills trade for. Their users cannot log in."""

from msgspec.structs import replace

from venue.config import Config, MemberConfig, UserConfig

MAKERS = ("SIM-MAKER-1", "SIM-MAKER-2")
TAKERS = ("SIM-TAKER-1", "SIM-TAKER-2")
SIMULATED = (*MAKERS, *TAKERS)  # each is a member and its one user


def with_simulated_members(config: Config) -> Config:
    members, users = {each.id for each in config.members}, {each.name for each in config.users}
    return replace(
        config,
        members=(*config.members, *(MemberConfig(name) for name in SIMULATED if name not in members)),
        users=(*config.users, *(UserConfig(name, name) for name in SIMULATED if name not in users)),
    )
