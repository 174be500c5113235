"""Holes, slots and arcs as a view shows them, and their table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcad.checks.geometry.mesh import Array
from calcad.output.drawing.plan import BELOW, LEFT, Figure, Table, Target, beside
from calcad.output.drawing.wording import Wording, counted

TAGS = "BCDEFGJKLNPSTUVWZ"  # without the section's letter, and those that would read as a size or an axis


@dataclass(frozen=True, eq=False)
class Feature:
    """What gets a callout, or a row in the table. `places` are the centres that locate it."""

    text: str
    targets: Sequence[Target]
    places: Sequence[Array]
    is_hole: bool = True


def _letters() -> Iterator[str]:
    yield from TAGS
    yield from (first + second for first in TAGS for second in TAGS)


def _in_order(point: complex) -> tuple[float, float]:
    return round(point.real, 2), round(point.imag, 2)


def grouped(features: Sequence[Feature]) -> list[list[Feature]]:
    same: dict[str, list[Feature]] = defaultdict(list)
    for each in features:
        same[each.text].append(each)
    return list(same.values())


def located(features: Sequence[Feature]) -> list[Feature]:
    """The arcs whose centres are needed."""
    return [each for each in features if each.places and not each.is_hole]


def concentric(features: Sequence[Feature], separator: str) -> list[Feature]:
    """Arcs about one centre make one row."""
    same: dict[tuple[float, float], list[Feature]] = defaultdict(list)
    for each in sorted(features, key=lambda each: each.targets[0].radius):
        same[_in_order(each.targets[0].centre)].append(each)
    return [Feature(separator.join(a.text for a in own), own[0].targets, own[0].places, False) for own in same.values()]


def tabulate(features: Sequence[Feature], front: Figure, origin: complex, words: Wording) -> Table:
    """Also puts their tags on the figure."""
    front.origin, rows = origin, []
    for letter, same in zip(_letters(), grouped(features), strict=False):
        places = [sorted((t.centre - origin for t in each.targets[: len(each.places)]), key=_in_order) for each in same]
        for number, (centres, each) in enumerate(
            sorted(zip(places, same, strict=True), key=lambda p: _in_order(p[0][0])), 1
        ):
            x, y = (" … ".join(dict.fromkeys(words.size(beside(c, side)) for c in centres)) for side in (BELOW, LEFT))
            tag = f"{letter}{number}" if len(same) > 1 else letter
            rows.append([tag, x, y, counted(len(same), each.text) if number == 1 else ""])
            front.tags.append((tag, Target(centres[-1] + origin, each.targets[0].radius * each.is_hole)))
    return Table(["", "X", "Y", words.say("Size")], rows)
