import compileall
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from spotgate._packages import NAMES
from tests.system.support.harness import BUY, order, venue_config
from tests.system.support.manual import save_tutorial

ROOT = Path(__file__).parents[3]
LEFT_OUT = shutil.ignore_patterns("__pycache__", "_compiled", "tsconfig.json")  # the last is for lint
# As setuptools installs a project whose folder also holds other things.
FINDER = """
import sys
from importlib.machinery import PathFinder

class Finder:
    @staticmethod
    def find_spec(name, path=None, target=None):
        return PathFinder.find_spec(name, [{home!r}]) if name in {names!r} else None

sys.meta_path.append(Finder)
"""

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Built from the source distribution, with no compiler."""
    folder = tmp_path_factory.mktemp("wheel")
    for name in (*NAMES, "spotgate"):
        shutil.copytree(ROOT / name, folder / "clone" / name, ignore=LEFT_OUT)
    for name in ("pyproject.toml", "README.md", "setup.py"):
        shutil.copy(ROOT / name, folder / "clone")
    build("sdist", folder / "clone")
    subprocess.run(["tar", "xf", next(folder.glob("*.tar.gz"))], cwd=folder, check=True)
    build("wheel", next(folder.glob("spotgate-*/")))
    return next(folder.glob("*.whl"))


def build(kind, source):
    program = f"from setuptools.build_meta import build_{kind}; build_{kind}('..')"
    environment = os.environ | {"CC": "no-such-compiler"}
    subprocess.run(
        [sys.executable, "-c", program], cwd=source, env=environment, check=True, capture_output=True
    )


@pytest.fixture(scope="module")
def installed_files(wheel):
    """The wheel's files and their bytecode, as pip leaves them."""
    with zipfile.ZipFile(wheel) as files:
        files.extractall(folder := wheel.with_name("installed"))
    assert compileall.compile_dir(folder, quiet=1)
    return folder


@pytest.fixture
def site(installed_files, tmp_path):
    """The site-packages of a new environment, which has the wheel and borrows this one's libraries."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "env"], check=True)
    (site,) = tmp_path.glob("env/lib/*/site-packages")
    shutil.copytree(installed_files, site, dirs_exist_ok=True)
    (site / "libraries.pth").write_text(f"{Path(pytest.__file__).parents[1]}\n")
    return site


def python(site, program):
    command = [site.parents[2] / "bin/python", "-c", program]
    return subprocess.check_output(command, cwd=site.parent, text=True).strip()


def test_the_wheel_holds_every_file_of_every_package_under_one_name(wheel):
    clone = wheel.with_name("clone")
    wanted = {
        ("" if name == "spotgate" else "spotgate/_server/") + path.relative_to(clone).as_posix()
        for name in (*NAMES, "spotgate")
        for path in (clone / name).rglob("*")
        if path.is_file() and path.suffix != ".pyc"
    }

    with zipfile.ZipFile(wheel) as files:
        held = {name for name in files.namelist() if ".dist-info/" not in name}

    assert {"spotgate/py.typed", "spotgate/_server/fix_specs/SPOTGATE-FIX44.xml"} <= wanted
    assert held == wanted | {"spotgate.pth"}


def test_the_wheel_alone_gives_pytest_the_fixture_that_the_tutorial_needs(site, tmp_path):
    (folder := tmp_path / "project").mkdir()
    save_tutorial(folder)
    (folder / "conftest.py").write_text(
        f"import spotgate\nassert spotgate.__file__.startswith({str(site)!r})\n"
    )
    command = [site.parents[2] / "bin/python", "-m", "pytest", "-q", "-p", "no:asyncio", "-W", "error"]

    ran = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)

    assert "4 passed in" in ran.stdout, ran.stdout + ran.stderr


def test_released_paths_resolve_where_the_user_has_no_such_package(site):
    (site.parent / "venue").mkdir()  # in the working folder, a data folder and a script are not packages
    (site.parent / "spotgate.py").write_text("raise SystemExit(1)")
    program = (
        "import sys; was = 'spotgate' in sys.modules; import venue.operator as m; print(was, m.__file__)"
    )

    assert python(site, program) == f"False {site}/spotgate/_server/venue/reload.py"


@pytest.mark.parametrize(
    "how", ["on PYTHONPATH", "installed", "namespace", "editable by path", "editable by finder"]
)
def test_a_users_packages_of_the_same_names_are_neither_used_nor_hidden(
    site, how, start_venue, tmp_path, monkeypatch
):
    home = site if how == "installed" else tmp_path / "project"
    for name in NAMES:
        (home / name).mkdir(parents=True)
        (home / name / "__init__.py").write_text("OWNER = 'user'\n")
    if how == "namespace":
        monkeypatch.setenv("PYTHONPATH", str(home))
        for name in NAMES:
            (home / name / "__init__.py").rename(home / name / "own.py")
    elif how == "on PYTHONPATH":
        monkeypatch.setenv("PYTHONPATH", str(home))
        (home / "sitecustomize.py").write_text("import engine\n")
    elif how == "editable by path":
        (site / "zz_project.pth").write_text(f"{home}\n")
    elif how == "editable by finder":
        (site / "zz_finder.py").write_text(FINDER.format(home=str(home), names=NAMES))
        (site / "zz_project.pth").write_text("import zz_finder\n")
    server = start_venue(start=False)
    command = [site.parents[2] / "bin/python", "-m", "spotgate", *server.command()[1:]]
    server.command = lambda: command

    report = server.start().trader().request("D", order("o", BUY, 1, 5))[0]  # needs the dictionary

    assert report[150] == "0"
    alpha = server.xml("alpha")  # the history and the reports each have a child process
    assert len(alpha.call("History", "GetOrderTransactions", Date="2027-01-12")) == 1
    assert alpha.attempt("Clearing", "GetReport", Type="TRD", Date="2027-01-12").status == 200
    own = [f"{name}.own" if how == "namespace" else name for name in NAMES]
    program = f"from importlib import import_module; print({{import_module(each).OWNER for each in {own}}})"
    assert python(site, program) == "{'user'}"


def test_compiled_modules_that_are_older_than_their_source_are_not_used(tmp_path):
    for name in ("clearing", "engine", "gateway", "venue", "xml_api"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    with (tmp_path / "engine/scale.py").open("a") as source:
        source.write("EDITED = True\n")

    program = (
        "import gateway.compiled as c; c.activate(); import engine.scale "
        "as s; print(s.EDITED, bool(c.why_not()))"
    )
    ran = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, check=True, capture_output=True)

    assert ran.stdout == b"True True\n"


def test_plain_python_without_fsync_says_so_and_still_outlives_a_crash(start_venue, monkeypatch):
    monkeypatch.setenv("SPOTGATE_PLAIN", "1")
    server = start_venue(venue_config(), "--no-fsync")
    server.wait_for_log("plain Python")
    server.wait_for_log("without fsync")
    server.xml("alpha").call("Order", "AddOrder", Instrument="DEMO", Side="Buy", Quantity=1, Price=1)
    server.kill()

    assert len(server.start().xml("alpha").call("Order", "GetOrders")) == 1
