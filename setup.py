"""Lays out the wheel, and compiles the order path with mypyc, or else leaves it as plain Python."""

import os
import runpy
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Extension, find_namespace_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

HERE = Path(__file__).absolute().parent
compiled = runpy.run_path(str(HERE / "gateway/compiled.py"))
SERVER_PACKAGES = runpy.run_path(str(HERE / "spotgate/_packages.py"))["NAMES"]
IN_PLACE = not {"editable_wheel", "develop", "--inplace"}.isdisjoint(sys.argv)
# A wheel puts the server's packages inside `spotgate`, where they can overwrite nobody's.
PREFIX = "" if IN_PLACE else "spotgate._server."
# This line runs whenever Python starts, so it imports nothing until one of those names is asked for.
LAST_RESORT = (
    "import os, sys; sys.meta_path.insert(0, type('SpotgatePackages', (), {"
    "'file': os.path.join(sys._getframe(1).f_locals['sitedir'], 'spotgate', '_packages.py'), "
    "'find_spec': classmethod(lambda cls, name, path=None, target=None: "
    "__import__('runpy').run_path(cls.file)['find_last'](name, cls) "
    f"if name in {SERVER_PACKAGES} else None)}}))\n"
)
MYPY_FLAGS = (
    "--config-file=",
    "--ignore-missing-imports",
    "--follow-imports=silent",
    "--cache-dir=build/mypy",
)


def compiler() -> list[str]:
    return shlex.split(os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc")


def can_compile() -> bool:
    return bool(shutil.which(compiler()[0])) and Path(sysconfig.get_path("include"), "Python.h").exists()


def link_time_flags() -> list[str]:
    """Lets the compiler inline across files, if a trial shows that it and its linker can."""
    flags = ["-flto=auto"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "trial.c").write_text("int trial(void) { return 0; }\n")
        trial = [*compiler(), *flags, "-shared", "-fPIC", "trial.c"]
        return [] if subprocess.run(trial, cwd=folder, capture_output=True, check=False).returncode else flags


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
    across_files = link_time_flags()
    for each in found:
        each.name, each.optional = f"{PREFIX}{compiled['PACKAGE']}.{each.name}", True
        if sys.platform == "linux":  # or every call, even within the library, goes through a table
            each.extra_compile_args = [*each.extra_compile_args, "-fvisibility=hidden", "-fno-plt"]
            each.extra_compile_args += across_files
            each.extra_link_args = [*each.extra_link_args, *across_files]
        if IN_PLACE:
            Path(*each.name.split(".")[:-1]).mkdir(parents=True, exist_ok=True)
    return found


def packages() -> list[str]:
    def within(name: str) -> list[str]:
        left_out = ["*.__pycache__", f"{compiled['PACKAGE']}*"]
        return find_namespace_packages(include=[name, f"{name}.*"], exclude=left_out)

    return [*within("spotgate"), *(PREFIX + each for name in SERVER_PACKAGES for each in within(name))]


class BuildWithLastResort(build_py):
    """Adds the .pth file that keeps the released import paths, such as `engine.book`, working."""

    def run(self) -> None:
        if not IN_PLACE:
            shutil.rmtree(self.build_lib, ignore_errors=True)  # an earlier build may have another layout
            Path(self.build_lib).mkdir(parents=True)
            Path(self.build_lib, "spotgate.pth").write_text(LAST_RESORT)
        super().run()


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
    packages=packages(),
    package_dir={"spotgate": "spotgate", **{PREFIX + name: name for name in SERVER_PACKAGES}},
    package_data={"": ["*.css", "*.html", "*.js", "*.svg", "*.toml", "*.xml", "py.typed"]},
    cmdclass={"build_ext": BuildOnEveryCore, "build_py": BuildWithLastResort},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
