"""Checks of MT messages that share no code with the venue's reader."""

import json
import os
import re
import subprocess

from clearing.securities.iso15022 import read_messages

_PARSE = """
const parser = new (require(process.env.SWIFT_PARSER).SwiftParser)();
for (const text of JSON.parse(require("fs").readFileSync(0, "utf8")))
  parser.parse(text, (error, tree) => console.log(JSON.stringify(error?.message ?? tree.block2.msgType)));
"""


def check_messages(texts):
    """By the venue's reader, by the line rules, and by swift-parser if SWIFT_PARSER names its folder."""
    types = [message.type for text in texts for message in read_messages(text)]
    assert len(types) == len(texts)
    for text in texts:
        _, *lines, end = text.split("\r\n")
        assert end == "-}"
        assert all(re.fullmatch(r"(?!-)[A-Za-z0-9 /?:().,'+-]+", line) for line in lines), text
    if os.environ.get("SWIFT_PARSER"):
        parsed = subprocess.run(
            ["node", "-e", _PARSE], input=json.dumps(texts), capture_output=True, text=True, check=True
        )
        assert [json.loads(line) for line in parsed.stdout.splitlines()] == types
