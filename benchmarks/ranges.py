"""Builds seeded designs across each machine's documented range, each in a process of its own with a time limit.

A design passes, stops at an engineering limit that it names, or is a fault: a crash, a hang or bad geometry.
The exit status is 1 if any is a fault.
"""

import argparse
import itertools
import json
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

POSES = ["0", "0.5", "1"]
# Each key's (least, most, unit), or a list of its options.
RANGES: dict[str, dict[str, tuple[float, float, str] | list[str]]] = {
    "press": {"force": (0.5, 5, "tf"), "stroke": (200, 900, "mm"), "chamber_width": (100, 250, "mm"), "pose": POSES},
    "transmission": {"power": (0.1, 7.5, "kW"), "output_speed": (70, 1400, "rpm"), "belt": ["v", "timing"]},
    "injection-drive": {
        "extruder_diameter": (18, 30, "mm"),
        "travel": (40, 200, "mm"),
        "injection_pressure": (10, 40, "bar"),
        "extruder_torque": (1, 4, "N*m"),
        "pose": POSES,
    },
    "thermoformer": {"sheet_length": (100, 400, "mm"), "sheet_width": (80, 300, "mm"), "pose": POSES},
    "injector": {"shot_volume": (10, 150, "cm3"), "injection_pressure": (10, 60, "bar"), "pose": POSES},
    "laminator": {"web_width": (200, 800, "mm"), "power": (0.06, 0.55, "kW"), "output_speed": (120, 600, "rpm")},
}


def corners(machine: str) -> list[dict[str, str]]:
    spans = {key: span for key, span in RANGES[machine].items() if key != "pose"}
    ends = [span if isinstance(span, list) else [f"{end} {span[2]}" for end in span[:2]] for span in spans.values()]
    return [dict(zip(spans, corner, strict=True)) for corner in itertools.product(*ends)]


def seeded(machine: str, count: int, seed: int) -> list[dict[str, str]]:
    """Spread evenly over each key's logarithm."""
    draw = random.Random(seed)

    def value(span: tuple[float, float, str] | list[str]) -> str:
        if isinstance(span, list):
            return draw.choice(span)
        return f"{float(f'{span[0] * (span[1] / span[0]) ** draw.random():.3g}'):g} {span[2]}"

    return [{key: value(span) for key, span in RANGES[machine].items()} for _ in range(count)]


def judge(record: dict) -> tuple[str, str]:
    """From a design.json."""
    failed = [check for check in record["checks"] if check["status"] == "fail"]
    if faults := [check for check in failed if check["name"].startswith(("geometry.", "fit."))]:
        return "fault", " ".join(f"{check['name']}: {check['remedy']}" for check in faults)
    return (
        ("limit", ", ".join(check["name"] for check in failed)) if failed else ("pass", f"{record['mass_kg']:.0f} kg")
    )


def build(options: argparse.Namespace, machine: str, keys: dict[str, str]) -> tuple[str, str]:
    changes = [word for key, value in keys.items() for word in ("--set", f"{key}={value}")]
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-P", "-m", "calcad", "build", machine, *changes, "--threads", options.threads]
        began = time.monotonic()
        try:
            done = subprocess.run(
                [*command, "--out", out], capture_output=True, text=True, timeout=options.time_limit, check=False
            )
        except subprocess.TimeoutExpired:
            return "fault", f"no end after {options.time_limit:g} s"
        if done.returncode not in (0, 1):
            return "fault", f"exit status {done.returncode}: {done.stderr.strip().splitlines()[-1:]}"
        verdict, detail = judge(json.loads(Path(out, "design.json").read_text("utf-8")))
    return verdict, f"{time.monotonic() - began:.0f} s, {detail}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("machines", nargs="*", metavar="MACHINE", help=f"of {', '.join(RANGES)}; all, if left out")
    parser.add_argument("--designs", type=int, default=25, help="for each machine")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--corners", action="store_true", help="build the range's corners too")
    parser.add_argument("--threads", choices=("helical", "plain"), default="helical")
    parser.add_argument("--time-limit", type=float, default=300, help="seconds, for each build")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    cases = [
        (machine, keys)
        for machine in options.machines or RANGES
        for keys in corners(machine) * options.corners + seeded(machine, options.designs, options.seed)
    ]
    tally: dict[str, Counter[str]] = {}
    with ThreadPoolExecutor(options.jobs) as pool:
        results = pool.map(partial(build, options), *zip(*cases, strict=True))
        for (machine, keys), (verdict, detail) in zip(cases, results, strict=True):
            tally.setdefault(machine, Counter())[verdict] += 1
            print(f"{verdict:5} {machine} ({', '.join(keys.values())}): {detail}", flush=True)
    for machine, counts in tally.items():
        print(f"{machine}: {', '.join(f'{counts[verdict]} {verdict}' for verdict in ('pass', 'limit', 'fault'))}")
    sys.exit(any(counts["fault"] for counts in tally.values()))


if __name__ == "__main__":
    main()
