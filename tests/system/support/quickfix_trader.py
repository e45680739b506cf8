"""The official QuickFIX engine as a test's client, validating with its stock dictionary.

It runs in a process of its own, because the package can crash when it is torn down and keeps
its sessions in a table that the whole process shares.
"""

import json
import re
import subprocess
import sys
import sysconfig
import threading
from contextlib import contextmanager
from pathlib import Path

from tests.system.support.harness import PASSWORD, TIMEOUT_S, Message, frame, wait_until

STOCK_DICTIONARY = Path(sysconfig.get_path("data")) / "share/quickfix/FIX44.xml"
VERSION_SETTINGS = {
    "FIX.4.4": {"BeginString": "FIX.4.4", "DataDictionary": STOCK_DICTIONARY},
    "FIX.4.2": {"BeginString": "FIX.4.2", "DataDictionary": STOCK_DICTIONARY.with_name("FIX42.xml")},
    "FIX.5.0SP2": {
        "BeginString": "FIXT.1.1",
        "DefaultApplVerID": "FIX.5.0SP2",
        "TransportDataDictionary": STOCK_DICTIONARY.with_name("FIXT11.xml"),
        "AppDataDictionary": STOCK_DICTIONARY.with_name("FIX50SP2.xml"),
    },
}
INITIATOR = Path(__file__).with_name("quickfix_initiator.py")
SESSION_TYPES = {"0", "1", "2", "4", "5", "A"}
# QuickFIX drops some faulty messages without a Reject, and says so only in its log.
COMPLAINT = re.compile(
    r"Invalid message|Rejected|MsgSeqNum too low|Could not parse|Expected (BodyLength|CheckSum)"
)


class QuickFixTrader:
    """Keeps its sequence numbers in `folder` across stop() and start(). `settings` are QuickFIX's own."""

    def __init__(self, folder, port, comp_id="ALPHA", *, password=PASSWORD, version="FIX.4.4", **settings):
        self.folder, self.login = Path(folder), (comp_id.lower(), password)
        self.settings = {
            "ConnectionType": "initiator",
            **VERSION_SETTINGS[version],
            "SenderCompID": comp_id,
            "TargetCompID": "SPOTGATE",
            "SocketConnectHost": "127.0.0.1",
            "SocketConnectPort": port,
            "SocketNodelay": "Y",
            "HeartBtInt": 30,
            "ReconnectInterval": 1,
            "NonStopSession": "Y",
            "FileStorePath": self.folder,
            "FileLogPath": self.folder,
        } | settings
        self.sent, self.received = [], []
        self.logged_on = False
        self.process = None
        self._taken = 0

    def start(self):
        self.folder.mkdir(parents=True, exist_ok=True)
        settings_file = self.folder / "initiator.cfg"
        lines = [f"{name}={value}" for name, value in self.settings.items()]
        settings_file.write_text("\n".join(["[DEFAULT]", *lines, "[SESSION]", ""]))
        self.process = subprocess.Popen(
            [sys.executable, "-P", INITIATOR, settings_file, *self.login],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self._reader = threading.Thread(target=self._read_events, daemon=True)
        self._reader.start()
        self.wait_for_logon()
        return self

    def stop(self):
        """Log out and end the process."""
        self._command("logout")
        self.wait_for_logout()
        self.close()

    def close(self):
        if self.process:
            self.process.kill()
            self._reader.join(TIMEOUT_S)
            self.process.communicate()
            self.process, self.logged_on = None, False

    def wait_for_logon(self):
        self._wait(lambda: self.logged_on, "logon")

    def wait_for_logout(self):
        self._wait(lambda: not self.logged_on, "logout")

    def send(self, msg_type, body):
        self._command(frame(f"35={msg_type}|{body}", self.settings["BeginString"]).decode("latin-1"))

    def receive(self, count=1):
        """The next `count` application messages or Rejects that QuickFIX has accepted."""
        self._wait(lambda: len(self._unread()) >= count, f"{count} messages")
        messages = self._unread()[:count]
        self._taken += count
        return messages

    def drain(self):
        """All of those that precede the answer to a TestRequest sent now. There must be no gap to fill."""
        test_id = f"drain-{len(self.sent)}"
        self.send("1", f"112={test_id}")
        self._wait(lambda: any(each.get(112) == test_id for each in self.received), "Heartbeat")
        return self.receive(len(self._unread()))

    def request(self, msg_type, body):
        self.send(msg_type, body)
        return self.drain()

    @property
    def log(self):
        return "".join(path.read_text("latin-1") for path in sorted(self.folder.glob("*.event.*log")))

    @property
    def complaints(self):
        """Every sign that QuickFIX found fault with a message from the venue."""
        rejects = [message for message in self.sent if message[35] in {"3", "j"}]
        return rejects + [line for line in self.log.splitlines() if COMPLAINT.search(line)]

    def _unread(self):
        return [message for message in self.received if message[35] not in SESSION_TYPES][self._taken :]

    def _command(self, text):
        print(json.dumps(text), file=self.process.stdin, flush=True)

    def _wait(self, condition, what):
        def explain():
            return f"no {what}. Received {self.received[-5:]}\n{self.log}"

        wait_until(lambda: condition() or self.process.poll() is not None, explain)
        assert condition(), f"QuickFIX exited with {self.process.returncode}: {explain()}"

    def _read_events(self):
        for line in self.process.stdout:
            event, text = json.loads(line)
            if event in {"logon", "logout"}:
                self.logged_on = event == "logon"
            else:
                getattr(self, event).append(Message(text.encode("utf-8", "surrogateescape")))


@contextmanager
def quickfix_factory(tmp_path_factory):
    traders = []

    def start_quickfix(server, comp_id="ALPHA", **options):
        traders.append(QuickFixTrader(tmp_path_factory.mktemp(comp_id), server.fix_port, comp_id, **options))
        return traders[-1].start()

    try:
        yield start_quickfix
    finally:
        for trader in traders:
            trader.close()
    assert [complaint for trader in traders for complaint in trader.complaints] == []
