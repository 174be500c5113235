"""Times sweeps of the press from the command line, with start-up, results.csv and the plot. Needs Linux's taskset."""

import argparse
import os
import statistics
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
            f"sizing {forces * strokes}: {rate:.1f} a second ({verdict(rate >= 100)}), {peaks[-1]:.0f} MB; "
            f"the host took {run.stolen:.0%} of the cores",
            flush=True,
        )
    print(f"memory grows by {peaks[1] / peaks[0] - 1:.1%} ({verdict(peaks[1] < 1.1 * peaks[0])})")


def building() -> None:
    """By turns and without the cache, so that both do the same work under the same load."""
    variants = "--build", "--no-cache", "--vary", "stroke=400,500mm"
    ratios = [sweep(1, *variants).seconds / sweep(2, *variants).seconds for _ in range(3)]
    ratio, each = statistics.median(ratios), ", ".join(f"{ratio:.2f}" for ratio in ratios)
    print(f"building: {ratio:.2f} times as fast on two cores as on one ({verdict(ratio >= 1.7)}), of {each}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("sizing", "building"))
    only = parser.parse_args().only
    for benchmark in (sizing, building):
        if only in (None, benchmark.__name__):
            benchmark()
