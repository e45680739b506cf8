"""A small trading bot on the XML API: it buys what is offered below its limit, up to a position.

python3 examples/bot.py [DATA_FOLDER]
"""

import json
import ssl
import sys
import time
from decimal import Decimal
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import HTTPSHandler, ProxyHandler, Request, build_opener
from xml.etree import ElementTree


class Api:
    def __init__(self, data, user, password):
        endpoints = json.loads(Path(data, "endpoints.json").read_text())
        tls = ssl.create_default_context(cafile=endpoints["ca_file"])
        self.opener = build_opener(ProxyHandler({}), HTTPSHandler(context=tls))
        self.url, self.headers = f"https://127.0.0.1:{endpoints['https_port']}/xml", {}
        token = self.call("User/APILogin", UserName=user, Password=password)[0].get("Token")
        self.headers = {"Authorization": f"Bearer {token}"}

    def call(self, name, **parameters):
        subsystem, action = name.split("/")
        request = ElementTree.Element("Request", SubSystem=subsystem, Action=action)
        for key, value in parameters.items():
            ElementTree.SubElement(request, key).text = str(value)
        try:
            with self.opener.open(Request(self.url, ElementTree.tostring(request), self.headers)) as reply:
                return ElementTree.parse(reply).getroot()
        except HTTPError as error:
            raise RuntimeError(ElementTree.parse(error).findtext("Error")) from None


class Bot:
    def __init__(self, api, instrument, limit, wanted):
        self.api, self.instrument = api, instrument
        self.limit, self.wanted = Decimal(limit), Decimal(wanted)

    def position(self):
        """The venue's figure, not our own, so that a restart forgets nothing."""
        positions = self.api.call("Clearing/GetPositions")
        return sum(
            Decimal(each.get("Net")) for each in positions if each.get("Instrument") == self.instrument
        )

    def step(self):
        """Looks at the market once. Returns how much it bought."""
        ask = self.api.call("Prices/GetPriceDepth", Instrument=self.instrument, Depth=1).find("AskLevel")
        missing = self.wanted - self.position()
        if ask is None or missing <= 0 or Decimal(ask.get("Price")) > self.limit:
            return 0
        terms = {"Side": "Buy", "Quantity": missing, "Price": self.limit, "TimeInForce": "IOC"}
        return Decimal(self.api.call("Order/AddOrder", Instrument=self.instrument, **terms)[0].get("Filled"))


if __name__ == "__main__":
    bot = Bot(
        Api(sys.argv[1] if len(sys.argv) > 1 else "spotgate-data", "beta", "beta-demo"), "LIVE", 150, 100
    )
    while bot.position() < bot.wanted:
        print(f"Bought {bot.step()}; the position is {bot.position()}.")
        time.sleep(1)
