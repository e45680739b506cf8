"""python -m tests.fuzz.run TARGET SECONDS fuzzes a parser with atheris. It saves a failing input here."""

import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["clearing", "engine", "gateway", "venue", "xml_api"]):
    from tests.fuzz.targets import TARGETS, seeds

name, seconds = sys.argv[1:]
with tempfile.TemporaryDirectory() as corpus:
    for number, seed in enumerate(seeds(TARGETS[name])):
        Path(corpus, str(number)).write_bytes(seed)
    atheris.Setup([name, corpus, f"-max_total_time={seconds}", "-timeout=20"], TARGETS[name])
    atheris.Fuzz()
