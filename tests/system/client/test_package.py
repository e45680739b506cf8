"""What a user's program gets by importing the package."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from spotgate._packages import NAMES

ROOT = Path(__file__).parents[3]
PROGRAMS = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.DOTALL)


def python(*words, cwd=ROOT):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [sys.executable, *words], capture_output=True, text=True, cwd=cwd, env=environment, check=False
    )
    return done.stdout + done.stderr


def test_importing_loads_no_client_until_it_is_used_and_never_the_server():
    program = f"""
import decimal, sys, spotgate
print([name for name in sys.modules if name.startswith("spotgate.")])
from spotgate import Client
print("aiohttp" in sys.modules)
from spotgate import *
print([name for name in {NAMES} if name in sys.modules], decimal.getcontext().prec)
"""

    assert python("-c", program) == "[]\nFalse\n[] 28\n"


def test_the_manuals_programs_run_as_written(start_venue, tmp_path):
    venue = start_venue(None, "--speed", 0)
    program = "\n".join(PROGRAMS).replace("8443", str(venue.https_port))
    program = program.replace("spotgate-data/certs/local-ca.crt", venue.ca_file)

    printed = python("-c", program, cwd=tmp_path)

    assert printed.splitlines() == re.findall(r"print\(.*\)  # (.*)", program)


@pytest.mark.slow
def test_mypy_accepts_the_manuals_programs_and_finds_mistakes(tmp_path):
    pytest.importorskip("mypy")
    mistakes = 'alpha.buy("X", 1, type="Odd")\nalpha.buy("X", 1).filed\nfrom spotgate import Clint\n'
    (tmp_path / "program.py").write_text("\n".join((*PROGRAMS, mistakes)))

    report = python("-m", "mypy", "--strict", "--config-file=", "program.py", cwd=tmp_path)

    assert re.findall(r"error: .*\[([a-z-]+)\]$", report, re.MULTILINE) == [
        "arg-type",
        "attr-defined",
        "attr-defined",
    ], report
