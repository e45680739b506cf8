"""Chooses between the order path as mypyc compiled it and the same modules as plain Python.

The compiled modules live apart from their source and are used only while they match it.
"""

import hashlib
import os
import sys
from collections.abc import Iterator
from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGE = "gateway._compiled"
FOLDER = ROOT / PACKAGE.replace(".", "/")

_HOT = {
    "clearing": "exchange headroom house limits running_margin xml_text",
    "engine": "allowance book deals exchange executions identifiers mass_actions matching "
    "order_checks order_entry order_terms orders origins packing planning refusal replay requests rows "
    "scale size_index state stops tally",
    "engine.blocks": "requests",  # only a compiled class can extend Request
    "gateway.fix": "connection released send_queue",
    "gateway.fix.messages": "application client outbox",
    "gateway.fix.messages.market_data": "requests",
    "gateway.fix.messages.orders": "entry reporting reports terms",
    "gateway.fix.session": "gap heartbeat machine store",
    "gateway.fix.wire": "decoder fields framing message scanning values",
    "venue.access": "gate",
    "venue.clock": "market wall",
    "venue.history": "deal_rows execution_rows name_filter order_finder requests unpacking",
    "venue.journal": "batch checkpoints mark packing reminders sequencer sqlite store tail",
    "venue": "hooks market_data registers venue",
    "xml_api.declaring": "elements parameters values",
    "xml_api": "dispatcher",
    "xml_api.results": "trading",
    "xml_api.subsystems.order": "terms",
    "xml_api.transport": "envelope",
}
MODULES = tuple(f"{package}.{name}" for package, names in _HOT.items() for name in names.split())


def source_of(module: str) -> str:
    return f"{module.replace('.', '/')}.py"


@cache
def library_name() -> str:
    """It changes with any source that the compiled code can have taken types or constants from."""
    digest = hashlib.sha256()
    for folder in ("engine", "clearing", "venue", "xml_api", "gateway/fix"):
        # Every process does this as it starts, and pathlib would take three times as long.
        for path in sorted(_sources_in(f"{ROOT}/{folder}")):
            with open(path, "rb", buffering=0) as file:  # noqa: PTH123
                digest.update(file.read())
    return f"spotgate_{digest.hexdigest()[:16]}"


def _sources_in(folder: str) -> Iterator[str]:
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.name.endswith(".py"):
                yield entry.path
            elif entry.name != "__pycache__" and entry.is_dir():
                yield from _sources_in(entry.path)


class _Finder:
    def __init__(self, files: dict[str, Path]) -> None:
        self._files = files

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return spec_from_file_location(name, self._files[name]) if name in self._files else None


def activate() -> None:
    """Call it before importing the rest of Spotgate."""
    if not why_not() and sys.modules.keys().isdisjoint(MODULES):
        sys.meta_path.insert(0, _Finder(_files()))


def why_not() -> str:
    """Empty if the compiled modules can be used."""
    if os.environ.get("SPOTGATE_PLAIN"):
        return "SPOTGATE_PLAIN is set"
    if all(path.exists() for path in _files().values()):
        return ""
    if os.environ.get("SPOTGATE_COMPILING"):
        return "it is being compiled in the background, for the next start"
    if any(FOLDER.glob(f"*{EXTENSION_SUFFIXES[0]}")):
        return "the source has changed since it was compiled; install it again"
    return "it was installed without a C compiler and Python's headers"


@cache
def _files() -> dict[str, Path]:
    names = (*MODULES, f"{library_name()}__mypyc")
    return {name: FOLDER / f"{name.replace('.', '/')}{EXTENSION_SUFFIXES[0]}" for name in names}
