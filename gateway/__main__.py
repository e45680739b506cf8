"""The command's entry point."""

import gc
import signal
import sys


def main() -> None:
    if sys.argv[1:2] == ["serve"]:
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGHUP})  # a SIGHUP waits until the venue can reload
    gc.set_threshold(200_000)  # starting makes many objects and frees few
    from gateway import compiled

    compiled.activate()
    from gateway.cli import commands

    try:
        commands.main()
    finally:
        gc.freeze()  # or the exit would search every object for cycles


if __name__ == "__main__":
    main()
