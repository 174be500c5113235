"""The carriage on its two rods. The extruder stands an offset above the ball screw, and the bushes take that moment."""

from dataclasses import dataclass

from calcad.assemblies.injection_drive.sizing.axis import Axis
from calcad.assemblies.injection_drive.sizing.duty import BUSH_SPACING, Duty
from calcad.assemblies.injection_drive.spec import InjectionPins, InjectionSpec
from calcad.calc.core.units import GRAVITY, MM, MPA, RADIAN, Quantity, round_up, show, total
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.ball_screw import NUT_SCREWS, BallScrew
from calcad.calc.elements.extruder import barrel_ends
from calcad.calc.stock.fasteners import Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import allowed, allowed_in_bar
from calcad.calc.strength import bolt, section
from calcad.calc.strength.member import check_frame_member
from calcad.calc.strength.shaft_statics import UNIT_LOAD, Beam, Load
from calcad.calc.strength.shape import round_shape

ROD_DIAMETERS = (12, 16, 20, 25, 30, 40, 50)  # of ground bar, in mm
OVERRUN = 5 * MM  # at each end of the travel, for a limit switch to act
WEB = 4 * MM  # between two bores
BUSH_SCREWS = 4
BUSH_PRESSURE = 10 * MPA  # design rule: greased bronze, sliding slowly
# Design rule: under thrust the extruder screw may tilt 0.002 rad against its barrel. The rods take half of that.
MOST_TILT = 0.001 * RADIAN


@dataclass(frozen=True)
class Bush:
    """A long flanged sleeve that bears at its two ends. Its flange is on the carriage's front."""

    rod: Quantity
    diameter: Quantity
    length: Quantity
    behind: Quantity  # how far it stands out at the rear
    flange: Quantity
    screws: Fastening

    @property
    def circle(self) -> Quantity:
        return (self.diameter + self.flange) / 2


@dataclass(frozen=True)
class Carriage:
    bush: Bush
    nut_screws: Fastening
    offset: Quantity
    rods_y: Quantity
    half_width: Quantity
    below: Quantity  # from the ball screw's axis
    above: Quantity  # from the extruder's
    parked: Quantity  # from the rear upright to its rear face
    gap: Quantity  # between the uprights
    weight: Quantity


def _check_rod(sheet: Worksheet, spec: InjectionSpec, carriage: Carriage, moment: Quantity) -> None:
    """One rod, simply supported, with the carriage at each end of its travel."""
    bush, steel, safety = carriage.bush, spec.shaft_material, spec.safety_factor
    spacing = bush.length - bush.rod
    force = sheet.rule("bush_force", (moment / (2 * spacing)).to("N"), "two rods share the offset's moment")
    worst: list[tuple[Quantity, Quantity]] = []
    for travel in (0 * MM, spec.travel):
        rear = carriage.parked + travel - bush.behind + bush.rod / 2
        loads = [Load(rear, vertical=-force - carriage.weight / 2), Load(rear + spacing, vertical=force)]
        rod = Beam([(bush.rod, carriage.gap)], (0 * MM, carriage.gap), loads, steel.elastic_modulus)
        sag = rod.rise(rear + spacing) - rod.rise(rear)
        worst.append((Quantity(max(rod.moments(rod.stations)), "N*mm").to("N*m"), abs(sag) / spacing * RADIAN))
    remedy, modulus = "Use a larger guide_rod_diameter.", section.round_modulus(bush.rod, 0 * MM)
    bending = sheet.take("moment", max(m for m, _ in worst), "a beam on two supports")
    stress = sheet.step("stress", section.bending_stress, bending, modulus)
    sheet.check("stress", stress, allowed_in_bar(sheet, steel, bush.rod, safety), remedy)
    sheet.settles("deflection")  # by the check on its tilt
    check_frame_member(
        sheet,
        round_shape(bush.rod),
        steel,
        stress=stress,
        moment=bending,
        shear_force=force + carriage.weight / 2,
        span=carriage.gap,
        safety=safety,
        remedy=remedy,
    )
    sheet.check("tilt", sheet.take("tilt", max(t for _, t in worst).to("rad"), UNIT_LOAD), MOST_TILT, remedy)
    sleeve = sheet.section("bush")
    pressure = sleeve.step("pressure", section.direct_stress, force + carriage.weight / 2, bush.rod**2)
    sleeve.check("pressure", pressure, BUSH_PRESSURE, remedy)
    stress = sleeve.step(
        "stress", section.bending_stress, moment / 2, section.round_modulus(bush.diameter, bush.rod + MM)
    )
    sleeve.check("stress", stress, allowed_in_bar(sleeve, spec.bush_material, bush.diameter, safety), remedy)


def _check_block(
    sheet: Worksheet, spec: InjectionSpec, duty: Duty, screw: BallScrew, turn: Axis, sized: Carriage
) -> None:
    thick, safety = turn.end.block, spec.safety_factor
    net = 2 * sized.half_width - screw.nut_diameter - 2 * sized.bush.diameter
    modulus = sheet.step("modulus", section.rectangle_modulus, net, thick)
    stress = sheet.step("stress", section.bending_stress, duty.thrust * sized.offset, modulus)
    sheet.check(
        "stress", stress, allowed(sheet, spec.carriage_material, thick, safety), "Use a stronger carriage_material."
    )
    shear = bolt.circle_shear(duty.push.torque, screw.bolt_circle, NUT_SCREWS)
    pull, remedy = spec.retract_ratio * duty.thrust / NUT_SCREWS, "Use a higher bolt_grade."
    bolt.check_bolt(sheet.section("nut_screws"), screw.screws, spec.bolt_grade, pull, shear, safety, remedy)


def size_carriage(
    sheet: Worksheet, spec: InjectionSpec, pins: InjectionPins, duty: Duty, screw: BallScrew, push: Axis, turn: Axis
) -> Carriage:
    thick, grade = turn.end.block, spec.bolt_grade
    barrel_flange = barrel_ends(spec.extruder_diameter)[2]
    small = fasteners_from(4 * MM)[0]

    def verify(sheet: Worksheet, rod: Quantity) -> Carriage:
        sleeve = sheet.rule("bush_diameter", round_up(max(1.4 * rod, rod + 6 * MM)), "1.4 rods")
        flange, screws = sleeve + 2 * small.socket_head_diameter + 4 * MM, fastening(small, grade, "socket", 5 * MM)
        beside = max(sleeve, screw.across_flats, push.end.bearing.outer) / 2
        over = max(turn.half_height, barrel_flange / 2, turn.end.bearing.outer / 2 + WEB)
        offset = sheet.rule(
            "offset", round_up(beside + over + 2 * MM), "the guard and the barrel clear the nut and bushes"
        )
        behind = round_up(max(turn.behind, screw.flange_thickness + screw.screws.socket_head_height))
        least = behind + thick + screws.grip + small.socket_head_height
        length = sheet.rule(
            "bush_length", round_up(max(BUSH_SPACING * offset + rod, least)), "its ends are 1.5 offsets apart"
        )
        bush = Bush(rod, sleeve, length, behind, flange, screws)
        rods_y = round_up(max(screw.flange_diameter, push.end.bearing.outer) / 2 + flange / 2 + WEB)
        half = max(rods_y + flange / 2 + 2 * MM, *(axis.reach + 8 * MM for axis in (push, turn)))
        ahead = max(
            length - behind - thick,
            screw.nut_length - screw.flange_thickness - thick,
        )
        needed = behind + thick + ahead + spec.travel + 2 * OVERRUN
        gap = needed
        if pins.ball_screw_length:
            ends = total(segment.length for segment in (*push.end.segments, *push.far_end))
            remedy = f"The ball screw is too short for the travel. Use {show(round_up(ends + needed))} or more."
            sheet.section("ball_screw").check("length", ends + needed, pins.ball_screw_length, remedy, essential=True)
            gap = pins.ball_screw_length - ends
        below, above = (
            round_up(max(flange / 2, beside + WEB)),
            round_up(max(turn.end.bearing.outer / 2, 10 * MM) + 2 * WEB),
        )
        block = 2 * half * (below + offset + above) * thick * spec.carriage_material.density
        sleeves = 2 * sleeve**2 * length * spec.bush_material.density / 2
        weight = sheet.rule(
            "weight", ((block + sleeves) * GRAVITY + turn.weight).to("N"), "block, bushes and the extruder's drive"
        )
        nut_screws = fastening(screw.screws, grade, "socket", screw.flange_thickness)
        parked = gap - needed + OVERRUN + behind
        sized = Carriage(
            bush,
            nut_screws,
            offset,
            rods_y,
            round_up(half),
            below,
            above,
            parked,
            sheet.rule("gap", gap, "the carriage and its travel"),
            weight,
        )
        _check_rod(sheet.section("guide_rod"), spec, sized, duty.thrust * offset)
        return sized

    sheet = sheet.section("carriage")
    sized = sheet.pick_or_verify(
        "guide_rod_diameter", pins.guide_rod_diameter, [size * MM for size in ROD_DIAMETERS], verify
    )
    _check_block(sheet, spec, duty, screw, turn, sized)
    for axis in (push, turn):
        more = show(round_up(axis.belt.stage.centres + sized.half_width - axis.room))
        remedy = f"The motor would hit the carriage or the frame. Give a centre_distance of {more} or more."
        sheet.section(f"{axis.name}_plate").check("room", sized.half_width, axis.room, remedy, essential=True)
    return sized
