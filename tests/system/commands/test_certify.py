import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest

from gateway.certify.checklist import ITEMS
from tests.system.support import forking
from tests.system.support.harness import SPOTGATE, venue_config

ROOT = Path(__file__).parents[3]
OTHER_VERSIONS = ["FIX.4.2", "FIX.5.0SP2"]

pytestmark = pytest.mark.slow


def certify(folder, name, *client, options=()):
    results = folder / f"{name}.xml"
    flags = ["--fix-port", "0", "--timeout", "8", "--junit", results, *options]
    run = forking.run([SPOTGATE, "certify", *flags, "--", sys.executable, *client], cwd=ROOT)
    assert "Traceback" not in run.stderr, run.stderr
    return run, ElementTree.parse(results).getroot()


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """They mostly wait, so they run side by side."""
    folder = tmp_path_factory.mktemp("certify")
    forking.run([SPOTGATE, "client-config", "alpha"], cwd=folder, check=True)
    settings = folder / "fix-client/alpha.cfg"
    settings.write_text(settings.read_text().replace("HeartBtInt=30", "HeartBtInt=2"))
    for version in OTHER_VERSIONS:
        (folder / f"{version}.toml").write_text(venue_config(fix={"version": version}))
        flags = ["--config", f"{version}.toml", "--out", version]
        forking.run([SPOTGATE, "client-config", "alpha", *flags], cwd=folder, check=True)
        own = folder / version / "alpha.cfg"
        own.write_text(own.read_text().replace("HeartBtInt=30", "HeartBtInt=2"))
    clients = {"quickfix": ["examples/certified_client.py", settings]}
    clients |= {flaw: ["-m", "tests.system.support.flawed_client", flaw] for flaw in ITEMS}
    with ThreadPoolExecutor(5) as pool:
        started = {name: pool.submit(certify, folder, name, *client) for name, client in clients.items()}
        for version in OTHER_VERSIONS:
            client = ["examples/certified_client.py", folder / version / "alpha.cfg"]
            options = ["--config", folder / f"{version}.toml"]
            started[version] = pool.submit(certify, folder, version, *client, options=options)
        yield started


@pytest.mark.parametrize("version", OTHER_VERSIONS)
def test_a_correct_client_passes_in_another_version(runs, version):
    run, _ = runs[version].result()

    assert (run.returncode, "9 of 9 passed" in run.stdout) == (0, True), run.stdout


def test_a_correct_quickfix_client_passes_with_its_messages_as_evidence(runs):
    run, suite = runs["quickfix"].result()

    assert (run.returncode, "9 of 9 passed" in run.stdout) == (0, True), run.stdout
    assert [case.get("name") for case in suite if len(case) == 1] == list(ITEMS)
    assert "|43=Y|" in suite.find("*[@name='duplicate-fill']").findtext("system-out")
    assert "alpha-demo" not in ElementTree.tostring(suite, encoding="unicode")


@pytest.mark.parametrize("flaw", ITEMS)
def test_a_flawed_client_fails_its_own_item_alone(runs, flaw):
    run, suite = runs[flaw].result()

    assert [(case.get("name"), case[0].tag) for case in suite if len(case) > 1] == [(flaw, "failure")], (
        run.stdout
    )
    assert (run.returncode, suite.get("failures")) == (1, "1")


def test_with_no_client_nothing_is_claimed():
    run = subprocess.run(
        [SPOTGATE, "certify", "--fix-port", "0", "--timeout", "0.1"],
        capture_output=True,
        text=True,
        check=False,
    )

    assert (run.returncode, run.stdout.count("NOT RUN"), "0 of 9 passed" in run.stdout) == (1, 8, True)
