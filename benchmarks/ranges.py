"""Builds a machine across its documented range, and prints what each design chose and whether it passes.

Usage: ranges.py MACHINE [RANDOM_DESIGNS] [helical|plain]. The range's corners are always built.
"""

import itertools
import multiprocessing
import random
import resource
import sys
import tempfile

import calcad

# Each key's (least, most, unit), or a list of its options.
RANGES: dict[str, dict[str, tuple[float, float, str] | list[str]]] = {
    "press": {"force": (0.5, 5, "tf"), "stroke": (200, 900, "mm"), "chamber_width": (100, 250, "mm")},
    "transmission": {"power": (0.1, 7.5, "kW"), "output_speed": (70, 1400, "rpm"), "belt": ["v", "timing"]},
    "injection-drive": {
        "extruder_diameter": (18, 30, "mm"),
        "travel": (40, 200, "mm"),
        "injection_pressure": (10, 40, "bar"),
        "extruder_torque": (1, 4, "N*m"),
    },
    "thermoformer": {"sheet_length": (100, 400, "mm"), "sheet_width": (80, 300, "mm"), "pose": ["0", "1"]},
    "injector": {"shot_volume": (10, 150, "cm3"), "injection_pressure": (10, 60, "bar"), "pose": ["0", "1"]},
    "laminator": {"web_width": (200, 800, "mm"), "power": (0.06, 0.55, "kW"), "output_speed": (120, 600, "rpm")},
}


def designs(machine: str, count: int) -> list[dict[str, str]]:
    """The corners, then seeded designs that are spread evenly over each key's logarithm."""
    spans, draw = RANGES[machine], random.Random(1)
    ends = [span if isinstance(span, list) else [f"{end} {span[2]}" for end in span[:2]] for span in spans.values()]
    cases = [dict(zip(spans, corner, strict=True)) for corner in itertools.product(*ends)]
    for _ in range(count):
        cases.append(
            {
                key: draw.choice(span)
                if isinstance(span, list)
                else f"{float(f'{span[0] * (span[1] / span[0]) ** draw.random():.3g}'):g} {span[2]}"
                for key, span in spans.items()
            }
        )
    return cases


def build(case: tuple[str, dict[str, str], str]) -> tuple[str, str]:
    machine, keys, threads = case
    label = ", ".join(keys.values())
    try:
        with tempfile.TemporaryDirectory() as out:
            result = calcad.load(machine, **keys).build(out, threads=threads)
    except calcad.CalcadError as error:
        return "fault", f"{label}: {error}"
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss  # without the renderer's process
    failed = [check for check in result.checks if check.status == "fail"]
    faults = [f"{check.name}: {check.remedy}" for check in failed if check.name.startswith("geometry.")]
    verdict = "fault" if faults else "limit" if failed else "pass"
    detail = "; ".join(faults or [check.name for check in failed])
    return verdict, f"{label}: {result.mass_kg:.0f} kg; {peak / 2**20:.2f} GB; {verdict} {detail}"


def main() -> None:
    machine, count, threads = [*sys.argv[1:], *("press", "16", "helical")[len(sys.argv) - 1 :]]
    cases, verdicts = designs(machine, int(count)), []
    # A process for each build, so that its peak memory is its own. The kernel can hang after a fork.
    with multiprocessing.get_context("spawn").Pool(2, maxtasksperchild=1) as pool:
        for verdict, line in pool.imap(build, [(machine, keys, threads) for keys in cases]):
            verdicts.append(verdict)
            print(line, flush=True)
    print(", ".join(f"{verdicts.count(verdict)} {verdict}" for verdict in ("pass", "limit", "fault")))
    sys.exit("fault" in verdicts)


if __name__ == "__main__":
    main()
