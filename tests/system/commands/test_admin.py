import os

from lxml import etree

from tests.system.support import forking
from tests.system.support.harness import PASSWORD, SPOTGATE


def admin(server, *arguments, password=""):
    environment = os.environ | {"SPOTGATE_PASSWORD": password}
    return forking.run([SPOTGATE, "admin", *arguments, "--data", server.data], environment)


def test_the_demo_venue_needs_no_password(start_venue):
    server = start_venue(None)

    halted = admin(server, "halt", "--instrument", "DEMO", "--reason", "[bold] & <b>")

    assert (halted.returncode, halted.stdout.split("\n")[1].split()[:3]) == (0, ["DEMO", "Custom", "HALT"])
    assert server.xml("alpha", "alpha-demo").call("News", "GetNews")[-1].get("Text") == "[bold] & <b>"


def test_a_repeated_option_sends_every_value(server):
    invoice = ("issue-invoice", "--member", "ALPHA", "--amount", "10", "--item", "Training", "--xml")
    issued = [admin(server, *invoice, password=PASSWORD) for _ in range(2)]
    first, second = (etree.fromstring(each.stdout)[0].get("InvoiceID") for each in issued)

    paid = admin(
        server, "mark-paid", "--invoice-id", first, "--invoice-id", second, "--xml", password=PASSWORD
    )

    assert [(each.get("InvoiceID"), each.get("Status")) for each in etree.fromstring(paid.stdout)] == [
        (first, "Paid"),
        (second, "Paid"),
    ]


def test_errors_are_one_line_that_names_the_cause(server):
    failures = [admin(server, "get-users"), admin(server, "set-clock", "--time", "noon", password=PASSWORD)]
    server.terminate()
    failures.append(admin(server, "get-users", password=PASSWORD))

    for result, cause in zip(failures, ("SPOTGATE_PASSWORD", "ISO 8601", "running venue"), strict=True):
        assert (result.returncode, result.stderr.count("\n"), cause in result.stderr) == (1, 1, True), (
            result.stderr
        )
