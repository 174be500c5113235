"""A part: a shape with its material, its ports and what to order."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from calcad.calc.core.errors import BuildError
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity, show_mm
from calcad.calc.stock.materials import Material
from calcad.parts.colours import DARK_STEEL, STEEL, Colour
from calcad.parts.detailing import Detailing, Form, Threaded
from calcad.parts.frames import ORIGIN, Frame, Position
from calcad.parts.roles import Role
from calcad.parts.shapes import Shape

if TYPE_CHECKING:
    import cadquery as cq

BOUGHT_DENSITY = Quantity(7800, "kg/m**3")  # steel
REMEMBERED = 256  # parts of each bought kind, since a sweep asks for the same ones again and again

# While a build runs, its part cache: it takes the work, and all that the work depends on.
part_cache: ContextVar[Callable[..., Any] | None] = ContextVar("part_cache", default=None)


@dataclass(eq=False)
class Part:
    """One solid in its own frame, in millimetres. A generator, such as `plate`, makes one.

    It is described without the CAD kernel, and its solid is made when that is first asked for.

    Args:
        name: Its name in the parts list and in file names.
        shape: Its description, or a CadQuery solid.
        material: The name of its material.
        made: Whether the workshop makes it. Otherwise it is bought.
        designation: What to order: the part itself if it is bought, and its stock if it is made.
        ports: The frames by which it meets other parts, by name.
        colour: Red, green, blue and opacity, each from 0 to 1.
        density: For its mass.
        catalog_mass: Its mass, where the solid is only an outline of what is bought.
        condition: In which its material must be delivered.
        role: What it is for, so that a build can measure whether it fits.
        plain_shape: Its shape without thread or coils.
        threaded: Whether its shape has a cut thread.
        detailing: What its drawing says that the solid cannot tell.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> foot = kit.parts.plate("foot", steel, 10 * kit.MM, kit.parts.rectangle(80 * kit.MM, 50 * kit.MM))
    >>> round(foot.mass.m_as("kg"), 2), foot.centre
    (0.31, (0.0, 0.0, 5.0))
    """

    name: str
    shape: Shape | cq.Shape = field(repr=False)
    material: str
    made: bool
    designation: str
    ports: Mapping[str, Frame] = field(repr=False)
    colour: Colour
    density: Quantity
    catalog_mass: Quantity | None = None
    condition: str = ""
    role: Role | None = None
    plain_shape: Shape | cq.Shape | None = field(default=None, repr=False)
    threaded: bool = False
    detailing: Detailing = Detailing()  # noqa: RUF009 (it is frozen)

    def changed(self, **fields: object) -> Part:
        """A copy, whose solids are yet to be made. It is several times quicker than `dataclasses.replace`."""
        copy = object.__new__(Part)
        copy.__dict__ = known = self.__dict__ | fields
        for worked_out in ("solid", "plain", "volume_mm3"):
            known.pop(worked_out, None)
        return copy

    def acting(self, role: Role | None) -> Part:
        """The same part in a role, such as `Hub()`, whose fit a build then measures."""
        return self.changed(role=role)

    def detailed(self, *notes: str, thread: Threaded | None = None, forms: Iterable[Form] = ()) -> Part:
        """The same part, with notes for its drawing."""
        return self.changed(detailing=Detailing(thread, tuple(forms), notes))

    def with_thread(self, shape: Shape) -> Part:
        """The part with its thread cut. The shape that it had becomes its plain outline."""
        return self.changed(shape=shape, plain_shape=self.shape, threaded=True)

    def with_plain_threads(self) -> Part:
        """The part with a plain rod or bore in place of its thread, if it has one."""
        return self.changed(shape=self.plain_shape, plain_shape=None, threaded=False) if self.threaded else self

    def port(self, name: str) -> Frame:
        """One of its named frames. Every part has the port "origin"."""
        if name == "origin":
            return ORIGIN
        if name not in self.ports:
            raise KeyError(f"{self.name} has no port '{name}'; it has: {', '.join(self.ports)}")
        return self.ports[name]

    def is_same_as(self, other: Part) -> bool:
        """Whether one line of a parts list can stand for both."""
        if (self.designation, self.material, self.made) != (other.designation, other.material, other.made):
            return False
        if self.made:
            described = attrgetter("shape", "ports", "role", "colour", "detailing")
            return bool(described(self) == described(other))
        return self.shape is other.shape or math.isclose(self.described_mass_kg, other.described_mass_kg, rel_tol=1e-4)

    def _make(self, shape: Shape | cq.Shape) -> cq.Solid:
        def work() -> cq.Solid:
            return _one_solid(self.name, shape.solid() if isinstance(shape, Shape) else shape)

        remember = part_cache.get()
        return remember(work, self.name, shape) if remember and isinstance(shape, Shape) else work()

    @cached_property
    def solid(self) -> cq.Solid:
        """The CadQuery solid. It is made when it is first asked for, which loads the CAD kernel."""
        return self._make(self.shape)

    @cached_property
    def plain(self) -> cq.Solid | None:
        """The solid without its thread or coils, if it has any."""
        return None if self.plain_shape is None else self._make(self.plain_shape)

    @property
    def outline(self) -> cq.Shape:
        """What moves and fits: the plain solid, or else the solid itself."""
        return self.plain or self.solid

    @cached_property
    def volume_mm3(self) -> float:
        """Measured on the solid."""
        return float(self.solid.Volume(1e-6))

    def measured(self, volume: float) -> None:
        """Spares working out the volume again."""
        vars(self)["volume_mm3"] = volume

    @property
    def mass_kg(self) -> float:
        """Measured on the solid; but from the catalog where the solid is only an outline of what is bought."""
        if self.catalog_mass is not None:
            return self.catalog_mass.m_as("kg")
        return (self.volume_mm3 * MM**3 * self.density).m_as("kg")

    @property
    def mass(self) -> Quantity:
        """From its description. No solid is made."""
        return Quantity(self.described_mass_kg, "kg")

    @property
    def described_mass_kg(self) -> float:
        """As `mass_kg`, but worked out from its sizes, without the solid."""
        if self.catalog_mass is None and isinstance(self.shape, Shape):
            return self.shape.bulk[0] * self.density.m_as("kg/mm**3")
        return self.mass_kg

    @property
    def centre(self) -> Position:
        """Its centre of gravity in its own frame, in bare millimetres, worked out without the solid."""
        return self.shape.bulk[1:] if isinstance(self.shape, Shape) else self.shape.Center().toTuple()


def slug(text: str) -> str:
    """A name that is safe as a file name and in STEP, whatever a user's catalog calls the part."""
    return re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-")


def joined(text: str, addition: str) -> str:
    """As `text + addition`, but each of the two can still be translated."""
    return message("{text}{addition}", text=text, addition=addition) if text and addition else text or addition


def tapping(diameters: Iterable[Quantity]) -> str:
    """For a designation. A solid shows a tapped hole at its nominal diameter, which is too wide to tap."""
    sizes, text = [show_mm(diameter) for diameter in diameters], ""
    for size in dict.fromkeys(sizes):
        text = joined(text, message("; tap {count} x M{size}", count=sizes.count(size), size=size))
    return text


def _one_solid(name: str, shape: cq.Shape) -> cq.Solid:
    solids = shape.Solids()
    if len(solids) != 1:
        raise BuildError(f"{name} came out as {len(solids)} solids where one was meant; check its dimensions")
    return solids[0]


def made(
    name: str, shape: Shape | cq.Shape, metal: Material, stock: str, ports: Mapping[str, Frame], colour: Colour = STEEL
) -> Part:
    """A part for the workshop to make from `stock`. Its shape is a description, or one CadQuery solid."""
    if not isinstance(shape, Shape):
        shape = _one_solid(name, shape)
    return Part(name, shape, metal.name, True, stock, ports, colour, metal.density, condition=metal.condition)


def bought(
    name: str,
    shape: Shape,
    designation: str,
    ports: Mapping[str, Frame],
    colour: Colour = DARK_STEEL,
    made_of: str = "steel",
    mass: Quantity | None = None,
    density: Quantity = BOUGHT_DENSITY,
) -> Part:
    return Part(slug(name), shape, made_of, False, designation, ports, colour, density, mass)
