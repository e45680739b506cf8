import os
import shlex
import socket
import subprocess
from pathlib import Path

import pytest

from tests.system.support import forking
from tests.system.support.harness import SPOTGATE, Server


def test_the_banners_command_logs_in_to_the_demo_venue(start_venue):
    server = start_venue(None)
    for fact in (f"127.0.0.1:{server.fix_port}", "alpha / alpha-demo", str(server.data)):
        assert fact in server.log

    reply = subprocess.run(shlex.split(server.wait_for_log("curl .*")[0]), capture_output=True, check=True)

    assert b'Status="OK"' in reply.stdout


def test_a_second_server_on_the_same_folder_is_refused(server, tmp_path):
    second = Server(tmp_path, server.config)
    second.data = server.data

    assert f"process {server.process.pid}" in second.fail_to_start()
    assert (server.data / "endpoints.json").exists()


@pytest.mark.parametrize("port", ["fix_port", "fix_tls_port", "https_port"])
def test_a_port_in_use_names_its_flag(start_venue, port):
    server = start_venue(start=False)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        setattr(server, port, taken.getsockname()[1])

        assert "--" + port.replace("_", "-") in server.fail_to_start()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--host", "0.0.0.0"], "passwords are public"),
        (["--config", "missing.toml"], "missing.toml"),
        (["--data", "/dev/null"], "not a folder"),
    ],
)
def test_errors_are_one_line(tmp_path, arguments, cause):
    result = forking.run([SPOTGATE, "serve", *arguments], cwd=tmp_path)

    assert (result.returncode, result.stderr.count("\n"), cause in result.stderr) == (1, 1, True), (
        result.stderr
    )


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs a device that is always full")
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_output_that_cannot_be_written_gives_no_traceback(unbuffered):
    def version(output):
        environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
        ran = subprocess.run(
            [SPOTGATE, "--version"], env=environment, stdout=output, stderr=subprocess.PIPE, check=False
        )
        return ran.returncode, ran.stderr

    reading, writing = os.pipe()
    os.close(reading)
    with Path("/dev/full").open("wb") as full, os.fdopen(writing, "wb") as unread:
        assert version(full) == (1, b"spotgate: Cannot write the output: No space left on device.\n")
        assert version(unread) == (1, b"")
