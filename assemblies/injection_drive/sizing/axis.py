"""An axis's motor plate and guard. In their frame the screw is at the origin, and the motor towards +x."""

from dataclasses import dataclass

from calcad.assemblies.injection_drive.sizing.belt import AxisBelt
from calcad.assemblies.injection_drive.sizing.drive_end import DriveEnd
from calcad.assemblies.injection_drive.spec import InjectionSpec
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up, total
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.guard import GUARD_SHEET, Circle, Point
from calcad.calc.elements.stepped_shaft import Segment, clipped_end, end_for_end
from calcad.calc.stock.bars import ROUND_TUBES, RoundTube
from calcad.calc.stock.fasteners import Fastening, circlip_for, fasteners_from, fastening
from calcad.calc.strength import bolt

GAP = 5 * MM  # inside the guard
ROW = 10 * MM  # from the line of centres to the plate's screws


@dataclass(frozen=True)
class Axis:
    name: str
    belt: AxisBelt
    end: DriveEnd
    opening: Quantity  # round the screw's circlip
    reach: Quantity  # from the screw to the plate's screws, which stand clear of the pulley
    plate_screws: Fastening
    circles: tuple[Circle, ...]  # the guard's inside is drawn tight round these
    depth: Quantity  # inside the guard
    pillar: RoundTube
    pillars: tuple[Point, ...]
    guard_screws: Fastening

    @property
    def far_end(self) -> list[Segment]:
        """For a screw that has a third bearing, which floats in its bore."""
        return end_for_end(clipped_end("far_journal", self.end.bearing.bore, self.end.bearing.width))

    @property
    def half_height(self) -> Quantity:
        return max(abs(y) + radius for _, y, radius in self.circles) + GUARD_SHEET

    @property
    def behind(self) -> Quantity:
        """How far it stands off its block."""
        return self.belt.plate + self.depth + GUARD_SHEET + self.guard_screws.size.socket_head_height

    @property
    def room(self) -> Quantity:
        """The most that its block may reach to the motor's side, with the belt slack."""
        return self.pillars[0][0] - self.guard_screws.size.washer_diameter / 2 - self.belt.stage.fitting - MM

    @property
    def weight(self) -> Quantity:
        """With the plate and the guard taken as heavy as the motor."""
        return ((2 * self.belt.motor.mass + self.belt.pulley.mass + self.end.pulley.mass) * GRAVITY).to("N")


def size_axis(sheet: Worksheet, spec: InjectionSpec, name: str, belt: AxisBelt, end: DriveEnd) -> Axis:
    sheet, stage, motor, grade = sheet.section(f"{name}_plate"), belt.stage, belt.motor, spec.bolt_grade
    small, large = fasteners_from(4 * MM)[:2]
    clip, radius, zero = circlip_for(end.bearing.bore), end.pulley.outer_diameter / 2, 0 * MM
    opening = round_up(clip.groove_diameter + 2 * clip.lug_height + 4 * MM)
    clear = max(radius, end.bearing.outer / 2, opening / 2 + stage.fitting + stage.take_up)
    reach = sheet.rule("reach", round_up(clear + large.washer_diameter / 2 + MM), "a spanner gets past the pulley")
    pillar = next(tube for tube in ROUND_TUBES.rows if tube.bore >= small.clearance_hole)
    along = stage.centres - motor.half_width - pillar.diameter / 2 - MM
    driver = belt.pulley.outer_diameter / 2
    # The pillars stand outside the strands, also when the motor has slid.
    strand = radius + (driver - radius) * (along - stage.fitting * float(radius > driver)) / stage.centres
    beside = round_up(strand / (1 - ((radius - driver) / stage.centres) ** 2) ** 0.5 + GAP + pillar.diameter / 2)
    pillars = ((along, beside), (along, -beside))
    circles = [(x, zero, radius + GAP) for x in (-stage.take_up, stage.fitting)]
    circles += [(-reach - stage.take_up, y, large.washer_diameter / 2 + 2 * MM) for y in (-ROW, ROW)]
    circles += [(x, y, pillar.diameter / 2 + MM) for x, y in pillars]
    circles.append((stage.centres, zero, max(driver + GAP, round_up(0.71 * motor.face))))
    tops = belt.rim + total(s.length for s in end.segments[:3]), motor.shaft_length, belt.lead + belt.pulley.hub_length
    depth = sheet.rule("guard_depth", round_up(max(tops) + 3 * MM - belt.plate), "3 mm over the shafts' ends")
    screws = fastening(large, grade, "hex", belt.plate)
    axis = Axis(
        name,
        belt,
        end,
        opening,
        reach,
        screws,
        tuple(circles),
        depth,
        pillar,
        pillars,
        fastening(small, grade, "socket", GUARD_SHEET + depth + belt.plate, nut=True),
    )
    turning = bolt.circle_shear(axis.weight * stage.centres + stage.driver_torque, 2 * reach, 4)
    shear = sheet.rule("shear", turning + (stage.shaft_load + axis.weight) / 4, "all shares taken as acting one way")
    tension = sheet.rule(
        "tension", stage.shaft_load * (belt.rim + belt.pulley.face_width) / (2 * reach), "the belt's overhang"
    )
    bolt.check_grip(sheet, large, grade, tension, shear, spec.safety_factor, "Use a higher bolt_grade.")
    return axis
