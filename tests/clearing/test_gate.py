"""What is invoiced is notified, or else somebody is told."""

from datetime import date

import pytest

from clearing.commands import AdoptParameters
from clearing.events import Notice, Notification
from engine.commands import Configure
from tests.clearing.house_desk import HouseDesk, firm
from venue.errors import VenueError

NO_GATE = "[clearing]\nelexon_gate_minutes = 0\n[spot]\ncloses_before_delivery_minutes = 0\n"
EARLY_NIGHT = (
    '[night]\nwarning = "22:00"\nhalt = "22:01"\nclose = "22:02"\nlogout = "22:03"\n'
    'pre_open = "22:04"\nopen = "22:05"\n'
)


def notified(desk, period, account="X-D1"):
    return [each.volumes[period - 1] for each in desk.all(Notification) if each.account == account]


def alarms(desk):
    return [each.text for each in desk.all(Notice) if each.kind == "Alarm"]


def delivery(name, authorisation, more=""):
    return f'[[member.delivery_account]]\nid = "{name}"\nelexon_authorisation = "{authorisation}"\n{more}'


def reload(desk, *tables):
    other = HouseDesk(*tables)
    desk.do(Configure(other.state.rules))
    desk.do(AdoptParameters(other.house.parameters))


@pytest.mark.parametrize(
    ("time", "code"),
    [
        ("2027-01-12T11:29:59Z", "HH-20270112-24"),
        ("2027-03-28T00:45:00Z", "HH-20270328-03"),
        ("2027-10-31T01:20:00Z", "HH-20271031-06"),
        ("2027-07-01T22:40:00Z", "HH-20270702-01"),
    ],
)
def test_trades_up_to_the_gate_make_it(time, code):
    desk, period = HouseDesk(NO_GATE, time=time), int(code[-2:])
    desk.trade("X", "Y", 10, 50, code)
    desk.otc("X", "Y", 4, 50, code)
    desk.wait(60)

    assert (notified(desk, period)[-1], notified(desk, period, "Y-D1")[-1], alarms(desk)) == (7, -7, [])


def test_a_cancellation_after_the_last_run_is_notified_at_once():
    desk = HouseDesk()
    deal = desk.trade("X", "Y", 10, 50, "HH-20270112-24")
    desk.wait(29)
    desk.cancel_deal(deal)

    assert (notified(desk, 24), alarms(desk)) == ([5, 0], [])


@pytest.mark.parametrize("time", ["2027-01-12T10:31:00Z", "2027-01-13T09:00:00Z", "2027-01-14T09:00:00Z"])
def test_a_change_after_the_gate_is_reported_once_even_across_a_restart(time):
    desk = HouseDesk()
    deal = desk.trade("X", "Y", 10, 50, "HH-20270112-24")
    desk.wait_until(time)
    desk.rectify(deal, quantity="4")
    assert desk.replayed(desk.journal).ledger == desk.house.ledger
    reload(desk)
    desk.wait(48 * 60)

    buyer, seller = alarms(desk)
    assert ("-3.000 MWh in period 24" in buyer, "+3.000 MWh in period 24" in seller) == (True, True)
    assert (notified(desk, 24), desk.notices("X")) == ([5], ["Unmatched"])


def test_a_day_that_an_early_night_has_invoiced_is_still_notified():
    desk = HouseDesk(EARLY_NIGHT, time="2027-01-12T21:50:00Z")
    desk.trade("X", "Y", 10, 50, "HH-20270112-48")
    desk.wait(20)
    assert desk.house.ledger.closed_day == date(2027, 1, 12)
    desk.trade("X", "Y", 2, 50, "HH-20270112-48")
    desk.wait(60)

    assert (notified(desk, 48), alarms(desk)) == ([6], [])


def test_a_new_authorisation_takes_over_from_the_old():
    desk = HouseDesk(firm("A", delivery("D", 1)))
    desk.trade("A", "X", 10, 50, "HH-20270112-40")
    desk.wait(20)
    reload(desk, firm("A", delivery("D", 2)))
    desk.wait(60)

    own = [each for each in desk.all(Notification) if each.account != "X-D1"]
    assert [(each.authorisation[0], sum(each.volumes)) for each in own] == [("1", 5), ("1", 0), ("2", 5)]


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ("[spot]\ncloses_before_delivery_minutes = 59\n", "could not be notified"),
        ("[clearing]\nelexon_gate_minutes = 45\n", "Choose 0, 30, 60 or 90"),
        ('[clearing]\nelexon_test_flag = "TEST1"\n', "1 to 4"),
        (firm("A", delivery("D", "7")) + firm("B", delivery("E", "07")), "same elexon_authorisation"),
    ],
)
def test_settings_that_cannot_work_are_refused(tables, cause):
    with pytest.raises(VenueError, match=cause):
        HouseDesk(tables)
