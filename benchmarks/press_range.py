"""Builds presses across the documented range, and prints what each chose and whether it passes.

Usage: press_range.py [RANDOM_DESIGNS] [helical|plain]. The eight corners are always built.
"""

import itertools
import multiprocessing
import random
import resource
import sys
import tempfile

import calcad

SHOWN = ("screw", "thrust_bearing", "motor", "stages", "tie_rod", "head_thickness")


def build(case: tuple[float, int, int, str]) -> tuple[bool, str]:
    force, stroke, width, threads = case
    label = f"{force:4} tf {stroke} mm {width} mm"
    design = calcad.load("press", force=f"{force} tf", stroke=f"{stroke} mm", chamber_width=f"{width} mm")
    try:
        with tempfile.TemporaryDirectory() as out:
            result = design.build(out, threads=threads)
    except calcad.CalcadError as error:
        return False, f"{label}: {error}"
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss  # without the renderer's process
    failures = [f"{check.name}: {check.remedy}" for check in result.checks if check.status == "fail"]
    chosen = ", ".join(result.choices.get(key, "-") for key in SHOWN)
    return result.passed, f"{label}: {chosen}; {result.mass_kg:.0f} kg; {peak / 2**20:.2f} GB; {failures or 'passes'}"


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 16
    threads = sys.argv[2] if len(sys.argv) > 2 else "helical"
    draw = random.Random(1)
    cases = list(itertools.product((0.5, 5.0), (200, 900), (100, 250)))
    cases += [(round(draw.uniform(0.5, 5), 2), draw.randint(200, 900), draw.randint(100, 250)) for _ in range(count)]
    passed = 0
    # A process for each build, so that its peak memory is its own. The kernel can hang after a fork.
    with multiprocessing.get_context("spawn").Pool(2, maxtasksperchild=1) as pool:
        for ok, line in pool.imap(build, [(*case, threads) for case in cases]):
            passed += ok
            print(line, flush=True)
    print(f"{passed} of {len(cases)} pass")
    sys.exit(passed < len(cases))


if __name__ == "__main__":
    main()
