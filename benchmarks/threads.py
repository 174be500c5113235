"""Times the ACME 7/8-6 screw against bd_warehouse, and against its own length. Imports are not timed.

PEER is the python of a separate environment that has bd_warehouse.
"""

import argparse
import statistics
import subprocess
import time

from timing import verdict

from calcad.calc.core.worksheet import Worksheet
from calcad.part_kinds import generate

LENGTH = 900  # mm
PEER = f"""
import time
from bd_warehouse.thread import AcmeThread
from build123d import Solid

began = time.perf_counter()
thread = AcmeThread("7/8", {LENGTH})
loose = time.perf_counter() - began
fused = Solid.make_cylinder(thread.root_radius, {LENGTH}) + thread
seconds = time.perf_counter() - began
print(loose, seconds, sum(solid.volume for solid in fused.solids()))
"""


def ours(length: float) -> tuple[float, float]:
    """The median of five times, without the cache; and the volume."""
    times = []
    for _ in range(5):
        began = time.perf_counter()
        part = generate(Worksheet(), "screw", {"thread": "ACME 7/8-6", "length": f"{length} mm"})[1]
        _ = part.solid  # it is made on demand
        times.append(time.perf_counter() - began)
    assert part.solid.isValid() and len(part.solid.Solids()) == 1
    return statistics.median(times), part.volume_mm3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", nargs="?", metavar="PEER")
    peer = parser.parse_args().peer
    ours(10)
    found = {length: ours(length) for length in (LENGTH // 4, LENGTH // 2, LENGTH, 2 * LENGTH, 4 * LENGTH)}
    for length, (seconds, _) in found.items():
        print(f"{length} mm: {seconds:.2f} s, {1000 * seconds / length:.2f} s a metre", flush=True)
    if peer:
        printed = subprocess.run([peer, "-c", PEER], capture_output=True, text=True, check=True).stdout
        (loose, fused, volume), (seconds, true) = map(float, printed.split()[-3:]), found[LENGTH]
        print(f"loose thread: {loose:.2f} s, {loose / seconds:.1f} times ours ({verdict(loose >= 2 * seconds)})")
        print(f"fused: {fused:.0f} s, {fused / seconds:.0f} times ours ({verdict(fused >= 50 * seconds)})", end=", ")
        print(f"with {volume / true:.0%} of the volume")


if __name__ == "__main__":
    main()
