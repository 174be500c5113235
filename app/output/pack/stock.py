"""What a part is made from. It is read from its designation, which is all that a user's own part has."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from calcad.calc.core.messages import Message, Numeral, message, prose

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
    return Blank(message("round bar {size} dia", size=size), math.ceil(length + FACING))


def _cut(kind: str, sizes: list[float]) -> tuple[Blank, Sequence[float]] | None:
    """With its box. The last size is the length."""
    section = message("{kind} {section}", kind=prose(kind), section="x".join(f"{size:g}" for size in sizes[:-1]))
    match kind, sizes:
        case ("plate" | "sheet", [first, _, _]):
            thickness = first if first <= 2 * min(sizes) else min(sizes)
            width, length = sorted(sizes[: (index := sizes.index(thickness))] + sizes[index + 1 :])
            return Blank(
                message("{kind} {thickness:g}", kind=prose(kind), thickness=thickness),
                length,
                width,
                thickness=thickness,
            ), sizes
        case ("round bar", [diameter, length]):
            return _bar(diameter, length), (diameter, diameter, length)
        case ("flat bar", [width, thickness, length]):
            return Blank(section, length, thickness=min(width, thickness)), sizes
        case ("bar", [width, height, length]):
            return Blank(message("bar {width:g} x {height:g}", width=width, height=height), length), sizes
        case ("round tube" | "square tube" | "angle", [side, _, length]):
            return Blank(section, length), (side, side, length)
        case ("square tube" | "rectangular tube" | "angle", [width, height, _, length]):
            return Blank(section, length), (width, height, length)
    return None


def _threaded(stock: str) -> str:
    if found := re.fullmatch("(.+) right-hand threaded bar", stock):
        return message("{thread} right-hand threaded bar", thread=found[1])
    if found := re.fullmatch("ball screw (.+) right-hand", stock):
        return message("ball screw {screw} right-hand", screw=found[1])
    return stock


def _first_clause(designation: str) -> str:
    """What stands before any semicolon. Where that is a message nested in the designation, it stays a message."""
    if ";" not in designation:
        return prose(designation)
    clause = designation.partition(";")[0]
    for inner in designation.fields.values() if isinstance(designation, Message) else ():
        if isinstance(inner, str) and inner.partition(";")[0] == clause:
            return _first_clause(inner)
    return prose(clause)


def blanks(designation: str, extent: Sequence[float], volume: float) -> list[Blank]:
    """`extent` is the part's box. Stock that cannot be read, or would not hold the part, is given as it was written."""
    thin, wide, long = sorted(math.ceil(side - 1e-3) for side in extent)
    if found := re.match(rf"round bar {SIZE} dia x {SIZE}, bent", designation):
        return [Blank(message("round bar {size} dia", size=Numeral(found[1])), float(found[2]))]
    if found := re.match(rf"round tube ([\d.x]+) x {SIZE} welded to two hubs", designation):
        tube = message("{kind} {section}", kind=prose("round tube"), section=found[1])
        return [Blank(tube, float(found[2])), Blank(HUBS)]
    if found := re.match(rf"(.+ threaded bar|ball screw .+?) x {SIZE}(,|$)", designation):
        return [Blank(_threaded(found[1]), max(float(found[2]), round(max(extent), 1)))]
    if found := re.match(rf"sheet {SIZE}, (rolled|folded)", designation):
        return [
            Blank(message("sheet {thickness}, formed", thickness=Numeral(found[1])), formed=volume / float(found[1]))
        ]
    if designation.startswith("fabricated and turned"):
        return [Blank(message("plate and bar, welded up to {long} dia x {thin}", long=long, thin=thin))]
    if found := re.match(rf"({SECTIONS})(?:, finished)? ([\d. x×]+(?:dia)?[\d. x×]*)(?:mm)?(;|, |$)", designation):
        cut = _cut(found[1], [float(size) for size in re.findall(SIZE, found[2])])
        if cut and all(has + ROUNDING >= needs for has, needs in zip(sorted(cut[1]), sorted(extent), strict=True)):
            return [cut[0]]
    stock = _first_clause(designation)
    return [Blank(message("{stock} (within {long} x {wide} x {thin})", stock=stock, long=long, wide=wide, thin=thin))]
