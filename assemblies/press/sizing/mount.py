"""Where the drive stands, and the slotted plate that carries it on the back of the head."""

from dataclasses import dataclass

from calcad.assemblies.motor_seat import check_foot_bolts
from calcad.assemblies.press.sizing.drive import Drive
from calcad.assemblies.press.sizing.frame import Frame
from calcad.assemblies.press.sizing.rules import FITTING_GAP
from calcad.assemblies.press.sizing.spindle import Spindle
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc.core.units import DEGREE, GRAVITY, MM, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.guard import GUARD_SHEET
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.fasteners import Fastener, Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import POISSON, allowed, shear_modulus
from calcad.calc.strength import bolt, plate, section

HEAD_BOLTS = 4
RIM_GAP = 8 * MM  # from the guard's floor to the lowest rim, over the heads of its screws
UNDER_GUARD = 15 * MM  # from the tie rods' ends to the guard's floor, for its nuts
MOST_TWIST = 0.5 * DEGREE  # the misalignment that V-belts bear


@dataclass(frozen=True)
class Station:
    """A shaft that slides along the plate: its axis, the height of its pulley's seat, and its travel."""

    x: Quantity
    y: Quantity
    seat: Quantity
    back: Quantity
    forth: Quantity


@dataclass(frozen=True)
class Placing:
    floor: Quantity  # underside of the guard, and top of the plate
    hub_seat: Quantity
    motor: Station
    countershaft: Station | None


@dataclass(frozen=True)
class Mount:
    placing: Placing
    thickness: Quantity
    bottom: Quantity
    slots_end: Quantity  # x beyond which the plate is clear of nuts and washers
    head_bolt_xs: tuple[Quantity, ...]
    head_bolts: Fastening
    motor_bolts: Fastening
    block_bolts: Fastening | None
    motor_rows: tuple[Quantity, Quantity]
    block_rows: tuple[Quantity, ...]
    weight: Quantity


def _station(sheet: Worksheet, stage: BeltStage, driven: Station, y: Quantity, seat: Quantity) -> Station:
    """A driver at its stage's centre distance. Its travel adds to that of the shaft it drives."""
    near, here, far = stage.along(y - driven.y)
    return Station(
        x=sheet.rule("x", driven.x + here, "the belt's centre distance"),
        y=y,
        seat=seat,
        back=sheet.rule("slot_back", round_up(driven.back + here - near), "to fit the belt"),
        forth=sheet.rule("slot_forth", round_up(driven.forth + far - here), "to take up the belt"),
    )


def _place(sheet: Worksheet, drive: Drive, spindle: Spindle, frame: Frame) -> Placing:
    columns, shaft = frame.columns, drive.countershaft
    # The second stage runs above the first, so that the motor stays under the guard.
    rise = shaft.small_seat - shaft.large.boss_length + shaft.small.boss_length if shaft else 0 * MM
    over_floor = GUARD_SHEET + RIM_GAP + rise - spindle.pulley.boss_length
    floor = sheet.rule(
        "top",
        round_up(
            max(frame.head_top + columns.rod.nut_stack + UNDER_GUARD, columns.length + spindle.stack - over_floor)
        ),
        "the guard clears the tie rods, and the housing holds its bearings",
    )
    rim = floor + GUARD_SHEET + RIM_GAP
    driven = Station(0 * MM, 0 * MM, floor + over_floor, 0 * MM, 0 * MM)
    hub_seat, counter, size = driven.seat, None, drive.motor.frame
    if shaft:
        y = columns.half_depth - shaft.block.centre_height
        driven = counter = _station(sheet.section("countershaft"), drive.last, driven, y, rim - shaft.large.boss_length)
    y = columns.half_depth - size.shaft_height
    motor = _station(sheet.section("motor"), drive.first, driven, y, rim - drive.motor_pulley.boss_length)
    nearest, half = (counter, shaft.block.length / 2) if counter and shaft else (motor, size.half_width)
    room = nearest.x - nearest.back - half
    sheet.check("room", columns.half_width, room, "The drive would hit the head. Pin a longer belt.", essential=True)
    return Placing(floor, hub_seat, motor, counter)


def size_mount(
    sheet: Worksheet, spec: PressSpec, pins: PressPins, drive: Drive, spindle: Spindle, frame: Frame
) -> Mount:
    sheet, safety, grade = sheet.section("mount"), spec.safety_factor, spec.bolt_grade
    placing, columns, shaft, size = (
        _place(sheet, drive, spindle, frame),
        frame.columns,
        drive.countershaft,
        drive.motor.frame,
    )
    motor, near = placing.motor, placing.countershaft or placing.motor
    motor_weight = ((size.mass + drive.motor_pulley.mass) * GRAVITY).to("N")
    weight = sheet.rule(
        "weight",
        motor_weight + ((shaft.large.mass + shaft.small.mass) * GRAVITY if shaft else 0 * motor_weight),
        "motor and pulleys",
    )
    motor_bolts = check_foot_bolts(
        sheet.section("motor_bolts"), size, drive.motor_pulley, drive.first.shaft_load, motor_weight, grade, safety
    )
    motor_rows = motor.seat - size.shoulder_to_hole, motor.seat - size.shoulder_to_hole - size.holes_along
    block_rows = (near.seat - shaft.clear, near.seat - shaft.clear - shaft.span) if shaft else ()
    largest = max([motor_bolts, *([shaft.bolts] if shaft else [])], key=lambda row: row.diameter)
    lowest = min(*motor_rows, *block_rows, columns.length) - 1.5 * largest.washer_diameter
    depth = sheet.rule("depth", round_up(placing.floor - lowest), "1.5 washers under the lowest slot")
    net = sheet.rule("net_depth", depth - 2 * largest.clearance_hole, "less two slots")
    outer = round_up(0.7 * columns.x)

    # The post takes the weight. The head takes the last belt's pull, which stands off the plate and above it.
    pull = drive.last.shaft_load
    sideways = pull * abs(near.y) / drive.last.centres
    plane = placing.hub_seat + spindle.pulley.load_plane
    moment = sheet.rule(
        "moment",
        (max(pull, drive.first.shaft_load) * max(columns.half_depth, size.shaft_height)).to("N*m"),
        "belt pull at its furthest from the plate",
    )
    torque = sheet.rule(
        "torque",
        (sideways * (plane - placing.floor + depth / 2) + weight * size.shaft_height).to("N*m"),
        "the belt's side pull and the drive's weight",
    )

    def verify(sheet: Worksheet, thickness: Quantity) -> Quantity:
        steel = spec.frame_material.in_plate(thickness)
        sheet.check(
            "proportion",
            3 * thickness,
            net,
            "The plate is too thick to be calculated as a strip. Use a thinner one.",
            essential=True,
        )
        sigma = sheet.step(
            "bending_stress",
            section.bending_stress,
            moment,
            sheet.step("modulus", section.rectangle_modulus, net, thickness),
        )
        tau = sheet.step("torsion_stress", plate.strip_torsion_stress, torque, net, thickness)
        stress = sheet.step("stress", section.von_mises, sigma, tau)
        sheet.check("stress", stress, allowed(sheet, steel, thickness, safety), "Use a thicker mount plate.")
        rigidity = sheet.step("shear_modulus", shear_modulus, steel.elastic_modulus, POISSON)
        twist = sheet.step("twist", plate.strip_twist, torque, motor.x - outer, rigidity, net, thickness)
        sheet.check("twist", twist, MOST_TWIST, "The pulleys would run out of line. Use a thicker mount plate.")
        sheet.check("edge", 10 * MM, thickness, "The guard's screws need an edge of 10 mm. Use a thicker mount plate.")
        return thickness

    thickness = sheet.pick_or_verify("mount_thickness", pins.mount_thickness, thicknesses(10 * MM), verify)

    def with_bolts(sheet: Worksheet, bolts: Fastener) -> Fastening:
        tension = sheet.rule(
            "tension",
            (moment / (2 * outer) + torque / (HEAD_BOLTS * frame.head_thickness / 2) + sideways / HEAD_BOLTS).to("N"),
            "the outer pair takes the moment, and all four the torque about the head's edge",
        )
        shear = sheet.rule(
            "shear",
            pull * (plane - frame.head_top + frame.head_thickness / 2) / (2 * outer) + (pull + weight) / HEAD_BOLTS,
            "the outer pair takes the pull's height above the head",
        )
        bolt.check_bolt(sheet, bolts, grade, tension, shear, safety, "Use larger mount_bolts.")
        sheet.check(
            "edge",
            2 * bolts.diameter,
            frame.head_thickness,
            "Too little metal round the tapped holes. Pin a thicker head.",
        )
        return fastening(bolts, grade, "hex", thickness)

    return Mount(
        placing=placing,
        thickness=thickness,
        bottom=placing.floor - depth,
        slots_end=round_up(motor.x + motor.forth + size.half_width + FITTING_GAP),
        head_bolt_xs=(-outer, -outer / 2, outer / 2, outer),
        head_bolts=sheet.section("mount_bolts").pick_or_verify(
            "mount_bolts", pins.mount_bolts, fasteners_from(8 * MM), with_bolts
        ),
        motor_bolts=fastening(motor_bolts, grade, "hex", size.foot_thickness + thickness, nut=True),
        block_bolts=fastening(shaft.bolts, grade, "hex", shaft.block.foot_thickness + thickness, nut=True)
        if shaft
        else None,
        motor_rows=motor_rows,
        block_rows=block_rows,
        weight=weight,
    )
