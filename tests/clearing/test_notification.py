from datetime import date
from decimal import Decimal

import pytest

from clearing import ecvaa
from clearing.events import Notification
from clearing.notification import market_index
from engine.calendars import local
from engine.requests import ReportTrade
from tests.clearing.house_desk import HouseDesk, firm


def files(desk, account="X-D1"):
    return [each for each in desk.all(Notification) if each.account == account]


def test_the_checksum_of_a_known_file():
    records = (
        b"AAA|E0041001|D|20100604120000|EN|AGENT1|EC|UKDC|1|OPER|",
        b"EDN|1001|1234567|1001|REF1|20100605|20100605|",
        b"CD9|1|12.5|",
        b"CD9|2|-0.05|",
    )

    assert ecvaa.checksum(records) == 1232733005


@pytest.mark.parametrize(
    ("eve", "day", "periods"), [("03-27", "0328", 46), ("07-01", "0702", 48), ("10-30", "1031", 50)]
)
def test_a_file_has_every_period_of_its_day(eve, day, periods):
    account = '[[member.delivery_account]]\nid = "D"\nelexon_authorisation = "1001"\nelexon_key = "77"\n'
    desk = HouseDesk(firm("A", account), time=f"2027-{eve}T10:00:00Z")
    desk.trade("A", "X", 25, 50, f"HH-2027{day}-01")
    desk.trade("X", "A", 200, 50, f"HH-2027{day}-{periods}")
    desk.wait(15)

    *records, trailer, end = files(desk, "D")[0].content.split(b"\n")
    assert [each.decode() for each in records] == [
        f"AAA|E0041001|D|2027{eve.replace('-', '')}101500|EN|SPOTGATE|EC|UKDC|1|OPER|",
        f"EDN|1001|77|1001|2027{day}|2027{day}|2027{day}|",
        "CD9|1|12.5|",
        *(f"CD9|{period}|0|" for period in range(2, periods)),
        f"CD9|{periods}|-100|",
    ]
    assert (trailer.decode(), end) == (f"ZZZ|{periods + 3}|{ecvaa.checksum(records)}|", b"")


def test_files_come_when_the_net_changes_and_later_days_wait_for_the_week_ahead_run():
    desk = HouseDesk()
    deal = desk.trade("X", "Y", 10, 50, "1H-20270113-10")
    desk.trade("X", "Y", 10, 50, "4H-20270118-3")
    desk.wait(60)
    desk.trade("X", "Y", 1, 50, "1H-20270113-10")
    desk.trade("Y", "X", 1, 60, "1H-20270113-10")
    desk.wait(30)
    desk.cancel_deal(deal)
    desk.wait(12 * 60)

    made = [(f"{local(each.time_us):%H:%M}", each.day.day, sum(each.volumes)) for each in files(desk)]
    assert made == [("10:15", 13, 10), ("11:45", 13, 0), ("14:15", 18, 40)]
    assert [each.sequence for each in desk.all(Notification)] == [1, 2, 3, 4, 5, 6]


def test_the_last_trade_is_notified_before_its_gate_and_nothing_changes_after():
    desk = HouseDesk(time="2027-01-12T10:14:59Z")
    deal = desk.trade("X", "Y", 10, 50, "HH-20270112-24")
    desk.wait_until("2027-01-12T10:31:00Z")
    desk.cancel_deal(deal)
    desk.wait(60)

    assert [each.volumes[23] for each in files(desk)] == [5]


def test_the_market_index():
    desk = HouseDesk(time="2027-01-12T06:59:59Z")
    desk.trade("X", "Y", 100, 999, "HH-20270112-41")  # more than 12 hours before its gate, at 19:00
    desk.wait(1)
    desk.trade("X", "Y", 20, 40, "HH-20270112-41")
    desk.wait(60)
    desk.trade("X", "Y", 40, 70, "1H-20270112-21")
    for name, side, other in (("X", "Buy", "Y"), ("Y", "Sell", "X")):
        desk.do(ReportTrade(desk.user(name), "XML", "", "1H-20270112-21", side, "100", "999", other))

    assert market_index(desk.house, date(2027, 1, 12))[40:42] == [(Decimal(60), 30), (0, 0)]
