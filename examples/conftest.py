"""A pytest fixture for your own tests: a throwaway venue on free ports, with its clock frozen."""

import json
import shutil
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

CLOCK = "2027-01-12T09:00:00+00:00"
TIMEOUT_S = 60


@pytest.fixture
def venue(tmp_path):
    """The demo venue's `data` folder, `fix_port`, `fix_tls_port`, `https_port` and `ca_file`."""
    data, log = tmp_path / "venue", tmp_path / "venue.log"
    command = [
        shutil.which("spotgate", path=Path(sys.executable).parent) or "spotgate",
        *("serve", "--data", data, "--clock", CLOCK, "--speed", "0", "--test-venue", "--no-fsync"),
        *("--fix-port", "0", "--fix-tls-port", "0", "--https-port", "0"),
    ]
    with log.open("w") as output, subprocess.Popen(command, stdout=output, stderr=output) as server:
        try:
            deadline = time.monotonic() + TIMEOUT_S
            while not (data / "endpoints.json").exists():  # it appears, whole, when the venue is ready
                assert server.poll() is None, log.read_text()
                assert time.monotonic() < deadline, log.read_text()
                time.sleep(0.02)
            yield SimpleNamespace(data=data, **json.loads((data / "endpoints.json").read_text()))
        finally:
            server.terminate()
