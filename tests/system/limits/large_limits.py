"""The documented limits that take long to reach, at and past their values, under caps on memory and time.

`make test` leaves them out for their minutes: `make test-slow` runs them.
"""

import io
import json
import os
import re
import resource
import socket
import subprocess
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from datetime import UTC, datetime, timedelta
from itertools import count, islice

import apsw
import pytest

from benchmarks.load import pour
from tests.clearing.house_desk import firm
from tests.clearing.test_securities import REAL, SHARE, answers
from tests.system.support.harness import BUY, SELL, SPOTGATE, envelope, order, venue_config, wait_until
from tests.system.support.machine_faults import probe
from tests.system.support.push_client import PushSocket
from tests.venue.sheets.test_price_shapes import workbook
from venue.config.catalogue import read_catalogue

CAPS = {resource.RLIMIT_DATA: 1 << 30, resource.RLIMIT_CPU: 300}
FILE_CAPS = {resource.RLIMIT_DATA: 500_000_000, resource.RLIMIT_CPU: 400}
START = datetime(2027, 1, 1, tzinfo=UTC)
PRODUCT = """[[product]]
code = "X"
name = "X"
like = ["power", "future", "month"]
currency = "EUR"
calendar = "Norway"
index = "X"
listed = 1
"""

pytestmark = pytest.mark.timeout(900)


@pytest.fixture
def capped(start_venue):
    def start(*tables, **keys):
        return start_venue(venue_config(*tables, **keys), "--speed", 0, "--no-fsync", rlimits=CAPS)

    return start


def quarter(n):
    return f"{datetime(2000, 1, 1, tzinfo=UTC) + n * timedelta(minutes=15):%Y-%m-%dT%H:%MZ}"


# Each has the command, the first line, a maker of rows, and the last line.
FILES = {
    "prices": ("check-prices", "start,price", lambda n: f"{quarter(n)},{n % 97}", ""),
    "json": (
        "check-prices",
        "[",
        lambda n: f'{"," * bool(n)}{{"start":"{quarter(n // 2 * 2)}","price":{n % 97}.25,"volume":15}}',
        "]",
    ),
    "orders": (
        "replay --check",
        "Time,Action,Order,Instrument,Side,Quantity,Price",
        lambda n: f"{n / 1000},Add,order-{n},DEMO,Buy,{n % 90 + 1},{n % 97}.25",
        "",
    ),
    "lobster": (
        "replay --check --instrument X",
        "",
        lambda n: f"{n / 1000:.6f},1,{10**7 + n},100,5853300,1",
        "",
    ),
    "fix log": (
        "replay --check",
        "",
        lambda n: f"8=FIX.4.4|9=80|35=D|49=A|52=20270112-09:00:00|11={n}|55=X|54=1|38=5|40=2|44=7.5|10=000|",
        "",
    ),
}


def read_capped(command, path):
    """Gives the exit status and the errors. Run with -s to see the peak memory."""
    words, pipes = (
        [SPOTGATE, *command.split(), path],
        {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE},
    )
    with subprocess.Popen(words, text=True, preexec_fn=cap_file_reader, **pipes) as child:  # noqa: PLW1509
        errors, (_, status, usage) = child.stderr.read(), os.wait4(child.pid, 0)
    print(f"{path.name}: {usage.ru_maxrss >> 10} MiB, {usage.ru_utime + usage.ru_stime:.0f} s")
    return os.waitstatus_to_exitcode(status), errors


def cap_file_reader():
    for kind, limit in FILE_CAPS.items():
        resource.setrlimit(kind, (limit, limit))


@pytest.mark.parametrize("form", FILES)
def test_a_file_of_64_mib(form, tmp_path):
    (command, first, row, last), path, size = FILES[form], tmp_path / form, 64 << 20
    with path.open("w") as file:
        written, numbers = file.write(f"{first}\n"), count()
        while written < size - 200:
            written += file.write(f"{row(next(numbers))}\n")
        file.write(last.ljust(size - written, "\n"))

    at, errors = read_capped(command, path)
    with path.open("a") as file:
        file.write("\n")
    past, refusal = read_capped(command, path)

    assert (at, past, "larger than 64 MiB" in refusal) == (0, 1, True), errors


def test_a_workbook_that_unpacks_to_64_mib(tmp_path):
    empty, path, results = zipfile.ZipFile(io.BytesIO(workbook(A=[]))), tmp_path / "xlsx", []
    row = '<row><c t="str"><v>{}</v></c><c t="str"><v>{}</v></c></row>'.format
    rows = row("start", "price") + "".join(row(quarter(n), n % 97) for n in range(880_000))
    sheet = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
    others = {name: empty.read(name) for name in empty.namelist() if name != "xl/worksheets/sheet1.xml"}
    room = (64 << 20) - sum(map(len, others.values()))
    for size in (room, room + 1):
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, content in (others | {"xl/worksheets/sheet1.xml": sheet.ljust(size)}).items():
                archive.writestr(name, content)
        results.append(read_capped("check-prices", path))

    assert (results[0], "unpacks to more than 64 MiB" in results[1][1]) == ((0, ""), True)


def test_an_inbox_file_of_8_mib(capped):
    server = capped(firm("A"), SHARE, REAL, members=())
    inbox, message = server.data / "inbox/depository", answers()[0] + "$"
    wait_until(inbox.is_dir)
    reasons = []
    for size in (8 << 20, (8 << 20) + 1):
        (inbox / "a.part").write_bytes((message * (size // len(message))).ljust(size).encode())
        (inbox / "a.part").rename(inbox / str(size))
        reason = inbox / f"set-aside/{size}.reason.txt"
        wait_until(reason.exists, timeout_s=300)
        reasons.append(reason.read_text())

    assert [("No open instruction" in each, "8 MiB" in each) for each in reasons] == [
        (True, False),
        (False, True),
    ]


def test_200_000_orders_in_a_snapshot(capped):
    trader = capped(markets=[]).trader()
    request = "262=all|263=0|264=0|266=N|267=1|269=0|146=1|55=DEMO|"
    pour(trader, (("D", order(n, BUY, 1, 1 + n % 500)) for n in range(200_000)))

    def answer():
        trader.send("V", request)
        trader.send("1", "112=end")
        replies = b""
        while b"\x01112=end\x01" not in replies[-100:]:
            replies += trader.socket.recv(1 << 24)
        return replies

    assert answer().count(b"\x01269=0\x01") == 200_000
    pour(trader, [("D", order("one more", BUY, 1, 1))])
    assert b"over 200000 orders" in answer()


def test_20_000_trades_in_a_request(capped):
    server = capped(markets=[])
    seller, buyer = server.trader("BETA"), server.trader()
    seller.request("D", order("all", SELL, 30_000, 1))
    seller.logout()
    pour(buyer, (("D", order(n, BUY, 1, 1)) for n in range(20_000)))
    buyer.close()
    server.wait_for_log("ALPHA disconnected")
    buyer = server.trader()

    assert sum(each[35] == "AE" for each in buyer.request("AD", "568=at|569=1")) == 20_000
    buyer.request("D", order("one more", BUY, 1, 1))
    assert ["over 20000" in each[58] for each in buyer.request("AD", "568=past|569=1")] == [True]


def test_1024_connections_yet_to_log_on(capped):
    server = capped(markets=[], logon_timeout_s=60)
    resource.setrlimit(resource.RLIMIT_NOFILE, (4096, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
    with ExitStack() as stack:
        oldest, second = (stack.enter_context(socket.socket()) for _ in range(2))
        for each in (oldest, second, *(stack.enter_context(socket.socket()) for _ in range(1021))):
            each.connect(("127.0.0.1", server.fix_port))
        server.trader()  # the 1,024th, until it has logged on
        assert "waiting to log on" not in server.log

        for _ in range(2):
            stack.enter_context(socket.create_connection(("127.0.0.1", server.fix_port)))

        server.wait_for_log("waiting to log on")
        assert (oldest.recv(1), server.log.count("waiting to log on")) == (b"", 1)


def test_20_000_options(capped):
    server = capped(markets=["Derivatives"])
    client = server.xml("alpha")
    listed = [each.attrib for each in client.call("MetaData", "GetInstruments")]
    room = 20_000 - sum("Strike" in each for each in listed)
    futures = [each["Code"] for each in listed if re.fullmatch(r"\w+_[A-Z]{3}2[78]", each["Code"])]
    calls = (re.sub(r"_(?=.{5}$)", "_C", each) for each in futures)

    def listing(code):
        return client.attempt("Order", "ListOption", Instrument=code)

    codes = (
        f"{each}-{n * 500}" for each in calls if listing(f"{each}-500").status == 200 for n in range(1, 201)
    )

    assert {listing(each).status for each in islice(codes, room)} == {200}
    assert sum("Strike" in each.attrib for each in client.call("MetaData", "GetInstruments")) == 20_000
    assert "20,000 in all" in listing(next(codes, "P1A_CQ327-500")).error_text


def test_1_000_000_spot_prices(capped):
    operator = capped(markets=["Derivatives"]).xml("operator")
    quarters = [f"{START + n * timedelta(minutes=15):%Y-%m-%dT%H:%MZ}" for n in range(250_000)]
    rows = (f"{index},{start},42.5\n" for index in ("SYS", "DEAT", "UK", "FR") for start in quarters)

    while some := "".join(islice(rows, 25_000)):
        operator.call("Clearing", "LoadSpotPrices", Csv=f"Index,Start,Price\n{some}")

    past = operator.post(envelope("Clearing", "SetSpotPrice", Index="SYS", Date="2027-01-13", Price=1))
    assert "at most 1,000,000" in past.error_text


def test_a_catalogue_of_5_000_kinds_of_series_in_4_mib(start_venue):
    def log(kinds, size):
        areas = [f"A{n}" for n in range(kinds - len(read_catalogue().families))]
        text = f'{PRODUCT}designation = "{{area}}_X{{mmm}}{{yy}}"\nareas = {json.dumps(areas)}\n#'
        config = venue_config('[derivatives]\ncatalogues = ["own.toml"]', markets=["Derivatives"])
        server = start_venue(config, "--speed", 0, rlimits=CAPS, start=False)
        (server.folder / "own.toml").write_text(text.ljust(size))
        return server.start().log if (kinds, size) == (5_000, 4 << 20) else server.fail_to_start()

    assert "is ready" in log(5_000, 4 << 20)
    assert "over 5,000 kinds" in log(5_001, 4 << 20)
    assert "4 MiB" in log(5_000, (4 << 20) + 1)


def test_a_report_of_8_mib_over_the_websocket(capped):
    server = capped()
    trader, operator = server.trader(), server.xml("operator")

    terms = {"Type": "TRD", "Date": "2027-01-12", "Member": "ALPHA"}

    def size_after(numbers):
        pour(trader, (("D", order(n, (BUY, SELL)[n % 2], 1, 50, symbol="DB-20270114")) for n in numbers))
        return len(operator.attempt("Clearing", "GetReport", **terms).body)

    def report_after(numbers):
        size = size_after(numbers)
        with closing(PushSocket(server, operator.token)) as push:
            return size >> 18, push.call("Clearing", "GetReport", **terms).get("Status")

    deal_bytes = size_after(range(3_000)) / 1_500
    below, above = (2 * int(quarters * (1 << 18) / deal_bytes) for quarters in (31.5, 32.5))
    near, past = report_after(range(3_000, below)), report_after(range(below, above))

    assert (near, past) == ((31, "OK"), (32, "Error"))  # in quarters of a MiB


def test_a_fix_log_of_32_mib(start_venue):
    server = start_venue(venue_config(markets=[]), "--fix-log", rlimits=CAPS)
    trader, operator = server.trader(), server.xml("operator")

    def oldest_after(mib):
        pour(trader, [("0", f"112={'t' * 52_000}|")] * 20 * mib)
        return int(operator.call("Monitor", "GetFixLog", After=0, Limit=1)[0].get("Number"))

    assert (oldest_after(31), oldest_after(2) > 1) == (1, True)


def test_a_history_that_stalls_holds_a_flood_back_and_shows(start_venue):
    server = start_venue()
    flooding, calm = server.trader(), server.trader("BETA")
    orders = (("D", order(name, BUY, 1, 1, "59=3|")) for name in range(200_000))

    with ThreadPoolExecutor() as pool, closing(apsw.Connection(str(server.data / "history.sqlite"))) as db:
        db.set_busy_timeout(10_000)
        db.execute("BEGIN IMMEDIATE")
        flooding.socket.settimeout(300)
        flood = pool.submit(pour, flooding, orders)
        wait_until(lambda: "are held back" in server.log or flood.done(), timeout_s=300)
        assert (probe(server), probe(server, "/health")) == ((503, "waiting"), (200, "waiting"))
        assert calm.request("D", order("calm", BUY, 1, 1))[0][150] == "0"
        assert not flood.done()

    flood.result()
    server.wait_for_log("Busy FIX clients go on")
    assert probe(server) == (200, "leader")
