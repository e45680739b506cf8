import contextlib
import os
import resource
import signal
import sqlite3
from pathlib import Path

import pytest

from tests.system.support.harness import BUY, SELL, cancel, instrument, order, venue_config, wait_until
from venue.history.requests import GENERATION_SIZE
from venue.journal.locations import open_reader


def resume(server, client):
    back = server.fix(client.comp_id, next_seq=client.next_seq)
    back.logon()
    return back


def enter(client, names, extra=""):
    client.send_raw(b"".join(client.encode("D", order(name, BUY, 1, "1", extra)) for name in names))
    return client.drain()


def alter_journal(server, statement):
    with contextlib.closing(sqlite3.connect(server.data / "journal.sqlite")) as db, db:
        db.execute(statement)


@pytest.mark.parametrize("stop", ["kill", "terminate", "kill after a snapshot"])
def test_orders_priority_ids_and_sequence_numbers_survive(start_venue, stop):
    server = start_venue(venue_config(snapshot_every_events=1000 if "snapshot" in stop else 200_000))
    alpha = server.trader()
    before = enter(alpha, ["first", "second"]) + enter(alpha, range(600), "59=3")
    before += alpha.request("D", order("sell-1", SELL, "1", "1")) + enter(alpha, ["third"])
    alpha.close()

    assert server.terminate() == 0 if stop == "terminate" else server.kill() == -signal.SIGKILL
    alpha = resume(server.start(), alpha)

    after = alpha.request("D", order("sell-2", SELL, 2, "1"))
    assert [each[11] for each in after if each[54] == BUY] == ["second", "third"]
    assert int(after[0][37]) == max(int(each[37]) for each in before) + 1
    assert not {each[17] for each in before} & {each[17] for each in after}
    assert alpha.request("D", order("first", BUY, 1, "1"))[0][103] == "6"
    assert alpha.request("F", cancel("late", "first", BUY))[0].pick(102, 39) == ("0", "2")
    again = [each[17] for each in alpha.request("2", "7=1|16=0") if each[35] == "8"]
    assert again[: len(before)] == [each[17] for each in before]


def test_old_client_order_ids_are_remembered_after_leaving_memory(server):
    alpha = server.trader()
    for start in range(0, GENERATION_SIZE, 2000):
        enter(alpha, range(start, start + 2000), "59=3")
    server.xml("alpha").call("Order", "GetTrades")  # waits for the history
    alpha.drain()

    assert enter(alpha, [0])[0][103] == "6"
    assert alpha.request("H", "11=1|55=DEMO|54=1")[0].pick(150, 39) == ("I", "4")


def test_sigterm_logs_clients_out(server):
    alpha = server.trader()

    server.process.terminate()

    assert alpha.receive("5")[58] == "The venue is shutting down"
    alpha.send("5")
    assert (alpha.expect_closed(), server.wait()) == ([], 0)
    assert not (server.data / "endpoints.json").exists()


def test_a_crash_counts_as_a_disconnect(start_venue):
    server = start_venue(venue_config(fix={"on_disconnect": "cancel"}))
    alpha = server.trader()
    enter(alpha, ["a"])

    alpha = resume(server.restart(), alpha)

    assert alpha.request("2", "7=4|16=4")[0].pick(11, 150) == ("a", "4")


def test_a_full_disk_stops_the_venue_and_acknowledges_nothing_false(start_venue):
    server = start_venue(rlimits={resource.RLIMIT_FSIZE: 400_000})
    alpha = server.trader()
    acknowledged = []
    with contextlib.suppress(OSError):
        for number in range(1000):
            alpha.send("D", order(number, BUY, 1, "1"))
            if (report := alpha.receive_or_none()) is None:
                break
            acknowledged.append(report[11])

    assert (server.wait(), "disk is not full" in server.log) == (1, True)
    server.rlimits = None
    orders = server.start().xml("alpha").call("Order", "GetOrders").findall("Order")
    assert acknowledged
    assert [each.get("ClientOrderID") for each in orders][: len(acknowledged)] == acknowledged


def cut_log(server):
    os.truncate(server.data / "journal.sqlite-wal", 8192)


def overwrite(server):
    (server.data / "journal.sqlite-wal").unlink()
    (server.data / "journal.sqlite").write_bytes(b"not a database" * 1000)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (cut_log, "were committed"),
        (overwrite, "not a database"),
        (lambda server: (server.data / "journal.sqlite").unlink(), "were committed"),
        (
            lambda server: alter_journal(server, "UPDATE batches SET body = x'90' WHERE number = 3"),
            "checksum",
        ),
        (
            lambda server: alter_journal(server, "UPDATE messages SET body = x'00' WHERE first = 1"),
            "checksum",
        ),
        (lambda server: alter_journal(server, "DELETE FROM batches WHERE number = 2"), "batch 2 is missing"),
        (lambda server: alter_journal(server, "PRAGMA user_version = 99"), "format version 99"),
    ],
)
def test_a_damaged_journal_is_refused_with_the_cause(server, damage, cause):
    enter(server.trader(), ["a", "b"])
    with contextlib.closing(open_reader(str(server.data))) as journal:
        wait_until(lambda: not journal.beyond_tables())
    enter(server.trader("BETA"), ["c"])  # so that the tail holds none of what is damaged
    server.kill()

    damage(server)

    message = server.fail_to_start()
    assert ("journal.sqlite" in message, cause in message) == (True, True), message


def test_a_damaged_history_is_rebuilt(server):
    alpha = server.trader()
    enter(alpha, ["a"], "59=3")
    alpha.close()
    server.terminate()

    (server.data / "history.sqlite").write_bytes(b"junk" * 2000)

    assert enter(server.start().trader(), ["a"])[0][103] == "6"


@pytest.mark.parametrize("found_by", ["XML", "FIX"])
def test_damage_that_only_a_request_finds_is_told_and_mended_by_the_next_start(server, found_by):
    enter(server.trader(), range(200), "59=3")
    server.xml("alpha").call("History", "GetOrderTransactions")
    server.kill()
    with contextlib.closing(sqlite3.connect(server.data / "history.sqlite")) as db, db:
        db.execute("UPDATE execution_runs SET body = zeroblob(50) WHERE first = 129")
    alpha = server.start().trader()
    alpha.drain()

    if found_by == "XML":
        reply = server.xml("alpha").attempt("History", "GetOrderTransactions")
        assert (reply.status, "cannot read its history" in reply.error_text) == (500, True)
        assert enter(alpha, ["more"], "59=3")[0][150] == "0"
    else:
        alpha.send("H", "11=70|55=DEMO|54=1")
        assert (alpha.expect_closed(), server.wait()) == ([], 1)

    assert "The next start rebuilds it" in server.log
    assert server.restart().trader().request("H", "11=70|55=DEMO|54=1")[0].pick(150, 39) == ("I", "4")
    assert not (server.data / "history.damaged").exists()


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="needs Linux's /proc")
def test_a_killed_server_leaves_no_process_behind(server):
    pid = server.process.pid
    (child,) = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()

    def child_has_ended():
        try:
            return ") Z" in Path(f"/proc/{child}/stat").read_text()
        except OSError:
            return True

    server.kill()

    assert wait_until(child_has_ended)


def test_an_instrument_with_open_orders_keeps_its_tick(server):
    enter(server.trader(), ["a"])
    server.kill()

    server.config = venue_config(instrument("DEMO", tick="0.5"), instruments=())

    assert "DEMO has open orders" in server.fail_to_start()
