"""A stepped shaft's shape: seats, shoulders, keyways and circlip grooves."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Self

from calcad.calc.core.units import MM, Quantity, round_up, total
from calcad.calc.elements.key import KEY_MARGIN, Key
from calcad.calc.stock.fasteners import Circlip, circlip_for
from calcad.calc.stock.materials import Material

# Design rule: the diameters of hub seats. Each has a stock circlip.
SEATS = (6, 8, 10, 12, 15, 17, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 65, 70)
# The least corner radius in the bore of a deep-groove bearing of 10 mm or more.
BEARING_CORNER = 0.3 * MM


def corner(bore: Quantity) -> Quantity:
    """Design rule: the fillet at the end of a seat, and the chamfer in the bore that clears it."""
    return (0.3 if bore < 15 * MM else 0.5 if bore < 25 * MM else 1.0) * MM


def seat_below(journal: Quantity) -> Quantity:
    """Design rule: a hub's seat leaves a shoulder a tenth of the journal, and 2 mm, larger."""
    most = min(0.9 * journal, journal - (2 if journal < 15 * MM else 3) * MM)
    return max([size * MM for size in SEATS if size * MM <= most] or [most])


@dataclass(frozen=True)
class Segment:
    """A key lies at its start, under the hub's set screw. A `seat` carries a part that must be slid on."""

    name: str
    diameter: Quantity
    length: Quantity
    key: Key | None = None
    clip: Circlip | None = None  # this segment is its groove
    seat: bool = False
    flipped: bool = False  # the key lies at its end

    @classmethod
    def groove(cls, name: str, shaft: Quantity) -> Self:
        clip = circlip_for(shaft)
        return cls(name, clip.groove_diameter, clip.groove_width, clip=clip)

    @property
    def key_start(self) -> Quantity:
        assert self.key
        return self.length - KEY_MARGIN - self.key.length if self.flipped else KEY_MARGIN


def clipped_end(name: str, diameter: Quantity, length: Quantity, key: Key | None = None) -> list[Segment]:
    """From the shaft's end inwards: a lip, a circlip's groove, and the seat that it closes."""
    groove = Segment.groove(f"{name}_groove", diameter)
    lip = round_up(max(2 * MM, 2 * (diameter - groove.diameter)))
    return [Segment(f"{name}_lip", diameter, lip), groove, Segment(name, diameter, length, key, seat=True)]


def end_for_end(segments: Sequence[Segment]) -> list[Segment]:
    return [replace(segment, flipped=not segment.flipped) for segment in reversed(segments)]


@dataclass(frozen=True)
class SteppedShaft:
    """Positions run from the first segment's free end. `most_fillet` is what the bearings' corners allow."""

    segments: tuple[Segment, ...]
    material: Material
    most_fillet: Quantity | None = None

    @property
    def length(self) -> Quantity:
        return total(segment.length for segment in self.segments)

    @property
    def bar(self) -> Material:
        """Its material, with the strength of the bar that it is turned from."""
        return self.material.at(max(segment.diameter for segment in self.segments))

    @property
    def starts(self) -> list[Quantity]:
        return list(accumulate((segment.length for segment in self.segments[:-1]), initial=0 * MM))

    def find(self, name: str) -> tuple[Quantity, Segment]:
        """The segment, after its start."""
        return next(pair for pair in zip(self.starts, self.segments, strict=True) if pair[1].name == name)

    def middle(self, name: str) -> Quantity:
        start, segment = self.find(name)
        return start + segment.length / 2

    def fillet(self, first: Segment, second: Segment) -> Quantity:
        """At the shoulder between two neighbours; zero where there is none."""
        small, large = sorted((first.diameter, second.diameter))
        if first.clip or second.clip or small == large:
            return 0 * MM
        return min(corner(small), self.most_fillet or corner(small), (large - small) / 4)

    def trapped(self) -> list[str]:
        """The seats that no part can be slid onto from either end."""
        sizes = [segment.diameter for segment in self.segments]
        return [
            segment.name
            for i, segment in enumerate(self.segments)
            if segment.seat and min(max(sizes[: i + 1]), max(sizes[i:])) > segment.diameter
        ]
