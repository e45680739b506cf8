"""Finds the server's packages, whose names a user's own packages may have too.

A wheel keeps them in `spotgate/_server`, and a clone beside `spotgate`. In the server's own processes they
come before the user's. Everywhere else they come last, by way of the `spotgate.pth` that `setup.py` writes.
That file and the server's child processes load this one by its path, so it imports nothing of Spotgate's.
"""

import gc
import runpy
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, all_suffixes
from pathlib import Path

NAMES = ("clearing", "engine", "fix_specs", "gateway", "venue", "xml_api")

_INSTALLED = Path(__file__).with_name("_server")
_FOLDER = _INSTALLED if _INSTALLED.is_dir() else Path(__file__).parents[1]


class _First:
    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return PathFinder.find_spec(name, [str(_FOLDER)]) if name in NAMES else None


def server_file(name: str) -> Path:
    """A file in the server's packages, found without importing them."""
    return _FOLDER / name


def put_first() -> None:
    """Makes the names mean the server's packages in this process, even if a start-up hook has used them."""
    for name in NAMES:
        loaded_from = getattr(sys.modules.get(name), "__file__", None)
        if loaded_from != str(_FOLDER / name / "__init__.py"):
            for module in [each for each in sys.modules if each.partition(".")[0] == name]:
                del sys.modules[module]
    sys.meta_path.insert(0, _First)


def find_last(name: str, asking: object) -> ModuleSpec | None:
    """The user's package of this name, if a finder after the one that is asking has one, or else ours."""
    later = sys.meta_path[next(at for at, each in enumerate(sys.meta_path) if each is asking) + 1 :]
    for finder in later:
        spec = finder.find_spec(name, None) if hasattr(finder, "find_spec") else None
        if spec is not None and _has_code(spec):
            return spec
    return _First.find_spec(name)


def _has_code(spec: ModuleSpec) -> bool:
    """Python takes any folder for a namespace package, even a venue's data or what an upgrade left behind."""
    if spec.origin is not None or spec.submodule_search_locations is None:
        return True
    files = (path for folder in spec.submodule_search_locations for path in Path(folder).rglob("*"))
    suffixes = [*all_suffixes(), *[".xml"] * (spec.name == "fix_specs")]  # that one is a package of data
    return any(path.suffix in suffixes and path.parent.name != "__pycache__" for path in files)


if __name__ == "__main__":  # a child process: the first argument names the server's module to run
    gc.set_threshold(100_000)  # importing makes many objects and frees few
    put_first()
    del sys.argv[0]
    import_module("gateway.compiled").activate()
    runpy.run_module(sys.argv[0], run_name="__main__")
    gc.freeze()  # or the exit would search them all for cycles
