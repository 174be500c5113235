"""Times sweeps of the press from the command line, with start-up, results.csv and the plot. Needs Linux's taskset."""

import argparse
import os
import tempfile

from timing import CALCAD, EXAMPLES, Run, timed, verdict


def sweep(cores: int, *arguments: str) -> Run:
    allowed = ",".join(map(str, sorted(os.sched_getaffinity(0))[:cores]))
    with tempfile.TemporaryDirectory() as cache, tempfile.TemporaryDirectory() as out:
        command = ["taskset", "-c", allowed, *CALCAD, "sweep", EXAMPLES / "press.toml", *arguments, "--out", out]
        return timed(command, allowed=(0, 1), CALCAD_CACHE=cache)


def sizing() -> None:
    peaks = []
    for forces, strokes in ((40, 25), (100, 100)):
        run = sweep(2, "--vary", f"force=0.5..5tf:{forces}", "--vary", f"stroke=200..900mm:{strokes}")
        rate = forces * strokes / run.seconds
        peaks.append(run.megabytes)
        print(
            f"sizing {forces * strokes}: {rate:.0f} a second ({verdict(rate >= 100)}), {peaks[-1]:.0f} MB", flush=True
        )
    print(f"memory grows by {peaks[1] / peaks[0] - 1:.1%} ({verdict(peaks[1] < 1.1 * peaks[0])})")


def building() -> None:
    one, two = (sweep(cores, "--build", "--vary", "force=1,2 tf", "--vary", "stroke=400..700mm:3") for cores in (1, 2))
    ratio = one.seconds / two.seconds
    print(
        f"building 6: {one.seconds:.0f} s on one core, {two.seconds:.0f} s on two, {ratio:.2f} times as fast", end=" "
    )
    print(f"({verdict(ratio >= 1.7)})")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("sizing", "building"))
    only = parser.parse_args().only
    for benchmark in (sizing, building):
        if only in (None, benchmark.__name__):
            benchmark()
