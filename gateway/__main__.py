"""The command's entry point."""

from gateway import compiled


def main() -> None:
    compiled.activate()
    from gateway import cli

    cli.main()


if __name__ == "__main__":
    main()
