import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

from tests.system.support import forking
from tests.system.support.harness import SPOTGATE, wait_until
from tests.system.support.server import WEEKDAY_MORNING
from venue.config.file import load_config

ROOT = Path(__file__).parents[3]
FREE_PORTS = "--fix-port 0 --fix-tls-port 0 --https-port 0"


def readme_commands(heading):
    section = (ROOT / "README.md").read_text().split(f"## {heading}\n")[1].split("\n## ")[0]
    section = re.sub(r"```.*?```", "", section, flags=re.DOTALL)  # the kit's tests run the Python
    return re.findall(r"^    (\S.*)", section, re.MULTILINE)


def installed_clone(folder):
    """As after the first `make run`, so that nothing is downloaded."""
    for name in ("Makefile", "examples", "pyproject.toml", "constraints.txt"):
        (folder / name).symlink_to(ROOT / name)
    (folder / ".venv").mkdir()
    for each in Path(sys.prefix).iterdir():
        if not each.name.startswith("."):
            (folder / ".venv" / each.name).symlink_to(each)
    for stamp in ("created", "runtime", "compiled", "quickfix"):
        (folder / f".venv/.{stamp}").touch()


def test_the_readmes_commands_work_as_written(tmp_path):
    installed_clone(tmp_path)
    start, *commands = readme_commands("Start")
    # make takes ARGS from the environment too.
    environment = os.environ | {"ARGS": f"{FREE_PORTS} --clock {WEEKDAY_MORNING}", "MAKEFLAGS": ""}
    shell = {"shell": True, "cwd": tmp_path, "env": environment}
    endpoints = tmp_path / "spotgate-data/endpoints.json"

    with subprocess.Popen(start, stdout=subprocess.DEVNULL, **shell) as venue:
        wait_until(endpoints.exists)
        try:
            runs = [
                subprocess.run(each, capture_output=True, text=True, check=False, **shell)
                for each in commands
            ]
        finally:
            os.kill(json.loads(endpoints.read_text())["pid"], signal.SIGTERM)

    assert [(each.args, each.stderr) for each in runs if each.returncode] == []
    assert runs[0].stdout.startswith("Filled: bought 1 LIVE at ")
    assert "NewOrderSingle" in runs[1].stdout
    assert venue.returncode == 0


def test_init_writes_a_private_file_that_works_with_every_option_on_too(tmp_path):
    first, again = (forking.run([SPOTGATE, "init"], cwd=tmp_path) for _ in range(2))
    file = tmp_path / "venue.toml"

    assert (first.returncode, again.returncode, file.stat().st_mode & 0o777) == (0, 1, 0o600)
    assert len({user.password for user in load_config(file).users}) == 3
    file.write_text(re.sub(r"^#(?=\S)", "", file.read_text(), flags=re.MULTILINE))
    assert load_config(file).safeguards[0].max_quantity == "500"


def test_client_config_gives_the_demos_password_only_for_the_demo(server, start_venue, tmp_path):
    def write(venue, out):
        command = [SPOTGATE, "client-config", "alpha", "--data", venue.data, "--out", tmp_path / out]
        return forking.run(command)

    assert "is not the demo. Give its --config." in write(server, "other").stderr
    assert not (tmp_path / "other").exists()
    assert write(start_venue(None), "demo").returncode == 0
    assert "Password=alpha-demo" in (tmp_path / "demo/alpha.cfg").read_text()


def test_client_config_has_the_running_venues_port_and_names_a_near_user(server):
    flags = ["--config", "venue.toml", "--data", server.data]
    wrong, right = (
        forking.run([SPOTGATE, "client-config", name, *flags], cwd=server.folder)
        for name in ("betta", "beta")
    )

    assert ('Did you mean "beta"?' in wrong.stderr, right.returncode) == (True, 0)
    settings = dict(
        re.findall(r"^(\w+)=(.*)", (server.folder / "fix-client/beta.cfg").read_text(), re.MULTILINE)
    )
    assert (settings["NonStopSession"], {"StartTime", "EndTime"} & settings.keys()) == ("Y", set())
    assert (settings["SenderCompID"], settings["SocketConnectPort"]) == ("BETA", str(server.fix_port))
    assert (
        Path(settings["DataDictionary"]).read_bytes() == (ROOT / "fix_specs/SPOTGATE-FIX44.xml").read_bytes()
    )
