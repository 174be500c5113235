from calcad.processes.startup import start_lean


def main() -> None:
    start_lean()
    from calcad.cli import commands

    commands.main()


if __name__ == "__main__":
    main()
