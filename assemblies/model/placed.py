"""A part in its place in a machine."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from calcad.parts.frames import Frame
from calcad.parts.part import Part

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(eq=False)
class Placed:
    part: Part
    frame: Frame
    group: str

    def port(self, name: str) -> Frame:
        """The port in the machine's frame."""
        return self.frame * self.part.port(name)

    @cached_property
    def location(self) -> cq.Location:
        """Its frame, as the CAD kernel takes it."""
        from calcad.parts.solids.locations import to_location  # loads the CAD kernel

        return to_location(self.frame)
