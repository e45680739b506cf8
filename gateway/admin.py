"""`spotgate admin`: the Admin actions from a shell, with flags made from their declarations."""

import argparse
import getpass
import http.client
import json
import os
import re
import ssl
import sys
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from lxml import etree
from rich.console import Console
from rich.table import Table
from rich.text import Text

from venue.errors import VenueError
from xml_api.actions import Action
from xml_api.subsystems import ACTIONS
from xml_api.values import escape

PASSWORD_VARIABLE = "SPOTGATE_PASSWORD"
TIMEOUT_S = 600  # setting the clock years ahead takes a while

Node = etree._Element


def main(arguments: list[str]) -> None:
    options = _parser().parse_args(arguments)
    action: Action = options.action
    given = {each.name: getattr(options, f"parameter_{each.keyword}") for each in action.parameters}
    venue = _Venue(options)
    venue.log_in(options.user)
    try:
        response = venue.call(action.subsystem, action.name, given)
    finally:
        with suppress(VenueError):  # the action may itself have ended the login
            venue.call("User", "Logout", {})
    if options.xml:
        print(etree.tostring(response, encoding="unicode"))
    else:
        _show(response)


def _parser() -> argparse.ArgumentParser:
    connection = argparse.ArgumentParser(add_help=False)
    group = connection.add_argument_group("connection")
    group.add_argument(
        "--data",
        type=Path,
        default=Path("spotgate-data"),
        metavar="DIR",
        help="the running venue's data folder",
    )
    group.add_argument("--url", help="or its address, such as https://venue.example:8443")
    group.add_argument("--ca-file", metavar="FILE", help="the CA to trust with --url")
    group.add_argument(
        "--login",
        dest="user",
        default="operator",
        metavar="NAME",
        help=f"who you are (operator); the password is asked for, or read from {PASSWORD_VARIABLE}",
    )
    group.add_argument("--xml", action="store_true", help="print the reply as XML")
    parser = argparse.ArgumentParser("spotgate admin", description="Operate a running venue.")
    commands = parser.add_subparsers(required=True, metavar="ACTION")
    for action in (
        each
        for each in ACTIONS
        if each.access == "admin" and (each.subsystem, each.name) != ("Clearing", "CancelTrade")
    ):
        command = commands.add_parser(
            _dashed(action.name),
            parents=[connection],
            help=action.description.split(". ")[0].rstrip("."),
            description=action.description,
        )
        command.set_defaults(action=action)
        for each in action.parameters:
            command.add_argument(
                f"--{_dashed(each.name)}",
                dest=f"parameter_{each.keyword}",
                required=each.required,
                metavar="VALUE",
                help=each.description.replace("%", "%%"),
            )
    return parser


def _dashed(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "-", name).lower()


class _Venue:
    def __init__(self, options: argparse.Namespace) -> None:
        self._headers: dict[str, str] = {}
        try:
            if options.url:
                address = urlsplit(options.url)
                host, port, ca_file = address.hostname or "", address.port or 443, options.ca_file
            else:
                endpoints = json.loads((options.data / "endpoints.json").read_bytes())
                host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(endpoints["host"], endpoints["host"])
                port, ca_file = endpoints["https_port"], endpoints["ca_file"]
            context = ssl.create_default_context(cafile=ca_file)
        except (OSError, ValueError, KeyError) as error:
            raise VenueError(
                f"Cannot find a running venue: {error}. Give its --data folder or its --url."
            ) from None
        self._connection = http.client.HTTPSConnection(host, port, context=context, timeout=TIMEOUT_S)

    def log_in(self, user: str) -> None:
        demo = {each.get("UserName"): each.get("Password") for each in self.call("MetaData", "GetVenue", {})}
        password = os.environ.get(PASSWORD_VARIABLE) or demo.get(user)
        if password is None:
            if not sys.stdin.isatty():
                raise VenueError(f"Set {PASSWORD_VARIABLE} to the password of {user}.")
            self._connection.close()  # or the venue would, while the password is being typed
            password = getpass.getpass(f"Password for {user}: ")
        session = self.call("User", "APILogin", {"UserName": user, "Password": password})[0]
        self._headers["Authorization"] = f"Bearer {session.get('Token')}"

    def call(self, subsystem: str, action: str, parameters: dict[str, str | None]) -> Node:
        fields = "".join(
            f"<{name}>{escape(value)}</{name}>" for name, value in parameters.items() if value is not None
        )
        request = f'<Request SubSystem="{subsystem}" Action="{action}">{fields}</Request>'
        try:
            self._connection.request("POST", "/xml", request.encode(), self._headers)
            response = etree.fromstring(
                self._connection.getresponse().read(), etree.XMLParser(resolve_entities=False)
            )
        except (OSError, http.client.HTTPException, etree.XMLSyntaxError) as error:
            raise VenueError(
                f"No answer from {self._connection.host}:{self._connection.port}: {error}"
            ) from None
        if response.get("Status") != "OK":
            raise VenueError(response.findtext("Error") or "The reply is not Spotgate's.")
        return response


def _show(response: Node) -> None:
    console = Console(width=None if sys.stdout.isatty() else 10_000)
    for name in dict.fromkeys(each.tag for each in response):
        rows = [dict(each.attrib) for each in response.iterfind(name)]
        columns = list(dict.fromkeys(str(column) for row in rows for column in row))
        table = Table(*columns, box=None, pad_edge=False)
        for row in rows:
            table.add_row(*(Text(str(row.get(column, ""))) for column in columns))
        console.print(table)
    if not len(response):
        console.print("Done.")
