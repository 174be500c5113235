"""The nozzle on the end of a hot barrel."""

from dataclasses import dataclass

from calcad.assemblies.blocks.bolted_joint import BoltedJoint, Screws
from calcad.assemblies.model.block import Block, Force, Length
from calcad.assemblies.model.layout import Group
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.units import Quantity
from calcad.calc.elements import extruder
from calcad.calc.elements.extruder import FLANGE_SCREWS, HOT_STRENGTH
from calcad.calc.stock.fasteners import Fastener
from calcad.calc.stock.materials import Material
from calcad.parts.extruder import nozzle
from calcad.parts.frames import ZERO, Frame
from calcad.parts.turned import HoleCircle


@dataclass(frozen=True)
class SizedNozzle:
    """It has its `length`, its `screws`, and `barrel_holes` for a turned barrel whose end is at z = 0."""

    screws: Screws
    _shape: extruder.Nozzle
    _material: Material

    @property
    def length(self) -> Quantity:
        return self._shape.length

    @property
    def barrel_holes(self) -> HoleCircle:
        diameter, depth = self.screws.size.diameter, self.screws.tapped_depth
        return HoleCircle(
            "nozzle", FLANGE_SCREWS, self._shape.circle, diameter, ZERO, depth, tapped=True, staggered=True
        )

    def place(self, group: Group, at: Frame) -> None:
        """Adds it to `group`. The frame `at` looks out of the barrel's end."""
        self.screws.place(group, group.add(nozzle(self._shape, self._material), at), "screw.{}.top")
        group.layout.sized_parts["nozzle_screws"] = "socket-screw*@nozzle"


@dataclass(frozen=True, kw_only=True)
class Nozzle(Block[SizedNozzle]):
    """A nozzle on four screws, which are checked hot.

    Args:
        bore: Of the barrel.
        outside: The barrel's diameter.
        plunger: The diameter of the plunger or the screw.
        orifice: At its tip.
        face: The diameter of the flat at its tip.
        screws: One of `stock_sizes.fasteners()`.
        force: Of the melt on it.
        material: Of the nozzle.

    >>> sizes = {"bore": "20.2 mm", "outside": "44 mm", "plunger": "20 mm", "orifice": "3 mm", "face": "14 mm"}
    >>> screws, steel = kit.stock_sizes.fasteners(4 * kit.MM)[0], kit.stock_sizes.material("42CrMo4")
    >>> nozzle = machine.add(kit.Nozzle(screws=screws, force="1 kN", material=steel, **sizes))
    """

    bore: Length
    outside: Length
    plunger: Length
    orifice: Length
    face: Length
    screws: Fastener
    force: Force
    material: Material

    def _size(self, sheet: MachineSheet) -> SizedNozzle:
        extruder.check_orifice(sheet.section("nozzle"), self.plunger, self.orifice)
        shape = extruder.Nozzle(self.bore, self.outside, self.screws, self.orifice, self.face)
        screws = BoltedJoint(
            "nozzle_screws",
            size=self.screws,
            tension=self.force / FLANGE_SCREWS,
            grip=shape.flange,
            safety_factor=sheet.rules.safety_factor / HOT_STRENGTH,
            remedy="Use a higher bolt_grade, or less pressure.",
        )._size(sheet)
        return SizedNozzle(screws, shape, self.material)
