"""The process behind QuickFixTrader: `quickfix_initiator.py SETTINGS USER PASSWORD`.

Each line of input is a JSON string: a message to send, or "logout". Each line of output is
JSON too: [event, message].
"""

import json
import os
import sys
import tempfile
from xml.etree import ElementTree

import quickfix as fix

REQUESTS = {*"BDEFGHKMSVZcegjqx", "AD", "AE", "AF", "AN", "BE"}


def tell(event, message=None):
    text = "" if message is None else message.toString()
    sys.stdout.write(json.dumps([event, text]) + "\n")
    sys.stdout.flush()


class Relay(fix.Application):
    def __init__(self, user, password):
        super().__init__()
        self.user, self.password = user, password

    def onCreate(self, session):
        self.session = fix.SessionID()
        self.session.fromString(session.toString())  # the argument is only borrowed

    def onLogon(self, session):
        tell("logon")

    def onLogout(self, session):
        tell("logout")

    def toAdmin(self, message, session):
        if message.getHeader().getField(35) == "A":
            message.setField(553, self.user)
            message.setField(554, self.password)
        tell("sent", message)

    def toApp(self, message, session):
        tell("sent", message)

    def fromAdmin(self, message, session):
        tell("received", message)

    def fromApp(self, message, session):
        tell("received", message)


def for_requests(path):
    """A dictionary to build requests with. The session validates with a whole one, which is slow to load."""
    tree = ElementTree.parse(path)
    messages = tree.find("messages")
    messages[:] = [
        each for each in messages if each.get("msgcat") == "admin" or each.get("msgtype") in REQUESTS
    ]
    with tempfile.NamedTemporaryFile() as file:
        tree.write(file.name)
        return fix.DataDictionary(file.name)


def main(settings_file, user, password):
    relay, settings = Relay(user, password), fix.SessionSettings(settings_file)
    given = settings.get()
    keys = ("DataDictionary", "TransportDataDictionary", "AppDataDictionary")
    dictionaries = [for_requests(given.getString(key)) for key in keys if given.has(key)]
    initiator = fix.SocketInitiator(
        relay, fix.FileStoreFactory(settings), settings, fix.FileLogFactory(settings)
    )
    initiator.start()
    for line in sys.stdin:
        command = json.loads(line)
        if command == "logout":
            fix.Session.lookupSession(relay.session).logout()
        else:
            fix.Session.sendToTarget(fix.Message(command, *dictionaries, False), relay.session)
    # QuickFIX's destructors can crash, and its store is already flushed.
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
