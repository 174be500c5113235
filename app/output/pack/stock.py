"""What a part is made from. It is read from its designation, which is all that a user's own part has."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

SIZE = r"(\d+(?:\.\d+)?)"
SECTIONS = "plate|sheet|round bar|flat bar|bar|round tube|square tube|rectangular tube|angle"
# Design rules, in mm: what is left on a bar for turning and facing.
TURNING, FACING = 1, 2
# The usual diameters of round bar (recalled). Above them it goes in steps of 10 mm.
BARS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80)
HUBS = "round bar for its two hubs, as drawn"
ROUNDING = 0.06  # of a designation's sizes


@dataclass(frozen=True)
class Blank:
    stock: str
    length: float | None = None
    width: float | None = None
    formed: float = 0  # the area of sheet in it, in mm²
    thickness: float | None = None  # of flat stock


def _bar(diameter: float, length: float) -> Blank:
    least = diameter + TURNING
    size = next((size for size in BARS if size >= least), 10 * math.ceil(least / 10))
    return Blank(f"round bar {size} dia", math.ceil(length + FACING))


def _cut(kind: str, sizes: list[float]) -> tuple[Blank, Sequence[float]] | None:
    """With its box. The last size is the length."""
    section = "x".join(f"{size:g}" for size in sizes[:-1])
    match kind, sizes:
        case ("plate" | "sheet", [first, _, _]):
            thickness = first if first <= 2 * min(sizes) else min(sizes)
            width, length = sorted(sizes[: (index := sizes.index(thickness))] + sizes[index + 1 :])
            return Blank(f"{kind} {thickness:g}", length, width, thickness=thickness), sizes
        case ("round bar", [diameter, length]):
            return _bar(diameter, length), (diameter, diameter, length)
        case ("flat bar", [width, thickness, length]):
            return Blank(f"{kind} {section}", length, thickness=min(width, thickness)), sizes
        case ("bar", [width, height, length]):
            return Blank(f"bar {width:g} x {height:g}", length), sizes
        case ("round tube" | "square tube" | "angle", [side, _, length]):
            return Blank(f"{kind} {section}", length), (side, side, length)
        case ("square tube" | "rectangular tube" | "angle", [width, height, _, length]):
            return Blank(f"{kind} {section}", length), (width, height, length)
    return None


def blanks(designation: str, extent: Sequence[float], volume: float) -> list[Blank]:
    """`extent` is the part's box. Stock that cannot be read, or would not hold the part, is given as it was written."""
    thin, wide, long = sorted(math.ceil(side - 1e-3) for side in extent)
    if found := re.match(rf"round bar {SIZE} dia x {SIZE}, bent", designation):
        return [Blank(f"round bar {found[1]} dia", float(found[2]))]
    if found := re.match(rf"(round tube [\d.x]+) x {SIZE} welded to two hubs", designation):
        return [Blank(found[1], float(found[2])), Blank(HUBS)]
    if found := re.match(rf"(.+ threaded bar|ball screw .+?) x {SIZE}(,|$)", designation):
        return [Blank(found[1], max(float(found[2]), round(max(extent), 1)))]
    if found := re.match(rf"sheet {SIZE}, (rolled|folded)", designation):
        return [Blank(f"sheet {found[1]}, formed", formed=volume / float(found[1]))]
    if designation.startswith("fabricated and turned"):
        return [Blank(f"plate and bar, welded up to {long} dia x {thin}")]
    if found := re.match(rf"({SECTIONS})(?:, finished)? ([\d. x×]+(?:dia)?[\d. x×]*)(?:mm)?(;|, |$)", designation):
        cut = _cut(found[1], [float(size) for size in re.findall(SIZE, found[2])])
        if cut and all(has + ROUNDING >= needs for has, needs in zip(sorted(cut[1]), sorted(extent), strict=True)):
            return [cut[0]]
    return [Blank(f"{designation.partition(';')[0]} (within {long} x {wide} x {thin})")]
