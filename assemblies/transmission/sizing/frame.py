"""The frame: a mitred top of angle steel on four legs. Its two long sides are the rails."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi

from calcad.assemblies.table import LARGER, PUSH, Table, check_leg
from calcad.assemblies.transmission.sizing.drive import Drive, Station
from calcad.assemblies.transmission.sizing.guard import Guard
from calcad.assemblies.transmission.sizing.line_shaft import RAIL_WALL, LineShaft
from calcad.assemblies.transmission.sizing.motor import slide_reach
from calcad.assemblies.transmission.spec import DrivePins, DriveSpec
from calcad.calc.core.failure_modes import FRAME
from calcad.calc.core.units import GRAVITY, MM, NEWTON, Q, Quantity, round_up, show, total
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.bars import ANGLES, Angle
from calcad.calc.stock.materials import allowed
from calcad.calc.strength import plate, section
from calcad.calc.strength.member import check_frame_member
from calcad.calc.strength.shaft_statics import UNIT_LOAD, Beam, Load
from calcad.calc.strength.shape import equal_angle

FLOOR_GAP = 20 * MM  # under a guard
BRACED_FROM = 450 * MM  # taller legs get a lower frame
MOST_SAG = 1 / 800  # of a rail's length
NO_MASS = Q(0, "kg")


@dataclass(frozen=True)
class Mounted:
    """Something on the rails, and the most that it puts on one of them."""

    at: Station
    half_length: Quantity
    down: Quantity
    along: Quantity
    across: Quantity = 0 * NEWTON

    @staticmethod
    def shaft(shaft: LineShaft, at: Station) -> "Mounted":
        return Mounted(
            at, shaft.block.length / 2, shaft.down + (shaft.block.mass or NO_MASS) * GRAVITY, shaft.along, shaft.across
        )


def _mounted(spec: DriveSpec, drive: Drive, guards: Sequence[Guard]) -> list[Mounted]:
    seat, reach = drive.seat, slide_reach(drive.seat.motor, drive.driven.bolts)[1]
    slide = (2 * reach * drive.width * seat.slide * spec.frame_material.density * GRAVITY).to("N")
    items = [
        Mounted.shaft(drive.output, drive.output_at),
        Mounted(drive.motor_at, reach, seat.weight + slide / 2, drive.first.shaft_load),
    ]
    if drive.counter and drive.counter_at:
        items.append(Mounted.shaft(drive.counter, drive.counter_at))
    return items + [Mounted(Station(g.screw_ys[1], 0 * MM), 0 * MM, g.weight, 0 * NEWTON) for g in guards]


def _with_side_load(sheet: Worksheet, frame: Table, item: Mounted, stress: Quantity, modulus: Quantity) -> Quantity:
    """A push along a shaft goes into one rail, which it bends sideways and twists."""
    a, t, length, near = frame.angle.leg, frame.angle.thickness, frame.end - frame.start, item.at.y - frame.start
    share = (length - near) / length
    moment = sheet.rule("side_moment", (item.across * near * share).to("N*m"), "a beam between the frame's ends")
    torque = sheet.rule("torque", (item.across * item.at.z * share).to("N*m"), "the push stands above the rail")
    shear = sheet.step("torsion_stress", plate.strip_torsion_stress, torque, 2 * a - t, t)
    return sheet.step("combined_stress", section.von_mises, stress + section.bending_stress(moment, modulus), shear)


def _check_rail(
    sheet: Worksheet, spec: DriveSpec, frame: Table, items: Sequence[Mounted], slot: Quantity, leg: Quantity
) -> Quantity:
    """A beam between its legs, with the whole of each belt's tipping moment added at its worst section."""
    a, t, steel, length = frame.angle.leg, frame.angle.thickness, spec.frame_material, frame.end - frame.start
    centroid = sheet.step("centroid", section.angle_centroid, a, a - slot, t)
    stiffness = sheet.step("second_moment", section.angle_second_moment, a, a - slot, t, centroid)
    own = (section.angle_area(a, a, t) * length * steel.density * GRAVITY).to("N")
    loads = [Load(item.at.y - frame.start, vertical=-item.down) for item in items] + [Load(length / 2, vertical=-own)]
    alike = (64 * 0.8 * stiffness / pi) ** 0.25  # the round bar that is as stiff
    rail = Beam([(alike, length)], (leg, length - leg), loads, steel.elastic_modulus)
    weights = sheet.take("weight_moment", Q(max(rail.moments(rail.stations)), "N*mm").to("N*m"), "a beam on two legs")
    tipping = max(item.along * (item.at.z + centroid) for item in items).to("N*m")
    moment = sheet.rule("moment", weights + tipping, "and the belt's pull, which stands above the rail")
    bending = sheet.step(
        "bending_stress",
        section.bending_stress,
        moment,
        sheet.step("modulus", section.angle_modulus, stiffness, a, centroid),
    )
    direct = section.direct_stress(max(item.along for item in items), section.angle_area(a, a - slot, t))
    stress = sheet.rule("normal_stress", bending + direct, "bending, and the pull along the rail")
    if pushed := [item for item in items if item.across]:
        stress = _with_side_load(sheet, frame, pushed[0], stress, section.angle_modulus(stiffness, a, centroid))
    sheet.check("stress", stress, allowed(sheet, steel, t, spec.safety_factor), LARGER)
    sheet.check("sag", sheet.take("sag", rail.deflection(), UNIT_LOAD), MOST_SAG * length, LARGER)
    weight = 2 * own + total(item.down for item in items)
    sheet.settles("deflection", "stress_with_weight")
    check_frame_member(
        sheet,
        equal_angle(a, t),
        steel,
        stress=stress,
        moment=moment,
        shear_force=weight + tipping / length,
        span=length,
        safety=spec.safety_factor,
        remedy=LARGER,
    )
    return weight


def size_frame(
    sheet: Worksheet,
    spec: DriveSpec,
    pins: DrivePins,
    drive: Drive,
    guards: Sequence[Guard],
    *,
    others: Sequence[tuple[LineShaft, Mounted]] = (),
    least_height: Quantity = 120 * MM,
    push: Quantity = 0 * NEWTON,
    widest_leg: Quantity | None = None,
) -> Table:
    """`others` are further shafts on the rails, and `push` is what acts on the machine from outside."""
    sheet = sheet.section("frame")
    sheet.covers(FRAME)
    items = _mounted(spec, drive, guards) + [item for _, item in others]
    shafts = [drive.output, drive.driven, *(shaft for shaft, _ in others)]
    lowest = min(guard.lowest for guard in guards)
    height = sheet.rule(
        "height", round_up(max(least_height, FLOOR_GAP - lowest), 10 * MM), "the guards clear the floor"
    )

    def verify(sheet: Worksheet, angle: Angle) -> Table:
        seat = max(shaft.inset + shaft.block.width / 2 for shaft in shafts)
        sheet.check("seat", seat, sheet.cite(angle).leg, f"The blocks overhang the rail. {LARGER}", essential=True)
        remedy = "The angle leaves no room for the nuts or the rolls. Use a smaller frame_angle."
        sheet.check("wall", angle.thickness + 2 * MM, RAIL_WALL, remedy, essential=True)
        if widest_leg:
            sheet.check("width", angle.leg, widest_leg, remedy, essential=True)
        corner = angle.leg + angle.thickness
        ends = (
            -round_up(corner - min(item.at.y - item.at.back - item.half_length for item in items), 10 * MM),
            round_up(corner + max(item.at.y + item.at.forth + item.half_length for item in items), 10 * MM),
        )
        length = sheet.rule("length", ends[1] - ends[0], "all that slides on it, and a leg at each end")
        brace = next(row for row in ANGLES.rows if row.leg >= 0.6 * angle.leg) if height >= BRACED_FROM else None
        frame = Table(angle, drive.width, *ends, height, brace, 0.75 * height)
        slot = max(shaft.bolts.clearance_hole for shaft in shafts)
        weight = _check_rail(sheet.section("rail"), spec, frame, items, slot, angle.leg / 2)
        torque = drive.last.driven_torque / length
        load = sheet.section("leg").rule("load", (weight + torque).to("N"), "all that one rail bears, and the torque")
        check_leg(sheet.section("leg"), frame, spec.frame_material, load, PUSH + push, spec.safety_factor)
        sheet.note(
            f"Bolt the frame to the floor with four {frame.anchor} anchors; {show(torque.to('N'), 2)} can lift one end."
        )
        return frame

    return sheet.pick_or_verify("frame_angle", pins.frame_angle, ANGLES.rows, verify)
