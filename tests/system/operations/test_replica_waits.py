"""Commits that wait for a synchronous replica or a lock, and standbys that differ from their leader."""

import time

import psycopg
import pytest

from tests.system.support import postgres
from tests.system.support.harness import BUY, order, user, venue_config, wait_until
from tests.system.support.machine_faults import (
    faulty_machine,  # noqa: F401
    metric,
    probe,
    set_days_ahead,
)
from tests.system.support.reloading import reload

CONFIG = venue_config()
LEADER, STANDBY = "spotgate % term %", "spotgate"  # as they call themselves to the database


class Database:
    """Its settings would hide a warning, and cut a long wait short."""

    def __init__(self, url, admin):
        self.url, self._admin = url, admin
        for setting in ("client_min_messages = error", "statement_timeout = 500"):
            admin.execute(f"ALTER DATABASE {admin.info.dbname} SET {setting}")

    def require_replica(self, name):
        self._admin.execute(f"ALTER SYSTEM SET synchronous_standby_names = '{name}'")
        self._admin.execute("SELECT pg_reload_conf()")
        wait_until(lambda: self._admin.execute("SHOW synchronous_standby_names").fetchone() == (name,))
        self._admin.execute("CHECKPOINT")  # by the process that tells the others of the setting

    def waiting(self, who):
        statement = (
            "SELECT pid, query_start FROM pg_stat_activity "
            "WHERE wait_event = 'SyncRep' AND application_name LIKE %s"
        )
        return self._admin.execute(statement, (who,)).fetchone()

    def end_wait(self, who, how="cancel"):
        """Returns once the server is waiting anew."""
        first = wait_until(lambda: self.waiting(who))
        self._admin.execute(f"SELECT pg_{how}_backend(%s)", first[:1])
        wait_until(lambda: self.waiting(who) not in (None, first))

    def term(self):
        return self._admin.execute("SELECT term FROM spotgate.leader").fetchone()[0]


@pytest.fixture
def database(cluster):
    url = cluster.new_database()
    with psycopg.connect(url, autocommit=True) as admin:
        database = Database(url, admin)
        yield database
        database.require_replica("")


@pytest.fixture
def join(start_venue, database):
    return lambda config=CONFIG: start_venue(config, "--journal", database.url, "--speed", 0)


@pytest.mark.parametrize("snapshot_every", [1, 1_000], ids=["with a snapshot", "routine"])
def test_nobody_hears_of_an_order_until_a_replica_has_it(join, database, snapshot_every):
    leader, standby = (join(venue_config(snapshot_every_events=snapshot_every)) for _ in range(2))
    trader, reader = leader.trader(), standby.xml("alpha")
    wait_until(lambda: metric(leader, "batches_total") == metric(standby, "batches_total"))
    database.require_replica("absent")
    trader.send("D", order("patient", BUY, 1, 5))

    for how in ("cancel", "cancel", "terminate", "cancel"):
        database.end_wait(LEADER, how)
    database.end_wait(STANDBY)

    wait_until(lambda: probe(leader) == (503, "waiting"))
    leader.wait_for_log("is stuck")
    assert metric(leader, "oldest_uncommitted_batch_seconds") >= 3
    assert [metric(each, "open_orders") for each in (leader, standby)] == [1, 0]
    assert metric(leader, "batches_total") == metric(standby, "batches_total")
    database.require_replica("")
    assert [each.pick(11, 150) for each in trader.drain()] == [("patient", "0")]
    wait_until(lambda: len(reader.attempt("Order", "GetOrders").root.findall("Order")) == 1)
    assert (probe(leader), database.term()) == ((200, "leader"), 1)


@pytest.mark.usefixtures("cluster")
def test_an_order_whose_wait_was_cancelled_is_acknowledged_once_the_replica_is_back(start_venue):
    with postgres.Cluster() as primary, postgres.Cluster(primary) as replica:
        url = primary.new_database()
        trader = start_venue(CONFIG, "--journal", url, "--speed", 0).trader()
        with psycopg.connect(url, autocommit=True) as admin:
            database = Database(url, admin)
            replica.crash()
            trader.send("D", order("patient", BUY, 1, 5))
            database.end_wait(LEADER)

        replica.start()

        assert [each.pick(11, 150) for each in trader.drain()] == [("patient", "0")]


def test_a_takeover_counts_only_once_a_replica_has_it(join, database):
    leader, standby = join(), join()
    leader.xml("alpha")  # a commit for the standby to follow, or its first read could be what waits
    wait_until(lambda: metric(leader, "batches_total") == metric(standby, "batches_total"))
    database.require_replica("absent")
    leader.kill()

    database.end_wait(STANDBY)

    standby.wait_for_log("The takeover is waiting")
    assert (probe(standby), database.waiting(LEADER)) == ((503, "waiting"), None)
    database.require_replica("")
    wait_until(lambda: probe(standby) == (200, "leader"))
    assert database.term() == 3


def test_sigterm_ends_both_servers_while_they_wait_for_a_replica(join, database):
    leader, standby = join(), join()
    trader = leader.trader()
    database.require_replica("absent")
    trader.send("D", order("stuck", BUY, 1, 5))
    database.end_wait(LEADER)
    wait_until(lambda: database.waiting(STANDBY))

    leader.process.terminate()

    assert (standby.terminate(), leader.wait(), trader.expect_closed()) == (0, 1, [])


def test_a_commit_that_waits_for_a_lock_shows_and_does_not_hold_up_sigterm(join, database):
    leader = join()
    trader = leader.trader()
    with psycopg.connect(database.url) as holder:
        holder.execute("LOCK spotgate.batches")
        trader.send("D", order("stuck", BUY, 1, 5))

        wait_until(lambda: probe(leader) == (503, "waiting"))
        assert (leader.terminate(), "a commit is stuck" in leader.log) == (1, True)


def test_a_standby_warns_while_its_configuration_differs(join):
    more = venue_config(user("newcomer"))
    leader, standby = join(), join(more)
    standby.wait_for_log("differs from the leader's in: user\\.")

    reload(leader, more)

    standby.wait_for_log("the same as the leader's again")
    assert standby.log.count("differs") == 1


@pytest.mark.usefixtures("faulty_machine")
def test_a_standby_whose_wall_clock_is_days_ahead_takes_over_on_the_leaders_time(start_venue, database):
    leader = start_venue(CONFIG, "--journal", database.url, clock=None)
    standby = start_venue(
        CONFIG, "--journal", database.url, "--certs", leader.data / "certs", clock=None, start=False
    )
    set_days_ahead(standby, 3)
    standby.start().wait_for_log("stepped forwards")

    leader.terminate()

    wait_until(lambda: probe(standby) == (200, "leader"))
    assert abs(metric(standby, "market_time_seconds") - time.time()) < 3_600
