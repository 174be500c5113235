from calcad.startup import start_lean


def main() -> None:
    start_lean()
    from calcad import cli

    cli.main()


if __name__ == "__main__":
    main()
