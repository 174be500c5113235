"""A screw that a stepper turns from behind a bearing block: what a ball screw and an extruder share."""

from dataclasses import dataclass
from typing import TypeVar

from calcad.assemblies.blocks.drive.motors import StepperMotor
from calcad.assemblies.blocks.drive.mount import Driven
from calcad.assemblies.blocks.drive.stage import turning_speed
from calcad.assemblies.blocks.hubs import add_keys_and_circlips, add_wheel
from calcad.assemblies.blocks.screws.screw_end import ScrewEnd
from calcad.assemblies.blocks.screws.stepper_plate import ROW, StepperPlate
from calcad.assemblies.blocks.stock_sizes import THICKNESS
from calcad.assemblies.model.block import NeedsPlacing
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import Choice
from calcad.assemblies.model.motion import Rotor, Travel
from calcad.calc.core.case import Patch
from calcad.calc.core.inputs import Named
from calcad.calc.core.units import MM, Quantity
from calcad.calc.elements.bearing import find_radial_bearing
from calcad.calc.elements.guard import GUARD_SHEET
from calcad.calc.elements.stepped_shaft import SteppedShaft
from calcad.parts.bearings import radial_bearing
from calcad.parts.frames import MINUS_Z, ZERO, Frame
from calcad.parts.outlines import four
from calcad.parts.part import Part
from calcad.parts.plate import EdgeHole, Holes

Sized = TypeVar("Sized")

CHOICES = {
    "bearing": Choice('Its bearings, such as "6201"', Named(find_radial_bearing)),
    "plate_thickness": Choice("The plate that slides with its motor", THICKNESS),
}


class TurnedFromBehind(Driven[Sized]):
    drivers = (StepperMotor,)
    own_choices = CHOICES
    most_stages = 1
    largest_pulley = 250 * MM


@dataclass(frozen=True, kw_only=True)
class ScrewDrive(NeedsPlacing):
    """A sized Drive that turns a screw. Its two bearings sit in a block of yours, and its motor's plate behind that.

    It has the screw's real `speed`; `centres`, from the screw to the motor; `bearing_diameter` and `bearing_width`;
    the `block_thickness`; and the `weight` of its motor, pulleys, plate and guard. The guard stands `half_height` to
    each side of the line of centres, and `behind` the block. Your block must reach `least_half_width` to each side
    of the screw, for the plate's screws, and at most `most_half_width`, for the motor.
    """

    _end: ScrewEnd
    _plate: StepperPlate
    _scope: str

    @property
    def speed(self) -> Quantity:
        return self._plate.stage.belts.driven_speed

    @property
    def centres(self) -> Quantity:
        return self._plate.stage.belts.centres

    @property
    def bearing_diameter(self) -> Quantity:
        return self._end.bearing.outer

    @property
    def bearing_width(self) -> Quantity:
        return self._end.bearing.width

    @property
    def block_thickness(self) -> Quantity:
        return self._end.block

    @property
    def weight(self) -> Quantity:
        return self._plate.weight

    @property
    def half_height(self) -> Quantity:
        return max(abs(y) + radius for _, y, radius in self._plate.circles) + GUARD_SHEET

    @property
    def behind(self) -> Quantity:
        plate = self._plate
        return plate.seat.plate + plate.depth + GUARD_SHEET + plate.guard_screws.size.socket_head_height

    @property
    def least_half_width(self) -> Quantity:
        return self._plate.reach + 8 * MM

    @property
    def most_half_width(self) -> Quantity:
        """With the belt slack."""
        plate = self._plate
        return plate.pillars[0][0] - plate.guard_screws.size.washer_diameter / 2 - plate.stage.belts.fitting - MM

    def block_holes(self, y: Quantity) -> tuple[Holes, list[EdgeHole]]:
        """The through hole and the blind ones for your block, with the screw at this `y` and the rear at its bottom."""
        bearing = self._end.bearing
        blind = [
            EdgeHole("rear_bearing", bearing.outer, bearing.width, Frame(y=y, axis=MINUS_Z), tapped=False),
            EdgeHole("front_bearing", bearing.outer, bearing.width, Frame(y=y, z=self._end.block), tapped=False),
        ]
        for index, (x, dy) in enumerate(four(self._plate.reach, ROW)):
            blind.append(self._plate.screws.blind_hole(f"plate_screw.{index}", Frame(x, y + dy, axis=MINUS_Z)))
        # The floor of each bore bears on the outer ring alone.
        shoulder = max(2 * MM, 0.2 * (bearing.outer - bearing.bore))
        through = min(bearing.outer - shoulder, bearing.housing_shoulder or bearing.outer)
        return Holes("through", through, [(ZERO, y)]), blind

    def _place(self, group: Group, at: Frame, way: int, screw: Part, shape: SteppedShaft, loaded: Patch) -> Placed:
        layout, stage, scope = group.layout, self._plate.stage, self._scope
        prefix = scope.replace("_", "-")
        own = layout.group(group.name).with_part_prefix(prefix)
        driver, mover = self._plate.place(own, at * Frame(axis=MINUS_Z, side=(way, 0, 0)))
        with layout.gathering() as belts:
            in_mesh = stage.kind._add_loop(own, stage.belts, driver, at, "")
        with layout.gathering() as turning:
            shaft = group.add(screw, in_mesh, "journal.start")
            add_keys_and_circlips(group, shape, shaft)
            pulley = self._end.pulley
            add_wheel(own, stage.kind._wheel(pulley, "pulley"), pulley.hub, shaft.port("pulley.start"))
        bearing = radial_bearing(self._end.bearing)
        group.add(bearing, shaft.port("journal.start"), "bottom")
        group.add(bearing, shaft.port("journal.end"), "top")

        layout.rotors.append(Rotor(turning, at, turning_speed(self.speed, at, driver.frame)))
        layout.travels.append(Travel(f"{prefix[:-1]} tensioner".strip(), [mover], working=False, removed=belts))
        self._end.checked.add_case(layout, screw.name, screw=loaded)
        layout.sized_parts |= {
            f"{scope}belt": f"{prefix}timing-belt* {prefix}*pulley",
            f"{scope}motor": f"stepper*@{prefix}motor-plate",
            f"{scope}plate": f"{prefix}motor-plate",
            f"{scope}bearing": f"bearing*@{screw.name}",
            f"{scope}end": screw.name,
        }
        layout.blocks_placed.append(self)
        return shaft


def loaded_patch(segment: str, root: Quantity) -> Patch:
    """Where finite elements take the thrust and the torque to enter."""
    return Patch(f"{segment}.start", root, length=root, offset=(0, 0, 2 * root))
