"""A plate that picks its thickness, and is drilled for what it carries."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from calcad.assemblies.blocks.stock_sizes import THICKNESS
from calcad.assemblies.model.block import Block, Force, Length, Moment, Stress, Turn
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.errors import InputError
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.materials import Material, allowed
from calcad.calc.strength import beam, section
from calcad.parts.colours import GREEN, Colour
from calcad.parts.frames import Frame
from calcad.parts.outlines import Outline
from calcad.parts.part import Part
from calcad.parts.plate import EdgeHole, Holes, plate

THIN_STOCK = 16 * MM  # up to this, plate has its full strength


def allowed_in(
    thickness: Quantity, metal: Material, allowable: Quantity, holds_up_to: Quantity = THIN_STOCK
) -> Quantity:
    """An allowable stress that holds up to some thickness, lowered for thicker stock."""
    share = metal.in_plate(thickness).yield_strength / metal.in_plate(holds_up_to).yield_strength
    return allowable * min(float(share), 1)


@dataclass(frozen=True)
class SizedPlate:
    """It has `thickness`, `material` and `allowable_stress`.

    >>> shelf = machine.add(kit.Plate("shelf", load="2 kN", span="400 mm", width="200 mm"))
    >>> part = shelf.part(kit.parts.rectangle(400 * kit.MM, 200 * kit.MM))
    """

    name: str
    thickness: Quantity
    material: Material
    allowable_stress: Quantity

    def part(
        self,
        outline: Outline,
        holes: Sequence[Holes] = (),
        *,
        name: str = "",
        windows: Sequence[Outline] = (),
        edge_holes: Sequence[EdgeHole] = (),
        ports: Mapping[str, Frame] | None = None,
        colour: Colour = GREEN,
    ) -> Part:
        """The part, with the arguments of `parts.plate`. Its `name` is the block's unless you give one."""
        return plate(
            name or self.name.replace("_", "-"),
            self.material,
            self.thickness,
            outline,
            holes,
            windows=windows,
            edge_holes=edge_holes,
            ports=ports,
            colour=colour,
        )


@dataclass(frozen=True)
class Plate(Block[SizedPlate]):
    """Picks the thinnest stock plate that passes. It is bent as a beam if you give a `moment` or a `load`.

    Args:
        name: Of its section and its part.
        choice: The key that pins its thickness. Left out, NAME_thickness.
        least: The thinnest to try.
        thickness: If it is not to be picked.
        material: Left out, the machine's frame_material.
        moment: The largest bending moment.
        load: In place of that, a force at the middle of `span`.
        span: Between its supports.
        width: Of the section that is bent, less its holes.
        most_tilt: The most that its ends may tilt against each other, with the moment all along `span`.
        allowable_stress: For stock up to 16 mm thick. Left out, the yield strength over the safety factor.
        remedy: What to tell the user if it fails.
        verify: A function of a Sheet and the SizedPlate, with your own checks of a thickness.

    >>> shelf = machine.add(kit.Plate("shelf", load="2 kN", span="400 mm", width="200 mm"))
    >>> shelf.thickness.m_as("mm")
    8.0
    """

    name: str
    _: KW_ONLY
    choice: str = ""
    least: Length = 3 * MM
    thickness: Length | None = None
    material: Material | None = None
    moment: Moment | None = None
    load: Force | None = None
    span: Length | None = None
    width: Length | None = None
    most_tilt: Turn | None = None
    allowable_stress: Stress | None = None
    remedy: str = ""
    verify: Callable[[Any, SizedPlate], None] | None = None

    @property
    def _choice(self) -> str:
        return self.choice or f"{self.name}_thickness"

    def _size(self, sheet: MachineSheet) -> SizedPlate:
        if not self.verify or self.width:
            self._give_one_of("moment", "load")
        if (self.moment is not None or self.load is not None) and not self.width:
            raise InputError("Plate: give the width of the section that is bent")
        if (self.load is not None or self.most_tilt) and not self.span:
            raise InputError("Plate: a load or a most_tilt needs a span. Give one.")
        sheet = sheet.section(self.name)
        if self.thickness:
            return self._verify(sheet, self.thickness)
        return sheet.pick(self._choice, thicknesses(self.least), self._verify, choice=Choice("A plate", THICKNESS))

    def _verify(self, sheet: MachineSheet, thickness: Quantity) -> SizedPlate:
        metal = self.material or sheet.rules.frame_material
        if self.allowable_stress:
            allowable = allowed_in(thickness, metal, self.allowable_stress)
        else:
            allowable = allowed(sheet, metal, thickness, sheet.rules.safety_factor)
        sized = SizedPlate(self.name, thickness, metal, allowable)
        if self.width:
            self._check_bending(sheet, sized, self.width)
        if self.verify:
            self.verify(sheet.for_machine(), sized)
        return sized

    def _check_bending(self, sheet: MachineSheet, sized: SizedPlate, width: Quantity) -> None:
        remedy = self.remedy or message("Use a larger {key}.", key=sheet.key(self._choice))
        moment = self.moment
        if moment is None:
            assert self.load is not None and self.span
            moment = sheet.step("moment", beam.simple_point_moment, self.load, self.span)
        modulus = sheet.step("modulus", section.rectangle_modulus, width, sized.thickness)
        stress = sheet.step("stress", section.bending_stress, moment, modulus)
        sheet.check("stress", stress, sized.allowable_stress, remedy)
        if self.most_tilt and self.span:
            second_moment = section.rectangle_second_moment(width, sized.thickness)
            elastic_modulus = sized.material.elastic_modulus
            tilt = sheet.step("tilt", beam.moment_slope, moment, self.span, elastic_modulus, second_moment)
            sheet.check("tilt", tilt.to("rad"), self.most_tilt, remedy)
