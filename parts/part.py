"""A part, and the frames by which it is placed."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from calcad.calc.core.errors import BuildError
from calcad.calc.core.units import MM, Quantity, mm, show_mm
from calcad.calc.stock.materials import Material, material
from calcad.parts.detailing import Detailing, Form, Threaded
from calcad.parts.roles import Role

Frame = cq.Location
Matrix = NDArray[np.float64]  # 4 by 4
Direction = tuple[float, float, float]
Colour = tuple[float, float, float, float]

ZERO = 0 * MM
X: Direction = (1, 0, 0)
Y: Direction = (0, 1, 0)
Z: Direction = (0, 0, 1)
MINUS_Y: Direction = (0, -1, 0)
MINUS_Z: Direction = (0, 0, -1)

STEEL: Colour = (0.72, 0.73, 0.76, 1)
DARK_STEEL: Colour = (0.30, 0.31, 0.34, 1)
BEARING_STEEL: Colour = (0.55, 0.75, 0.85, 1)
BRONZE: Colour = (0.85, 0.60, 0.25, 1)
CAST_IRON: Colour = (0.47, 0.48, 0.52, 1)
RUBBER: Colour = (0.10, 0.10, 0.11, 1)
TEMPERED: Colour = (0.62, 0.52, 0.72, 1)
GREEN: Colour = (0.24, 0.50, 0.40, 1)
BLUE: Colour = (0.22, 0.42, 0.68, 1)
RED: Colour = (0.78, 0.28, 0.20, 1)
PAPER: Colour = (0.93, 0.90, 0.80, 1)
FOIL: Colour = (0.85, 0.88, 0.92, 1)
GUARD: Colour = (0.98, 0.80, 0.15, 0.25)


def frame(
    x: Quantity = ZERO, y: Quantity = ZERO, z: Quantity = ZERO, axis: Direction = Z, side: Direction | None = None
) -> Frame:
    """A frame with its z along `axis` and its x along `side`."""
    return cq.Location(cq.Plane((mm(x), mm(y), mm(z)), side or (Y if axis[0] else X), axis))


def turn(angle: Quantity) -> Frame:
    return cq.Location((0, 0, 0), Z, angle.m_as("deg"))


def matrix(location: Frame) -> Matrix:
    transform = location.wrapped.Transformation()
    return np.array([*([transform.Value(r, c) for c in range(1, 5)] for r in range(1, 4)), [0, 0, 0, 1]], dtype=float)


ORIGIN = frame()
FLIP = frame(axis=MINUS_Z)


@dataclass(frozen=True, eq=False)
class Part:
    """One solid in its own frame, in millimetres.

    `designation` is what to order: the part itself if bought, its stock if made. `plain` is its outline without
    thread or coils, which is what moves and fits.
    """

    name: str
    solid: cq.Solid
    material: str
    made: bool
    designation: str
    ports: Mapping[str, Frame]
    colour: Colour
    density: Quantity | None = None
    catalog_mass: Quantity | None = None
    role: Role | None = None
    plain: cq.Shape | None = None
    detailing: Detailing = Detailing()  # noqa: RUF009 (it is frozen)
    condition: str = ""  # in which its material must be delivered

    def acting(self, role: Role | None, plain: cq.Shape | None = None) -> "Part":
        return replace(self, role=role, plain=plain)

    def detailed(self, *notes: str, thread: Threaded | None = None, forms: Iterable[Form] = ()) -> "Part":
        return replace(self, detailing=Detailing(thread, tuple(forms), notes))

    @property
    def outline(self) -> cq.Shape:
        return self.plain or self.solid

    def port(self, name: str) -> Frame:
        if name == "origin":
            return ORIGIN
        if name not in self.ports:
            raise KeyError(f"{self.name} has no port '{name}'; it has: {', '.join(self.ports)}")
        return self.ports[name]

    @cached_property
    def volume_mm3(self) -> float:
        return float(self.solid.Volume(1e-6))

    def measured(self, volume: float) -> None:
        """Spares working out the volume again."""
        vars(self)["volume_mm3"] = volume

    @property
    def mass_kg(self) -> float:
        """From the catalog where the solid is only an outline of what is bought."""
        if self.catalog_mass is not None:
            return self.catalog_mass.m_as("kg")
        assert self.density is not None
        return (self.volume_mm3 * MM**3 * self.density).m_as("kg")


def slug(text: str) -> str:
    """A name that is safe as a file name and in STEP, whatever a user's catalog calls the part."""
    return re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-")


def tapping(diameters: Iterable[Quantity]) -> str:
    """For a designation. A solid shows a tapped hole at its nominal diameter, which is too wide to tap."""
    counts = Counter(show_mm(diameter) for diameter in diameters)
    return "".join(f"; tap {count} x M{size}" for size, count in counts.items())


def _one_solid(name: str, shape: cq.Shape) -> cq.Solid:
    solids = shape.Solids()
    if len(solids) != 1:
        raise BuildError(f"{name} came out as {len(solids)} solids where one was meant; check its dimensions")
    return solids[0]


def made(
    name: str, shape: cq.Shape, metal: Material, stock: str, ports: Mapping[str, Frame], colour: Colour = STEEL
) -> Part:
    solid = _one_solid(name, shape)
    return Part(name, solid, metal.name, True, stock, ports, colour, metal.density, condition=metal.condition)


def bought(
    name: str,
    shape: cq.Shape,
    designation: str,
    ports: Mapping[str, Frame],
    colour: Colour = DARK_STEEL,
    made_of: str = "steel",
    mass: Quantity | None = None,
) -> Part:
    solid = _one_solid(name, shape)
    return Part(slug(name), solid, made_of, False, designation, ports, colour, material("C45").density, mass)
