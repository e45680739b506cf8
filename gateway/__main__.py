"""The command's entry point."""

import gc

from gateway import compiled


def main() -> None:
    gc.set_threshold(200_000)  # starting makes many objects and frees few
    compiled.activate()
    from gateway import cli

    cli.main()


if __name__ == "__main__":
    main()
