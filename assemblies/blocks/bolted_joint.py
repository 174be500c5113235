"""A bolted joint: the size and length of its screws, both sets of holes, and the washers and nuts."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import count, takewhile
from typing import Any

from calcad.assemblies.blocks.stock_sizes import FASTENER
from calcad.assemblies.model.block import Block, Force, Length, Moment
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.errors import InputError
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, NEWTON, Quantity
from calcad.calc.stock.fasteners import Fastener, Fastening, Grade, Head, fasteners_from, fastening, find_fastener
from calcad.calc.strength import bolt
from calcad.parts import fasteners
from calcad.parts.frames import FLIP, ZERO, Frame
from calcad.parts.plate import EdgeHole, Holes, tapped_hole

Point = tuple[Quantity, Quantity]
NO_FORCE = 0 * NEWTON


@dataclass(frozen=True)
class Screws(Fastening):
    """The sized screws of a BoltedJoint.

    They have `size`, `grade`, `head`, `nut`, `length`,
    `grip`, `reach` (how far they stand out of the grip) and `tapped_depth`.

    >>> screws = machine.add(kit.BoltedJoint("lid_screws", size="M6", grip=5 * kit.MM))
    >>> screws.length.m_as("mm")
    16.0
    """

    def through(self, grip: Quantity) -> "Screws":
        """The same screws, in the stock length for another `grip`."""
        return screws_for(self.size, self.grade, grip=grip, head=self.head, nut=self.nut)

    def clearance_holes(self, name: str, centres: Sequence[Point]) -> Holes:
        """Holes called `name` for a plate that they pass through, at these `centres`."""
        return Holes(name, self.size.clearance_hole, centres)

    def tapped_holes(self, name: str, centres: Sequence[Point]) -> Holes:
        """Holes called `name` for a plate that they screw into, at these `centres`."""
        return Holes(name, self.size.diameter, centres, tapped=True)

    def blind_hole(self, name: str, mouth: Frame) -> EdgeHole:
        """A tapped hole called `name` that is just deep enough. The frame `mouth` looks out of it."""
        return tapped_hole(name, self, mouth)

    def place(self, group: Group, on: Placed, ports: str) -> None:
        """Adds a screw to `group` in each hole of the part `on`. `ports` has {} for the number: "bolt.{}.top"."""
        names = list(takewhile(on.part.ports.__contains__, map(ports.format, count()))) if "{}" in ports else []
        if not names:
            raise InputError(
                f"{on.part.name} has no port {ports.format(0)!r}. Write {{}} for the hole's number, "
                f"in one of: {', '.join(on.part.ports)}."
            )
        screw = fasteners.screw(self.head, self.size, self.length, self.grade)
        far_side = Frame(z=-self.grip) * FLIP
        for name in names:
            mouth = seat = on.port(name)
            if self.head == "hex":
                seat = group.add(fasteners.washer(self.size), mouth).port("top")
            group.add(screw, seat)
            if self.nut:
                self.place_nut(group, mouth * far_side)

    def place_nut(self, group: Group, at: Frame) -> None:
        """Adds a washer and a nut to `group`. The frame `at` looks out of the hole."""
        washer = group.add(fasteners.washer(self.size), at)
        group.add(fasteners.hex_nut(self.size, self.grade), washer.port("top"))


def screws_for(size: Fastener, grade: Grade, *, grip: Quantity, head: Head = "socket", nut: bool = False) -> Screws:
    return Screws(**vars(fastening(size, grade, head, grip, nut=nut)))


@dataclass(frozen=True)
class BoltedJoint(Block[Screws]):
    """Picks and checks the screws of a joint. With no load, it only finds their length.

    Args:
        name: Of its section, and of the choice that pins its size.
        tension: On the screw that has most.
        shear: Likewise.
        torque: That `count` screws share, on a circle of the diameter `circle`. It adds to the shear.
        friction: Whether friction alone must carry the shear, as in a slot.
        tightened: False for a threaded rod that clamps nothing, and so has no preload.
        size: Such as "M8", if it is not to be picked. Otherwise the smallest is picked from the diameter `least` up.
        grip: The thickness that the screws pass through.
        head: "socket", or "hex" with a washer.
        nut: Whether there is a nut. If not, the last part is tapped.
        safety_factor: In place of the machine's.
        remedy: What to tell the user if it fails.
        verify: A function of a Sheet and the Screws, with your own checks of a size.

    >>> screws = machine.add(kit.BoltedJoint("foot_bolts", tension="5 kN", grip="20 mm", head="hex", nut=True))
    >>> str(screws.size)
    'M8'
    """

    name: str
    _: KW_ONLY
    tension: Force = NO_FORCE
    shear: Force = NO_FORCE
    torque: Moment | None = None
    circle: Length | None = None
    count: int = 4
    friction: bool = False
    tightened: bool = True
    size: Fastener | str | None = None
    least: Length = 6 * MM
    grip: Length = ZERO
    head: Head = "socket"
    nut: bool = False
    safety_factor: float | None = None
    remedy: str = ""
    verify: Callable[[Any, Screws], None] | None = None

    def _size(self, sheet: MachineSheet) -> Screws:
        if self.torque is not None and not self.circle:
            raise InputError("BoltedJoint: a torque needs the diameter of the screws' circle. Give circle.")
        sheet = sheet.section(self.name)
        if self.size:
            return self._verify(sheet, find_fastener(self.size) if isinstance(self.size, str) else self.size)
        choice = Choice('Screws, such as "M8"', FASTENER)
        return sheet.pick(self.name, fasteners_from(self.least), self._verify, choice=choice)

    def _verify(self, sheet: MachineSheet, size: Fastener) -> Screws:
        grade = sheet.rules.bolt_grade
        shear = self.shear
        if self.torque is not None and self.circle:
            shear = sheet.step("shear", bolt.circle_shear, self.torque, self.circle, self.count) + shear
        if self.tension or shear:
            usual = "Use a higher bolt_grade." if self.size else message("Use larger {key}.", key=sheet.key(self.name))
            check: Callable[..., object] = bolt.check_grip if self.friction else bolt.check_bolt
            if not self.tightened:
                check = bolt.check_stress
                sheet.settles("opening")
            safety = self.safety_factor or sheet.rules.safety_factor
            check(sheet, size, grade, self.tension, shear, safety, self.remedy or usual)
        screws = screws_for(size, grade, grip=self.grip, head=self.head, nut=self.nut)
        if self.verify:
            self.verify(sheet.for_machine(), screws)
        return screws


@dataclass(frozen=True)
class Tightened:
    """A screw's `preload`, its `proof_load`, and the `torque` that sets the preload."""

    preload: Quantity
    proof_load: Quantity
    torque: Quantity


@dataclass(frozen=True)
class Preload(Block[Tightened]):
    """The force in a tightened screw or tie rod, for a joint that you check yourself.

    Args:
        name: Of its section.
        size: One of `stock_sizes.fasteners()`.

    >>> tight = machine.add(kit.Preload("tie_rod", size=kit.stock_sizes.fasteners(12 * kit.MM)[0]))
    >>> round(tight.preload.m_as("kN"))
    29
    """

    name: str
    _: KW_ONLY
    size: Fastener

    def _size(self, sheet: MachineSheet) -> Tightened:
        sheet = sheet.section(self.name)
        sheet.covers(bolt.BOLT)
        preload, proof = bolt.tighten(sheet, self.size, sheet.rules.bolt_grade)
        return Tightened(preload, proof, bolt.tightening_torque(preload, self.size.diameter))
