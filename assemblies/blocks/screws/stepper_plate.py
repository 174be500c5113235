"""A stepper's plate, which slides on the block that holds a screw's bearings, and the guard on that plate.

In their frame the screw is at the origin, and the motor towards +x.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from calcad.assemblies.blocks.bolted_joint import BoltedJoint, Point, Screws, screws_for
from calcad.assemblies.blocks.drive.motors import StepperSeat, face_plates, seat_stepper
from calcad.assemblies.blocks.drive.mount import Mount
from calcad.assemblies.blocks.drive.stage import SizedStage
from calcad.assemblies.blocks.screws.screw_end import ScrewEnd
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.assemblies.model.motion import Mover, sliding
from calcad.calc.core.messages import message
from calcad.calc.core.units import DEGREE, GRAVITY, MM, Quantity, round_up, total
from calcad.calc.elements.guard import GUARD_SHEET, Circle
from calcad.calc.elements.motor_shaft import check_stepper_shaft
from calcad.calc.elements.stepper import Stepper
from calcad.calc.stock.bars import ROUND_TUBES, RoundTube
from calcad.calc.stock.fasteners import circlip_for, fasteners_from
from calcad.calc.stock.materials import Material
from calcad.calc.strength import beam, bolt, section
from calcad.parts.frames import ZERO, Frame, X
from calcad.parts.guard import guard_cover
from calcad.parts.outlines import four, hull
from calcad.parts.plate import Holes, plate
from calcad.parts.tube import round_tube

MOST_TILT = 0.25 * DEGREE  # the misalignment that a timing belt bears
BLOCK_ROOM = 60 * MM  # at least this lies between the screw and the motor; the machine checks the real room
OVER_HEADS = 1.5 * MM  # between a pulley and the screw heads behind it
GUARD_GAP = 5 * MM
ROW = 10 * MM  # from the line of centres to the plate's screws


@dataclass(frozen=True)
class OnBlock(Mount):
    motor: Stepper
    screw_seat: Quantity  # the diameter that the driven pulley is likely to be bored to

    def motor_room(self, *, drives_countershaft: bool) -> Quantity:
        return BLOCK_ROOM + self.motor.half_width

    def seat_motor(self, sheet: MachineSheet, stage: SizedStage) -> StepperSeat:
        motor, belts = self.motor, stage.belts
        if not (sheet.pinned("driver_teeth") or sheet.pinned("driven_teeth")):
            remedy = "The pulley is too small for the screw's end. Use more teeth."
            sheet.check("driven_pulley", 2 * self.screw_seat, belts.driven.pitch_diameter, remedy)
        slots = fasteners_from(5 * MM)[0]
        heads = max(motor.screws.socket_head_height, slots.hex_head_height + slots.washer_thickness)
        template = "The pulleys would run out of line. Use a thicker {key}."
        remedy = message(template, key=sheet.key("plate_thickness"))

        def verify(sheet: MachineSheet, thickness: Quantity) -> StepperSeat:
            seat = seat_stepper(sheet, motor, belts, plate=thickness, clear=heads + OVER_HEADS)
            moment = sheet.step(
                "moment", beam.cantilever_point_moment, belts.shaft_load, seat.load_plane - thickness / 2
            )
            second_moment = section.rectangle_second_moment(motor.face, thickness)
            modulus = sheet.rules.frame_material.elastic_modulus
            tilt = sheet.step("tilt", beam.moment_slope, moment, belts.centres, modulus, second_moment)
            sheet.check("tilt", tilt, MOST_TILT, remedy)
            return seat

        seat = sheet.section("plate").pick("plate_thickness", face_plates(motor), verify)
        check_stepper_shaft(sheet.section("motor"), motor, load=belts.shaft_load, position=seat.load_plane)
        return seat

    def carry(self, sheet: MachineSheet, seat: StepperSeat, stages: Sequence[SizedStage]) -> None:
        """The screw's end is sized once the belt is picked."""


@dataclass(frozen=True, kw_only=True)
class StepperPlate:
    seat: StepperSeat
    stage: SizedStage
    material: Material
    opening: Quantity  # round the screw's circlip
    reach: Quantity  # from the screw to the plate's screws, which stand clear of the pulley
    screws: Screws
    circles: Sequence[Circle]  # the guard's inside is drawn tight round these
    depth: Quantity  # inside the guard
    pillar: RoundTube
    pillars: Sequence[Point]
    guard_screws: Screws
    weight: Quantity

    def place(self, group: Group, at: Frame) -> tuple[Placed, Mover]:
        """Returns the motor's pulley, and all that slides with it."""
        belts, steel = self.stage.belts, self.material
        travel = belts.take_up, belts.fitting
        pillars = self.guard_screws.clearance_holes("pillar", self.pillars)
        holes = [
            pillars,
            Holes("screw", self.opening, [(ZERO, ZERO)], travel),
            Holes("slot", self.screws.size.clearance_hole, four(self.reach, ROW), travel),
            *self.seat.holes(belts.centres),
        ]
        placed = group.add(plate("motor-plate", steel, self.seat.plate, hull(self.circles, GUARD_SHEET), holes), at)
        self.screws.place(group, placed, "slot.{}.top")
        with group.layout.gathering() as slid:
            grade = self.screws.grade
            pulley = self.seat.place(group, placed, grade=grade, stage=self.stage.kind, speed=belts.driver_speed)
            pillar = round_tube("guard-pillar", self.pillar, self.depth, steel)
            for index in range(len(self.pillars)):
                group.add(pillar, placed.port(f"pillar.{index}.top"))
            cover = guard_cover("guard", steel, self.circles, height=self.depth, flange=ZERO, openings=[pillars])
            self.guard_screws.place(group, group.add(cover, placed.port("top")), "pillar.{}.top")
        return pulley, sliding([placed, *slid], at.direction(X), -belts.fitting, belts.take_up)


def size_stepper_plate(sheet: MachineSheet, seat: StepperSeat, stage: SizedStage, end: ScrewEnd) -> StepperPlate:
    sheet = sheet.section("plate")
    belts, motor = stage.belts, seat.motor
    small, large = fasteners_from(4 * MM)[:2]
    clip = circlip_for(end.bearing.bore)
    driven, driver = end.pulley.outer_diameter / 2, seat.pulley.outer_diameter / 2  # radii
    opening = round_up(clip.groove_diameter + 2 * clip.lug_height + 4 * MM)
    clear = max(driven, end.bearing.outer / 2, opening / 2 + belts.fitting + belts.take_up)
    reach = sheet.rule("reach", round_up(clear + large.washer_diameter / 2 + MM), "a spanner gets past the pulley")

    # The pillars stand outside the strands, also when the motor has slid.
    pillar = next(tube for tube in ROUND_TUBES.rows if tube.bore >= small.clearance_hole)
    along = belts.centres - motor.half_width - pillar.diameter / 2 - MM
    slope = (driver - driven) / belts.centres
    strand = driven + slope * (along - belts.fitting if driven > driver else along)
    beside = round_up(strand / (1 - slope**2) ** 0.5 + GUARD_GAP + pillar.diameter / 2)
    pillars = [(along, beside), (along, -beside)]
    circles = [
        *((x, ZERO, driven + GUARD_GAP) for x in (-belts.take_up, belts.fitting)),
        *((-reach - belts.take_up, y, large.washer_diameter / 2 + 2 * MM) for y in (-ROW, ROW)),
        *((x, y, pillar.diameter / 2 + MM) for x, y in pillars),
        (belts.centres, ZERO, max(driver + GUARD_GAP, round_up(0.71 * motor.face))),
    ]
    screw_top = seat.rim + total(segment.length for segment in end.segments[:3])
    top = max(screw_top, motor.shaft_length, seat.lead + seat.pulley.hub_length)
    depth = sheet.rule("guard_depth", round_up(top + 3 * MM - seat.plate), "3 mm over the shafts' ends")

    # The plate and the guard are taken to weigh as much as the motor.
    weight = ((2 * motor.mass + seat.pulley.mass + end.pulley.mass) * GRAVITY).to("N")
    turning = bolt.circle_shear(weight * belts.centres + belts.driver_torque, 2 * reach, 4)
    tension = belts.shaft_load * (seat.rim + seat.pulley.face_width) / (2 * reach)
    screws = BoltedJoint(
        "plate",
        size=large,
        shear=sheet.rule("shear", turning + (belts.shaft_load + weight) / 4, "all shares taken as acting one way"),
        tension=sheet.rule("tension", tension, "the belt's overhang"),
        friction=True,
        grip=seat.plate,
        head="hex",
    )._size(sheet)
    return StepperPlate(
        seat=seat,
        stage=stage,
        material=sheet.rules.frame_material,
        opening=opening,
        reach=reach,
        screws=screws,
        circles=circles,
        depth=depth,
        pillar=pillar,
        pillars=pillars,
        guard_screws=screws_for(small, screws.grade, grip=GUARD_SHEET + depth + seat.plate, nut=True),
        weight=weight,
    )
