import json
import lzma
from pathlib import Path

import pytest

from tests.stored.record import ask, resent_reports
from tests.system.support.harness import SELL, order
from venue.journal.store import FORMAT_VERSION


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_data_folder_of_every_format_opens_whole_and_trades_on(start_venue, version):
    stored = Path(__file__).with_name(f"format-{version}")
    said = json.loads((stored / "said.json").read_text())
    server = start_venue((stored / "venue.toml").read_text(), "--speed", 0, start=False)
    server.data.mkdir()
    for file in stored.glob("*.xz"):
        (server.data / file.stem).write_bytes(lzma.decompress(file.read_bytes()))

    server.start()

    for *question, answer in said["answers"]:
        now = ask(server, *question)
        assert [tag for tag, _ in now] == [tag for tag, _ in answer], question
        for (_, attributes), (_, then) in zip(now, answer, strict=True):
            assert attributes.items() >= then.items(), question  # a later release may say more
    assert resent_reports(server, said["next_seq"]) == said["resent"]
    assert server.restart().trader("BETA").request("D", order("more", SELL, 1, "50.25"))[1][150] == "F"

    operator, alpha = server.xml("operator"), server.xml("alpha")
    for trade in alpha.call("Clearing", "GetTrades", Date="2027-01-12"):
        if (
            trade.get("Instrument") in ("DB-20270120", "ENOFUTBLQ2-27")
            and trade.get("Activation") == "ACTIVE"
        ):
            deal = "-".join(trade.get("TradeID").split("-")[:2])
            operator.call("Clearing", "RectifyTrade", TradeID=deal, Price=7)
            operator.call("Clearing", "CancelTrade", TradeID=deal)
    held = {
        each.get("Instrument") for each in alpha.call("Clearing", "GetPositions") if float(each.get("Net"))
    }
    assert "DEMO" in held
    assert not held & {"DB-20270120", "ENOFUTBLQ2-27"}
