"""Compiles the order path with mypyc. Where that cannot be done, Spotgate installs as plain Python."""

import os
import runpy
import shlex
import shutil
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

compiled = runpy.run_path(str(Path(__file__).absolute().parent / "gateway/compiled.py"))
IN_PLACE = not {"editable_wheel", "--inplace"}.isdisjoint(sys.argv)
MYPY_FLAGS = (
    "--config-file=",
    "--ignore-missing-imports",
    "--follow-imports=silent",
    "--cache-dir=build/mypy",
)


def can_compile() -> bool:
    compiler = shlex.split(os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc")[0]
    return bool(shutil.which(compiler)) and Path(sysconfig.get_path("include"), "Python.h").exists()


def extensions() -> list[Extension]:
    if os.environ.get("SPOTGATE_PLAIN") or not (IN_PLACE or "bdist_wheel" in sys.argv):
        return []
    if not can_compile():
        print(
            "There is no C compiler with Python's headers, so Spotgate stays plain Python.", file=sys.stderr
        )
        return []
    from mypyc.build import mypycify

    sources = [compiled["source_of"](module) for module in compiled["MODULES"]]
    found = mypycify(
        [*MYPY_FLAGS, *sources],
        opt_level="2",
        debug_level="0",
        multi_file=True,
        group_name=compiled["library_name"](),
    )
    if IN_PLACE:
        shutil.rmtree(compiled["FOLDER"], ignore_errors=True)
    for each in found:
        each.name, each.optional = f"{compiled['PACKAGE']}.{each.name}", True
        if sys.platform == "linux":  # or every call, even within the library, goes through a table
            each.extra_compile_args = [*each.extra_compile_args, "-fvisibility=hidden", "-fno-plt"]
        if IN_PLACE:
            Path(*each.name.split(".")[:-1]).mkdir(parents=True, exist_ok=True)
    return found


class BuildOnEveryCore(build_ext):
    """Setuptools builds extensions side by side, but each one's files in turn, and nearly all is in one."""

    def build_extensions(self) -> None:
        compile_files = self.compiler.compile

        def compile_each(sources: list[str], **options: object) -> list[str]:
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                return list(pool.map(lambda source: compile_files([source], **options)[0], sources))

        self.compiler.compile = compile_each
        super().build_extensions()


setup(
    ext_modules=extensions(),
    cmdclass={"build_ext": BuildOnEveryCore},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
