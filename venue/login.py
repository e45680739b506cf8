"""Who may log in, and from where. FIX and XML share it, so they share one throttle."""

import asyncio
import hashlib
import hmac
import ipaddress
import time
from collections import Counter
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import NamedTuple

import argon2
import pyotp

from engine.events import Event
from venue.config import Config, UserConfig
from venue.config_values import MAX_NAME_LENGTH, MAX_PASSWORD_LENGTH
from venue.errors import VenueError
from venue.profiles import Profiles
from venue.records import CodeUsed, PasswordChanged
from venue.throttle import LoginThrottle

HASH_THREADS = 2
MAX_WAITING_PER_ADDRESS = 1_000
REFUSAL_FLOOR_S = 0.1

_HASHER = argon2.PasswordHasher()


class LoginRefusedError(Exception):
    """`reason` is for the server log alone. The peer may be told `retry_after_s` and nothing else."""

    def __init__(self, reason: str, retry_after_s: int = 0) -> None:
        super().__init__(reason)
        self.reason = reason
        self.retry_after_s = retry_after_s


class _Attempt(NamedTuple):
    name: str
    password: str
    address: str
    password_required: bool
    code: str | None
    any_address: bool


def hash_password(password: str) -> str:
    if not 0 < len(password) <= MAX_PASSWORD_LENGTH or min(password) < " ":
        raise VenueError(f"A password has 1 to {MAX_PASSWORD_LENGTH} characters and no control character.")
    return _HASHER.hash(_utf8(password))


def address_allowed(user: UserConfig, address: str) -> bool:
    return within(user.allowed_ips, address)


class Logins:
    def __init__(
        self,
        config: Config,
        profiles: Profiles,
        record: Callable[[Event], None],
        *,
        clock_s: Callable[[], float] = time.monotonic,
        sleep: Callable[[float], Awaitable[object]] = asyncio.sleep,
    ) -> None:
        self._profiles, self._record = profiles, record
        self.adopt(config)
        self._clock_s = clock_s
        self._sleep = sleep
        self._throttle = LoginThrottle(clock_s)
        self._pool = ThreadPoolExecutor(HASH_THREADS, thread_name_prefix="password")
        self._turns: dict[str, asyncio.Lock] = {}
        self._waiting: Counter[str] = Counter()
        self._attempts: set[asyncio.Task[UserConfig | LoginRefusedError]] = set()

    def adopt(self, config: Config) -> None:
        self.users: dict[str, UserConfig] = {user.name: user for user in config.users}
        self._hashes = {user.name: user.password_hash for user in config.users if user.password_hash}
        for name, changed in self._profiles.passwords.items():
            if (
                changed.password_hash
                and name in self.users
                and changed.replaces == _fingerprint(self.users[name])
            ):
                self._hashes[name] = changed.password_hash
        self._decoys = {_cost(each): each for each in self._hashes.values()}

    async def change_password(self, user: UserConfig, password: str | None) -> None:
        """None goes back to the configured one."""
        loop = asyncio.get_running_loop()
        hashed = "" if password is None else await loop.run_in_executor(self._pool, hash_password, password)
        self._record(
            PasswordChanged(user.name, hashed, await loop.run_in_executor(self._pool, _fingerprint, user))
        )
        self._hashes.pop(user.name, None)
        if current := hashed or user.password_hash:
            self._hashes[user.name] = self._decoys[_cost(current)] = current

    def still_admits(self, user: UserConfig, address: str | None) -> bool:
        """Whether a login made under an earlier configuration may go on."""
        now = self.users.get(user.name)
        return (
            now is not None
            and (now.member, now.password, now.password_hash, now.totp_secret)
            == (user.member, user.password, user.password_hash, user.totp_secret)
            and (address is None or address_allowed(now, address))
        )

    def close(self) -> None:
        for attempt in self._attempts:
            attempt.cancel()
        self._pool.shutdown(wait=False, cancel_futures=True)

    async def check(
        self,
        name: str,
        password: str | None,
        address: str,
        *,
        password_required: bool = True,
        code: str | None = None,
        any_address: bool = False,
    ) -> UserConfig:
        """The user, or LoginRefusedError. With `password_required` false the password is not looked at.

        With a `code`, even an empty one, a user who has a TOTP secret needs the right code in place of an
        allowed address.
        """
        started_s = self._clock_s()
        address = str(parse_address(address) or address)
        # One character past each limit is enough to refuse, and bounds what is kept.
        name, password = name[: MAX_NAME_LENGTH + 1], (password or "")[: MAX_PASSWORD_LENGTH + 1]
        outcome: UserConfig | LoginRefusedError
        if self._waiting[address] >= MAX_WAITING_PER_ADDRESS:
            outcome = LoginRefusedError(f"too many logins from {address} are waiting", retry_after_s=1)
        else:
            self._waiting[address] += 1
            attempt = asyncio.create_task(
                self._take_turn(_Attempt(name, password, address, password_required, code, any_address))
            )
            self._attempts.add(attempt)
            attempt.add_done_callback(self._attempts.discard)
            # A peer that hangs up must not escape the count, or free its turn while its hash still runs.
            outcome = await asyncio.shield(attempt)
        if isinstance(outcome, UserConfig):
            return outcome
        await self._sleep(max(0.0, started_s + REFUSAL_FLOOR_S - self._clock_s()))
        raise outcome

    async def _take_turn(self, attempt: _Attempt) -> UserConfig | LoginRefusedError:
        """One attempt at a time for each address: it holds one thread, and each guess sees the last."""
        address = attempt.address
        try:
            async with self._turns.setdefault(address, asyncio.Lock()):
                return await self._judge(attempt)
        finally:
            self._waiting[address] -= 1
            if not self._waiting[address]:
                del self._waiting[address], self._turns[address]

    async def _judge(self, attempt: _Attempt) -> UserConfig | LoginRefusedError:
        name, password, address, password_required, code, any_address = attempt
        if wait_s := self._throttle.retry_after_s(address, name):
            reason = f"too many failed logins: {self._label(name)} is blocked at {address} for {wait_s} s"
            return LoginRefusedError(reason, wait_s)
        user = self.users.get(name)
        decoys = dict(self._decoys)
        if user is None:
            reason = f"unknown {self._label(name)}"
        elif not (any_address or (code is not None and user.totp_secret) or address_allowed(user, address)):
            reason = f"address {address} is not in allowed_ips of user {name!r}"
        elif not password_required:
            return user
        elif problem := _unusable_password(user, password):
            reason = f"{problem} for user {name!r}"
        else:
            matches = await self._matches(user, password)
            if matches and (code is None or not user.totp_secret or self._spend_code(user, code)):
                self._throttle.record_success(address, name)
                return user
            reason = f"{'wrong or used one-time code' if matches else 'wrong password'} for user {name!r}"
            decoys.pop(_cost(self._hashes.get(name, "")), None)
        # Every refusal costs one hash of each strength in use, whoever it names.
        for decoy in decoys.values():
            await self._verify(decoy, "")
        self._throttle.record_failure(address, name)
        return LoginRefusedError(reason)

    async def _matches(self, user: UserConfig, password: str) -> bool:
        if user.name in self._hashes:
            return await self._verify(self._hashes[user.name], password)
        # Digests have one length, so the comparison does not give away the password's.
        return hmac.compare_digest(_digest(user.password or ""), _digest(password))

    def _spend_code(self, user: UserConfig, code: str) -> bool:
        """Codes follow the wall clock, with one step's grace either way."""
        totp = pyotp.TOTP(user.totp_secret or "")
        now, used = int(time.time()) // totp.interval, self._profiles.codes.get(user.name)
        for step in range(max(now - 1, used.step + 1 if used else 0), now + 2):
            if hmac.compare_digest(totp.generate_otp(step).encode(), _utf8(code.replace(" ", ""))):
                self._record(CodeUsed(user.name, step))
                return True
        return False

    async def _verify(self, password_hash: str, password: str) -> bool:
        loop = asyncio.get_running_loop()
        try:
            return await loop.run_in_executor(self._pool, _HASHER.verify, password_hash, _utf8(password))
        except argon2.exceptions.VerificationError:
            return False

    def _label(self, name: str) -> str:
        if len(name) > MAX_NAME_LENGTH:
            return f"user (a name longer than {MAX_NAME_LENGTH} characters)"
        if name not in self.users and any(name == user.password for user in self.users.values()):
            return "user (a password was sent as the name)"
        return f"user {name!r}"


def _unusable_password(user: UserConfig, password: str) -> str | None:
    if not (user.password or user.password_hash):
        return "no password is configured"
    if not password:
        return "no password was sent"
    if len(password) > MAX_PASSWORD_LENGTH:
        return f"a password longer than {MAX_PASSWORD_LENGTH} characters was sent"
    return None


@lru_cache(maxsize=4_096)
def _fingerprint(user: UserConfig) -> bytes:
    configured = _utf8(user.password_hash or user.password or "")
    return hashlib.scrypt(configured, salt=_utf8(user.name), n=1 << 13, r=8, p=1, dklen=8)


def _cost(password_hash: str) -> str:
    """The variant and its parameters: everything before the salt."""
    return password_hash.rsplit("$", 2)[0]


def _utf8(password: str) -> bytes:
    return password.encode("utf-8", "surrogatepass")


def _digest(password: str) -> bytes:
    return hashlib.sha256(_utf8(password)).digest()


def parse_address(address: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        parsed = ipaddress.ip_address(address.partition("%")[0])
    except ValueError:
        return None
    return (parsed.ipv4_mapped or parsed) if isinstance(parsed, ipaddress.IPv6Address) else parsed


@lru_cache(maxsize=4_096)
def within(networks: tuple[str, ...], address: str) -> bool:
    parsed = parse_address(address)
    return parsed is not None and any(parsed in ipaddress.ip_network(network) for network in networks)
