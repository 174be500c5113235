"""Opens builds in other programs: assembly.step in FreeCAD, and each part's STL in admesh.

Usage: other_readers.py FOLDER..., each written by 'calcad build'. It needs Debian's freecad-python3 and admesh.
"""

import json
import math
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

IN_FREECAD = """
import os, Part
solids = Part.read(os.environ["STEP_FILE"]).Solids
print("READ", len(solids), sum(s.isValid() for s in solids), sum(s.Volume for s in solids), flush=True)
"""
REPAIRS = (
    "Total disconnected facets|Degenerate facets|Edges fixed|Facets removed|Facets added|Facets reversed"
    "|Backwards edges|Normals fixed"
)
VOLUME_TOLERANCE = 1e-4


def in_freecad(folder: Path) -> bool:
    parts = json.loads((folder / "design.json").read_text("utf-8"))["parts"]
    count, volume = sum(p["quantity"] for p in parts), sum(p["quantity"] * p["volume_mm3"] for p in parts)
    env = {**os.environ, "STEP_FILE": str(folder / "assembly.step")}
    with tempfile.TemporaryDirectory() as scratch:
        (script := Path(scratch, "read_assembly.py")).write_text(IN_FREECAD)
        done = subprocess.run(
            ["freecadcmd", script], env=env, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=True
        )
    solids, valid, read = map(float, re.findall(r"READ (\S+) (\S+) ([\d.e+]+)", done.stdout)[0])
    print(
        f"{folder.name}: FreeCAD has {solids:g} of {count} solids, {valid:g} valid, {read / volume - 1:+.4%} in volume"
    )
    return solids == valid == count and math.isclose(read, volume, rel_tol=VOLUME_TOLERANCE)


def in_admesh(folder: Path) -> bool:
    paths, sound = sorted(folder.glob("parts/*.stl")), 0
    for path in paths:
        text = subprocess.run(["admesh", path], capture_output=True, text=True, check=True).stdout
        counts = re.findall(rf"({REPAIRS})\s*:\s*(\d+)", text)
        assert len(counts) == len(REPAIRS.split("|")), text
        if repairs := [f"{what} {count}" for what, count in counts if int(count)]:
            print(f"  {path.name}: {', '.join(repairs)}")
        sound += not repairs
    print(f"{folder.name}: admesh repairs nothing in {sound} of {len(paths)} parts")
    return 0 < sound == len(paths)


if __name__ == "__main__":
    results = [reader(Path(folder)) for folder in sys.argv[1:] for reader in (in_freecad, in_admesh)]
    sys.exit(not all(results) if results else __doc__)
