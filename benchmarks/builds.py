"""Times size and build of each example against K, the time of: python -c "import cadquery".

Each round times K, size, a build with an empty cache, and a build after one input changes. Medians are printed.
"""

import argparse
import compileall
import statistics
import sys
import tempfile

from timing import CALCAD, EXAMPLES, Run, timed, verdict

# What a user is likeliest to change. Each alters the largest parts.
CHANGES = {
    "press": "stroke=650 mm",
    "transmission": "output_speed=380 rpm",
    "injection-drive": "travel=120 mm",
    "laminator": "web_width=450 mm",
    "thermoformer": "sheet_length=160 mm",
    "injector": "injection_pressure=40 bar",
}


def one_round(machine: str) -> list[Run]:
    design = EXAMPLES / f"{machine}.toml"
    with tempfile.TemporaryDirectory() as cache, tempfile.TemporaryDirectory() as out:
        build = [*CALCAD, "build", design, "--out", out]
        return [
            timed([sys.executable, "-c", "import cadquery"]),
            timed([*CALCAD, "size", design]),
            timed(build, CALCAD_CACHE=cache),
            timed([*build, "--set", CHANGES[machine]], CALCAD_CACHE=cache),
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("machines", nargs="*", metavar="MACHINE", help="all, if left out")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    timed([sys.executable, "-c", "import cadquery"])  # fills the disk's cache
    for folder in ("app", "calc", "parts", "assemblies"):  # as an installation does
        compileall.compile_dir(EXAMPLES.parent / folder, quiet=1)
    for machine in options.machines or CHANGES:
        rounds = [one_round(machine) for _ in range(options.rounds)]
        k, size, cold, warm = (statistics.median(run.seconds for run in runs) for runs in zip(*rounds, strict=True))
        memory = max(runs[2].megabytes for runs in rounds)
        print(
            f"{machine}: K {k:.2f} s; size {size / k:.2f} K ({verdict(size <= 0.4 * k)}); "
            f"cold {cold:.1f} s, {cold / k:.1f} K ({verdict(cold <= 5 * k)}), "
            f"{memory:.0f} MB ({verdict(memory < 2000)}); "
            f"with {CHANGES[machine]} {warm / cold:.0%} ({verdict(warm <= 0.6 * cold)})",
            flush=True,
        )


if __name__ == "__main__":
    main()
