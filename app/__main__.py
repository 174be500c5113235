import gc

from calcad.startup import start_lean


def main() -> None:
    start_lean()
    from calcad import cli

    try:
        cli.main()
    finally:
        gc.freeze()  # or Python would search the kernel's objects for rubbish, before it exits


if __name__ == "__main__":
    main()
