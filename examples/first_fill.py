"""Buy one lot over FIX, with nothing but Python. With `make run` going in another terminal:

python3 examples/first_fill.py [DATA_FOLDER]
"""

import json
import re
import socket
import sys
import time
import uuid
from pathlib import Path

SYMBOL = "LIVE"  # the demo's simulated traders quote it day and night


def now():
    return time.strftime("%Y%m%d-%H:%M:%S", time.gmtime())


def message(msg_type, number, fields):
    body = f"35={msg_type}|34={number}|49=ALPHA|52={now()}|56=SPOTGATE|{fields}"
    framed = f"8=FIX.4.4|9={len(body)}|{body}".replace("|", "\x01").encode()
    return framed + b"10=%03d\x01" % (sum(framed) % 256)


def replies(connection):
    unread = b""
    while data := connection.recv(65536):
        *whole, unread = re.split(rb"\x0110=\d{3}\x01", unread + data)
        for each in whole:
            yield dict(field.split("=", 1) for field in each.decode("latin-1").split("\x01"))


def main():
    endpoints = Path(sys.argv[1] if len(sys.argv) > 1 else "spotgate-data") / "endpoints.json"
    if not endpoints.exists():
        sys.exit(f"{endpoints} is missing. Start the venue with `make run`, or name its data folder.")
    with socket.create_connection(("127.0.0.1", json.loads(endpoints.read_text())["fix_port"]), 20) as venue:
        venue.sendall(message("A", 1, "98=0|108=30|141=Y|553=alpha|554=alpha-demo|"))
        venue.sendall(message("D", 2, f"11={uuid.uuid4().hex[:12]}|55={SYMBOL}|54=1|38=1|40=1|60={now()}|"))
        venue.sendall(message("5", 3, ""))
        reports = [each for each in replies(venue) if each["35"] == "8"]
    fills = [each for each in reports if each["150"] == "F"]
    if not fills:
        sys.exit("No fill. Was the venue started with --simulate? `spotgate fix-log` shows what happened.")
    print(f"Filled: bought {fills[0]['32']} {SYMBOL} at {fills[0]['31']}, ExecID {fills[0]['17']}")


if __name__ == "__main__":
    main()
